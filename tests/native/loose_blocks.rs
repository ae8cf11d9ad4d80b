//! A loose block between bolts, against a worked calculation and its limiting cases.

use crate::common::{assert_near, changed, has_warning, number, project_of, refusals, ring, run};
use serde_json::{Value, json};

fn roof(changes: Value) -> Value {
    let block = json!({
        "bolt_spacing_m": 2, "plate_width_m": 0.2, "unit_weight_kn_per_m3": 27, "side_angle_deg": 45, "adhesion_mpa": 0.5,
        "shear_strength_mpa": 2, "flexural_strength_mpa": 3, "diagonal_tension_mpa": 0.99, "required_safety": 2,
    });
    json!({"lining": {"layers": [{"thickness_m": 0.1}]}, "loose_blocks": changed(block, changes)})
}

#[test]
fn the_four_modes_match_a_worked_calculation() {
    // A sixth of a 2 m cube weighs 36 kN, and the panel 9.6 kN. Its 11.4 kPa give 11.4·2·1.8²/8 = 9.234 kNm against
    // 5 kNm, and punch with 11.4·3.96 = 45.144 kN against 1.2 m · 0.1 m · 990 kPa.
    let results = run(&roof(json!({})));
    let expected = [
        ("block_weight_kn", 36.0),
        ("adhesion.safety", 120.0 / 45.6),
        ("direct_shear.safety", 1600.0 / 45.6),
        ("flexure.safety", 5.0 / 9.234),
        ("punching.safety", 118.8 / 45.144),
    ];
    for (key, value) in expected {
        assert_near(number(&results, &format!("loose_blocks.{key}")), value, 1e-12);
    }
    // On points, the panel is a simple span: W·s/8 = 5 kNm.
    assert_near(number(&run(&roof(json!({"plate_width_m": 0}))), "loose_blocks.flexure.capacity_kn"), 20.0, 1e-12);
}

#[test]
fn adhesion_counts_only_when_it_is_relied_on() {
    let verdict = |changes: Value| {
        let verdict = run(&roof(changes))["verdict"].take();
        json!([verdict["status"], verdict["governing"]])
    };
    assert_eq!(verdict(json!({})), json!(["fail", "loose_blocks.flexure.safety"]));
    assert_eq!(verdict(json!({"held_by": "adhesion"})), json!(["pass", "loose_blocks.adhesion.safety"]));
    assert_eq!(verdict(json!({"held_by": "adhesion", "adhesion_mpa": 0}))[0], "fail");
    assert_eq!(verdict(json!({"held_by": "adhesion", "shear_strength_mpa": 0.1}))[0], "fail");
    assert_eq!(refusals(&roof(json!({"plate_width_m": 2})))[0].path, "cases.0.loose_blocks.plate_width_m");
}

#[test]
fn loose_blocks_leave_the_list_of_what_is_not_checked() {
    let is_listed =
        |case: Value| crate::common::printed(&project_of(&case)).lines().last().unwrap().contains("loose blocks");
    assert!(is_listed(ring()) && !is_listed(roof(json!({}))));
}

#[test]
fn bolts_that_stand_wider_in_the_ground_reaction_are_warned_of() {
    let with_bolts = |axial_spacing_m: f64| {
        let bolts = json!({
            "kind": "pattern_bolts", "install_distance_m": 1, "ring_spacing_m": 1, "axial_spacing_m": axial_spacing_m,
            "capacity_kn": 200, "closure_percent": 0.2,
        });
        changed(ring(), json!({"loose_blocks": roof(json!({}))["loose_blocks"], "ccm.supports": [bolts]}))
    };
    assert!(has_warning(&run(&with_bolts(2.5)), "wider_bolts") && !has_warning(&run(&with_bolts(2.0)), "wider_bolts"));
}
