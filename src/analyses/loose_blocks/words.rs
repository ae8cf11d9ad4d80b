//! The words for the ways in which a panel fails.

use crate::mechanics::loose_blocks::Mode;

/// Such as "Direct shear".
pub(super) fn mode_name(mode: Mode) -> &'static str {
    match mode {
        Mode::Adhesion => "Adhesion",
        Mode::DirectShear => "Direct shear",
        Mode::Flexure => "Flexure",
        Mode::Punching => "Punching",
    }
}
