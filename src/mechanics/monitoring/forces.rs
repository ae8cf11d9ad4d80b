//! Forces from the change of a segment's length and curvature, interval by interval, at mean values.

use super::input::Model;
use super::limit_state::Plain;
use super::survey::{Errors, Reading};

/// The circular arc through a segment's three points, on the intrados.
#[derive(Clone, Copy, Debug)]
pub(super) struct Arc {
    length_m: f64,
    /// Signed, as the rise is.
    angle_rad: f64,
}

impl Arc {
    /// From the chord, and the height of the middle point above it.
    pub fn new(rise_m: f64, span_m: f64) -> Self {
        let slope = 2.0 * rise_m / span_m;
        Self::with_quarter_angle(span_m, slope, slope.atan())
    }

    /// `slope` is 2H/D, and `quarter_rad` its arc tangent.
    #[inline]
    pub fn with_quarter_angle(span_m: f64, slope: f64, quarter_rad: f64) -> Self {
        let squared = slope * slope;
        let ratio = if squared < 1e-8 { 1.0 - squared / 3.0 } else { quarter_rad / slope };
        Self { length_m: span_m * (1.0 + squared) * ratio, angle_rad: 4.0 * quarter_rad }
    }

    /// Not finite if the lining would turn inside out.
    #[inline]
    pub fn centre_line(&self, thickness_m: f64) -> CentreLine {
        let length_m = self.length_m + 0.5 * self.angle_rad * thickness_m;
        let length_m = if length_m > 0.0 { length_m } else { f64::NAN };
        CentreLine { length_m, curvature_per_m: self.angle_rad / length_m }
    }
}

/// The arc through the middle of the lining's thickness.
#[derive(Clone, Copy)]
pub(super) struct CentreLine {
    pub length_m: f64,
    pub curvature_per_m: f64,
}

/// The forces that a change of the centre line adds, for a modulus of 1 MPa.
pub(super) struct UnitForces {
    pub axial_mn: f64,
    pub moment_mnm: f64,
}

/// N from the shortening, and M from the change of curvature, between two states of the centre line.
#[inline]
pub(super) fn increment(before: CentreLine, after: CentreLine, thickness_m: f64) -> UnitForces {
    let inertia_m4 = thickness_m * thickness_m * thickness_m * (1.0 / 12.0);
    UnitForces {
        axial_mn: thickness_m * (before.length_m - after.length_m) / before.length_m,
        moment_mnm: inertia_m4 * (before.curvature_per_m - after.curvature_per_m),
    }
}

/// A segment's forces at one reading.
#[derive(Clone, Copy, Debug)]
pub(super) struct Forces {
    pub axial_mn: f64,
    pub moment_mnm: f64,
    /// Standard deviations from the survey errors alone.
    pub axial_noise_mn: f64,
    pub moment_noise_mnm: f64,
    /// Of the centre line since the first reading, as measured.
    pub strain: f64,
}

impl Model {
    /// The modulus that acts between two readings, MPa.
    pub(super) fn modulus_mpa(&self, before: &Reading, after: &Reading) -> f64 {
        let age_h = if self.takes_middle_modulus { 0.5 * (before.age_h + after.age_h) } else { after.age_h };
        self.shotcrete.modulus_at_mpa(age_h) / (1.0 + self.creep_coefficient)
    }

    /// The lining with the mean strengths of an age. The tensile strength grows as the compressive one does.
    pub fn section_at(&self, age_h: f64) -> Plain {
        let strength_mpa = self.shotcrete.strength_at_mpa(age_h);
        Plain {
            thickness_m: self.shotcrete.thickness_m,
            strength_mpa,
            tensile_strength_mpa: self.tensile_strength_mpa * strength_mpa / self.shotcrete.strength_mpa,
            cracking_eccentricity: self.cracking_eccentricity,
        }
    }

    /// The forces at every reading but the first, where N is `initial_mn`.
    pub(super) fn forces(&self, readings: &[Reading], errors: &Errors, initial_mn: f64) -> Vec<Forces> {
        let thickness_m = self.shotcrete.thickness_m;
        let line = |rise_m: f64, span_m: f64| Arc::new(rise_m, span_m).centre_line(thickness_m);
        let Reading { rise_m, span_m, .. } = readings[0];
        let datum = line(rise_m, span_m);
        let [by_rise, by_span] = [line(rise_m + errors.rise_m, span_m), line(rise_m, span_m + errors.span_m)]
            .map(|misread| increment(datum, misread, thickness_m));
        let mut axial_mn = initial_mn;
        let mut moment_mnm = 0.0;
        // A reading ends one interval and starts the next, so its error counts with the difference of their moduli.
        let mut earlier_mpa = 0.0;
        let mut squared_steps_mpa2 = 0.0;
        let mut forces = Vec::new();
        for pair in readings.windows(2) {
            let [before, after] = [pair[0], pair[1]].map(|reading| line(reading.rise_m, reading.span_m));
            let modulus_mpa = self.modulus_mpa(&pair[0], &pair[1]);
            let unit = increment(before, after, thickness_m);
            axial_mn += modulus_mpa * unit.axial_mn;
            moment_mnm += modulus_mpa * unit.moment_mnm;
            squared_steps_mpa2 += (modulus_mpa - std::mem::replace(&mut earlier_mpa, modulus_mpa)).powi(2);
            let noise_mpa = (squared_steps_mpa2 + modulus_mpa * modulus_mpa).sqrt();
            forces.push(Forces {
                axial_mn,
                moment_mnm,
                axial_noise_mn: noise_mpa * by_rise.axial_mn.hypot(by_span.axial_mn),
                moment_noise_mnm: noise_mpa * by_rise.moment_mnm.hypot(by_span.moment_mnm),
                strain: 1.0 - after.length_m / datum.length_m,
            });
        }
        forces
    }
}
