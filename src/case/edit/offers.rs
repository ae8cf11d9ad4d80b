//! Does what the button of an offer stands for.

use super::follow::follow;
use super::starters::with_starters;
use crate::format::edit::Action;
use crate::view::offer::{Change, NewValue};
use serde_json::Value;

/// A group that it adds starts as one that the user adds does.
pub fn accept(case: &mut Value, change: &Change) {
    with_starters(case, |case| {
        change.apply(case);
        for (at, _) in change.values.iter().filter(|(_, value)| *value == NewValue::Group) {
            follow(case, at, Action::AddedEmpty);
        }
    });
}
