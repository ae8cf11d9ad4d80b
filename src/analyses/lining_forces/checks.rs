//! Judges the beam-spring model: allowable stresses, tension, and the limits of the method.

use crate::analyses::judgement::{Judgement, NoSolution, TOKEN_STEEL};
use crate::analyses::lining_forces::read::HrmCase;
use crate::analyses::lining_forces::workings as worked;
use crate::analyses::shared::eurocode_checks as ultimate;
use crate::format::note::Note;
use crate::format::text::{figure, quantity};
use crate::mechanics::ccm::SMALL_STRAIN_LIMIT;
use crate::mechanics::hrm;
use crate::mechanics::hrm::{BeamSection, Input, Loads, Location, Peak, Response, Results};
use crate::mechanics::outline::Part;
use crate::mechanics::ultimate::{beams, counted_at};
use crate::view::verdict;
use crate::view::verdict::{Check, Kind, Status};
use crate::view::working::Working;
use serde_json::json;

/// From this share of the limit pressure on, a little more load moves the lining much further.
const NEAR_SPRING_LIMIT: f64 = 0.8;
/// From this share of the radius on, the changed geometry starts to matter.
const NOTABLE_MOVEMENT: f64 = 0.02;

pub fn judge(case: &HrmCase, results: &Results) -> Judgement {
    let mut judgement = Judgement::default();
    if let Some((response, checked)) = results.response.as_ref().zip(case.ultimate(results)) {
        add_ultimate(&mut judgement, case, response, &checked);
    } else if let Some(response) = &results.response {
        add_stresses(&mut judgement, case, response);
    } else if let Some(trial) = results.best_trial() {
        let name = trial.candidate.name();
        let label = if trial.holds() {
            format!("The lightest support that holds is {name}: utilisation")
        } else {
            format!("No support tried holds. The nearest is {name}: utilisation")
        };
        let check = Check::at_most("hrm.lightest", label, trial.utilisation, 1.0, "")
            .worked(worked::candidate(trial, &case.input.allowables));
        judgement
            .checks
            .push(check.failing_if(trial.utilisation.is_infinite(), "Its walls buckle, or it is in net tension."));
    }
    if let Some(response) = results.shown_response() {
        add_limits(&mut judgement, &case.input, response);
    }
    judgement
}

/// Where a node is, in words.
pub fn place(node: &Location, is_closed: bool) -> String {
    let (x_m, y_m) = node.position_m;
    match node.part {
        _ if node.is_crown => "at the crown".into(),
        _ if node.arc_length_m == 0.0 => if is_closed { "at the centre of the invert" } else { "at the foot" }.into(),
        Part::Arch => format!("in the arch, {:.0}° from the crown", node.normal.0.atan2(node.normal.1).to_degrees()),
        Part::Wall if y_m.abs() < 1e-9 => "at the top of the wall".into(),
        Part::Wall => format!("in the wall, {} below the springline", quantity(-y_m, "m")),
        Part::Invert => format!("in the invert, {} from the axis", quantity(x_m, "m")),
    }
}

fn peak_place(case: &HrmCase, response: &Response, peak: Peak) -> String {
    let buckling = if peak.buckling { ", allowing for buckling" } else { "" };
    place(&response.nodes[peak.node].location(), case.input.foot.is_none()) + buckling
}

/// Shotcrete beside sets cannot carry net tension, whatever its check says.
fn minding_net_tension(check: Check, case: &HrmCase, response: &Response) -> Check {
    let Some(pulled) = response.stresses.net_tension else { return check };
    let (stress, place) = (quantity(pulled.stress_mpa, "MPa"), peak_place(case, response, pulled));
    let reason = format!("The shotcrete is in net tension, {stress} {place}, which it cannot carry.");
    check.without_capacity(&reason)
}

fn add_ultimate(judgement: &mut Judgement, case: &HrmCase, response: &Response, checked: &beams::Results) {
    let Some((design, lining)) = case.design.as_ref().zip(case.input.lining) else { return };
    let at = |node: usize| place(&response.nodes[node].location(), case.input.foot.is_none());
    let id = |key: &str| format!("ultimate.hrm.{key}");
    let section = |node: usize| counted_at(&design.section, lining.section_of(response.nodes[node].part).thickness_m);
    let bending = checked.worst_bending().map(|(node, usage)| {
        let check = ultimate::bending(id("bending"), "Shotcrete: bending utilisation".into(), usage, &section(node))
            .at(at(node));
        minding_net_tension(check, case, response)
    });
    let shear = checked.worst_shear().map(|(node, usage)| {
        ultimate::shear(id("shear"), "Shotcrete: shear utilisation".into(), usage, &section(node)).at(at(node))
    });
    let wall = checked.wall.map(|(node, usage)| {
        ultimate::bending(id("wall"), "Slender wall: utilisation with buckling".into(), usage, &section(node))
            .at(at(node))
    });
    let sets = response.stresses.steel.zip(case.set_yield_mpa).map(|(peak, yield_mpa)| {
        let utilisation = design.factors.of_sets(peak.stress_mpa / yield_mpa);
        let stress = worked::steel_stress(&case.input, response, peak);
        Check::at_most(id("steel_sets"), "Steel sets: utilisation", utilisation, 1.0, "")
            .of_kind(Kind::FactoredSets)
            .worked(stress.map(|stress| {
                crate::analyses::shared::set_workings::sets_by_stress(stress, yield_mpa, &design.factors)
            }))
            .at(peak_place(case, response, peak))
            .failing_if(utilisation.is_infinite(), "The sets buckle in the wall.")
    });
    let value = |check: &Option<Check>| check.as_ref().map(|check| check.value);
    let results =
        json!({ "bending": value(&bending), "shear": value(&shear), "steel_sets": value(&sets), "wall": value(&wall) });
    judgement.ultimate.push(("hrm", results));
    judgement.checks.extend([bending, shear, wall, sets].into_iter().flatten());
    ultimate::warn_of_tokens(judgement, design);
    let keeps_bars = |section: BeamSection| counted_at(&design.section, section.thickness_m).steel_ratio() > 0.0;
    if keeps_bars(lining.section) && lining.invert.is_some_and(|invert| !keeps_bars(invert)) {
        let message = "In the thicker invert, the first layer's bars are under 0.2\u{a0}% and count as none.";
        judgement.warn(TOKEN_STEEL, "lining.invert.thickness_m", message);
    }
}

