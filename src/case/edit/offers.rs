//! Does what the button of an offer stands for.

use super::follow::follow;
use super::starters::with_starters;
use super::values::choose;
use crate::format::edit::{Action, Shelf};
use crate::view::offer::{Change, NewValue};
use serde_json::Value;

/// A choice that it makes and a group that it adds have the same effects as the user's own.
pub fn accept(case: &mut Value, change: &Change, shelf: &mut Shelf) {
    with_starters(case, |case| {
        for (at, value) in &change.values {
            if let NewValue::Choice(key) = value {
                choose(case, at, key, shelf);
            }
        }
        change.apply(case);
        for (at, _) in change.values.iter().filter(|(_, value)| *value == NewValue::Group) {
            follow(case, at, Action::AddedEmpty);
        }
    });
}
