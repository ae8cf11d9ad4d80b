//! Cases that are based on others. The rules of merging are those of RFC 7386.

use crate::common::{changed, plain_section, results, ring, run};
use intrados::Project;
use intrados::case::fields::field_at;
use intrados::format::cases::{add_based_case, duplicate_case, remove_case};
use intrados::format::inheritance::{NEVER_INHERITED, OF_ONE_SECTION};
use intrados::format::patch::{changes_between, patched};
use intrados::format::path;
use serde_json::{Value, json};

fn project(cases: Value) -> Project {
    Project::from_json(json!({"format": 1, "cases": cases}).to_string()).unwrap()
}

fn named(name: &str, case: Value) -> Value {
    changed(case, json!({ "name": name }))
}

/// A, B on A with a stiffer ground, and C on B with a larger radius.
fn family() -> Project {
    project(json!([
        named("A", ring()),
        {"name": "B", "based_on": "A", "ground": {"modulus_mpa": 2000}},
        {"name": "C", "based_on": "B", "tunnel": {"radius_m": 6}},
    ]))
}

fn set(project: &mut Project, index: usize, at: &str, value: Value) {
    project.change_case(index, |case, _| path::set(case, at, value));
}

#[test]
fn a_based_case_gives_the_results_of_the_same_case_written_out() {
    let based = project(json!([
        {"name": "Thin", "based_on": "Soft", "hrm": null, "section": null, "lining": {"steel_sets": null}},
        {"name": "Soft", "based_on": "Base", "ground": {"modulus_mpa": 900}},
        named("Base", ring()),
    ]));
    let whole =
        json!({"name": "Thin", "ground.modulus_mpa": 900, "hrm": "-", "section": "-", "lining.steel_sets": "-"});
    assert_eq!(results(&based)["cases"][0], run(&changed(ring(), whole)));
}

#[test]
fn a_list_replaces_the_list_of_the_base() {
    let based = project(json!([named("A", ring()), {"based_on": "A", "lining": {"layers": [{"thickness_m": 0.3}]}}]));
    assert_eq!(based.whole_case(1)["lining"]["layers"], json!([{"thickness_m": 0.3}]));
    assert_eq!(based.whole_case(1)["lining"]["rebar"], ring()["lining"]["rebar"]);
}

#[test]
fn name_chainage_studies_and_readings_stay_with_their_case_and_levels_are_handed_on() {
    let readings = json!([{"age_h": 1, "settlement_mm": 0}, {"age_h": 30, "settlement_mm": 50}]);
    let own = json!({
        "name": "A", "chainage_m": 10, "studies": [{"kind": "thickness", "from_m": 0.1, "to_m": 0.2, "step_m": 0.1}],
        "monitoring": {"targets": [{"readings": readings}], "rise_error_mm": 1, "triggers": {"amber_mm": 10, "red_mm": 20}},
    });
    let sinking = json!({"based_on": "A", "monitoring": {"targets": [{"readings": readings}]}});
    let based = project(json!([changed(plain_section(1000.0, 0.0), own), {"based_on": "A"}, sinking]));
    let keys: Vec<_> = based.whole_case(1).as_object().unwrap().keys().cloned().collect();
    assert_eq!(keys, ["lining", "section", "monitoring", "based_on"]);
    let results = results(&based);
    assert_eq!(results["cases"][1]["verdict"]["status"], "pass");
    assert!(results["cases"][1].get("monitoring").is_none());
    assert_eq!(results["cases"][2]["monitoring"]["light"], "red");
    let (block, of_section) = OF_ONE_SECTION;
    assert!(NEVER_INHERITED.iter().all(|key| field_at(key).is_some()));
    assert!(of_section.iter().all(|key| field_at(&path::join(block, key)).is_some()));
}

#[test]
fn trigger_levels_are_checked_before_there_are_readings() {
    let case = changed(plain_section(1000.0, 0.0), json!({"monitoring.triggers": {"amber_mm": 20, "red_mm": 10}}));
    assert_eq!(crate::common::refusals(&case)[0].path, "cases.0.monitoring.triggers.red_mm");
}

#[test]
fn a_base_that_is_missing_doubtful_or_in_a_circle_is_refused_at_its_key() {
    let base = named("A", plain_section(1000.0, 0.0));
    for (cases, at, words) in [
        (json!([base, {"based_on": "a"}]), "cases.1.based_on", "No case is named"),
        (json!([base, base, {"based_on": "A"}]), "cases.2.based_on", "2 cases are named"),
        (json!([{"name": "A", "based_on": "A"}]), "cases.0.based_on", "circle"),
        (json!([{"name": "A", "based_on": "B"}, {"name": "B", "based_on": "A"}]), "cases.0.based_on", "circle"),
        (
            json!([{"based_on": "A"}, {"name": "A", "based_on": "B"}, {"name": "B", "based_on": "A"}]),
            "cases.1.based_on",
            "circle",
        ),
        (json!([base, {"based_on": 1}]), "cases.1.based_on", "must be text"),
    ] {
        let notes = project(cases).run().unwrap_err().notes;
        assert!(notes.len() == 1 && notes[0].path == at && notes[0].message.contains(words), "{notes:?}");
    }
}

