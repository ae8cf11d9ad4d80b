//! Monitoring by targets, on invented readings: lights, new zeros, the design's movement and what follows from it.

use crate::common::{assert_near, changed, has_warning, mohr_coulomb, number, press, refusals, run, status, summary};
use intrados::analyses::monitoring::edit::{Objection, Series, set_new_zero};
use intrados::analyses::monitoring::watch::Watched;
use intrados::mechanics::monitoring::Light;
use proptest::prelude::*;
use serde_json::{Value, json};

const LAST: &str = "monitoring.targets.0.readings.2";

/// One target, from its age, settlement and lateral movement at each reading.
fn target(readings: &[(f64, f64, f64)]) -> Value {
    let reading = |&(age_h, down_mm, right_mm): &(f64, f64, f64)| json!({"age_h": age_h, "settlement_mm": down_mm, "lateral_mm": right_mm});
    let targets = json!([{"name": "C", "readings": readings.iter().map(reading).collect::<Value>()}]);
    json!({"monitoring": {"rise_error_mm": 0.5, "triggers": {"amber_mm": 10, "red_mm": 20}, "targets": targets}})
}

fn sinking() -> Value {
    target(&[(6.0, 0.0, 0.0), (30.0, 6.0, 8.0), (54.0, 9.0, 12.0)])
}

fn light(case: &Value) -> Option<Light> {
    Watched::of(case).unwrap().signal().light
}

#[test]
fn movement_is_the_length_of_the_vector_and_the_angle_is_never_judged() {
    let results = run(&changed(
        sinking(),
        json!({format!("{LAST}.longitudinal_mm"): -900, "monitoring.targets.0.readings.0.longitudinal_mm": -891}),
    ));
    let last = &results["monitoring"]["targets"][0]["readings"][2];
    assert_eq!([&last["movement_mm"], &last["rate_mm_per_day"], &last["vector_deg"]], [15.0, 5.0, -45.0]);
    assert_eq!((&results["monitoring"]["light"], status(&results)), (&json!("amber"), "pass"));
    assert_eq!(results["monitoring"]["targets"][0]["readings"][0], Value::Null);
    assert_eq!(
        (&results["monitoring"]["settlement_mm"], &results["monitoring"]["utilisation"]),
        (&json!(9.0), &Value::Null)
    );
}

#[test]
fn targets_have_levels_of_their_own_and_need_no_others() {
    let with =
        |levels: Value| run(&changed(sinking(), json!({"monitoring.triggers": levels})))["monitoring"]["light"].take();
    assert_eq!(with(json!({"amber_settlement_mm": 16, "red_settlement_mm": 30})), "green");
    assert_eq!(with(json!({"amber_mm": 40, "red_mm": 50, "red_settlement_mm": 15})), "red");
    assert_eq!(with(json!({"amber_mm": 40, "red_mm": 50, "amber_mm_per_day": 5})), "amber");
    let crossed = json!({"monitoring.triggers": {"amber_settlement_mm": 16, "red_settlement_mm": 3}});
    assert_eq!(refusals(&changed(sinking(), crossed))[0].path, "cases.0.monitoring.triggers.red_settlement_mm");
}

fn with_line(case: Value, spans_m: [f64; 3]) -> Value {
    let readings: Value =
        [6, 30, 54].into_iter().zip(spans_m).map(|(age_h, span_m)| json!({"age_h": age_h, "span_m": span_m})).collect();
    changed(
        case,
        json!({"monitoring.span_error_mm": 0.5, "monitoring.segments": [{"name": "C-R", "readings": readings}]}),
    )
}

#[test]
fn a_section_with_no_settlement_says_so_beside_its_light() {
    let both = with_line(sinking(), [9.0; 3]);
    assert!(!has_warning(&run(&both), "sinking_not_watched"));
    let blind = changed(both, json!({"monitoring.targets": "-"}));
    assert!(has_warning(&run(&blind), "sinking_not_watched") && summary(&blind).contains("Sinking is not watched"));
}

