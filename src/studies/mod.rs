//! Studies vary a case and run it, whole, at every point. A point without a solution does not stop the rest.

pub mod advice;
pub mod bars;
pub mod charts;
pub mod compare;
mod inputs;
mod measures;
pub mod names;
pub mod presets;
pub mod search;
mod study;
pub mod summary;
pub mod sweep;
pub mod table;
pub(crate) mod trial;
pub mod uncertainty;
mod variants;
pub mod work;

pub use study::{Results, run};
pub use trial::Trial;
