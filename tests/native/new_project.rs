//! New projects from the short form, and the three jobs of the manual.

use crate::common::{changed, has_warning, number, printed, project_of, results, status};
use crate::docs::blocks;
use intrados::Project;
use intrados::format::path;
use intrados::format::starters::starters;
use intrados::project::start::Request;
use intrados::project::start::brief::{Brief, shown_fields};
use serde_json::{Value, json};

fn made(form: &Value) -> Project {
    Project::from_json(Request { form: form.to_string() }.run(&mut |_| {}).unwrap()).unwrap()
}

/// The rows of a table of entries in the manual, as the values of the form.
fn form_of(table: &str) -> Value {
    let mut form = json!({});
    for row in table.lines().skip(2) {
        let [_, label, typed, _] = row.split('|').map(str::trim).collect::<Vec<_>>()[..] else { panic!("{row}") };
        let field = shown_fields(&form).into_iter().find(|field| field.label == label).expect(label);
        form[field.key] = match field.choices().iter().find(|(_, words)| *words == typed) {
            Some((key, _)) => json!(key),
            None => json!(typed.trim_end_matches(field.unit).trim().parse::<f64>().expect(typed)),
        };
    }
    form
}

fn jobs() -> Vec<Value> {
    let manual = crate::common::read("docs/manual.md");
    manual.split("\n\n").filter(|part| part.starts_with("| Field | Entry |")).map(form_of).collect()
}

#[test]
fn each_job_of_the_manual_passes_in_under_ten_entries_and_gives_what_is_quoted() {
    let squeezed = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let quotes = blocks("docs/manual.md", "text");
    assert_eq!((jobs().len(), quotes.len()), (3, 3));
    for (form, quoted) in jobs().iter().zip(quotes) {
        let project = made(form);
        assert!(form.as_object().unwrap().len() < 10 && project.run().unwrap().passes(), "{form}");
        let printed = printed(&project);
        for line in quoted.lines() {
            assert!(squeezed(&printed).contains(&squeezed(line)), "{line}\nis not in\n{printed}");
        }
    }
}

#[test]
fn each_job_gets_the_checks_that_hold_for_it() {
    let blocks_of = |form: &Value| {
        let case = made(form).whole_case(0);
        ["ccm", "sequence", "face", "settlement", "loose_blocks", "final_lining"]
            .into_iter()
            .filter(|key| case.get(key).is_some())
            .collect::<Vec<_>>()
    };
    assert_eq!(
        jobs().iter().map(blocks_of).collect::<Vec<_>>(),
        [
            vec!["sequence", "face", "loose_blocks", "final_lining"],
            vec!["sequence", "face", "settlement", "final_lining"],
            vec!["sequence", "loose_blocks"],
        ]
    );
}

#[test]
fn all_that_was_assumed_is_marked_and_nothing_that_was_entered() {
    let project = made(&jobs()[0]);
    let marked = starters(&project.whole_case(0));
    for at in [
        "tunnel.shape",
        "ground.k0",
        "lining.layers.0.thickness_m",
        "sequence.bolts.length_m",
        "monitoring.triggers.red_mm",
    ] {
        assert!(marked.contains(&at.into()), "{at}");
    }
    assert!(!marked.iter().any(|at| at.ends_with(".gsi") || at.ends_with("overburden.depth_m")));
    assert!(has_warning(&results(&project)["cases"][0], "starter_value"));
}

#[test]
fn the_search_goes_on_past_a_lining_that_fails() {
    let form = changed(jobs()[0].clone(), json!({"cover_m": 250, "gsi": 35, "intact_strength_mpa": 35}));
    let project = made(&form);
    let case = project.whole_case(0);
    assert!(project.run().unwrap().passes() && number(&case, "lining.layers.0.fck_mpa") == 40.0);
    let thinnest =
        changed(Value::clone(&case), json!({"lining.layers.0.thickness_m": 0.15, "lining.layers.0.bars": "-"}));
    assert_eq!(status(&results(&project_of(&thinnest))["cases"][0]), "fail");
}

#[test]
fn a_road_tunnel_with_a_flat_floor_gets_a_permanent_arch() {
    let form = json!({"width_m": 12, "height_m": 9, "cover_m": 150, "gsi": 55, "intact_strength_mpa": 80});
    let project = made(&form);
    assert!(project.run().unwrap().passes() && project.whole_case(0)["final_lining"]["foot"] == "hinged");
}

#[test]
fn no_entry_within_the_limits_gives_a_project_that_is_refused() {
    let grounds = [
        json!({"ground": "q", "q": 0.03, "intact_strength_mpa": 400}),
        json!({"ground": "rmr", "rmr": 100, "intact_strength_mpa": 1}),
        json!({"ground": "rock", "cohesion_kpa": 20000, "friction_deg": 10}),
        json!({"ground": "clay", "undrained_kpa": 2000}),
        json!({"ground": "soil", "cohesion_kpa": 1, "friction_deg": 60}),
    ];
    let places = [(1.5, 1.5, 1.0), (30.0, 10.6, 1.0), (2.0, 5.0, 40.0)];
    for (ground, (width_m, height_m, cover_m)) in grounds.iter().flat_map(|ground| places.map(|place| (ground, place)))
    {
        let form = changed(
            ground.clone(),
            json!({"width_m": width_m, "height_m": height_m, "cover_m": cover_m, "water_m": 0}),
        );
        if Brief::read(&form).is_ok() {
            let ran = made(&form).run().unwrap_or_else(|refusal| panic!("{form}: {refusal}"));
            assert!(path::get(&json!(ran), "cases.0.verdict.status").is_some_and(Value::is_string), "{form}");
        } else {
            assert_eq!(Brief::read(&form).unwrap_err()[0].path, "cover_m");
        }
    }
}

#[test]
fn a_wrong_or_missing_entry_is_refused_at_its_field() {
    for (key, value) in [("gsi", json!("-")), ("cover_m", json!("deep")), ("height_m", json!(2)), ("width_m", json!(0))]
    {
        assert_eq!(Brief::read(&changed(jobs()[0].clone(), json!({ key: value }))).unwrap_err()[0].path, key);
    }
}