#[test]
fn a_replaced_target_carries_on_with_its_segments_and_keeps_its_rate() {
    let jumped = target(&[(6.0, 0.0, 0.0), (30.0, 8.0, 0.0), (54.0, 250.0, 0.0), (78.0, 251.0, 0.0)]);
    let mut case = changed(with_line(jumped, [9.0, 8.996, 9.3]), json!({"monitoring.triggers.red_mm_per_day": 7}));
    set_new_zero(&mut case, LAST, true);
    let results = run(&case)["monitoring"].take();
    assert_eq!([&results["settlement_mm"], &results["movement_mm"]], [9.0, 4.0]);
    // The new zero measures nothing, and so cannot put out the light of the rate before it.
    assert_eq!(run(&changed(case, json!({"monitoring.targets.0.readings.3": "-"})))["monitoring"]["light"], "red");
}

#[test]
fn a_typed_reading_replaces_one_of_its_quarter_hour_or_the_datum_only_when_confirmed() {
    let add = |case: &mut Value, age_h: &str, is_confirmed: bool| {
        let typed = |field: &intrados::format::field::Field| match field.key {
            "age_h" => age_h.into(),
            "settlement_mm" => "-1,5".into(),
            _ => String::new(),
        };
        Series::Target.add_reading(case, 0, &typed, is_confirmed)
    };
    let mut case = sinking();
    for (age_h, words) in [("54.1", "replaces it"), ("2", "count from it")] {
        assert!(matches!(add(&mut case, age_h, false), Err(Objection::Doubt(doubt)) if doubt.contains(words)));
        assert_eq!(case, sinking());
    }
    add(&mut case, "54.1", true).unwrap();
    assert_eq!(case["monitoring"]["targets"][0]["readings"][2], json!({"age_h": 54.1, "settlement_mm": -1.5}));
}

#[test]
fn refused_input_hides_no_red_light_and_gives_no_green_one() {
    let faults = [
        json!({"monitoring.rise_error_mm": "x", LAST: {"age_h": 54, "settlement_mm": "x"}}),
        json!({"monitoring.triggers.amber_mm": "x"}),
        json!({LAST: {"age_h": 54, "setlement_mm": 70}}),
        json!({format!("{LAST}.age_h"): 1}),
    ];
    for fault in faults {
        assert_eq!(
            light(&changed(target(&[(6.0, 0.0, 0.0), (30.0, 25.0, 0.0), (54.0, 1.0, 0.0)]), fault.clone())),
            Some(Light::Red)
        );
        assert_eq!(light(&changed(target(&[(6.0, 0.0, 0.0), (30.0, 2.0, 0.0), (54.0, 1.0, 0.0)]), fault)), None);
    }
}

#[test]
fn forces_that_cannot_be_worked_out_hide_no_red_light() {
    let arc = crate::common::problem_case("monitoring-stiff-ground-crown");
    let inside_out = json!({"age_h": 700, "rise_m": -0.02, "span_m": 0.02});
    let changes = json!({"monitoring.segments.0.readings.12": inside_out, "monitoring.samples": 100, "monitoring.triggers": {"amber_mm": 10, "red_mm": 20}});
    let results = run(&changed(arc, changes));
    assert_eq!((&results["monitoring"]["light"], status(&results)), (&json!("red"), "fail"));
    assert_eq!(results["errors"][0]["code"], "not_finite");
}

#[cfg(feature = "cli")]
#[test]
fn the_command_lets_neither_a_future_date_nor_refused_input_hide_a_red_light() {
    let mistyped = target(&[(6.0, 0.0, 0.0), (30.0, 9.0, 0.0), (900_000.0, 9.5, 0.0)]);
    let case = changed(
        mistyped,
        json!({"monitoring.sprayed_at": "2020-01-01T08:00", "monitoring.triggers.red_mm_per_day": 6}),
    );
    let ask = |case: Value| {
        crate::command::intrados(&["run", "-", "--json"], &json!({"format": 1, "cases": [case]}).to_string())
    };
    let results: Value = serde_json::from_str(&ask(case.clone()).1).unwrap();
    assert!(results["cases"][0]["monitoring"]["light"] == "red" && has_warning(&results["cases"][0], "future_reading"));
    let (status, _, errors) = ask(changed(case, json!({"tunnel.radius_m": "x"})));
    assert!(status == 2 && errors.contains("is red"), "{errors}");
}

