//! The companion checks of EN 1992-1-1:2004, on the total forces after a stage.
//!
//! The standard has no layers. Our reading: the weakest concrete present counts, and d and ρ
//! belong to the bars in the half that the moment stretches.

use super::layers::{Forces, Layer, Section};
use super::materials::Concrete;
use crate::mechanics::numerics::{lower, utilisation, worse};
use serde::Serialize;

/// αcc,pl and αct,pl (12.3.1).
const PLAIN_ALPHA: f64 = 0.8;

/// Bars in the stretched half that are a smaller share of the section count as none in shear. This rule is ours.
const LEAST_SHEAR_STEEL: f64 = 0.001;

/// The roughness classes of 6.2.5(2).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Surface {
    VerySmooth,
    Smooth,
    Rough,
    Indented,
}

/// How the innermost layer is joined to the one before.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interface {
    pub surface: Surface,
    /// Across the joint.
    pub normal_stress_mpa: f64,
    pub dowel_ratio: f64,
    pub dowel_angle_deg: f64,
}

/// Shear along that joint.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Joint {
    /// `None` without bars in the stretched half, which set the lever arm.
    pub stress_mpa: Option<f64>,
    pub resistance_mpa: f64,
}

/// Clause 12.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Plain {
    /// `None` if the section has bars.
    pub axial_resistance_kn_per_m: Option<f64>,
    pub shear_stress_mpa: f64,
    pub shear_strength_mpa: f64,
}

/// The bars in the stretched half.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TensionChord {
    /// d, from the compressed face to their centroid.
    pub depth_m: f64,
    pub area_cm2_per_m: f64,
}

fn weakest(layers: &[Layer]) -> Option<Concrete> {
    let by_strength = |one: &Concrete, other: &Concrete| {
        one.fck_mpa.total_cmp(&other.fck_mpa).then(one.design_strength_mpa().total_cmp(&other.design_strength_mpa()))
    };
    layers.iter().map(|layer| layer.concrete).min_by(by_strength)
}

impl Surface {
    /// c and μ.
    pub(crate) fn coefficients(self) -> (f64, f64) {
        match self {
            Self::VerySmooth => (0.025, 0.5),
            Self::Smooth => (0.2, 0.6),
            Self::Rough => (0.4, 0.7),
            Self::Indented => (0.5, 0.9),
        }
    }
}

impl Section {
    /// With `maturity` of the final strength in every layer.
    pub(crate) fn young(mut self, maturity: f64) -> Self {
        self.layers.iter_mut().for_each(|layer| layer.concrete = layer.concrete.young(maturity));
        self
    }

    /// That with the lowest fck; `None` without a layer.
    pub(crate) fn weakest_concrete(&self) -> Option<Concrete> {
        weakest(&self.layers)
    }

    /// The weaker of the two at the innermost joint.
    pub(crate) fn joint_concrete(&self) -> Option<Concrete> {
        weakest(self.layers.last_chunk::<2>()?)
    }

    /// e0, m (6.1(4)).
    pub fn least_eccentricity_m(&self) -> f64 {
        (self.depth_m() / 30.0).max(0.02)
    }

    /// Without a moment, the inner half counts as stretched. A bar at mid-depth belongs to both.
    pub(crate) fn tension_chord(&self, moment_knm_per_m: f64) -> Option<TensionChord> {
        let depth_m = self.depth_m();
        let from_compressed_face = |at_m: f64| if moment_knm_per_m < 0.0 { depth_m - at_m } else { at_m };
        let rows = self.bars().map(|bar| (from_compressed_face(bar.depth_m), bar.area_cm2_per_m));
        let rows: Vec<_> = rows.filter(|(at_m, _)| *at_m >= 0.5 * depth_m - 1e-9).collect();
        let area_cm2_per_m: f64 = rows.iter().map(|(_, area)| area).sum();
        let weight = |area: f64| if area_cm2_per_m > 0.0 { area / area_cm2_per_m } else { 1.0 / rows.len() as f64 };
        let depth_m = rows.iter().map(|(at_m, area)| at_m * weight(*area)).sum();
        (!rows.is_empty()).then_some(TensionChord { depth_m, area_cm2_per_m })
    }

