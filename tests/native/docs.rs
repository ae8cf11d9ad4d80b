//! The docs say what the code does. UPDATE_DOCS=1 rewrites the input reference.

use crate::common::{changed, in_repository, project_of, read};
use intrados::Project;
use intrados::analyses::AnalysisId;
use intrados::case::fields::CASE;
use intrados::format::field::{Absent, Field, Kind};
use intrados::format::path;
use intrados::format::text::exact;
use intrados::report::method::Subject;

const INTRODUCTION: &str = "# Inputs

Every key of a case, generated from the fields in the source by `UPDATE_DOCS=1 cargo test`. `N` is a list index, from 0.
A value outside its allowed range is refused; outside its usual range it gets a warning. A key that is *needed* is
needed only by the analyses that use it. [The format](format.md) has the rules between keys.
";

pub fn assert_generated(file: &str, expected: &str) {
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(in_repository(file), expected).unwrap();
    }
    assert!(read(file) == expected, "run UPDATE_DOCS=1 cargo test");
}

/// Each fenced block of a language on a page.
pub fn blocks(page: &str, language: &str) -> Vec<String> {
    let inside = |rest: &str| rest.split("```").next().unwrap().to_string();
    read(page).split(&format!("```{language}\n")).skip(1).map(inside).collect()
}

fn rows(field: &Field, at: &str) -> String {
    let allowed = match field.kind {
        Kind::Number { least, most, .. } => {
            field.range_text((least, most))
                + &field.null_means.map_or(String::new(), |null| format!("; null: {}", null.to_lowercase()))
        }
        Kind::Choice(choices) => choices.iter().map(|(key, _)| format!("`{key}`")).collect::<Vec<_>>().join(", "),
        Kind::List { most, .. } => format!("up to {most} items"),
        Kind::Flag => "true, false".into(),
        Kind::Text => "text".into(),
        Kind::Group(_) => String::new(),
    };
    let absent = match (field.kind, field.absent) {
        (Kind::Group(_) | Kind::List { .. }, _) => String::new(),
        (_, Absent::Missing) => "*needed*".into(),
        (_, Absent::Default(value)) => exact(value),
        (_, Absent::FirstChoice) => format!("`{}`", field.choices()[0].0),
        (_, Absent::Means(meaning)) => meaning.into(),
    };
    let usual = field.usual.map_or(String::new(), |range| field.range_text(range));
    let only =
        if field.only_with.is_empty() { String::new() } else { format!(" With `{}`.", field.only_with.join("`, `")) };
    let meaning = format!("{}. {}", field.label, field.help);
    let own = format!("| `{at}` | {}{only} | {allowed} | {usual} | {absent} |\n", meaning.trim_end());
    let below: String = match field.kind {
        Kind::List { item, .. } => rows(item, &path::join(at, "N")),
        _ if at == "ccm.long_term.strength" => {
            return format!("| `{at}` | As `ground.strength`; replaced whole. | | | as now |\n");
        }
        _ => field.children().iter().map(|child| rows(child, &path::join(at, child.key))).collect(),
    };
    if matches!(field.kind, Kind::Group(_)) && field.help.is_empty() { below } else { own + &below }
}

#[test]
fn the_input_reference_is_up_to_date() {
    let table = |block: &&Field| {
        let head = "| Key | Meaning | Allowed | Usual | If absent |\n|---|---|---|---|---|\n";
        format!("\n## {}\n\n{head}{}", block.label, rows(block, block.key))
    };
    let expected =
        (INTRODUCTION.to_string() + &CASE.children().iter().map(table).collect::<String>()).replace('\u{a0}', " ");
    assert_generated("docs/inputs.md", &expected);
}

#[test]
fn the_file_and_the_link_in_the_format_page_are_one_project_that_passes() {
    let block = |language: &str| blocks("docs/format.md", language).remove(0);
    let project = Project::from_json(block("json")).unwrap();
    assert_eq!(Project::from_link(&block("url").replace('\n', "")).unwrap(), project);
    assert!(project.run().unwrap().passes());
}

#[test]
fn each_method_panel_has_equations_assumptions_and_sources() {
    for analysis in AnalysisId::all() {
        let topics = Subject::Analysis(analysis).page().topics;
        for heading in ["Equations", "Assumptions", "Sources"] {
            assert!(topics.iter().any(|topic| topic.heading == heading && !topic.points.is_empty()), "{heading}");
        }
    }
}

/// The worked design's project, after the changes that the page makes up to `step`.
fn worked_design(step: usize) -> Project {
    let mut blocks =
        blocks("docs/worked-design.md", "json").into_iter().map(|block| serde_json::from_str(&block).unwrap());
    let first: serde_json::Value = blocks.next().unwrap();
    project_of(&blocks.take(step).fold(first["cases"][0].clone(), changed))
}

#[test]
fn the_worked_design_gives_what_its_page_quotes() {
    let quotes = blocks("docs/worked-design.md", "text");
    assert_eq!(quotes.len(), 3);
    for (step, quoted) in quotes.iter().enumerate() {
        let squeezed = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        let printed = crate::common::printed(&worked_design(step));
        for line in quoted.lines() {
            assert!(squeezed(&printed).contains(&squeezed(line)), "{line}\nis not in\n{printed}");
        }
    }
    assert!(worked_design(2).run().unwrap().passes());
}

#[cfg(feature = "cli")]
#[test]
fn the_python_example_runs() {
    let command = std::path::Path::new(env!("CARGO_BIN_EXE_intrados")).parent().unwrap().to_path_buf();
    let paths =
        std::env::join_paths([command].into_iter().chain(std::env::split_paths(&std::env::var_os("PATH").unwrap())));
    let output = std::process::Command::new(std::env::var("PYTHON").unwrap_or("python3".into()))
        .args(["-c", &blocks("docs/format.md", "python")[0]])
        .env("PATH", paths.unwrap())
        .output()
        .unwrap();
    // 1000 kN/m over h·fcd, with fcd = 20 MPa. Plain concrete 0.1 m thick takes only 0.8·fcd·(h − 40 mm) = 960.
    assert_eq!(String::from_utf8_lossy(&output.stdout), "0.1 0.5 fail\n0.2 0.25 pass\n", "{output:?}");
}

#[test]
fn every_link_between_pages_leads_to_a_file() {
    let within = |folder| std::fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    let folders =
        ["", "docs", "docs/methods"].map(in_repository).into_iter().chain(within(in_repository("src/analyses")));
    let pages = folders.flat_map(within);
    for page in pages.filter(|page| page.extension().is_some_and(|ending| ending == "md")) {
        let text = std::fs::read_to_string(&page).unwrap();
        for target in text.split("](").skip(1).map(|rest| rest.split([')', '#']).next().unwrap()) {
            let is_local = !target.is_empty() && !target.starts_with("https:") && !target.contains(' ');
            assert!(!is_local || page.with_file_name(target).exists(), "{target} in {page:?}");
        }
    }
}
