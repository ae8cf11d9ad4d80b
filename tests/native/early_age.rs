//! The early-age rings, and Eurocode 2 on computed forces. In each rule's test an unsafe lining would pass without it.

use crate::common::{
    assert_near, changed, check, has_warning, mohr_coulomb, number, only, press, problem_case, refusals, run, whole,
};
use crate::ratings::derived;
use intrados::analyses::ALL_SOLVERS;
use intrados::analyses::lining_forces::fields::LoadEstimate;
use intrados::case::outcome::Outcome;
use intrados::format::edit::Shelf;
use serde_json::{Value, json};

fn fast_advance(changes: Value) -> Value {
    changed(problem_case("ultimate-plain-fast-advance"), changes)
}

fn status(results: &Value, id: &str) -> String {
    check(results, id)["status"].as_str().unwrap().into()
}

fn ids(results: &Value) -> Vec<&str> {
    results["verdict"]["checks"].as_array().unwrap().iter().map(|check| check["id"].as_str().unwrap()).collect()
}

#[test]
fn the_opening_project_has_a_factor_of_2_2_and_a_utilisation_of_0_97() {
    let results = run(&whole());
    assert_eq!(
        (&results["verdict"]["status"], &results["verdict"]["governing"]),
        (&json!("pass"), &json!("ultimate.frictionless.bending"))
    );
    assert_near(number(&results, "staged.frictionless.safety.minimum"), 2.24, 5e-3);
    assert_near(number(&results, "ultimate.frictionless.bending"), 0.97, 5e-3);
}

#[test]
fn under_equal_stress_both_rings_are_in_pure_compression_on_any_mesh() {
    for elements in [4, 36, 400] {
        let results = run(&fast_advance(json!({"ground.k0": 1, "staged.elements": elements})));
        let chord_factor = (std::f64::consts::FRAC_PI_2 / f64::from(elements)).cos();
        let axial_kn_per_m = 1000.0 * number(&results, "ccm.equilibrium.lining_pressure_mpa") * 2.0 * chord_factor;
        for ring in ["bonded", "frictionless"] {
            assert_near(number(&results, &format!("staged.{ring}.min.axial_kn_per_m")), axial_kn_per_m, 1e-6);
            assert!(number(&results, &format!("staged.{ring}.max.moment_knm_per_m")).abs() < 1e-5);
        }
    }
}

#[test]
fn swapping_the_two_stresses_turns_the_ring_by_a_quarter() {
    let upright = run(&fast_advance(json!({"ground.stress_mpa": 2, "ground.k0": 0.5})));
    let turned = run(&fast_advance(json!({"ground.stress_mpa": 1, "ground.k0": 2})));
    for key in ["axial_kn_per_m", "moment_knm_per_m", "displacement_mm"] {
        let at = |place: &str| format!("staged.frictionless.{place}.{key}");
        assert_near(number(&turned, &at("springline")), number(&upright, &at("crown")), 1e-6);
    }
}

#[test]
fn the_rings_need_a_lining_and_an_even_mesh() {
    assert_eq!(refusals(&fast_advance(json!({"staged.elements": 35})))[0].path, "cases.0.staged.elements");
    assert_eq!(refusals(&fast_advance(json!({"lining": "-"})))[0].path, "cases.0.lining.layers");
}

#[test]
fn a_ring_that_takes_no_load_is_skipped() {
    let late = json!({"face_profile": "chern", "install_distance_m": 100_000});
    let results = run(&fast_advance(json!({"ccm": late, "ground.strength.cohesion_mpa": 3})));
    assert_eq!((number(&results, "ultimate.bonded.bending"), &results["verdict"]["status"]), (0.0, &json!("pass")));
}

#[test]
fn the_young_lining_fails_though_the_final_one_holds() {
    let results = run(&fast_advance(json!({"ground.stress_mpa": 2.7})));
    assert!(number(&results, "ultimate.frictionless.bending_final") < 1.0);
    assert_eq!(status(&results, "ultimate.frictionless.bending"), "fail");
}

