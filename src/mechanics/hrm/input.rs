//! What the beam model is given, and the balance of its vertical loads.

use super::candidates::Candidate;
use super::foot::Foot;
use super::forces::Station;
use super::loads::Loads;
use super::mesh::Mesh;
use super::no_solution::NoSolution;
use super::section::Lining;
use super::springs::Springs;
use super::stresses::Allowables;
use crate::mechanics::outline::Tunnel;

/// Checked input.
#[derive(Clone, Debug, PartialEq)]
pub struct Input {
    pub tunnel: Tunnel,
    /// `None` for a closed shape.
    pub foot: Option<Foot>,
    /// On the half lining.
    pub elements: usize,
    pub loads: Loads,
    /// Zero leaves out the self-weight.
    pub lining_weight_kn_per_m3: f64,
    pub springs: Springs,
    pub lining: Option<Lining>,
    pub candidates: Vec<Candidate>,
    pub allowables: Allowables,
    pub stations: Vec<Station>,
}

impl Input {
    /// That of each element, MN per metre of tunnel.
    pub(super) fn weights_mn(&self, mesh: &Mesh, lining: &Lining) -> impl Iterator<Item = f64> {
        let weight_mn_per_m3 = self.lining_weight_kn_per_m3 / 1000.0;
        mesh.elements
            .iter()
            .map(move |element| weight_mn_per_m3 * lining.section_of(element.part).thickness_m * element.length_m)
    }

    /// Downwards, self-weight included, over the tunnel's width.
    pub(super) fn net_vertical_mpa(&self, mesh: &Mesh, lining: &Lining) -> f64 {
        let weight_mpa = 2.0 * self.weights_mn(mesh, lining).sum::<f64>() / self.tunnel.width_m();
        self.loads.vertical_mpa - self.loads.floor_mpa + weight_mpa
    }

    /// Fails if a closed ring is pushed up or down harder than the springs can ever push back.
    pub(super) fn check_bearing(&self, net_vertical_mpa: f64) -> Result<(), NoSolution> {
        let sinks = self.foot.is_none() && net_vertical_mpa.abs() >= self.springs.limit_mpa;
        if sinks { Err(NoSolution::NoEquilibrium) } else { Ok(()) }
    }
}
