//! Equilibrium of beams on springs, by Newton's method with a line search.
//!
//! The potential energy is convex, so descent reaches its minimum without load steps. Plain Newton
//! cycles between contact sets in most real cases.

use crate::mechanics::hrm::beam::{Beam, BeamForces, Freedoms, ROTATION, UX, UY};
use crate::mechanics::hrm::mesh::{Element, Mesh, MeshNode};
use crate::mechanics::hrm::{foot::Foot, no_solution::NoSolution, springs::Springs};
use crate::mechanics::numerics::block_tridiagonal::{BlockTridiagonal, Factorised};
use crate::mechanics::numerics::min_max;
use crate::mechanics::outline::Part;
use nalgebra::{Matrix3, Vector3};

const MAX_ITERATIONS: usize = 100;
const MAX_HALVINGS: usize = 60;
/// The work left in a step, as a share of the work of the loads.
const CONVERGED: f64 = 1e-12;
/// The energy counts as level at the end of a step if its slope is under this share of that at the start.
const LEVEL_SLOPE: f64 = 1e-6;

/// A net load under this share of the loads is round-off.
const BALANCED: f64 = 1e-9;

/// The half lining on its springs.
pub(crate) struct Frame<'a> {
    pub mesh: &'a Mesh,
    pub(in crate::mechanics::hrm) beams: Vec<Beam>,
    pub springs: Springs,
    /// Springs along the lining, which also pull; zero without bond.
    pub(super) bond_mpa_per_m: f64,
    /// The stiffness of those springs at each node; empty without bond.
    pub(super) bonds: Vec<Matrix3<f64>>,
    /// How far each node had moved into the ground before the present load.
    pub earlier_penetration_m: Vec<f64>,
    /// Node and freedom.
    pub(in crate::mechanics::hrm) fixed: Vec<(usize, usize)>,
    pub(super) closed: bool,
}

/// How far a displacement takes a node into the ground.
pub(super) fn penetration_m(node: &MeshNode, displacement: &Freedoms) -> f64 {
    node.normal.dot(&displacement.xy())
}

fn dot(left: &[Freedoms], right: &[Freedoms]) -> f64 {
    left.iter().zip(right).map(|(one, other)| one.dot(other)).sum()
}

/// The displacements after `share` of a step.
fn moved(displacements: &[Freedoms], step: &[Freedoms], share: f64) -> Vec<Freedoms> {
    displacements.iter().zip(step).map(|(displacement, change)| displacement + change * share).collect()
}

impl<'a> Frame<'a> {
    /// An unloaded frame, which needs [`Frame::set_stiffness`] before its first load.
    pub fn new(mesh: &'a Mesh, springs: Springs, foot: Option<Foot>) -> Self {
        let at_foot: &[usize] = match foot {
            None => &[UX, ROTATION],
            Some(Foot::HingedRoller) => &[UY],
            Some(Foot::Hinged) => &[UX, UY],
            Some(Foot::ClampedRoller) => &[UY, ROTATION],
            Some(Foot::Clamped) => &[UX, UY, ROTATION],
        };
        let crown = mesh.elements.len();
        let fixed = at_foot.iter().map(|&freedom| (0, freedom)).chain([(crown, UX), (crown, ROTATION)]);
        Self {
            mesh,
            beams: Vec::new(),
            springs,
            bond_mpa_per_m: 0.0,
            bonds: Vec::new(),
            earlier_penetration_m: vec![0.0; crown + 1],
            fixed: fixed.collect(),
            closed: foot.is_none(),
        }
    }

    /// Gives each part its EA, MN, and EI, MNm², for the loads to come. Plane strain is applied here.
    pub fn set_stiffness(&mut self, poisson: f64, of_part: impl Fn(Part) -> (f64, f64)) {
        let beam = |&element: &Element| {
            let factor = 1.0 / (1.0 - poisson * poisson) / element.length_m;
            let (axial_mn, bending_mnm2) = of_part(element.part);
            Beam { element, axial_mn_per_m: factor * axial_mn, bending_mnm: factor * bending_mnm2 }
        };
        self.beams.clear();
        self.beams.extend(self.mesh.elements.iter().map(beam));
    }

    /// The forces in each element from added displacements.
    pub fn forces(&self, added: &[Freedoms]) -> impl Iterator<Item = BeamForces> {
        self.beams.iter().zip(added.windows(2)).map(|(beam, ends)| beam.forces(&ends[0], &ends[1]))
    }

    /// Each node's whole movement into the ground, with `added`.
    pub(super) fn penetrations_m(&self, added: &[Freedoms]) -> impl Iterator<Item = f64> {
        let nodes = self.mesh.nodes.iter().zip(&self.earlier_penetration_m);
        nodes.zip(added).map(|((node, earlier_m), added)| earlier_m + penetration_m(node, added))
    }

