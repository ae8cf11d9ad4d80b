//! Designs that must not pass, each with others of its kind, and the sound design next to it that must.

use crate::common::{
    assert_near, changed, check, has_warning, input_of, mohr_coulomb, number, only, plain_section, press, problem_case,
    read, refusals, ring, run, status, summary, whole,
};
use intrados::analyses::ground_reaction::GroundReaction;
use intrados::case::outcome::Outcome;
use intrados::mechanics::ccm::{self, FaceProfile};
use intrados::view::verdict::Status;
use serde_json::{Value, json};

const LATE: usize = 0;
const SOFT_CLAY: usize = 1;
const SHALLOW: usize = 2;
const PANET: usize = 3;
const SAND: usize = 4;
const NEVER_PLACED: usize = 5;
const HALF_A_FACTOR: usize = 6;
const LONG_TERM: usize = 7;
const WEAK_TEST: usize = 8;
const TOKEN_BAR: usize = 9;
const CHECK_READING: usize = 10;

fn wrong_passes() -> Vec<Value> {
    serde_json::from_str::<Value>(&read("tests/samples/wrong-passes.json")).unwrap()["cases"]
        .as_array()
        .unwrap()
        .clone()
}

fn wrong(index: usize, changes: Value) -> Value {
    changed(wrong_passes().swap_remove(index), changes)
}

#[track_caller]
fn assert_statuses(index: usize, rows: &[(Value, &str)]) {
    for (changes, expected) in rows {
        let case = wrong(index, changes.clone());
        assert_eq!(status(&run(&case)), *expected, "{changes}\n{}", summary(&case).lines().nth(1).unwrap());
    }
}

fn custom(distance_m: f64, stiffness_mpa_per_m: f64) -> Value {
    json!({"kind": "custom", "install_distance_m": distance_m, "stiffness_mpa_per_m": stiffness_mpa_per_m, "capacity_mpa": 2})
}

#[test]
fn none_of_the_eleven_passes_and_each_withheld_check_says_why() {
    let failing = [HALF_A_FACTOR, LONG_TERM, TOKEN_BAR, CHECK_READING];
    assert_eq!(wrong_passes().len(), 11);
    for (index, case) in wrong_passes().iter().enumerate() {
        let outcome = Outcome::new(case, None);
        let expected = if failing.contains(&index) { Status::Fail } else { Status::OutOfRange };
        assert_eq!(outcome.status(), Some(expected), "{}", case["name"]);
        assert!(outcome.checks().all(|check| check.status() != Status::OutOfRange || check.reason.is_some()));
    }
}

#[test]
fn each_button_takes_its_warning_away() {
    let rows = [
        (LATE, "Spray 1.2\u{a0}m behind the face", "open_span", "pass"),
        (SOFT_CLAY, "Add the face check", "", "fail"),
        (SHALLOW, "Add Sequence", "", "out_of_range"),
        (SHALLOW, "Whole overburden", "", "pass"),
        (PANET, "Use Oreste's profile", "profile_out_of_range", "fail"),
        (SAND, "Spray 1\u{a0}m behind the face", "open_span", "out_of_range"),
        (WEAK_TEST, "Check it with 8\u{a0}MPa", "under_class", "fail"),
    ];
    for (index, button, code, expected) in rows {
        let mut case = wrong(index, json!({}));
        press(&mut case, button);
        let results = run(&case);
        assert!(!has_warning(&results, code), "{button}");
        assert_eq!(status(&results), expected, "{button}");
    }
}

