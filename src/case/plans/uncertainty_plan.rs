//! The uncertainty of a case, as it was given.

use super::uncertainty::{self, Uncertainty};
use super::uncertainty_fields::UNCERTAINTY;
use crate::format::note::Note;
use crate::format::reader::{self, Use};
use serde_json::Value;
use std::collections::BTreeMap;

/// Paths start from the case.
#[derive(Clone, Debug, PartialEq)]
pub struct UncertaintyPlan {
    /// `None` if its input was refused.
    pub uncertainty: Option<Uncertainty>,
    pub uses: BTreeMap<String, Use>,
    pub refusals: Vec<Note>,
}

impl UncertaintyPlan {
    /// `None` if the case has no such block.
    pub fn of(case: &Value) -> Option<Self> {
        case.get(UNCERTAINTY.key).filter(|block| !block.is_null())?;
        let (uncertainty, record) = reader::read(case, |node| uncertainty::uncertainty(node, case));
        Some(Self { uncertainty, uses: record.uses, refusals: record.refusals })
    }
}
