//! The crack width of one layer under N and M, by EN 1992-1-1:2004, 7.3.4. Fibres are left out, which is safe.

use crate::mechanics::numerics::roots::rising_root;
use crate::mechanics::numerics::{greatest_by, is_worse};
use crate::mechanics::section::{Bar, Forces, Plane};
use std::f64::consts::FRAC_PI_2;

/// kt, for long-term load.
const DURATION_FACTOR: f64 = 0.4;
/// k1, for ribbed bars.
const BOND_FACTOR: f64 = 0.8;

/// The size of the bars in a row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BarSize {
    pub diameter_mm: f64,
    pub spacing_mm: f64,
}

/// A row of bars, which may be known by its area alone.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Row {
    pub bar: Bar,
    pub size: Option<BarSize>,
}

/// One metre of a layer.
#[derive(Clone, Debug, PartialEq)]
pub struct Slab {
    pub thickness_m: f64,
    pub fck_mpa: f64,
    pub steel_modulus_mpa: f64,
    /// Each has some steel.
    pub rows: Vec<Row>,
}

/// The state of the worse face.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Crack {
    /// The tension stays below fctm. This is the greatest, MPa.
    None(f64),
    Open(Opening),
    /// It is cracked, and has no bars in the stretched half.
    WithoutBars,
    /// It is cracked, and its bars have no size.
    WithoutSize,
}

/// A crack, with the figures from which its width follows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Opening {
    pub width_mm: f64,
    pub steel_stress_mpa: f64,
    /// h − x.
    pub stretched_depth_mm: f64,
    /// hc,ef.
    pub effective_depth_mm: f64,
    /// Of the rows within that depth.
    pub area_cm2_per_m: f64,
    /// The equivalent one of those rows (eq. 7.12).
    pub diameter_mm: f64,
    pub cover_mm: f64,
    /// k2: 0.5 in bending, and up to 1 in tension.
    pub strain_shape: f64,
    /// Whether the bars are too far apart to set the spacing of the cracks.
    pub has_wide_spacing: bool,
}

/// Ecm, MPa (Table 3.1).
pub fn mean_modulus_mpa(fck_mpa: f64) -> f64 {
    22_000.0 * ((fck_mpa + 8.0) / 10.0).powf(0.3)
}

impl Crack {
    /// `None` if the method gives no width.
    pub fn width_mm(self) -> Option<f64> {
        match self {
            Self::None(_) => Some(0.0),
            Self::Open(opening) => Some(opening.width_mm),
            Self::WithoutBars | Self::WithoutSize => None,
        }
    }

    /// Orders cracks by their width. Of sections that have none, the one with the most tension comes first.
    pub fn is_wider_than(self, other: Self) -> bool {
        match (self, other) {
            (Self::None(own_mpa), Self::None(other_mpa)) => is_worse(own_mpa, other_mpa),
            _ => is_worse(self.width_mm().unwrap_or(f64::INFINITY), other.width_mm().unwrap_or(f64::INFINITY)),
        }
    }
}

impl Slab {
    /// fctm, MPa (Table 3.1).
    pub fn mean_tension_mpa(&self) -> f64 {
        0.3 * self.fck_mpa.powf(2.0 / 3.0)
    }

    /// The forces of the cracked elastic section: Ecm in compression, and no tension in the concrete.
    fn forces(&self, strain: Plane, concrete_modulus_mpa: f64) -> Forces {
        let mut sum = Forces::default();
        let mut add = |force_kn: f64, fraction: f64| {
            sum = sum + Forces::new(force_kn, force_kn * (0.5 - fraction) * self.thickness_m);
        };
        let Plane { outer_permille, inner_permille } = strain;
        let [outer, inner] = [outer_permille, inner_permille].map(|permille| permille.max(0.0));
        if outer + inner > 0.0 {
            // The compressed part is a trapezium of stress, and so two triangles.
            let share = (outer + inner) / (outer_permille.abs() + inner_permille.abs());
            let start = if outer > 0.0 { 0.0 } else { 1.0 - share };
            for (peak_permille, third) in [(outer, 1.0), (inner, 2.0)] {
                add(0.5 * concrete_modulus_mpa * peak_permille * share * self.thickness_m, start + third * share / 3.0);
            }
        }
        for Row { bar, .. } in &self.rows {
            let fraction = bar.depth_m / self.thickness_m;
            add(1e-4 * self.steel_modulus_mpa * strain.at(fraction) * bar.area_cm2_per_m, fraction);
        }
        sum
    }

