//! The figures of the beam-spring model.

use super::checks::holds;
use super::trials::{self, Answer, Extent};
use super::words::part_name;
use crate::analyses::analysis::SiteLine;
use crate::analyses::lining_forces::read::HrmCase;
use crate::format::text::{exact, figure, with_unit};
use crate::mechanics::hrm::{Input, Point, Resultant, Results};
use crate::view::table::{Sheet, Table};
use crate::view::verdict::Check;

/// The forces at each station, the standard supports, the largest stresses, the balance and the springs.
pub(crate) fn sheet(case: &HrmCase, results: &super::results::Results) -> Sheet {
    let extents = trials::extents(case, results);
    let forces = forces(&case.input, results);
    Sheet {
        basis: basis(case, results, &extents),
        tables: vec![
            forces,
            trials::extents_table(&extents),
            candidates(results),
            stresses(results),
            balance(&case.input, results),
            model(results),
        ],
    }
}

fn extent_words(limit_deg: f64) -> String {
    match limit_deg {
        90.0 => "over the full height".into(),
        _ => format!("within {}° of horizontal", exact(limit_deg)),
    }
}

/// The largest moment with each extent, and any other verdict, as a sentence that follows another.
fn extents_sentence(extents: &[Extent]) -> String {
    let Some((Extent { answer: Some(chosen), .. }, others)) = extents.split_first() else { return String::new() };
    let moment = |answer: &Answer| with_unit(&trials::moment_text(answer.largest_moment_knm_per_m), "kNm/m");
    let mut sentence = format!(" That gives a largest moment of {}", moment(chosen));
    for Extent { limit_deg, answer } in others {
        let found = match answer {
            Some(answer) if answer.deciding.status() == chosen.deciding.status() => format!("it is {}", moment(answer)),
            Some(answer) => format!("it is {}, and the verdict “{}”", moment(answer), answer.deciding.status().word()),
            None => "there is no solution".into(),
        };
        sentence += &format!("; {} {found}", extent_words(*limit_deg));
    }
    sentence + "."
}

fn basis(case: &HrmCase, results: &Results, extents: &[Extent]) -> String {
    let input = &case.input;
    let extent = extent_words(input.loads.horizontal_limit_deg);
    let others = extents_sentence(extents);
    let shown = results.best_trial().filter(|_| input.lining.is_none());
    let support = shown.map_or(String::new(), |trial| format!(" Diagrams are of support {}.", trial.candidate.name()));
    let source =
        case.load_source.as_ref().map_or(String::new(), |source| format!("The loads are from this source: {source}. "));
    let checked =
        case.design.as_ref().map_or("The check compares unfactored with allowable stresses.".into(), |design| {
            format!("Forces are unfactored; the checks are Eurocode 2 with γ = {}.", exact(design.factors.load))
        });
    let weight = if input.lining_weight_kn_per_m3 > 0.0 { " The weight of the lining is included." } else { "" };
    format!(
        "{source}The horizontal load acts {extent}.{others}{weight} The lining has no bond to the ground. {checked}{support}"
    )
}

fn forces(input: &Input, results: &Results) -> Table {
    let columns = ["Place", "N, kN/m", "M, kNm/m", "V, kN/m", "Inward, mm", "Ground, MPa"];
    let mut table = Table::new("Forces", &columns);
    let values = |at: Point| {
        [at.axial_kn_per_m, at.moment_knm_per_m, at.shear_kn_per_m, at.displacement_mm, at.ground_pressure_mpa]
    };
    let [least, greatest] = [results.min, results.max].map(|end| end.map(values).unwrap_or_default());
    // Where symmetry or a hinge gives zero, the mesh leaves a trace below the last digit of the column's largest.
    let cell = |(column, value): (usize, f64)| {
        let trace = (5e-4 * least[column].abs().max(greatest[column].abs())).max(1e-4);
        figure(if value.abs() < trace { 0.0 } else { value })
    };
    let mut add = |name: String, point: Option<Point>| {
        let Some(point) = point else { return };
        table.rows.push([name].into_iter().chain(values(point).into_iter().enumerate().map(cell)).collect());
    };
    add("Crown".into(), results.crown);
    add(if input.foot.is_some() { "Foot" } else { "Invert centre" }.into(), results.foot);
    for (station, point) in input.stations.iter().zip(&results.stations) {
        let part = part_name(station.part);
        add(format!("{part} at {}", figure(station.fraction)), *point);
    }
    add("Least anywhere".into(), results.min);
    add("Greatest anywhere".into(), results.max);
    table
}

