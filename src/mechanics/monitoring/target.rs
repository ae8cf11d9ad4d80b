//! A survey target, and how it has moved.

use super::survey::without_round_off;
use crate::mechanics::numerics::interpolate;

/// A direction in which a target moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Component {
    /// Downwards.
    Settlement,
    /// To the right, as one looks at the face.
    Lateral,
    /// Towards the face.
    Longitudinal,
}

impl Component {
    pub const ALL: [Self; 3] = [Self::Settlement, Self::Lateral, Self::Longitudinal];
    pub const IN_PLANE: [Self; 2] = [Self::Settlement, Self::Lateral];
}

/// One reading of a target.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sighting {
    pub age_h: f64,
    /// For each of [`Component::ALL`], if it was measured.
    pub movements_mm: [Option<f64>; 3],
    pub face_distance_m: Option<f64>,
    /// It is the first of a target that was replaced.
    pub is_new_zero: bool,
}

/// A target with all its readings.
#[derive(Clone, Debug, PartialEq)]
pub struct Target {
    pub name: String,
    /// To the right of the axis, and up.
    pub place_m: Option<[f64; 2]>,
    /// Never empty, and in order of age. Each component counts from the first reading that has it.
    pub sightings: Vec<Sighting>,
}

impl Sighting {
    /// One component, if it was measured.
    pub fn mm(&self, component: Component) -> Option<f64> {
        self.movements_mm[component as usize]
    }

    /// atan(longitudinal/settlement), after Schubert and Budil (1995).
    pub fn vector_deg(&self) -> Option<f64> {
        let settlement_mm = self.mm(Component::Settlement).filter(|settlement_mm| *settlement_mm != 0.0)?;
        Some((self.mm(Component::Longitudinal)? / settlement_mm).atan().to_degrees())
    }
}

impl Target {
    /// Takes the readings as they were stored. After a new zero, each component carries on from its last value.
    pub fn new(name: String, place_m: Option<[f64; 2]>, mut sightings: Vec<Sighting>) -> Self {
        for component in Component::ALL {
            let mut zero_mm = None;
            let mut last_mm = 0.0;
            for sighting in &mut sightings {
                zero_mm = zero_mm.filter(|_| !sighting.is_new_zero);
                if let Some(value_mm) = &mut sighting.movements_mm[component as usize] {
                    last_mm = without_round_off(*value_mm - *zero_mm.get_or_insert(*value_mm - last_mm));
                    *value_mm = last_mm;
                }
            }
        }
        Self { name, place_m, sightings }
    }

    /// Whether any reading has that component.
    pub fn has(&self, component: Component) -> bool {
        self.sightings.iter().any(|sighting| sighting.mm(component).is_some())
    }

    /// A component at every reading. A gap is bridged in a straight line, and the last value holds after it.
    pub(super) fn without_gaps_mm(&self, component: Component) -> Vec<f64> {
        let known: Vec<_> = self.sightings.iter().filter_map(|at| Some((at.age_h, at.mm(component)?))).collect();
        let bridged = |age_h: f64| if known.is_empty() { 0.0 } else { interpolate(&known, age_h) };
        self.sightings.iter().map(|at| at.mm(component).unwrap_or_else(|| bridged(at.age_h))).collect()
    }
}