    /// The same, if its bars are enough to count in shear.
    pub(crate) fn shear_chord(&self, moment_knm_per_m: f64) -> Option<TensionChord> {
        let least_cm2_per_m = 1e4 * (LEAST_SHEAR_STEEL - 1e-12) * self.depth_m();
        self.tension_chord(moment_knm_per_m).filter(|chord| chord.area_cm2_per_m >= least_cm2_per_m)
    }

    /// VRd,c if the shear check rests on it, kN/m: the bars count, and the same section plain would resist less.
    pub(crate) fn shear_by_bars_kn_per_m(&self, total: Forces) -> Option<f64> {
        let chord = self.shear_chord(total.moment_knm_per_m)?;
        let by_bars_kn_per_m = self.shear_resistance_kn_per_m(chord, total.axial_kn_per_m)?;
        let is_plain_greater = self.plain_section()?.shear_resistance_kn_per_m(total) > by_bars_kn_per_m;
        (!is_plain_greater).then_some(by_bars_kn_per_m)
    }

    /// The parts of VRd,c that do not depend on the load. `None` without a layer.
    pub(crate) fn reinforced_shear(&self, chord: TensionChord) -> Option<ReinforcedShear> {
        let concrete = weakest(&self.layers)?;
        let k = lower(1.0 + (0.2 / chord.depth_m).sqrt(), 2.0);
        let steel_ratio = lower(1e-4 * chord.area_cm2_per_m / chord.depth_m, 0.02);
        let with_steel_mpa = 0.18 / concrete.gamma_c * k * (100.0 * steel_ratio * concrete.fck_mpa).cbrt();
        let least_mpa = 0.035 * k.powf(1.5) * concrete.fck_mpa.sqrt();
        Some(ReinforcedShear {
            effective_depth_m: chord.depth_m,
            depth_m: self.depth_m(),
            unloaded_strength_mpa: worse(with_steel_mpa, least_mpa),
            most_hoop_mpa: 0.2 * concrete.design_strength_mpa(),
        })
    }

    /// VRd,c without links, kN/m (6.2.2, eqs. 6.2a and 6.2b).
    pub(crate) fn shear_resistance_kn_per_m(&self, chord: TensionChord, axial_kn_per_m: f64) -> Option<f64> {
        Some(self.reinforced_shear(chord)?.resistance_kn_per_m(axial_kn_per_m))
    }

    /// The innermost joint (6.2.5, eqs. 6.24 and 6.25), with β = 1 and z = 0.9d.
    pub(super) fn joint(
        &self,
        interface: &Interface,
        chord: Option<TensionChord>,
        shear_kn_per_m: f64,
    ) -> Option<Joint> {
        let concrete = self.joint_concrete()?;
        let (adhesion_factor, friction_factor) = interface.surface.coefficients();
        let fcd = concrete.design_strength_mpa();
        let adhesion_mpa =
            if interface.normal_stress_mpa < 0.0 { 0.0 } else { adhesion_factor * concrete.design_tension_mpa() };
        let friction_mpa = friction_factor * lower(interface.normal_stress_mpa, 0.6 * fcd);
        let (sin, cos) = interface.dowel_angle_deg.to_radians().sin_cos();
        let dowels_mpa = interface.dowel_ratio
            * self.rebar.map_or(0.0, |rebar| rebar.design_yield_mpa())
            * (friction_factor * sin + cos);
        let crushing_mpa = 0.5 * 0.6 * (1.0 - concrete.fck_mpa / 250.0) * fcd;
        Some(Joint {
            stress_mpa: chord.map(|chord| shear_kn_per_m.abs() / 1000.0 / (0.9 * chord.depth_m)),
            resistance_mpa: lower(adhesion_mpa + friction_mpa + dowels_mpa, crushing_mpa).max(0.0),
        })
    }

    /// fcd,pl of the weakest layer, MPa (12.3.1).
    pub(crate) fn plain_strength_mpa(&self) -> f64 {
        let plain = |concrete: Concrete| Concrete { alpha_cc: concrete.alpha_cc.min(PLAIN_ALPHA), ..concrete };
        weakest(&self.layers).map_or(0.0, |concrete| plain(concrete).design_strength_mpa())
    }

