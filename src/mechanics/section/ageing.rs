//! The envelope of one unstrained layer at every age, quick enough for each node of each step.
//!
//! The strain limits do not change with age, and at fixed strains the concrete's forces are in
//! proportion to its strength. So one outline of strains serves all ages.

use super::envelope::Envelope;
use super::{Forces, Layer, Section};

const TOLERANCE: f64 = 1e-4;
/// The bars' kinks only show in the outline once the concrete is weak.
const SAMPLED_MATURITIES: [f64; 4] = [0.3, 0.1, 0.03, 0.01];

pub(crate) struct AgeingEnvelope {
    /// The forces of hard concrete and of the bars: once round, from uniform tension.
    parts: Vec<(Forces, Forces)>,
    /// The point of uniform compression.
    squash: usize,
    depth_m: f64,
}

impl AgeingEnvelope {
    pub fn new(section: &Section) -> Self {
        let with_layers = |change: &dyn Fn(&Layer) -> Layer| Section {
            layers: section.layers.iter().map(change).collect(),
            ..*section
        };
        let young = SAMPLED_MATURITIES
            .map(|maturity| with_layers(&|layer| Layer { concrete: layer.concrete.young(maturity), ..layer.clone() }));
        let hard = Envelope::new(section, Forces::default(), TOLERANCE);
        let envelope = young.iter().fold(hard, |so_far, section| so_far.of_alike(section, TOLERANCE));

        let mut strains: Vec<_> = envelope.increments().collect();
        let extreme = |strains: &[super::Plane], sign: f64| {
            crate::mechanics::numerics::greatest_by(0..strains.len(), |&index| sign * strains[index].at(0.5))
                .unwrap_or(0)
        };
        let start = extreme(&strains, -1.0);
        strains.rotate_left(start);
        let squash = extreme(&strains, 1.0);
        let concrete = with_layers(&|layer| Layer { bars: Vec::new(), ..layer.clone() });
        let split =
            |strain: &super::Plane| (concrete.forces(*strain), section.forces(*strain) - concrete.forces(*strain));
        Self { parts: strains.iter().chain(strains.first()).map(split).collect(), squash, depth_m: section.depth_m() }
    }

    fn point(&self, index: usize, maturity: f64) -> Forces {
        let (concrete, steel) = self.parts[index];
        steel + Forces::default().towards(concrete, maturity)
    }

    pub fn outline(&self, maturity: f64) -> Vec<Forces> {
        (0..self.parts.len()).map(|index| self.point(index, maturity)).collect()
    }

    /// Rises with the angle from pure compression, from −2 to 2. It costs less than the angle itself.
    fn bearing(&self, forces: Forces) -> f64 {
        let (x, y) = (forces.axial_kn_per_m, forces.moment_knm_per_m / self.depth_m);
        (1.0 - x / (x.abs() + y.abs())).copysign(y)
    }

    /// 1/λ, where λ times a load that is not zero meets the outline.
    pub fn utilisation(&self, load: Forces, maturity: f64) -> f64 {
        // Uniform tension need not lie on the axis, so each half may reach a little past its end.
        let bearing_at = |index: usize| match self.bearing(self.point(index, maturity)) {
            bearing if index < self.squash && bearing > 1.0 => bearing - 4.0,
            bearing if index > self.squash && bearing < -1.0 => bearing + 4.0,
            bearing => bearing,
        };
        let start = bearing_at(0);
        let wanted = start + (self.bearing(load) - start).rem_euclid(4.0);
        let (mut before, mut after) = (0, self.parts.len() - 1);
        while after - before > 1 {
            let middle = (before + after) / 2;
            *(if bearing_at(middle) <= wanted { &mut before } else { &mut after }) = middle;
        }
        let (from, to) = (self.point(before, maturity), self.point(after, maturity));
        let (side_from, side_to) = (load.cross(from), load.cross(to));
        let share = if side_from == side_to { 0.0 } else { (side_from / (side_from - side_to)).clamp(0.0, 1.0) };
        let size = |forces: Forces| forces.axial_kn_per_m.abs() + forces.moment_knm_per_m.abs() / self.depth_m;
        size(load) / size(from.towards(to, share))
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Bar, Concrete, Plane, Rebar, TensionLimit};
    use super::*;

    fn section(bars: &[(f64, f64)], fibre_tension_mpa: f64, maturity: f64) -> Section {
        let concrete = Concrete { fck_mpa: 30.0, alpha_cc: 1.0, gamma_c: 1.5, fibre_tension_mpa }.young(maturity);
        let bars = bars.iter().map(|&(depth_m, area_cm2_per_m)| Bar { depth_m, area_cm2_per_m }).collect();
        Section {
            layers: vec![Layer { thickness_m: 0.25, concrete, bars, strain: Plane::default() }],
            rebar: Some(Rebar { fyk_mpa: 500.0, gamma_s: 1.15, modulus_mpa: 2e5, k: 1.0, strain_uk_permille: 50.0 }),
            tension_limit: TensionLimit { strain_permille: 25.0, bars_only: false },
        }
    }

    #[test]
    fn agrees_with_the_exact_envelope_in_every_direction_at_every_age() {
        let layouts: [(&[(f64, f64)], f64); 6] = [
            (&[(0.05, 3.35), (0.2, 3.35)], 0.0),
            (&[(0.2, 20.0)], 0.0),
            (&[(0.03, 8.0)], 0.5),
            (&[(0.125, 5.0)], 0.0),
            (&[(0.04, 30.0), (0.21, 5.0)], 0.0),
            (&[], 0.6),
        ];
        for (bars, fibres_mpa) in layouts {
            let quick = AgeingEnvelope::new(&section(bars, fibres_mpa, 1.0));
            for maturity in [1.0, 0.55, 0.17, 0.04, 0.005] {
                let young = section(bars, fibres_mpa, maturity);
                let exact = Envelope::new(&young, Forces::default(), 1e-4);
                for degrees in 0..360 {
                    let (sin, cos) = f64::from(degrees).to_radians().sin_cos();
                    let load = Forces::new(1000.0 * cos, 100.0 * sin).significant();
                    let ratio = quick.utilisation(load, maturity) / exact.reach(load).utilisation;
                    assert!((ratio - 1.0).abs() < 2e-3, "{ratio} at {degrees}° and {maturity} with {bars:?}");
                }
            }
        }
    }
}
