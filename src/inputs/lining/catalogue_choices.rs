//! The entries of a catalogue as the values of a choice.

use crate::mechanics::catalogue::Entry;

pub(crate) type Choices<const N: usize> = [(&'static str, &'static str); N];
pub(crate) const OWN: (&str, &str) = ("own", "Own values");
/// `first`, then each entry.
pub(crate) const fn listed<T, const N: usize>(
    first: &[(&'static str, &'static str)],
    entries: &[Entry<T>],
) -> Choices<N> {
    let (mut choices, mut index) = ([OWN; N], 0);
    while index < N {
        choices[index] = match index.checked_sub(first.len()) {
            Some(entry) => (entries[entry].key, entries[entry].name),
            None => first[index],
        };
        index += 1;
    }
    choices
}
