//! The entries of a catalogue as the values of a choice.

use crate::format::field::Field;
use crate::format::reader::Node;
use crate::mechanics::catalogue::{Entry, find};

/// The key and the label of each of `N` values.
pub(crate) type Choices<const N: usize> = [(&'static str, &'static str); N];

/// The value that picks no entry, so that the sizes are typed.
pub(crate) const OWN: (&str, &str) = ("own", "Own values");

/// `first`, then each entry.
pub(crate) const fn listed<T, const N: usize>(
    first: &[(&'static str, &'static str)],
    entries: &[Entry<T>],
) -> Choices<N> {
    let mut choices = [OWN; N];
    let mut index = 0;
    // A `const fn` cannot have a `for` loop.
    while index < N {
        choices[index] = match index.checked_sub(first.len()) {
            Some(entry) => (entries[entry].key, entries[entry].name),
            None => first[index],
        };
        index += 1;
    }
    choices
}

/// The entry that `field` picks. `None` for own values, and for a choice that is refused.
pub(crate) fn chosen_entry<T>(node: &Node, field: &Field, entries: &'static [Entry<T>]) -> Option<&'static Entry<T>> {
    find(entries, node.chosen_key(field)?)
}
