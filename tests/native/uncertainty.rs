//! The sampler against distributions with known answers, and whole runs against closed forms.

use crate::charts::assert_readable;
use crate::common::{assert_near, changed, mohr_coulomb, number, only, plain_section, project_of, refusals, ring, run};
use crate::report::{words, written};
use intrados::case::outcome::Outcome;
use intrados::case::plans::uncertainty::Uncertainty;
use intrados::report::document::Kind;
use intrados::studies::uncertainty;
use intrados::studies::uncertainty::sampling;
use intrados::view::gallery::Drawable;
use serde_json::{Value, json};

const FORCE: &str = "section.stages.0.axial_kn_per_m";
const MOMENT: &str = "section.stages.0.moment_knm_per_m";
const STRENGTH: &str = "lining.layers.0.fck_mpa";
/// Φ⁻¹(0.95).
const Z_95: f64 = 1.644_853_627;

fn plan(case: &Value) -> Uncertainty {
    let outcome = Outcome::quick(case, &[]).intake;
    outcome.uncertainty.unwrap().uncertainty.unwrap_or_else(|| panic!("{:?}", outcome.study_refusals))
}

/// Around a force of 1000, a moment of 0 and a strength of 30.
fn sampled(block: Value) -> Vec<Vec<f64>> {
    sampling::samples(&plan(&changed(plain_section(1000.0, 0.0), json!({ "uncertainty": block }))))
}

fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let values: Vec<_> = values.into_iter().collect();
    values.iter().sum::<f64>() / values.len() as f64
}

fn covariance(one: &[f64], other: &[f64]) -> f64 {
    mean(one.iter().zip(other).map(|(one, other)| one * other)) - mean(one.to_vec()) * mean(other.to_vec())
}

fn correlation(one: &[f64], other: &[f64]) -> f64 {
    covariance(one, other) / (covariance(one, one) * covariance(other, other)).sqrt()
}

#[test]
fn each_distribution_has_its_moments_and_its_closed_form_quantile() {
    let log_variance = 1.04f64.ln();
    // Each with its standard deviation, and a value with the share that lies below it.
    let cases = [
        (json!({"distribution": "normal", "sd": 200}), 200.0, (1000.0 + 200.0 * Z_95, 0.95)),
        (json!({"distribution": "lognormal", "sd": 200}), 200.0, (1000.0 * (-0.5 * log_variance).exp(), 0.5)),
        (json!({"distribution": "uniform", "sd": 200}), 200.0, (1000.0 - 100.0 * 3f64.sqrt(), 0.25)),
        (json!({"distribution": "triangular", "sd": 200}), 200.0, (1000.0 + 100.0 * 6f64.sqrt(), 0.875)),
        // A right triangle on 900: its variance is 900²/18.
        (json!({"distribution": "triangular", "min": 700, "max": 1600}), 900.0 / 18f64.sqrt(), (1150.0, 0.75)),
        // Beta(2, 3), whose distribution function 6x² − 8x³ + 3x⁴ is 11/16 at a half.
        (json!({"distribution": "beta", "sd": 200, "min": 600, "max": 1600}), 200.0, (1100.0, 11.0 / 16.0)),
    ];
    // A hypercube is exact to one stratum. Monte Carlo gets four standard errors.
    for (method, error) in [("latin_hypercube", 1.0 / 40_000.0), ("monte_carlo", 4.0 * 0.5 / 200.0)] {
        for (input, sd, (value, share)) in &cases {
            let input = changed(input.clone(), json!({ "path": FORCE }));
            let values = &sampled(json!({"samples": 40_000, "method": method, "inputs": [input]}))[0];
            let below = mean(values.iter().map(|sample| f64::from(sample < value)));
            assert!((below - share).abs() <= error, "{below} by {method} of {input}");
            let moment_error = if method == "monte_carlo" { 4.0 / 200.0 } else { 1e-3 };
            assert_near(mean(values.clone()), 1000.0, moment_error * sd / 1000.0);
            assert_near(covariance(values, values).sqrt(), *sd, moment_error);
        }
    }
}