#[test]
fn the_frictionless_ring_can_fail_alone() {
    let results =
        run(&changed(whole(), json!({"ultimate": "-", "lining.steel_sets": "-", "ccm.required_safety": 2.2})));
    assert_eq!([status(&results, "ccm.safety.minimum"), status(&results, "staged.bonded.safety.minimum")], ["pass"; 2]);
    assert_eq!(status(&results, "staged.frictionless.safety.minimum"), "fail");
}

#[test]
fn rings_without_a_ccm_block_still_answer_for_the_sets() {
    let results = run(&changed(whole(), json!({"ccm": "-", "ultimate": "-", "lining.steel_sets.yield_mpa": 200})));
    assert_eq!(status(&results, "ccm.steel_sets.safety"), "fail");
}

#[test]
fn eurocode_replaces_the_allowable_stresses_and_nothing_else() {
    let results =
        run(&changed(whole(), json!({"hrm.allowable_steel_mpa": 1, "ccm.required_safety": 2.5, "ccm.long_term": {}})));
    assert!(!ids(&results).iter().any(|id| id.starts_with("hrm.")));
    assert_eq!(status(&results, "ultimate.frictionless.bending"), "pass");
    for id in ["ccm.steel_sets.safety", "ccm.long_term.steel_sets.safety", "staged.frictionless.safety.minimum"] {
        assert_eq!(status(&results, id), "fail", "{id}");
    }
}

#[test]
fn without_the_rings_the_ground_curve_load_is_said_to_be_unchecked() {
    assert!(has_warning(&run(&changed(whole(), json!({"staged": "-"}))), "no_ultimate"));
    assert!(!has_warning(&run(&whole()), "no_ultimate"));
}

#[test]
fn the_sets_are_checked_under_factored_load_now_and_in_the_long_term() {
    let changes =
        json!({"ultimate": {"gamma_steel_sets": 1.1}, "ccm.required_safety": 1, "ccm.long_term.modulus_mpa": 1000});
    let results = run(&only("ccm", changes));
    assert_near(
        number(&results, "ultimate.ccm.steel_sets"),
        1.35 * 1.1 / number(&results, "ccm.steel_sets.safety"),
        1e-12,
    );
    assert_eq!(status(&results, "ccm.long_term.steel_sets.safety"), "pass");
    assert_eq!(status(&results, "ultimate.ccm.long_term_steel_sets"), "fail");
}

#[test]
fn tension_in_a_ring_is_checked_at_its_age_or_warned_of() {
    let uneven = fast_advance(json!({"ultimate": "-", "ground.k0": 0.05, "ground.stress_mpa": 0.6}));
    let results = run(&uneven);
    assert!(has_warning(&results, "tension") && results["verdict"]["status"] == "pass");
    // The hard shotcrete would carry it, but not the young.
    let strength_mpa = 1.05 * number(&results, "staged.frictionless.tension_mpa");
    let checked = run(&changed(uneven, json!({"lining.layers.0.tensile_strength_mpa": strength_mpa})));
    assert_eq!(status(&checked, "staged.frictionless.tension_mpa"), "fail");
}

fn mesh_arch(changes: Value) -> Value {
    run(&changed(problem_case("ultimate-mesh-arch"), changes))
}

#[test]
fn an_unbounded_utilisation_is_null_and_fails_and_token_steel_does_not_mend_it() {
    let loads = json!({"hrm.vertical_load_mpa": 0.02, "hrm.horizontal_load_mpa": 0.04});
    let bent = |more: Value| run(&changed(changed(problem_case("ultimate-mesh-arch"), loads.clone()), more));
    let token_bars = [0.05, 0.2].map(|depth_m| json!({"depth_m": depth_m, "area_cm2_per_m": 2.4}));
    for changes in [
        json!({"lining.layers.0.bars": "-"}),
        json!({"lining.layers.0.bars": token_bars}),
        json!({"lining.layers.0.bars": "-", "lining.layers.0.fibre_tension_mpa": 0.29}),
    ] {
        let results = bent(changes);
        assert!(check(&results, "ultimate.hrm.bending")["utilisation"].is_null());
        assert_eq!(status(&results, "ultimate.hrm.bending"), "fail");
    }
    assert_eq!(status(&bent(json!({})), "ultimate.hrm.bending"), "pass");
}

