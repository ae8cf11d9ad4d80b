//! All monitored sections of a project together: the views along the tunnel, and the figures of the daily report.

mod along;
mod day;
mod gallery;
mod sections;
mod together;

pub use along::deflection_lines;
pub use day::{Day, DayLine, day};
pub use gallery::{Request, gallery};
pub use sections::{Drive, Face, Followed, Section};
