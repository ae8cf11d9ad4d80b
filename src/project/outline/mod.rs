//! An outline as engineers have it, by width and height or as a drawing, turned into the inputs of a case.

mod drawn;
mod inputs;
mod loops;
pub mod sizes;

pub use drawn::{Drawn, Request};
pub use inputs::{Proposal, put_into};
