//! A whole drive: its charts, its daily report, and the last days of a section as a QR code. It is all invented.

use crate::common::{changed, read, results};
use intrados::Project;
use intrados::project::drive::gallery;
use intrados::report::document::{Document, Kind, Options};
use intrados::report::share;
use intrados::view::chart::Chart;
use intrados::view::gallery::Picks;
use serde_json::{Value, json};

/// The chainage falls by 4 m a day. Each section is read daily, and settles by `rate` mm for each metre up to 20 m.
fn section(number: u32, rate: f64) -> Value {
    let reading = |day: u32| {
        let distance_m = f64::from(4 * day);
        json!({"age_h": 4 + 24 * day, "face_distance_m": distance_m, "settlement_mm": rate * distance_m.min(20.0), "longitudinal_mm": -rate * distance_m.min(20.0)})
    };
    json!({"name": format!("S{number}"), "chainage_m": 500 - 20 * number, "monitoring": {
        "sprayed_at": format!("2026-04-{:02}T03:00", 1 + 5 * number),
        "rise_error_mm": 0.2,
        "triggers": {"amber_mm": 10, "red_mm": 20},
        "targets": [{"name": "Crown", "readings": (0..=19 - 5 * number).map(reading).collect::<Value>()}],
    }})
}

fn drive(change: Value) -> Project {
    let cases = [section(0, 0.2), section(1, 0.3), section(2, 0.6), section(3, 1.5)];
    Project::from_json(changed(json!({"format": 1, "cases": cases}), change).to_string()).unwrap()
}

fn chart(key: &str) -> Chart {
    gallery(&drive(json!({})), &Picks::default()).cards.iter().find(|card| card.key == key).unwrap().chart.whole()
}

fn line(chart: &Chart, name: &str) -> Value {
    let own = chart.readings.iter().filter(|reading| reading.name.replace('\u{a0}', " ") == name);
    own.map(|reading| json!(reading.values.iter().map(|value| (1e3 * value).round() / 1e3).collect::<Vec<_>>()))
        .collect()
}

fn daily(project: &Project) -> String {
    let options = Options { kind: Kind::Daily, case: None, site: String::new(), now_h: None };
    Document::new(project, &options, &mut |_| {}).unwrap().content.replace('\u{a0}', " ")
}

#[test]
fn the_lines_along_the_tunnel_are_those_worked_out_by_hand() {
    assert_eq!(
        line(&chart("deflection"), "2026-04-20"),
        json!([[440.0, 24.0], [460.0, 12.0], [480.0, 6.0], [500.0, 4.0]])
    );
    assert_eq!(line(&chart("deflection"), "2026-04-13"), json!([[460.0, 4.8], [480.0, 6.0], [500.0, 4.0]]));
    assert_eq!(
        line(&chart("trend"), "10 m behind the face"),
        json!([[440.0, 15.0], [460.0, 6.0], [480.0, 3.0], [500.0, 2.0]])
    );
    assert_eq!(
        line(&chart("orientation"), "20 m behind the face"),
        json!([[460.0, -45.0], [480.0, -45.0], [500.0, -45.0]])
    );
}

#[test]
fn the_daily_report_leads_with_the_worst_and_with_what_changed() {
    let report = daily(&drive(json!({})));
    let expected = [
        "Readings of 2026-04-20",
        "1 red, 1 amber and 2 green",
        "chainage 424.0 m",
        "Turned red: S3.",
        "+6.0",
        "Site manager",
    ];
    for words in expected {
        assert!(report.contains(words), "{words}");
    }
    let rows: Vec<_> =
        ["S3", "S2", "Sections at rest", "S1", "S0"].map(|name| report.find(&format!(">{name}")).expect(name)).into();
    assert!(rows.is_sorted(), "{rows:?}");
    assert!(!daily(&drive(json!({"cases.3": "-"}))).contains("Site manager"));
}

#[test]
fn refused_input_does_not_stop_the_daily_report() {
    let report = daily(&drive(json!({"stray": 1, "cases.3.tunnel": 7, "cases.0.monitoring.triggers.red_mm": "x"})));
    assert!(report.contains("1 red, 1 amber and 1 green, and 1 with no light") && report.contains("may be worse: S0"));
}

#[test]
fn the_example_turns_red_in_its_weak_ground_and_its_worst_section_fits_a_qr_code() {
    let text = read("assets/examples/invented-drive.json");
    let results = results(&Project::from_json(&text).unwrap());
    let lights: Vec<_> =
        results["cases"].as_array().unwrap().iter().map(|case| case["monitoring"]["light"].as_str().unwrap()).collect();
    assert!(
        lights.len() == 20 && lights[..13] == ["green"; 13] && lights.contains(&"amber") && lights[17] == "red",
        "{lights:?}"
    );
    let shared = share::Request { project: text, site: "https://example.org/".into(), view: Vec::new(), case: 17 }
        .run()
        .unwrap();
    assert!(shared.code.is_some() && shared.part.unwrap().contains("the last"));
}

#[test]
fn a_project_with_a_line_for_each_case_reads_back_whole_or_in_parts() {
    let project = drive(json!({"title": "Two\nlines,\n{", "cases.0.name": "a,\nb"}));
    let text = project.to_lines();
    assert_eq!(Project::from_json(&text).unwrap(), project);
    let (head, lines) = Project::split_lines(&text).unwrap();
    assert_eq!((head.title(), lines.len(), lines[0]), (project.title(), 4, &*project.cases()[0].to_string()));
}
