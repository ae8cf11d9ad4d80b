//! What users stored with a release must open, whole, in every later one. Never edit the samples.

use crate::common::{read, results};
use intrados::Project;
use intrados::format::path;
use serde_json::Value;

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
    for sample in ["format-1", "format-1-design", "format-1-monitoring", "format-1-ratings", "format-1-uncertainty"] {
        let file = read(&format!("tests/frozen/{sample}.json"));
        let project = Project::from_json(&file).unwrap();
        assert_eq!(document(&project), serde_json::from_str::<Value>(&file).unwrap());
        let (results, keys) = (results(&project), read(&format!("tests/frozen/{sample}-result-keys.txt")));
        let lost: Vec<_> = keys.lines().filter(|key| path::get(&results, key).is_none()).collect();
        assert!(keys.lines().count() > 100 && lost.is_empty(), "{lost:?}");
    }
}
