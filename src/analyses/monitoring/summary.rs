//! The words and figures of a monitored section.

use super::unknowns::fields_of;
use super::words::{
    NOT_WATCHED, ahead_text, beta_text, deciding, light_sentence, measure_word, no_forecast_sentence, state_words,
    watches_sinking,
};
use crate::analyses::monitoring::read::MonitoringCase;
use crate::format::text::{NO_VALUE, capitalised, exact, figure, figure_against, quantity};
use crate::mechanics::monitoring::{
    BackAnalysis, CONFIDENCE, Estimate, Forecast, Model, NoForecast, ReadingResults, Results, SegmentResults,
    TargetResults,
};
use crate::mechanics::numerics::statistics::normal_cdf;
use crate::view::headline::light_word;
use crate::view::table::{Sheet, Table};
use crate::view::verdict;
use crate::view::verdict::{Check, Status};

fn span_text([least, most]: [f64; 2]) -> String {
    match (least.is_finite(), most.is_finite()) {
        (true, true) => format!("{} to {}", figure(least), figure(most)),
        (true, false) => format!("above {}", figure(least)),
        _ => format!("below {}", figure(most)),
    }
}

fn cell(value: Option<f64>) -> String {
    value.map_or(NO_VALUE.into(), figure)
}

/// The reading that sets the light, then whatever withholds a pass.
pub(crate) fn sentence(case: &MonitoringCase, results: &Results, checks: &[Check]) -> String {
    let Some(check) = verdict::deciding(checks) else { return "Baseline only: add a second reading.".into() };
    let of_light = deciding(results.standings()).and_then(|(track, standing, _)| light_sentence(track, &standing));
    let Some(mut sentence) = of_light else { return check.sentence() };
    if !watches_sinking(&case.input.measured) {
        sentence = format!("{sentence} {NOT_WATCHED}");
    }
    match &check.reason {
        Some(reason) if check.status() == Status::OutOfRange => format!("{sentence} No pass: {reason}"),
        _ => sentence,
    }
}

fn basis(model: Option<&Model>) -> String {
    let Some(model) = model else {
        return "Targets and tape lines give no forces. The reliability index β needs the rise and the span of an arc."
            .into();
    };
    let modulus = match model.is_modulus_reduced {
        true => "The typed modulus is already reduced for creep".into(),
        false => {
            format!("The short-term modulus is reduced with a creep coefficient of {}", exact(model.creep_coefficient))
        }
    };
    format!(
        "{modulus}, and is taken at the {} of each interval. Forces start from {} at the first reading. The shotcrete is taken as plain and uncracked. β is for first cracking or crushing, not collapse, from {} samples with seed {}.",
        if model.takes_middle_modulus { "middle" } else { "end" },
        if model.adds_design_force { "those of the ground reaction" } else { "zero" },
        model.samples,
        model.seed
    )
}

/// The latest readings and the forecast and, where rise and span were read, forces and reliability.
pub(crate) fn sheet(case: &MonitoringCase, results: &Results) -> Sheet {
    let mut tables = vec![latest_of_targets(results), latest(results), forecasts(results)];
    tables.extend(results.back_analysis.as_ref().map(back_analysis));
    tables.extend(case.input.model.iter().flat_map(|model| [stresses(model, results), reliability(results)]));
    tables.push(creep(results));
    Sheet { basis: basis(case.input.model.as_ref()), tables }
}

/// A row for each segment for which `cells` gives one.
fn by_segment(
    title: &str,
    columns: &[&str],
    results: &Results,
    cells: impl Fn(&SegmentResults, &ReadingResults) -> Option<Vec<String>>,
) -> Table {
    let row =
        |segment: &SegmentResults| Some([vec![segment.name.clone()], cells(segment, segment.latest()?)?].concat());
    Table {
        rows: results.segments.iter().filter_map(row).collect(),
        ..Table::new(title, &[&["Segment"], columns].concat())
    }
}

fn latest(results: &Results) -> Table {
    let columns = ["Light", "Age, h", "Rise lost, mm", "Span lost, mm", "Rate, mm/day", "Design expects, mm"];
    by_segment("Latest readings", &columns, results, |segment, at| {
        let figures = [Some(at.age_h), at.rise_loss_mm, Some(at.convergence_mm), Some(at.rate_mm_per_day)].map(cell);
        let expected = at.predicted_mm.map(|mm| format!("{} of {}", figure(mm), measure_word(segment.measure)));
        let light = segment.light.map_or(NO_VALUE, light_word).into();
        Some([light].into_iter().chain(figures).chain([expected.unwrap_or(NO_VALUE.into())]).collect())
    })
}

fn latest_of_targets(results: &Results) -> Table {
    let row = |target: &TargetResults| {
        let at = target.moved().next_back()?;
        let (age_h, rate) = (Some(at.age_h), Some(at.rate_mm_per_day));
        let figures = [age_h, at.settlement_mm, at.lateral_mm, at.longitudinal_mm, rate, at.predicted_mm].map(cell);
        Some(
            [target.name.clone(), target.light.map_or(NO_VALUE, light_word).into()]
                .into_iter()
                .chain(figures)
                .collect(),
        )
    };
    let movements = ["Settlement, mm", "Lateral, mm", "Longitudinal, mm", "Rate, mm/day", "Design expects, mm"];
    let columns = [&["Target", "Light", "Age, h"][..], &movements].concat();
    Table { rows: results.targets.iter().filter_map(row).collect(), ..Table::new("Latest of each target", &columns) }
}

