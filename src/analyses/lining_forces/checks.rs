//! Judges the beam-spring model: allowable stresses or Eurocode 2, and the limits of the method.

use super::fields::HRM;
use super::read::HrmCase;
use super::results::Results;
use super::words::{no_solution_sentence, node_place};
use super::workings;
use crate::analyses::judgement::{Judgement, NoSolution, TOKEN_STEEL};
use crate::analyses::shared::eurocode_checks;
use crate::analyses::shared::set_workings::sets_by_stress;
use crate::format::note::Note;
use crate::format::path::path_of;
use crate::format::text::{figure, quantity};
use crate::inputs::lining::fields::{INVERT, INVERT_THICKNESS, LAYERS, LINING, STEEL_SETS, TENSILE_STRENGTH};
use crate::mechanics::ccm::SMALL_STRAIN_LIMIT;
use crate::mechanics::hrm;
use crate::mechanics::hrm::{BeamSection, Input, Lining, Peak, Response, Trial};
use crate::mechanics::numerics::is_worse;
use crate::mechanics::ultimate::{Design, beams, counted_at};
use crate::view::verdict::{self, Check, Kind, Status, Utilisation};
use serde_json::json;

/// From this share of the limit pressure on, a little more load moves the lining much further.
const NEAR_SPRING_LIMIT: f64 = 0.8;
/// From this share of the radius on, the changed geometry starts to matter.
const NOTABLE_MOVEMENT: f64 = 0.02;

const TENSION_UNCHECKED: &str = "tension";
const SETS_BUCKLE: &str = "The sets buckle in the wall.";

/// Judges the case's own lining or, without one, the best of the standard supports.
pub(crate) fn judge(case: &HrmCase, results: &Results) -> Judgement {
    let mut judgement = judge_as_typed(case, results);
    explain_failing_sets(&mut judgement, case);
    judgement
}

/// Steel that is added must not look like a danger, where it is only the model that makes it one.
fn explain_failing_sets(judgement: &mut Judgement, case: &HrmCase) {
    let is_of_sets = |check: &Check| matches!(check.kind, Kind::Support | Kind::FactoredSets);
    let failing: Vec<_> = judgement.checks.iter().filter(|check| check.status() == Status::Fail).collect();
    if failing.is_empty() || !failing.iter().all(|check| is_of_sets(check) && check.value.is_finite()) {
        return;
    }
    let bare = case.without_sets();
    let Ok(results) = Results::solve(&bare) else { return };
    let alone = judge_as_typed(&bare, &results);
    let Some(governing) = verdict::deciding(&alone.checks).filter(|check| check.status() == Status::Pass) else {
        return;
    };
    let has_tension = alone.warnings.iter().any(|note| note.code == TENSION_UNCHECKED);
    let message = format!(
        "The sets fail only because Oreste's model gives them all of the bending. The shotcrete alone has a utilisation \
         of {}{}. Leaving the sets out does not make the lining stronger.",
        governing.utilisation_text(),
        if has_tension { ", but its tension is not checked" } else { "" }
    );
    for check in judgement.checks.iter_mut().filter(|check| check.status() == Status::Fail) {
        check.reason = Some("Oreste's model gives the sets all of the bending.".into());
    }
    judgement.warn("sets_take_all_bending", path_of!(LINING, STEEL_SETS), message);
}

/// The checks, without the second solution that explains failing sets.
pub(super) fn judge_as_typed(case: &HrmCase, results: &Results) -> Judgement {
    let mut judgement = Judgement::default();
    if let Some(response) = &results.response {
        match &results.ultimate {
            Some(checked) => add_ultimate(&mut judgement, case, response, checked),
            None => add_stresses(&mut judgement, case, response),
        }
    } else if let Some(trial) = results.best_trial() {
        judgement.checks.push(standard_support(&case.input, trial));
    }
    if let Some(response) = results.shown_response() {
        judge_movement(&mut judgement, HRM.key, &case.input, response.largest_movement_m());
        warn_of_springs(&mut judgement, HRM.key, &case.input, response);
    }
    judgement
}

