//! The way of digging and the supports that a new project tries. These rules are ours; docs/methods/new-project.md lists them.

use super::brief::{Brief, Ground, GroundKind, Method, Purpose, Way};
use super::ground::Quality;
use crate::analyses::final_lining::edit::reinforced_layer;
use crate::format::text::{rounded, tidy};
use crate::mechanics::ground::ratings::bolt_length_m;
use crate::mechanics::hrm::WATER_KN_PER_M3;
use crate::project::outline::sizes::{self, Floor};
use serde_json::{Value, json};

const THICKNESSES_M: [f64; 10] = [0.05, 0.08, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.5];
/// From this thickness on, a lining has two layers of mesh beside its fibres.
const MESHED_FROM_M: f64 = 0.2;
const MESH_DEPTH_M: f64 = 0.05;
/// Weak ground is dug in parts if the tunnel is higher than this.
const FULL_FACE_UP_TO_M: f64 = 5.0;

/// Up to the next multiple of `step`.
fn up_to(value: f64, step: f64) -> f64 {
    tidy((value / step - 1e-9).ceil() * step)
}

impl Brief {
    /// The same tunnel in each way of building that differs from the one before.
    pub(super) fn ways(&self) -> Vec<Self> {
        let ways = [Way::Usual, Way::Closed, Way::Cautious].into_iter();
        ways.filter(|way| *way != Way::Closed || self.floor() == Floor::Flat).map(|way| Self { way, ..*self }).collect()
    }

    fn floor(&self) -> Floor {
        if self.quality() <= Quality::Poor || self.water_m.is_some() || self.way != Way::Usual {
            Floor::Invert
        } else {
            Floor::Flat
        }
    }

    fn round_length_m(&self) -> f64 {
        let usual_m: f64 = match (self.quality(), self.method) {
            (Quality::Soil, _) => 1.0,
            (Quality::Poor, _) => 1.2,
            _ if self.way == Way::Cautious => 1.2,
            (Quality::Fair | Quality::Good, Method::Excavator) => 1.5,
            (Quality::Fair, Method::Blasting) => 2.5,
            (Quality::Good, Method::Blasting) => 4.0,
        };
        usual_m.min(up_to(0.6 * self.width_m, 0.5))
    }

    fn advance(&self) -> Value {
        let round_m = self.round_length_m();
        let stop_h = if self.method == Method::Blasting { 6 } else { 3 };
        let rounds_a_day = if self.way == Way::Cautious { 2.0 } else { 4.0 };
        json!({"rate_m_per_day": tidy(rounds_a_day * round_m), "round_length_m": round_m, "dead_time_h": stop_h})
    }

    /// A top heading and a bench. In soil the ring is closed within a few rounds.
    fn parts(&self) -> Value {
        let lag_m = match self.quality() {
            Quality::Soil => 4.0,
            Quality::Poor if self.way != Way::Cautious => up_to(self.width_m, self.round_length_m()),
            // Under high stress the feet of a top heading fail in shear, and a ring that is closed at the face has none.
            Quality::Poor | Quality::Fair | Quality::Good => return json!([{}]),
        };
        let heading = json!({"down_to_m": up_to(0.5 * self.height_m, 0.1)});
        if self.height_m > FULL_FACE_UP_TO_M { json!([heading, {"behind_m": lag_m}]) } else { json!([{}]) }
    }

    /// Soil has none. The length is that of Barton and others 1974, and 0.4 widths in poor rock.
    fn bolt_grid_m(&self) -> Option<(f64, f64)> {
        let barton_m = bolt_length_m(self.width_m, 1.0);
        let (length_m, spacing_m) = match self.quality() {
            Quality::Soil => return None,
            Quality::Poor => (barton_m.max(0.4 * self.width_m), 1.2),
            Quality::Fair => (barton_m, 1.5),
            Quality::Good => (barton_m, 1.8),
        };
        // A bolt must not reach the surface.
        Some((up_to(length_m, 0.5).min((8.0 * self.cover_m).floor() / 10.0), spacing_m))
    }

    /// The block `loose_blocks` without its starter values, if there are bolts. Shotcrete bonds to sound rock alone.
    pub(super) fn loose_blocks(&self) -> Option<Value> {
        let held_by = if self.quality() > Quality::Poor { "adhesion" } else { "bolts" };
        self.bolt_grid_m().map(|(_, spacing_m)| json!({"bolt_spacing_m": spacing_m, "held_by": held_by}))
    }

    /// Those that are practical in this ground and at this size, the thinnest first. Never empty.
    pub(super) fn thicknesses_m(&self) -> Vec<f64> {
        let most_m = (0.08 * self.width_m.min(self.height_m)).max(0.15);
        // In sound rock, another way of building does more than thick shotcrete.
        let is_sound = self.quality() > Quality::Poor && self.way != Way::Cautious;
        let most_m = if is_sound { most_m.min(MESHED_FROM_M) } else { most_m };
        let least_m = match self.quality() {
            Quality::Soil if self.width_m > 8.0 => 0.3,
            Quality::Soil => 0.2,
            Quality::Poor => 0.15,
            Quality::Fair => 0.08,
            Quality::Good => 0.05,
        };
        let fitting = THICKNESSES_M.into_iter().filter(|thickness_m| *thickness_m <= most_m);
        let thickest_m = fitting.clone().fold(0.0, f64::max);
        fitting.filter(|thickness_m| *thickness_m >= thickest_m.min(least_m)).collect()
    }

