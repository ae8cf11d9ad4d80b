//! What the excavation sequence means for the other analyses, the studies and the documents.

use crate::common::*;
use crate::report::{words, written};
use intrados::analyses::not_checked;
use intrados::case::edit;
use intrados::case::intake::Intake;
use intrados::case::plans::study::Study;
use intrados::report::document::Kind;
use intrados::studies::presets::PRESETS;
use intrados::studies::search;
use serde_json::{Value, json};

fn example(name: &str, index: usize) -> Value {
    serde_json::from_str::<Value>(&read(&format!("assets/examples/{name}.json"))).unwrap()["cases"][index].take()
}

/// The worked horseshoe with a ground reaction that asks for more than it can have.
fn with_ground_reaction() -> Value {
    changed(example("road-tunnel", 1), json!({"hrm": "-", "ccm": {"install_distance_m": 1.8, "required_safety": 4}}))
}

#[test]
fn the_worked_designs_pass() {
    for (name, index) in [("road-tunnel", 1), ("heading-and-bench", 0), ("shallow-clay", 0), ("bolted-adit", 0)] {
        let results = run(&example(name, index));
        assert!(status(&results) == "pass" && number(&results, "ultimate.sequence.axial") > 0.3, "{name}");
    }
}

#[test]
fn on_another_shape_the_ground_reaction_only_informs_but_keeps_its_checks_of_the_cycle_and_the_long_term() {
    let results = run(&with_ground_reaction());
    let informing = check(&results, "ccm.safety.minimum");
    assert!(informing["status"] == "information" && number(informing, "utilisation") > 1.0);
    assert_eq!((status(&results), &results["verdict"]["governing"]), ("pass", &json!("ultimate.sequence.steel_sets")));

    let limits = json!({"advance.longest_round_m": 1, "ccm.long_term": {"loss_percent": 50}});
    let results = run(&changed(with_ground_reaction(), limits));
    for id in ["ccm.round_length_m", "ccm.long_term.safety"] {
        assert_eq!(check(&results, id)["status"], "fail", "{id}");
    }
    let weakening = json!({"ccm.required_safety": 1, "ccm.long_term": {"loss_percent": 5}});
    let results = run(&changed(with_ground_reaction(), weakening));
    assert!(status(&results) == "out_of_range" && has_warning(&results, "long_term_outline"));
}

#[test]
fn on_a_deep_circle_both_give_their_verdict_and_agree() {
    let law =
        json!({"install_distance_m": 0.6, "face_pressure_ratio": 0.75, "face_length_ratio": 0.75, "face_exponent": 2});
    let case = changed(problem_case("sequence-round-by-round"), json!({"ccm": law, "ccm.required_safety": 4}));
    let results = run(&case);
    assert_eq!(check(&results, "ccm.safety.minimum")["status"], "fail");
    let of_curve_mm = number(&results, "ccm.equilibrium.displacement_mm");
    assert_near(number(&results, "sequence.crown.displacement_mm"), of_curve_mm, 0.03);
    let row = format!("{of_curve_mm:.1}");
    assert!(summary(&case).lines().any(|line| line.trim().starts_with("Inward, mm") && line.ends_with(&row)));
}

#[test]
fn the_button_of_a_shape_that_is_out_of_range_adds_the_sequence_where_the_lining_is_placed() {
    let mut case = changed(with_ground_reaction(), json!({"sequence": "-", "ccm.required_safety": 1}));
    assert_eq!(status(&run(&case)), "out_of_range");
    press(&mut case, "Add Sequence");
    assert_eq!(case["sequence"], json!({"parts": [{}], "hinges": true, "install_distance_m": 1.8}));
    assert_eq!(status(&run(&case)), "pass");
}

#[test]
fn a_shallow_tunnel_passes_only_with_its_face_which_takes_the_surcharge_and_the_open_length() {
    let case = changed(example("shallow-clay", 0), json!({"sequence.install_distance_m": 0.75}));
    let without = run(&changed(case.clone(), json!({"face": "-"})));
    assert!(status(&without) == "out_of_range" && has_warning(&without, "face_unchecked"));
    let results = run(&case);
    assert_eq!(status(&results), "pass");
    assert_eq!(results["derived"]["face.open_length_m"]["value"], 1.25);
    assert_near(number(&results, "face.stability_number"), (0.305 + 0.02) / 0.085, 1e-9);
}

