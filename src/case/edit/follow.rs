//! Tells the shared inputs and every analysis of an edit, so that each can change what has to move with it.

use crate::analyses::AnalysisId;
use crate::case::fields::field_at;
use crate::format::edit::{Action, Edit};
use crate::inputs::edits;
use serde_json::Value;

/// `action` has just been done at `at`.
pub(super) fn follow(case: &mut Value, at: &str, action: Action) {
    let Some(field) = field_at(at) else { return };
    let edit = Edit { at, field, action };
    edits::follow(case, &edit);
    for analysis in AnalysisId::all() {
        (analysis.form().follow_edit)(case, &edit);
    }
}
