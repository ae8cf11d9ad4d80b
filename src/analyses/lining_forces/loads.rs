//! Loads for the beam model from other knowledge, each with the words that name its source.

use super::fields::{HORIZONTAL_LIMIT, HRM, LoadEstimate};
use super::read::{Ratings, ratings};
use crate::analyses::analysis::{Analysis, Peers};
use crate::analyses::ground_reaction::GroundReaction;
use crate::analyses::ground_reaction::provisos::{ground_curve_loads, overburden_loads};
use crate::format::choice::Choice;
use crate::format::path::path_of;
use crate::format::text::exact;
use crate::format::{path, reader};
use crate::inputs::ground::read::ground_friction_deg;
use crate::inputs::tunnel::read::tunnel;
use crate::mechanics::ground::ratings::{barton_mpa, goel_mpa, silo_mpa, unal_mpa};
use crate::mechanics::hrm::Loads;
use crate::mechanics::outline::Tunnel;
use serde_json::Value;

/// What an estimate lacks, in words that follow its name.
pub type Lack = &'static str;

/// The loads that an estimate gives.
#[derive(Clone, Debug, PartialEq)]
pub struct Estimated {
    pub estimate: LoadEstimate,
    pub loads: Loads,
    /// Its name, and the inputs that it took.
    pub source: String,
}

/// A vertical load from loosened rock, and the inputs that it took.
struct Loosening {
    vertical_mpa: f64,
    inputs: String,
}

/// What a case knows that bears on its loads.
pub struct Estimator<'a> {
    case: &'a Value,
    peers: &'a Peers<'a>,
    ratings: Option<Ratings>,
    tunnel: Option<Tunnel>,
}

impl<'a> Estimator<'a> {
    /// Reads the ratings and the tunnel, as far as they are there.
    pub fn new(case: &'a Value, peers: &'a Peers<'a>) -> Self {
        Self { case, peers, ratings: reader::read(case, ratings).0, tunnel: reader::read(case, tunnel).0.flatten() }
    }

    /// The loosening loads replace one another, and the ground-curve pressure: none is ever added to another.
    pub fn estimate(&self, estimate: LoadEstimate) -> Result<Estimated, Lack> {
        let Loosening { vertical_mpa, inputs } = match estimate {
            LoadEstimate::Unal => self.unal()?,
            LoadEstimate::Barton => self.barton()?,
            LoadEstimate::Goel => self.goel()?,
            LoadEstimate::Silo => self.silo()?,
            LoadEstimate::PlasticZone => self.plastic_zone()?,
            LoadEstimate::GroundCurve => return self.ground_curve(),
            LoadEstimate::Overburden => return self.overburden(),
        };
        let ratio = self.ratings()?.load_ratio;
        let vertical_mpa = Some(vertical_mpa).filter(|load_mpa| *load_mpa > 1e-6).ok_or("gives no load")?;
        if vertical_mpa * ratio.max(1.0) >= 100.0 {
            return Err("gives an impossible load");
        }
        let typed_limit_deg = path::get(self.case, &path_of!(HRM, HORIZONTAL_LIMIT)).and_then(Value::as_f64);
        let horizontal_limit_deg = typed_limit_deg.unwrap_or(45.0);
        Ok(Estimated {
            estimate,
            loads: Loads { vertical_mpa, horizontal_mpa: ratio * vertical_mpa, horizontal_limit_deg, floor_mpa: 0.0 },
            source: format!("{} ({inputs}, k = {}; formula not verified)", name(estimate), exact(ratio)),
        })
    }

    fn ratings(&self) -> Result<&Ratings, Lack> {
        self.ratings.as_ref().ok_or("needs valid ratings")
    }

    fn tunnel(&self) -> Result<Tunnel, Lack> {
        self.tunnel.ok_or("needs the tunnel")
    }

    fn cover_m(&self) -> Result<f64, Lack> {
        self.ratings()?.cover_m.ok_or("needs the cover")
    }

