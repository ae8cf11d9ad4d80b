//! Colours, after Okabe and Ito's set for colour-blind readers, darkened or lightened to read as text.

use plotters::style::RGBColor;

/// A colour by its use or hue. Each theme has its own shade of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Ink {
    Text,
    Muted,
    Grid,
    Paper,
    Blue,
    Orange,
    Green,
    Purple,
    /// With green, for the lights of monitoring alone.
    Amber,
    Red,
}

/// Whether the paper is light or dark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Theme {
    Light,
    Dark,
}

impl Ink {
    /// For curves that differ in nothing but their name.
    pub const SERIES: [Self; 6] = [Self::Blue, Self::Orange, Self::Purple, Self::Green, Self::Text, Self::Muted];

    fn hex(self, theme: Theme) -> u32 {
        let (light, dark) = match self {
            Self::Text => (0x17202a, 0xe6eaee),
            Self::Muted => (0x56626e, 0x9daab6),
            Self::Grid => (0xe4e8ec, 0x2b343d),
            Self::Paper => (0xffffff, 0x181e24),
            Self::Blue => (0x0068a8, 0x56b4e9),
            Self::Orange => (0xb84e00, 0xf0a030),
            Self::Green => (0x007a59, 0x2fc79b),
            Self::Purple => (0xa3457c, 0xdd8fbb),
            Self::Amber => (0x9a6a00, 0xf2c94c),
            Self::Red => (0xb3261e, 0xff7b72),
        };
        match theme {
            Theme::Light => light,
            Theme::Dark => dark,
        }
    }

    /// As Plotters takes it.
    pub(crate) fn colour(self, theme: Theme) -> RGBColor {
        let [_, red, green, blue] = self.hex(theme).to_be_bytes();
        RGBColor(red, green, blue)
    }

    /// As a style sheet writes it.
    pub fn css(self, theme: Theme) -> String {
        format!("#{:06x}", self.hex(theme))
    }
}
