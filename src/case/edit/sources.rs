//! Typed values give way when a source is chosen for them, and come back when it is taken away.

use crate::case::derived;
use crate::case::fields::field_at;
use crate::format::edit::Shelf;
use crate::format::field::Absent;
use crate::format::starters::{mark_starter, take_own_value};
use crate::format::text::rounded;
use crate::format::{json, path};
use serde_json::Value;

/// Where the shelf keeps what was typed before a source took over.
fn typed_key(at: &str) -> String {
    path::join(at, "typed")
}

/// Whether its group is there, and of a variant that has it.
fn has_place(case: &Value, at: &str) -> bool {
    let parent = path::split(at).0;
    let variant = field_at(parent).and_then(|group| path::get(case, &path::join(parent, group.selector()?.key)));
    let applies = |variant| field_at(at).is_some_and(|field| field.applies_with(variant));
    path::get(case, parent).is_some() && variant.and_then(Value::as_str).is_none_or(applies)
}

/// Makes a change at `at`, and minds the values beside it that gain, change or lose their source.
pub(crate) fn minding_sources(case: &mut Value, at: &str, shelf: &mut Shelf, change: &dyn Fn(&mut Value, &mut Shelf)) {
    let Some((block, _)) = at.split_once('.') else { return change(case, shelf) };
    let beside = |case: &Value| {
        let mut all = derived::of(case);
        all.retain(|other, _| path::is_within(other, block) && !path::is_within(other, at));
        all
    };
    let before = beside(case);
    change(case, shelf);
    let after = beside(case);
    for (other, now) in &after {
        let earlier = before.get(other);
        if earlier.is_none_or(|earlier| earlier.source != now.source) {
            let typed = take_own_value(case, other).filter(|_| earlier.is_none());
            shelf.extend(typed.map(|value| (typed_key(other), value)));
        }
    }
    let lost: Vec<_> = before.into_iter().filter(|(other, _)| !after.contains_key(other)).collect();
    let were_typed = lost.iter().any(|(other, _)| shelf.contains_key(&typed_key(other)));
    for (other, earlier) in lost {
        let typed = shelf.remove(&typed_key(&other));
        let is_needed = field_at(&other).is_some_and(|field| field.absent == Absent::Missing);
        match typed {
            _ if earlier.overridden => {}
            Some(value) if has_place(case, &other) => path::set(case, &other, value),
            Some(value) => drop(shelf.insert(other, value)),
            None if (is_needed || !were_typed) && earlier.value.is_finite() && has_place(case, &other) => {
                path::set(case, &other, json::number(rounded(earlier.value, 4)));
                mark_starter(case, other);
            }
            None => {}
        }
    }
}
