//! The changes that the app makes: each leaves a case that runs, and loses nothing.

use crate::common::{assert_near, changed, has_warning, number, only, project_of, ring, run};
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
    let cases = one_click_from(&ring());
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
    assert_eq!(changed(case, json!({"starters": "-"})), ring());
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
        edit::type_text(&mut case, "tunnel.radius_m", text);
        assert_eq!(case, changed(ring(), json!({"tunnel.radius_m": stored})));
    }
}

#[test]
fn a_copied_case_is_its_own() {
    let mut project = project_of(&ring());
    duplicate_case(&mut project, 0);
    edit::type_text(project.case_mut(1).unwrap(), "tunnel.radius_m", "3");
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
        edit::type_text(&mut case, &at, &text);
    }
    assert!(!has_warning(&run(&case), "starter_value") && case.get("starters").is_none());
}

#[test]
fn bars_keep_their_cover_while_a_thickness_is_typed() {
    let (mut case, at) = (ring(), "lining.layers.0.thickness_m");
    for text in ["", "0", "0.", "0.1", "0.18"] {
        edit::type_text(&mut case, at, text);
        edit::keep_cover(&mut case, &ring(), at);
    }
    assert_eq!(case, changed(ring(), json!({at: 0.18, "lining.layers.0.bars.1.depth_m": 0.13})));
}

#[test]
fn stages_lose_a_layer_that_is_removed() {
    let case = after(ring(), |case, shelf| edit::remove_item(case, "lining.layers.1", shelf));
    assert_eq!(case, changed(ring(), json!({"lining.layers.1": "-", "section.stages.1.layers": 1})));
}