    /// Ties every node to the ground with a spring along the lining. Zero leaves it free to slide.
    pub fn set_bond(&mut self, bond_mpa_per_m: f64) {
        let stiffness = |node: &MeshNode| {
            let along = Vector3::new(-node.normal.y, node.normal.x, 0.0);
            along * along.transpose() * (bond_mpa_per_m * node.served_length_m)
        };
        self.bond_mpa_per_m = bond_mpa_per_m;
        self.bonds = if bond_mpa_per_m > 0.0 { self.mesh.nodes.iter().map(stiffness).collect() } else { Vec::new() };
    }

    /// The stiffness of beams and bond.
    pub(super) fn elastic(&self) -> BlockTridiagonal {
        let mut elastic = BlockTridiagonal::zeros(self.mesh.nodes.len());
        for (index, beam) in self.beams.iter().enumerate() {
            beam.assemble(index, &mut elastic);
        }
        for (block, bond) in elastic.diagonal.iter_mut().zip(&self.bonds) {
            *block += bond;
        }
        elastic
    }

    /// Newton's method from a first guess of the displacements. `elastic` is that of [`Self::elastic`].
    pub(super) fn iterate(
        &self,
        elastic: &BlockTridiagonal,
        loads: &[Freedoms],
        mut displacements: Vec<Freedoms>,
    ) -> Result<Vec<Freedoms>, NoSolution> {
        let mut slopes = self.spring_slopes_mpa_per_m(self.penetrations_m(&displacements));
        let mut tangent = self.held_tangent(elastic, &slopes)?;
        let mut residual = self.residual(loads, &displacements);
        for _ in 0..MAX_ITERATIONS {
            let step = tangent.solve(&residual);
            let descent = dot(&residual, &step);
            let mut next = moved(&displacements, &step, 1.0);
            if descent <= CONVERGED * dot(loads, &displacements).abs() {
                self.centre_if_floating(&mut next);
                return Ok(next);
            }
            residual = self.residual(loads, &next);
            let overshoots = -dot(&residual, &step) > LEVEL_SLOPE * descent;
            if overshoots {
                next = moved(&displacements, &step, self.step_length(&displacements, &step, descent));
                residual = self.residual(loads, &next);
            }
            displacements = next;
            self.drift_to_contact(&mut displacements, loads, &residual);
            // Linear springs keep their slopes until one touches or lets go, and so the factors can be kept too.
            let new_slopes = self.spring_slopes_mpa_per_m(self.penetrations_m(&displacements));
            if new_slopes != slopes {
                slopes = new_slopes;
                tangent = self.held_tangent(elastic, &slopes)?;
            }
        }
        Err(NoSolution::NotConverged)
    }

    /// The loads that beams, springs and bond leave out of balance.
    fn residual(&self, loads: &[Freedoms], displacements: &[Freedoms]) -> Vec<Freedoms> {
        let mut residual = loads.to_vec();
        if displacements.iter().all(|displacement| *displacement == Freedoms::zeros()) {
            return self.on_free(residual);
        }
        for (index, beam) in self.beams.iter().enumerate() {
            let [first, second] = beam.end_forces(&displacements[index], &displacements[index + 1]);
            residual[index] -= first;
            residual[index + 1] -= second;
        }
        for (index, (node, now_m)) in self.mesh.nodes.iter().zip(self.penetrations_m(displacements)).enumerate() {
            let added_mpa =
                self.springs.pressure_mpa(now_m) - self.springs.pressure_mpa(self.earlier_penetration_m[index]);
            residual[index] -= (node.normal * (added_mpa * node.served_length_m)).push(0.0);
        }
        for ((force, bond), displacement) in residual.iter_mut().zip(&self.bonds).zip(displacements) {
            *force -= bond * displacement;
        }
        self.on_free(residual)
    }

    /// Without the forces that the supports take.
    pub(super) fn on_free(&self, mut forces: Vec<Freedoms>) -> Vec<Freedoms> {
        for &(node, freedom) in &self.fixed {
            forces[node][freedom] = 0.0;
        }
        forces
    }

    /// The tangent stiffness of the ground at each node; zero where the lining has come away.
    pub(super) fn spring_slopes_mpa_per_m(&self, penetrations_m: impl Iterator<Item = f64>) -> Vec<f64> {
        penetrations_m.map(|penetration_m| self.springs.tangent_mpa_per_m(penetration_m)).collect()
    }

    /// The factors of the tangent stiffness. The ring is held against drifting if there are none otherwise.
    fn held_tangent(&self, elastic: &BlockTridiagonal, slopes_mpa_per_m: &[f64]) -> Result<Factorised, NoSolution> {
        let factorised = |must_hold| self.tangent(elastic, slopes_mpa_per_m, must_hold).factorise();
        factorised(false).or_else(|| factorised(true)).ok_or(NoSolution::NotConverged)
    }

