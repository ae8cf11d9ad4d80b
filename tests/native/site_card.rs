//! The site card shows the design that was checked, all of it, and nothing else.

use crate::common::{changed, project_of, read, ring, run, whole};
use crate::report::{words, written};
use intrados::case::outcome::Outcome;
use intrados::format::path;
use intrados::format::text::{exact, rounded};
use intrados::report::document::Kind;
use serde_json::{Value, json};

fn card(case: &Value) -> String {
    words(&written(&project_of(case), Kind::SiteCard))
}

#[test]
fn a_product_is_named_only_if_it_was_checked_with_its_own_sizes() {
    let row = |area: Value| {
        let mut row = json!({"depth_m": 0.05, "mesh": "Q188", "area_cm2_per_m": area, "diameter_mm": 25});
        row.as_object_mut().unwrap().retain(|_, value| !value.is_null());
        card(&changed(ring(), json!({"lining.layers.0.bars.0": row})))
    };
    assert!(row(Value::Null).contains("Q188") && row(json!(1.88)).contains("Q188"));
    assert!(!row(Value::Null).contains("25 mm"));
    let text = row(json!(5.24));
    assert!(!text.contains("Q188") && text.contains("bar row 1 (depth 50 mm, area 5.24 cm²/m)"), "{text}");

    let sets = json!({"profile": "HEB100", "area_m2": 0.00543, "spacing_m": 1.2, "yield_mpa": 355});
    let text = card(&changed(ring(), json!({"lining.steel_sets": sets})));
    assert!(
        !text.contains("HEB") && text.contains("Area 0.00543 m²") && text.contains("profile height 100 mm"),
        "{text}"
    );
}

#[test]
fn a_mesh_from_a_search_loses_the_name_of_the_one_that_it_replaces() {
    let named = json!({"lining.layers.0.bars.1": {"depth_m": 0.2, "mesh": "Q188"}, "studies": [{"kind": "mesh", "from_cm2_per_m": 3, "to_cm2_per_m": 6, "step_cm2_per_m": 1}]});
    let mut case = changed(whole(), named);
    let study = Outcome::quick(&case, &[]).intake.studies[0].study.clone();
    let Some(intrados::case::plans::study::Study::Search(search)) = study else { panic!() };
    intrados::studies::search::apply(&mut case, &search, 5.24);
    assert_eq!(case["lining"]["layers"][0]["bars"][1], json!({"depth_m": 0.2, "area_cm2_per_m": 5.24}));
}

#[test]
fn what_no_analysis_read_is_not_listed_as_checked() {
    let text = card(&changed(ring(), json!({"section": "-", "tunnel.wall_height_m": 3})));
    assert!(text.contains("not checked|Layer 1 › Bars; Layer 2") && !text.contains("wall height"), "{text}");
    assert!(text.contains("compressive strength 38 MPa") && !text.contains("5.24"), "{text}");
}

fn number_paths(value: &Value, at: &str) -> Vec<String> {
    match value {
        Value::Number(_) => vec![at.into()],
        Value::Object(keys) => keys.iter().flat_map(|(key, value)| number_paths(value, &path::join(at, key))).collect(),
        Value::Array(items) => {
            items.iter().enumerate().flat_map(|(index, item)| number_paths(item, &path::join(at, index))).collect()
        }
        _ => Vec::new(),
    }
}

#[test]
fn every_number_that_changes_a_check_is_on_the_card() {
    let sample: Value = serde_json::from_str(&read("tests/frozen/format-1-face.json")).unwrap();
    let expert = json!({"tunnel.scale_x": 1.1, "tunnel.scale_y": 0.9, "advance.working_hours_per_day": 16,
        "ccm.face_exponent": 1.5, "ccm.long_term": {"loss_percent": 5}, "hrm.horizontal_load_limit_deg": 60,
        "hrm.springs": {"stiffness_mpa_per_m": 200}, "ultimate.load_factor": 1.4, "lining.layers.0.alpha_cc": 0.85,
        "lining.rebar.gamma_s": 1.2, "staged": "-"});
    for case in [changed(whole(), expert), sample["cases"][0].clone()] {
        let checks = run(&case)["verdict"]["checks"].take();
        for at in number_paths(&case, "") {
            let typed = path::get(&case, &at).unwrap().as_f64().unwrap();
            let value = rounded(0.99713 * typed, 4);
            let other = changed(case.clone(), json!({&at: value}));
            let Ok(results) = project_of(&other).run() else { continue };
            let is_telling = json!(results)["cases"][0]["verdict"]["checks"] != checks;
            let text = card(&other).replace('−', "-");
            let is_shown = text.contains(&exact(value)) || text.contains(&(exact(rounded(1e3 * value, 4)) + " mm"));
            assert!(!is_telling || is_shown, "{at}: {text}");
        }
    }
}

#[test]
fn a_card_with_no_room_for_the_support_or_the_readings_says_so() {
    let rows: Value = (1..=5).map(|row| json!({"depth_m": 0.04 * f64::from(row), "area_cm2_per_m": 2})).collect();
    assert!(card(&changed(ring(), json!({"lining.layers.0.bars": rows}))).contains("Do not build"));

    let reading =
        |day: u32| json!({"age_h": 24 * day + 6, "convergence_mm": f64::from(day * day * 7919 % 1009) / 100.0});
    let monitoring =
        json!({"span_error_mm": 0.5, "segments": [{"readings": (0..200).map(reading).collect::<Value>()}]});
    assert!(card(&changed(ring(), json!({"monitoring": monitoring}))).contains("The code leaves Monitoring out"));
}
