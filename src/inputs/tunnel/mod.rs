//! The outline of the tunnel.

pub mod fields;
pub mod read;
pub mod sketch;
