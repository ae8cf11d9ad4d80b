//! The changes that the app makes: each leaves a case that runs, and loses nothing.

use crate::common::{assert_near, changed, has_warning, number, only, project_of, ring, run, whole};
use intrados::analyses::AnalysisId;
use intrados::case::edit;
use intrados::case::fields::field_at;
use intrados::case::outcome::Outcome;
use intrados::format::cases::{duplicate_case, remove_case};
use intrados::format::edit::{Shelf, input_text};
use intrados::format::field::Kind;
use intrados::format::path;
use intrados::format::reader::Use;
use intrados::format::starters::starters;
use serde_json::{Value, json};

fn after(mut case: Value, change: impl FnOnce(&mut Value, &mut Shelf)) -> Value {
    edit::with_starters(&mut case, |case| change(case, &mut Shelf::new()));
    case
}

/// Every case that is one click on a form away.
fn one_click_from(case: &Value) -> Vec<(String, Value)> {
    let mut next = Vec::new();
    for (at, usage) in Outcome::new(case, None).intake.readings.iter().flat_map(|reading| &reading.record.uses) {
        let mut click = |change: &dyn Fn(&mut Value, &mut Shelf)| next.push((at.clone(), after(case.clone(), change)));
        match (field_at(at).unwrap().kind, usage) {
            (_, Use::Switch) if path::get(case, at).is_some() => {
                click(&|case, shelf| edit::switch_off(case, at, shelf))
            }
            (_, Use::Switch) => click(&|case, shelf| edit::switch_on(case, at, shelf)),
            (Kind::List { .. }, Use::Read) => click(&|case, _| edit::add_item(case, at)),
            (Kind::Choice(choices), _) => {
                choices.iter().for_each(|(choice, _)| click(&|case, shelf| edit::choose(case, at, choice, shelf)));
            }
            _ => {}
        }
    }
    next
}

#[test]
fn every_click_on_the_opening_project_leaves_valid_input() {
    // No starter can stand in for a rating, so the estimates of the loads need theirs.
    let ratings = json!({"cover_m": 100, "rmr": 40, "q": 1, "joint_roughness": 2, "rock_mass_number": 1});
    let cases = one_click_from(&changed(ring(), json!({"hrm.ratings": ratings})));
    assert!(cases.len() > 25);
    for (at, case) in cases {
        assert_eq!(Outcome::new(&case, None).refusals, [], "{at}");
    }
}

#[test]
fn each_analysis_that_needs_no_table_can_be_added_to_an_empty_case() {
    for analysis in AnalysisId::all().filter(|analysis| analysis.key() != "imported") {
        let case = after(json!({}), |case, shelf| edit::switch_on(case, analysis.key(), shelf));
        let outcome = Outcome::new(&case, None);
        assert!(outcome.refusals.is_empty() && outcome.run(analysis).unwrap().solution().is_some(), "{case}");
    }
}

#[test]
fn a_variant_that_is_switched_off_keeps_its_values() {
    let (mut case, mut shelf) = (ring(), Shelf::new());
    edit::with_starters(&mut case, |case| edit::choose(case, "ground.strength.criterion", "mohr_coulomb", &mut shelf));
    assert_eq!(starters(&case), ["ground.strength.cohesion_mpa", "ground.strength.friction_deg"]);
    edit::switch_off(&mut case, "lining.steel_sets", &mut shelf);
    edit::choose(&mut case, "ground.strength.criterion", "gsi", &mut shelf);
    edit::switch_on(&mut case, "lining.steel_sets", &mut shelf);
    assert_eq!(case, ring());
}

#[test]
fn a_value_that_the_user_cleared_gets_no_starter() {
    let cleared = only("ccm", json!({"ground.modulus_mpa": "-"}));
    let case = after(cleared, |case, shelf| edit::choose(case, "tunnel.shape", "arch", shelf));
    assert!(path::get(&case, "ground.modulus_mpa").is_none() && path::get(&case, "tunnel.half_angle_deg").is_some());
}

#[test]
fn typed_text_is_a_number_or_is_kept_to_be_refused() {
    for (text, stored) in [("0,25", json!(0.25)), ("2.", json!(2)), ("2 m", json!("2 m")), (" ", json!("-"))] {
        let mut case = ring();
        edit::type_text(&mut case, "tunnel.radius_m", text, &mut Shelf::new());
        assert_eq!(case, changed(ring(), json!({"tunnel.radius_m": stored})));
    }
}

