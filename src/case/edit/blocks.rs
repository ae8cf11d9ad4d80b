//! Blocks that switch on and off.

use super::follow::follow;
use super::sources::minding_sources;
use crate::analyses::AnalysisId;
use crate::format::edit::{Action, Shelf};
use crate::format::path;
use serde_json::{Map, Value};

/// Takes a block out, and keeps it on the shelf.
pub fn switch_off(case: &mut Value, at: &str, shelf: &mut Shelf) {
    minding_sources(case, at, shelf, &|case, shelf| {
        shelf.extend(path::remove(case, at).map(|value| (at.into(), value)))
    });
}

/// Adds a block, as it was when it was switched off, or else empty.
pub fn switch_on(case: &mut Value, at: &str, shelf: &mut Shelf) {
    if let Some(base) = AnalysisId::from_key(at).and_then(AnalysisId::builds_on).filter(|base| !base.is_in(case)) {
        switch_on(case, base.key(), shelf);
    }
    minding_sources(case, at, shelf, &|case, shelf| match shelf.remove(at).filter(Value::is_object) {
        Some(kept) => path::set(case, at, kept),
        None => {
            path::set(case, at, Map::new().into());
            follow(case, at, Action::AddedEmpty);
        }
    });
}
