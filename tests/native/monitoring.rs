//! Monitoring: the light, the rules that withhold a pass, the figures of the method, and typed readings.

use crate::common::{assert_near, changed, check, has_warning, number, only, problem_case, refusals, run};
use intrados::analyses::monitoring::edit::{Objection, Series};
use intrados::case::edit;
use intrados::case::outcome::Outcome;
use intrados::format::field::Field;
use intrados::format::path;
use intrados::format::starters::starters;
use serde_json::{Value, json};

const LAST: &str = "monitoring.segments.0.readings.12";

fn crown(changes: Value) -> Value {
    let levels = json!({"monitoring.triggers": {"amber_mm": 10, "red_mm": 20}, "monitoring.samples": 2000});
    changed(changed(problem_case("monitoring-stiff-ground-crown"), levels), changes)
}

/// A tape line with these ages and convergences.
fn tape(readings: &[(f64, f64)], triggers: Value) -> Value {
    let readings: Vec<_> = readings.iter().map(|(age_h, mm)| json!({"age_h": age_h, "convergence_mm": mm})).collect();
    json!({"monitoring": {"span_error_mm": 0.5, "triggers": triggers, "segments": [{"readings": readings}]}})
}

fn light_and_status(case: &Value) -> (String, String) {
    let results = run(case);
    let [light, status] = [&results["monitoring"]["light"], &results["verdict"]["status"]];
    (light.as_str().unwrap_or("none").into(), status.as_str().unwrap_or("none").into())
}

#[track_caller]
fn assert_light(case: &Value, light: &str, status: &str) {
    assert_eq!(light_and_status(case), (light.into(), status.into()));
}

#[test]
fn reaching_a_level_in_either_direction_sets_the_light_for_good() {
    let moved = |mm: f64| tape(&[(0.0, 0.0), (100.0, mm), (200.0, 1.0)], json!({"amber_mm": 10, "red_mm": 20}));
    assert_light(&moved(9.99), "green", "pass");
    assert_light(&moved(10.0), "amber", "pass");
    assert!(has_warning(&run(&moved(10.0)), "amber"));
    assert_light(&moved(20.0), "red", "fail");
    assert_light(&moved(-25.0), "red", "fail");
}

#[test]
fn the_rate_sees_a_jump_and_a_creep_but_not_noise() {
    let levels = || json!({"amber_mm": 100, "red_mm": 200, "amber_mm_per_day": 3, "red_mm_per_day": 8});
    let jump = tape(&[(0.0, 0.0), (48.0, 0.0), (50.0, 2.0)], levels());
    assert_near(number(&run(&jump), "monitoring.rate_mm_per_day"), 24.0, 1e-9);
    assert_light(&jump, "red", "fail");
    let hourly: Vec<_> = (0..60).map(|hour| (f64::from(hour), 0.4 * f64::from(hour))).collect();
    assert_near(number(&run(&tape(&hourly, levels())), "monitoring.rate_mm_per_day"), 9.6, 1e-9);
    assert_light(&tape(&[(0.0, 0.0), (48.0, 0.0), (49.0, 1.0)], levels()), "green", "pass");
    assert_light(&tape(&[(0.0, 0.0), (24.0, 30.0), (48.0, 30.5)], levels()), "green", "pass");
}

#[test]
fn a_tape_line_needs_no_lining_and_says_why_it_has_no_beta() {
    let results = run(&tape(&[(0.0, 0.0), (9.0, 3.0)], json!({"amber_mm": 10, "red_mm": 20})));
    assert!(has_warning(&results, "tape_line"));
    assert_eq!(results["monitoring"]["segments"][0]["readings"][1]["independent"], Value::Null);
}

#[test]
fn one_reading_is_a_baseline_and_no_verdict() {
    let case = tape(&[(0.0, 0.0)], json!({"amber_mm": 10, "red_mm": 20}));
    assert_light(&case, "none", "none");
    assert!(has_warning(&run(&case), "baseline_only"));
}