/// Whether a standard support would pass its check.
pub(super) fn holds(trial: &Trial) -> bool {
    Utilisation::from(trial.utilisation).status() == Status::Pass
}

fn standard_support(input: &Input, trial: &Trial) -> Check {
    let name = trial.candidate.name();
    let label = if holds(trial) {
        format!("The lightest support that holds is {name}: utilisation")
    } else {
        format!("No support tried holds. The nearest is {name}: utilisation")
    };
    Check::at_most("hrm.lightest", label, trial.utilisation, 1.0, "")
        .worked(workings::candidate(trial, &input.allowables))
        .failing_if(trial.utilisation.is_infinite(), "Its walls buckle, or it is in net tension.")
}

fn peak_place(input: &Input, response: &Response, peak: Peak) -> String {
    let buckling = if peak.buckling { ", allowing for buckling" } else { "" };
    node_place(input, &response.nodes[peak.node].location()) + buckling
}

/// Shotcrete beside sets cannot carry net tension, whatever its check says.
fn minding_net_tension(check: Check, input: &Input, response: &Response) -> Check {
    let Some(pulled) = response.stresses.net_tension else { return check };
    let stress = quantity(pulled.stress_mpa, "MPa");
    let place = peak_place(input, response, pulled);
    check.without_capacity(&format!("The shotcrete is in net tension, {stress} {place}, which it cannot carry."))
}

/// Bending, shear, a slender wall and the sets to Eurocode 2, each at its worst node.
fn add_ultimate(judgement: &mut Judgement, case: &HrmCase, response: &Response, checked: &beams::Results) {
    let Some((design, lining)) = case.design.as_ref().zip(case.input.lining) else { return };
    let place = |node: usize| node_place(&case.input, &response.nodes[node].location());
    let section = |node: usize| counted_at(&design.section, lining.section_of(response.nodes[node].part).thickness_m);
    let bending = checked.worst_bending().map(|(node, usage)| {
        let check =
            eurocode_checks::bending("ultimate.hrm.bending", "Shotcrete: bending utilisation", usage, &section(node));
        minding_net_tension(check.at(place(node)), &case.input, response)
    });
    let shear = checked.worst_shear().map(|(node, usage)| {
        let label = "Shotcrete: shear utilisation";
        eurocode_checks::shear("ultimate.hrm.shear", label, usage, &section(node)).at(place(node))
    });
    let wall = checked.wall.map(|(node, usage)| {
        let label = "Slender wall: utilisation with buckling";
        eurocode_checks::bending("ultimate.hrm.wall", label, usage, &section(node)).at(place(node))
    });
    let sets = factored_sets(case, design, response);
    let value = |check: &Option<Check>| check.as_ref().map(|check| check.value);
    let results =
        json!({ "bending": value(&bending), "shear": value(&shear), "steel_sets": value(&sets), "wall": value(&wall) });
    judgement.ultimate.push((HRM.key, results));
    judgement.checks.extend([bending, shear, wall, sets].into_iter().flatten());
    eurocode_checks::warn_of_tokens(judgement, design);
    warn_of_bars_in_invert(judgement, design, &lining);
}

fn factored_sets(case: &HrmCase, design: &Design, response: &Response) -> Option<Check> {
    let peak = response.stresses.steel?;
    let yield_mpa = case.set_yield_mpa?;
    let utilisation = design.factors.of_sets(peak.stress_mpa / yield_mpa);
    let stress = workings::steel_stress(&case.input, response, peak);
    let check = Check::at_most("ultimate.hrm.steel_sets", "Steel sets: utilisation", utilisation, 1.0, "")
        .of_kind(Kind::FactoredSets)
        .worked(stress.map(|stress| sets_by_stress(stress, yield_mpa, &design.factors)))
        .at(peak_place(&case.input, response, peak))
        .failing_if(utilisation.is_infinite(), SETS_BUCKLE);
    Some(check)
}