#[test]
fn truncation_rescales_and_never_passes_a_limit() {
    // Cut at its mean, a normal distribution is a half-normal one, whose mean is s·√(2/π).
    let fibres = json!({"path": "lining.layers.0.fibre_tension_mpa", "sd": 0.5});
    let columns = sampled(json!({"samples": 20_000, "inputs": [fibres, {"path": STRENGTH, "sd": 15, "min": 20}]}));
    assert_near(mean(columns[0].clone()), 0.5 * (2.0 / std::f64::consts::PI).sqrt(), 1e-4);
    assert!(
        columns[0].iter().all(|value| *value > 0.0) && columns[1].iter().all(|value| *value > 20.0 && *value < 50.0)
    );
}

#[test]
fn correlations_are_met_and_a_hypercube_keeps_its_strata() {
    let inputs = json!([{"path": FORCE, "sd": 100}, {"path": MOMENT, "sd": 5}, {"path": STRENGTH, "sd": 2}]);
    let pair = |first, second, coefficient| json!({"first": first, "second": second, "coefficient": coefficient});
    for method in ["latin_hypercube", "monte_carlo"] {
        let block =
            |pairs: Value| json!({"samples": 40_000, "method": method, "inputs": inputs, "correlations": pairs});
        let mut columns = sampled(block(json!([pair(MOMENT, FORCE, 0.6), pair(MOMENT, STRENGTH, -0.7)])));
        for (one, other, expected) in [(0, 1, 0.6), (1, 2, -0.7), (0, 2, 0.0)] {
            assert!((correlation(&columns[one], &columns[other]) - expected).abs() < 4.0 / 200.0, "{method}");
        }
        let mut apart = sampled(block(json!([])));
        [&mut columns[1], &mut apart[1]].into_iter().for_each(|column| column.sort_by(f64::total_cmp));
        assert_eq!(columns[1] == apart[1], method == "latin_hypercube");
        let tied = sampled(block(json!([pair(FORCE, MOMENT, -1.0)])));
        assert_near(correlation(&tied[0], &tied[1]), -1.0, 1e-3);
    }
}

#[test]
fn a_seed_repeats_its_samples_whatever_is_added() {
    let force = json!({"path": FORCE, "sd": 100});
    let first = |seed: u32, inputs: Value| sampled(json!({"samples": 50, "seed": seed, "inputs": inputs})).remove(0);
    assert_eq!(first(7, json!([force])), first(7, json!([force, {"path": MOMENT, "sd": 1}])));
    assert_ne!(first(7, json!([force])), first(8, json!([force])));
}

/// Elastic ground with no support: u = R(1 + ν)·p0/E.
fn elastic_hole() -> Value {
    json!({"tunnel": {"shape": "circle", "radius_m": 5}, "ccm": {},
        "ground": {"stress_mpa": 2, "modulus_mpa": 1000, "poisson": 0.25, "strength": mohr_coulomb(50.0, 30.0)}})
}

#[test]
fn a_quotient_of_lognormal_inputs_is_lognormal() {
    let inputs = json!([{"path": "ground.stress_mpa", "distribution": "lognormal", "sd": 0.2},
        {"path": "ground.modulus_mpa", "distribution": "lognormal", "sd": 300}, {"path": "ground.strength.friction_deg", "sd": 2}]);
    let block = json!({"samples": 10_000, "inputs": inputs, "outputs": ["ccm.unsupported.displacement_mm"]});
    let results = &run(&changed(elastic_hole(), json!({ "uncertainty": block })))["uncertainty"];
    let of_stress = 1.01f64.ln();
    let of_modulus = 1.09f64.ln();
    let median = 12.5 * (0.5 * (of_modulus - of_stress)).exp();
    let log_sd = (of_stress + of_modulus).sqrt();
    let expected = [
        ("mean", 12.5 * 1.09),
        ("sd", 12.5 * 1.09 * (1.01f64 * 1.09 - 1.0).sqrt()),
        ("p05", median * (-Z_95 * log_sd).exp()),
        ("p50", median),
        ("p95", median * (Z_95 * log_sd).exp()),
    ];
    expected
        .into_iter()
        .for_each(|(key, value)| assert_near(number(results, &format!("outputs.0.{key}")), value, 0.02));
    // Of two jointly normal scores, Spearman's coefficient is (6/π)·asin(ρ/2).
    let spearman = |rho: f64| 6.0 / std::f64::consts::PI * (0.5 * rho).asin();
    for (input, rho) in [of_stress.sqrt() / log_sd, -of_modulus.sqrt() / log_sd, 0.0].into_iter().enumerate() {
        assert!((number(results, &format!("outputs.0.sensitivity.{input}")) - spearman(rho)).abs() < 0.04);
    }
    assert!(results["case"].is_null() && results["counts"]["unchecked"] == 10_000);
}

