//! What must hold for the verdict of any design: making it worse never gives it a pass, and a pass rests on numbers.
//!
//! Each change names the physical reasons for which it may still help.

use crate::common::{changed, mohr_coulomb, plain_section, whole};
use crate::hard_use::config;
use intrados::case::outcome::Outcome;
use intrados::format::path;
use intrados::view::verdict::{Check, Kind, Status};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use serde_json::{Value, json};

prop_compose! {
    fn layer()(thickness_m in 0.12..0.4, fck_mpa in 16.0..45.0, outer in select(vec![0.0, 0.5, 1.88, 3.35, 7.0]),
        inner in select(vec![0.0, 0.5, 1.88, 3.35, 7.0]), fibres_mpa in select(vec![0.0, 0.0, 0.2, 0.6])) -> Value {
        let bars = json!([{"depth_m": 0.04, "area_cm2_per_m": outer}, {"depth_m": thickness_m - 0.04, "area_cm2_per_m": inner}]);
        changed(whole()["lining"]["layers"][0].take(), json!({"thickness_m": thickness_m, "fck_mpa": fck_mpa,
            "strength_mpa": fck_mpa + 8.0, "bars": bars, "fibre_tension_mpa": fibres_mpa}))
    }
}

prop_compose! {
    fn ground()(kind in 0..3, quality in 0.0..1.0f64, depth in 0.0..1.0f64, k0 in 0.5..1.4) -> Value {
        let (depth_m, modulus_mpa, strength) = match kind {
            0 => (8.0 + 40.0 * depth, 30.0 + 100.0 * quality, mohr_coulomb(0.04 + 0.25 * quality, 0.0)),
            1 => (8.0 + 80.0 * depth, 80.0 + 500.0 * quality, mohr_coulomb(0.15 * quality, 32.0)),
            _ => (20.0 + 280.0 * depth, 600.0 + 6000.0 * quality,
                json!({"criterion": "gsi", "gsi": 20.0 + 50.0 * quality, "intact_strength_mpa": 30, "mi": 10})),
        };
        json!({"overburden": {"depth_m": depth_m, "unit_weight_kn_per_m3": 22}, "k0": k0, "modulus_mpa": modulus_mpa,
            "poisson": 0.3, "strength": strength})
    }
}

prop_compose! {
    /// A lined circle with any of the analyses that compute its load.
    fn tunnel()(layer in layer(), ground in ground(), radius_m in 2.0..6.0, distance_m in select(vec![0.6, 1.2, 3.0, 9.0]),
        profile in select(vec!["oreste", "oreste", "panet", "vlachopoulos_diederichs"]), load_mpa in 0.02..0.3, ratio in 0.2..1.0,
        present in prop::array::uniform7(any::<bool>())) -> Value {
        let mut case = changed(whole(), json!({"lining.layers": [layer], "ground": ground, "tunnel.radius_m": radius_m,
            "ccm.install_distance_m": distance_m, "ccm.face_profile": profile, "ccm.long_term": {"loss_percent": 10},
            "hrm": {"vertical_load_mpa": load_mpa, "horizontal_load_mpa": ratio * load_mpa, "confinement_mpa": 0.1},
            "face": {}, "section": "-"}));
        let parts = ["ccm", "ccm.long_term", "staged", "hrm", "ultimate", "face", "lining.steel_sets"];
        for (part, _) in parts.into_iter().zip(present).filter(|(_, is_present)| !is_present) {
            path::remove(&mut case, part);
        }
        case
    }
}

prop_compose! {
    fn section()(layer in layer(), load in -0.05..0.9, eccentricity in -0.6..0.6, shear in 0.0..1.0f64) -> Value {
        let depth_m = layer["thickness_m"].as_f64().unwrap();
        let axial_kn_per_m: f64 = load * 12_000.0 * depth_m;
        changed(plain_section(axial_kn_per_m, eccentricity * depth_m * axial_kn_per_m), json!({"lining.layers": [layer],
            "lining.rebar.fyk_mpa": 500, "section.stages.0.shear_kn_per_m": 2000.0 * depth_m * shear * shear}))
    }
}

