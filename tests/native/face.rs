//! The check of the face, against closed forms and the centrifuge.

use crate::common::{
    assert_near, changed, check, has_warning, number, press, problem_case, project_of, refusals, run, status, whole,
};
use crate::report::{words, written};
use intrados::report::document::Kind;
use serde_json::{Value, json};

fn clay(changes: Value) -> Value {
    changed(problem_case("face-soft-clay"), changes)
}

fn sand(changes: Value) -> Value {
    changed(problem_case("face-drained"), changes)
}

fn found(case: &Value, key: &str) -> f64 {
    number(&run(case), &format!("face.{key}"))
}

#[test]
fn the_critical_number_stays_below_the_collapses_of_kimura_and_mair() {
    for (diameters, measured) in [(0.0, 9.0), (0.5, 7.75), (1.0, 6.85), (2.0, 5.6), (3.0, 5.05)] {
        let case = clay(json!({"ground.overburden.depth_m": 3.5 * 6.5, "face.open_length_m": 6.5 * diameters}));
        let share = found(&case, "critical_number") / measured;
        assert!((0.835..0.965).contains(&share), "{diameters}: {share}");
    }
    assert_eq!(found(&clay(json!({"ground.overburden.depth_m": 500})), "critical_number"), 9.0);
}

#[test]
fn a_face_that_is_lined_to_its_end_has_the_closed_form() {
    let tan = 30f64.to_radians().tan();
    let case = sand(json!({"face.open_length_m": 0, "face.support_pressure_mpa": 0.01}));
    assert_near(found(&case, "safety"), 0.45 * tan + 9.0 * (0.02 + 0.01 * tan) / 0.15, 1e-12);
}

#[test]
fn the_longest_open_length_and_the_needed_pressure_give_the_required_factor() {
    let surcharged = json!({"ground.overburden.depth_m": 12, "ground.stress_mpa": 0.243});
    for case in [clay(json!({"ground.strength.cohesion_mpa": 0.1})), sand(json!({})), sand(surcharged)] {
        let required = number(&case, "face.required_safety");
        let longest = json!({"face.open_length_m": found(&case, "longest_open_m")});
        assert_near(found(&changed(case.clone(), longest), "safety"), required, 1e-9);
        let strict = changed(case, json!({"face.required_safety": 2}));
        let needed = json!({"face.support_pressure_mpa": found(&strict, "required_pressure_mpa")});
        assert_near(found(&changed(strict, needed), "safety"), 2.0, 1e-9);
    }
    assert_eq!(found(&clay(json!({})), "longest_open_m"), 0.0);
    assert!(run(&clay(json!({"ground.strength.cohesion_mpa": 0.3})))["face"]["longest_open_m"].is_null());
    assert_eq!(found(&sand(json!({"ground.strength.cohesion_mpa": 0.3})), "longest_open_m"), 3.75);
}

#[test]
fn bolts_press_on_the_face_with_their_capacity_and_never_blow_it_out() {
    let bolts = |count: u32| json!({"count": count, "capacity_kn": 200});
    let area_m2 = std::f64::consts::PI * 3.25 * 3.25;
    let own = clay(json!({"face.bolts": bolts(30), "face.support_pressure_mpa": 0.05}));
    assert_near(found(&own, "pressure_mpa"), 0.05 + 6.0 / area_m2, 1e-12);
    let of_ring = json!({"ccm.face_bolts": bolts(30), "ground.modulus_mpa": 90, "ground.poisson": 0.45});
    assert_near(found(&clay(of_ring), "pressure_mpa"), 6.0 / area_m2, 1e-12);

    let balanced = run(&clay(json!({"face.bolts": bolts(500)})));
    assert_eq!((status(&balanced), number(check(&balanced, "face.stability_number"), "value")), ("pass", 0.0));
    assert_eq!(status(&run(&clay(json!({"face.support_pressure_mpa": 0.93})))), "fail");
    assert_eq!(status(&run(&sand(json!({"face.support_pressure_mpa": 0.6})))), "out_of_range");
}

#[test]
fn the_residual_strength_counts_and_rock_is_fitted_at_low_stress() {
    let brittle = clay(json!({"ground.strength.cohesion_mpa": 0.3, "ground.strength.residual_cohesion_mpa": 0.05}));
    assert_eq!(found(&brittle, "safety"), found(&clay(json!({})), "safety"));
    // Eqs. 12 and 13 of Hoek et al. 2002 for GSI 25, with σ3max = 0.02·7.5/4 MPa, worked apart from this program.
    for criterion in ["gsi", "gsi_mohr_coulomb"] {
        let rock = json!({"criterion": criterion, "gsi": 40, "residual_gsi": 25, "intact_strength_mpa": 10, "mi": 10});
        let case = sand(json!({"ground.strength": rock, "ground.overburden.depth_m": 300}));
        assert_near(found(&case, "strength.cohesion_mpa"), 0.021947, 1e-4);
        assert_near(found(&case, "strength.friction_deg"), 54.665, 1e-4);
    }
}

