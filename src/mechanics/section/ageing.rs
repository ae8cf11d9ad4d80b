//! The envelope of one unstrained layer at every age, quick enough for each node of each step.
//!
//! The strain limits do not change with age, and at fixed strains the concrete's forces are in
//! proportion to its strength. So one outline of strains serves all ages.

use super::ductile::DuctileBranch;
use super::envelope::Envelope;
use super::layers::{Forces, Layer, Plane, Section};
use crate::mechanics::numerics::greatest_by;

const TOLERANCE: f64 = 1e-4;
/// The bars' kinks only show in the outline once the concrete is weak.
const SAMPLED_MATURITIES: [f64; 4] = [0.3, 0.1, 0.03, 0.01];
/// The rise of the bearing once round the outline.
const FULL_TURN: f64 = 4.0;
/// Past this many chords, halving finds a load sooner than walking does.
const LONGEST_WALK: usize = 24;

/// The N-M envelope, split so that it can be scaled to any age.
pub(crate) struct AgeingEnvelope {
    /// The forces of hard concrete and of the bars: once round, from uniform tension.
    parts: Vec<(Forces, Forces)>,
    /// At each of those points.
    curvatures_per_m: Vec<f64>,
    /// The point of uniform compression.
    squash: usize,
    depth_m: f64,
}

/// The envelope at one age.
pub(crate) struct AgedEnvelope<'a> {
    ageing: &'a AgeingEnvelope,
    maturity: f64,
    /// That of the first point, from which the outline turns once round.
    first_bearing: f64,
}

/// The chord of the outline that a load last pointed at. A load that has changed little is found near it.
#[derive(Clone, Copy, Default)]
pub(crate) struct LastChord(Option<usize>);

fn with_layers(section: &Section, change: impl Fn(&Layer) -> Layer) -> Section {
    Section { layers: section.layers.iter().map(change).collect(), ..*section }
}

/// The index of the most compressed plane for a `sign` of 1, and of the most stretched for −1.
fn extreme_plane(strains: &[Plane], sign: f64) -> usize {
    greatest_by(0..strains.len(), |&index| sign * strains[index].at(0.5)).unwrap_or(0)
}

impl AgeingEnvelope {
    /// `section` has its final strength and no pre-strain.
    pub fn new(section: &Section) -> Self {
        let young = SAMPLED_MATURITIES.map(|maturity| {
            with_layers(section, |layer| Layer { concrete: layer.concrete.young(maturity), ..layer.clone() })
        });
        let hard = Envelope::new(section, Forces::default(), TOLERANCE);
        let envelope = young.iter().fold(hard, |so_far, section| so_far.of_alike(section, TOLERANCE));

        let mut strains: Vec<_> = envelope.increments().collect();
        let start = extreme_plane(&strains, -1.0);
        strains.rotate_left(start);
        let squash = extreme_plane(&strains, 1.0);
        let without_bars = with_layers(section, |layer| Layer { bars: Vec::new(), ..layer.clone() });
        let split = |strain: &Plane| {
            let concrete = without_bars.forces(*strain);
            (concrete, section.forces(*strain) - concrete)
        };
        let depth_m = section.depth_m();
        let curvature_per_m = |strain: &Plane| (strain.outer_permille - strain.inner_permille).abs() / 1000.0 / depth_m;
        let round = || strains.iter().chain(strains.first());
        let curvatures_per_m = round().map(curvature_per_m).collect();
        Self { parts: round().map(split).collect(), curvatures_per_m, squash, depth_m }
    }

    /// With `maturity` of the concrete's final strength.
    pub fn at(&self, maturity: f64) -> AgedEnvelope<'_> {
        let mut aged = AgedEnvelope { ageing: self, maturity, first_bearing: 0.0 };
        aged.first_bearing = aged.bearing_at(0);
        aged
    }
}