fn stresses(results: &Results) -> Table {
    let mut table = Table::new("Largest stresses", &[]);
    table.number("Steel", results.steel_stress_mpa, "MPa");
    table.number("Shotcrete, compression", results.shotcrete_stress_mpa, "MPa");
    table.number("Shotcrete, tension", results.tension_mpa, "MPa");
    if let Some(wall) = results.wall {
        match wall.steel_stress_mpa {
            Some(f64::INFINITY) => table.text("Wall steel, with buckling", "buckles"),
            stress_mpa => table.number("Wall steel, with buckling", stress_mpa, "MPa"),
        }
        table.number("Wall shotcrete, with buckling", wall.shotcrete_stress_mpa, "MPa");
    }
    table
}

fn balance(input: &Input, results: &Results) -> Table {
    let mut table = Table::new("Balance of the half lining", &["Force", "Inward, kN/m", "Upward, kN/m"]);
    let Some(balance) = results.shown_response().map(|response| response.balance) else { return table };
    let forces = [
        ("Loads", balance.loads),
        ("Springs", balance.springs),
        ("At the crown", balance.crown),
        (if input.foot.is_some() { "At the foot" } else { "At the invert centre" }, balance.foot),
    ];
    let sum = |part: fn(&Resultant) -> f64| forces.iter().map(|(_, force)| part(force)).sum();
    let total = Resultant {
        inward_kn_per_m: sum(|force| force.inward_kn_per_m),
        upward_kn_per_m: sum(|force| force.upward_kn_per_m),
    };
    // One decimal for all, so that the column can be added up.
    let cell = |force_kn_per_m: f64| format!("{:.1}", (10.0 * force_kn_per_m).round() / 10.0 + 0.0).replace('-', "−");
    for (name, force) in forces.into_iter().chain([("Sum", total)]) {
        table.rows.push(vec![name.into(), cell(force.inward_kn_per_m), cell(force.upward_kn_per_m)]);
    }
    table
}

fn model(results: &Results) -> Table {
    let mut table = Table::new("Model", &[]);
    table.number("Spring stiffness", results.springs.stiffness_mpa_per_m, "MPa/m");
    match results.springs.limit_mpa {
        f64::INFINITY => table.text("Spring limit pressure", "none"),
        limit_mpa => table.number("Spring limit pressure", limit_mpa, "MPa"),
    }
    table.number("Equivalent modulus", results.equivalent.map(|section| section.modulus_mpa), "MPa");
    table.number("Equivalent thickness", results.equivalent.map(|section| section.thickness_m), "m");
    table
}

fn candidates(results: &Results) -> Table {
    let columns = ["Support", "Shotcrete, m", "Sets at, m", "Steel, MPa", "Shotcrete, MPa", "Result"];
    let mut table = Table::new("Standard supports", &columns);
    for trial in &results.candidates {
        let section = trial.candidate.lining().section;
        let values = [
            Some(section.thickness_m),
            section.steel_sets.map(|sets| sets.spacing_m),
            trial.steel_stress_mpa,
            trial.shotcrete_stress_mpa,
        ];
        let result = match holds(trial) {
            true if results.lightest == Some(trial.candidate) => "lightest that holds",
            true => "holds",
            false => "fails",
        };
        let figures = values.map(|value| figure(value.unwrap_or(f64::NAN)));
        table.rows.push([trial.candidate.name().into()].into_iter().chain(figures).chain([result.into()]).collect());
    }
    table
}

/// The sentence of the verdict. Where standard supports were tried beside the lining, it names the lightest that holds.
pub(crate) fn sentence(results: &Results, deciding: &Check) -> String {
    if results.response.is_none() || results.candidates.is_empty() {
        return deciding.sentence();
    }
    let lightest = results.lightest.map_or("none", |candidate| candidate.name());
    format!("{} Lightest standard support that holds: {lightest}.", deciding.sentence())
}

/// The support to build, where the case has no lining of its own.
pub(crate) fn standard_support(results: &Results) -> Option<SiteLine> {
    let lightest = results.lightest.filter(|_| results.response.is_none())?;
    Some(SiteLine::Support { name: "Standard support", text: format!("{} of Oreste (2007), Table 6", lightest.name()) })
}
