//! What must hold for any sound input: equilibrium, similarity, monotony and convergence.

use crate::common::{assert_near, changed, mohr_coulomb, number, only, project_of, ring, run};
use crate::hard_use::config;
use intrados::Project;
use intrados::analyses::lining_forces::LiningForces;
use intrados::case::opening::write_link;
use intrados::case::outcome::Outcome;
use proptest::prelude::*;
use serde_json::{Value, json};

prop_compose! {
    fn ground()(
        is_gsi: bool, quality in 0.0..1.0, stress_mpa in 1.0..6.0, modulus_mpa in 800.0..8000.0,
        dilatancy_deg in 0.0..10.0, softening in 0.8..1.0,
    ) -> Value {
        let (gsi, cohesion_mpa) = (30.0 + 40.0 * quality, 0.3 + quality);
        let strength = if is_gsi {
            json!({"criterion": "gsi", "gsi": gsi, "residual_gsi": softening * gsi, "intact_strength_mpa": 30, "mi": 10})
        } else {
            changed(mohr_coulomb(cohesion_mpa, 30.0), json!({"residual_cohesion_mpa": softening * cohesion_mpa}))
        };
        json!({"stress_mpa": stress_mpa, "k0": 0.8, "modulus_mpa": modulus_mpa, "poisson": 0.3,
            "dilatancy_deg": dilatancy_deg, "strength": strength})
    }
}

prop_compose! {
    fn young_ring()(ground in ground(), radius_m in 2.5..7.0, rate in 1.0..12.0, round_m in 0.8..3.0) -> Value {
        only("ccm", json!({"ground": ground, "tunnel.radius_m": radius_m, "advance.rate_m_per_day": rate,
            "advance.round_length_m": round_m}))
    }
}

prop_compose! {
    fn beams()(
        shape in 0..3, radius_m in 2.5..7.0, thickness_m in 0.1..0.4, load_mpa in 0.02..0.2, ratio in 0.0..1.5,
        stiffness in 30.0..1000.0, limit_mpa in 0.5..5.0,
    ) -> Value {
        let tunnel = match shape {
            0 => json!({"shape": "circle", "radius_m": radius_m}),
            1 => json!({"shape": "arch_walls_invert", "radius_m": radius_m, "wall_height_m": 2, "invert_radius_m": 12}),
            _ => json!({"shape": "arch_invert", "radius_m": radius_m, "invert_radius_m": 2.0 * radius_m,
                "centre_distance_m": 1.4 * radius_m}),
        };
        json!({"tunnel": tunnel, "lining": {"layers": [{"thickness_m": thickness_m, "modulus_mpa": 15000, "poisson": 0.2}]},
            "hrm": {"vertical_load_mpa": load_mpa, "horizontal_load_mpa": ratio * load_mpa, "horizontal_load_limit_deg": 90,
                "springs": {"stiffness_mpa_per_m": stiffness, "limit_mpa": limit_mpa}}})
    }
}

prop_compose! {
    fn section()(
        thickness_m in 0.15..0.5, fck_mpa in 20.0..50.0, outer in 3.0..20.0, inner in 3.0..20.0,
        load in 0.1..0.5, eccentricity in -0.2..0.2,
    ) -> Value {
        let axial_kn_per_m: f64 = load * 1000.0 * thickness_m * fck_mpa / 1.5;
        let bars = json!([{"depth_m": 0.04, "area_cm2_per_m": outer}, {"depth_m": thickness_m - 0.04, "area_cm2_per_m": inner}]);
        json!({"lining": {"layers": [{"thickness_m": thickness_m, "fck_mpa": fck_mpa, "bars": bars}], "rebar": {"fyk_mpa": 500}},
            "section": {"stages": [{"layers": 1, "axial_kn_per_m": axial_kn_per_m,
                "moment_knm_per_m": eccentricity * thickness_m * axial_kn_per_m}]}})
    }
}