#[test]
fn yielding_ground_needs_a_real_support_within_a_diameter() {
    let hard = |displacement_mm: f64| {
        json!({"lining.layers.0.hardening": "-", "lining.steel_sets": "-", "ccm.install_distance_m": "-",
            "ccm.install_displacement_mm": displacement_mm})
    };
    // Inputs that unload a lining near the face as much as a long wait does.
    let near = |mut changes: Value| {
        changes["ccm.install_distance_m"] = json!(1.2);
        changes["lining.steel_sets"] = json!("-");
        changes
    };
    let at_once =
        json!([{"distance_m": 0, "displacement_percent": 96}, {"distance_m": 9, "displacement_percent": 100}]);
    let after = |displacement_mm: f64| changed(custom(1.0, 20.0), json!({"install_displacement_mm": displacement_mm}));
    assert_statuses(
        LATE,
        &[
            (json!({"ccm.install_distance_m": 10.5}), "pass"),
            (json!({"ccm.install_distance_m": 10.6}), "out_of_range"),
            (json!({"ground.stress_mpa": 0.6, "ground.strength.gsi": 70}), "pass"),
            (json!({"ccm.supports": [custom(1.0, 20.0)]}), "pass"),
            (json!({"lining.steel_sets.install_distance_m": 8}), "pass"),
            (json!({"ccm.supports": [custom(1.0, 1e-6)]}), "out_of_range"),
            (json!({"ccm.supports": [after(20.0)]}), "out_of_range"),
            (near(json!({"lining.layers.0.modulus_mpa": 15})), "out_of_range"),
            (near(json!({"lining.layers.0.hardening.modulus_rate_per_h": 1e-6})), "out_of_range"),
            (near(json!({"ccm.face_pressure_ratio": 0.05})), "out_of_range"),
            (near(json!({"ccm.face_profile": "table", "ccm.face_table": at_once})), "out_of_range"),
            (hard(12.0), "pass"),
            (hard(20.0), "out_of_range"),
        ],
    );
}

#[test]
fn a_face_check_lifts_a_late_lining_only_if_it_holds_for_that_length() {
    let late = |face: Value| json!({"ground.strength.cohesion_mpa": 0.2, "ccm.install_distance_m": 10, "face": face});
    let bolted = json!({"required_safety": 2.6, "bolts": {"count": 40, "capacity_kn": 200}});
    assert_statuses(
        SOFT_CLAY,
        &[
            (late(Value::Null), "out_of_range"),
            (late(json!({})), "pass"),
            (late(json!({"required_safety": 2.6})), "fail"),
            (late(json!({"required_safety": 2.6, "open_length_m": 1})), "out_of_range"),
            (late(bolted), "out_of_range"),
        ],
    );
}

#[test]
fn squeezing_ground_passes_only_with_its_face() {
    let as_cohesion = json!({"ccm.face_bolts": {"count": 100, "capacity_kn": 200}, "staged": "-"});
    assert_statuses(
        SOFT_CLAY,
        &[
            (json!({"face": {}}), "fail"),
            (json!({"face": {"support_pressure_mpa": 0.22}}), "pass"),
            (json!({"face": {"bolts": {"count": 40, "capacity_kn": 200}}}), "pass"),
            (json!({"ground.strength.cohesion_mpa": 0.15}), "pass"),
            (json!({"ground.strength": mohr_coulomb(0.0, 32.0)}), "out_of_range"),
            // Bolts that make the whole ground look better must not hide its class.
            (as_cohesion.clone(), "out_of_range"),
            (changed(as_cohesion, json!({"face": {}})), "pass"),
        ],
    );
}

#[test]
fn a_shallow_tunnel_passes_only_under_its_whole_overburden() {
    let loads = |vertical_mpa: f64| json!({"vertical_load_mpa": vertical_mpa, "horizontal_load_mpa": vertical_mpa, "horizontal_load_limit_deg": 90});
    let by_stress = |stress_mpa: f64| json!({"ground.overburden": "-", "ground.stress_mpa": stress_mpa});
    assert_statuses(
        SHALLOW,
        &[
            // Two diameters of cover are 13 m, and 0.05 MPa a metre of diameter is 0.325 MPa.
            (json!({"ground.overburden.depth_m": 16.2}), "out_of_range"),
            (json!({"ground.overburden.depth_m": 16.25}), "pass"),
            (by_stress(0.32), "out_of_range"),
            (by_stress(0.325), "pass"),
            (json!({"ground.overburden.depth_m": 100, "ground.stress_mpa": 0.1}), "out_of_range"),
            (json!({"hrm": loads(0.1)}), "out_of_range"),
            (json!({"hrm": loads(0.105)}), "pass"),
        ],
    );
}

