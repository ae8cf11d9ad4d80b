//! What users stored with a release must open, whole, in every later one. Never edit the samples.

use crate::common::{changed, has_warning, read, results, run};
use intrados::Project;
use intrados::format::path;
use serde_json::{Value, json};

fn document(project: &Project) -> Value {
    serde_json::from_str(&project.to_json()).unwrap()
}

#[test]
fn format_1_opens_whole_from_a_file_and_from_both_kinds_of_link() {
    let file = read("tests/frozen/format-1.json");
    let expected: Value = serde_json::from_str(&file).unwrap();
    let links = ["query", "packed"].map(|kind| Project::from_link(&read(&format!("tests/frozen/format-1-{kind}.txt"))));
    for project in links.into_iter().chain([Project::from_json(&file)]).map(Result::unwrap) {
        assert_eq!(document(&project), expected);
        assert_eq!(project.run().unwrap().errors(), []);
    }
}

#[test]
fn released_result_keys_are_still_there() {
    let parts = "-design -face -monitoring -permanent -ratings -sequence -targets -uncertainty -whole-tunnel";
    for part in parts.split(' ').chain([""]) {
        let sample = format!("format-1{part}");
        let file = read(&format!("tests/frozen/{sample}.json"));
        let project = Project::from_json(&file).unwrap();
        assert_eq!(document(&project), serde_json::from_str::<Value>(&file).unwrap());
        let (results, keys) = (results(&project), read(&format!("tests/frozen/{sample}-result-keys.txt")));
        let lost: Vec<_> = keys.lines().filter(|key| path::get(&results, key).is_none()).collect();
        assert!(keys.lines().count() > 100 && lost.is_empty(), "{lost:?}");
    }
}

#[test]
fn loads_that_name_their_estimate_still_follow_it() {
    let file = read("tests/frozen/format-1-load-estimate.json");
    let stored = document(&Project::from_json(&file).unwrap());
    assert_eq!(stored, serde_json::from_str::<Value>(&file).unwrap());
    let case = &stored["cases"][0];
    assert!(!has_warning(&run(case), "outdated_loads"));
    assert!(has_warning(&run(&changed(case.clone(), json!({"hrm.ratings.rmr": 40}))), "outdated_loads"));
}

#[test]
fn linked_loads_and_doubtful_commas_keep_their_meaning() {
    let file = read("tests/frozen/format-1-linked-loads.json");
    let stored = document(&Project::from_json(&file).unwrap());
    assert_eq!(stored, serde_json::from_str::<Value>(&file).unwrap());
    let results = run(&stored["cases"][0]);
    // Unal: 25 kN/m³ over 10 m, times 0.4.
    assert_eq!(results["derived"]["hrm.vertical_load_mpa"]["value"], 0.1);
    assert!(
        has_warning(&results, "comma_reading") && results["hrm"]["balance"]["springs"]["upward_kn_per_m"].is_number()
    );
}