    /// The stiffness of beams, bond and supports, with springs of these slopes.
    pub(super) fn tangent(
        &self,
        elastic: &BlockTridiagonal,
        slopes_mpa_per_m: &[f64],
        must_hold: bool,
    ) -> BlockTridiagonal {
        let mut matrix = elastic.clone();
        let mut vertical_mn_per_m = 0.0;
        for ((node, slope_mpa_per_m), block) in self.mesh.nodes.iter().zip(slopes_mpa_per_m).zip(&mut matrix.diagonal) {
            let spring_mn_per_m = slope_mpa_per_m * node.served_length_m;
            let upwards_mn_per_m = node.normal.y * node.normal.y * spring_mn_per_m;
            let coupling_mn_per_m = node.normal.x * node.normal.y * spring_mn_per_m;
            block.m11 += node.normal.x * node.normal.x * spring_mn_per_m;
            block.m12 += coupling_mn_per_m;
            block.m21 += coupling_mn_per_m;
            block.m22 += upwards_mn_per_m;
            vertical_mn_per_m += upwards_mn_per_m;
        }
        // A ring that touches only with its walls, or not at all, can drift vertically. A soft spring
        // in the tangent alone stops that, and leaves the solution as it is.
        let bedded_mn_per_m = self.springs.stiffness_mpa_per_m * self.mesh.length_m;
        if self.closed && (must_hold || vertical_mn_per_m < 1e-14 * bedded_mn_per_m) {
            matrix.diagonal[self.beams.len()].m22 += 1e-3 * bedded_mn_per_m;
        }
        for &(node, freedom) in &self.fixed {
            matrix.fix(node, freedom);
        }
        matrix
    }

    /// How much of `step` to take: all if the energy still falls at its end, else up to where its
    /// slope lies between −0.1·`descent` and zero.
    fn step_length(&self, displacements: &[Freedoms], step: &[Freedoms], descent: f64) -> f64 {
        // Beams and bond are linear, so their part of the slope is known from one pass.
        let beam_work = |(beam, ends): (&Beam, &[Freedoms])| dot(&beam.end_forces(&ends[0], &ends[1]), ends);
        let bond_work = self.bonds.iter().zip(step).map(|(bond, change)| change.dot(&(bond * change)));
        let curvature: f64 = self.beams.iter().zip(step.windows(2)).map(beam_work).chain(bond_work).sum();
        let slope = |length: f64| {
            let spring_work = |((node, from_m), change): ((&MeshNode, f64), &Freedoms)| {
                let by_m = penetration_m(node, change);
                let added_mpa = self.springs.pressure_mpa(from_m + length * by_m) - self.springs.pressure_mpa(from_m);
                added_mpa * node.served_length_m * by_m
            };
            let springs: f64 =
                self.mesh.nodes.iter().zip(self.penetrations_m(displacements)).zip(step).map(spring_work).sum();
            length * curvature + springs - descent
        };
        if slope(1.0) <= LEVEL_SLOPE * descent {
            return 1.0;
        }
        let mut falling = 0.0;
        let mut rising = 1.0;
        for _ in 0..MAX_HALVINGS {
            let length = 0.5 * (falling + rising);
            match slope(length) {
                at_end if at_end > 0.0 => rising = length,
                at_end if at_end < -0.1 * descent => falling = length,
                _ => return length,
            }
        }
        falling
    }

    /// The vertical shifts at which the ring would touch the ground below it, and above it.
    fn free_play_m(&self, displacements: &[Freedoms]) -> (f64, f64) {
        let touching_shifts = |sign: f64| {
            let facing = self.mesh.nodes.iter().zip(self.penetrations_m(displacements));
            let facing = facing.filter(move |(node, _)| sign * node.normal.y > 1e-9);
            min_max(facing.map(|(node, now_m)| -now_m / node.normal.y))
        };
        (touching_shifts(-1.0).1, touching_shifts(1.0).0)
    }

    /// A ring that has shrunk away from all of its springs floats or sinks until it touches one. Under a small net
    /// load, Newton's steps would need thousands of rounds to get there. The shift changes no force.
    fn drift_to_contact(&self, displacements: &mut [Freedoms], loads: &[Freedoms], residual: &[Freedoms]) {
        if !self.closed || !self.bonds.is_empty() || self.penetrations_m(displacements).any(|now_m| now_m >= 0.0) {
            return;
        }
        let upwards_mn: f64 = residual.iter().map(|force_mn| force_mn.y).sum();
        if upwards_mn.abs() > BALANCED * loads.iter().map(|force_mn| force_mn.y.abs()).sum::<f64>() {
            let (down_m, up_m) = self.free_play_m(displacements);
            let shift_m = (1.0 + BALANCED) * if upwards_mn > 0.0 { up_m } else { down_m };
            displacements.iter_mut().for_each(|displacement| displacement.y += shift_m);
        }
    }

    /// A ring under balanced loads that touches nothing has unique forces but no unique level.
    /// It is shown midway between touching above and below.
    fn centre_if_floating(&self, displacements: &mut [Freedoms]) {
        if !self.closed {
            return;
        }
        let (lowest_m, highest_m) = self.free_play_m(displacements);
        let round_off_m = 1e-6 * (highest_m - lowest_m);
        if lowest_m < round_off_m && highest_m > -round_off_m && round_off_m > 0.0 {
            for displacement in displacements {
                displacement.y += 0.5 * (lowest_m + highest_m);
            }
        }
    }
}
