//! What Q says beside the design, the GSI from a rating, and the wedges at the side walls.

use crate::common::{assert_near, changed, has_warning, mohr_coulomb, number, only, press, problem_case, run, whole};
use serde_json::{Value, json};

fn derived(case: &Value, at: &str) -> f64 {
    run(case)["derived"][at]["value"].as_f64().unwrap()
}

#[test]
fn the_rating_warns_and_leaves_the_verdict_alone() {
    let adit = problem_case("sequence-adit");
    let rated = |changes: Value| run(&changed(adit.clone(), changes));
    assert_eq!(rated(json!({"ratings": {"q": 0.001}}))["verdict"], run(&adit)["verdict"]);
    assert!(has_warning(&rated(json!({"ratings": {"q": 2}, "sequence.bolts.length_m": 2})), "short_bolts"));
    assert!(!has_warning(&rated(json!({"ratings": {"q": 2}, "sequence.bolts.length_m": 4})), "short_bolts"));
}

#[test]
fn singh_and_the_ground_curve_are_compared_both_ways() {
    let disagrees = |q: f64, modulus_mpa: f64| {
        // An elastic wall closes by 1.25·σ/E: 0.125 % or 2.5 %.
        let ground = json!({"overburden": {"depth_m": 200, "unit_weight_kn_per_m3": 25}, "modulus_mpa": modulus_mpa, "poisson": 0.25, "strength": mohr_coulomb(50.0, 30.0)});
        has_warning(
            &run(&changed(problem_case("ratings-adit"), json!({"ratings.q": q, "ground": ground}))),
            "squeezing_disagrees",
        )
    };
    let found = [disagrees(1.0, 5000.0), disagrees(0.1, 5000.0), disagrees(1.0, 250.0), disagrees(0.1, 250.0)];
    assert_eq!(found, [false, true, true, false]);
}

#[test]
fn a_gsi_follows_the_lower_rating_and_the_old_criterion_warns() {
    let rock = |rating: Value| {
        let strength = changed(json!({"criterion": "gsi", "intact_strength_mpa": 50, "mi": 12}), rating);
        only("ccm", json!({"ground.strength": strength}))
    };
    let gsi = |rating: Value| derived(&rock(rating), "ground.strength.gsi");
    assert_eq!(
        (gsi(json!({"from_rmr": 45})), gsi(json!({"from_q": 1})), gsi(json!({"from_q": 1, "from_rmr": 60}))),
        (40.0, 44.0, 44.0)
    );
    assert_eq!(run(&rock(json!({"from_rmr": 45})))["ccm"], run(&rock(json!({"gsi": 40})))["ccm"]);
    assert!(has_warning(&run(&rock(json!({"from_rmr": 15}))), "gsi_of_poor_rock"));
    assert!(!has_warning(&run(&rock(json!({"from_q": 1}))), "weak_q_correlation"));
    assert!(has_warning(
        &run(&only("ccm", json!({"ground.strength": {"criterion": "q", "q": 1}}))),
        "weak_q_correlation"
    ));
}

#[test]
fn the_side_wedges_give_the_load_of_the_printed_formula() {
    let mut case = only("hrm", json!({"ground.strength": mohr_coulomb(0.01, 30.0), "hrm.vertical_load_mpa": 0.2}));
    press(&mut case, "Side wedges");
    // Oreste 2007, section 3, with the sliding plane at 45° + φ/2.
    let (plane, friction) = (60f64.to_radians(), 30f64.to_radians().tan());
    let ratio = (1.0 + 0.025 * 10.5 / 0.4) * (1.0 - friction / plane.tan()) / (1.0 + friction * plane.tan())
        - 0.01 / 0.2 / (plane.sin() * (plane.cos() + plane.sin() * friction));
    assert_near(derived(&case, "hrm.horizontal_load_mpa"), 0.2 * ratio, 2e-3);
    assert!(case["hrm"].get("horizontal_load_mpa").is_none());

    let cohesive = changed(case, json!({"ground.strength.cohesion_mpa": 0.3}));
    assert_eq!(derived(&cohesive, "hrm.horizontal_load_mpa"), 0.0);
    assert!(has_warning(&run(&cohesive), "no_side_load") && !has_warning(&run(&whole()), "no_side_load"));
    assert!(number(&run(&cohesive), "hrm.crown.moment_knm_per_m") > 0.0);
}