#[test]
fn a_profile_for_elastic_ground_passes_only_there() {
    let profile = |name: &str, cohesion_mpa: f64| {
        json!({"ccm.face_profile": name, "ground.strength.cohesion_mpa": cohesion_mpa, "staged": "-", "ultimate": "-",
            "ccm.install_distance_m": 5})
    };
    // The plastic radius is 1.07 R at a cohesion of 2.2 MPa, 1.12 R at 1.9 MPa, and 2.8 R at 0.23 MPa.
    for name in ["panet", "unlu_gercek"] {
        assert_statuses(PANET, &[(profile(name, 2.2), "pass"), (profile(name, 1.9), "out_of_range")]);
    }
    for (name, figures) in [("chern", "52 to 75 %"), ("vlachopoulos_diederichs", "56 to 83 %")] {
        assert!(summary(&wrong(PANET, profile(name, 0.23))).contains(figures));
        assert!(!has_warning(&run(&wrong(PANET, profile(name, 0.6))), "profile_understates"));
    }
}

#[test]
fn a_pass_needs_a_check_of_something_that_carries_load() {
    let rock = json!({"ground.strength.cohesion_mpa": 5});
    let no_limit = json!({"advance.longest_round_m": "-"});
    assert_statuses(
        SAND,
        &[(rock, "out_of_range"), (no_limit, "out_of_range"), (json!({"advance.round_length_m": 2}), "fail")],
    );
    let tests = json!({"lining": {"layers": [{"strength_mpa": 38}]},
        "shotcrete": {"tests": [{"age_h": 24, "strength_mpa": 36}], "required": [{"age_h": 24, "strength_mpa": 5}]}});
    assert_eq!(status(&run(&tests)), "out_of_range");

    // Rock that stays elastic carries itself: 2c·cos φ/(1 − sin φ) over twice the stress.
    let elastic = run(&wrong(NEVER_PLACED, json!({"ground.strength": mohr_coulomb(3.0, 30.0)})));
    assert_eq!(status(&elastic), "pass");
    assert_near(number(check(&elastic, "ccm.ground_safety"), "value"), 6.0 * 3f64.sqrt() / 6.5, 1e-12);
}

#[test]
fn no_factor_under_one_lets_a_lining_pass() {
    assert_statuses(HALF_A_FACTOR, &[(json!({"ground.stress_mpa": 7}), "pass")]);
    let overloaded = json!({"hrm.vertical_load_mpa": 0.4, "hrm.horizontal_load_mpa": 0.1});
    for factors in [
        json!({"ultimate": {"load_factor": 0.2, "favourable_factor": 0.2}}),
        json!({"hrm.allowable_steel_mpa": 5000, "hrm.allowable_shotcrete_mpa": 500}),
    ] {
        assert_eq!(status(&run(&changed(only("hrm", overloaded.clone()), factors.clone()))), "fail", "{factors}");
    }
    let table = |factor: f64| {
        let imported = json!({"table": "axial_kn_per_m,moment_knm_per_m\n2000,0", "holds": "totals", "axis": "mid_depth",
            "load_factor": factor, "stages": [{"layers": 1}]});
        run(&changed(plain_section(0.0, 0.0), json!({"section": "-", "imported": imported})))
    };
    assert_eq!([status(&table(1.0)), status(&table(0.5))], ["pass", "out_of_range"]);
}

