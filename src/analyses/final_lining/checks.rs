//! Judges the permanent lining: strength, crack width, flotation and the limits of the beam model.

use super::fields::{FINAL_LINING, HIGH_WATER, VERTICAL_LOAD, WATER};
use super::read::FinalCase;
use super::words::{combination_name, place_in_words};
use super::workings;
use crate::analyses::judgement::{Judgement, NoSolution};
use crate::analyses::lining_forces::checks::{self as beam_checks, judge_movement, warn_of_springs};
use crate::analyses::shared::eurocode_checks;
use crate::format::note::Note;
use crate::format::path::path_of;
use crate::format::text::quantity;
use crate::inputs::lining::fields::{BARS, LAYERS, LINING};
use crate::mechanics::cracks::Crack;
use crate::mechanics::final_lining::{Combination, Input, Results};
use crate::mechanics::hrm::{self, WATER_KN_PER_M3};
use crate::mechanics::numerics::{greatest_by, highest};
use crate::mechanics::ultimate::{Effects, counted_at};
use crate::view::verdict::Check;

/// On the weights that hold a tunnel down (EN 1997-1, Table A.15).
const STABILISING_FACTOR: f64 = 0.9;

/// Each check is made at the worst node of the worst combination.
pub(super) fn judge(case: &FinalCase, results: &Results) -> Judgement {
    let input = &case.input;
    let section = counted_at(&input.design.section, input.slab.thickness_m);
    let mut judgement = Judgement::default();
    if let Some((place, usage)) = results.worst_bending() {
        let check = eurocode_checks::bending("final_lining.bending", "Bending utilisation", usage, &section);
        judgement.checks.push(check.at(place_in_words(input, results, place)));
    }
    if let Some((place, usage)) = results.worst_shear() {
        let check = eurocode_checks::shear("final_lining.shear", "Shear utilisation", usage, &section);
        judgement.checks.push(check.at(place_in_words(input, results, place)));
    }
    if let Some(limit_mm) = case.crack_limit_mm {
        judge_cracks(&mut judgement, case, results, limit_mm);
    }
    eurocode_checks::warn_of_tokens_from(&mut judgement, &input.design, case.layer);

    let responses = || results.loaded.iter().map(|loaded| &loaded.response);
    let movement_m = highest(responses().map(|response| response.largest_movement_m()));
    judge_movement(&mut judgement, FINAL_LINING.key, &input.frame, movement_m);
    if let Some(pressed) = greatest_by(responses(), |response| response.largest_ground_pressure_mpa()) {
        warn_of_springs(&mut judgement, FINAL_LINING.key, &input.frame, pressed);
    }
    judge_flotation(&mut judgement, case, results);
    judgement
}

fn judge_cracks(judgement: &mut Judgement, case: &FinalCase, results: &Results, limit_mm: f64) {
    const ID: &str = "final_lining.crack_width_mm";
    const LABEL: &str = "Crack width";
    let input = &case.input;
    let widest = results.widest_crack().and_then(|(place, crack)| {
        let load = Effects::from(&results.loaded[place.combination].response.nodes[place.node]).forces;
        let check = Check::at_most(ID, LABEL, crack.width_mm()?, limit_mm, "mm");
        Some(check.at(place_in_words(input, results, place)).worked(workings::crack_width(&input.slab, load, crack)))
    });
    let Some((place, crack)) = results.cracks().find(|(_, crack)| crack.width_mm().is_none()) else {
        return judgement.checks.extend(widest);
    };
    let reason = if crack == Crack::WithoutSize {
        "The concrete cracks, and the width needs the size of the bars. Give each row its bar size."
    } else {
        "The concrete cracks where the stretched half has no bars, so no width can be computed. Add bars at that \
         face, or make the lining thicker."
    };
    judgement.warn("no_crack_width", path_of!(LINING, LAYERS, case.layer, BARS), reason);
    let unknown = || Check::undecided(ID, LABEL, reason).at(place_in_words(input, results, place));
    judgement.checks.push(widest.filter(|check| check.value > limit_mm).unwrap_or_else(unknown));
}

/// The springs hold a floating ring down, however thin the ground above it is. So that ground is weighed here.
fn judge_flotation(judgement: &mut Judgement, case: &FinalCase, results: &Results) {
    let Some(water) = case.input.water else { return };
    if results.uplift_kn_per_m <= STABILISING_FACTOR * results.weight_kn_per_m {
        return;
    }
    let at = path_of!(FINAL_LINING, WATER, HIGH_WATER);
    let uplift = quantity(results.uplift_kn_per_m, "kN/m");
    let Some((cover_m, unit_weight_kn_per_m3)) = case.cover else {
        let message = format!(
            "The water lifts the tunnel with {uplift}, and the ground above must hold it down. Give the depth of the \
             tunnel to have that checked."
        );
        return judgement.warn("flotation_unchecked", at, message);
    };
    let cover_kpa = unit_weight_kn_per_m3 * cover_m - WATER_KN_PER_M3 * water.highest_m.clamp(0.0, cover_m);
    let holding_kn_per_m = results.weight_kn_per_m + cover_kpa * case.input.frame.tunnel.width_m();
    if results.uplift_kn_per_m > STABILISING_FACTOR * holding_kn_per_m {
        let message = format!(
            "The tunnel may float. The water lifts it with {uplift}, and 0.9 times the weight of the lining and of the \
             ground over its crown is only {}.",
            quantity(STABILISING_FACTOR * holding_kn_per_m, "kN/m")
        );
        judgement.put_out_of_range("flotation", &at, &message);
    }
}

/// What it means for the verdict that one combination has no solution.
pub(super) fn no_solution(input: &Input, combination: Combination, cause: hrm::NoSolution) -> NoSolution {
    let loads = path_of!(FINAL_LINING, VERTICAL_LOAD);
    if cause != hrm::NoSolution::NoEquilibrium {
        return beam_checks::no_solution(cause, FINAL_LINING.key, &loads);
    }
    let message = format!(
        "Under {}, the net vertical load reaches the limit pressure of the springs. The ring floats or sinks without end.",
        combination_name(input, combination)
    );
    let at = if combination.has_ground_load { loads } else { path_of!(FINAL_LINING) };
    NoSolution::Fails(Note::new("no_equilibrium", at, message))
}