#[test]
fn the_chance_of_failing_is_that_of_a_normal_margin() {
    // NRd = 0.8·fck/1.5·(0.2 − 0.04)·1000 is 2560 ± 256, against 2160 ± 192: β = 400/320, and Φ(−1.25) = 0.10565.
    let inputs = json!([{"path": FORCE, "sd": 192}, {"path": STRENGTH, "sd": 3}]);
    let case = changed(plain_section(2160.0, 0.0), json!({"uncertainty": {"samples": 2000, "inputs": inputs}}));
    let results = &run(&case)["uncertainty"];
    let plain =
        results["checks"].as_array().unwrap().iter().find(|check| check["id"].as_str().unwrap().contains("plain"));
    for chance in [plain.unwrap(), &results["case"]] {
        let least = number(chance, "pf_range.0");
        let most = number(chance, "pf_range.1");
        assert!(least < 0.10565 && 0.10565 < most && most - least < 0.025, "{chance}");
    }
    assert_eq!(number(results, "counts.pass") + number(results, "counts.fail"), 2000.0);
}

#[test]
fn samples_that_are_refused_or_have_no_solution_are_counted_against_the_case() {
    // Half of the peak cohesions fall below the residual one.
    let strength = changed(mohr_coulomb(0.5, 30.0), json!({"residual_cohesion_mpa": 0.5}));
    let inputs = json!([{"path": "ground.strength.cohesion_mpa", "sd": 0.02}]);
    let changes = json!({"ground.strength": strength, "ccm.required_safety": 1, "uncertainty": {"samples": 40, "inputs": inputs}});
    let results = &run(&only("ccm", changes))["uncertainty"];
    for at in ["counts.refused", "causes.0.samples", "case.undecided", "checks.0.undecided", "utilisation.missing"] {
        assert_eq!(number(results, at), 20.0, "{at}");
    }
    assert!(number(results, "case.pf_range.1") > 0.5);

    // A closed ring has no equilibrium once the load reaches the springs' limit: here in the upper half.
    let inputs = json!([{"path": "hrm.vertical_load_mpa", "distribution": "uniform", "sd": 0.03}]);
    let changes =
        json!({"hrm.springs.limit_mpa": 0.06, "hrm.elements": 40, "uncertainty": {"samples": 10, "inputs": inputs}});
    let results = &run(&only("hrm", changes))["uncertainty"];
    assert!(number(results, "counts.no_solution") == 5.0 && number(results, "case.failures") >= 5.0, "{results}");
    let steel = results["checks"].as_array().unwrap().iter().find(|check| check["id"] == "hrm.steel_stress_mpa");
    assert!(number(steel.unwrap(), "undecided") >= 5.0);
}

#[test]
fn the_band_holds_the_elastic_lines_of_its_percentiles() {
    let inputs = json!([{"path": "ground.stress_mpa", "sd": 0.1}]);
    let case = changed(elastic_hole(), json!({"uncertainty": {"samples": 400, "inputs": inputs}}));
    let band = uncertainty::run(&case, &mut |_| {}).unwrap().unwrap().plots.band.unwrap();
    // p = p0 − u·E/(R(1 + ν)), which is 0.16 MPa a millimetre.
    for (pressure_mpa, z) in band.ground_mpa[20].into_iter().zip([-Z_95, 0.0, Z_95]) {
        assert_near(pressure_mpa, 2.0 + 0.1 * z - 0.16 * band.displacements_mm[20], 3e-3);
    }
}

