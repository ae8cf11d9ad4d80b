//! Caps, signs and branches that no verification problem reaches, each against its formula worked out here.

use crate::common::{assert_near, changed, mohr_coulomb, number, only, plain_section, refusals, run};
use intrados::mechanics::hrm::{BeamSection, Composite};
use intrados::mechanics::lining::SteelSets;
use intrados::mechanics::section::Concrete;
use serde_json::{Value, json};
use std::f64::consts::PI;

#[test]
fn frozen_strain_and_large_strain_follow_the_flow_rule() {
    // A dilatancy of 30° gives K = 3.
    let case = only("ccm", json!({"ground.strength.elastic_strain": "frozen", "ground.dilatancy_deg": 30}));
    let results = run(&case);
    let hoop_strain = 1.3 * (3.25 - number(&results, "ccm.critical_pressure_mpa")) / 1361.0;
    let mut radius_m = number(&results, "ccm.unsupported.plastic_radius_m");
    let (step_m, mut moved_m) = ((radius_m - 5.25) / 1e5, hoop_strain * radius_m);
    // du/dr + K·u/r = (K − 1)·ε, inwards from the edge of the plastic zone.
    for _ in 0..100_000 {
        moved_m -= step_m * (2.0 * hoop_strain - 3.0 * moved_m / radius_m);
        radius_m -= step_m;
    }
    assert_near(number(&results, "ccm.unsupported.displacement_mm"), 1000.0 * moved_m, 1e-4);

    let large = run(&changed(case, json!({"ccm.large_strain": true})));
    let left_m = 5.25 - number(&large, "ccm.unsupported.displacement_mm") / 1000.0;
    assert_near((5.25 / left_m).powi(4) - 1.0, 4.0 * moved_m / 5.25, 1e-4);
    let placed_m = 5.25 - number(&large, "ccm.install_displacement_mm") / 1000.0;
    assert_near(number(&large, "ccm.steel_sets.capacity_mpa"), 355.0 * 0.00543 / (1.2 * placed_m), 1e-9);
}

#[test]
fn the_profile_of_unlu_and_gercek_depends_on_poissons_ratio() {
    let results = run(&only("ccm", json!({"ccm.face_profile": "unlu_gercek"})));
    let share = number(&results, "ccm.install_displacement_mm") / number(&results, "ccm.unsupported.displacement_mm");
    assert_near(share, 1.0 - 0.744 * (0.767_f64 / (0.767 + 1.2 / 5.25)).powi(2), 1e-9);
}

#[test]
fn a_displacement_profile_ends_at_a_tenth_of_the_radius() {
    // This clay closes by 1.5·exp(2.25)/E, which is a tenth at 142 MPa.
    let clay = json!({"ground.strength": mohr_coulomb(1.0, 0.0), "ground.poisson": 0.5, "ccm.face_profile": "panet"});
    let errors = |modulus_mpa: f64| {
        run(&changed(only("ccm", clay.clone()), json!({"ground.modulus_mpa": modulus_mpa})))["errors"].take()
    };
    assert_eq!(errors(145.0), json!([]));
    assert_eq!(errors(140.0)[0]["code"], "profile_out_of_range");
}

#[test]
fn long_term_ground_that_moves_less_is_refused() {
    assert_eq!(refusals(&only("ccm", json!({"ccm.long_term.poisson": 0.1})))[0].path, "cases.0.ccm.long_term");
}

