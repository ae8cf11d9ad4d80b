//! The settlement trough and the damage of buildings.

use crate::common::{assert_near, changed, check, has_warning, number, problem_case, refusals, run, status};
use serde_json::{Value, json};

fn street(changes: Value) -> Value {
    changed(problem_case("settlement-buildings"), changes)
}

fn strain_percent(from_m: f64, to_m: f64) -> f64 {
    let building = json!([{"from_m": from_m, "to_m": to_m, "height_m": 10}]);
    number(&run(&street(json!({"settlement.buildings": building}))), "settlement.buildings.0.strain_percent")
}

#[test]
fn a_building_between_the_steepest_points_sags_as_a_deep_beam() {
    let results = run(&street(json!({})));
    let greatest_mm = number(&results, "settlement.greatest_mm");
    let ratio = greatest_mm * (1.0 - f64::exp(-0.5)) / 18_000.0;
    assert_near(strain_percent(-9.0, 9.0), 100.0 * ratio / (18.0 / 60.0 + 2.6 * 10.0 / (4.0 * 18.0)), 1e-9);
    assert_near(number(&results, "settlement.slope_percent"), 0.1 * f64::exp(-0.5) * greatest_mm / 9.0, 1e-12);
}

#[test]
fn a_building_is_cut_at_the_bends_and_both_sides_are_alike() {
    assert_near(strain_percent(-30.0, -5.0), strain_percent(5.0, 30.0), 1e-9);
    assert_eq!(strain_percent(9.0, 22.5), strain_percent(9.0, 500.0));
    assert_eq!(
        strain_percent(-100.0, 100.0),
        strain_percent(-9.0, 9.0).max(strain_percent(9.0, 22.5)).max(strain_percent(-22.5, -9.0))
    );
    assert_eq!(strain_percent(22.5, 40.0), 0.0);
}

#[test]
fn a_building_fails_above_its_category_and_the_trough_above_its_limit() {
    assert_eq!(status(&run(&street(json!({"settlement.limit_mm": 33.5})))), "pass");
    assert_eq!(status(&run(&street(json!({"settlement.limit_mm": 33.4})))), "fail");
    let strict = run(&street(json!({"settlement.buildings.1.limit_category": 1})));
    assert_eq!(check(&strict, "settlement.buildings.1.strain_percent")["status"], "fail");
    assert_eq!(status(&run(&problem_case("settlement-hyde-park"))), "none");
}

#[test]
fn in_clay_the_volume_loss_follows_the_face_and_a_collapse_gives_no_pass() {
    let clay = |cohesion_mpa: f64| {
        let changes = json!({"ground.strength.cohesion_mpa": cohesion_mpa, "settlement": {"trough_factor": 0.5, "limit_mm": 1e4}});
        run(&changed(problem_case("face-soft-clay"), changes))
    };
    let stiff = clay(0.15);
    let load_factor = number(&stiff, "face.stability_number") / number(&stiff, "face.critical_number");
    assert_near(number(&stiff, "settlement.volume_loss_percent"), 0.23 * f64::exp(4.4 * load_factor), 1e-12);
    assert_eq!(check(&clay(0.01), "settlement.greatest_mm")["status"], "out_of_range");
    assert!(has_warning(&clay(5.0), "low_load_factor"));
}

#[test]
fn impossible_input_is_refused_at_its_field() {
    let sand = changed(problem_case("face-drained"), json!({"settlement": {"trough_factor": 0.3}}));
    for (case, at) in [
        (sand, "settlement.volume_loss_percent"),
        (street(json!({"settlement.buildings.0.to_m": -6})), "settlement.buildings.0.to_m"),
        (street(json!({"settlement.buildings.0.height_m": 0})), "settlement.buildings.0.height_m"),
        (street(json!({"settlement.trough_factor": 0})), "settlement.trough_factor"),
        (street(json!({"ground.overburden.depth_m": 4})), "ground.overburden.depth_m"),
    ] {
        let paths: Vec<_> = refusals(&case).into_iter().map(|note| note.path).collect();
        assert_eq!(paths, [format!("cases.0.{at}")]);
    }
}
