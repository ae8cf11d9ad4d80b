//! Tests of young shotcrete, against closed forms. Every test result here is invented.

use crate::common::{assert_near, changed, check, has_warning, number, plain_section, press, refusals, ring, run};
use intrados::tables::strength_tests::{Mapping, Test};
use serde_json::{Value, json};

fn case(strengths: &[(f64, f64)], changes: Value) -> Value {
    let hardening = json!({"modulus_rate_per_h": 0.05, "strength_rate_per_h": 0.1});
    let tests: Value = strengths.iter().map(|(age_h, mpa)| json!({"age_h": age_h, "strength_mpa": mpa})).collect();
    let layer = json!({"strength_mpa": 30, "modulus_mpa": 20000, "hardening": hardening});
    json!({"lining": {"layers": [layer]}, "shotcrete": changed(json!({"tests": tests}), changes)})
}

fn on_curve(age_h: f64, factor: f64) -> (f64, f64) {
    (age_h, factor * 30.0 * (1.0 - (-0.03 * age_h).exp()))
}

#[test]
fn the_fit_finds_the_rate_about_which_the_tests_scatter() {
    let tests: Vec<_> =
        [24.0, 0.5, 6.0, 168.0].into_iter().flat_map(|age_h| [1.3, 1.0 / 1.3].map(|by| on_curve(age_h, by))).collect();
    let mut case = case(&tests, json!({"tests.8": {"age_h": 10, "modulus_mpa": 15000}}));
    let results = run(&case);
    assert_near(number(&results, "shotcrete.strength.rate_per_h"), 0.03, 1e-3);
    assert_near(number(&results, "shotcrete.strength.scatter"), 1.3f64.ln(), 1e-5);
    assert_near(number(&results, "shotcrete.modulus.rate_per_h"), 4f64.ln() / 10.0, 1e-3);
    assert!(has_warning(&results, "stronger_than_tested") && has_warning(&results, "softer_than_tested"));

    press(&mut case, "Use the fitted rates");
    assert_eq!(
        case["lining"]["layers"][0]["hardening"],
        json!({"modulus_rate_per_h": 0.139, "strength_rate_per_h": 0.03})
    );
}

#[test]
fn hard_tests_fit_no_rate() {
    let results = run(&case(&[(672.0, 31.0)], json!({})));
    assert!(results["shotcrete"]["strength"].is_null() && has_warning(&results, "no_fit"));
}

#[test]
fn reentry_is_never_earlier_than_the_tests_show() {
    let with_stop = |tests: &[(f64, f64)], strength_mpa: f64| {
        changed(case(tests, json!({})), json!({"advance": {"reentry_strength_mpa": strength_mpa, "dead_time_h": 5}}))
    };
    let reentry = |tests: &[(f64, f64)]| {
        // Re-entry alone is no check of load, and would give no pass.
        let forces = json!({"lining.layers.0.thickness_m": 0.2, "lining.layers.0.fck_mpa": 22,
            "section": plain_section(500.0, 0.0)["section"]});
        let results = run(&changed(with_stop(tests, 1.0), forces));
        (number(&results, "shotcrete.reentry.age_h"), check(&results, "shotcrete.reentry.age_h")["status"].clone())
    };
    let by_curve_h = |rate_per_h: f64| (30.0f64 / 29.0).ln() / rate_per_h;
    let rows: [(&[_], _, _); 6] = [
        (&[], by_curve_h(0.1), "out_of_range"),
        (&[on_curve(0.5, 1.0), on_curve(1.14, 1.0)], by_curve_h(0.03), "pass"),
        // Halfway between the two on logarithmic axes.
        (&[(2.0, 0.5), (8.0, 2.0), (8.0, 9.0), (24.0, 20.0)], 4.0, "pass"),
        (&[(6.0, 8.0)], 6.0, "fail"),
        (&[(1.0, 3.0), (4.5, 0.9)], 4.5, "out_of_range"),
        (&[(1.0, 3.0), (4.0, 0.5), (16.0, 2.0)], 8.0, "fail"),
    ];
    for (tests, age_h, status) in rows {
        assert_near(reentry(tests).0, age_h, 1e-3);
        assert_eq!(reentry(tests).1, status, "{tests:?}");
    }
    let never = run(&with_stop(&[], 30.0));
    assert_eq!(never["verdict"]["status"], "fail");
}

#[test]
fn the_weakest_test_is_held_against_the_required_curve() {
    let curve = |second_h: f64| json!({"required": [{"age_h": 1, "strength_mpa": 0.5}, {"age_h": second_h, "strength_mpa": 8}]});
    let results = run(&case(&[(0.2, 0.01), (1.0, 0.5), (4.0, 1.8), (16.0, 9.0)], curve(16.0)));
    assert_near(number(&results, "shotcrete.required.ratio"), 1.8 / 2.0, 1e-12);
    assert_eq!(check(&results, "shotcrete.required.ratio")["status"], "fail");
    assert!(has_warning(&run(&case(&[(20.0, 9.0)], curve(16.0))), "no_test_on_curve"));
    assert_near(number(&run(&case(&[(20.0, 6.0)], curve(16.0))), "shotcrete.required.ratio"), 6.0 / 8.0, 1e-12);
    assert_eq!(refusals(&case(&[], curve(1.0)))[0].path, "cases.0.shotcrete.required.1.age_h");
}

#[test]
fn a_weak_test_takes_away_a_pass_whose_margin_does_not_cover_it() {
    let at_six_days_mpa = number(&ring(), "lining.layers.0.strength_mpa") * (1.0 - (-0.03f64 * 144.0).exp());
    let utilisation = number(check(&run(&ring()), "ccm.safety.minimum"), "utilisation");
    for (share, status) in [(1.02, "pass"), (0.98, "out_of_range")] {
        let test = json!({"age_h": 144, "strength_mpa": share * utilisation * at_six_days_mpa});
        let results = run(&changed(ring(), json!({"shotcrete.tests": [test]})));
        assert!(has_warning(&results, "stronger_than_tested"));
        assert_eq!(check(&results, "ccm.safety.minimum")["status"], status);
        assert_eq!(check(&results, "ccm.steel_sets.safety")["status"], "pass");
    }
}

#[test]
fn pasted_tests_are_converted_or_name_what_is_open() {
    let convert = |table: &str| {
        let grid = intrados::tables::read(table.as_bytes())?;
        Mapping::guess(&grid).convert(&grid)
    };
    let expected = [
        Test { age_h: 0.5, strength_mpa: Some(0.4), modulus_mpa: None },
        Test { age_h: 24.0, strength_mpa: Some(12.0), modulus_mpa: Some(14_500.0) },
    ];
    assert_eq!(convert("Age [min];Strength [N/mm²];E [GPa]\n30;0,4;\n1440;12;14,5").unwrap(), expected);
    let open = [
        ("Age,Strength\n1,2", "units"),
        ("a,b\n1,2", "column"),
        ("age_h,strength_mpa\n1,2\n3,<0.2", "Line 3"),
        ("age_h,strength_mpa\n0,2", "above 0"),
    ];
    for (table, words) in open {
        assert!(convert(table).unwrap_err().contains(words), "{table}");
    }
}
