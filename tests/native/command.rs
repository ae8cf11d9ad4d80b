//! The `intrados` command, run as users run it.
#![cfg(feature = "cli")]

use crate::common::{changed, in_repository, project_of, results, ring};
use intrados::case::opening::write_link;
use serde_json::{Value, json};
use std::io::Write;
use std::process::{Command, Stdio};

/// The exit status, standard output and standard error.
pub fn intrados(arguments: &[&str], input: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_intrados"));
    command.args(arguments).current_dir(std::env::temp_dir());
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn file(changes: Value) -> String {
    project_of(&changed(ring(), changes)).to_json()
}

#[test]
fn a_summary_leads_with_the_verdict_and_ends_with_what_is_not_checked() {
    let example = in_repository("assets/examples/road-tunnel.json");
    let (status, summary, errors) = intrados(&["run", example.to_str().unwrap(), "--check"], "");
    assert_eq!((status, &*errors), (0, ""));
    assert!(summary.lines().nth(3).unwrap().starts_with("PASS"), "{summary}");
    assert!(summary.contains("Lowest safety factor") && summary.lines().last().unwrap().starts_with("Not checked"));
}

#[test]
fn a_link_and_standard_input_give_the_results_of_the_library() {
    let project = project_of(&ring());
    let address = format!("https://example.org/app/{}", write_link(&project, &[("page", "ccm".into())]));
    for (source, input) in [(&*address, ""), ("-", &*project.to_json()), ("-", &*address)] {
        let (status, printed, _) = intrados(&["run", source, "--json"], input);
        assert_eq!((status, serde_json::from_str::<Value>(&printed).unwrap()), (0, results(&project)));
    }
}

#[test]
fn a_failed_verdict_exits_1_only_with_check() {
    let failing = file(json!({"ccm.required_safety": 4}));
    assert_eq!(intrados(&["run", "-"], &failing).0, 0);
    assert_eq!(intrados(&["run", "-", "--check"], &failing).0, 1);
}

#[test]
fn refused_input_exits_2_with_every_path() {
    let (status, printed, errors) =
        intrados(&["run", "-", "--json"], &file(json!({"tunnel.radius_m": 0, "hrm.fot": 1})));
    assert_eq!((status, &*printed), (2, ""));
    assert!(errors.contains("cases.0.tunnel.radius_m") && errors.contains("cases.0.hrm.fot"), "{errors}");
    for (source, input) in [("no-such-file.json", ""), ("-", ""), ("-", "{\"format\": 1,"), (".", "")] {
        let (status, _, errors) = intrados(&["run", source], input);
        assert!(status == 2 && errors.starts_with("error: "), "{source}: {errors}");
    }
}

#[test]
fn no_solution_exits_3_and_prints_the_rest() {
    let (status, printed, errors) = intrados(&["run", "-", "--json"], &file(json!({"hrm.springs.limit_mpa": 0.05})));
    assert!(status == 3 && errors.contains("cases.0.hrm"), "{errors}");
    assert!(serde_json::from_str::<Value>(&printed).unwrap()["cases"][0]["section"].is_object());
}

#[test]
fn a_name_cannot_drive_the_terminal() {
    let (_, summary, _) = intrados(&["run", "-"], &file(json!({"name": "a\u{1b}[2J\nPASS"})));
    assert!(summary.starts_with("Case 1: a\u{fffd}[2J\u{fffd}PASS\n"), "{summary}");
}

#[test]
fn verify_runs_outside_the_checkout_and_shows_each_value_with_its_source() {
    let (status, printed, errors) = intrados(&["verify"], "");
    assert_eq!((status, &*errors), (0, ""));
    assert!(printed.lines().any(|line| line.contains("Agrees") && line.ends_with("OpenSees 3.7.1")));
    assert!(printed.contains("dilatancy factor unset") && printed.lines().last().unwrap().starts_with("PASS"));

    let json: Value = serde_json::from_str(&intrados(&["verify", "--json"], "").1).unwrap();
    let keys: Vec<_> = json["problems"][0]["checks"][0].as_object().unwrap().keys().collect();
    assert_eq!(keys, ["path", "expected", "computed", "tolerance", "source", "origin", "agrees"]);
    assert_eq!(json["agrees"], true);
}

#[test]
fn many_cases_keep_their_order_and_their_results() {
    let cases: Vec<_> = (1..=40).map(|index| crate::common::plain_section(50.0 * f64::from(index), 0.0)).collect();
    let (_, printed, _) = intrados(&["run", "-", "--json"], &json!({"format": 1, "cases": cases}).to_string());
    let printed: Value = serde_json::from_str(&printed).unwrap();
    for index in 0..40 {
        // 0.2 m at fcd = 20 MPa takes 4000 kN/m.
        let utilisation = crate::common::number(&printed, &format!("cases.{index}.section.stages.0.utilisation"));
        crate::common::assert_near(utilisation, 50.0 * f64::from(index + 1) / 4000.0, 1e-6);
    }
}

#[test]
fn a_nameless_table_goes_to_the_chainage_that_is_given_and_not_to_the_first_case() {
    let drive = in_repository("assets/examples/invented-drive.json");
    let table = "Age (h),Crown settlement (mm)\n6,0\n30,4\n";
    let merged_at = |chainage: &str| {
        let options =
            ["import", "-", "--into", drive.to_str().unwrap(), "--existing", "replace", "--chainage", chainage];
        let (status, project, errors) = intrados(&options, table);
        assert_eq!(status, 0, "{errors}");
        let cases = serde_json::from_str::<Value>(&project).unwrap()["cases"].take();
        let has_it = |case: &&Value| case["monitoring"]["targets"][0]["readings"][1]["settlement_mm"] == 4;
        cases.as_array().unwrap().iter().filter(has_it).map(|case| case["chainage_m"].clone()).collect::<Vec<_>>()
    };
    assert_eq!(merged_at("180"), [180]);
    assert_eq!(merged_at("400"), [400]);
}