#[test]
fn neither_formula_passes_outside_its_range() {
    let strong = |changes: Value| changed(sand(json!({"ground.strength.cohesion_mpa": 0.3})), changes);
    let pressed = |cohesion_mpa: f64| {
        clay(json!({"ground.strength.cohesion_mpa": cohesion_mpa, "face.support_pressure_mpa": 0.45}))
    };
    let rows = [
        (strong(json!({"face.open_length_m": 3.75})), "pass"),
        (strong(json!({"face.open_length_m": 3.8})), "out_of_range"),
        (strong(json!({"face.open_length_m": 40})), "out_of_range"),
        (sand(json!({"face.open_length_m": 40})), "fail"),
        (strong(json!({"ground.overburden.depth_m": 7.4})), "out_of_range"),
        (sand(json!({"ground.strength.cohesion_mpa": 0})), "fail"),
        (sand(json!({"ground.strength.cohesion_mpa": 0.01, "face.required_safety": 0.5})), "fail"),
        (
            clay(json!({"ground.strength": {"criterion": "mohr_coulomb", "cohesion_mpa": 0, "friction_deg": 15}})),
            "fail",
        ),
        (pressed(0.02), "pass"),
        (pressed(0.015), "out_of_range"),
    ];
    for (case, expected) in rows {
        assert_eq!(status(&run(&case)), expected, "{case}");
    }
    assert!(has_warning(&run(&pressed(0.02)), "local_failure") && has_warning(&run(&sand(json!({}))), "seepage"));
    assert!(run(&strong(json!({"face.open_length_m": 40})))["face"]["safety"].is_null());
}

#[test]
fn the_open_length_follows_the_design_and_a_shorter_one_cannot_hide_it() {
    let deep = json!({"ground.overburden": {"depth_m": 130, "unit_weight_kn_per_m3": 25}, "face": {}});
    let case = changed(whole(), deep);
    assert_near(found(&case, "open_length_m"), 1.2 + 0.6, 1e-12);
    assert_eq!(status(&run(&case)), "pass");

    let mut hidden = sand(json!({"face.open_length_m": 0.5, "advance.round_length_m": 3}));
    assert_eq!(status(&run(&hidden)), "out_of_range");
    press(&mut hidden, "Check that length");
    assert_eq!(status(&run(&hidden)), "fail");
}

#[test]
fn what_the_face_lacks_is_refused_at_its_field() {
    let rows = [
        (json!({"ground.overburden": "-", "ground.stress_mpa": 0.5}), "ground.overburden.depth_m"),
        (json!({"ground.overburden.depth_m": 3.25}), "ground.overburden.depth_m"),
        (json!({"face.open_length_m": "-"}), "face.open_length_m"),
        (json!({"face.bolts": {"count": 10}}), "face.bolts.capacity_kn"),
    ];
    for (changes, at) in rows {
        assert_eq!(refusals(&clay(changes))[0].path, format!("cases.0.{at}"));
    }
}

#[test]
fn the_face_is_in_the_report_and_on_the_card() {
    let project = project_of(&clay(json!({"face.bolts": {"count": 40, "capacity_kn": 200}})));
    let [report, card] = [Kind::Report, Kind::SiteCard].map(|kind| words(&written(&project, kind)));
    for line in ["Safety factor of the face over the open length", "Critical number", "Bolts needed|35", "Davis"] {
        assert!(report.contains(line), "{line} in {report}");
    }
    assert!(card.contains("Face|Open length at most 1.5 m; 40 bolts of 200 kN"), "{card}");
    assert!(!card.contains("the face and the unsupported span"));
}

#[test]
fn the_pressure_and_the_length_that_are_shown_pass_when_they_are_typed() {
    for step in 0..10 {
        let changes =
            json!({"face.open_length_m": 3.3, "ground.strength.cohesion_mpa": 0.018 + 0.0002 * f64::from(step)});
        let case = sand(changes);
        let report = words(&written(&project_of(&case), Kind::Report));
        for (before, key) in
            [("needs a pressure of ", "face.support_pressure_mpa"), ("or at most ", "face.open_length_m")]
        {
            let shown: f64 = report.split_once(before).unwrap().1.split_whitespace().next().unwrap().parse().unwrap();
            assert_eq!(status(&run(&changed(case.clone(), json!({key: shown})))), "pass", "{key} {shown}");
        }
    }
}
