//! Loads for the beam model from other knowledge, each with the words that name its source.

use super::fields::{HORIZONTAL_LIMIT, HRM, LoadEstimate};
use super::ratings::{Ratings, ratings};
use crate::analyses::ground_reaction::fields::{CCM, RINGS_KEY};
use crate::analyses::ground_reaction::placing::placed;
use crate::analyses::ground_reaction::provisos::{ground_curve_loads, overburden_loads};
use crate::analyses::ground_reaction::read::{CcmCase, ccm};
use crate::format::choice::Choice;
use crate::format::reader::Node;
use crate::format::text::{exact, rounded_up};
use crate::inputs::ground::read::{ground_friction_deg, loosened_mohr_coulomb};
use crate::inputs::tunnel::read::tunnel;
use crate::mechanics::ccm;
use crate::mechanics::ground::ratings::{barton_mpa, goel_mpa, side_wedge_mpa, silo_mpa, unal_mpa};
use crate::mechanics::hrm::Loads;
use crate::mechanics::outline::Tunnel;
use std::cell::OnceCell;

/// What an estimate lacks, in words that follow its name.
pub type Lack = &'static str;

/// The loads that an estimate gives.
#[derive(Clone, Debug, PartialEq)]
pub struct Estimated {
    /// Rounded up to three digits.
    pub loads: Loads,
    /// Its name, and the inputs that it took.
    pub source: String,
}

/// A vertical load from loosened rock, and the inputs that it took.
struct Loosening {
    vertical_mpa: f64,
    inputs: String,
}

/// What a case knows that bears on its loads. Asking does not count as using any of it.
pub struct Estimator<'a> {
    case: Node<'a>,
    ratings: Option<Ratings>,
    tunnel: Option<Tunnel>,
    /// The ground reaction, solved on first use. It is quick enough for every keystroke.
    ring: OnceCell<Option<(CcmCase, Option<ccm::Results>)>>,
}

impl<'a> Estimator<'a> {
    /// Reads the ratings and the tunnel, as far as they are there.
    pub fn new(case: &Node<'a>) -> Self {
        let (ratings, tunnel) = (case.if_complete(ratings), case.if_complete(tunnel).flatten());
        Self { case: case.clone(), ratings, tunnel, ring: OnceCell::new() }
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
        let limit_deg = self.case.peek(&HRM).if_complete(|node| node.number(&HORIZONTAL_LIMIT));
        let horizontal_limit_deg = limit_deg.unwrap_or(45.0);
        let loads = Loads { vertical_mpa, horizontal_mpa: ratio * vertical_mpa, horizontal_limit_deg, floor_mpa: 0.0 };
        Ok(Estimated::new(estimate, loads, &format!("{inputs}, k = {}; formula not verified", exact(ratio))))
    }

    /// The horizontal load of the wedges beside the walls, rounded up to three digits.
    pub fn side_wedges_mpa(&self, vertical_mpa: f64) -> Result<f64, Lack> {
        let weight_mpa = self.ratings()?.unit_weight_kn_per_m3 / 1000.0 * self.tunnel()?.height_m();
        // The horizontal stress in a wedge is never above the vertical one, so the fit goes up to that.
        let strength = self.case.if_complete(|case| loosened_mohr_coulomb(case, vertical_mpa + 0.5 * weight_mpa));
        let load_mpa =
            side_wedge_mpa(vertical_mpa, weight_mpa, strength.flatten().ok_or("needs the ground's strength")?);
        Ok(if vertical_mpa.is_nan() { f64::NAN } else { rounded_up(load_mpa) })
    }

    /// The ground reaction, with its results if it has any.
    fn ring(&self) -> Result<&(CcmCase, Option<ccm::Results>), Lack> {
        let solve = || {
            let is_in_case = self.case.has(&CCM) || self.case.has_key(RINGS_KEY);
            let ring = placed(self.case.if_complete(ccm).flatten().filter(|_| is_in_case)?).ok()?;
            let results = ccm::solve(&ring.input).ok();
            Some((ring, results))
        };
        self.ring.get_or_init(solve).as_ref().ok_or("needs Ground reaction")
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
        let friction_deg = self.case.if_complete(ground_friction_deg).flatten();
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
        let results = self.ring()?.1.as_ref().ok_or("needs an equilibrium")?;
        let end = results.equilibrium.ok_or("needs a support")?;
        let depth_m = end.plastic_radius_m - results.ground_curve.wall_radius_m(end.displacement_mm / 1000.0);
        let weight_kn_per_m3 = self.ratings()?.unit_weight_kn_per_m3;
        Ok(Loosening {
            vertical_mpa: weight_kn_per_m3 / 1000.0 * depth_m,
            inputs: format!("{depth_m:.2} m deep at equilibrium, {} kN/m³", exact(weight_kn_per_m3)),
        })
    }

    fn ground_curve(&self) -> Result<Estimated, Lack> {
        let (ring, results) = self.ring()?;
        let (loads, inputs) = match results {
            Some(results) => (ground_curve_loads(ring, results), "on shotcrete and sets"),
            // The ground reaction fails then. A refusal here would take that verdict away.
            None => (Some(overburden_loads(ring)), "the whole overburden, since there is no equilibrium"),
        };
        Ok(Estimated::new(LoadEstimate::GroundCurve, loads.ok_or("needs Ground reaction on a closed lining")?, inputs))
    }

    fn overburden(&self) -> Result<Estimated, Lack> {
        let loads = overburden_loads(&self.ring()?.0);
        Ok(Estimated::new(LoadEstimate::Overburden, loads, "the in-situ stresses at the axis"))
    }
}

impl Estimated {
    fn new(estimate: LoadEstimate, loads: Loads, inputs: &str) -> Self {
        let [vertical_mpa, horizontal_mpa, floor_mpa] =
            [loads.vertical_mpa, loads.horizontal_mpa, loads.floor_mpa].map(rounded_up);
        let loads = Loads { vertical_mpa, horizontal_mpa, floor_mpa, ..loads };
        Self { loads, source: format!("{} ({inputs})", name(estimate)) }
    }
}

/// Such as "Barton".
pub fn name(estimate: LoadEstimate) -> &'static str {
    estimate.label()
}
