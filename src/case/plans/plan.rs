//! A case's studies and its uncertainty, as they were given. [`crate::studies`] runs them.

use crate::case::plans::study_fields::{KIND, NAME, STUDIES};
use crate::case::plans::uncertainty_fields::UNCERTAINTY;
use crate::case::plans::{study as studies, uncertainty};
use crate::format::derived::Derivations;
use crate::format::note::Note;
use crate::format::reader::Use;
use crate::format::text::excerpt;
use crate::format::{path, reader};
use serde_json::Value;
use std::collections::BTreeMap;

pub use studies::{GroundClass, RATING, Range, Search, Sought, Study, Sweep, Table};
pub use uncertainty::{UncertainInput, Uncertainty};

/// Paths start from the case.
#[derive(Clone, Debug, PartialEq)]
pub struct StudyPlan {
    pub name: String,
    /// `None` if its input was refused.
    pub study: Option<Study>,
    pub uses: BTreeMap<String, Use>,
    pub derived: Derivations,
}

impl StudyPlan {
    /// Each study of a case, and what is wrong with any of them.
    pub(crate) fn all(case: &Value) -> (Vec<Self>, Vec<Note>) {
        let items = case.get(STUDIES.key).filter(|list| STUDIES.fault(list).is_none()).and_then(Value::as_array);
        let mut refusals = Vec::new();
        let plan = |(index, item): (usize, &Value)| {
            let (study, record) = reader::read(item, studies::study);
            let from_case = |at: &str| path::join(&path::join(STUDIES.key, index), at);
            refusals.extend(record.refusals.into_iter().map(|note| Note { path: from_case(&note.path), ..note }));
            let text = |key: &str| item.get(key).and_then(Value::as_str).filter(|text| !text.trim().is_empty());
            let by_kind = text(KIND.key).map(|kind| KIND.choice_label(kind)).filter(|label| !label.is_empty());
            Self {
                name: excerpt(text(NAME.key).or(by_kind).unwrap_or("Study")),
                study: study.flatten(),
                uses: record.uses.into_iter().map(|(at, usage)| (from_case(&at), usage)).collect(),
                derived: record.derived.into_iter().map(|(at, derived)| (from_case(&at), derived)).collect(),
            }
        };
        (items.into_iter().flatten().enumerate().map(plan).collect(), refusals)
    }
}

/// Paths start from the case.
#[derive(Clone, Debug, PartialEq)]
pub struct UncertaintyPlan {
    /// `None` if its input was refused.
    pub uncertainty: Option<Uncertainty>,
    pub uses: BTreeMap<String, Use>,
    pub(crate) refusals: Vec<Note>,
}

impl UncertaintyPlan {
    pub fn of(case: &Value) -> Option<Self> {
        case.get(UNCERTAINTY.key).filter(|block| !block.is_null())?;
        let (uncertainty, record) = reader::read(case, |node| uncertainty::uncertainty(node, case));
        Some(Self { uncertainty, uses: record.uses, refusals: record.refusals })
    }
}
