//! The figures of the sequence.

use super::json::greatest_bolt_force_kn;
use super::read::SequenceCase;
use super::results::Results;
use super::words::{mode_name, part_name};
use crate::analyses::shared::aside::sentence_watching;
use crate::format::text::{NO_VALUE, capitalised, exact, figure, quantity};
use crate::mechanics::ccm;
use crate::mechanics::sequence::checks::Mode;
use crate::mechanics::sequence::schedule::share_when_lined;
use crate::mechanics::sequence::{Landmark, State};
use crate::view::status::Utilisation;
use crate::view::table::{Sheet, Table};
use crate::view::verdict::Check;
use strum::VariantArray;

const FACE_LAW_SPREAD: &str = "Compared with models that were dug round by round, the usual face law gave 79 to \
    124\u{a0}% of the thrust and 58 to 112\u{a0}% of the movement.";

/// The end state, the parts, and the two things to hold them against: the other mesh and the ground curve.
pub(super) fn sheet(case: &SequenceCase, results: &Results) -> Sheet {
    let basis = format!("{FACE_LAW_SPREAD} {}", lining_words(case));
    let mut tables = Vec::new();
    if let Some(last) = results.run.final_state() {
        tables.extend([landmarks(results, last), ground_and_bolts(case, results, last)]);
        tables.extend(beside_the_ground_curve(case, results, last));
    }
    tables.extend(results.normal.as_deref().map(|normal| both_meshes(case, normal, results)));
    tables.push(parts(case, results));
    Sheet { basis: basis.trim_end().into(), tables }
}

/// The deciding check; and that of the lining too, if a limit on the cycle decides. With no check, the settlement.
pub(super) fn sentence(results: &Results, deciding: Option<&Check>, own: &[Check]) -> Option<String> {
    if let Some(deciding) = deciding {
        let is_of_cycle = !deciding.kind.is_of_load();
        return Some(sentence_watching(deciding, own.iter().filter(|check| is_of_cycle && check.kind.is_of_load())));
    }
    let inward_mm = results.run.inward_mm(results.run.final_state()?, Landmark::Crown);
    let moves = if inward_mm < 0.0 { "rises" } else { "settles" };
    Some(format!(
        "Without support the ground does not yield, and the crown {moves} by {}.",
        quantity(inward_mm.abs(), "mm")
    ))
}

fn lining_words(case: &SequenceCase) -> String {
    let Some(lining) = &case.input.lining else { return String::new() };
    let behaviour = if lining.has_hinges { "may form hinges" } else { "is elastic" };
    let creep = match (lining.creep, lining.shrinkage) {
        (Some(_), Some(_)) => "with creep and shrinkage",
        (Some(_), None) => "with creep and without shrinkage",
        (None, Some(_)) => "with shrinkage and without creep",
        (None, None) => "without creep or shrinkage",
    };
    let check = match &lining.design {
        Some(design) => format!("Eurocode 2 is applied with γ = {}, by our own rules", exact(design.factors.load)),
        None => "Safety factors are unfactored, on mean strength".into(),
    };
    format!("The shotcrete {behaviour}, {creep}. {check}.")
}

fn landmarks(results: &Results, last: &State) -> Table {
    let mut table = Table::new("In the end, unfactored", &["Place", "Inward, mm", "N, kN/m", "M, kNm/m"]);
    for (landmark, name) in Landmark::ALL.into_iter().zip(["Crown", "Springline", "Bottom"]) {
        let forces = results.run.forces_at(last, landmark);
        let values = [forces.map(|at| at.axial_kn_per_m), forces.map(|at| at.moment_knm_per_m)];
        let [axial, moment] = values.map(|value| value.map_or(NO_VALUE.into(), figure));
        table.rows.push(vec![name.into(), figure(results.run.inward_mm(last, landmark)), axial, moment]);
    }
    table
}

