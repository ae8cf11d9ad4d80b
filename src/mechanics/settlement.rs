//! The settlement trough over a tunnel in a green field, and the strain that it gives a building as a deep beam.
//!
//! The trough is Gaussian (Peck 1969; O'Reilly and New 1982). The beam is that of Burland and Wroth (1974).

use crate::mechanics::numerics::greatest_by;
use crate::mechanics::numerics::roots::rising_root;
use serde::Serialize;
use std::f64::consts::TAU;

/// The tensile strains, in per cent, at which the damage categories 1 to 4 begin (Boscardin and Cording 1989).
pub const CATEGORY_STRAINS_PERCENT: [f64; 4] = [0.05, 0.075, 0.15, 0.3];
/// The trough counts up to this many times its width from the axis.
pub const REACH_WIDTHS: f64 = 2.5;

/// A building, across the tunnel.
#[derive(Clone, Debug, PartialEq)]
pub struct Building {
    pub name: String,
    /// From the axis; less than `to_m`.
    pub from_m: f64,
    pub to_m: f64,
    pub height_m: f64,
    /// E/G.
    pub stiffness_ratio: f64,
    pub limit_category: usize,
}

/// Checked input.
#[derive(Clone, Debug, PartialEq)]
pub struct Input {
    pub area_m2: f64,
    /// Of the axis.
    pub depth_m: f64,
    pub volume_loss_percent: f64,
    /// K.
    pub trough_factor: f64,
    pub buildings: Vec<Building>,
}

/// A stretch of a building that bends one way.
#[derive(Clone, Copy, Debug)]
pub struct Piece {
    pub from_m: f64,
    pub to_m: f64,
    pub is_sagging: bool,
    /// Δ, the greatest distance of the trough from its chord.
    pub deflection_mm: f64,
    /// The mean one; zero where it is compressive.
    pub horizontal_percent: f64,
    pub strain_percent: f64,
}

/// What the trough does to one building.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Damage {
    pub strain_percent: f64,
    pub category: usize,
    pub greatest_mm: f64,
    /// The piece with that strain; `None` for a building outside the trough.
    #[serde(skip)]
    pub piece: Option<Piece>,
}

/// The trough, and the buildings on it.
#[derive(Clone, Debug, Serialize)]
pub struct Results {
    pub volume_loss_percent: f64,
    /// i, from the axis to the steepest point.
    pub width_m: f64,
    pub greatest_mm: f64,
    pub slope_percent: f64,
    pub buildings: Vec<Damage>,
}

/// Macklin (1999), for clay. The load factor is N/Nc.
pub fn volume_loss_percent(load_factor: f64) -> f64 {
    0.23 * (4.4 * load_factor).exp()
}

impl Input {
    fn width_m(&self) -> f64 {
        self.trough_factor * self.depth_m
    }

    /// At a distance from the axis.
    pub fn settlement_mm(&self, across_m: f64) -> f64 {
        let greatest_mm = 10.0 * self.volume_loss_percent * self.area_m2 / (TAU.sqrt() * self.width_m());
        greatest_mm * (-0.5 * (across_m / self.width_m()).powi(2)).exp()
    }

    /// Positive to the right. The ground moves towards the axis of the tunnel.
    pub fn horizontal_mm(&self, across_m: f64) -> f64 {
        -self.settlement_mm(across_m) * across_m / self.depth_m
    }

    /// dS/dy, mm/m.
    fn slope_permille(&self, across_m: f64) -> f64 {
        -self.settlement_mm(across_m) * across_m / self.width_m().powi(2)
    }

    fn piece(&self, building: &Building, from_m: f64, to_m: f64) -> Piece {
        let length_m = to_m - from_m;
        let is_sagging = (0.5 * (from_m + to_m)).abs() < self.width_m();
        let chord_permille = (self.settlement_mm(to_m) - self.settlement_mm(from_m)) / length_m;
        // The trough is farthest from its chord where the two are parallel.
        let sign = if is_sagging { -1.0 } else { 1.0 };
        let at_m = rising_root(|across_m| sign * (self.slope_permille(across_m) - chord_permille), from_m, to_m, 1e-9);
        let deflection_mm =
            (self.settlement_mm(at_m) - self.settlement_mm(from_m) - chord_permille * (at_m - from_m)).abs();
        let horizontal_percent = (0.1 * (self.horizontal_mm(to_m) - self.horizontal_mm(from_m)) / length_m).max(0.0);

        let Building { height_m, stiffness_ratio, .. } = *building;
        // In hogging the ground holds the foundations, so the neutral axis lies there.
        let (fibre_m, inertia_m3) =
            if is_sagging { (0.5 * height_m, height_m.powi(3) / 12.0) } else { (height_m, height_m.powi(3) / 3.0) };
        let ratio_percent = 0.1 * deflection_mm / length_m;
        let bending_percent = ratio_percent
            / (length_m / (12.0 * fibre_m) + 1.5 * inertia_m3 * stiffness_ratio / (fibre_m * length_m * height_m));
        let diagonal_percent =
            ratio_percent / (1.0 + height_m * length_m.powi(2) / (18.0 * inertia_m3 * stiffness_ratio));
        let strain_percent = (horizontal_percent + bending_percent)
            .max(0.35 * horizontal_percent + (0.65 * horizontal_percent).hypot(diagonal_percent));
        Piece { from_m, to_m, is_sagging, deflection_mm, horizontal_percent, strain_percent }
    }

    fn damage(&self, building: &Building) -> Damage {
        let cuts_m = [-REACH_WIDTHS, -1.0, 1.0, REACH_WIDTHS]
            .map(|widths| (widths * self.width_m()).clamp(building.from_m, building.to_m));
        // A shorter piece is round-off of a cut that falls on the end of the building.
        let stretches = cuts_m.windows(2).filter(|ends| ends[1] - ends[0] > 1e-6);
        let piece =
            greatest_by(stretches.map(|ends| self.piece(building, ends[0], ends[1])), |piece| piece.strain_percent);
        let strain_percent = piece.map_or(0.0, |piece| piece.strain_percent);
        Damage {
            strain_percent,
            category: CATEGORY_STRAINS_PERCENT.iter().filter(|start_percent| strain_percent > **start_percent).count(),
            greatest_mm: self.settlement_mm(0f64.clamp(building.from_m, building.to_m)),
            piece,
        }
    }
}

/// The trough, and the category of each building.
pub fn solve(input: &Input) -> Results {
    Results {
        volume_loss_percent: input.volume_loss_percent,
        width_m: input.width_m(),
        greatest_mm: input.settlement_mm(0.0),
        slope_percent: 0.1 * input.slope_permille(-input.width_m()),
        buildings: input.buildings.iter().map(|building| input.damage(building)).collect(),
    }
}
