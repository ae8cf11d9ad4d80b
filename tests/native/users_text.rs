//! A user's text cannot turn the words and numbers around it.

use crate::common::{changed, read, results};
use crate::report::written;
use intrados::Project;
use intrados::report::document::Kind;
use serde_json::{Value, json};

/// A project with this text in every place that takes one.
fn named(name: &str) -> Project {
    let sample: Value = serde_json::from_str(&read("tests/samples/wrong-passes.json")).unwrap();
    let table = format!("label,axial_kn_per_m,moment_knm_per_m\n{name},900,10\n");
    let studies = json!([{"kind": "thickness", "name": name, "from_m": 0.25, "to_m": 0.3, "step_m": 0.05}]);
    let texts = json!({
        "name": name, "monitoring": sample["cases"][10]["monitoring"], "monitoring.segments.0.name": name,
        "hrm.load_source": name, "studies": studies, "ccm": "-", "section": "-",
        "imported": {"table": table, "holds": "totals", "axis": "mid_depth", "stages": [{"layers": 1}]},
    });
    let case = changed(crate::common::ring(), texts);
    Project::from_json(json!({"format": 1, "title": name, "cases": [case]}).to_string()).unwrap()
}

fn printed(project: &Project) -> [String; 3] {
    [crate::common::printed(project), written(project, Kind::Report), written(project, Kind::SiteCard)]
}

#[test]
fn no_override_or_open_isolate_reaches_a_sentence() {
    for control in ['\u{202e}', '\u{202b}', '\u{2067}', '\u{2069}'] {
        let project = named(&format!("Crown{control}"));
        for text in printed(&project) {
            assert!(text.contains("Crown at 186") && !text.contains(control), "{control:?}");
        }
        let unknown = Project::from_json(json!({"format": 1, "cases": [{format!("a{control}"): 1}]}).to_string());
        assert!(!unknown.unwrap().run().unwrap_err().to_string().contains(control));
    }
}

#[test]
fn a_name_that_runs_from_right_to_left_is_isolated_in_sentences_and_plain_in_results() {
    let name = "تاج";
    let project = named(name);
    for text in printed(&project) {
        let bare = text.match_indices(name).filter(|(at, _)| !text[..*at].ends_with('\u{2068}'));
        assert!(text.contains(&format!("\u{2068}{name}\u{2069} at 186")) && bare.count() == 0);
    }
    assert_eq!(results(&project)["cases"][0]["monitoring"]["segments"][0]["name"], name);
}
