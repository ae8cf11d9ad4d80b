//! All that the command prints for each example, frozen sample and problem: results, summary, report and site card.
//!
//! These tests show that nothing has changed, not that it is right. After a change that is meant, run
//! `UPDATE_SNAPSHOTS=1 cargo test snapshots` and read the difference before you commit it.

use crate::common::in_repository;
use serde_json::Value;
use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};

/// The last digits of `sin`, `exp` and the like differ between systems.
const RELATIVE_ROUND_OFF: f64 = 1e-9;
const ABSOLUTE_ROUND_OFF: f64 = 1e-9;

fn printed(arguments: &[&str], project: &str) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_intrados"));
    let mut child = command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(project.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "{arguments:?}: {}", output.status);
    String::from_utf8(output.stdout).unwrap()
}

/// FNV-1a, which unlike Rust's own hash stays the same between releases.
fn digest(text: &str) -> String {
    let hash = text.bytes().fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    format!("{hash:08x}")
}

/// Puts `short(part)` in place of each part of `text` from `start` to `end`.
fn shortened(text: &str, start: &str, end: &str, short: fn(&str) -> String) -> String {
    let mut pieces = text.split(start);
    let mut kept = pieces.next().unwrap().to_string();
    for piece in pieces {
        let (part, rest) = piece.split_once(end).unwrap();
        kept += &format!("{start}{}{end}{rest}", short(part));
    }
    kept
}

/// A drawing's lettering, and a digest of the whole of it.
fn drawing(svg: &str) -> String {
    let lettering = svg.split("</text>").filter_map(|piece| Some(piece.rsplit_once('>')?.1.trim()));
    format!(" {}>{}", digest(svg), lettering.filter(|text| !text.is_empty()).collect::<Vec<_>>().join(" | "))
}

/// A document with a line for each row or paragraph, without the style sheet and the method pages, which are files of
/// their own.
fn readable(html: &str) -> String {
    let mut text = shortened(html, "<svg", "</svg>", drawing);
    text = shortened(&text, "<style>", "</style>", |_| String::new());
    text = shortened(&text, r#"<div class="r-method">"#, "</div>", |_| String::new());
    text = text.replace('\n', "");
    for start in ["<h", "<p", "<tr", "<li", "<div", "<figure", "<svg"] {
        text = text.replace(start, &format!("\n{start}"));
    }
    text + "\n"
}

/// The path of the first value that differs. Keys must also be in the same order.
fn first_difference(expected: &Value, actual: &Value) -> Option<String> {
    let below = |key: String, expected, actual| Some(format!(".{key}{}", first_difference(expected, actual)?));
    match (expected, actual) {
        (Value::Object(expected), Value::Object(actual)) if expected.keys().eq(actual.keys()) => {
            expected.iter().find_map(|(key, value)| below(key.clone(), value, &actual[key]))
        }
        (Value::Array(expected), Value::Array(actual)) if expected.len() == actual.len() => {
            expected.iter().enumerate().find_map(|(index, item)| below(index.to_string(), item, &actual[index]))
        }
        _ => {
            let is_near = |(expected, actual): (f64, f64)| {
                (actual - expected).abs() <= ABSOLUTE_ROUND_OFF + RELATIVE_ROUND_OFF * expected.abs()
            };
            let is_same = expected == actual || expected.as_f64().zip(actual.as_f64()).is_some_and(is_near);
            (!is_same).then(|| format!(": {:.300} is now {:.300}", expected.to_string(), actual.to_string()))
        }
    }
}

fn first_different_line(expected: &str, actual: &str) -> Option<String> {
    let mut lines = expected.lines().chain(["(the end)"]).zip(actual.lines().chain(["(the end)"])).enumerate();
    let (index, (expected, actual)) = lines.find(|(_, (expected, actual))| expected != actual)?;
    Some(format!(", line {}:\n  was {expected:.600}\n  now {actual:.600}", index + 1))
}

/// How `actual` differs from the snapshot `name`, if it does.
fn compared(name: &str, actual: &str) -> Option<String> {
    let file = in_repository(&format!("tests/snapshots/{name}"));
    let difference = match fs::read_to_string(&file) {
        Err(_) => Some(" is missing".into()),
        Ok(expected) if name.ends_with(".json") => {
            first_difference(&serde_json::from_str(&expected).unwrap(), &serde_json::from_str(actual).unwrap())
        }
        Ok(expected) => first_different_line(&expected, actual),
    }?;
    if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(&file, actual).unwrap();
        return None;
    }
    Some(format!("{name}{difference}"))
}

/// Compares every project in a folder. `pointer` leads to the project within each file.
fn compare_folder(folder: &str, pointer: &str) {
    let group = folder.rsplit('/').next().unwrap();
    let mut differences = Vec::new();
    let mut projects = 0;
    for entry in fs::read_dir(in_repository(folder)).unwrap() {
        let file = entry.unwrap().path();
        let document: Value = serde_json::from_slice(&fs::read(&file).unwrap()).unwrap_or_default();
        let Some(project) = document.pointer(pointer).filter(|project| project.get("cases").is_some()) else {
            continue;
        };
        let project = project.to_string();
        let name = format!("{group}/{}", file.file_stem().unwrap().display());
        let outputs = [
            ("results.json", printed(&["run", "-", "--json"], &project)),
            ("summary.txt", printed(&["run", "-"], &project)),
            ("report.txt", readable(&printed(&["report", "-"], &project))),
            ("card.txt", readable(&printed(&["report", "-", "--card"], &project))),
        ];
        differences.extend(outputs.iter().filter_map(|(kind, text)| compared(&format!("{name}.{kind}"), text)));
        projects += 1;
    }
    assert!(projects > 0, "{folder} holds no project");
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}

#[test]
fn the_examples_are_unchanged() {
    compare_folder("assets/examples", "");
}

#[test]
fn the_frozen_samples_are_unchanged() {
    compare_folder("tests/frozen", "");
}

#[test]
fn the_problems_are_unchanged() {
    compare_folder("tests/problems", "/project");
}
