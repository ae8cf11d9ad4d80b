//! Working stresses in steel and shotcrete, with wall buckling (Oreste 2007, eqs. 28, 29 and 32).

use super::forces::Node;
use super::section::{BeamSection, Lining};
use crate::mechanics::numerics::{greatest_by, lower, worse};
use crate::mechanics::outline::Part;
use serde::Serialize;
use std::f64::consts::PI;

/// Tension under this share of the largest compression is the mesh's error, not the lining's.
const NEGLIGIBLE_TENSION: f64 = 1e-3;

/// The working stresses that steel and shotcrete may reach.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Allowables {
    pub steel_mpa: f64,
    pub shotcrete_mpa: f64,
}

/// The largest stress of one kind.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Peak {
    pub stress_mpa: f64,
    /// Index into the response's nodes.
    pub node: usize,
    /// Whether it includes the allowance for buckling of the wall.
    pub buckling: bool,
}

/// A straight wall at its largest moment, with the allowance for buckling.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Wall {
    /// Infinite once the sets buckle.
    pub steel_stress_mpa: Option<f64>,
    pub shotcrete_stress_mpa: f64,
    #[serde(skip)]
    pub buckling_factor: f64,
    #[serde(skip)]
    pub node: usize,
    #[serde(skip)]
    pub length_m: f64,
    #[serde(skip)]
    pub mean_moment_knm_per_m: f64,
}

/// The largest stresses anywhere.
#[derive(Clone, Copy, Debug)]
pub struct Stresses {
    pub steel: Option<Peak>,
    pub shotcrete: Option<Peak>,
    /// Tension at a face of shotcrete that has no sets.
    pub tension: Option<Peak>,
    /// Tension over the whole depth of shotcrete beside sets, which the method cannot carry.
    pub net_tension: Option<Peak>,
    pub wall: Option<Wall>,
}

impl BeamSection {
    /// The axial force in one set, MN: its share by stiffness.
    fn set_axial_mn(&self, axial_mn: f64) -> f64 {
        let share = self.steel_sets.map_or(0.0, |sets| sets.modulus_mpa * sets.area_m2);
        axial_mn * share / self.axial_stiffness_mn()
    }

    /// The share of the axial force that the sets leave to the shotcrete.
    pub fn shotcrete_share(&self) -> f64 {
        1.0 - self.steel_sets.map_or(0.0, |sets| self.set_axial_mn(1.0) / sets.spacing_m)
    }

    /// The mean stress in the shotcrete, MPa.
    fn hoop_stress_mpa(&self, axial_mn: f64) -> f64 {
        self.shotcrete_share() * axial_mn / self.thickness_m
    }

    /// The stress at the shotcrete's faces from bending, MPa. Sets take all of the moment.
    fn bending_stress_mpa(&self, moment_mnm: f64) -> f64 {
        if self.steel_sets.is_some() { 0.0 } else { 6.0 * moment_mnm.abs() / self.thickness_m.powi(2) }
    }

    /// The largest compression in the shotcrete, MPa.
    pub(super) fn shotcrete_stress_mpa(&self, axial_mn: f64, moment_mnm: f64) -> f64 {
        self.hoop_stress_mpa(axial_mn) + self.bending_stress_mpa(moment_mnm)
    }

    /// The stress in the flange or the web of a set, whichever is higher, MPa.
    pub fn steel_stress_mpa(&self, axial_mn: f64, moment_mnm: f64, shear_mn: f64) -> Option<f64> {
        let sets = self.steel_sets?;
        let axial_mn = self.set_axial_mn(axial_mn);
        let web_mpa = sets.web_stress_mpa(axial_mn, shear_mn * sets.spacing_m);
        Some(worse(sets.flange_stress_mpa(axial_mn, moment_mnm * sets.spacing_m), web_mpa))
    }

    /// The same in a wall that may buckle; `mean_mnm` is the mean moment over its length.
    fn wall_steel_stress_mpa(&self, length_m: f64, axial_mn: f64, peak_mnm: f64, mean_mnm: f64) -> Option<f64> {
        let sets = self.steel_sets?;
        let slenderness = length_m / (sets.inertia_m4 / sets.area_m2).sqrt();
        let critical_mn = PI * PI * sets.modulus_mpa * sets.area_m2 / slenderness.powi(2);
        let reserve = 1.0 - 1.5 * self.set_axial_mn(axial_mn) / critical_mn;
        if reserve <= 0.0 {
            return Some(f64::INFINITY);
        }
        let equivalent_mnm = lower(worse(1.3 * mean_mnm.abs(), 0.75 * peak_mnm), peak_mnm);
        let omega = if slenderness <= 20.0 { 1.0 } else { 9e-5 * slenderness.powi(2) - 0.0013 * slenderness + 1.0402 };
        self.steel_stress_mpa(omega * axial_mn, worse(equivalent_mnm / reserve, peak_mnm), 0.0)
    }

    /// ω, by which buckling raises the shotcrete's axial force in a wall.
    pub fn buckling_factor(&self, length_m: f64) -> f64 {
        let slenderness = 12f64.sqrt() * length_m / self.thickness_m;
        // The paper's rounded 2e-4 would let slenderness lower the stress; 2.437e-4 gives ω(50) = 1.
        if slenderness <= 50.0 { 1.0 } else { 2.437e-4 * slenderness.powi(2) - 0.0239 * slenderness + 1.5857 }
    }
}

