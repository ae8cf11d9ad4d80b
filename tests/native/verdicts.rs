//! The rules of the verdict. In most, an unsafe lining would pass without the rule.

use crate::common::{
    changed, check, has_warning, mohr_coulomb, number, only, plain_section, press, project_of, ring, run, status,
};
use intrados::case::examples::EXAMPLES;
use serde_json::{Value, json};

#[test]
fn the_highest_utilisation_governs() {
    let results = run(&ring());
    let utilisation = |check: &Value| check["utilisation"].as_f64().unwrap();
    let highest = results["verdict"]["checks"].as_array().unwrap().iter().map(utilisation).fold(0.0, f64::max);
    assert_eq!(utilisation(check(&results, results["verdict"]["governing"].as_str().unwrap())), highest);
    assert_eq!(status(&results), "pass");
}

#[test]
fn the_required_factor_decides() {
    let lowest = number(&run(&only("ccm", json!({"lining.steel_sets": "-"}))), "ccm.safety.minimum");
    for (share, expected) in [(0.999, "pass"), (1.001, "fail")] {
        let case = only("ccm", json!({"lining.steel_sets": "-", "ccm.required_safety": share * lowest}));
        assert_eq!(status(&run(&case)), expected);
    }
}

#[test]
fn a_yielded_support_fails_though_its_factor_is_one() {
    let support = json!({"kind": "custom", "install_distance_m": 1, "stiffness_mpa_per_m": 500, "capacity_mpa": 0.05});
    let results = run(&only("ccm", json!({"ccm.supports": [support], "ccm.required_safety": 1})));
    assert_eq!(number(&results, "ccm.supports.0.safety"), 1.0);
    assert_eq!(check(&results, "ccm.supports.0.safety")["status"], "fail");
}

#[test]
fn long_term_ground_can_fail_a_lining_that_holds_today() {
    let changes = json!({"ccm.long_term": {"modulus_mpa": 100, "strength": mohr_coulomb(0.02, 15.0)}});
    let results = run(&only("ccm", changes));
    assert_eq!(check(&results, "ccm.safety.minimum")["status"], "pass");
    assert_eq!(check(&results, "ccm.long_term.safety")["status"], "fail");
}

#[test]
fn large_movement_never_passes() {
    let results = run(&only("ccm", json!({"ground.modulus_mpa": 31, "ccm.install_distance_m": 40})));
    assert!(number(&results, "ccm.equilibrium.displacement_mm") > 525.0);
    assert!(check(&results, "ccm.safety.minimum")["utilisation"].as_f64().unwrap() < 1.0);
    assert_eq!(status(&results), "out_of_range");

    let soft = json!({
        "hrm.springs": {"stiffness_mpa_per_m": 0.05, "limit_mpa": null},
        "hrm.allowable_steel_mpa": 5000, "lining.steel_sets.yield_mpa": 5000, "hrm.allowable_shotcrete_mpa": 38,
    });
    assert_eq!(status(&run(&only("hrm", soft))), "out_of_range");
}

#[test]
fn another_shape_passes_only_on_its_true_outline() {
    let tunnel = json!({"shape": "arch_invert", "radius_m": 5.5, "invert_radius_m": 6.5, "centre_distance_m": 2});
    let mut case = changed(ring(), json!({"tunnel": tunnel, "section": "-"}));
    assert_eq!(status(&run(&case)), "out_of_range");
    assert_eq!(status(&run(&changed(case.clone(), json!({"ccm.required_safety": 10})))), "fail");

    press(&mut case, "Ground-curve pressure");
    assert_eq!(check(&run(&case), "ccm.safety.minimum")["status"], "out_of_range");
    let strong = changed(
        case,
        json!({"hrm.allowable_steel_mpa": 5000, "lining.steel_sets.yield_mpa": 5000, "hrm.allowable_shotcrete_mpa": 38}),
    );
    assert_eq!(status(&run(&strong)), "pass");
}

#[test]
fn tension_without_sets_is_checked_or_warned_of() {
    let plain = only("hrm", json!({"lining.steel_sets": "-", "hrm.horizontal_load_mpa": 0, "ground.modulus_mpa": 100}));
    assert!(has_warning(&run(&plain), "tension"));
    let results = run(&changed(plain, json!({"lining.layers.0.tensile_strength_mpa": 0.1})));
    assert_eq!(check(&results, "hrm.tension_mpa")["status"], "fail");
}

