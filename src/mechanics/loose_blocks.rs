//! A loose block that hangs on the shotcrete between four bolts (Barrett and McCreath 1995). Forces are in kN.

use serde::Serialize;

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
    pub const ALL: [Self; 4] = [Self::Adhesion, Self::DirectShear, Self::Flexure, Self::Punching];

    pub fn key(self) -> &'static str {
        ["adhesion", "direct_shear", "flexure", "punching"][self as usize]
    }

    pub fn name(self) -> &'static str {
        ["Adhesion", "Direct shear", "Flexure", "Punching"][self as usize]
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

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Resistance {
    /// The load on one panel at which it fails.
    pub capacity_kn: f64,
    pub safety: f64,
}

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

    pub fn block_height_m(&self) -> f64 {
        0.5 * self.bolt_spacing_m * self.side_angle_deg.to_radians().tan()
    }
}

impl Results {
    pub fn of(&self, mode: Mode) -> Resistance {
        [self.adhesion, self.direct_shear, self.flexure, self.punching][mode as usize]
    }
}

pub fn solve(input: &Input) -> Results {
    let (s, c, d) = (input.bolt_spacing_m, input.plate_width_m, input.thickness_m);
    let block_weight_kn = input.unit_weight_kn_per_m3 * s * s * input.block_height_m() / 3.0;
    let load_kn = block_weight_kn + SHOTCRETE_KN_PER_M3 * s * s * d;
    let resistance =
        |capacity_mn: f64| Resistance { capacity_kn: 1000.0 * capacity_mn, safety: 1000.0 * capacity_mn / load_kn };
    // The panel's whole static moment, W·(s − c)²/8s, is put on the strip s/2 wide over the bolts.
    let moment_mnm = input.flexural_strength_mpa * d * d / 6.0 * s / 2.0;
    Results {
        block_weight_kn,
        load_kn,
        adhesion: resistance(4.0 * s * input.bond_width_m * input.adhesion_mpa),
        direct_shear: resistance(4.0 * s * d * input.shear_strength_mpa),
        flexure: resistance(moment_mnm * 8.0 * s / (s - c).powi(2)),
        // The load that stands on the plate itself does not punch.
        punching: resistance(4.0 * (c + d) * d * input.diagonal_tension_mpa / (1.0 - (c / s).powi(2))),
    }
}