fn ground_and_bolts(case: &SequenceCase, results: &Results, last: &State) -> Table {
    let run = &results.run;
    let mut table = Table::new(if case.input.bolts.is_some() { "Ground and bolts" } else { "Ground" }, &[]);
    table.number("Vertical stress at the axis", case.input.ground.at_rest.vertical_mpa, "MPa");
    table.number("Yielded ground", run.yielded_area_m2(run.states.len()), "m²");
    table.number("Largest movement of the outline", 1000.0 * run.largest_movement_m(last).1, "mm");
    if case.input.bolts.is_some() {
        table.text("Bolts in a ring", (2 * run.bolts.len()).to_string());
        table.number("Greatest force in a bolt", greatest_bolt_force_kn(last), "kN");
        table.number("Length of the bolts that has yielded", 100.0 * last.bolts_yielded_share, "%");
    }
    table.text("Elements in half of the ground", run.mesh.elements.len().to_string());
    table
}

fn parts(case: &SequenceCase, results: &Results) -> Table {
    let input = &case.input;
    let columns = ["Part", "Dug at, m", "Lined at, m", "Relaxed by then, %"];
    let mut table = Table::new("Behind the first face", &columns);
    for (index, part) in input.parts.iter().enumerate().filter(|_| input.is_supported()) {
        let relaxed_percent = 100.0 * (1.0 - share_when_lined(input, &results.run.mesh.contour, index));
        let values = [part.behind_m, input.lined_at_m(index), relaxed_percent].map(figure);
        table.rows.push([capitalised(part_name(input, index).into())].into_iter().chain(values).collect());
    }
    table
}

/// For a circle, where each of the two methods checks the other.
fn beside_the_ground_curve(case: &SequenceCase, results: &Results, last: &State) -> Option<Table> {
    let ring = case.input.tunnel.is_circle().then(|| ccm::solve(&case.ring).ok())??;
    let mut table = Table::new("Beside the ground curve", &["", "Crown", "Springline", "Ground curve"]);
    let mut add = |name: &str, of_mesh: &dyn Fn(Landmark) -> Option<f64>, of_curve: Option<f64>| {
        let values = [of_mesh(Landmark::Crown)?, of_mesh(Landmark::Springline)?, of_curve?].map(figure);
        table.rows.push([name.to_string()].into_iter().chain(values).collect());
        Some(())
    };
    let moved_mm =
        ring.equilibrium.map(|end| end.displacement_mm).or(ring.unsupported.map(|bare| bare.displacement_mm));
    add("Inward, mm", &|landmark| Some(results.run.inward_mm(last, landmark)), moved_mm);
    let thrust_kn_per_m = ring.states.last().map(|end| 1000.0 * end.lining_pressure_mpa * ring.radius_m);
    add("N, kN/m", &|landmark| Some(results.run.forces_at(last, landmark)?.axial_kn_per_m), thrust_kn_per_m);
    Some(table)
}

fn both_meshes(case: &SequenceCase, normal: &Results, fine: &Results) -> Table {
    let mut table = Table::new("The two meshes", &["", "Normal", "Fine"]);
    let mut add = |name: String, text: &dyn Fn(&Results) -> Option<String>| {
        let cells = [normal, fine].map(|results| text(results).filter(|_| results.run.failure.is_none()));
        if cells.iter().any(Option::is_some) {
            table.rows.push([name].into_iter().chain(cells.map(|cell| cell.unwrap_or(NO_VALUE.into()))).collect());
        }
    };
    for &mode in Mode::VARIANTS {
        let text = |results: &Results| Some(Utilisation::from(case.utilisation(&results.peak(mode)?.used)?).text());
        add(format!("{}: utilisation", mode_name(mode)), &text);
    }
    let settlement =
        |results: &Results| Some(figure(results.run.inward_mm(results.run.final_state()?, Landmark::Crown)));
    add("Settlement of the crown, mm".into(), &settlement);
    add("Elements".into(), &|results| Some(results.run.mesh.elements.len().to_string()));
    table
}