#[test]
fn the_long_term_thrust_is_put_to_eurocode_2() {
    // Plain concrete at e = 0.02 m: NRd = 0.8·30/1.5·(0.3 − 0.04) MN/m.
    let results = run(&wrong(LONG_TERM, json!({"lining.layers.0.bars": "-", "staged": "-"})));
    let thrust_mn_per_m = 5.25 * number(&results, "ccm.long_term.lining_pressure_mpa");
    assert_near(number(&results, "ultimate.ccm.long_term"), 1.35 * thrust_mn_per_m / (16.0 * 0.26), 1e-9);
    let lighter =
        |more: Value| changed(json!({"ccm": {"install_distance_m": 6, "long_term": {"loss_percent": 3}}}), more);
    assert_statuses(
        LONG_TERM,
        &[(lighter(json!({})), "pass"), (json!({"ultimate": "-", "ccm.required_safety": 1}), "pass")],
    );
    // A case that the first release took without a class still opens.
    let classless = wrong(LONG_TERM, json!({"lining.layers.0.fck_mpa": "-", "staged": "-", "ccm.required_safety": 1}));
    assert_eq!(check(&run(&classless), "ultimate.ccm.long_term")["status"], "out_of_range");
}

#[test]
fn a_mature_test_under_the_class_takes_the_pass_from_every_check_of_the_layer() {
    let tests = |tests: &[(f64, f64)]| json!({"shotcrete.tests": tests.iter().map(|(days, mpa)| json!({"age_h": 24.0 * days, "strength_mpa": mpa})).collect::<Value>()});
    assert_statuses(
        WEAK_TEST,
        &[
            (tests(&[(28.0, 26.0)]), "pass"),
            (tests(&[(28.0, 25.9)]), "out_of_range"),
            (tests(&[(28.0, 20.0), (28.0, 40.0), (56.0, 42.0)]), "out_of_range"),
            (tests(&[(90.0, 20.0)]), "out_of_range"),
            // At 7 days the slowest cement has exp(−0.38) of its strength, and 26 MPa become 17.8.
            (tests(&[(7.0, 18.0)]), "pass"),
            (tests(&[(7.0, 17.5)]), "out_of_range"),
            (tests(&[(7.0, 17.5), (28.0, 33.0)]), "pass"),
            (tests(&[(1.0, 3.0)]), "pass"),
        ],
    );
    let results = run(&changed(whole(), tests(&[(28.0, 25.0)])));
    for id in ["ccm.safety.minimum", "ultimate.hrm.bending", "ultimate.bonded.shear", "section.stages.0.utilisation"] {
        assert_eq!(check(&results, id)["status"], "out_of_range", "{id}");
    }
    assert_eq!(check(&results, "ultimate.hrm.steel_sets")["status"], "pass");
}

/// The shear utilisation of 0.2 m of C30 with two rows of bars, under typed forces and under a table of them.
fn shear_utilisation(areas_cm2_per_m: [f64; 2], [axial, moment, shear]: [f64; 3]) -> f64 {
    let bars = [(0.05, areas_cm2_per_m[0]), (0.15, areas_cm2_per_m[1])];
    let results = run(&changed(
        plain_section(axial, moment),
        json!({
            "lining.layers.0.bars": bars.map(|(depth_m, area)| json!({"depth_m": depth_m, "area_cm2_per_m": area})),
            "lining.rebar.fyk_mpa": 500, "section.stages.0.shear_kn_per_m": shear,
            "imported": {"table": format!("axial_kn_per_m,moment_knm_per_m,shear_kn_per_m\n{axial},{moment},{shear}"),
                "holds": "totals", "axis": "mid_depth", "stages": [{"layers": 1}]},
        }),
    ));
    let checks = results["verdict"]["checks"].as_array().unwrap();
    let of_shear = checks.iter().filter(|check| check["id"].as_str().unwrap().contains("shear"));
    let [typed, imported] = of_shear.map(|check| number(check, "utilisation")).collect::<Vec<_>>()[..] else {
        panic!()
    };
    assert_near(imported, typed, 1e-9);
    typed
}

