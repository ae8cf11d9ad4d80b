//! A whole project from what an engineer knows on the first day.

pub mod brief;
mod ground;
mod search;
mod support;

pub use search::Request;