    /// The tunnel, its ground and its excavation, with no lining yet.
    pub(super) fn bare_case(&self) -> Value {
        let mut case = json!({
            "tunnel": sizes::block(self.width_m, self.height_m, self.floor()),
            "ground": self.ground_block(),
            "advance": self.advance(),
            "sequence": {"parts": self.parts(), "hinges": true},
            "ultimate": {},
        });
        if let Some((length_m, spacing_m)) = self.bolt_grid_m() {
            case["sequence"]["bolts"] = json!({"bolt": "b500_25", "length_m": length_m, "ring_spacing_m": spacing_m, "axial_spacing_m": spacing_m});
        }
        if let Ground::Rated { kind: GroundKind::Q, rating, .. } = self.ground {
            case["ratings"] =
                json!({"q": rating, "excavation_support_ratio": if self.has_traffic() { 1.0 } else { 1.6 }});
        }
        if self.quality() == Quality::Soil {
            // In clay, the volume loss follows from the check of the face.
            case["settlement"] = match self.ground {
                Ground::Clay { .. } => json!({"trough_factor": 0.5}),
                _ => json!({"volume_loss_percent": 1, "trough_factor": 0.35}),
            };
        }
        case
    }

    /// Whether the ground is so weak, or the tunnel so shallow, that the face needs its own check.
    pub(super) fn needs_face_check(&self) -> bool {
        self.quality() <= Quality::Poor
            || self.way == Way::Cautious
            || self.cover_m < 2.0 * self.width_m.max(self.height_m)
    }

    fn has_traffic(&self) -> bool {
        matches!(self.purpose, Purpose::Road | Purpose::Rail | Purpose::Metro)
    }

    /// The block `final_lining`, if the tunnel gets one. It carries a height of loosened ground, and the water.
    pub(super) fn permanent_block(&self) -> Option<Value> {
        let (widths, ratio) = match self.quality() {
            Quality::Soil => (2.0, 0.7),
            Quality::Poor => (0.5, 0.5),
            Quality::Fair => (0.25, 0.3),
            Quality::Good => (0.1, 0.3),
        };
        let loosened_m = self.cover_m.min(widths * self.width_m);
        // The buoyant weight of that ground, down to a depth below the crown.
        let weight_mpa = |below_m: f64| {
            let under_water_m = self.water_m.map_or(0.0, |water_m| water_m.min(loosened_m) + below_m);
            ((loosened_m + below_m) * self.unit_weight_kn_per_m3() - under_water_m * WATER_KN_PER_M3) / 1000.0
        };
        let load_mpa = rounded(weight_mpa(0.0), 2);
        // Soil beside the tunnel presses on it too. Rock beside it mostly stands.
        let beside_m = if self.quality() == Quality::Soil { self.height_m / 2.0 } else { 0.0 };
        let side_load_mpa = rounded(ratio * weight_mpa(beside_m), 2);
        let mut block =
            json!({"vertical_load_mpa": load_mpa, "horizontal_load_mpa": side_load_mpa, "crack_limit_mm": 0.3});
        if self.floor() == Floor::Flat {
            block["foot"] = "hinged".into();
        }
        if self.quality() == Quality::Soil {
            block["floor_load_mpa"] = load_mpa.into();
        }
        if let Some(water_m) = self.water_m {
            block["water"] = json!({"above_crown_m": water_m});
        }
        (self.has_traffic() || self.water_m.is_some()).then_some(block)
    }
}

/// The block `lining`: fibre shotcrete that hardens and creeps.
pub(super) fn primary_lining(brief: &Brief, thickness_m: f64) -> Value {
    let (fck_mpa, modulus_mpa) = if brief.way == Way::Cautious { (40, 21_500) } else { (30, 20_000) };
    let mut layer = json!({
        "thickness_m": thickness_m,
        "modulus_mpa": modulus_mpa,
        "poisson": 0.2,
        // Eurocode 2, Table 3.1.
        "strength_mpa": fck_mpa + 8,
        "fck_mpa": fck_mpa,
        "fibre_tension_mpa": 0.6,
        "hardening": {"modulus_rate_per_h": 0.05, "strength_rate_per_h": 0.03},
        "creep": {"coefficient": 1.2, "time_h": 35},
    });
    if thickness_m < MESHED_FROM_M {
        return json!({"layers": [layer]});
    }
    let row = |depth_m: f64| json!({"depth_m": tidy(depth_m), "mesh": "Q335"});
    layer["bars"] = json!([row(MESH_DEPTH_M), row(thickness_m - MESH_DEPTH_M)]);
    json!({"layers": [layer], "rebar": {"fyk_mpa": 500}})
}

/// The inner layer of cast concrete, before its thickness and bars are sought.
pub(super) fn permanent_layer(thickness_m: f64) -> Value {
    let mut layer = reinforced_layer(thickness_m);
    layer["modulus_mpa"] = json!(33000);
    layer["poisson"] = json!(0.2);
    layer
}
