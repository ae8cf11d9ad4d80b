//! The shotcrete at one point of the lining: it hardens, creeps, shrinks, opens and forms a hinge.
//!
//! Forces are summed step by step. Total strain is never multiplied by the present modulus.

use super::hinge::Hinge;
use super::input::Lining;

/// A value for the shortening, the curvature and the slip of the lining, in that order; or for N, M and V.
pub(super) type Three = [f64; 3];

/// How the shotcrete of one part behaves during one step.
pub(super) struct StepLaw {
    /// Force over elastic strain, at the age of the step's middle.
    rigidity: Three,
    creep_coefficient: f64,
    /// The share of the creep that is still due which happens in this step: 1 − e^−z.
    due_share: f64,
    /// The creep within the step, over the elastic strain of the step.
    fresh_creep: f64,
    shrinkage: f64,
    hinge: Option<Hinge>,
}

impl StepLaw {
    /// `ages_h` are those of the start, the middle and the end of the step.
    pub fn new(lining: &Lining, is_invert: bool, [from_h, middle_h, to_h]: Three, hinge: Option<Hinge>) -> Self {
        let shotcrete = lining.shotcrete_of(is_invert);
        let poisson = shotcrete.poisson;
        let axial = shotcrete.modulus_at_mpa(middle_h) / (1.0 - poisson * poisson) * shotcrete.thickness_m;
        let creep_coefficient = lining.creep.map_or(0.0, |creep| creep.coefficient);
        let z = lining.creep.map_or(0.0, |creep| (to_h - from_h) / creep.time_h);
        let due_share = -libm::expm1(-z);
        Self {
            rigidity: [axial, axial * shotcrete.thickness_m.powi(2) / 12.0, 5.0 / 12.0 * (1.0 - poisson) * axial],
            creep_coefficient,
            due_share,
            fresh_creep: if z > 0.0 { creep_coefficient * (1.0 - due_share / z) } else { 0.0 },
            shrinkage: lining.shrinkage.map_or(0.0, |law| law.strain_at(to_h) - law.strain_at(from_h)),
            hinge,
        }
    }

    /// Force over the strain of the step, of which a part is creep.
    pub fn stiffness(&self) -> Three {
        self.rigidity.map(|rigidity| rigidity / (1.0 + self.fresh_creep))
    }
}

/// What the shotcrete remembers. Forces are in MN/m and MNm/m.
#[derive(Clone, Copy, Default)]
pub(super) struct ShotcreteState {
    pub forces: Three,
    elastic: Three,
    creep: Three,
    pub plastic_curvature_per_m: f64,
    /// The strain by which it has opened. It must close before it carries thrust again.
    pub opening: f64,
}

impl ShotcreteState {
    /// Adds a strain that is elastic but for the creep within the step.
    fn take(&mut self, law: &StepLaw, strain: Three) {
        for (index, strain) in strain.into_iter().enumerate() {
            let elastic = strain / (1.0 + law.fresh_creep);
            self.forces[index] += law.rigidity[index] * elastic;
            self.elastic[index] += elastic;
            self.creep[index] += strain - elastic;
        }
    }

    /// Lets the step's creep and shrinkage happen while the nodes are held. The iteration then lets them go.
    pub fn begin_step(&mut self, law: &StepLaw) {
        let mut held_back = [law.shrinkage, 0.0, 0.0];
        for (index, held_back) in held_back.iter_mut().enumerate() {
            let due = (law.creep_coefficient * self.elastic[index] - self.creep[index]) * law.due_share;
            self.creep[index] += due;
            *held_back += due;
        }
        self.take(law, held_back.map(|strain| -strain));
    }

    /// The state after a further strain.
    pub fn strained(mut self, law: &StepLaw, mut strain: Three) -> Self {
        let Some(hinge) = &law.hinge else {
            self.take(law, strain);
            return self;
        };
        let [axial_stiffness, bending_stiffness, _] = law.stiffness();
        let if_closed = self.forces[0] + axial_stiffness * (strain[0] - self.opening);
        let axial = if_closed.max(0.0);
        self.opening = (axial - if_closed) / axial_stiffness;
        strain[0] = (axial - self.forces[0]) / axial_stiffness;

        let if_elastic = self.forces[1] + bending_stiffness * strain[1];
        let [least_knm, most_knm] = hinge.moment_range_knm_per_m(1000.0 * axial);
        let moment = if_elastic.max(least_knm / 1000.0).min(most_knm / 1000.0);
        let plastic = (if_elastic - moment) / bending_stiffness;
        self.plastic_curvature_per_m += plastic;
        strain[1] -= plastic;
        self.take(law, strain);
        // Round-off must not leave a pull in an open crack.
        self.forces[0] = axial;
        self
    }
}
