//! Rocks and products by name. A key is part of the project format, and keeps its values for good.

mod bars;
mod entry;
mod profiles;
mod rocks;

pub use bars::{BOLTS, Bolt, GIRDERS, Girder, MESHES, Mesh, bar_area_mm2};
pub use entry::{Entry, find};
pub use profiles::{PROFILES, Profile, Properties};
pub use rocks::{ROCKS, Rock};
