//! The permanent lining. Its problems hold the forces of OpenSees and the crack widths of structuralcodes.

use crate::common::{
    assert_near, changed, check, has_warning, number, problem_case, refusals, run, status, summary, whole,
};
use intrados::case::edit;
use intrados::format::edit::Shelf;
use intrados::mechanics::cracks::{BarSize, Crack, Row, Slab};
use intrados::mechanics::section::{Bar, Forces};
use serde_json::{Value, json};

fn ring(changes: Value) -> Value {
    changed(problem_case("final-lining-ring"), changes)
}

fn slab(depths_m: &[f64]) -> Slab {
    let size = Some(BarSize { diameter_mm: 16.0, spacing_mm: 150.0 });
    let rows = depths_m.iter().map(|&depth_m| Row { bar: Bar { depth_m, area_cm2_per_m: 13.404 }, size }).collect();
    Slab { thickness_m: 0.3, fck_mpa: 30.0, steel_modulus_mpa: 200_000.0, rows }
}

#[test]
fn a_cracked_beam_and_a_tie_have_the_steel_stress_of_statics() {
    let Crack::Open(beam) = slab(&[0.25]).crack(Forces::new(0.0, 70.0)) else { panic!() };
    // x/d = √(a² + 2a) − a, with a = ρ·Es/Ecm.
    let a: f64 = 13.404e-4 / 0.25 * 200_000.0 / 32_837.0;
    let compressed_m = 0.25 * ((a * a + 2.0 * a).sqrt() - a);
    assert_near(beam.steel_stress_mpa, 0.07 / (0.25 - compressed_m / 3.0) / 13.404e-4, 1e-5);
    assert_near(beam.stretched_depth_mm, 1000.0 * (0.3 - compressed_m), 1e-5);

    let Crack::Open(tie) = slab(&[0.05, 0.25]).crack(Forces::new(-900.0, 0.0)) else { panic!() };
    let stress_mpa = 0.9 / 2.0 / 13.404e-4;
    let ratio = 1340.4 / 125_000.0;
    assert_near(tie.steel_stress_mpa, stress_mpa, 1e-6);
    let stiffening_mpa = 0.4 * 2.8965 / ratio * (1.0 + 200_000.0 / 32_837.0 * ratio);
    assert_near(tie.width_mm, (3.4 * 42.0 + 0.425 * 0.8 * 16.0 / ratio) * (stress_mpa - stiffening_mpa) / 2e5, 1e-4);
}

#[test]
fn a_section_cracks_at_its_mean_tensile_strength_and_only_bars_in_the_stretched_half_give_a_width() {
    let cracking_knm = 2.8965 * 1000.0 * 0.3 * 0.3 / 6.0;
    assert_eq!(slab(&[]).crack(Forces::new(0.0, 0.999 * cracking_knm)).width_mm(), Some(0.0));
    assert_eq!(slab(&[0.05]).crack(Forces::new(0.0, 1.001 * cracking_knm)), Crack::WithoutBars);
    assert!(slab(&[0.05]).crack(Forces::new(0.0, -1.001 * cracking_knm)).width_mm() > Some(0.05));
    assert_eq!(slab(&[0.25]).crack(Forces::new(-900.0, 0.0)), Crack::WithoutBars);
}

#[test]
fn a_ring_finds_its_contact_however_nearly_it_floats_and_however_stiff_the_rock() {
    for stiffness in [1.0, 100.0, 1e4, 1e6] {
        for weight in [0.0, 20.0, 24.9, 24.999, 25.0, 25.001, 25.1, 30.0] {
            let changes =
                json!({"final_lining.springs.stiffness_mpa_per_m": stiffness, "final_lining.weight_kn_per_m3": weight});
            let results = run(&changed(problem_case("final-lining-water"), changes));
            // The thrust at the springline is that of the water, less what the springs there take.
            assert_near(number(&results, "final_lining.high_water.springline.axial_kn_per_m"), 640.0, 0.05);
            assert_near(number(&results, "final_lining.uplift_kn_per_m"), 40.0 * std::f64::consts::PI, 1e-4);
            let pressed =
                |place| number(&results, &format!("final_lining.high_water.{place}.ground_pressure_mpa")) > 0.0;
            assert!(
                (weight > 24.0 || !pressed("foot")) && (weight < 26.0 || !pressed("crown")),
                "{stiffness} {weight}"
            );
        }
    }
}