#[test]
fn a_long_chain_resolves_and_one_that_would_fill_the_memory_is_refused() {
    let chain = |first: Value| {
        let later = (1..1000).map(|index| json!({"name": index.to_string(), "based_on": (index - 1).to_string()}));
        project([named("0", first)].into_iter().chain(later).collect())
    };
    assert_eq!(chain(ring()).whole_case(999)["ground"], ring()["ground"]);
    let large = chain(changed(ring(), json!({"hrm.load_source": "x".repeat(1_000_000)})));
    assert!(large.own_refusals()[0].message.contains("20 MB"));
}

#[test]
fn an_edit_of_the_base_reaches_all_that_do_not_state_that_value() {
    let mut family = family();
    set(&mut family, 0, "ground.poisson", json!(0.2));
    set(&mut family, 0, "ground.modulus_mpa", json!(500));
    assert_eq!(family.whole_case(2)["ground"]["poisson"], 0.2);
    assert_eq!(family.whole_case(2)["ground"]["modulus_mpa"], 2000);
    let sources = ["ground.poisson", "ground.modulus_mpa", "tunnel.radius_m"].map(|at| family.source_of(2, at));
    assert_eq!(sources, [0, 1, 2]);
}

#[test]
fn an_edit_is_stored_as_what_differs_and_can_be_given_back() {
    let mut family = family();
    set(&mut family, 1, "ground.k0", json!(1.5));
    family.change_case(1, |case, _| drop(path::remove(case, "hrm")));
    let expected = json!({"name": "B", "based_on": "A", "ground": {"k0": 1.5, "modulus_mpa": 2000}, "hrm": null});
    assert_eq!(*family.cases()[1], expected);
    for at in ["ground.k0", "ground.modulus_mpa", "hrm"] {
        family.return_to_base(1, at);
    }
    assert_eq!(*family.cases()[1], json!({"name": "B", "based_on": "A"}));
}

#[test]
fn a_stated_value_stays_stated_while_the_base_happens_to_agree() {
    let mut family = family();
    set(&mut family, 0, "ground.modulus_mpa", json!(2000));
    set(&mut family, 1, "ground.k0", json!(1.5));
    set(&mut family, 0, "ground.modulus_mpa", json!(20000));
    assert_eq!(family.whole_case(1)["ground"]["modulus_mpa"], 2000);
}

#[test]
fn linear_springs_are_never_lost_to_the_null_of_a_patch() {
    let mut family = family();
    set(&mut family, 2, "hrm.springs.limit_mpa", Value::Null);
    assert_eq!(path::get(&family.whole_case(2), "hrm.springs.limit_mpa"), Some(&Value::Null));
    assert_eq!((family.base_of(2), &family.whole_case(2)["ground"]["modulus_mpa"]), (None, &json!(2000)));
    set(&mut family, 0, "hrm.springs.limit_mpa", Value::Null);
    set(&mut family, 1, "ground.k0", json!(1.5));
    assert_eq!(
        (family.base_of(1), path::get(&family.whole_case(1), "hrm.springs.limit_mpa")),
        (Some(0), Some(&Value::Null))
    );
}

#[test]
fn renaming_follows_through_even_past_the_name_of_another_case() {
    let mut family = family();
    for name in ["", "B", "Base"] {
        set(&mut family, 0, "name", json!(name));
        assert_eq!((family.base_of(1), family.base_of(2)), (Some(0), Some(1)), "{name}");
    }
    assert_eq!(family.cases()[1]["based_on"], "Base");
    set(&mut family, 2, "name", json!("Base"));
    duplicate_case(&mut family, 0);
    assert!(family.own_refusals().is_empty() && family.base_of(2) == Some(0));
}

#[test]
fn deleting_a_base_or_changing_it_leaves_every_value_as_it_was() {
    let values = |project: &Project| project.handed_on_by(project.cases().len() - 1);
    let mut family = family();
    let before = values(&family);
    let mut moved = family.clone();
    moved.set_base(2, Some(0));
    moved.set_base(0, Some(2));
    assert_eq!((values(&moved), moved.base_of(0)), (before.clone(), None));
    remove_case(&mut family, 1);
    assert_eq!((values(&family), family.base_of(1)), (before.clone(), Some(0)));
    remove_case(&mut family, 0);
    assert_eq!((values(&family), family.cases()[0].get("based_on")), (before, None));
}

#[test]
fn a_based_case_survives_its_file_and_its_link() {
    let mut family = family();
    add_based_case(&mut family, 0, "D", json!({"hrm": null, "ground": {"k0": null}})).unwrap();
    assert_eq!(Project::from_json(family.to_json()).unwrap(), family);
    assert_eq!(Project::from_link(&intrados::case::opening::write_link(&family, &[])).unwrap(), family);
}

#[test]
fn the_changes_between_two_values_give_the_examples_of_rfc_7386_back() {
    for (base, whole) in [
        (json!({"a": "b"}), json!({"a": "b", "b": "c"})),
        (json!({"a": "b", "b": "c"}), json!({"b": "c"})),
        (json!({"a": ["b"]}), json!({"a": "c"})),
        (json!({"a": {"b": "c"}}), json!({"a": {"b": "d"}})),
        (json!({"a": [{"b": "c"}]}), json!({"a": [1]})),
        (json!({"e": null}), json!({"e": null, "a": 1})),
        (json!({}), json!({"a": {"bb": {}}})),
    ] {
        assert_eq!(patched(&base, &changes_between(&base, &whole, &Value::Null)), whole);
    }
}
