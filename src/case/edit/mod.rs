//! The changes that the app makes to a case. What only one analysis needs is in that analysis's folder.

mod blocks;
mod cover;
mod follow;
mod items;
mod offers;
mod sources;
mod starters;
mod uncertain;
mod values;

pub use blocks::{switch_off, switch_on};
pub(crate) use cover::move_bars;
pub use items::remove_item;
pub use offers::accept;
pub use starters::{add_item, with_starters};
pub use uncertain::{add_uncertainty, set_uncertain_input};
pub use values::{choose, is_typed_as, pick_preset, type_text};