#[test]
fn the_worst_combination_governs_and_low_water_can_be_that() {
    let wet = run(&ring(json!({"final_lining.water.lowest_above_crown_m": 15, "final_lining.crack_limit_mm": 0.3})));
    let drained = ring(json!({"final_lining.crack_limit_mm": 0.3}));
    for key in ["final_lining.bending", "final_lining.crack_width_mm"] {
        assert!(number(&run(&drained), key) > 1.5 * number(&wet, key), "{key}");
    }
    assert_eq!(check(&run(&drained), "final_lining.crack_width_mm")["status"], "fail");
    assert!(summary(&drained).contains("at the crown, under ground load, dry"));

    // The floor load balances the roof's, and the sides stiffen the ring. Water alone bends its flat invert the most.
    let horseshoe = changed(
        problem_case("final-lining-horseshoe"),
        json!({"final_lining.vertical_load_mpa": 0, "final_lining.floor_load_mpa": 0}),
    );
    let alone = changed(horseshoe.clone(), json!({"final_lining.horizontal_load_mpa": 0}));
    assert!(number(&run(&horseshoe), "final_lining.bending") >= number(&run(&alone), "final_lining.bending"));
}

#[test]
fn a_crack_with_no_computed_width_never_passes() {
    let sound = json!({"final_lining.crack_limit_mm": 5, "final_lining.water.lowest_above_crown_m": 15});
    assert_eq!(status(&run(&ring(sound.clone()))), "pass");
    let by_area = json!([{"depth_m": 0.05, "area_cm2_per_m": 20}, {"depth_m": 0.3, "area_cm2_per_m": 20}]);
    let one_face = json!([{"depth_m": 0.05, "diameter_mm": 20, "spacing_mm": 100}]);
    for bars in [by_area, one_face, json!([])] {
        let results = run(&changed(ring(sound.clone()), json!({"lining.layers.1.bars": bars})));
        assert_eq!(check(&results, "final_lining.crack_width_mm")["status"], "out_of_range");
        assert!(results["final_lining"]["crack_width_mm"].is_null() && has_warning(&results, "no_crack_width"));
    }
}

#[test]
fn tested_fibres_give_their_tension_and_limit_the_strain() {
    let with = |fibres: Value| {
        let mut case = ring(json!({"lining.layers.1.bars": [], "final_lining.horizontal_load_mpa": 0.12}));
        case["lining"]["layers"][1].as_object_mut().unwrap().extend(fibres.as_object().unwrap().clone());
        run(&case)
    };
    let tested = with(json!({"fibres": {"residual_1_mpa": 4, "residual_3_mpa": 4.5}}));
    assert_eq!(tested["derived"]["lining.layers.1.fibre_tension_mpa"]["value"], 1.0);
    let typed = with(json!({"fibre_tension_mpa": 1}));
    assert!(number(&tested, "final_lining.bending") > number(&typed, "final_lining.bending"));
    assert!(has_warning(&with(json!({"fibres": {"residual_1_mpa": 4, "residual_3_mpa": 1.9}})), "brittle_fibres"));

    for (thickness_m, limit_permille) in [(0.1, 20.0), (0.25, 10.0)] {
        let section = |layer: Value, limit: f64| {
            let stages = json!([{"layers": 1, "axial_kn_per_m": 0, "moment_knm_per_m": 3}]);
            let case =
                json!({"lining": {"layers": [layer]}, "section": {"stages": stages, "tension_limit_permille": limit}});
            number(&run(&case), "section.stages.0.utilisation")
        };
        let tested =
            json!({"thickness_m": thickness_m, "fck_mpa": 30, "fibres": {"residual_1_mpa": 4, "residual_3_mpa": 4.5}});
        let typed = json!({"thickness_m": thickness_m, "fck_mpa": 30, "fibre_tension_mpa": 1});
        assert_eq!(section(tested, 25.0), section(typed, limit_permille));
    }
}

#[test]
fn a_shallow_tunnel_that_would_float_gets_no_pass() {
    let floating = |depth_m: f64| {
        let overburden = json!({"depth_m": depth_m, "unit_weight_kn_per_m3": 20});
        run(&changed(problem_case("final-lining-floating"), json!({"ground.overburden": overburden})))
    };
    // 785 kN/m lift it. The lining weighs 236, and each metre of cover 100 kN/m under water.
    assert_eq!((status(&floating(11.3)), status(&floating(11.5))), ("out_of_range", "pass"));
    assert!(has_warning(&run(&problem_case("final-lining-floating")), "flotation_unchecked"));
    let weak = changed(problem_case("final-lining-floating"), json!({"final_lining.springs.limit_mpa": 0.05}));
    assert_eq!(status(&run(&weak)), "fail");
}

