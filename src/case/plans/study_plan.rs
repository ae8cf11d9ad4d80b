//! The studies of a case, as they were given.

use super::study;
use super::study::Study;
use super::study_fields::{KIND, NAME, STUDIES};
use crate::format::derived::Derivations;
use crate::format::note::Note;
use crate::format::path::path_of;
use crate::format::reader;
use crate::format::reader::Use;
use crate::format::text::excerpt;
use serde_json::Value;
use std::collections::BTreeMap;

/// One study. Paths start from the case.
#[derive(Clone, Debug, PartialEq)]
pub struct StudyPlan {
    pub name: String,
    /// `None` if its input was refused.
    pub study: Option<Study>,
    pub uses: BTreeMap<String, Use>,
    pub derived: Derivations,
}

/// Its own name, or else that of its kind.
fn name(item: &Value) -> String {
    let text = |key: &str| item.get(key).and_then(Value::as_str).filter(|text| !text.trim().is_empty());
    let by_kind = text(KIND.key).map(|kind| KIND.choice_label(kind)).filter(|label| !label.is_empty());
    excerpt(text(NAME.key).or(by_kind).unwrap_or("Study"))
}

impl StudyPlan {
    /// Each study of a case, and what is wrong with any of them.
    pub fn all(case: &Value) -> (Vec<Self>, Vec<Note>) {
        let items = case.get(STUDIES.key).filter(|list| STUDIES.fault(list).is_none()).and_then(Value::as_array);
        let mut plans = Vec::new();
        let mut refusals = Vec::new();
        for (index, item) in items.into_iter().flatten().enumerate() {
            let (study, record) = reader::read(item, study::study);
            let mut plan =
                Self { name: name(item), study: study.flatten(), uses: BTreeMap::new(), derived: Derivations::new() };
            for (at, usage) in record.uses {
                plan.uses.insert(path_of!(STUDIES, index, at), usage);
            }
            for (at, derived) in record.derived {
                plan.derived.insert(path_of!(STUDIES, index, at), derived);
            }
            for note in record.refusals {
                refusals.push(Note { path: path_of!(STUDIES, index, note.path), ..note });
            }
            plans.push(plan);
        }
        (plans, refusals)
    }
}
