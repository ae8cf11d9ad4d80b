//! Large projects: the command runs or refuses them within 400 MB, and its time grows no faster than the job.
#![cfg(all(feature = "cli", target_os = "linux"))]

use crate::common::{changed, only, read, run};
use serde_json::{Value, json};
use std::process::{Command, Stdio};
use std::time::Instant;

/// The exit status of `intrados run --json` in 400 MB of address space.
fn status_within_limit(name: &str, cases: Vec<Value>) -> Option<i32> {
    let file = format!("{}/{name}.json", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&file, json!({"format": 1, "cases": cases}).to_string()).unwrap();
    let mut command = Command::new("sh");
    command.args(["-c", r#"ulimit -v 390000 && exec "$0" run "$1" --json"#, env!("CARGO_BIN_EXE_intrados"), &file]);
    command.env("RAYON_NUM_THREADS", "2").stdout(Stdio::null()).stderr(Stdio::null()).status().unwrap().code()
}

#[test]
fn a_year_of_readings_and_a_thousand_cases_run() {
    let reading = |index: u32| {
        let share = 1.0 - f64::exp(-f64::from(index) / 20.0);
        json!({"age_h": 8 + 12 * index, "rise_m": 2.0 - 0.002 * share, "span_m": 8.0 - 0.004 * share})
    };
    let arc = json!({"readings": (0..200).map(reading).collect::<Value>()});
    let example: Value = serde_json::from_str(&read("assets/examples/monitored-sections.json")).unwrap();
    let section =
        changed(example["cases"][0].clone(), json!({"monitoring.segments": vec![arc; 5], "monitoring.samples": 100}));
    assert_eq!(status_within_limit("sections", vec![section; 100]), Some(0));
    assert_eq!(status_within_limit("rings", vec![only("hrm", json!({})); 1000]), Some(0));
}

#[test]
fn a_million_empty_readings_are_refused_however_they_are_grouped() {
    for (segments, readings) in [(1, 1_000_000), (5, 200_000), (1000, 1000)] {
        let segment = json!({"readings": vec![json!({}); readings]});
        let case = json!({"monitoring": {"segments": vec![segment; segments]}});
        assert_eq!(status_within_limit("empty", vec![case]), Some(2), "{segments} × {readings}");
    }
}

#[test]
fn strengthening_takes_time_in_proportion_to_its_stages() {
    let project: Value = serde_json::from_str(&read("tests/samples/slow-strengthening.json")).unwrap();
    let seconds = |count: usize| {
        let stages = &project["cases"][0]["strengthening"]["stages"].as_array().unwrap()[..count];
        let case = changed(project["cases"][0].clone(), json!({"strengthening.stages": stages, "hrm.elements": 8}));
        let started = Instant::now();
        assert!(run(&case)["strengthening"]["stages"][count]["bending"].as_f64().unwrap() < 1.0);
        started.elapsed().as_secs_f64()
    };
    // Six times the stages: 6 times as long if it is linear, and 25 times if each stage repeats those before it.
    let ratio = (0..3).map(|_| seconds(18) / seconds(3)).fold(f64::INFINITY, f64::min);
    assert!(ratio < 12.0, "{ratio}");
}
