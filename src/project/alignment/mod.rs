//! The whole tunnel: each ground zone against each support class, the class that holds, and the quantities.

mod assessment;
mod cell;
pub mod changes;
mod charts;
pub mod edit;
pub mod paste;
mod quantities;
mod read;
mod run;
mod tables;

pub use assessment::{Assessment, Choice};
pub use cell::Cell;
pub use charts::{LongSection, SectionMark};
pub use read::{Alignment, Class, Zone};
pub use tables::sheet;
