//! x

pub mod charts;
pub mod checks;
pub mod face_fields;
pub mod fields;
pub mod placing;
pub mod read;
pub mod read_face;
pub mod read_supports;
pub mod summary;
pub mod workings;
