//! Runs a case, whole, on samples of its uncertain inputs. No sample is dropped.

mod band;
pub mod charts;
mod experiment;
mod results;
pub mod sampling;
mod spread;
pub mod summary;
mod tally;

pub use band::Band;
pub use experiment::run;
pub(super) use experiment::{Experiment, Part};
pub use results::{Plots, Results, Summary};
pub use spread::{Shape, Spread};
pub use tally::{Cause, Chance, Counts};