#[test]
fn a_favourable_axial_force_is_not_factored_up() {
    let loads = json!({"vertical_load_mpa": 0.02, "horizontal_load_mpa": 0.04, "foot": "hinged"});
    let with = |factor: f64| mesh_arch(json!({"hrm": loads, "ultimate.favourable_factor": factor}));
    for key in ["bending", "shear"] {
        let at = format!("ultimate.hrm.{key}");
        assert!(number(&with(1.0), &at) > 1.01 * number(&with(1.35), &at), "{key}");
    }
}

#[test]
fn crushed_concrete_has_no_shear_resistance() {
    let outcome = Outcome::new(&fast_advance(json!({"ground.stress_mpa": 4})), None);
    let shear = outcome.checks().find(|check| check.id == "ultimate.frictionless.shear").unwrap();
    assert!(shear.utilisation().unwrap().ratio().is_infinite() && shear.sentence().contains("crushed"));
}

#[test]
fn an_invert_of_its_own_is_checked_with_its_own_thickness() {
    let tunnel = json!({"shape": "arch_invert", "radius_m": 5.5, "invert_radius_m": 9, "centre_distance_m": 5});
    let case = only("hrm", json!({"tunnel": tunnel, "ultimate": {}}));
    assert!(run(&case)["ultimate"]["hrm"]["shear"].is_null());
    let thin = run(&changed(case, json!({"lining.invert": {"thickness_m": 0.03, "modulus_mpa": 15000}})));
    assert_eq!(status(&thin, "ultimate.hrm.bending"), "fail");
}

#[test]
fn a_slender_wall_keeps_its_allowance_for_buckling() {
    let results = mesh_arch(json!({"tunnel.wall_height_m": 8, "hrm.horizontal_load_mpa": 0.005}));
    assert!(number(&results, "ultimate.hrm.wall") > 0.0);
    assert!(!ids(&mesh_arch(json!({}))).contains(&"ultimate.hrm.wall"));
}

#[test]
fn rings_of_another_shape_pass_only_on_the_true_outline() {
    let tunnel = json!({"shape": "arch_invert", "radius_m": 5.5, "invert_radius_m": 6.5, "centre_distance_m": 2});
    let mut case = changed(whole(), json!({"tunnel": tunnel}));
    assert_eq!(status(&run(&case), "ultimate.frictionless.bending"), "out_of_range");
    press(&mut case, "Ground-curve pressure");
    assert_eq!(run(&case)["verdict"]["status"], "fail");

    let mut nearly_round = fast_advance(json!({"tunnel.scale_x": 1.02, "ground.stress_mpa": 1.5}));
    assert_eq!(run(&nearly_round)["verdict"]["status"], "out_of_range");
    press(&mut nearly_round, "Ground-curve pressure");
    assert_eq!(run(&nearly_round)["verdict"]["status"], "pass");
}

#[test]
fn the_load_on_the_true_outline_follows_the_ground_curve() {
    let mut case = changed(whole(), json!({"tunnel.scale_x": 1.02, "ground.k0": 1, "lining.steel_sets": "-"}));
    press(&mut case, "Ground-curve pressure");
    for stress_mpa in [1.5, 2.5] {
        let results = run(&changed(case.clone(), json!({"ground.stress_mpa": stress_mpa})));
        let pressure_mpa = number(&results, "ccm.equilibrium.lining_pressure_mpa");
        let load_mpa = derived(&results, "hrm.vertical_load_mpa");
        assert!((pressure_mpa..1.01 * pressure_mpa).contains(&load_mpa), "{load_mpa} for {pressure_mpa}");
        // Half of the ring carries the pressure over its height.
        let height_m = 2.0 * number(&case, "tunnel.radius_m");
        assert_near(number(&results, "hrm.balance.loads.inward_kn_per_m"), 1000.0 * load_mpa * height_m, 1e-9);
    }
}