#[test]
fn a_copied_case_is_its_own() {
    let mut project = project_of(&ring());
    duplicate_case(&mut project, 0);
    project.change_case(1, |case, shelf| edit::type_text(case, "tunnel.radius_m", "3", shelf));
    assert_eq!(project.cases()[1]["name"], "Closed ring, GSI 35, 130 m deep (copy)");
    for _ in 0..2 {
        let last = project.cases().len() - 1;
        remove_case(&mut project, last);
    }
    assert_eq!(project, project_of(&ring()));
}

#[test]
fn another_criterion_starts_from_the_same_ground() {
    let weak = changed(ring(), json!({"ground.strength.gsi": 18}));
    let case = after(weak.clone(), |case, shelf| edit::choose(case, "ground.strength.criterion", "hoek_brown", shelf));
    let at = "ccm.equilibrium.pressure_mpa";
    assert_near(number(&run(&case), at), number(&run(&weak), at), 5e-3);
}

#[test]
fn a_starter_is_warned_of_until_it_is_typed_over_and_follows_its_item() {
    let add = |case| after(case, |case, _| edit::add_item(case, "ccm.supports"));
    let mut case = add(add(ring()));
    edit::remove_item(&mut case, "ccm.supports.0", &mut Shelf::new());
    assert_eq!(starters(&case), starters(&add(ring())));
    for at in starters(&case) {
        assert!(has_warning(&run(&case), "starter_value"));
        let text = input_text(path::get(&case, &at));
        edit::type_text(&mut case, &at, &text, &mut Shelf::new());
    }
    assert!(!has_warning(&run(&case), "starter_value") && case.get("starters").is_none());
}

#[test]
fn bars_keep_their_cover_while_a_thickness_is_typed() {
    let (mut case, at, mut shelf) = (ring(), "lining.layers.0.thickness_m", Shelf::new());
    for text in ["", "0", "0.", "0.03", "2", "x", "0.1", "0.18"] {
        edit::type_text(&mut case, at, text, &mut shelf);
    }
    assert_eq!(case, changed(ring(), json!({at: 0.18, "lining.layers.0.bars.1.depth_m": 0.13})));

    // A depth that is typed gives the cover from then on.
    edit::type_text(&mut case, "lining.layers.0.bars.1.depth_m", "0.15", &mut shelf);
    edit::type_text(&mut case, at, "0.3", &mut shelf);
    assert_eq!(number(&case, "lining.layers.0.bars.1.depth_m"), 0.27);
}

#[test]
fn stages_lose_a_layer_that_is_removed() {
    let case = after(ring(), |case, shelf| drop(edit::remove_item(case, "lining.layers.1", shelf)));
    assert_eq!(case, changed(ring(), json!({"lining.layers.1": "-", "section.stages.1.layers": 1})));
}

#[test]
fn what_names_an_item_follows_it_or_goes_with_it() {
    let depth = |row: usize| format!("lining.layers.0.bars.{row}.depth_m");
    let input = |at: String| json!({"path": at, "sd": 0.005});
    let sweep = |row| json!({"kind": "sweep", "x": {"path": depth(row), "from": 0.04, "to": 0.2}});
    let mut case = changed(
        ring(),
        json!({
            "uncertainty.inputs": [input(depth(0)), input(depth(1)), input("ground.modulus_mpa".into())],
            "uncertainty.correlations": [{"first": depth(0), "second": depth(1), "coefficient": 0.5},
                {"first": "ground.modulus_mpa", "second": depth(1), "coefficient": 0.2}],
            "studies": [sweep(0), sweep(1)], "starters": ["uncertainty.inputs.0.sd", "uncertainty.inputs.2.sd"],
        }),
    );
    let mut gone = edit::remove_item(&mut case, "lining.layers.0.bars.0", &mut Shelf::new());
    gone.sort_unstable();
    assert_eq!(gone, ["Correlation", "Study", "Uncertain input"]);
    assert_eq!(case["uncertainty"]["inputs"], json!([input(depth(0)), input("ground.modulus_mpa".into())]));
    assert_eq!(
        case["uncertainty"]["correlations"],
        json!([{"first": "ground.modulus_mpa", "second": depth(0), "coefficient": 0.2}])
    );
    assert_eq!((&case["studies"], starters(&case)), (&json!([sweep(0)]), vec!["uncertainty.inputs.1.sd".into()]));
}