prop_compose! {
    /// Ages and closures of a tape line.
    fn readings()(steps in prop::collection::vec((select(vec![0.1, 0.5, 2.0, 12.0, 24.0, 100.0]), 0.0..2.5f64), 1..6)) -> Vec<(f64, f64)> {
        let mut readings = vec![(6.0, 0.0)];
        for (hours, root_mm) in steps {
            let (age_h, closure_mm) = readings[readings.len() - 1];
            readings.push((age_h + hours, closure_mm + root_mm * root_mm));
        }
        readings
    }
}

fn design() -> impl Strategy<Value = Value> {
    prop_oneof![3 => tunnel(), 2 => section()]
}

/// With each of these numbers that the case has multiplied by `factor`.
fn scaled(case: &Value, paths: &[&str], factor: f64) -> Value {
    let mut case = case.clone();
    for at in paths {
        if let Some(value) = path::get(&case, at).and_then(Value::as_f64) {
            path::set(&mut case, at, json!(factor * value));
        }
    }
    case
}

/// Fails if `worse` passes where `case` does not, unless `may_help` holds of every check that did not pass.
fn assert_no_new_pass(case: &Value, worse: &Value, may_help: impl Fn(&Check) -> bool) {
    if Outcome::new(worse, None).status() == Some(Status::Pass) {
        let outcome = Outcome::new(case, None);
        let unexplained = outcome.checks().find(|check| check.status() != Status::Pass && !may_help(check));
        assert!(unexplained.is_none(), "{}\n{case}\n{worse}", unexplained.unwrap().sentence());
    }
}

/// The properties say nothing unless many designs pass and many do not.
#[test]
fn the_designs_lie_on_both_sides_of_the_verdict() {
    let mut runner = TestRunner::new(config(1));
    let statuses: Vec<_> =
        (0..200).map(|_| Outcome::new(&design().new_tree(&mut runner).unwrap().current(), None).status()).collect();
    for (status, least) in [(Status::Pass, 40), (Status::Fail, 40), (Status::OutOfRange, 10)] {
        assert!(statuses.iter().filter(|found| **found == Some(status)).count() >= least, "{status:?}");
    }
}

