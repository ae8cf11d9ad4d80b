//! Ground from its depth and its rating, and what becomes of typed values beside them.

use crate::common::{assert_near, changed, has_warning, number, only, problem_case, refusals, ring, run};
use intrados::analyses::lining_forces::fields::LoadEstimate;
use intrados::case::edit;
use intrados::case::outcome::Outcome;
use intrados::format::edit::Shelf;
use serde_json::{Value, json};

pub fn derived(results: &Value, at: &str) -> f64 {
    results["derived"][at]["value"].as_f64().unwrap_or_else(|| panic!("no {at} in {}", results["derived"]))
}

/// RocSupport's first tutorial, from its own inputs.
fn tutorial() -> Value {
    json!({
        "tunnel": {"shape": "circle", "radius_m": 6},
        "ground": {
            "overburden": {"depth_m": 60, "unit_weight_kn_per_m3": 27}, "modulus_from": "hoek_2002", "poisson": 0.3,
            "strength": {"criterion": "gsi_mohr_coulomb", "fit": "mass_strength", "gsi": 15, "mi": 10, "intact_strength_mpa": 7},
        },
        "ccm": {"face_profile": "chern", "supports": [{
            "kind": "pattern_bolts", "bolt": "rockbolt_34", "ring_spacing_m": 1, "axial_spacing_m": 1,
            "closure_percent": 0.2, "install_distance_m": 3,
        }]},
    })
}

fn rated(strength: Value) -> Value {
    only("ccm", json!({"ground.modulus_mpa": "-", "ground.strength": strength}))
}

#[test]
fn the_rocsupport_tutorial_follows_from_its_rating() {
    let results = run(&tutorial());
    assert_near(derived(&results, "ground.stress_mpa"), 1.62, 1e-12);
    assert_near(derived(&results, "ground.modulus_mpa"), 352.817, 1e-5);
    assert_near(derived(&results, "ground.strength.friction_deg"), 25.6394, 1e-5);
    assert_near(derived(&results, "ground.strength.cohesion_mpa"), 0.1476449, 1e-5);
    assert_eq!(format!("{:.2}", number(&results, "ccm.supports.0.safety")), "1.84");
}

#[test]
fn the_straight_envelope_is_that_of_hoek_2002() {
    let changes = json!({
        "ground.overburden.depth_m": 100, "ground.strength.fit": "-",
        "ground.strength.gsi": 45, "ground.strength.intact_strength_mpa": 50,
    });
    let results = run(&changed(tutorial(), changes));
    assert_near(derived(&results, "ground.strength.friction_deg"), 47.16, 1e-4);
    assert_near(derived(&results, "ground.strength.cohesion_mpa"), 0.583, 1e-3);
}

/// Each sigmoid is at half of its height where its exponent is zero.
#[test]
fn the_moduli_meet_their_fixed_points() {
    let modulus_mpa = |formula: &str, gsi: f64, disturbance: f64| {
        let strength = json!({
            "criterion": "gsi", "gsi": gsi, "disturbance": disturbance, "rock_type": "sandstone", "intact_strength_mpa": 25,
        });
        derived(&run(&changed(rated(strength), json!({"ground.modulus_from": formula}))), "ground.modulus_mpa")
    };
    assert_near(modulus_mpa("hoek_diederichs", 75.0, 0.0), 50_000.0, 1e-12);
    assert_near(modulus_mpa("hoek_diederichs", 100.0, 1.0), 25_000.0, 1e-12);
    assert_near(modulus_mpa("hoek_diederichs", 64.0, 0.0), 100_000.0 / (1.0 + std::f64::consts::E), 1e-12);
    assert_near(modulus_mpa("hoek_diederichs_intact", 60.0, 0.0), 0.52 * 275.0 * 25.0, 1e-12);
    assert_near(modulus_mpa("hoek_diederichs_intact", 75.0, 1.0), 0.27 * 275.0 * 25.0, 1e-12);
    assert_near(modulus_mpa("serafim_pereira", 50.0, 0.0), 10_000.0, 1e-12);
    assert_near(modulus_mpa("hoek_2002", 50.0, 1.0), 2500.0, 1e-12);
}

#[test]
fn rmr_30_is_the_rock_of_oreste_2003() {
    let published = problem_case("ccm-oreste-2003-example-1");
    let changes = json!({"ground.modulus_mpa": "-", "ground.dilatancy_deg": "-", "ground.strength": {"criterion": "rmr", "rmr": 30}});
    let results = run(&changed(published.clone(), changes));
    assert_eq!(results["derived"].as_object().unwrap().len(), 6);
    for at in results["derived"].as_object().unwrap().keys() {
        assert_near(derived(&results, at), number(&published, at), 1e-3);
    }
    assert_near(number(&results, "ccm.safety.minimum"), number(&run(&published), "ccm.safety.minimum"), 1e-3);
}

#[test]
fn q_gives_a_rating_and_the_table_of_oreste_2007_keeps_to_its_range() {
    let table = |q: f64| rated(json!({"criterion": "q", "q": q, "correlation": "oreste_2007"}));
    let results = run(&table(1.0));
    assert_near(derived(&results, "ground.strength.rmr"), 44.0, 1e-12);
    assert_near(derived(&results, "ground.modulus_mpa"), 0.1 * 2650.0 + 0.9 * 4700.0, 1e-12);
    assert_near(derived(&results, "ground.strength.friction_deg"), 39.6, 1e-12);
    assert_eq!(refusals(&table(100.0))[0].path, "cases.0.ground.strength.rmr");
}

