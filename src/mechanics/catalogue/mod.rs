//! Rocks and products by name. A key is part of the project format, and keeps its values for good.

mod bars;
mod profiles;
mod rocks;

pub use bars::{BOLTS, Bolt, GIRDERS, Girder, MESHES, Mesh, bar_area_mm2};
pub use profiles::{PROFILES, Profile, Properties};
pub use rocks::{ROCKS, Rock};

#[derive(Clone, Copy, Debug)]
pub struct Entry<T> {
    pub key: &'static str,
    pub name: &'static str,
    pub item: T,
}

const fn entry<T>(key: &'static str, name: &'static str, item: T) -> Entry<T> {
    Entry { key, name, item }
}

pub fn find<T>(entries: &'static [Entry<T>], key: &str) -> Option<&'static Entry<T>> {
    entries.iter().find(|entry| entry.key == key)
}