/// The next days lead, since the final value is a long extrapolation.
fn forecasts(results: &Results) -> Table {
    let title = format!("Forecast, with its {:.0} % band", 100.0 * CONFIDENCE);
    let columns = ["Of", "In 7 days, mm", "In 30 days, mm", "Final, mm", "Amber at, h", "Red at, h", "Remark"];
    let mut table = Table::new(title, &columns);
    for target in results.targets.iter().filter(|target| target.readings.len() > 1) {
        table.rows.push(forecast_row(target.name.clone(), target.forecast.as_ref(), target.no_forecast));
    }
    for segment in results.segments.iter().filter(|segment| segment.readings.len() > 1) {
        let name = format!("{}, {}", segment.name, measure_word(segment.measure));
        table.rows.push(forecast_row(name, segment.forecast.as_ref(), segment.no_forecast));
    }
    table
}

fn forecast_row(name: String, forecast: Option<&Forecast>, lack: Option<NoForecast>) -> Vec<String> {
    let Some(forecast) = forecast else {
        return [vec![name], vec![NO_VALUE.into(); 5], vec![lack.map_or("", no_forecast_sentence).into()]].concat();
    };
    let end = span_text(forecast.final_range_mm);
    vec![
        name,
        ahead_text(forecast.in_7_days),
        ahead_text(forecast.in_30_days),
        if forecast.final_mm.is_finite() { format!("{} ({end})", figure(forecast.final_mm)) } else { end },
        crossing_text(forecast.amber_age_h, forecast.earliest_amber_age_h),
        crossing_text(forecast.red_age_h, forecast.earliest_red_age_h),
        forecast_remark(forecast).into(),
    ]
}

/// The age at which a level is reached, by the best fit and at the edge of the band.
fn crossing_text(best_h: f64, earliest_h: f64) -> String {
    match (best_h.is_finite(), earliest_h.is_finite()) {
        (true, _) => format!("{}, at worst {}", figure(best_h), figure(earliest_h)),
        (false, true) => format!("at worst {}", figure(earliest_h)),
        (false, false) => NO_VALUE.into(),
    }
}

fn forecast_remark(forecast: &Forecast) -> &'static str {
    if !forecast.final_mm.is_finite() {
        "It has not slowed enough to tell."
    } else if forecast.is_poor_fit {
        "The law fits poorly, and the band is widened."
    } else if forecast.length_m.is_none() {
        "From time alone."
    } else {
        "From face distance and time."
    }
}

/// The fitted values with their ranges.
pub fn back_analysis(fit: &BackAnalysis) -> Table {
    let mut table = Table::new(format!("Back-analysis, with {:.0} % ranges", 100.0 * CONFIDENCE), &[]);
    for fitted in &fit.values {
        let (_, field) = fields_of(fitted.unknown);
        table.text(field.label, format!("{} ({})", quantity(fitted.value, field.unit), span_text(fitted.range)));
    }
    let poor = if fit.is_poor_fit { ": a poor fit" } else { "" };
    table.rows.extend(fit.misfit.map(|misfit| vec!["Misfit, in survey errors".into(), figure(misfit) + poor]));
    table
}

fn stresses(model: &Model, results: &Results) -> Table {
    let columns = ["State", "N, kN/m", "M, kNm/m", "Strain, ‰", "N/h, MPa", "Noise, MPa", "fc, MPa", "ft, MPa"];
    by_segment("Forces at the latest reading, at mean values", &columns, results, |_, at| {
        let section = model.section_at(at.age_h);
        let stress_mpa = at.axial_kn_per_m.map(|axial_kn_per_m| axial_kn_per_m / 1000.0 / section.thickness_m);
        let measured = [at.axial_kn_per_m, at.moment_knm_per_m, at.strain_permille, stress_mpa].map(cell);
        let strengths = [section.strength_mpa, section.tensile_strength_mpa].map(figure);
        let state = capitalised(state_words(at.state?).into());
        let noise = format!("±{}", cell(at.noise_stress_mpa));
        Some([state].into_iter().chain(measured).chain([noise]).chain(strengths).collect())
    })
}

fn reliability(results: &Results) -> Table {
    let columns = ["β", "95 % bounds", "Pf", "Samples crushed", "Samples cracked", "β with E ∝ fc", "β with E apart"];
    by_segment("Reliability at the latest reading", &columns, results, |_, at| {
        let estimate = at.reliability()?;
        let beta = |estimate: &Estimate| beta_text(estimate.beta, estimate.beta_range);
        let [most, least] = estimate.beta_range.map(|beta| normal_cdf(-beta));
        let chance = match estimate.failures {
            0 => format!("<\u{a0}{}", figure(most)),
            all if all == estimate.samples => format!(">\u{a0}{}", figure_against(least, 1.0)),
            _ => figure(estimate.pf),
        };
        let noise = if at.telling_utilisation().is_none() { ", within survey noise" } else { "" };
        Some(vec![
            beta(estimate) + noise,
            span_text(estimate.beta_range),
            chance,
            estimate.crushed.to_string(),
            (estimate.failures - estimate.crushed).to_string(),
            beta(at.proportional.as_ref()?),
            beta(at.independent.as_ref()?),
        ])
    })
}

fn creep(results: &Results) -> Table {
    let sweep = results.segments.iter().map(|segment| &segment.creep_sweep).find(|sweep| !sweep.is_empty());
    let columns: Vec<_> =
        sweep.into_iter().flatten().map(|creep| format!("c = {}", exact(creep.creep_coefficient))).collect();
    let columns: Vec<_> = columns.iter().map(String::as_str).collect();
    by_segment("β at the latest reading, by creep coefficient", &columns, results, |segment, _| {
        let cells: Vec<_> = segment.creep_sweep.iter().map(|creep| beta_text(creep.beta, creep.beta_range)).collect();
        (!cells.is_empty()).then_some(cells)
    })
}