    /// The parts of clause 12 that do not depend on the load. `None` without a layer.
    pub(crate) fn plain_section(&self) -> Option<PlainSection> {
        let fctd = PLAIN_ALPHA * weakest(&self.layers)?.design_tension_mpa();
        let fcd = self.plain_strength_mpa();
        Some(PlainSection {
            strength_mpa: fcd,
            tension_mpa: fctd,
            limit_stress_mpa: fcd - 2.0 * (fctd * (fctd + fcd)).sqrt(),
            depth_m: self.depth_m(),
            least_eccentricity_m: self.least_eccentricity_m(),
            has_bars: self.steel_ratio() != 0.0,
        })
    }

    /// Clause 12 under these forces. `None` unless they compress the section.
    pub(crate) fn plain(&self, total: Forces, shear_kn_per_m: f64) -> Option<Plain> {
        self.plain_section()?.under(total, shear_kn_per_m)
    }
}

/// A section with bars in its stretched half and no links, ready for many loads (6.2.2).
#[derive(Clone, Copy)]
pub(crate) struct ReinforcedShear {
    /// d.
    effective_depth_m: f64,
    depth_m: f64,
    /// vRd,c without an axial force.
    unloaded_strength_mpa: f64,
    /// The limit on σcp.
    most_hoop_mpa: f64,
}

impl ReinforcedShear {
    /// VRd,c, kN/m (eqs. 6.2a and 6.2b).
    pub fn resistance_kn_per_m(&self, axial_kn_per_m: f64) -> f64 {
        let hoop_mpa = lower(axial_kn_per_m / 1000.0 / self.depth_m, self.most_hoop_mpa);
        1000.0 * self.effective_depth_m * (self.unloaded_strength_mpa + 0.15 * hoop_mpa).max(0.0)
    }
}

/// A section as plain concrete, ready for many loads (clause 12).
#[derive(Clone, Copy)]
pub(crate) struct PlainSection {
    /// fcd,pl.
    strength_mpa: f64,
    /// fctd,pl.
    tension_mpa: f64,
    /// σc,lim (eq. 12.7).
    limit_stress_mpa: f64,
    depth_m: f64,
    least_eccentricity_m: f64,
    has_bars: bool,
}

impl PlainSection {
    /// The shear force at which the stress reaches the strength, kN/m; zero unless N compresses.
    #[inline]
    pub fn shear_resistance_kn_per_m(&self, total: Forces) -> f64 {
        self.under(total, 1.0).map_or(0.0, |plain| plain.shear_strength_mpa / plain.shear_stress_mpa)
    }

    /// NRd and the shear stresses (12.6.1, eq. 12.2; 12.6.3, eqs. 12.3 to 12.6). `None` unless N compresses.
    #[inline]
    pub fn under(&self, total: Forces, shear_kn_per_m: f64) -> Option<Plain> {
        let axial_kn_per_m = Some(total.axial_kn_per_m).filter(|axial_kn_per_m| *axial_kn_per_m > 0.0)?;
        let fcd = self.strength_mpa;
        let fctd = self.tension_mpa;
        let eccentricity_m = worse(total.moment_knm_per_m.abs() / axial_kn_per_m, self.least_eccentricity_m);
        let to_face_m = (0.5 * self.depth_m - eccentricity_m).max(0.0);
        let compressed_m = self.depth_m.min(3.0 * to_face_m);
        let hoop_mpa = axial_kn_per_m / 1000.0 / compressed_m;
        let crushing_mpa = 0.5 * (hoop_mpa - self.limit_stress_mpa).max(0.0);
        let square_mpa2 = if hoop_mpa < fcd { fctd * (fctd + hoop_mpa) - crushing_mpa.powi(2) } else { 0.0 };
        Some(Plain {
            axial_resistance_kn_per_m: (!self.has_bars).then_some(2000.0 * fcd * to_face_m),
            shear_stress_mpa: utilisation(1.5 * shear_kn_per_m / 1000.0, compressed_m),
            shear_strength_mpa: square_mpa2.max(0.0).sqrt(),
        })
    }
}
