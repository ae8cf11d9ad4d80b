//! The lining: its layers, bars and steel sets.

pub mod catalogue;
pub(crate) mod class;
pub mod creep;
pub mod fibres;
pub mod fields;
pub mod joints;
pub mod layers;
pub(crate) mod limit_words;
pub mod shotcrete;
pub mod sketch;
pub mod stage_fields;
pub mod steel;
