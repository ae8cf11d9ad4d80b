//! Edge inputs: each is refused at its field, or gives a result that says what it is.

use crate::common::{changed, check, has_warning, mohr_coulomb, number, only, plain_section, refusals, ring, run};
use intrados::Project;
use serde_json::{Value, json};

#[track_caller]
fn assert_refused(case: &Value, at: &str) {
    let notes = refusals(case);
    assert!(notes.iter().any(|note| note.path == format!("cases.0.{at}")), "{at} is not among {notes:?}");
}

#[test]
fn sizes_and_rates_must_be_positive_numbers() {
    let paths = [
        "tunnel.radius_m",
        "ground.stress_mpa",
        "ground.modulus_mpa",
        "lining.layers.0.thickness_m",
        "lining.layers.0.modulus_mpa",
        "lining.layers.0.hardening.modulus_rate_per_h",
        "lining.layers.0.hardening.strength_rate_per_h",
        "advance.rate_m_per_day",
        "advance.round_length_m",
    ];
    for at in paths {
        for value in
            [json!(0), json!(-1), json!("NaN"), json!("inf"), json!(null), json!([1]), json!(1e300), json!("-")]
        {
            let notes = refusals(&changed(ring(), json!({at: value})));
            assert_eq!(notes.iter().map(|note| &*note.path).collect::<Vec<_>>(), [format!("cases.0.{at}")], "{value}");
        }
    }
}

#[test]
fn impossible_values_are_refused_at_their_field() {
    let rows = [
        ("lining.layers.0.thickness_m", json!(2.7)),
        ("ccm.install_distance_m", json!(-0.1)),
        ("ground.strength.residual_gsi", json!(36)),
        ("ground.poisson", json!(0.51)),
        ("ccm.long_term.modulus_mpa", json!(2000)),
        ("lining.layers.0.bars.1.depth_m", json!(0.26)),
        ("lining.layers.0.fck_mpa", json!(55)),
        ("section.stages.1.layers", json!(3)),
        ("hrm.elements", json!(5001)),
        ("hrm.elements", json!(200.5)),
        ("tunnel.shape", json!("oval")),
        ("ground.strength.residual_gsl", json!(30)),
        ("ground.strength.cohesion_mpa", json!(1)),
    ];
    for (at, value) in rows {
        assert_refused(&changed(ring(), json!({at: value})), at);
    }
}

#[test]
fn residual_strength_is_above_nothing_and_not_above_peak() {
    let hoek_brown = json!({"criterion": "hoek_brown", "intact_strength_mpa": 30, "m": 1, "s": 0.001});
    let rows = [
        (mohr_coulomb(0.5, 30.0), "residual_cohesion_mpa", 0.6),
        (mohr_coulomb(0.5, 30.0), "residual_friction_deg", 31.0),
        (mohr_coulomb(0.5, 0.0), "residual_cohesion_mpa", 0.0),
        (hoek_brown.clone(), "residual_m", 0.0),
        (hoek_brown.clone(), "residual_m", 1.1),
        (hoek_brown, "residual_s", 0.002),
    ];
    for (strength, key, value) in rows {
        let at = format!("ground.strength.{key}");
        assert_refused(&only("ccm", json!({"ground.strength": strength, &at: value})), &at);
    }
}

#[test]
fn long_term_ground_may_not_be_stronger() {
    let case = only(
        "ccm",
        json!({"ground.strength": mohr_coulomb(0.5, 30.0), "ccm.long_term.strength": mohr_coulomb(1.0, 35.0)}),
    );
    assert!(refusals(&case)[0].path.starts_with("cases.0.ccm.long_term"));
}

#[test]
fn ground_without_residual_cohesion_stands_only_with_support() {
    let changes = json!({"ground.strength": mohr_coulomb(0.5, 35.0), "ground.strength.residual_cohesion_mpa": 0});
    let results = run(&only("ccm", changes));
    assert!(results["ccm"]["unsupported"].is_null());
    assert!(number(&results, "ccm.equilibrium.pressure_mpa") > 0.0);
}

#[test]
fn unusual_values_are_warned_of() {
    assert!(has_warning(&run(&only("ccm", json!({"lining.layers.0.thickness_m": 1.1}))), "thick_lining"));
    assert!(has_warning(&run(&only("ccm", json!({"ground.stress_mpa": 0.3}))), "shallow"));
    let in_gpa = run(&only("ccm", json!({"lining.layers.0.modulus_mpa": 15})));
    assert!(in_gpa["warnings"][0]["message"].as_str().unwrap().contains("GPa"));
    assert!(!has_warning(&run(&ring()), "unusual"));
}

#[test]
fn a_lining_placed_after_all_movement_is_unloaded() {
    let results = run(&only("ccm", json!({"ccm.face_profile": "chern", "ccm.install_distance_m": 100_000})));
    assert!(has_warning(&results, "unloaded"));
    assert!(results["ccm"]["safety"]["minimum"].is_null());
}

#[test]
fn millions_of_rounds_give_the_result_of_a_steady_advance() {
    let safety = |round_length_m: f64| {
        let changes = json!({"advance.round_length_m": round_length_m, "advance.dead_time_h": 0});
        number(&run(&only("ccm", changes)), "ccm.safety.final")
    };
    crate::common::assert_near(safety(1e-8), safety(0.05), 5e-3);
    let slow = json!({"lining.layers.0.hardening": {"modulus_rate_per_h": 1e-9, "strength_rate_per_h": 1e-9}});
    assert!(number(&run(&only("ccm", slow)), "ccm.equilibrium.displacement_mm") > 0.0);
}