#[test]
fn a_green_light_is_no_pass_where_the_stress_is_unknown_or_too_high() {
    assert_light(&crown(json!({})), "green", "pass");
    assert_light(&crown(json!({"monitoring.triggers": "-"})), "none", "out_of_range");
    let withheld = [
        (json!({"lining.layers.0.strength_mpa": 10}), "past_elastic"),
        (json!({"lining.layers.0.hardening.modulus_rate_per_h": 0.06}), "late_first_reading"),
        (json!({"monitoring.rise_error_mm": 4, "monitoring.span_error_mm": 4}), "noise_hides_stress"),
    ];
    for (changes, code) in withheld {
        assert_light(&crown(changes.clone()), "green", "out_of_range");
        assert!(has_warning(&run(&crown(changes)), code), "{code}");
    }
}

#[test]
fn noise_alone_raises_no_alarm() {
    let still =
        json!([{"age_h": 6, "rise_m": 2.75, "span_m": 9.526}, {"age_h": 672, "rise_m": 2.751, "span_m": 9.527}]);
    let results = run(&crown(json!({"monitoring.segments.0.readings": still})));
    let reading = &results["monitoring"]["segments"][0]["readings"][1];
    assert!(number(reading, "margin_kn_per_m") < 0.0 && reading["state"] == "within_noise");
    assert_eq!(results["verdict"]["status"], "pass");
    assert!(!has_warning(&results, "low_beta"));
}

/// The scatter of N/h on a radius of 5.5 m, from a separate implementation, to its two digits.
#[test]
fn the_noise_stress_falls_with_the_span() {
    for (span_m, expected_mpa) in [(1.0, 37.0), (2.0, 15.0), (4.0, 7.2), (9.5, 3.6_f64)] {
        let rise_m = 5.5 - (5.5_f64.powi(2) - span_m * span_m / 4.0).sqrt();
        let readings = [672, 696].map(|age_h| json!({"age_h": age_h, "rise_m": rise_m, "span_m": span_m}));
        let results = run(&crown(json!({"monitoring.segments.0.readings": readings})));
        assert_near(number(&results, "monitoring.segments.0.readings.1.noise_stress_mpa"), expected_mpa, 0.035);
    }
}

#[test]
fn a_late_first_reading_can_start_from_the_force_of_the_design() {
    let late = [100, 124].map(|age_h| json!({"age_h": age_h, "rise_m": 2.5, "span_m": 8.66}));
    let mut monitoring = crown(json!({"monitoring.segments.0.readings": late}))["monitoring"].take();
    monitoring["initial_force"] = "zero".into();
    let case = only("ccm", json!({"monitoring": monitoring, "lining.layers.0.tensile_strength_mpa": 2.5}));
    assert_eq!(check(&run(&case), "monitoring.utilisation")["status"], "out_of_range");
    let read_at_rest = json!({"monitoring.initial_force": "ccm", "monitoring.segments.0.readings.0.age_h": 1e6,
        "monitoring.segments.0.readings.1.age_h": 2e6});
    let results = run(&changed(case, read_at_rest));
    // A ring under pressure carries N = p·R.
    let expected_kn_per_m = 1000.0 * number(&results, "ccm.equilibrium.lining_pressure_mpa") * 5.25;
    assert_near(number(&results, "monitoring.segments.0.readings.1.axial_kn_per_m"), expected_kn_per_m, 0.005);
    assert_eq!(check(&results, "monitoring.utilisation")["status"], "pass");
}

/// β of the worse material model for c = 0 to 4, from a separate implementation with a million samples.
#[test]
fn the_creep_sweep_matches_separate_runs() {
    let results = run(&problem_case("monitoring-soft-ground-creep"));
    let beta = |index: usize| number(&results, &format!("monitoring.segments.0.creep_sweep.{index}.beta"));
    assert_eq!(results["monitoring"]["segments"][0]["creep_sweep"][0]["beta_range"][0], Value::Null);
    for (index, expected) in [(1, -3.0), (2, 1.1), (3, 2.2), (4, 3.0_f64)] {
        assert!((beta(index) - expected).abs() < 0.15, "c = {index}: {}", beta(index));
    }
}

/// For the stiff crown at 168 h, a separate implementation has β = 2.1 with a correlation of 0.5.
#[test]
fn a_third_correlation_lies_between_the_two() {
    let results = run(&crown(json!({"monitoring.modulus_correlation": 0.5, "monitoring.samples": 50_000})));
    assert_near(number(&results, "monitoring.segments.0.readings.8.correlated.beta"), 2.1, 0.04);
}

