//! The changes that the app makes to a case. What only one analysis needs is in that analysis's folder.

mod blocks;
mod follow;
mod offers;
mod sources;
mod starters;
mod uncertain;
mod values;

pub use blocks::{remove_item, switch_off, switch_on};
pub use offers::accept;
pub use starters::{add_item, with_starters};
pub use uncertain::{add_uncertainty, set_uncertain_input};
pub use values::{choose, keep_cover, type_text};
