//! One class in one zone, run like any case.

use super::quantities::PerMetre;
use crate::case::finding::located;
use crate::case::outcome::Outcome;
use crate::format::reader::{self, Node};
use crate::format::starters::STARTER_VALUE;
use crate::format::text::utilisation_or;
use crate::inputs::ground::fields::GROUND;
use crate::inputs::ground::read::axis_depth_m;
use crate::inputs::tunnel::read::tunnel;
use crate::studies::trial::Trial;
use crate::view::verdict::{self, Status};
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// What is kept of a cell's case.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cell {
    /// `None` if its input was refused, or it has nothing to check.
    pub status: Option<Status>,
    /// The highest of any check; not finite if there is none.
    pub utilisation: f64,
    /// The id of that check.
    pub governing: Option<String>,
    /// The name of the check that decides, or why there is no verdict.
    pub cause: String,
    pub is_refused: bool,
    pub has_starters: bool,
    /// Of the ground above the crown, if the case has a depth.
    pub cover_m: Option<f64>,
    pub(super) per_metre: Option<PerMetre>,
}

fn cover_m(case: &Node) -> Option<f64> {
    Some(axis_depth_m(&case.group(&GROUND))? - tunnel(case)?.height_m() / 2.0)
}

impl Cell {
    /// `outcome` is that of `case`.
    pub fn of(case: &Value, outcome: &Outcome) -> Self {
        let trial = Trial::of(outcome);
        let refusal = outcome.refusals.first();
        Self {
            status: trial.status,
            utilisation: trial.utilisation,
            governing: verdict::governing(outcome.checks()).map(|check| check.id.clone()),
            cause: refusal.map_or_else(|| trial.cause().into(), located),
            is_refused: refusal.is_some(),
            has_starters: outcome.warnings().iter().any(|note| note.code == STARTER_VALUE),
            cover_m: reader::read(case, cover_m).0.flatten(),
            per_metre: PerMetre::of(case, outcome),
        }
    }

    /// Whether it has checks, and all of them pass.
    pub fn passes(&self) -> bool {
        self.status == Some(Status::Pass)
    }

    /// Its verdict in a word or two.
    pub fn word(&self) -> &'static str {
        if self.is_refused { "Refused" } else { Status::word_of(self.status) }
    }

    /// Its utilisation, or nothing if it has none.
    pub fn figure(&self) -> String {
        if self.utilisation.is_finite() { utilisation_or(self.utilisation, "") } else { String::new() }
    }
}