#[test]
fn the_slider_starts_at_the_step_of_whichever_check_governs() {
    let mut seen = std::collections::BTreeSet::new();
    for changes in [
        json!({}),
        json!({"ccm.required_safety": 4}),
        json!({"ground.k0": 0.3, "ground.modulus_mpa": 100, "lining.layers.0.fck_mpa": 50, "ccm.required_safety": 1}),
        json!({"ultimate": "-", "ground.k0": 0.3, "lining.layers.0.tensile_strength_mpa": 0.01}),
        json!({"ground.k0": 0.3, "lining.layers.0.fibre_tension_mpa": 20, "lining.layers.0.fck_mpa": 50, "ccm.required_safety": 1}),
    ] {
        let outcome = Outcome::new(&fast_advance(changes), None);
        let rings = outcome.runs.iter().find(|run| run.analysis.key() == "staged").unwrap();
        let governing = intrados::view::verdict::governing(rings.checks()).unwrap();
        let slider = &rings.solution().unwrap().choosers()[0];
        let figures = |text: &str| {
            text.split(|letter: char| !letter.is_ascii_digit() && letter != '.')
                .filter_map(|word| word.parse().ok())
                .collect::<Vec<f64>>()
        };
        let (shown, worst) = (figures(&slider.options[slider.default]), figures(&governing.place));
        assert!(
            shown.iter().all(|figure| worst.contains(figure)) && worst.len() <= shown.len() + 1,
            "{shown:?} for {}",
            governing.place
        );
        seen.insert(governing.id.rsplit('.').next().unwrap().to_string());
    }
    assert_eq!(Vec::from_iter(seen), ["bending", "minimum", "shear", "tension_mpa"]);
}

#[test]
fn rings_are_out_of_range_with_their_ground() {
    let changes =
        json!({"ground.modulus_mpa": 15, "ground.strength": mohr_coulomb(1.0, 30.0), "ccm.install_distance_m": 30});
    assert_eq!(status(&run(&fast_advance(changes)), "staged.bonded.safety.minimum"), "out_of_range");
}

#[test]
fn the_designers_limits_on_the_cycle_are_checks() {
    assert_eq!(status(&run(&fast_advance(json!({"advance.longest_round_m": 1.2}))), "ccm.round_length_m"), "fail");
    let results = run(&fast_advance(json!({"advance.reentry_strength_mpa": 1})));
    assert_near(number(&results, "ccm.reentry_strength_mpa"), 33.0 * (1.0 - f64::exp(-0.02 * 1.5)), 1e-12);
    assert_eq!(status(&results, "ccm.reentry_strength_mpa"), "fail");
}

#[test]
fn loosening_loads_follow_their_formulas_and_name_their_source() {
    let mut case = only("hrm", json!({"tunnel.radius_m": 5, "ground.strength": mohr_coulomb(0.2, 30.0)}));
    case["hrm"]["ratings"] = json!({"cover_m": 100, "rmr": 40, "q": 8, "joint_roughness": 2, "rock_mass_number": 1});
    let estimates = [LoadEstimate::Unal, LoadEstimate::Barton, LoadEstimate::Goel, LoadEstimate::Silo];
    // The silo is 10.77 m to each side, and tan 30° = 0.577. Goel gives 0.1854 and the silo 0.4643, which are rounded up.
    for (estimate, expected_mpa) in estimates.iter().zip([0.15, 0.05, 0.186, 0.465]) {
        assert_near(crate::common::estimated(&case, *estimate).unwrap().loads.vertical_mpa, expected_mpa, 5e-4);
    }
    assert_eq!(crate::common::estimated(&case, LoadEstimate::PlasticZone), Err("needs Ground reaction"));
    press(&mut case, "Barton");
    assert_eq!(case["hrm"]["loads_from"], "barton");
    let loads = |case: &Value| {
        ["vertical", "horizontal", "floor"].map(|way| derived(&run(case), &format!("hrm.{way}_load_mpa")))
    };
    assert_eq!(loads(&case), [0.05, 0.025, 0.0]);
    assert_eq!(loads(&changed(case.clone(), json!({"hrm.ratings.q": 1}))), [0.1, 0.05, 0.0]);
    assert!(crate::common::summary(&case).contains("this source: Barton (Q = 8"));
    assert_eq!(
        crate::common::refusals(&changed(case, json!({"hrm.ratings.q": "-"})))[0].path,
        "cases.0.hrm.loads_from"
    );
}