#[test]
fn a_wall_buckles_as_oreste_says() {
    let (area_m2, inertia_m4, depth_m) = (0.00228, 9.34e-6, 0.2);
    let wall = |height_m: f64, vertical_mpa: f64| {
        let sets = json!({"area_m2": area_m2, "inertia_m4": inertia_m4, "height_m": 0.16, "spacing_m": 1});
        let stations: Vec<_> =
            (0..=400).map(|step| json!({"part": "wall", "fraction": f64::from(step) / 400.0})).collect();
        run(&json!({
            "tunnel": {"shape": "arch_walls", "radius_m": 3, "wall_height_m": height_m},
            "lining": {"layers": [{"thickness_m": depth_m, "modulus_mpa": 12000, "poisson": 0}], "steel_sets": sets},
            "hrm": {"foot": "clamped", "vertical_load_mpa": vertical_mpa, "horizontal_load_mpa": vertical_mpa,
                "springs": {"stiffness_mpa_per_m": 100, "limit_mpa": null}, "stations": stations},
        }))
    };
    let (length_m, results) = (3.6, wall(3.6, 0.9));
    let at = |step: usize, key: &str| number(&results, &format!("hrm.stations.{step}.{key}")) / 1000.0;
    let moments_mnm: Vec<_> = (0..=400).map(|step| at(step, "moment_knm_per_m")).collect();
    // The clamped foot has the largest moment, and the mean is small, so the equivalent moment is 0.75 of it.
    let peak_mnm = moments_mnm[0].abs();
    assert!(moments_mnm.iter().all(|moment| moment.abs() <= peak_mnm));
    assert!(1.3 * (moments_mnm.iter().sum::<f64>() / 401.0).abs() < 0.5 * peak_mnm);
    let set_mn = at(0, "axial_kn_per_m") * 210_000.0 * area_m2 / (12_000.0 * depth_m + 198_000.0 * area_m2);
    let slenderness = length_m / (inertia_m4 / area_m2).sqrt();
    let reserve = 1.0 - 1.5 * set_mn * length_m.powi(2) / (PI * PI * 210_000.0 * inertia_m4);
    assert!((0.1..0.7).contains(&reserve), "{reserve}");
    let omega = 9e-5 * slenderness.powi(2) - 0.0013 * slenderness + 1.0402;
    let steel_mpa = 0.75 * peak_mnm / reserve * 0.08 / inertia_m4 + omega * set_mn / area_m2;
    assert_near(number(&results, "hrm.wall.steel_stress_mpa"), steel_mpa, 1e-6);
    let slenderness = 12f64.sqrt() * length_m / depth_m;
    let omega = 2.437e-4 * slenderness.powi(2) - 0.0239 * slenderness + 1.5857;
    assert_near(
        number(&results, "hrm.wall.shotcrete_stress_mpa"),
        omega * (at(0, "axial_kn_per_m") - set_mn) / depth_m,
        1e-6,
    );
    assert_eq!(wall(3.6, 3.0)["hrm"]["wall"]["steel_stress_mpa"], Value::Null);
}

#[test]
fn a_set_is_stressed_by_tension_as_by_compression() {
    let sets = SteelSets {
        area_m2: 0.005,
        inertia_m4: 2e-5,
        height_m: 0.16,
        shear_area_m2: None,
        spacing_m: 1.0,
        modulus_mpa: 2e5,
    };
    assert_near(sets.flange_stress_mpa(-0.5, 0.01), 100.0 + 40.0, 1e-12);
}

#[test]
fn a_positive_moment_compresses_the_ground_side_of_a_strengthened_lining() {
    let first = BeamSection { thickness_m: 0.1, modulus_mpa: 10_000.0, steel_sets: None };
    // 6M/(E·h²), on 0.3 m in all.
    assert_near(Composite::new(&first, &[(0.2, 10_000.0)]).strain(0.0, 0.15, 0.0), 1e-3, 1e-12);
}

#[test]
fn the_tension_of_a_ring_is_its_bending_less_its_hoop_stress() {
    let results = run(&only("ccm", json!({"staged": {}, "ground.k0": 0.2, "lining.layers.0.hardening": "-"})));
    let crown = |key: &str| number(&results, &format!("staged.frictionless.crown.{key}")) / 1000.0;
    let tension_mpa = 6.0 * crown("moment_knm_per_m") / 0.0625 - crown("axial_kn_per_m") / 0.25;
    assert_near(number(&results, "staged.frictionless.tension_mpa"), tension_mpa, 1e-6);
}

#[test]
fn young_fibres_hold_as_little_as_their_concrete() {
    let concrete = Concrete { fck_mpa: 30.0, alpha_cc: 1.0, gamma_c: 1.5, fibre_tension_mpa: 1.2 };
    assert_near(concrete.young(0.25).stress_mpa(-1.0), -0.3, 1e-12);
}

fn stage(case: Value, changes: Value, key: &str) -> f64 {
    number(&run(&changed(case, changes)), &format!("section.stages.0.{key}"))
}

/// 0.2 m of C30, with one row of B500 at each face.
fn reinforced(area_cm2_per_m: f64) -> Value {
    let bars = [0.04, 0.16].map(|depth_m| json!({"depth_m": depth_m, "area_cm2_per_m": area_cm2_per_m}));
    changed(plain_section(0.0, 10.0), json!({"lining.layers.0.bars": bars, "lining.rebar.fyk_mpa": 500}))
}

