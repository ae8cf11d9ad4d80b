//! The tree of every input of a case. Keys, meanings and defaults are a public contract.

use super::plans::study_fields::STUDIES;
use super::plans::uncertainty_fields::UNCERTAINTY;
use crate::analyses::about::FormOrder;
use crate::analyses::monitoring::fields::CHAINAGE;
use crate::analyses::{ABOUT, COUNT};
use crate::format::commas::COMMA_READINGS;
use crate::format::document::{NAME, cases};
use crate::format::field::{Field, Kind, group};
use crate::format::inheritance::BASED_ON;
use crate::format::path;
use crate::format::starters::STARTERS;
use crate::inputs::advance::fields::ADVANCE;
use crate::inputs::eurocode::fields::ULTIMATE;
use crate::inputs::ground::fields::GROUND;
use crate::inputs::lining::fields::LINING;
use crate::inputs::tunnel::fields::TUNNEL;

pub static CASES: Field = cases(&CASE);
pub static CASE: Field = group("", "Case", &CASE_FIELDS);

/// The keys of a case that only mark its values, and have no part in any result.
pub static MARKS: [&Field; 2] = [&STARTERS, &COMMA_READINGS];

/// One field of a case, or the blocks of the analyses that stand at one place.
enum Entry {
    Own(&'static Field),
    Analyses(FormOrder),
}

const ORDER: [Entry; 15] = [
    Entry::Own(&NAME),
    Entry::Own(&BASED_ON),
    Entry::Own(&CHAINAGE),
    Entry::Analyses(FormOrder::BeforeSharedInputs),
    Entry::Own(&TUNNEL),
    Entry::Own(&GROUND),
    Entry::Own(&LINING),
    Entry::Own(&ADVANCE),
    Entry::Analyses(FormOrder::AfterSharedInputs),
    Entry::Own(&ULTIMATE),
    Entry::Analyses(FormOrder::Last),
    Entry::Own(&STUDIES),
    Entry::Own(&UNCERTAINTY),
    Entry::Own(&STARTERS),
    Entry::Own(&COMMA_READINGS),
];
const FIELD_COUNT: usize = ORDER.len() - 3 + COUNT;

/// `ORDER`, with the analyses filled in. The compiler runs this, and it allows no `for` loop.
static CASE_FIELDS: [&Field; FIELD_COUNT] = {
    let mut fields = [&NAME; FIELD_COUNT];
    let mut filled = 0;
    let mut entry = 0;
    while entry < ORDER.len() {
        match ORDER[entry] {
            Entry::Own(field) => {
                fields[filled] = field;
                filled += 1;
            }
            Entry::Analyses(place) => {
                let mut analysis = 0;
                while analysis < COUNT {
                    if ABOUT[analysis].form_order as u8 == place as u8 {
                        fields[filled] = ABOUT[analysis].block;
                        filled += 1;
                    }
                    analysis += 1;
                }
            }
        }
        entry += 1;
    }
    assert!(filled == FIELD_COUNT);
    fields
};

/// The field at a path within a case.
pub fn field_at(at: &str) -> Option<&'static Field> {
    at.split('.').filter(|key| !key.is_empty()).try_fold(&CASE, |field, key| field.child(key))
}

/// A path in words, such as "Lining › Layer 1 › Thickness".
pub fn path_in_words(at: &str) -> Option<String> {
    let mut field = &CASE;
    let mut words = Vec::new();
    for key in at.split('.') {
        field = field.child(key)?;
        match path::index(key) {
            Some(index) => *words.last_mut()? = format!("{} {}", field.label, index + 1),
            None => words.push(field.label.to_string()),
        }
    }
    Some(words.join(" › "))
}

/// The limits of an input that can take any value between them.
pub fn varying_limits(at: &str) -> Option<(f64, f64)> {
    if let Kind::Number { least, most, whole: false } = field_at(at)?.kind { Some((least, most)) } else { None }
}