#[test]
fn the_seed_repeats_a_result_and_a_new_reading_changes_no_earlier_one() {
    let at_168_h = |changes| run(&crown(changes))["monitoring"]["segments"][0]["readings"][8].take();
    assert_eq!(at_168_h(json!({})), at_168_h(json!({LAST: "-"})));
    assert_ne!(at_168_h(json!({})), at_168_h(json!({"monitoring.seed": 2})));
}

#[test]
fn bad_readings_are_refused_by_their_row() {
    let at = |key: &str| format!("{LAST}.{key}");
    let reduced = json!({"monitoring.modulus_kind": "reduced", "monitoring.creep_coefficient": 2});
    let refused = [
        (json!({at("span_m"): 9527.1}), at("span_m")),
        (json!({at("age_h"): 504}), at("age_h")),
        (json!({at("rise_m"): "-"}), at("rise_m")),
        (json!({at("convergence_mm"): 1}), at("convergence_mm")),
        (json!({"monitoring.modulus_correlation": 1.1}), "monitoring.modulus_correlation".into()),
        (json!({"monitoring.samples": 10_000_001}), "monitoring.samples".into()),
        (json!({"monitoring.triggers.red_mm": 5}), "monitoring.triggers.red_mm".into()),
        (json!({"monitoring.back_analysis": "loads"}), "monitoring.back_analysis".into()),
        (json!({"monitoring.initial_force": "ccm"}), "monitoring.initial_force".into()),
        (json!({"lining.layers.0.tensile_strength_mpa": "-"}), "lining.layers.0.tensile_strength_mpa".into()),
        (reduced, "monitoring.creep_coefficient".into()),
    ];
    for (changes, at) in refused {
        let paths: Vec<_> = refusals(&crown(changes)).into_iter().map(|note| note.path).collect();
        assert_eq!(paths, [format!("cases.0.{at}")]);
    }
}

#[test]
fn a_limit_state_that_is_not_finite_is_an_error_and_no_pass() {
    let inside_out = json!({"age_h": 700, "rise_m": -0.02, "span_m": 0.02});
    let results = run(&crown(json!({LAST: inside_out, "monitoring.triggers": "-"})));
    assert_eq!((&results["monitoring"], &results["errors"][0]["code"]), (&Value::Null, &json!("not_finite")));
    assert_eq!(results["verdict"]["status"], "out_of_range");
}

#[test]
fn a_typed_reading_goes_to_its_place_or_changes_nothing() {
    let add = |texts: [&str; 3]| {
        let mut case = crown(json!({}));
        let typed = |field: &Field| {
            ["age_h", "rise_m", "span_m"]
                .iter()
                .position(|key| *key == field.key)
                .map_or("", |index| texts[index])
                .into()
        };
        let key = |objection| if let Objection::Fault(field, _) = objection { field.key } else { "a doubt" };
        let fault = Series::Segment.add_reading(&mut case, 0, &typed, false).err().map(key);
        assert_eq!(fault.is_some(), case == crown(json!({})));
        fault.map_or(Ok(case), Err)
    };
    let case = add(["9", "2,7505", "9.527"]).unwrap();
    let expected = json!({"age_h": 9, "rise_m": 2.7505, "span_m": 9.527});
    assert_eq!(path::get(&case, "monitoring.segments.0.readings.1"), Some(&expected));
    assert_eq!(add(["12", "2.75", "9.5"]), Err("a doubt"));
    assert_eq!(add(["700", "", "9.5"]), Err("rise_m"));
    assert_eq!(add(["700", "2.75", "9527"]), Err("span_m"));
}

#[test]
fn a_first_reading_makes_a_whole_case() {
    let mut case = json!({});
    edit::with_starters(&mut case, |case| {
        let index = Series::Segment.add(case, "Crown");
        Series::Segment.add_reading(case, index, &|_| "4".into(), false).unwrap();
    });
    assert_eq!(Outcome::new(&case, None).refusals, []);
    assert!(starters(&case).iter().all(|at| !at.contains("readings")));
}