fn add_stresses(judgement: &mut Judgement, case: &HrmCase, response: &Response) {
    let (stresses, allowables) = (response.stresses, case.input.allowables);
    let place = |peak: Peak| peak_place(case, response, peak);
    let check =
        |id: &str, label: &str, peak: Peak, allowed_mpa, work: fn(&Input, &Response, Peak) -> Option<Working>| {
            Check::at_most(id, label, peak.stress_mpa, allowed_mpa, "MPa").at(place(peak)).worked(work(
                &case.input,
                response,
                peak,
            ))
        };
    if let Some(peak) = stresses.steel {
        let steel = check("hrm.steel_stress_mpa", "Steel stress", peak, allowables.steel_mpa, worked::steel_stress);
        judgement.checks.push(
            steel.of_kind(Kind::Support).failing_if(peak.stress_mpa.is_infinite(), "The sets buckle in the wall."),
        );
    }
    if let Some(peak) = stresses.shotcrete {
        let shotcrete = check(
            "hrm.shotcrete_stress_mpa",
            "Shotcrete stress",
            peak,
            allowables.shotcrete_mpa,
            worked::shotcrete_stress,
        );
        judgement.checks.push(minding_net_tension(shotcrete, case, response));
    }
    match (stresses.tension, case.tensile_strength_mpa) {
        (Some(peak), Some(strength_mpa)) => {
            judgement.checks.push(check("hrm.tension_mpa", "Shotcrete tension", peak, strength_mpa, worked::tension))
        }
        (Some(peak), None) if peak.stress_mpa > 0.0 => {
            let stress = quantity(peak.stress_mpa, "MPa");
            let message = format!(
                "Tension of {stress} {} is not checked. Give a tensile strength, or add the Eurocode 2 check.",
                place(peak)
            );
            judgement.warn("tension", "lining.layers.0.tensile_strength_mpa", message);
        }
        _ => {}
    }
}

pub(crate) fn judge_movement(judgement: &mut Judgement, block: &str, input: &Input, movement_m: f64) {
    let share = movement_m / input.tunnel.least_radius_m();
    let moves = format!(
        "The lining moves {}, {}\u{a0}% of the radius",
        quantity(1000.0 * movement_m, "mm"),
        figure(100.0 * share)
    );
    if share > SMALL_STRAIN_LIMIT {
        judgement.put_out_of_range(
            "large_movement",
            block,
            &format!("{moves}; small-strain theory ends at 10\u{a0}%."),
        );
    } else if share > NOTABLE_MOVEMENT {
        judgement.warn("large_movement", block, format!("{moves}. Second-order effects are not included."));
    }
}

fn add_limits(judgement: &mut Judgement, input: &Input, response: &Response) {
    judge_movement(judgement, "hrm", input, response.largest_movement_m());
    let used = response.largest_ground_pressure_mpa() / input.springs.limit_mpa;
    if used >= NEAR_SPRING_LIMIT {
        let message = format!(
            "The springs reach {}\u{a0}% of their limit pressure: the ground is close to giving way.",
            figure(100.0 * used)
        );
        judgement.warn("springs_near_limit", "hrm", message);
    }
}

/// Whether `applied` is at least `needed`, on every side.
pub fn covers(applied: &Loads, needed: &Loads) -> bool {
    let sides = |loads: &Loads| [loads.vertical_mpa, loads.horizontal_mpa, loads.floor_mpa, loads.horizontal_limit_deg];
    sides(applied).into_iter().zip(sides(needed)).all(|(applied, needed)| applied >= needed * (1.0 - 1e-9))
}

/// Whether a lining that passes under its own loads also stands for a pass under `needed`. More load on one side can
/// take bending away, so `needed` is also tried as it is.
pub fn holds_under(case: &HrmCase, needed: Loads) -> bool {
    if !covers(&case.input.loads, &needed) {
        return false;
    }
    let case = HrmCase { input: Input { loads: needed, ..case.input.clone() }, ..case.clone() };
    hrm::solve(&case.input).is_ok_and(|results| verdict::status(&judge(&case, &results).checks) == Some(Status::Pass))
}

/// What it means for the verdict that a beam model has no solution. The paths are of its block and of its loads.
pub fn no_solution(cause: hrm::NoSolution, block: &str, loads: &str) -> NoSolution {
    match cause {
        hrm::NoSolution::NoEquilibrium => NoSolution::Fails(Note::new("no_equilibrium", loads, cause.to_string())),
        hrm::NoSolution::NotConverged => NoSolution::OutOfRange(Note::new("not_converged", block, cause.to_string())),
    }
}
