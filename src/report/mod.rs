//! Results as words and tables, for the page and the command alike.

mod derived_inputs;
pub mod document;
pub mod method;
pub mod qr;
pub mod share;
pub mod summary;
mod terminal;
pub mod verification;

pub use derived_inputs::derived;