#[test]
fn net_tension_beside_sets_fails() {
    let changes = json!({
        "tunnel": {"shape": "arch", "radius_m": 5, "half_angle_deg": 60},
        "hrm": {"vertical_load_mpa": 0, "horizontal_load_mpa": 0.002, "horizontal_load_limit_deg": 90},
        "hrm.foot": "hinged", "hrm.springs": {"stiffness_mpa_per_m": 0.001, "limit_mpa": null},
    });
    let results = run(&only("hrm", changes));
    assert!(number(&results, "hrm.min.axial_kn_per_m") < 0.0);
    assert_eq!(check(&results, "hrm.shotcrete_stress_mpa")["status"], "fail");
}

#[test]
fn a_ring_that_sinks_has_no_solution_and_the_rest_is_kept() {
    let case = changed(ring(), json!({"hrm.springs.limit_mpa": 0.05}));
    let results = run(&case);
    assert!(results["hrm"].is_null() && results["ccm"].is_object());
    assert_eq!(results["errors"][0]["code"], "no_equilibrium");
    assert_eq!(status(&results), "fail");
}

#[test]
fn a_section_inside_its_envelope_can_still_fail() {
    let reinforced = |stage: Value| run(&only("section", json!({"lining.layers.1": "-", "section.stages": [stage]})));
    let rows = [
        (reinforced(json!({"layers": 1, "axial_kn_per_m": 5000, "moment_knm_per_m": 0})), "eccentricity_utilisation"),
        (
            reinforced(json!({"layers": 1, "axial_kn_per_m": 500, "moment_knm_per_m": 10, "shear_kn_per_m": 400})),
            "shear_resistance_kn_per_m",
        ),
        (run(&plain_section(2800.0, 0.0)), "plain.axial_resistance_kn_per_m"),
        (
            run(&only(
                "section",
                json!({"section.stages.1.shear_kn_per_m": 150, "section.interface.surface": "very_smooth"}),
            )),
            "interface.stress_mpa",
        ),
    ];
    for (results, key) in rows {
        let last = results["section"]["stages"].as_array().unwrap().len() - 1;
        assert_eq!(results["section"]["stages"][last]["verdict"], "inside", "{key}");
        assert_eq!(check(&results, &format!("section.stages.{last}.{key}"))["status"], "fail", "{key}");
    }
}

#[test]
fn stages_after_one_outside_are_null() {
    let results = run(&only("section", json!({"section.stages.0.axial_kn_per_m": 9000})));
    assert_eq!(results["section"]["stages"][0]["verdict"], "outside");
    assert!(results["section"]["stages"][0]["outer_strain_permille"].is_null());
    assert!(results["section"]["stages"][1].is_null());
}

#[test]
fn a_case_with_nothing_to_check_is_no_pass() {
    assert!(!project_of(&json!({"name": "Empty"})).run().unwrap().passes());
    assert!(!project_of(&only("ccm", json!({"lining": "-"}))).run().unwrap().passes());
}

#[test]
fn every_example_has_a_solution_and_the_first_passes() {
    for example in &EXAMPLES {
        assert_eq!(example.project().unwrap().run().unwrap().errors(), [], "{}", example.name);
    }
    assert!(EXAMPLES[0].project().unwrap().run().unwrap().passes());
}

#[test]
fn token_reinforcement_does_not_pass_a_section_that_fails_plain() {
    let plain = changed(plain_section(2200.0, 88.0), json!({"lining.rebar.fyk_mpa": 500}));
    let with = |changes: Value| status(&run(&changed(plain.clone(), changes))).to_string();
    assert_eq!(with(json!({})), "fail");
    assert_eq!(with(json!({"lining.layers.0.fibre_tension_mpa": 0.001})), "fail");
    assert_eq!(with(json!({"lining.layers.0.bars.0": {"depth_m": 0.15, "area_cm2_per_m": 0.01}})), "out_of_range");
    assert_eq!(with(json!({"lining.layers.0.bars.0": {"depth_m": 0.15, "area_cm2_per_m": 4}})), "pass");
}

#[test]
fn required_steel_also_carries_the_earlier_stages_of_its_layer() {
    let with_area = |area: f64| {
        let bars = [0.05, 0.15].map(|depth_m| json!({"depth_m": depth_m, "area_cm2_per_m": area}));
        let relief = json!({"layers": 1, "axial_kn_per_m": 0, "moment_knm_per_m": -40, "size_bars": true});
        let changes = json!({"lining.layers.0.bars": bars, "lining.rebar.fyk_mpa": 500, "section.stages.1": relief});
        run(&changed(plain_section(0.0, 55.0), changes))
    };
    let required = number(&with_area(10.0), "section.stages.1.required_area_cm2_per_m.0");
    crate::common::assert_near(number(&with_area(required), "section.stages.0.utilisation"), 1.0, 1e-4);
}

#[test]
fn a_joint_without_shear_is_still_said_to_be_unchecked() {
    assert!(has_warning(&run(&only("section", json!({"section.interface.surface": "rough"}))), "joint_unchecked"));
}
