//! What an analysis makes of its results: checks, warnings, and what they mean for the other analyses of the case.

use crate::format::note::Note;
use crate::mechanics::hrm::Loads;
use crate::mechanics::monitoring::Light;
use crate::view::verdict::{Check, Status};

/// The code of the warning on bars that are too few to count.
pub const TOKEN_STEEL: &str = "token_steel";
/// The code of the warning that a reading has reached an amber level.
pub const AMBER_REACHED: &str = "amber";
/// The code of the warning that a method for deep tunnels is used on a shallow one.
pub const SHALLOW: &str = "shallow";
/// The code of the warning that a method for circles is used on another shape.
pub const NOT_A_CIRCLE: &str = "not_a_circle";

/// What there is to say about one analysis.
#[derive(Clone, Debug, Default)]
pub struct Judgement {
    pub checks: Vec<Check>,
    pub warnings: Vec<Note>,
    /// Its parts of the results' `ultimate` block.
    pub ultimate: Vec<(&'static str, serde_json::Value)>,
    /// Where trigger levels give one.
    pub light: Option<Light>,
    /// The limits of the method that are passed. They also take the passes from the analyses that build on this one.
    pub passed_limits: Vec<Note>,
    pub provisos: Vec<Proviso>,
    pub overrating: Option<Overrating>,
    /// A mature test shows that the first layer is not of its class. That takes the pass from every check on it.
    pub weak_layer: Option<Note>,
    /// Why it has no solution, where it still has results for the steps before.
    pub cut_short: Option<Note>,
}

/// A limit of a method that another analysis of the case can lift. Until one does, there is no pass: neither here,
/// nor in the analyses that build on this one.
#[derive(Clone, Debug)]
pub struct Proviso {
    pub doubt: Doubt,
    /// Why there is no pass, and what would lift that.
    pub unmet: Note,
    /// The warning that stays once it is lifted, or if there is no pass to take away.
    pub met: Option<Note>,
}

/// What another analysis has to show, to lift a [`Proviso`].
#[derive(Clone, Copy, Debug)]
pub enum Doubt {
    /// That the lining holds on its true outline, where a circle was taken. The loads are those of the circle, if the
    /// lining is a closed one.
    TrueOutline(Option<Loads>),
    /// That the lining of a shallow tunnel holds under these loads, which are all of the ground above it.
    WholeOverburden(Loads),
    /// That the face stands with this length open behind it, m.
    OpenLength(f64),
}

impl Doubt {
    /// Whether it is about the shape or the cover, which a mesh of the real tunnel has no need to doubt.
    pub fn is_of_shape_or_cover(self) -> bool {
        match self {
            Self::TrueOutline(_) | Self::WholeOverburden(_) => true,
            Self::OpenLength(_) => false,
        }
    }
}

/// Tests show that young shotcrete is weaker than the analyses take it to be.
#[derive(Clone, Debug)]
pub struct Overrating {
    /// The strength that they take, over the tested one.
    pub times: f64,
    pub note: Note,
}

impl Judgement {
    /// Adds a warning, which leaves the verdict as it is.
    pub fn warn(&mut self, code: &'static str, path: impl Into<String>, message: impl Into<String>) {
        self.warnings.push(Note::new(code, path, message));
    }

    /// A warning that also takes away every pass so far.
    pub fn put_out_of_range(&mut self, code: &'static str, path: &str, message: &str) {
        self.withhold(Note::new(code, path, message));
    }

    /// The same for only some checks. The warning is added if any of them loses its pass.
    pub fn withhold_where(&mut self, note: &Note, applies: impl Fn(&Check) -> bool) {
        let mut is_taken = false;
        for check in self.checks.iter_mut().filter(|check| check.status() == Status::Pass && applies(check)) {
            check.put_out_of_range(&note.message);
            is_taken = true;
        }
        self.warnings.extend(is_taken.then(|| note.clone()));
    }

    /// Takes away every pass so far, with a note that is already made.
    pub fn withhold(&mut self, note: Note) {
        for check in &mut self.checks {
            check.put_out_of_range(&note.message);
        }
        self.warnings.push(note.clone());
        self.passed_limits.push(note);
    }
}

/// Why valid input has no result, and what that means for the verdict.
#[derive(Clone, Debug)]
pub enum NoSolution {
    /// The tunnel does not stand.
    Fails(Note),
    /// The method cannot tell.
    OutOfRange(Note),
    /// Solving showed that the input is wrong.
    Refused(Note),
}