/// Multiplies each number by the factor of the first ending that its key has.
fn scaled(value: &Value, key: &str, factors: &[(&str, f64)]) -> Value {
    match (value, factors.iter().find(|(ending, _)| key.ends_with(ending))) {
        (Value::Object(keys), _) => {
            keys.iter().map(|(key, value)| (key.clone(), scaled(value, key, factors))).collect()
        }
        (Value::Array(items), _) => items.iter().map(|item| scaled(item, key, factors)).collect(),
        (Value::Number(number), Some((_, factor))) => json!(factor * number.as_f64().unwrap()),
        _ => value.clone(),
    }
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn the_ring_and_its_sets_carry_the_pressure_of_the_ground_curve(case in young_ring()) {
        let results = run(&case);
        let at = |path: &str| number(&results, &format!("ccm.{path}"));
        let pressure_mpa = at("equilibrium.pressure_mpa");
        assert_near(at("equilibrium.lining_pressure_mpa") + at("steel_sets.pressure_mpa"), pressure_mpa, 1e-6);
        let on_the_curve = run(&changed(case, json!({"ccm.curve_pressures_mpa": [pressure_mpa]})));
        assert_near(number(&on_the_curve, "ccm.curve.0.displacement_mm"), at("equilibrium.displacement_mm"), 1e-6);
    }

    #[test]
    fn half_a_lining_is_in_equilibrium(case in beams()) {
        let outcome = Outcome::new(&changed(case.clone(), json!({"hrm.elements": 2000})), None);
        let (_, results) = outcome.solved::<LiningForces>().unwrap();
        let nodes = &results.response.as_ref().unwrap().nodes;
        let [vertical_mpa, horizontal_mpa] = ["vertical", "horizontal"].map(|kind| number(&case, &format!("hrm.{kind}_load_mpa")));
        // Forces in MN, and their anticlockwise moment about the origin.
        let (mut across, mut up, mut turning, mut size) = (0.0, 0.0, 0.0, 0.0);
        for pair in nodes.windows(2) {
            let (chord, middle) = (pair[1].position_m - pair[0].position_m, 0.5 * (pair[0].position_m + pair[1].position_m));
            let ground_mpa = 0.5 * (pair[0].point.ground_pressure_mpa + pair[1].point.ground_pressure_mpa);
            let force = (-(ground_mpa + horizontal_mpa) * chord.y, ground_mpa * chord.x + vertical_mpa * chord.x.min(0.0));
            (across, up, size) = (across + force.0, up + force.1, size + force.0.abs() + force.1.abs());
            turning += middle.x * force.1 - middle.y * force.0;
        }
        for (node, sign) in [(&nodes[0], 1.0), (&nodes[nodes.len() - 1], -1.0)] {
            across += node.point.axial_kn_per_m / 1000.0;
            turning += (sign * node.point.moment_knm_per_m - node.position_m.y * node.point.axial_kn_per_m) / 1000.0;
        }
        let misses = [across, up, turning / number(&case, "tunnel.radius_m")];
        prop_assert!(misses.iter().all(|miss| miss.abs() < 1e-3 * size), "{:?} of {}", misses, size);
    }

    #[test]
    fn the_strains_of_a_section_give_back_its_forces(case in section()) {
        const STRIPS: usize = 2000;
        let results = run(&case);
        let [outer, inner] = ["outer", "inner"].map(|face| number(&results, &format!("section.stages.0.{face}_strain_permille")));
        let layer = |key: &str| number(&case, &format!("lining.layers.0.{key}"));
        let (depth_m, strain) = (layer("thickness_m"), |share: f64| outer + (inner - outer) * share);
        let strips = (0..STRIPS).map(|strip| (strip as f64 + 0.5) / STRIPS as f64).map(|share| {
            let stress_mpa = layer("fck_mpa") / 1.5 * (1.0 - (1.0 - strain(share).clamp(0.0, 2.0) / 2.0).powi(2));
            (share, 1000.0 * stress_mpa * depth_m / STRIPS as f64)
        });
        let bars = (0..2).map(|row| {
            let share = layer(&format!("bars.{row}.depth_m")) / depth_m;
            let stress_mpa = (200.0 * strain(share)).clamp(-500.0 / 1.15, 500.0 / 1.15);
            (share, 0.1 * stress_mpa * layer(&format!("bars.{row}.area_cm2_per_m")))
        });
        let (axial, moment) = strips.chain(bars).fold((0.0, 0.0), |sum, (share, kn)| (sum.0 + kn, sum.1 + kn * (0.5 - share) * depth_m));
        assert_near(axial, number(&case, "section.stages.0.axial_kn_per_m"), 1e-5);
        prop_assert!((moment - number(&case, "section.stages.0.moment_knm_per_m")).abs() < 1e-5 * axial * depth_m);
    }

    #[test]
    fn the_young_ring_is_the_same_in_any_units(case in young_ring(), stress in 0.5..2.0, length in 0.5..2.0f64, time in 0.5..2.0) {
        let case = changed(case, json!({"lining.steel_sets.modulus_mpa": 210_000, "staged": {}}));
        let factors = [("fck_mpa", 1.0), ("fyk_mpa", 1.0), ("_cm2_per_m", 1.0), ("_mpa", stress), ("_m", length), ("_m2", length.powi(2)),
            ("_m4", length.powi(4)), ("_m_per_day", length / time), ("_per_h", 1.0 / time), ("_h", time)];
        let (before, after) = (run(&case), run(&scaled(&case, "", &factors)));
        for (at, factor) in [
            ("ccm.safety.minimum", 1.0), ("ccm.steel_sets.safety", 1.0), ("ccm.equilibrium.pressure_mpa", stress),
            ("ccm.equilibrium.displacement_mm", length), ("staged.bonded.safety.minimum", 1.0),
            ("staged.frictionless.crown.moment_knm_per_m", stress * length * length),
        ] {
            assert_near(number(&after, at), factor * number(&before, at), 1e-5);
        }
    }

    #[test]
    fn the_beams_are_the_same_in_any_units(case in beams(), stress in 0.1..10.0, length in 0.1..10.0) {
        let factors = [("_mpa_per_m", stress / length), ("_mpa", stress), ("_m", length)];
        let (before, after) = (run(&case), run(&scaled(&case, "", &factors)));
        for (key, factor) in [("axial_kn_per_m", stress * length), ("moment_knm_per_m", stress * length * length), ("displacement_mm", length)] {
            let at = format!("hrm.max.{key}");
            assert_near(number(&after, &at), factor * number(&before, &at), 1e-6);
        }
    }

    #[test]
    fn less_pressure_gives_more_movement_and_more_yielding(ground in ground(), large_strain: bool) {
        let pressures: Vec<_> = (0..=60).rev().map(|step| number(&ground, "stress_mpa") * f64::from(step) / 60.0).collect();
        let results = run(&only("ccm", json!({"ground": ground, "ccm.curve_pressures_mpa": pressures, "ccm.large_strain": large_strain})));
        let column = |key: &str| (0..=60).map(|step| number(&results, &format!("ccm.curve.{step}.{key}"))).collect::<Vec<_>>();
        prop_assert!(column("displacement_mm").is_sorted_by(|one, next| one < next));
        prop_assert!(large_strain || column("plastic_radius_m").is_sorted());
    }

    #[test]
    fn the_default_mesh_is_within_2_percent_of_a_fine_one(case in beams()) {
        let (usual, fine) = (run(&case), run(&changed(case, json!({"hrm.elements": 5000}))));
        for key in ["axial_kn_per_m", "moment_knm_per_m"] {
            let ends = |results| ["min", "max"].map(|end| number(results, &format!("hrm.{end}.{key}")));
            let ([least, most], [fine_least, fine_most]) = (ends(&usual), ends(&fine));
            let miss = (least - fine_least).abs().max((most - fine_most).abs()) / fine_most.max(-fine_least);
            prop_assert!(miss < 0.02, "{} misses by {}", key, miss);
        }
    }

    #[test]
    fn without_stops_the_length_of_a_step_does_not_matter(case in young_ring()) {
        let pressure_mpa = |round_m: f64| {
            let steps = json!({"advance.dead_time_h": 0, "advance.round_length_m": round_m});
            number(&run(&changed(case.clone(), steps)), "ccm.equilibrium.lining_pressure_mpa")
        };
        assert_near(pressure_mpa(2.0), pressure_mpa(0.02), 1e-3);
    }

    #[test]
    fn two_unstrained_layers_are_the_whole(case in section(), share in 0.35..0.65) {
        let layer = &case["lining"]["layers"][0];
        let (depth_m, bars) = (number(layer, "thickness_m"), &layer["bars"]);
        let inner_bar = changed(bars[1].clone(), json!({"depth_m": (1.0 - share) * depth_m - 0.04}));
        let layers = [(share, bars[0].clone()), (1.0 - share, inner_bar)]
            .map(|(share, bar)| changed(layer.clone(), json!({"thickness_m": share * depth_m, "bars": [bar]})));
        let (whole, split) = (run(&case), run(&changed(case.clone(), json!({"lining.layers": layers, "section.stages.0.layers": 2}))));
        for key in ["utilisation", "eccentricity_utilisation", "axial_range_kn_per_m.0", "moment_capacity_knm_per_m.0.1", "shear_resistance_kn_per_m"] {
            let at = format!("section.stages.0.{key}");
            assert_near(number(&split, &at), number(&whole, &at), 1e-6);
        }
    }

    #[test]
    fn a_link_keeps_any_name_and_any_number(name in "\\PC{0,40}|[0-9e.,&=#%+ ]{0,6}|null|true|\\[\\]", bits: u64) {
        prop_assume!(f64::from_bits(bits).is_finite());
        let project = project_of(&changed(ring(), json!({"name": name, "tunnel.radius_m": f64::from_bits(bits)})));
        prop_assert_eq!(Project::from_link(&write_link(&project, &[])).unwrap(), project);
    }
}