#[test]
fn a_typed_value_overrides_and_a_missing_one_is_refused_by_its_path() {
    let results = run(&changed(tutorial(), json!({"ground.modulus_mpa": 2.0 * 352.8166077})));
    assert_eq!(results["derived"]["ground.modulus_mpa"]["overridden"], true);
    assert_near(number(&results, "ccm.unsupported.displacement_mm"), 121.83 / 2.0, 1e-3);
    for (removed, needed) in [
        ("ground.modulus_from", "ground.modulus_mpa"),
        ("ground.overburden", "ground.stress_mpa"),
        ("ground.overburden.depth_m", "ground.overburden.depth_m"),
        ("ground.strength.gsi", "ground.strength.gsi"),
    ] {
        let paths: Vec<_> =
            refusals(&changed(tutorial(), json!({removed: "-"}))).into_iter().map(|note| note.path).collect();
        assert_eq!(paths, [format!("cases.0.{needed}")]);
    }
}

#[test]
fn a_derived_value_keeps_to_the_limits_of_a_typed_one() {
    let lost = changed(tutorial(), json!({"ground.modulus_mpa": 0.02, "ccm.long_term.loss_percent": 90}));
    assert!(refusals(&lost)[0].message.ends_with("not 0.002. That value comes from the long-term loss."));
}

#[test]
fn a_given_depth_decides_whether_the_tunnel_is_shallow() {
    let case = changed(tutorial(), json!({"ground.overburden.depth_m": 20, "ground.stress_mpa": 1.62}));
    assert!(has_warning(&run(&case), "shallow") && !has_warning(&run(&tutorial()), "shallow"));
}

#[test]
fn a_study_varies_the_rating_and_the_modulus_follows() {
    let x = json!({"path": "ground.strength.gsi", "from": 15, "to": 25, "points": 2});
    let result = "ccm.unsupported.displacement_mm";
    let results = run(&changed(tutorial(), json!({"studies": [{"kind": "sweep", "x": x, "result": result}]})));
    let alone = run(&changed(tutorial(), json!({"ground.strength.gsi": 25})));
    assert_near(derived(&alone, "ground.modulus_mpa"), 352.817 * 10f64.powf(0.25), 1e-5);
    assert_near(number(&results, "studies.0.values.0.1"), number(&alone, result), 1e-12);
}

#[test]
fn the_springs_and_the_estimates_of_loads_read_the_rating() {
    let ground = json!({"overburden": {"depth_m": 60, "unit_weight_kn_per_m3": 20}, "strength": {"criterion": "rmr", "rmr": 50}});
    let case = only("hrm", json!({"ground": ground, "hrm.springs.limit_mpa": 2}));
    assert_near(number(&run(&case), "hrm.springs.stiffness_mpa_per_m"), 1.5 * 10_000.0 / 10.5, 1e-9);
    let unal = crate::common::estimated(&case, LoadEstimate::Unal).unwrap();
    assert_near(unal.loads.vertical_mpa, 0.02 * 10.5 * 0.5, 1e-9);
}

#[test]
fn a_loss_in_per_cent_is_the_same_as_the_weaker_ground_typed() {
    let typed = json!({"modulus_mpa": 0.7 * 1361.0, "strength": {"criterion": "gsi", "gsi": 35, "mi": 10, "intact_strength_mpa": 21}});
    let pressure_mpa = |late| number(&run(&only("ccm", json!({"ccm.long_term": late}))), "ccm.long_term.pressure_mpa");
    assert_near(pressure_mpa(json!({"loss_percent": 30})), pressure_mpa(typed), 1e-9);
}

#[test]
fn typed_values_give_way_to_a_source_and_come_back_after_it() {
    let (mut case, mut shelf) = (ring(), Shelf::new());
    let mut choose = |case: &mut Value, criterion| {
        edit::with_starters(case, |case| edit::choose(case, "ground.strength.criterion", criterion, &mut shelf));
    };
    for criterion in ["gsi_mohr_coulomb", "rmr", "q"] {
        choose(&mut case, criterion);
        assert!(Outcome::new(&case, None).intake.derived().values().all(|derived| !derived.overridden), "{case}");
    }
    assert!(case["ground"].get("modulus_mpa").is_none());
    choose(&mut case, "gsi");
    assert_eq!(case, ring());
}

#[test]
fn a_source_that_is_taken_away_leaves_its_values() {
    let mut case = tutorial();
    edit::with_starters(&mut case, |case| edit::switch_off(case, "ground.overburden", &mut Shelf::new()));
    edit::with_starters(&mut case, |case| {
        edit::choose(case, "ground.strength.criterion", "mohr_coulomb", &mut Shelf::new())
    });
    assert_eq!((number(&case, "ground.stress_mpa"), number(&case, "ground.modulus_mpa")), (1.62, 352.8));
    assert_near(number(&run(&case), "ccm.supports.0.safety"), 1.8381, 1e-3);
}