#[test]
fn loads_that_were_copied_from_an_estimate_are_warned_of_once_it_has_changed() {
    let source = "Barton (Q = 8, Jr = 2, k = 0.5; formula not verified)";
    let hrm = json!({"vertical_load_mpa": 0.05, "horizontal_load_mpa": 0.025, "load_estimate": "barton",
        "load_source": source, "ratings": {"q": 8, "joint_roughness": 2}});
    let mut case = only("hrm", json!({"hrm": hrm}));
    let mut updated = changed(case.clone(), json!({"hrm.ratings.q": 1}));
    press(&mut updated, "Update");
    assert_eq!(updated["hrm"], json!({"ratings": {"q": 1, "joint_roughness": 2}, "loads_from": "barton"}));
    assert!(!has_warning(&run(&case), "outdated_loads"));
    assert!(has_warning(&run(&changed(case.clone(), json!({"hrm.ratings.q": 1}))), "outdated_loads"));
    // The first release wrote only the words. Other words do not hide a recorded estimate.
    let as_released = changed(case.clone(), json!({"hrm.load_estimate": "-"}));
    assert!(!has_warning(&run(&as_released), "outdated_loads"));
    assert!(has_warning(&run(&changed(as_released, json!({"hrm.ratings.q": 1}))), "outdated_loads"));
    assert!(has_warning(
        &run(&changed(case.clone(), json!({"hrm.ratings.q": 1, "hrm.load_source": "Q"}))),
        "outdated_loads"
    ));
    intrados::case::edit::type_text(&mut case, "hrm.vertical_load_mpa", "0.01", &mut Shelf::new());
    assert!(case["hrm"].get("load_source").is_none() && case["hrm"].get("load_estimate").is_none());
}

#[test]
fn extra_side_load_does_not_confirm_a_shape_that_fails_under_the_true_pressure() {
    let changes = json!({
        "lining.steel_sets": "-", "section": "-", "ccm.required_safety": 1,
        "tunnel": {"shape": "circle", "radius_m": 4, "scale_x": 1.3},
        "ground.k0": 0.4, "ground.modulus_mpa": 300, "ground.stress_mpa": 0.8,
        "hrm": {"vertical_load_mpa": 0.307, "horizontal_load_mpa": 0.307, "floor_load_mpa": 0.307},
        "hrm.horizontal_load_limit_deg": 90,
    });
    let case = changed(whole(), changes);
    let offers = Outcome::new(&case, None).offers(&ALL_SOLVERS, &case);
    assert!(offers.iter().all(|offer| offer.button != "Apply the pressure"), "the loads cover that pressure");
    assert_eq!(status(&run(&case), "ultimate.hrm.bending"), "pass");
    assert_eq!(run(&case)["verdict"]["status"], "out_of_range");
}

proptest::proptest! {
    #![proptest_config(crate::hard_use::config(12))]

    #[test]
    fn the_default_ring_has_the_shear_of_400_elements_within_5_percent(
        radius_m in 2.0..7.0, thickness_m in 0.1..0.35, k0 in 0.3..2.5, stiffness in 2.3..4.2f64,
    ) {
        let case = fast_advance(json!({"tunnel.radius_m": radius_m, "lining.layers.0.thickness_m": thickness_m,
            "ground.k0": k0, "ground.modulus_mpa": 10f64.powf(stiffness), "ground.stress_mpa": 1, "ultimate": "-"}));
        let (usual, fine) = (run(&case), run(&changed(case, json!({"staged.elements": 400}))));
        for ring in ["bonded", "frictionless"] {
            let at = format!("staged.{ring}.max.shear_kn_per_m");
            crate::common::assert_near(number(&usual, &at), number(&fine, &at), 0.05);
        }
    }
}
