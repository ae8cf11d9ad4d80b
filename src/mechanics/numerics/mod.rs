//! Numerical tools that know nothing of tunnels.

pub mod anderson;
mod arithmetic;
pub mod block_tridiagonal;
pub mod distribution;
pub mod minimum;
mod ordering;
pub mod quadrature;
pub mod roots;
pub mod sparse_cholesky;
pub mod statistics;
mod worst;

pub use arithmetic::{dot, interpolate, lerp, min_max};
pub use worst::{greatest_by, highest, is_worse, lower, lowest, utilisation, worse};