#[test]
fn springs_need_cohesion_or_confinement() {
    let sand = only("hrm", json!({"ground.strength": mohr_coulomb(0.0, 35.0)}));
    assert_refused(&sand, "hrm.confinement_mpa");
    assert!(run(&changed(sand, json!({"hrm.confinement_mpa": 0.2})))["hrm"].is_object());
}

#[test]
fn the_circles_of_an_invert_must_meet() {
    let arch = |invert_radius_m: f64, centre_distance_m: f64| {
        let tunnel = json!({
            "shape": "arch_invert", "radius_m": 5,
            "invert_radius_m": invert_radius_m, "centre_distance_m": centre_distance_m,
        });
        only("hrm", json!({"tunnel": tunnel}))
    };
    assert_refused(&arch(5.0, 2.0), "tunnel.invert_radius_m");
    assert_refused(&arch(8.0, 3.0), "tunnel.centre_distance_m");
    assert_refused(&arch(8.0, 13.0), "tunnel.centre_distance_m");
    assert!(has_warning(&run(&arch(8.0, 6.3)), "high_invert") && !has_warning(&run(&arch(8.0, 6.2)), "high_invert"));
    let walls = json!({"shape": "arch_walls_invert", "radius_m": 5, "wall_height_m": 2, "invert_radius_m": 4.9});
    assert_refused(&only("hrm", json!({"tunnel": walls})), "tunnel.invert_radius_m");
}

#[test]
fn round_off_forces_are_no_load() {
    for (axial_kn_per_m, moment_knm_per_m) in [(0.0, 0.0), (-1e-13, 1e-13)] {
        let results = run(&plain_section(axial_kn_per_m, moment_knm_per_m));
        for key in ["utilisation", "outer_strain_permille", "inner_strain_permille"] {
            assert_eq!(number(&results, &format!("section.stages.0.{key}")), 0.0);
        }
        assert_eq!(results["verdict"]["status"], "pass");
    }
}

#[test]
fn on_the_outline_verdict_and_utilisation_agree() {
    for axial_kn_per_m in [3999.999, 4000.0, 4000.001] {
        let results = run(&plain_section(axial_kn_per_m, 0.0));
        let is_inside = number(&results, "section.stages.0.utilisation") <= 1.0;
        assert_eq!(results["section"]["stages"][0]["verdict"] == "inside", is_inside);
        assert_eq!(check(&results, "section.stages.0.utilisation")["status"] == "pass", is_inside);
    }
}

#[test]
fn prestrain_past_a_limit_is_refused() {
    let prestrain = json!({"lining.layers.0.prestrain": {"outer_permille": 0, "inner_permille": -26}});
    assert_refused(&changed(plain_section(100.0, 0.0), prestrain), "lining.layers.0.prestrain");
}

#[test]
fn size_limits_are_named() {
    let refusal = |text: String| Project::from_json(text).and_then(|project| project.run()).unwrap_err().to_string();
    assert!(refusal(" ".repeat(20_000_001)).contains("20 MB"));
    assert!(refusal("[".repeat(100_000)).contains("limit of 32"));
    assert!(refusal(json!({"format": 1, "cases": vec![json!({}); 1001]}).to_string()).contains("limit of 1000"));
    let case = ring();
    for (at, count) in [("lining.layers", 10), ("section.stages", 100)] {
        let item = intrados::format::path::get(&case, &format!("{at}.0")).unwrap();
        let notes = refusals(&changed(ring(), json!({at: vec![item; count + 1]})));
        assert!(notes[0].message.contains(&format!("limit of {count}")), "{notes:?}");
    }
}

#[test]
fn a_ring_that_touches_only_with_its_walls_has_a_solution() {
    for elements in 198..=204 {
        let case = json!({
            "tunnel": {"shape": "arch_walls_invert", "radius_m": 2.5, "wall_height_m": 2, "invert_radius_m": 3.75},
            "lining": {"layers": [{"thickness_m": 0.3, "modulus_mpa": 12000, "poisson": 0.2}]},
            "hrm": {"vertical_load_mpa": 0.1, "horizontal_load_mpa": 0.1, "floor_load_mpa": 0.1, "elements": elements},
        });
        let results = run(&changed(case, json!({"hrm.springs": {"stiffness_mpa_per_m": 3000, "limit_mpa": null}})));
        // From a separate Python frame solver.
        crate::common::assert_near(number(&results, "hrm.crown.axial_kn_per_m"), 271.4, 5e-3);
    }
}

#[test]
fn the_default_mesh_resolves_a_sharp_corner_in_stiff_ground() {
    let corner_moment = |elements: usize| {
        let case = json!({
            "tunnel": {"shape": "arch_walls_invert", "radius_m": 7, "wall_height_m": 2, "invert_radius_m": 21},
            "ground": {"modulus_mpa": 8350, "strength": mohr_coulomb(0.66, 44.0)},
            "lining": {"layers": [{"thickness_m": 0.15, "modulus_mpa": 12000, "poisson": 0.2}]},
            "hrm": {"vertical_load_mpa": 0.1, "horizontal_load_mpa": 0.03, "elements": elements},
        });
        number(&run(&case), "hrm.min.moment_knm_per_m")
    };
    crate::common::assert_near(corner_moment(200), corner_moment(5000), 5e-3);
}
