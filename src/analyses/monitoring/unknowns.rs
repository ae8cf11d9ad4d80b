//! The inputs of a case that the unknowns of a back-analysis stand for.

use crate::analyses::lining_forces::fields::{FLOOR_LOAD, HORIZONTAL_LOAD, HRM, VERTICAL_LOAD};
use crate::format::field::Field;
use crate::format::path::path_of;
use crate::inputs::ground::fields::{GROUND, MODULUS};
use crate::mechanics::monitoring::Unknown;

/// The block of an unknown, and its field there.
pub(super) fn fields_of(unknown: Unknown) -> (&'static Field, &'static Field) {
    match unknown {
        Unknown::GroundModulus => (&GROUND, &MODULUS),
        Unknown::VerticalLoad => (&HRM, &VERTICAL_LOAD),
        Unknown::HorizontalLoad => (&HRM, &HORIZONTAL_LOAD),
        Unknown::FloorLoad => (&HRM, &FLOOR_LOAD),
    }
}

/// Its path within the case.
pub(super) fn input_path(unknown: Unknown) -> String {
    let (block, field) = fields_of(unknown);
    path_of!(block, field)
}
