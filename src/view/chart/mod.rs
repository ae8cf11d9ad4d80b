//! A [`Chart`] is plain data, which [`draw`] puts on any Plotters backend.

pub(crate) mod cells;
pub mod clip;
pub mod contour;
mod draw;
pub mod export;
pub mod frame;
mod labels;
mod model;
mod palette;

pub use draw::{Surface, draw};
pub use frame::Frame;
pub use model::{Axis, Chart, Column, Handle, Label, Reading, Series, Style, Xy};
pub use palette::{Ink, Theme};