fn warn_of_bars_in_invert(judgement: &mut Judgement, design: &Design, lining: &Lining) {
    let keeps_bars = |section: BeamSection| counted_at(&design.section, section.thickness_m).steel_ratio() > 0.0;
    if keeps_bars(lining.section) && lining.invert.is_some_and(|invert| !keeps_bars(invert)) {
        let message = "In the thicker invert, the first layer's bars are under 0.2\u{a0}% and count as none.";
        judgement.warn(TOKEN_STEEL, path_of!(LINING, INVERT, INVERT_THICKNESS), message);
    }
}

/// The unfactored stresses against the allowable ones.
fn add_stresses(judgement: &mut Judgement, case: &HrmCase, response: &Response) {
    let input = &case.input;
    let check = |id: &str, label: &str, peak: Peak, allowed_mpa: f64| {
        Check::at_most(id, label, peak.stress_mpa, allowed_mpa, "MPa").at(peak_place(input, response, peak))
    };
    if let Some(peak) = response.stresses.steel {
        let steel = check("hrm.steel_stress_mpa", "Steel stress", peak, input.allowables.steel_mpa)
            .worked(workings::steel_stress(input, response, peak))
            .of_kind(Kind::Support)
            .failing_if(peak.stress_mpa.is_infinite(), SETS_BUCKLE);
        judgement.checks.push(steel);
    }
    if let Some(peak) = response.stresses.shotcrete {
        let shotcrete = check("hrm.shotcrete_stress_mpa", "Shotcrete stress", peak, input.allowables.shotcrete_mpa)
            .worked(workings::shotcrete_stress(input, response, peak));
        judgement.checks.push(minding_net_tension(shotcrete, input, response));
    }
    let Some(peak) = response.stresses.tension else { return };
    if let Some(strength_mpa) = case.tensile_strength_mpa {
        let tension = check("hrm.tension_mpa", "Shotcrete tension", peak, strength_mpa);
        judgement.checks.push(tension.worked(workings::tension(input, response, peak)));
    } else if is_worse(peak.stress_mpa, 0.0) {
        let message = format!(
            "Tension of {} {} is not checked. Give a tensile strength, or add the Eurocode 2 check.",
            quantity(peak.stress_mpa, "MPa"),
            peak_place(input, response, peak)
        );
        judgement.warn(TENSION_UNCHECKED, path_of!(LINING, LAYERS, 0, TENSILE_STRENGTH), message);
    }
}

/// A lining that moves too far for the theory, or by no number, loses its passes. `block` is the path of the warning.
pub(crate) fn judge_movement(judgement: &mut Judgement, block: &str, input: &Input, movement_m: f64) {
    let share = movement_m / input.tunnel.least_radius_m();
    let movement = quantity(1000.0 * movement_m, "mm");
    let moves = format!("The lining moves {movement}, {}\u{a0}% of the radius", figure(100.0 * share));
    if is_worse(share, SMALL_STRAIN_LIMIT) {
        let message =
            format!("{moves}; small-strain theory ends at 10\u{a0}%. Make the lining or its bedding stiffer.");
        judgement.put_out_of_range("large_movement", block, &message);
    } else if share > NOTABLE_MOVEMENT {
        judgement.warn("large_movement", block, format!("{moves}. Second-order effects are not included."));
    }
}

/// Says so if the ground behind the lining is about to give way. `block` is the path of the warning.
pub(crate) fn warn_of_springs(judgement: &mut Judgement, block: &str, input: &Input, response: &Response) {
    let used = response.largest_ground_pressure_mpa() / input.springs.limit_mpa;
    if used >= NEAR_SPRING_LIMIT {
        let message = format!(
            "The springs reach {}\u{a0}% of their limit pressure: the ground is close to giving way.",
            figure(100.0 * used)
        );
        judgement.warn("springs_near_limit", block, message);
    }
}

/// What it means for the verdict that a beam model has no solution. The paths are of its block and of its loads.
pub(crate) fn no_solution(cause: hrm::NoSolution, block: &str, loads: &str) -> NoSolution {
    let message = no_solution_sentence(cause);
    match cause {
        hrm::NoSolution::NoEquilibrium => NoSolution::Fails(Note::new("no_equilibrium", loads, message)),
        hrm::NoSolution::NotConverged => NoSolution::OutOfRange(Note::new("not_converged", block, message)),
    }
}