impl AgedEnvelope<'_> {
    fn point(&self, index: usize) -> Forces {
        let (concrete, steel) = self.ageing.parts[index];
        steel + Forces::new(self.maturity * concrete.axial_kn_per_m, self.maturity * concrete.moment_knm_per_m)
    }

    /// The closed N-M outline.
    pub fn outline(&self) -> Vec<Forces> {
        (0..self.ageing.parts.len()).map(|index| self.point(index)).collect()
    }

    /// Its two sides up to their balance points: under a positive and a negative moment.
    pub fn ductile_branches(&self) -> [DuctileBranch; 2] {
        let AgeingEnvelope { parts, curvatures_per_m, squash, .. } = self.ageing;
        let point = |index: usize| (self.point(index), curvatures_per_m[index]);
        [
            DuctileBranch::new((*squash..parts.len()).rev().map(point).collect(), 1.0),
            DuctileBranch::new((0..=*squash).map(point).collect(), -1.0),
        ]
    }

    /// |N| + |M|/h, kN/m.
    fn size_kn_per_m(&self, forces: Forces) -> f64 {
        forces.axial_kn_per_m.abs() + forces.moment_knm_per_m.abs() / self.ageing.depth_m
    }

    /// Rises with the angle from pure compression, from −2 to 2. It costs less than the angle itself.
    fn bearing(&self, forces: Forces) -> f64 {
        (1.0 - forces.axial_kn_per_m / self.size_kn_per_m(forces)).copysign(forces.moment_knm_per_m)
    }

    /// Uniform tension need not lie on the axis, so each half of the outline may reach a little past its end.
    #[inline]
    fn bearing_at(&self, index: usize) -> f64 {
        match self.bearing(self.point(index)) {
            bearing if index < self.ageing.squash && bearing > 1.0 => bearing - FULL_TURN,
            bearing if index > self.ageing.squash && bearing < -1.0 => bearing + FULL_TURN,
            bearing => bearing,
        }
    }

    /// The bearing of a load, within the one turn that the outline makes.
    fn bearing_of_load(&self, load: Forces) -> f64 {
        let turn = self.bearing(load) - self.first_bearing;
        self.first_bearing + turn.rem_euclid(FULL_TURN)
    }

    /// The chord at which a load points, by halving the whole outline.
    fn search_chord(&self, load: Forces) -> usize {
        let bearing = self.bearing_of_load(load);
        let mut before = 0;
        let mut after = self.ageing.parts.len() - 1;
        while after - before > 1 {
            let middle = (before + after) / 2;
            if self.bearing_at(middle) <= bearing {
                before = middle;
            } else {
                after = middle;
            }
        }
        before
    }

    /// The same, by walking from a chord nearby. `None` if it is far away, or past the end of the outline.
    #[inline]
    fn walk_to_chord(&self, load: Forces, mut chord: usize) -> Option<usize> {
        for _ in 0..LONGEST_WALK {
            if load.cross(self.point(chord)) > 0.0 {
                chord = chord.checked_sub(1)?;
            } else if load.cross(self.point(chord + 1)) > 0.0 {
                return Some(chord);
            } else if chord + 2 < self.ageing.parts.len() {
                chord += 1;
            } else {
                return None;
            }
        }
        None
    }

    /// 1/λ, where λ times a load that is not zero meets the outline. The search starts at `last`, and updates it.
    #[inline]
    pub fn utilisation(&self, load: Forces, last: &mut LastChord) -> f64 {
        let nearby = last.0.and_then(|chord| self.walk_to_chord(load, chord));
        let chord = nearby.unwrap_or_else(|| self.search_chord(load));
        last.0 = Some(chord);
        let from = self.point(chord);
        let to = self.point(chord + 1);
        let side_from = load.cross(from);
        let side_to = load.cross(to);
        let share = if side_from == side_to { 0.0 } else { (side_from / (side_from - side_to)).clamp(0.0, 1.0) };
        self.size_kn_per_m(load) / self.size_kn_per_m(from.towards(to, share))
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Bar, Concrete, Rebar, TensionLimit};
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
                let aged = quick.at(maturity);
                let mut last = LastChord::default();
                for degrees in 0..360 {
                    let (sin, cos) = f64::from(degrees).to_radians().sin_cos();
                    let load = Forces::new(1000.0 * cos, 100.0 * sin).significant();
                    let searched = aged.utilisation(load, &mut LastChord::default());
                    let walked = aged.utilisation(load, &mut last);
                    assert!(
                        (walked / searched - 1.0).abs() < 1e-12,
                        "walking at {degrees}° and {maturity} with {bars:?}"
                    );
                    let ratio = searched / exact.reach(load).utilisation;
                    assert!((ratio - 1.0).abs() < 2e-3, "{ratio} at {degrees}° and {maturity} with {bars:?}");
                }
            }
        }
    }
}