    fn unal(&self) -> Result<Loosening, Lack> {
        let rmr = self.ratings()?.rmr.ok_or("needs RMR")?;
        let weight_kn_per_m3 = self.ratings()?.unit_weight_kn_per_m3;
        Ok(Loosening {
            vertical_mpa: unal_mpa(weight_kn_per_m3 / 1000.0, self.tunnel()?.width_m(), rmr),
            inputs: format!("RMR {}, {} kN/m³", exact(rmr), exact(weight_kn_per_m3)),
        })
    }

    fn barton(&self) -> Result<Loosening, Lack> {
        let (q, roughness) = self.ratings()?.q.zip(self.ratings()?.joint_roughness).ok_or("needs Q and Jr")?;
        let inputs = format!("Q = {}, Jr = {}", exact(q), exact(roughness));
        Ok(Loosening { vertical_mpa: barton_mpa(q, roughness), inputs })
    }

    fn goel(&self) -> Result<Loosening, Lack> {
        let number = self.ratings()?.rock_mass_number.ok_or("needs N")?;
        let cover_m = self.cover_m()?;
        Ok(Loosening {
            vertical_mpa: goel_mpa(cover_m, self.tunnel()?.equal_area_radius_m(), number),
            inputs: format!("N = {}, {} m of cover", exact(number), exact(cover_m)),
        })
    }

    fn silo(&self) -> Result<Loosening, Lack> {
        let friction_deg = reader::read(self.case, ground_friction_deg).0.flatten();
        let friction_deg = friction_deg.ok_or("needs the ground's strength")?;
        let weight_kn_per_m3 = self.ratings()?.unit_weight_kn_per_m3;
        let cover_m = self.cover_m()?;
        let size_m = (self.tunnel()?.width_m(), self.tunnel()?.height_m());
        Ok(Loosening {
            vertical_mpa: silo_mpa(weight_kn_per_m3 / 1000.0, size_m, cover_m, friction_deg),
            inputs: format!(
                "φ = {friction_deg:.1}°, no cohesion, {} m of cover, {} kN/m³",
                exact(cover_m),
                exact(weight_kn_per_m3)
            ),
        })
    }

    fn plastic_zone(&self) -> Result<Loosening, Lack> {
        let (_, results) = GroundReaction::among(self.peers).ok_or("needs Ground reaction")?;
        let end = results.equilibrium.ok_or("needs a support")?;
        let depth_m = end.plastic_radius_m - results.ground_curve.wall_radius_m(end.displacement_mm / 1000.0);
        let weight_kn_per_m3 = self.ratings()?.unit_weight_kn_per_m3;
        Ok(Loosening {
            vertical_mpa: weight_kn_per_m3 / 1000.0 * depth_m,
            inputs: format!("{depth_m:.2} m deep at equilibrium, {} kN/m³", exact(weight_kn_per_m3)),
        })
    }

    fn ground_curve(&self) -> Result<Estimated, Lack> {
        let loads = GroundReaction::among(self.peers).and_then(|(case, results)| ground_curve_loads(case, results));
        Ok(Estimated {
            estimate: LoadEstimate::GroundCurve,
            loads: loads.ok_or("needs Ground reaction on a closed lining")?,
            source: format!("{} (on shotcrete and sets)", name(LoadEstimate::GroundCurve)),
        })
    }

    fn overburden(&self) -> Result<Estimated, Lack> {
        let (case, _) = GroundReaction::among(self.peers).ok_or("needs Ground reaction")?;
        Ok(Estimated {
            estimate: LoadEstimate::Overburden,
            loads: overburden_loads(case),
            source: format!("{} (the in-situ stresses at the axis)", name(LoadEstimate::Overburden)),
        })
    }
}

/// Such as "Barton".
pub fn name(estimate: LoadEstimate) -> &'static str {
    estimate.label()
}