    /// The strains that carry a load. The forces grow in proportion to the strains, so only their direction is sought.
    /// It lies within a right angle of the load's, since the strains do work.
    fn cracked_strain(&self, load: Forces) -> Plane {
        let modulus_mpa = mean_modulus_mpa(self.fck_mpa);
        let plane = |angle_rad: f64, size: f64| {
            let (bending, mean) = angle_rad.sin_cos();
            Plane { outer_permille: size * (mean + bending), inner_permille: size * (mean - bending) }
        };
        let as_vector = |forces: Forces| {
            nalgebra::Vector2::new(forces.axial_kn_per_m, 2.0 * forces.moment_knm_per_m / self.thickness_m)
        };
        let wanted = as_vector(load);
        let carried = |angle_rad: f64| as_vector(self.forces(plane(angle_rad, 1.0), modulus_mpa));
        let middle_rad = wanted.y.atan2(wanted.x);
        let past = |angle_rad: f64| wanted.perp(&carried(angle_rad));
        let angle_rad = rising_root(past, middle_rad - FRAC_PI_2, middle_rad + FRAC_PI_2, 1e-12);
        plane(angle_rad, wanted.norm() / carried(angle_rad).norm())
    }

    /// The wider crack of the two faces, under unfactored forces.
    pub fn crack(&self, load: Forces) -> Crack {
        let of_face = |side: f64| {
            let bending_kpa = side * 6.0 * load.moment_knm_per_m / self.thickness_m.powi(2);
            let tension_mpa = (bending_kpa - load.axial_kn_per_m / self.thickness_m) / 1000.0;
            if tension_mpa < self.mean_tension_mpa() { Crack::None(tension_mpa) } else { self.open(load, side > 0.0) }
        };
        let [inner, outer] = [1.0, -1.0].map(of_face);
        if outer.is_wider_than(inner) || matches!((inner, outer), (Crack::None(_), Crack::Open(_))) {
            outer
        } else {
            inner
        }
    }

    /// The crack in a face that is past fctm.
    fn open(&self, load: Forces, is_inner: bool) -> Crack {
        let depth_mm = 1000.0 * self.thickness_m;
        let inset_mm =
            |row: &Row| if is_inner { depth_mm - 1000.0 * row.bar.depth_m } else { 1000.0 * row.bar.depth_m };
        let stretched_half = self.rows.iter().filter(|row| inset_mm(row) <= 0.5 * depth_mm + 1e-9);
        let Some(nearest) = greatest_by(stretched_half.clone(), |row| -inset_mm(row)) else {
            return Crack::WithoutBars;
        };
        let strain = self.cracked_strain(load);
        let [near, far] = if is_inner { [1.0, 0.0] } else { [0.0, 1.0] }.map(|fraction| -strain.at(fraction));
        let is_in_bending = far < 0.0;
        let stretched_depth_mm =
            if is_in_bending { depth_mm * near.max(0.0) / (near.max(0.0) - far) } else { depth_mm };
        let bound_mm = if is_in_bending { stretched_depth_mm / 3.0 } else { 0.5 * depth_mm };
        let effective_depth_mm = (2.5 * inset_mm(nearest)).min(bound_mm);

        let (mut area_cm2_per_m, mut area_over_diameter, mut rows_per_mm) = (0.0, 0.0, 0.0);
        for row in stretched_half.filter(|row| inset_mm(row) <= effective_depth_mm.max(inset_mm(nearest))) {
            let Some(size) = row.size else { return Crack::WithoutSize };
            area_cm2_per_m += row.bar.area_cm2_per_m;
            area_over_diameter += row.bar.area_cm2_per_m / size.diameter_mm;
            rows_per_mm += if inset_mm(row) == inset_mm(nearest) { 1.0 / size.spacing_mm } else { 0.0 };
        }
        let diameter_mm = area_cm2_per_m / area_over_diameter;
        let stretch_permille = -strain.at(nearest.bar.depth_m / self.thickness_m);
        let opening = Opening {
            width_mm: 0.0,
            steel_stress_mpa: self.steel_modulus_mpa * stretch_permille.max(0.0) / 1000.0,
            stretched_depth_mm,
            effective_depth_mm,
            area_cm2_per_m,
            diameter_mm,
            cover_mm: inset_mm(nearest) - 0.5 * nearest.size.map_or(diameter_mm, |size| size.diameter_mm),
            strain_shape: if is_in_bending { 0.5 } else { 0.5 * (near + far) / near.max(far) },
            has_wide_spacing: 1.0 / rows_per_mm > 5.0 * inset_mm(nearest),
        };
        Crack::Open(Opening { width_mm: self.width_mm(&opening), ..opening })
    }

    /// Equations 7.8 to 7.14.
    fn width_mm(&self, opening: &Opening) -> f64 {
        if opening.steel_stress_mpa == 0.0 {
            return 0.0;
        }
        let steel_ratio = 0.1 * opening.area_cm2_per_m / opening.effective_depth_mm;
        let modular_ratio = self.steel_modulus_mpa / mean_modulus_mpa(self.fck_mpa);
        let stiffening_mpa = DURATION_FACTOR * self.mean_tension_mpa() * (1.0 / steel_ratio + modular_ratio);
        let stress_mpa = (opening.steel_stress_mpa - stiffening_mpa).max(0.6 * opening.steel_stress_mpa);
        let spacing_mm = if opening.has_wide_spacing {
            1.3 * opening.stretched_depth_mm
        } else {
            3.4 * opening.cover_mm + 0.425 * BOND_FACTOR * opening.strain_shape * opening.diameter_mm / steel_ratio
        };
        spacing_mm * stress_mpa / self.steel_modulus_mpa
    }
}