const LOADS: [&str; 6] = [
    "ground.overburden.unit_weight_kn_per_m3",
    "hrm.vertical_load_mpa",
    "hrm.horizontal_load_mpa",
    "section.stages.0.axial_kn_per_m",
    "section.stages.0.moment_knm_per_m",
    "section.stages.0.shear_kn_per_m",
];

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..config(100) })]

    #[test]
    fn more_load_gives_no_pass(case in design(), factor in 1.02..1.6) {
        assert_no_new_pass(&case, &scaled(&case, &LOADS, factor), |_| false);
    }

    #[test]
    fn weaker_concrete_or_steel_gives_no_pass(case in design(), factor in 0.6..0.98) {
        let strengths = ["lining.layers.0.fck_mpa", "lining.layers.0.strength_mpa", "lining.layers.0.fibre_tension_mpa",
            "lining.rebar.fyk_mpa", "lining.steel_sets.yield_mpa"];
        for at in strengths {
            assert_no_new_pass(&case, &scaled(&case, &[at], factor), |_| false);
        }
    }

    #[test]
    fn weaker_ground_gives_no_pass(case in tunnel(), factor in 0.5..0.98) {
        let strengths = ["ground.strength.cohesion_mpa", "ground.strength.intact_strength_mpa"];
        // Springs that near their limit press more evenly, which can take bending from a ring.
        // A profile of displacement lets weaker ground move further before it is lined, which unloads the lining.
        let is_relaxed = case.pointer("/ccm/face_profile").is_some_and(|profile| profile != "oreste");
        let may_help = |check: &Check| check.block == "hrm" || (is_relaxed && check.block != "face");
        assert_no_new_pass(&case, &scaled(&case, &strengths, factor), may_help);
    }

    #[test]
    fn fewer_bars_give_no_pass(case in design(), factor in select(vec![0.0, 0.3, 0.8])) {
        let rows = ["lining.layers.0.bars.0.area_cm2_per_m", "lining.layers.0.bars.1.area_cm2_per_m"];
        for rows in [&rows[..1], &rows[1..], &rows[..]] {
            assert_no_new_pass(&case, &scaled(&case, rows, factor), |_| false);
        }
    }

    #[test]
    fn leaving_out_the_sets_gives_no_pass(case in tunnel()) {
        let mut bare = case.clone();
        path::remove(&mut bare, "lining.steel_sets");
        // Stiff sets draw load, and Oreste's model gives them all of the bending, so their own check can fail.
        assert_no_new_pass(&case, &bare, |check| matches!(check.kind, Kind::Support | Kind::FactoredSets));
    }

    #[test]
    fn one_more_check_turns_no_fail_into_a_pass(case in tunnel()) {
        let more = json!({"face": {}, "staged": {}, "ultimate": {}, "ccm.long_term": {"loss_percent": 0},
            "advance.longest_round_m": 2, "advance.reentry_strength_mpa": 0.5, "lining.layers.0.tensile_strength_mpa": 3,
            "shotcrete": {"tests": [{"age_h": 672, "strength_mpa": 60}]}, "section": plain_section(100.0, 0.0)["section"]});
        for (at, value) in more.as_object().unwrap().iter().filter(|(at, _)| path::get(&case, at).is_none()) {
            assert_no_new_pass(&case, &changed(case.clone(), json!({at: value})), |check| match at.as_str() {
                // Eurocode 2 takes the place of the allowable stresses, also under the overburden.
                "ultimate" => check.id.starts_with("hrm.") || check.reason.as_ref().is_some_and(|why| why.contains("overburden")),
                // The face check is what lifts a doubt about the face.
                "face" => check.status() == Status::OutOfRange,
                _ => false,
            });
        }
    }

    #[test]
    fn a_pass_rests_on_numbers(case in design(), distance_m in select(vec![1.0, 1e5])) {
        let case = scaled(&case, &["ccm.install_distance_m"], distance_m);
        let outcome = Outcome::new(&case, None);
        if outcome.status() == Some(Status::Pass) {
            let results = Value::Object(outcome.result_blocks());
            prop_assert!(outcome.runs.iter().all(|run| results[run.analysis.key()].is_object()));
            prop_assert!(outcome.checks().any(|check| check.kind.is_of_load() && check.value.is_finite()));
            for check in outcome.checks() {
                prop_assert!(check.utilisation().unwrap().ratio() <= 1.0 && check.required.is_finite(), "{}", check.id);
                prop_assert!(check.value.is_finite() || check.label.contains("unloaded"), "{}", check.id);
            }
        }
    }

    #[test]
    fn one_more_equal_reading_gives_no_pass(readings in readings(), hours in select(vec![0.01, 0.25, 0.9, 1.1, 5.0])) {
        let monitored = |readings: &[(f64, f64)]| {
            let readings: Value = readings.iter().map(|(age_h, mm)| json!({"age_h": age_h, "convergence_mm": mm})).collect();
            json!({"monitoring": {"span_error_mm": 0.5, "segments": [{"readings": readings}],
                "triggers": {"amber_mm": 8, "red_mm": 15, "amber_mm_per_day": 3, "red_mm_per_day": 6}}})
        };
        let (age_h, closure_mm) = readings[readings.len() - 1];
        let repeated = [&readings[..], &[(age_h + hours, closure_mm)]].concat();
        // An hour at rest shows that the movement has slowed, and so can lower a rate.
        let is_at_rest = |&(then_h, _): &(f64, f64)| (1.0..hours + 1.0).contains(&(age_h + hours - then_h));
        let may_slow = |check: &Check| check.id == "monitoring.rate_mm_per_day" && readings.iter().any(is_at_rest);
        assert_no_new_pass(&monitored(&readings), &monitored(&repeated), may_slow);
    }
}
