//! Seeded random input ends in a result, a refusal or "no solution": never a panic or NaN on screen.

use crate::charts::{all_of, assert_readable};
use crate::common::read;
use intrados::Project;
use intrados::case::edit;
use intrados::case::fields::field_at;
use intrados::case::opening::write_link;
use intrados::case::outcome::Outcome;
use intrados::format::edit::Shelf;
use intrados::format::field::Kind;
use intrados::format::path;
use intrados::report::summary::summary;
use intrados::view::chart::export;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};
use std::time::{Duration, Instant};

/// In a test build, on a busy machine.
const LONGEST_RUN: Duration = Duration::from_secs(120);
const NOISE: &str = r#"[&=.#%,0-9a-e\[\]{}":é-]{0,3}"#;

/// PROPTEST_CASES asks for a longer run.
pub fn config(cases: u32) -> ProptestConfig {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |count| count.parse().unwrap());
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() }
}

/// Between them, these have every key of every analysis but the sequence, which takes too long for as many runs.
const SAMPLES: &[&str] = &["format-1", "format-1-design", "format-1-face", "format-1-monitoring", "format-1-ratings"];

fn cases_of(samples: &[&str]) -> Vec<Value> {
    let cases =
        |sample: &&str| Project::from_json(read(&format!("tests/frozen/{sample}.json"))).unwrap().cases().to_vec();
    let without_studies = |case: std::sync::Arc<Value>| {
        let mut case = Value::clone(&case);
        path::remove(&mut case, "studies");
        case
    };
    samples.iter().flat_map(cases).map(without_studies).collect()
}

/// Moves one input that is in use to `share` of its allowed range, by decades, or to one of its ends.
fn vary(case: &mut Value, paths: &[String], (which, share): (Index, f64)) {
    let at = which.get(paths);
    match field_at(at).unwrap().kind {
        Kind::Number { least, most, whole } => {
            let size = least.max(1e-9) * (most / least.max(1e-9)).powf(share);
            let sign = if least < 0.0 && which.index(1000) % 2 == 0 { -1.0 } else { 1.0 };
            let value = if share < 0.0 { least } else { (sign * size).clamp(least, most) };
            path::set(case, at, json!(if whole { value.round() } else { value }));
        }
        Kind::Choice(choices) => {
            let (choice, _) = choices[(share.abs() * 1000.0) as usize % choices.len()];
            edit::with_starters(case, |case| edit::choose(case, at, choice, &mut Shelf::new()));
        }
        _ => {}
    }
}

fn ends_soundly(samples: &[&str], start: Index, changes: Vec<(Index, f64)>) {
    let mut case = start.get(&cases_of(samples)).clone();
    let paths: Vec<_> = Outcome::quick(&case, &[])
        .intake
        .readings
        .into_iter()
        .flat_map(|reading| reading.record.uses.into_keys())
        .collect();
    // Samples cost time in proportion, and nothing else.
    let paths: Vec<_> = paths.into_iter().filter(|at| at != "monitoring.samples").collect();
    changes.into_iter().for_each(|change| vary(&mut case, &paths, change));
    let project = crate::common::project_of(&case);
    assert_eq!(Project::from_link(&write_link(&project, &[])).unwrap(), project);
    let started = Instant::now();
    match summary(&project, &|_, _| {}) {
        Ok((text, _)) => assert_readable(&text),
        Err(refusal) => {
            assert!(refusal.notes.iter().all(|note| note.path.starts_with("cases.0")), "{refusal}");
            assert_readable(&refusal.to_string());
        }
    }
    assert!(started.elapsed() < LONGEST_RUN, "{case}");
    let outcome = Outcome::new(&case, None);
    for check in outcome.checks().filter(|check| check.status().word() == "Pass") {
        assert!(check.utilisation().unwrap().ratio() <= 1.0 && !check.value.is_nan(), "{check:?} in {case}");
    }
    all_of(&outcome).iter().for_each(|(_, chart)| assert_readable(&export::svg(chart)));
}

proptest! {
    #![proptest_config(config(12))]

    #[test]
    fn values_of_the_sequence(start: Index, changes in prop::collection::vec((any::<Index>(), -0.1..1.1), 1..4)) {
        ends_soundly(&["format-1-sequence"], start, changes);
    }
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn values_over_their_range(start: Index, changes in prop::collection::vec((any::<Index>(), -0.1..1.1), 1..6)) {
        ends_soundly(SAMPLES, start, changes);
    }

    #[test]
    fn many_values_at_once(start: Index, changes in prop::collection::vec((any::<Index>(), 0.3..0.9), 6..40)) {
        ends_soundly(SAMPLES, start, changes);
    }

    #[test]
    fn damaged_text(is_link: bool, damage in prop::collection::vec((any::<Index>(), 0..4usize, NOISE), 1..4)) {
        let whole = read(if is_link { "tests/frozen/format-1-query.txt" } else { "tests/frozen/format-1.json" });
        let mut letters: Vec<_> = whole.chars().collect();
        for (place, length, insert) in damage {
            let start = place.index(letters.len() - length);
            letters.splice(start..start + length, insert.chars());
        }
        let text: String = letters.into_iter().collect();
        match Project::from_json_or_link(&text).and_then(|project| summary(&project, &|_, _| {})) {
            Ok((text, _)) => assert_readable(&text),
            Err(refusal) => prop_assert!(refusal.notes.iter().all(|note| !note.message.is_empty())),
        }
    }
}