#[test]
fn the_other_analyses_say_that_they_leave_creep_out() {
    let creeping = changed(ring(), json!({"lining.layers.0.creep": {"coefficient": 1, "time_h": 35}}));
    let summary = summary(&creeping);
    assert!(
        summary.contains("Ground reaction leaves out the creep")
            && summary.contains("Lining forces leaves out the creep")
    );
    let both = problem_case("sequence-creep-shrinkage");
    assert!(!has_warning(&run(&both), "creep_left_out") && !not_checked([&both].into_iter()).contains("creep"));
    let one = changed(both, json!({"lining.layers.0.shrinkage": "-"}));
    assert!(not_checked([&one].into_iter()).contains("creep and shrinkage"));
}

#[test]
fn the_search_gives_the_longest_ring_closure_that_passes_when_it_is_run_singly() {
    let study = json!({"kind": "ring_closure", "from_behind_m": 0, "to_behind_m": 4, "step_behind_m": 2});
    let deeper = json!({"ground.overburden.depth_m": 17, "ground.strength.cohesion_mpa": 0.13, "face": "-"});
    let case =
        changed(changed(example("shallow-clay", 0), deeper), json!({"sequence.hinges": false, "studies": [study]}));
    let found = &run(&case)["studies"][0];
    let passes = |lag_m: f64| {
        status(&run(&changed(case.clone(), json!({"studies": "-", "sequence.parts.1.behind_m": lag_m})))) == "pass"
    };
    let longest_m = number(found, "choice");
    assert!(passes(longest_m) && !passes(longest_m + 2.0), "{found}");
}

#[test]
fn an_early_closure_takes_the_bench_with_it_and_an_open_shape_has_none() {
    let mut case = example("heading-and-bench", 0);
    let preset = PRESETS.iter().find(|preset| preset.name == "Ring closure").unwrap();
    assert_eq!(preset.lacks(&Intake::of(&case)), None);
    preset.add_to(&mut case);
    let Some(Study::Search(closure)) = Intake::of(&case).studies.remove(0).study else { panic!("no search") };
    assert_eq!(closure.values.last(), Some(&72.0));
    search::apply(&mut case, &closure, 12.0);
    assert_eq!([1, 2].map(|part| number(&case, &format!("sequence.parts.{part}.behind_m"))), [12.0, 12.0]);

    let open = changed(
        example("bolted-adit", 0),
        json!({"studies": case["studies"], "sequence.parts": [{"down_to_m": 3}, {}]}),
    );
    assert_eq!(run(&open)["errors"][0]["code"], "no_study");
}

#[test]
fn uncertainty_varies_the_width_of_a_foot() {
    let mut case = example("bolted-adit", 0);
    let intake = Intake::of(&case);
    edit::add_uncertainty(&mut case, |at| intake.used_paths().any(|used| used == at));
    assert_eq!(case["uncertainty"]["inputs"][2]["path"], "sequence.parts.0.foot_width_m");
    assert_eq!(Intake::of(&case).all_refusals(), []);
}

/// Kirsch: under k0 = 0.5 each wall comes in by 3.125 mm, where the ground curve has 12.5 mm all round.
#[test]
fn monitoring_expects_the_movement_of_the_true_outline() {
    let readings =
        [0.0, 3.75].map(|distance_m| json!({"age_h": 1.0 + distance_m, "span_m": 10, "face_distance_m": distance_m}));
    let monitored = json!({"ccm": {}, "monitoring": {"span_error_mm": 0.5, "segments": [{"readings": readings}]}});
    let results = run(&changed(problem_case("sequence-kirsch"), monitored));
    let released = 0.75 - 0.75 / 2.0_f64.powi(2);
    assert_near(number(&results, "monitoring.segments.0.readings.1.predicted_mm"), 2.0 * 3.125 * released, 0.03);
}

#[test]
fn the_card_gives_the_parts_the_bolts_and_the_movement() {
    let card = words(&written(&project_of(&example("heading-and-bench", 0)), Kind::SiteCard));
    for expected in [
        "Top heading, floor 6 m below the crown, foot 0.6 m wide.",
        "Invert, 36 m behind the first face.",
        "Ring closed 36.6 m behind the first face.",
        "6 m long. 18 in a ring, 1.5 m apart. Rings 1.2 m apart.",
        "the crown settles by",
        "creep coefficient 1.21",
    ] {
        assert!(card.contains(expected), "{expected} is not in {card}");
    }
}
