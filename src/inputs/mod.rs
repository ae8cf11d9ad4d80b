//! The inputs that analyses share, each with its fields, its reading and its sketch.

pub mod advance;
pub mod catalogue_choices;
pub mod edits;
pub mod eurocode;
pub mod ground;
pub mod lining;
pub mod tunnel;
