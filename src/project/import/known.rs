//! What a project knows of its sections and of its site's tables.

use crate::analyses::monitoring::fields::*;
use crate::format::document::{ANSWER, IMPORT_ANSWERS, LAYOUT, MOST_IMPORT_ANSWERS, NAME, Project, QUESTION, SUBJECT};
use crate::format::field::Field;
use crate::format::path;
use crate::tables::readings::{KnownSection, KnownTarget, Remembered, Site};
use serde_json::{Value, json};

fn text(group: &Value, field: &Field) -> String {
    group[field.key].as_str().unwrap_or_default().into()
}

fn pair(group: &Value, [first, second]: [&Field; 2]) -> Option<[f64; 2]> {
    Some([group[first.key].as_f64()?, group[second.key].as_f64()?])
}

/// Readings that are about to be replaced say nothing about the new ones.
fn section(case: &Value, keeps_readings: bool) -> KnownSection {
    let block = &case[MONITORING.key];
    let names: Vec<_> = [&case[NAME.key], &block[SURVEYED_AS.key]].into_iter().filter_map(Value::as_str).collect();
    let items = |list: &Field| path::items(block, list.key).iter().filter(|_| keeps_readings);
    let segment = |item: &Value| (text(item, &SEGMENT_NAME), pair(&item[READINGS.key][0], [&RISE, &SPAN]));
    let target = |item: &Value| KnownTarget {
        name: text(item, &SEGMENT_NAME),
        zero_m: path::items(item, ZERO.key).iter().filter_map(Value::as_f64).collect(),
        place_m: pair(item, [&OFFSET, &HEIGHT]),
    };
    KnownSection {
        chainage_m: case[CHAINAGE.key].as_f64(),
        sprayed_at: block[SPRAYED_AT.key].as_str().map(String::from),
        bearing_deg: block[BEARING.key].as_f64().filter(|_| keeps_readings),
        segments: items(&SEGMENTS).map(segment).collect(),
        targets: items(&TARGETS).map(target).collect(),
        ..KnownSection::named(&names)
    }
}

/// `shown` is the case that takes a section with no name.
pub(super) fn site(project: &Project, shown: usize, keeps_readings: bool) -> Site {
    let answers = project.head.get(IMPORT_ANSWERS.key).and_then(Value::as_array).into_iter().flatten();
    let remembered = |item: &Value| {
        let [layout, question, about, answer] = [&LAYOUT, &QUESTION, &SUBJECT, &ANSWER].map(|field| text(item, field));
        Remembered { layout, question, about, answer }
    };
    Site {
        sections: project.cases().iter().map(|case| section(case, keeps_readings)).collect(),
        shown,
        takes_a_stranger: false,
        remembered: answers.map(remembered).collect(),
    }
}

/// The list `import_answers`, with what was learnt from today's tables in place of older answers.
pub(super) fn answers_json(mut answers: Vec<Remembered>, learnt: Vec<Remembered>) -> Value {
    for new in learnt {
        let is_same = |old: &&mut Remembered| {
            (&old.layout, &old.question, &old.about) == (&new.layout, &new.question, &new.about)
        };
        match answers.iter_mut().find(is_same) {
            Some(old) => *old = new,
            None => answers.push(new),
        }
    }
    let item = |Remembered { layout, question, about, answer }: &Remembered| {
        let mut item = json!({ LAYOUT.key: layout, QUESTION.key: question, ANSWER.key: answer });
        if !about.is_empty() {
            item[SUBJECT.key] = about.as_str().into();
        }
        item
    };
    answers.iter().skip(answers.len().saturating_sub(MOST_IMPORT_ANSWERS)).map(item).collect()
}