#[test]
fn bars_never_lower_the_shear_resistance_and_a_token_bar_does_not_raise_it() {
    // Clause 12.6.3 by hand: fctd = 1.081, σcp = 5 MPa, fcvd = 2.564 MPa and τ = 1.875 MPa.
    for areas in [[0.0, 0.0], [3.35, 3.35], [20.0, 20.0]] {
        assert_near(shear_utilisation(areas, [1000.0, 10.0, 250.0]), 1.875 / 2.564, 1e-3);
    }
    let cracked = [100.0, 9.0, 80.0];
    assert_near(shear_utilisation([5.24, 1.99], cracked), shear_utilisation([0.0, 0.0], cracked), 1e-12);
    // Eq. 6.2b: 0.035·2^1.5·√30 + 0.15·0.5 MPa on d = 0.15 m.
    assert_near(shear_utilisation([5.24, 2.0], cracked), 80.0 / 92.58, 1e-3);
}

#[test]
fn sets_that_fail_only_by_taking_all_of_the_bending_say_so() {
    let light = json!({"profile": "HEB100", "spacing_m": 2, "yield_mpa": 235});
    let loaded = |load_mpa: f64| {
        only(
            "hrm",
            json!({"lining.steel_sets": light, "ultimate": {}, "hrm.vertical_load_mpa": load_mpa, "hrm.horizontal_load_mpa": 0.5 * load_mpa}),
        )
    };
    let results = run(&loaded(0.12));
    assert!(status(&results) == "fail" && has_warning(&results, "sets_take_all_bending"));
    assert_eq!(status(&run(&changed(loaded(0.12), json!({"lining.steel_sets": "-"})))), "pass");
    assert!(!has_warning(&run(&loaded(0.9)), "sets_take_all_bending"));
}

#[test]
fn a_reading_soon_after_another_neither_hides_a_rate_nor_makes_one() {
    let rate = |readings: &[(f64, f64)]| {
        let readings: Value =
            readings.iter().map(|(age_h, mm)| json!({"age_h": age_h, "convergence_mm": mm})).collect();
        let results = run(&wrong(CHECK_READING, json!({"monitoring.segments.0.readings": readings})));
        number(&results, "monitoring.rate_mm_per_day")
    };
    let jump = [(6.0, 0.0), (174.0, 2.0), (186.0, 14.0)];
    for checks_h in [&[186.25][..], &[186.01, 186.02, 186.5], &[188.0, 190.0, 197.0]] {
        let readings: Vec<_> = jump.into_iter().chain(checks_h.iter().map(|age_h| (*age_h, 14.0))).collect();
        assert_near(rate(&readings), 12.0 * 24.0 / (checks_h[checks_h.len() - 1] - 174.0), 1e-9);
    }
    assert_eq!(rate(&[&jump[..], &[(210.0, 14.0)]].concat()), 0.0);
    // Diluted by a quarter of an hour, 3.05 mm in 12 hours would fall under the red level of 6 mm a day.
    assert_near(rate(&[(6.0, 0.0), (18.0, 3.05), (18.25, 3.05)]), 6.1, 1e-9);
    // A change within the hour counts as that of a whole day, and is not scaled up.
    assert_near(rate(&[(6.0, 0.0), (174.0, 2.0), (174.1, 4.0)]), 2.0, 1e-9);
    assert_near(rate(&[(6.0, 0.0), (174.0, 2.0), (174.5, 12.0)]), 10.0, 1e-9);
}

#[test]
fn a_support_that_may_yield_only_warns_and_gives_no_pass_on_its_own() {
    let bolts =
        |may_yield: bool| json!([changed(custom(1.0, 500.0), json!({"capacity_mpa": 0.06, "may_yield": may_yield}))]);
    assert_eq!(status(&run(&changed(ring(), json!({"ccm.supports": bolts(false)})))), "fail");
    let results = run(&changed(ring(), json!({"ccm.supports": bolts(true)})));
    assert!(status(&results) == "pass" && has_warning(&results, "support_yielded"));
    assert_eq!(status(&run(&only("ccm", json!({"ccm.supports": bolts(true), "lining": "-"})))), "out_of_range");
}