#[test]
fn the_least_eccentricity_of_a_thick_section_is_a_thirtieth() {
    let thick = json!({"lining.layers.0.thickness_m": 0.9});
    assert_near(
        stage(plain_section(1000.0, 0.0), thick, "plain.axial_resistance_kn_per_m"),
        16_000.0 * (0.9 - 0.06),
        1e-9,
    );
}

#[test]
fn cracked_plain_concrete_takes_shear_on_its_compressed_triangle() {
    // With e = 0.06 m, the triangle is 3·(0.1 − 0.06) m deep.
    let shear = json!({"section.stages.0.shear_kn_per_m": 40});
    assert_near(stage(plain_section(500.0, 30.0), shear, "plain.shear_stress_mpa"), 1.5 * 0.04 / 0.12, 1e-9);
}

#[test]
fn steel_above_2_percent_adds_no_shear_resistance() {
    let expected_kn_per_m = 160.0 * 0.12 * 2.0 * 60f64.cbrt();
    assert_near(stage(reinforced(48.0), json!({}), "shear_resistance_kn_per_m"), expected_kn_per_m, 1e-9);
}

#[test]
fn bars_harden_up_to_their_ultimate_strain_and_no_further() {
    let steel = json!({"lining.rebar.k": 1.2, "lining.rebar.strain_uk_permille": 10});
    assert_near(stage(reinforced(5.0), steel, "axial_range_kn_per_m.0"), -1.2 * 500.0 / 1.15, 1e-6);
}

#[test]
fn a_joint_has_limited_friction_and_gains_from_leaning_dowels() {
    let joint = |interface: Value| {
        let layer = reinforced(5.0)["lining"]["layers"][0].take();
        let two = json!({"lining.layers.1": layer, "section.stages.0.layers": 2, "section.interface": interface});
        stage(reinforced(5.0), two, "interface.resistance_mpa")
    };
    let adhesion_mpa = 0.025 * 0.14 * 30f64.powf(2.0 / 3.0);
    let dowels_mpa = 0.002 * 500.0 / 1.15 * (0.5 + 1.0) / 2f64.sqrt();
    let leaning = json!({"surface": "very_smooth", "dowel_ratio": 0.002, "dowel_angle_deg": 45});
    assert_near(joint(leaning), adhesion_mpa + dowels_mpa, 1e-9);
    // Friction at σn = 0.6·fcd is already past 0.5·ν·fcd.
    assert_near(joint(json!({"surface": "very_smooth", "normal_stress_mpa": 100})), 0.3 * 0.88 * 20.0, 1e-9);
}

/// The second reading of an arc 0.25 m thick that has shortened by `strain`, at an eccentricity of `x` times that.
fn strained_arc(strain: f64, x: f64, material_cov: f64) -> Value {
    let reading = |age_h: f64, length_m: f64, curvature: f64| {
        let (radius_m, half_rad) = (1.0 / curvature - 0.125, 0.5 * length_m * curvature);
        json!({"age_h": age_h, "rise_m": radius_m * (1.0 - half_rad.cos()), "span_m": 2.0 * radius_m * half_rad.sin()})
    };
    let readings = [reading(0.0, 8.0, 0.2), reading(24.0, 8.0 * (1.0 - strain), 0.2 - 48.0 * x * strain)];
    let mut results = run(&json!({
        "lining": {"layers": [{"thickness_m": 0.25, "modulus_mpa": 20000, "strength_mpa": 25, "tensile_strength_mpa": 2}]},
        "monitoring": {"samples": 1000, "seed": 1, "thickness_cov": 0, "material_cov": material_cov,
            "rise_error_mm": 0, "span_error_mm": 0, "segments": [{"readings": readings}]},
    }));
    results["monitoring"]["segments"][0]["readings"][1].take()
}

#[test]
fn crushing_gives_way_to_cracking_at_a_fifth_of_the_thickness() {
    for (x, mode, crushed) in [(0.19, "crushing", 1000), (0.21, "cracking", 0)] {
        let reading = strained_arc(0.002, x, 0.0);
        assert_eq!(
            json!([reading["mode"], reading["proportional"]["failures"], reading["proportional"]["crushed"]]),
            json!([mode, 1000, crushed])
        );
    }
}

#[test]
fn no_sample_has_a_negative_strength() {
    assert_eq!(strained_arc(1e-9, 0.0, 1.0)["proportional"]["failures"], 0);
}