proptest! {
    #[test]
    fn the_quick_light_is_that_of_the_whole_calculation(
        steps in prop::collection::vec((0.05..30.0_f64, -3.0..6.0_f64, -2.0..2.0_f64), 2..5),
        spans_mm in prop::array::uniform3(0.0..14.0_f64),
    ) {
        let sums = steps.iter().scan((0.0, 0.0, 0.0), |sum, step| {
            *sum = (sum.0 + step.0, sum.1 + step.1, sum.2 + step.2);
            Some(*sum)
        });
        let case = with_line(target(&sums.collect::<Vec<_>>()), spans_mm.map(|mm| 9.0 - mm / 1e3));
        let case = changed(case, json!({"monitoring.triggers.red_mm_per_day": 12, "monitoring.triggers.amber_settlement_mm": 6}));
        prop_assert_eq!(json!(light(&case)), run(&case)["monitoring"]["light"].take());
    }
}

/// Elastic ground with a typed modulus of 2000 MPa, and a crown target that settles by `settlement_mm` of the distance.
fn designed(settlement_mm: impl Fn(f64) -> f64) -> Value {
    let reading = |distance_m: f64| json!({"age_h": 8.0 * distance_m, "face_distance_m": distance_m, "settlement_mm": settlement_mm(distance_m) - settlement_mm(1.0)});
    let targets = json!([{"x_m": 0, "y_m": 5, "readings": ([1.0, 2.0, 4.0, 8.0, 16.0, 40.0].map(reading))}]);
    json!({
        "tunnel": {"shape": "circle", "radius_m": 5},
        "ground": {"stress_mpa": 4, "k0": 1, "modulus_mpa": 2000, "poisson": 0.25, "strength": mohr_coulomb(20.0, 30.0)},
        "ccm": {"face_profile": "panet", "supports": [{"kind": "custom", "install_distance_m": 0, "stiffness_mpa_per_m": 0.01, "capacity_mpa": 1}]},
        "monitoring": {"rise_error_mm": 0.2, "back_analysis": "ground_modulus", "targets": targets},
    })
}

/// Kirsch's (1 + ν)·p₀·R/E, behind Panet's face.
fn kirsch_mm(modulus_mpa: f64, distance_m: f64) -> f64 {
    1.25 * 4.0 * 5000.0 / modulus_mpa * (1.0 - 0.75 * (0.75 / (0.75 + distance_m / 5.0)).powi(2))
}

#[test]
fn settlement_alone_gives_the_modulus_and_the_design_proposes_the_levels() {
    let mut case = designed(|distance_m| kirsch_mm(800.0, distance_m));
    let results = run(&case);
    assert_near(number(&results, "monitoring.back_analysis.values.0.value"), 800.0, 0.005);
    let expected_mm = 12.5 - kirsch_mm(2000.0, 1.0);
    assert_near(number(&results, "monitoring.targets.0.expected_final_mm"), expected_mm, 0.005);
    press(&mut case, "Take levels from the design");
    // That is 5.84 mm.
    assert_eq!(case["monitoring"]["triggers"], json!({"amber_settlement_mm": 6, "red_settlement_mm": 9}));
    assert_eq!(run(&case)["monitoring"]["light"], "red");
}

#[test]
fn the_back_analysis_goes_by_the_sequence_where_the_case_has_one() {
    // An unlined elastic mesh moves as 1/E, so readings of 2.5 times its own movement mean 2000/2.5 MPa.
    let meshed = |case: Value| changed(case, json!({"ccm": "-", "sequence": {}}));
    let predicted = run(&meshed(designed(|_| 0.0)))["monitoring"]["targets"][0].take();
    let mut case = meshed(designed(|_| 0.0));
    for index in 1..6 {
        let predicted_mm = number(&predicted, &format!("readings.{index}.predicted_mm"));
        case["monitoring"]["targets"][0]["readings"][index]["settlement_mm"] = (2.5 * predicted_mm).into();
    }
    assert!(number(&predicted, "expected_final_mm") > 3.0);
    assert_near(number(&run(&case), "monitoring.back_analysis.values.0.value"), 800.0, 0.005);
}