#[test]
fn an_undrained_clay_may_drain_and_the_worse_state_counts() {
    let drained = |cohesion_mpa: f64, friction_deg: f64, modulus_mpa: f64| {
        let long_term =
            json!({"modulus_mpa": modulus_mpa, "poisson": 0.25, "strength": mohr_coulomb(cohesion_mpa, friction_deg)});
        wrong(SOFT_CLAY, json!({"ground.strength.cohesion_mpa": 0.1, "ccm.long_term": long_term, "face": {}}))
    };
    let pressures = |case: &Value| {
        let results = run(case);
        assert!(status(&results) == "pass" && has_warning(&results, "drained"), "{}", summary(case));
        ["ccm.equilibrium.pressure_mpa", "ccm.long_term.pressure_mpa"].map(|at| number(&results, at))
    };
    let [now, better] = pressures(&drained(0.02, 35.0, 90.0));
    let [_, softer] = pressures(&drained(0.01, 26.0, 30.0));
    assert!(better == now && softer > 1.1 * now, "{now} {better} {softer}");
    assert_eq!(refusals(&drained(0.2, 0.0, 90.0))[0].path, "cases.0.ccm.long_term.strength");
}

#[test]
fn the_other_face_profiles_and_extents_stand_beside_the_chosen_one() {
    let text = summary(&only("ccm", json!({})));
    let by_panet = number(&run(&only("ccm", json!({"ccm.face_profile": "panet"}))), "ccm.equilibrium.pressure_mpa");
    let row = text.lines().find(|line| line.trim_start().starts_with("Panet")).unwrap();
    assert!(row.contains(&format!("{by_panet:.3}")) && text.contains("Oreste (chosen)"), "{text}");

    // Equal pressure all round bends no circle.
    let equal = json!({"hrm": {"vertical_load_mpa": 0.1, "horizontal_load_mpa": 0.1, "floor_load_mpa": 0.1}});
    let text = summary(&only("hrm", equal));
    assert!(text.contains("45° (chosen)") && text.contains("over the full height it is 0 kNm/m"), "{text}");
}

#[test]
fn the_other_profiles_are_estimated_to_a_quarter_of_a_per_cent() {
    for name in ["ccm-kielder", "ccm-road-tunnel", "ccm-generalised-hoek-brown", "staged-example-3"] {
        for face_profile in [FaceProfile::Chern, FaceProfile::Panet, FaceProfile::VlachopoulosDiederichs] {
            let input = ccm::Input { face_profile, ..input_of::<GroundReaction>(&problem_case(name)).input };
            let [estimated, solved] = [ccm::estimate, ccm::solve].map(|solver| solver(&input).unwrap());
            assert_near(estimated.equilibrium.unwrap().pressure_mpa, solved.equilibrium.unwrap().pressure_mpa, 0.0025);
            assert_near(estimated.safety.unwrap().minimum, solved.safety.unwrap().minimum, 0.0025);
        }
    }
}

#[test]
fn studies_and_samples_say_that_they_leave_monitoring_out() {
    let studies = json!([
        {"kind": "thickness", "from_m": 0.25, "to_m": 0.3, "step_m": 0.05},
        {"kind": "sweep", "x": {"path": "ground.stress_mpa", "from": 2, "to": 3, "points": 2}},
    ]);
    let samples = json!({"samples": 20, "inputs": [{"path": "ground.stress_mpa", "sd": 0.1}]});
    let case = only("ccm", json!({"studies": studies, "uncertainty": samples}));
    assert!(!summary(&case).contains("left out"));
    let monitored = changed(case, json!({"monitoring": wrong(CHECK_READING, json!({}))["monitoring"]}));
    let text = summary(&monitored);
    assert!(text.matches("Monitoring is left out").count() == 3 && !text.contains("every check"), "{text}");
    let results = run(&monitored);
    for block in [&results["studies"][0], &results["studies"][1], &results["uncertainty"]] {
        assert_eq!(block["left_out"], json!(["monitoring"]));
    }
}
