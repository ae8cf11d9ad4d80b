//! Results against textbook formulas, worked out here from the input.

use crate::common::{assert_near, changed, mohr_coulomb, number, only, plain_section, run};
use serde_json::{Value, json};
use std::f64::consts::PI;

fn beam_model(tunnel: Value, hrm: Value) -> Value {
    let layer = json!({"thickness_m": 0.05, "modulus_mpa": 20000, "poisson": 0.2});
    json!({"tunnel": tunnel, "lining": {"layers": [layer]}, "hrm": hrm})
}

#[test]
fn elastic_ground_moves_as_kirsch_says() {
    let results = run(&only("ccm", json!({"ground.strength": mohr_coulomb(15.0, 40.0)})));
    assert_near(number(&results, "ccm.unsupported.displacement_mm"), 1000.0 * 5.25 * 1.3 * 3.25 / 1361.0, 1e-12);
    assert_eq!(number(&results, "ccm.unsupported.plastic_radius_m"), 5.25);
}

#[test]
fn undrained_clay_yields_as_tresca_says() {
    let results = run(&only("ccm", json!({"ground.strength": mohr_coulomb(1.0, 0.0), "ground.poisson": 0.5})));
    let plastic_radius_m = 5.25 * f64::exp((3.25 - 1.0) / 2.0);
    assert_near(number(&results, "ccm.critical_pressure_mpa"), 2.25, 1e-12);
    assert_near(number(&results, "ccm.unsupported.plastic_radius_m"), plastic_radius_m, 1e-9);
    let displacement_m = 1.5 * 1.0 / 1361.0 * plastic_radius_m.powi(2) / 5.25;
    assert_near(number(&results, "ccm.unsupported.displacement_mm"), 1000.0 * displacement_m, 1e-9);
}

#[test]
fn the_greater_in_situ_stress_acts_all_round() {
    let by_ratio = run(&only("ccm", json!({"ground.stress_mpa": 2, "ground.k0": 1.5})));
    let by_stress = run(&only("ccm", json!({"ground.stress_mpa": 3, "ground.k0": 1})));
    assert_eq!(by_ratio["ccm"], by_stress["ccm"]);
}

#[test]
fn a_ring_under_even_pressure_floats_free_in_pure_compression() {
    let hrm = json!({
        "vertical_load_mpa": 0.02, "horizontal_load_mpa": 0.02, "floor_load_mpa": 0.02, "horizontal_load_limit_deg": 90,
        "springs": {"stiffness_mpa_per_m": 100, "limit_mpa": 1},
    });
    let results = run(&beam_model(json!({"shape": "circle", "radius_m": 4}), hrm));
    for end in ["min", "max"] {
        assert_near(number(&results, &format!("hrm.{end}.axial_kn_per_m")), 0.02 * 4.0 * 1000.0, 1e-3);
        assert!(number(&results, &format!("hrm.{end}.moment_knm_per_m")).abs() < 0.01);
    }
    let closure_mm = number(&results, "hrm.crown.displacement_mm") + number(&results, "hrm.foot.displacement_mm");
    assert_near(closure_mm, 2.0 * 1000.0 * 0.02 * 16.0 * (1.0 - 0.04) / (20000.0 * 0.05), 1e-2);
}

#[test]
fn a_hinged_semicircle_without_ground_has_the_textbook_thrust_on_any_mesh() {
    for elements in [200, 5000] {
        let hrm = json!({
            "vertical_load_mpa": 0.001, "horizontal_load_mpa": 0, "foot": "hinged", "elements": elements,
            "springs": {"stiffness_mpa_per_m": 1e-6, "limit_mpa": null},
        });
        let results = run(&beam_model(json!({"shape": "arch", "radius_m": 5, "half_angle_deg": 90}), hrm));
        let thrust_kn_per_m = 4.0 * 5.0 / (3.0 * PI);
        assert_near(number(&results, "hrm.crown.axial_kn_per_m"), thrust_kn_per_m, 2e-3);
        assert_near(number(&results, "hrm.crown.moment_knm_per_m"), 25.0 / 2.0 - 5.0 * thrust_kn_per_m, 2e-3);
    }
}

#[test]
fn a_plain_section_resists_what_the_stress_block_gives() {
    // The parabola-rectangle fills 17/21 of its block, with its centroid at 99/238 of the depth.
    let depth_m = 1000.0 / (17.0 / 21.0 * 20_000.0);
    let capacity_knm_per_m = 1000.0 * (0.1 - 99.0 / 238.0 * depth_m);
    let results = run(&plain_section(1000.0, capacity_knm_per_m));
    assert_near(number(&results, "section.stages.0.utilisation"), 1.0, 1e-6);
    assert_near(number(&results, "section.stages.0.moment_capacity_knm_per_m.0.1"), capacity_knm_per_m, 1e-3);
    assert_near(number(&results, "section.stages.0.axial_range_kn_per_m.1"), 0.2 * 20_000.0, 1e-6);
}

#[test]
fn two_unstrained_layers_bend_like_one() {
    let half = json!({"thickness_m": 0.1, "fck_mpa": 30});
    let split =
        changed(plain_section(800.0, 40.0), json!({"lining.layers": [half, half], "section.stages.0.layers": 2}));
    let at = "section.stages.0.utilisation";
    assert_near(number(&run(&split), at), number(&run(&plain_section(800.0, 40.0)), at), 1e-6);
}

#[test]
fn unloading_plain_concrete_undoes_its_strain() {
    let relief = json!({"layers": 1, "axial_kn_per_m": -500, "moment_knm_per_m": -10});
    let results = run(&changed(plain_section(500.0, 10.0), json!({"section.stages.1": relief})));
    for face in ["outer", "inner"] {
        let added = |stage: usize| number(&results, &format!("section.stages.{stage}.{face}_strain_permille"));
        assert_near(added(1), -added(0), 1e-9);
    }
}

#[test]
fn the_forces_on_the_half_lining_balance() {
    let loads = json!({"vertical_load_mpa": 0.06, "horizontal_load_mpa": 0.03, "horizontal_load_limit_deg": 90, "foot": "hinged"});
    let arch = json!({"shape": "arch", "radius_m": 5, "half_angle_deg": 90});
    for (tunnel, height_m) in [(json!({"shape": "circle", "radius_m": 5}), 10.0), (arch, 5.0)] {
        let results = run(&crate::common::only("hrm", json!({"tunnel": tunnel, "hrm": loads})));
        let force = |name: &str, way: &str| number(&results, &format!("hrm.balance.{name}.{way}_kn_per_m"));
        assert_near(force("loads", "upward"), -60.0 * 5.0, 1e-9);
        assert_near(force("loads", "inward"), 30.0 * height_m, 1e-9);
        assert_near(force("crown", "inward"), -number(&results, "hrm.crown.axial_kn_per_m"), 2e-3);
        for way in ["inward", "upward"] {
            let sum: f64 = ["loads", "springs", "crown", "foot"].iter().map(|name| force(name, way)).sum();
            assert!(sum.abs() < 1e-3 && force("springs", way).abs() > 1.0, "{sum} {way}");
        }
    }
}
