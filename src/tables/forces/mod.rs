//! Tables of N, M and V. A user's table is converted once; the project keeps it in our units and signs.

mod columns;
mod mapping;
mod stage_order;
mod stored;
pub(super) mod units;

pub use mapping::{Converted, Mapping};
pub use stage_order::StageOrder;
pub use stored::points;
pub use units::{FORCE_UNITS, MOMENT_UNITS};