#[test]
fn what_cannot_be_sampled_is_refused_at_its_key() {
    let pair = |first, second| json!({"first": first, "second": second, "coefficient": -0.9});
    let three = json!([{"path": FORCE, "sd": 1}, {"path": MOMENT, "sd": 1}, {"path": STRENGTH, "sd": 1}]);
    let cases = [
        (json!({"inputs": []}), "inputs"),
        (json!({"inputs.0.path": "ground.modulus"}), "inputs.0.path"),
        (json!({"inputs.0.path": "section.stages.0.layers"}), "inputs.0.path"),
        (json!({"inputs.0.path": "ground.k0"}), "inputs.0.path"),
        (json!({"inputs.0.path": "uncertainty.inputs.0.sd"}), "inputs.0.path"),
        (json!({"inputs.1.path": FORCE}), "inputs.1.path"),
        (json!({"inputs.0.sd": -1}), "inputs.0.sd"),
        (json!({"inputs.0.sd": "-"}), "inputs.0.sd"),
        (json!({"inputs.0.min": 1000}), "inputs.0.min"),
        (json!({"inputs.1.distribution": "lognormal"}), "inputs.1.distribution"),
        (json!({"inputs.0.distribution": "beta", "inputs.0.min": 0}), "inputs.0.max"),
        (
            json!({"inputs.0": {"path": FORCE, "distribution": "beta", "min": 900, "max": 1100, "sd": 100}}),
            "inputs.0.sd",
        ),
        (json!({"inputs.0": {"path": FORCE, "distribution": "triangular", "min": 990, "max": 2000}}), "inputs.0.max"),
        (json!({"correlations": [pair(FORCE, "ground.k0")]}), "correlations.0.second"),
        (json!({"correlations": [pair(FORCE, MOMENT), pair(MOMENT, FORCE)]}), "correlations.1.second"),
        (json!({"correlations": [pair(FORCE, MOMENT), pair(MOMENT, STRENGTH)]}), "correlations"),
        (json!({"outputs": ["section.stages.0.utilization"]}), "outputs.0"),
        (json!({"samples": 10_000_001}), "samples"),
    ];
    for (changes, at) in cases {
        let block = changed(json!({"samples": 5, "inputs": three}), changes);
        let notes = refusals(&changed(plain_section(1000.0, 0.0), json!({ "uncertainty": block })));
        assert_eq!(notes.iter().map(|note| &*note.path).collect::<Vec<_>>(), [format!("cases.0.uncertainty.{at}")]);
    }
}

#[test]
fn supports_and_hardening_vary_and_reach_summary_report_and_charts() {
    let inputs = json!([{"path": "lining.layers.0.hardening.modulus_rate_per_h", "distribution": "lognormal", "sd": 0.02},
        {"path": "lining.steel_sets.spacing_m", "sd": 0.1}, {"path": "ground.k0", "sd": 0}]);
    let outputs = ["safety", "ccm.steel_sets.safety", "ccm.radius_m", "ccm.safety.minimum_age_h"];
    let case =
        changed(ring(), json!({"section": "-", "uncertainty": {"samples": 30, "inputs": inputs, "outputs": outputs}}));
    let results = uncertainty::run(&case, &mut |_| {}).unwrap().unwrap();
    // Shotcrete that stiffens sooner takes load off the sets.
    assert!(results.summary.outputs[1].sensitivity[0] > 0.5 && results.summary.outputs[1].sensitivity[2] == 0.0);
    for picks in (0..=outputs.len()).flat_map(|result| [[result, 0], [result, 2]]) {
        let charts = results.panels(&picks).into_iter().flat_map(|panel| panel.tabs).map(|tab| (tab.build)());
        charts.for_each(|chart| assert_readable(&intrados::view::chart::export::svg(&chart)));
    }
    let project = project_of(&case);
    for text in [crate::common::printed(&project), words(&written(&project, Kind::Report))] {
        assert!(text.contains("30 samples") && text.contains("Chance of failing") && !text.contains("NaN"), "{text}");
    }
}