fn forces_mn(node: &Node) -> (f64, f64) {
    (node.point.axial_kn_per_m / 1000.0, node.point.moment_knm_per_m / 1000.0)
}

impl Wall {
    fn of(section: &BeamSection, nodes: &[Node]) -> Option<Self> {
        let first = nodes.iter().position(|node| node.part == Part::Wall)?;
        let last = nodes.iter().rposition(|node| node.part == Part::Wall)?;
        let moment_mnm = |index: usize| forces_mn(&nodes[index]).1;
        let node = greatest_by(first..=last, |&index| moment_mnm(index).abs())?;
        let length_m = nodes[last].arc_length_m - nodes[first].arc_length_m;
        let share = |index: usize| (nodes[index + 1].arc_length_m - nodes[index].arc_length_m) / length_m;
        let mean_mnm =
            (first..last).map(|index| 0.5 * (moment_mnm(index) + moment_mnm(index + 1)) * share(index)).sum();
        let (axial_mn, peak_mnm) = forces_mn(&nodes[node]);
        Some(Self {
            steel_stress_mpa: section.wall_steel_stress_mpa(length_m, axial_mn, peak_mnm.abs(), mean_mnm),
            shotcrete_stress_mpa: section.buckling_factor(length_m) * section.hoop_stress_mpa(axial_mn),
            buckling_factor: section.buckling_factor(length_m),
            node,
            length_m,
            mean_moment_knm_per_m: 1000.0 * mean_mnm,
        })
    }
}

/// The largest stress of one kind at any node that has it, or in the wall once it is raised for buckling.
fn peak(nodes: &[Node], stress_mpa: impl Fn(&Node) -> Option<f64>, in_wall: Option<Peak>) -> Option<Peak> {
    let at_node = |(index, node)| Some(Peak { stress_mpa: stress_mpa(node)?, node: index, buckling: false });
    greatest_by(nodes.iter().enumerate().filter_map(at_node).chain(in_wall), |peak| peak.stress_mpa)
}

/// The largest tension in the shotcrete of the parts with sets, or of those without. Up to `noise_mpa` it is zero.
fn peak_tension(lining: &Lining, nodes: &[Node], with_sets: bool, noise_mpa: f64) -> Option<Peak> {
    let tension_mpa = |node: &Node| {
        let section = lining.section_of(node.part);
        let (axial_mn, moment_mnm) = forces_mn(node);
        let stress_mpa = section.bending_stress_mpa(moment_mnm) - section.hoop_stress_mpa(axial_mn);
        let counted_mpa = if stress_mpa <= noise_mpa { 0.0 } else { stress_mpa };
        (section.steel_sets.is_some() == with_sets).then_some(counted_mpa)
    };
    peak(nodes, tension_mpa, None)
}

impl Stresses {
    /// Searches all nodes, and the wall with its allowance for buckling.
    pub(super) fn of(lining: &Lining, nodes: &[Node]) -> Self {
        let wall = Wall::of(&lining.section, nodes);
        let buckled = |wall: Wall, stress_mpa: f64| Peak { stress_mpa, node: wall.node, buckling: true };
        let wall_shotcrete = wall.map(|wall| buckled(wall, wall.shotcrete_stress_mpa));
        let wall_steel = wall.and_then(|wall| Some(buckled(wall, wall.steel_stress_mpa?)));
        let shotcrete = peak(nodes, |node| Some(node.point.shotcrete_stress_mpa), wall_shotcrete);
        let noise_mpa = NEGLIGIBLE_TENSION * shotcrete.map_or(0.0, |peak| peak.stress_mpa.max(0.0));
        Self {
            steel: peak(nodes, |node| node.point.steel_stress_mpa, wall_steel),
            shotcrete,
            tension: peak_tension(lining, nodes, false, noise_mpa),
            net_tension: peak_tension(lining, nodes, true, noise_mpa).filter(|peak| peak.stress_mpa != 0.0),
            wall,
        }
    }

    /// The highest stress over its allowable value; infinite with net tension beside sets.
    pub fn utilisation(&self, allowables: &Allowables) -> f64 {
        let ratio = |peak: Option<Peak>, allowable_mpa: f64| peak.map_or(0.0, |peak| peak.stress_mpa / allowable_mpa);
        if self.net_tension.is_some() {
            return f64::INFINITY;
        }
        worse(ratio(self.steel, allowables.steel_mpa), ratio(self.shotcrete, allowables.shotcrete_mpa))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stress_that_is_not_a_number_gives_no_utilisation_that_passes() {
        let peak = |stress_mpa| Some(Peak { stress_mpa, node: 0, buckling: false });
        for (steel, shotcrete) in [(peak(f64::NAN), peak(1.0)), (peak(1.0), peak(f64::NAN))] {
            let stresses = Stresses { steel, shotcrete, tension: None, net_tension: None, wall: None };
            assert!(stresses.utilisation(&Allowables { steel_mpa: 200.0, shotcrete_mpa: 8.0 }).is_nan());
        }
    }
}