#[test]
fn searches_and_results_follow_their_layer_and_their_stage() {
    let mut case = json!({
        "lining": {"layers": [{}, {}]}, "strengthening": {"stages": [{}, {}]},
        "studies": [{"kind": "thickness"}, {"kind": "thickness", "layer": 2}, {"kind": "set_spacing"}],
        "uncertainty": {"outputs": ["strengthening.stages.0.bending", "strengthening.stages.1.shear", "strengthening.stages.2.bending"]},
    });
    edit::remove_item(&mut case, "lining.layers.0", &mut Shelf::new());
    edit::remove_item(&mut case, "strengthening.stages.0", &mut Shelf::new());
    assert_eq!(case["studies"], json!([{"kind": "thickness", "layer": 1}, {"kind": "set_spacing"}]));
    assert_eq!(
        case["uncertainty"]["outputs"],
        json!(["strengthening.stages.0.bending", "strengthening.stages.1.bending"])
    );
}

#[test]
fn values_that_a_rating_left_behind_are_made_anew_from_the_rating_as_it_is() {
    let mut case = only("ccm", json!({"ground.modulus_mpa": "-", "ground.strength": {"criterion": "rmr", "rmr": 50}}));
    let mut shelf = Shelf::new();
    let mut choose = |case: &mut Value, criterion| {
        edit::with_starters(case, |case| edit::choose(case, "ground.strength.criterion", criterion, &mut shelf));
    };
    choose(&mut case, "mohr_coulomb");
    choose(&mut case, "rmr");
    edit::type_text(&mut case, "ground.strength.rmr", "30", &mut Shelf::new());
    let rated = run(&case);
    choose(&mut case, "mohr_coulomb");
    // Serafim and Pereira: 10^((30 − 10)/40) GPa.
    assert_eq!(number(&case, "ground.modulus_mpa"), 3162.0);
    let at = "ccm.equilibrium.pressure_mpa";
    assert_near(number(&run(&case), at), number(&rated, at), 2e-3);
}

#[test]
fn a_class_sets_both_strengths_and_two_classes_are_warned_of() {
    let mut case = whole();
    edit::pick_preset(&mut case, "lining.layers.0.strength_mpa", "C25/30", &mut Shelf::new());
    assert_eq!(case, changed(whole(), json!({"lining.layers.0.strength_mpa": 33, "lining.layers.0.fck_mpa": 25})));
    assert_near(number(&run(&case), "ultimate.frictionless.bending"), 1.15, 5e-3);
    assert!(!has_warning(&run(&case), "two_classes"));
    for mean_mpa in [33, 20] {
        assert!(has_warning(&run(&changed(whole(), json!({"lining.layers.0.strength_mpa": mean_mpa}))), "two_classes"));
    }
}

#[test]
fn a_doubtful_comma_is_warned_of_for_as_long_as_its_value_stays() {
    let (mut case, at) = (ring(), "ground.modulus_mpa");
    edit::type_text(&mut case, at, "700,000", &mut Shelf::new());
    assert!(has_warning(&run(&case), "comma_reading"));
    assert!(!has_warning(&run(&changed(case.clone(), json!({at: 7000}))), "comma_reading"));
    edit::type_text(&mut case, at, "700", &mut Shelf::new());
    assert_eq!(case, changed(ring(), json!({at: 700})));
}

#[test]
fn the_parts_of_a_sequence_come_back_with_their_values() {
    let parts = json!([{"down_to_m": 5}, {"down_to_m": 8, "behind_m": 21}, {"behind_m": 47}]);
    let (mut case, mut shelf) = (changed(ring(), json!({"sequence.parts": parts})), Shelf::new());
    for count in [1, 2, 3] {
        intrados::analyses::sequence::edit::set_part_count(&mut case, count, &mut shelf);
    }
    assert_eq!((&case["sequence"]["parts"], starters(&case)), (&parts, Vec::new()));
}