#[test]
fn impossible_input_is_refused_at_its_field() {
    let open =
        json!({"tunnel": {"shape": "arch_walls", "radius_m": 5, "wall_height_m": 2}, "final_lining.foot": "hinged"});
    for (changes, at) in [
        (open, "final_lining.water"),
        (json!({"final_lining.water.lowest_above_crown_m": 16}), "final_lining.water.lowest_above_crown_m"),
        (json!({"final_lining.layer": 3}), "final_lining.layer"),
        (json!({"final_lining.crack_limit_mm": 0}), "final_lining.crack_limit_mm"),
        (json!({"lining.layers.1.bars.0.depth_m": 0.004}), "lining.layers.1.bars.0.depth_m"),
        (json!({"lining.layers.1.modulus_mpa": "-"}), "lining.layers.1.modulus_mpa"),
    ] {
        let paths: Vec<_> = refusals(&ring(changes)).into_iter().map(|note| note.path).collect();
        assert_eq!(paths, [format!("cases.0.{at}")]);
    }
}

#[test]
fn the_search_finds_what_trying_every_thickness_and_size_finds() {
    let case = ring(json!({"final_lining.crack_limit_mm": 0.2, "final_lining.horizontal_load_mpa": 0.08}));
    let study = json!([{"kind": "thickness_and_bars", "layer": 2, "from_m": 0.2, "to_m": 0.5, "step_m": 0.1}]);
    let found = run(&changed(case.clone(), json!({"studies": study})))["studies"][0].take();
    let mut passing = 0;
    for (index, thickness_m) in [0.2, 0.3, 0.4, 0.5].into_iter().enumerate() {
        let passes = |size_mm: &f64| {
            let row = |depth_m: f64| json!({"depth_m": depth_m, "diameter_mm": size_mm, "spacing_mm": 150});
            let changes = json!({"lining.layers.1.thickness_m": thickness_m, "lining.layers.1.bars": [row(0.05), row(thickness_m - 0.05)]});
            let steel_ratio = std::f64::consts::FRAC_PI_2 * size_mm * size_mm / 150_000.0 / thickness_m;
            steel_ratio <= 0.02 && status(&run(&changed(case.clone(), changes))) == "pass"
        };
        let lightest_mm = [10.0, 12.0, 14.0, 16.0, 20.0, 25.0, 32.0].into_iter().find(passes);
        let point = &found["points"][index];
        assert_eq!(
            point["bar_diameter_mm"].as_f64().filter(|_| point["status"] == "pass"),
            lightest_mm,
            "{thickness_m}"
        );
        passing += usize::from(lightest_mm.is_some());
    }
    assert!(passing >= 2);

    let mesh = json!([{"kind": "mesh", "layer": 2, "from_cm2_per_m": 10, "to_cm2_per_m": 40, "step_cm2_per_m": 10}]);
    assert!(run(&changed(case, json!({"studies": mesh})))["studies"][0]["choice"].is_number());
}

#[test]
fn what_is_not_checked_shrinks_with_the_block_and_with_its_water_and_its_limit() {
    let left_out = |case: &Value| summary(case).lines().last().unwrap().to_string();
    let has = |case: Value| {
        ["the permanent lining,", " water", "crack width"]
            .map(|words| left_out(&case).replace("of the permanent", "").contains(words))
    };
    assert_eq!(has(whole()), [true; 3]);
    assert_eq!(has(ring(json!({"final_lining.water": "-"}))), [false, true, true]);
    assert_eq!(has(ring(json!({"final_lining.crack_limit_mm": 0.3}))), [false; 3]);
    let lacks_primary_design = |case: Value| left_out(&case).contains("the design of the primary lining");
    assert!(lacks_primary_design(ring(json!({}))) && !lacks_primary_design(whole()));
}

#[test]
fn a_case_with_one_layer_gains_a_reinforced_one_with_the_modulus_of_its_class() {
    let mut case = problem_case("hrm-walls-invert");
    edit::with_starters(&mut case, |case| edit::switch_on(case, "final_lining", &mut Shelf::new()));
    assert_eq!(case["lining"]["layers"][1]["modulus_mpa"], 33_000);
    assert!(check(&run(&case), "final_lining.crack_width_mm")["value"].is_number());
}
