//! Where the ground reaction gives no pass until another analysis has shown what it cannot.

use super::fields::{CCM, FACE_KEY, INSTALL_DISTANCE};
use super::read::CcmCase;
use super::words::squeezing_words;
use crate::analyses::judgement::{Doubt, NOT_A_CIRCLE, Proviso, SHALLOW};
use crate::format::note::Note;
use crate::format::path::path_of;
use crate::format::text::quantity;
use crate::inputs::ground::fields::{DEPTH, GROUND, OVERBURDEN, STRESS};
use crate::inputs::tunnel::fields::{SHAPE, TUNNEL};
use crate::mechanics::ccm::{Advance, Results, first_support_m};
use crate::mechanics::ground::{GroundCurve, Squeezing, SqueezingClass};
use crate::mechanics::hrm::Loads;
use crate::mechanics::outline::Tunnel;

/// The code of the warning that the face may not stand.
pub(crate) const FACE_UNCHECKED: &str = "face_unchecked";
/// That of the warning on a long stretch of bare ground.
pub(crate) const OPEN_SPAN: &str = "open_span";
/// With less cover than this, in diameters, the ground surface matters.
const LEAST_COVER_DIAMETERS: f64 = 2.0;
/// For judging the cover from the vertical stress, MN/m³.
const UNIT_WEIGHT_MN_PER_M3: f64 = 0.025;

/// All that apply. The first that is not lifted gives the reason.
pub(super) fn all(case: &CcmCase, results: &Results) -> Vec<Proviso> {
    // Face bolts stand only in the face, and do not make the ground around it any better.
    let curve = GroundCurve::new(case.unbolted, results.radius_m);
    let first_m = first_support_m(&case.input);
    let open = open_length(first_m, case.input.advance);
    let late = late_support(&curve, first_m, open, path_of!(CCM, INSTALL_DISTANCE));
    [shallow(case), late, squeezing(&curve, open), shape(case, results)].into_iter().flatten().collect()
}

/// The doubt about the length that is open at the end of a round, if the first support goes in at `first_m`.
pub(crate) fn open_length(first_m: f64, advance: Option<Advance>) -> Doubt {
    Doubt::OpenLength(first_m + advance.map_or(0.0, |advance| 0.5 * advance.round_length_m))
}

/// The path of the input that shows a tunnel to be shallow, and the words that say so. `depth_m` is that of its axis,
/// and `typed_mpa` a vertical stress that is typed.
pub(crate) fn shallow_finding(
    tunnel: &Tunnel,
    depth_m: Option<f64>,
    typed_mpa: Option<f64>,
) -> Option<(String, String)> {
    let least_cover_m = LEAST_COVER_DIAMETERS * 2.0 * tunnel.equal_area_radius_m();
    let is_short = |length_m: &f64| *length_m < least_cover_m * (1.0 - 1e-9);
    if let Some(cover_m) = depth_m.map(|depth_m| (depth_m - 0.5 * tunnel.height_m()).max(0.0)).filter(is_short) {
        return Some((path_of!(GROUND, OVERBURDEN, DEPTH), format!("The cover is {}", quantity(cover_m, "m"))));
    }
    let rock_m = typed_mpa.map(|typed_mpa| typed_mpa / UNIT_WEIGHT_MN_PER_M3).filter(is_short)?;
    Some((path_of!(GROUND, STRESS), format!("This stress is that of about {} of rock", quantity(rock_m, "m"))))
}

/// Over a shallow tunnel the ground may not arch, and the lining has to hold all of it.
fn shallow(case: &CcmCase) -> Option<Proviso> {
    let typed_mpa = case.is_stress_typed.then(|| case.vertical_stress_mpa());
    let (at, finding) = shallow_finding(&case.tunnel, case.depth_m, typed_mpa)?;
    let finding = format!("{finding}, and the ground reaction needs two diameters of cover.");
    let remedy = "Add Sequence, or let Lining forces pass under the whole overburden.";
    Some(Proviso {
        doubt: Doubt::WholeOverburden(overburden_loads(case)),
        unmet: Note::new(SHALLOW, &at, format!("{finding} {remedy}")),
        met: Some(Note::new(SHALLOW, at, finding)),
    })
}

/// The in-situ stresses at the axis, as loads all round the true outline.
pub(crate) fn overburden_loads(case: &CcmCase) -> Loads {
    let loads = Loads::of_ground_curve(case.input.ground.stress_mpa, case.k0);
    if case.tunnel.is_closed() { loads } else { Loads { floor_mpa: 0.0, ..loads } }
}

/// The ground curve rewards delay, but yielding ground does not wait. `at` is the path of the input that places the support.
pub(crate) fn late_support(curve: &GroundCurve, first_m: f64, doubt: Doubt, at: String) -> Option<Proviso> {
    let diameter_m = 2.0 * curve.radius_m;
    if curve.critical_pressure_mpa == 0.0 || first_m <= diameter_m {
        return None;
    }
    let most = quantity(diameter_m, "m");
    let message = if first_m.is_finite() {
        let first = quantity(first_m, "m");
        format!(
            "The ground yields, and stands bare for {first} behind the face. Support it within one diameter, {most}, or \
             let the face check pass for that length."
        )
    } else {
        format!(
            "The ground yields, and nothing holds it: a very soft or weak support does not count. Support it within one \
             diameter of the face, {most}."
        )
    };
    Some(Proviso { doubt, unmet: Note::new(OPEN_SPAN, at, message), met: None })
}

/// In ground that squeezes hard, or does not stand at all, the face is likely to fail before the lining.
pub(crate) fn squeezing(curve: &GroundCurve, doubt: Doubt) -> Option<Proviso> {
    let Squeezing { strain_percent, class } = Squeezing::of(100.0 * curve.displacement_m(0.0) / curve.radius_m);
    if matches!(class, SqueezingClass::A | SqueezingClass::B | SqueezingClass::C) {
        return None;
    }
    let finding = if strain_percent.is_finite() {
        format!("The ground is of class {}.", squeezing_words(class))
    } else {
        "The ground does not stand without support.".into()
    };
    let unmet = format!("{finding} The face check must pass for the length that is left open.");
    let met = format!("{finding} The face stands, but how far it moves is not computed.");
    Some(Proviso {
        doubt,
        unmet: Note::new(FACE_UNCHECKED, FACE_KEY, unmet),
        met: Some(Note::new("squeezing_face", FACE_KEY, met)),
    })
}

/// On any shape but a circle, there is a pass only if the lining also holds on its true outline.
fn shape(case: &CcmCase, results: &Results) -> Option<Proviso> {
    let note = |message| Note::new(NOT_A_CIRCLE, path_of!(TUNNEL, SHAPE), message);
    let unmet = if case.tunnel.is_closed() {
        "The tunnel is not a circle. Add Sequence, or let Lining forces pass on its outline under the ground-curve pressure."
    } else {
        "This method needs a closed ring. Add Sequence, or give the shape an invert."
    };
    (!case.tunnel.is_circle()).then(|| Proviso {
        doubt: Doubt::TrueOutline(ground_curve_loads(case, results)),
        unmet: note(unmet),
        met: Some(note("The ground reaction is that of the circle of equal area.")),
    })
}

/// The ground-curve pressure on shotcrete and sets, as loads all round the true outline, if a closed lining carries it.
pub(crate) fn ground_curve_loads(case: &CcmCase, results: &Results) -> Option<Loads> {
    let is_closed_lining = case.tunnel.is_closed() && case.input.lining.is_some();
    is_closed_lining.then(|| Loads::of_ground_curve(results.structural_pressure_mpa(), case.k0))
}
