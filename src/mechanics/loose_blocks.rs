//! A loose block that hangs on the shotcrete between four bolts (Barrett and McCreath 1995). Forces are in kN.

use serde::Serialize;

/// The unit weight with which the panel loads itself.
pub const SHOTCRETE_KN_PER_M3: f64 = 24.0;

/// The ways in which the shotcrete can let the block fall.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Adhesion,
    DirectShear,
    Flexure,
    Punching,
}

impl Mode {
    /// In the order in which they are reported.
    pub const ALL: [Self; 4] = [Self::Adhesion, Self::DirectShear, Self::Flexure, Self::Punching];

    /// Its name in results and in the ids of checks.
    pub fn key(self) -> &'static str {
        match self {
            Self::Adhesion => "adhesion",
            Self::DirectShear => "direct_shear",
            Self::Flexure => "flexure",
            Self::Punching => "punching",
        }
    }
}

/// Checked input. The plate is narrower than the spacing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Input {
    pub thickness_m: f64,
    pub bolt_spacing_m: f64,
    pub plate_width_m: f64,
    pub unit_weight_kn_per_m3: f64,
    /// Of the block's sides, from the lining.
    pub side_angle_deg: f64,
    pub adhesion_mpa: f64,
    pub bond_width_m: f64,
    pub shear_strength_mpa: f64,
    pub flexural_strength_mpa: f64,
    pub diagonal_tension_mpa: f64,
    /// Otherwise the bond is taken as lost, and the shotcrete spans between the bolts.
    pub relies_on_adhesion: bool,
    pub required_safety: f64,
}

/// What the shotcrete holds in one mode, and that over the load.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Resistance {
    /// The load on one panel at which it fails.
    pub capacity_kn: f64,
    pub safety: f64,
}

/// The load on one panel, and its resistance in every mode, whether or not that counts.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Results {
    pub block_weight_kn: f64,
    /// With the weight of the panel itself.
    pub load_kn: f64,
    pub adhesion: Resistance,
    pub direct_shear: Resistance,
    pub flexure: Resistance,
    pub punching: Resistance,
}

impl Input {
    /// A panel bends and punches only once it has come away from the rock.
    pub fn counts(&self, mode: Mode) -> bool {
        mode == Mode::DirectShear || (mode == Mode::Adhesion) == self.relies_on_adhesion
    }

    /// The height of the pyramid that stands on one panel, m.
    pub fn block_height_m(&self) -> f64 {
        0.5 * self.bolt_spacing_m * self.side_angle_deg.to_radians().tan()
    }
}

impl Results {
    /// The resistance in one mode.
    pub fn of(&self, mode: Mode) -> Resistance {
        match mode {
            Mode::Adhesion => self.adhesion,
            Mode::DirectShear => self.direct_shear,
            Mode::Flexure => self.flexure,
            Mode::Punching => self.punching,
        }
    }
}

/// Weighs the block, and finds the capacity of a panel in all four modes (Barrett and McCreath 1995).
pub fn solve(input: &Input) -> Results {
    let spacing_m = input.bolt_spacing_m;
    let plate_m = input.plate_width_m;
    let thickness_m = input.thickness_m;
    let block_weight_kn = input.unit_weight_kn_per_m3 * spacing_m * spacing_m * input.block_height_m() / 3.0;
    let load_kn = block_weight_kn + SHOTCRETE_KN_PER_M3 * spacing_m * spacing_m * thickness_m;
    let resistance =
        |capacity_mn: f64| Resistance { capacity_kn: 1000.0 * capacity_mn, safety: 1000.0 * capacity_mn / load_kn };
    // The panel's whole static moment, W·(s − c)²/8s, is put on the strip s/2 wide over the bolts.
    // There s is the spacing of the bolts, and c the width of a plate.
    let moment_mnm = input.flexural_strength_mpa * thickness_m * thickness_m / 6.0 * spacing_m / 2.0;
    Results {
        block_weight_kn,
        load_kn,
        adhesion: resistance(4.0 * spacing_m * input.bond_width_m * input.adhesion_mpa),
        direct_shear: resistance(4.0 * spacing_m * thickness_m * input.shear_strength_mpa),
        flexure: resistance(moment_mnm * 8.0 * spacing_m / (spacing_m - plate_m).powi(2)),
        // The load that stands on the plate itself does not punch.
        punching: resistance(
            4.0 * (plate_m + thickness_m) * thickness_m * input.diagonal_tension_mpa
                / (1.0 - (plate_m / spacing_m).powi(2)),
        ),
    }
}
