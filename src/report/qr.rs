//! A link as a QR code.

use qrcode::{Color, EcLevel};
use serde::{Deserialize, Serialize};

/// A denser code is more than a phone reads from another's screen.
pub const MOST_BYTES: usize = 1000;
/// The empty modules that a reader needs all round.
const QUIET_ZONE: usize = 4;

/// A code that is ready to be drawn as SVG.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct QrCode {
    /// Modules a side, with the quiet zone.
    size: usize,
    /// The dark modules, as the data of an SVG path.
    pub path: String,
}

impl QrCode {
    /// `None` if the link is too long.
    pub fn of(link: &str) -> Option<Self> {
        if link.len() > MOST_BYTES {
            return None;
        }
        let code = qrcode::QrCode::with_error_correction_level(link, EcLevel::L).ok()?;
        let mut path = String::new();
        for (row, modules) in code.to_colors().chunks(code.width()).enumerate() {
            let mut x = QUIET_ZONE;
            for run in modules.chunk_by(PartialEq::eq) {
                if run[0] == Color::Dark {
                    path += &format!("M{x} {}h{1}v1h-{1}z", row + QUIET_ZONE, run.len());
                }
                x += run.len();
            }
        }
        Some(Self { size: code.width() + 2 * QUIET_ZONE, path })
    }

    /// The `viewBox` of the SVG that holds its path.
    pub fn view_box(&self) -> String {
        format!("0 0 {0} {0}", self.size)
    }
}
