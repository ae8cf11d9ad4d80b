//! One line of a catalogue, and the search for it.

/// An item with the key that a project stores and the name that a person reads.
#[derive(Clone, Copy, Debug)]
pub struct Entry<T> {
    pub key: &'static str,
    pub name: &'static str,
    pub item: T,
}

/// The entry with exactly this key.
pub fn find<T>(entries: &'static [Entry<T>], key: &str) -> Option<&'static Entry<T>> {
    entries.iter().find(|entry| entry.key == key)
}

/// Keeps each line of a catalogue short.
pub(super) const fn entry<T>(key: &'static str, name: &'static str, item: T) -> Entry<T> {
    Entry { key, name, item }
}
