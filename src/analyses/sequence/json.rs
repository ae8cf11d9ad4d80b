//! The blocks `sequence` and `ultimate.sequence` of the results.

use super::read::SequenceCase;
use super::results::{Peak, Results};
use super::words::mode_key;
use crate::mechanics::numerics::highest;
use crate::mechanics::sequence::checks::Mode;
use crate::mechanics::sequence::{Landmark, State, Unrest};
use serde_json::{Value, json};

/// The final values are null unless every step came to rest.
pub(super) fn block(case: &SequenceCase, results: &Results) -> Value {
    let run = &results.run;
    let last = run.final_state();
    let at_end = |landmark| last.map(|last| at(results, last, landmark));
    let bolts =
        |last: &State| json!({ "force_kn": greatest_bolt_force_kn(last), "yielded_share": last.bolts_yielded_share });
    let step = |state: &State| {
        let [crown, springline, invert] = Landmark::ALL.map(|landmark| at(results, state, landmark));
        let is_lined = case.input.lining.is_some() && state.step.lined_parts > 0;
        let age_h = is_lined.then(|| case.input.age_h(0, state.step.distance_m));
        json!({ "distance_m": state.step.distance_m, "age_h": age_h, "crown": crown, "springline": springline, "invert": invert })
    };
    let is_unfactored = last.is_some() && run.resistances.is_none();
    let unfactored = |mode| results.peak(mode).filter(|_| is_unfactored);
    let safety = |mode| unfactored(mode).map(|peak| peak.used.usage.utilisation.recip());
    json!({
        "crown": at_end(Landmark::Crown),
        "springline": at_end(Landmark::Springline),
        "invert": at_end(Landmark::Invert),
        "largest_displacement_mm": last.map(|last| 1000.0 * run.largest_movement_m(last).1),
        "yielded_area_m2": last.map(|_| run.yielded_area_m2(run.states.len())),
        "bolts": last.filter(|_| case.input.bolts.is_some()).map(bolts),
        "safety": { "minimum": safety(Mode::Compression), "steel_sets": safety(Mode::SteelSets) },
        "tension_mpa": unfactored(Mode::Tension).and_then(|peak| tension_mpa(case, results, peak)),
        "unrest": unrest(results),
        "elements": run.mesh.elements.len(),
        "iterations": run.iterations,
        "steps": run.states_at_rest().iter().map(step).collect::<Value>(),
    })
}

/// In tension or in compression, kN.
pub(super) fn greatest_bolt_force_kn(state: &State) -> f64 {
    highest(state.bolt_forces_kn.iter().map(|force_kn| force_kn.abs()).chain([0.0]))
}

fn at(results: &Results, state: &State, landmark: Landmark) -> Value {
    let forces = results.run.forces_at(state, landmark);
    json!({
        "displacement_mm": results.run.inward_mm(state, landmark),
        "axial_kn_per_m": forces.map(|forces| forces.axial_kn_per_m),
        "moment_knm_per_m": forces.map(|forces| forces.moment_knm_per_m),
    })
}

fn tension_mpa(case: &SequenceCase, results: &Results, peak: Peak) -> Option<f64> {
    let shotcrete = case.input.lining.as_ref()?.shotcrete_of(results.run.stations[peak.used.station].is_invert());
    Some(peak.used.usage.utilisation * shotcrete.maturity_at(results.age_h(&case.input, peak)))
}

/// The step that did not come to rest. Parts are counted from 0.
fn unrest(results: &Results) -> Option<Value> {
    let failure = results.run.failure?;
    let step = results.run.states.last()?.step;
    let place_m = results.run.mesh.nodes_m[failure.node];
    let kind = match failure.unrest {
        Unrest::Collapse => "collapse",
        Unrest::NoRest => "no_rest",
    };
    Some(
        json!({ "kind": kind, "part": step.dug_parts - 1, "distance_m": step.distance_m, "x_m": place_m.x, "y_m": place_m.y }),
    )
}

/// The greatest utilisation of each kind, and where and when the greatest of all is. It is null without a lining, and
/// unless every step came to rest.
pub(super) fn ultimate(case: &SequenceCase, results: &Results) -> Value {
    let is_whole = results.run.resistances.is_some() && results.run.failure.is_none();
    let Some((governing, _)) = results.governing(case).filter(|_| is_whole) else { return Value::Null };
    let has_hinges = case.input.lining.as_ref().is_some_and(|lining| lining.has_hinges);
    let mut block = json!({});
    for mode in [Mode::Axial, Mode::Bending, Mode::Shear, Mode::Rotation, Mode::SteelSets] {
        // With hinges, both of these apply, even if no place of the lining is on one side of the balance point.
        let least = (has_hinges && matches!(mode, Mode::Bending | Mode::Rotation)).then_some(0.0);
        block[mode_key(mode)] = json!(results.peak(mode).map(|peak| peak.used.usage.utilisation).or(least));
    }
    let place_m = results.run.stations[governing.used.station].position_m;
    block["distance_m"] = json!(results.state(governing.step).step.distance_m);
    block["age_h"] = json!(results.age_h(&case.input, governing));
    block["x_m"] = json!(place_m.x);
    block["y_m"] = json!(place_m.y);
    block
}
