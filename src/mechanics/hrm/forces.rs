//! Forces at the nodes, from the solved displacements.

use super::beam::{BeamForces, Freedoms};
use super::mesh::MeshPart;
use super::section::Lining;
use super::solver::Frame;
use crate::mechanics::numerics::lerp;
use crate::mechanics::outline::Part;
use nalgebra::Vector2;
use serde::{Deserialize, Serialize};

/// The lining's state at one place.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Point {
    pub axial_kn_per_m: f64,
    pub moment_knm_per_m: f64,
    pub shear_kn_per_m: f64,
    /// Normal to the lining.
    pub displacement_mm: f64,
    /// The springs' reaction, without the applied loads.
    pub ground_pressure_mpa: f64,
    /// Where there are sets.
    pub steel_stress_mpa: Option<f64>,
    pub shotcrete_stress_mpa: f64,
}

/// A node as one part sees it. A junction comes twice, since N and shear jump at a corner.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub part: Part,
    /// Of the part's unscaled length, towards the crown.
    pub fraction: f64,
    /// Along the lining from the foot or the centre of the invert.
    pub arc_length_m: f64,
    pub position_m: Vector2<f64>,
    /// The part's own outward normal.
    pub normal: Vector2<f64>,
    pub movement_m: Vector2<f64>,
    pub point: Point,
}

/// Where a node is.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Location {
    pub part: Part,
    pub is_crown: bool,
    pub arc_length_m: f64,
    pub position_m: (f64, f64),
    pub normal: (f64, f64),
}

impl Node {
    /// Its place alone, in plain numbers that can be serialised.
    pub fn location(&self) -> Location {
        Location {
            part: self.part,
            is_crown: self.part == Part::Arch && self.fraction >= 1.0,
            arc_length_m: self.arc_length_m,
            position_m: (self.position_m.x, self.position_m.y),
            normal: (self.normal.x, self.normal.y),
        }
    }
}

impl Point {
    /// Applies `combine` to each quantity of two points.
    pub(super) fn zip(self, other: Self, combine: impl Fn(f64, f64) -> f64) -> Self {
        let steel = self.steel_stress_mpa.into_iter().chain(other.steel_stress_mpa);
        Self {
            axial_kn_per_m: combine(self.axial_kn_per_m, other.axial_kn_per_m),
            moment_knm_per_m: combine(self.moment_knm_per_m, other.moment_knm_per_m),
            shear_kn_per_m: combine(self.shear_kn_per_m, other.shear_kn_per_m),
            displacement_mm: combine(self.displacement_mm, other.displacement_mm),
            ground_pressure_mpa: combine(self.ground_pressure_mpa, other.ground_pressure_mpa),
            steel_stress_mpa: steel.reduce(&combine),
            shotcrete_stress_mpa: combine(self.shotcrete_stress_mpa, other.shotcrete_stress_mpa),
        }
    }
}

/// Every node of every part, in order towards the crown, after a load that added `displacements`.
/// Forces are those of that load; normal displacement and ground pressure are totals.
pub(super) fn nodes(frame: &Frame, lining: &Lining, displacements: &[Freedoms]) -> Vec<Node> {
    let forces: Vec<_> = frame.forces(displacements).collect();
    let mut nodes = Vec::with_capacity(displacements.len() + 2);
    let mut arc_length_m = 0.0;
    for MeshPart { segment, elements: range, fractions } in &frame.mesh.parts {
        let own = &forces[range.clone()];
        for step in 0..=own.len() {
            let index = range.start + step;
            if step > 0 {
                arc_length_m += frame.mesh.elements[index - 1].length_m;
            }
            let axial_mn = at_node(own, fractions, step, |forces| forces.axial_mn);
            let moment_mnm = own.get(step).map_or_else(|| own[step - 1].moments_mnm[1], |next| next.moments_mnm[0]);
            let penetration_m = frame.earlier_penetration_m[index];
            let section = lining.section_of(segment.part);
            let fraction = fractions[step];
            let shear_mn = at_node(own, fractions, step, |forces| forces.shear_mn);
            nodes.push(Node {
                part: segment.part,
                fraction,
                arc_length_m,
                position_m: frame.mesh.nodes[index].position_m,
                normal: segment.normal(fraction),
                movement_m: displacements[index].xy(),
                point: Point {
                    axial_kn_per_m: 1000.0 * axial_mn,
                    moment_knm_per_m: 1000.0 * moment_mnm,
                    shear_kn_per_m: 1000.0 * shear_mn,
                    displacement_mm: -1000.0 * penetration_m,
                    ground_pressure_mpa: frame.springs.pressure_mpa(penetration_m),
                    steel_stress_mpa: section.steel_stress_mpa(axial_mn, moment_mnm, shear_mn),
                    shotcrete_stress_mpa: section.shotcrete_stress_mpa(axial_mn, moment_mnm),
                },
            });
        }
    }
    nodes
}

/// Between the middles of the two adjoining elements, extrapolated at the ends of a part.
fn at_node(elements: &[BeamForces], fractions: &[f64], node: usize, value: impl Fn(&BeamForces) -> f64) -> f64 {
    let after = node.clamp(1, elements.len() - 1);
    let [from, to] = [after - 1, after].map(|element| 0.5 * (fractions[element] + fractions[element + 1]));
    lerp(value(&elements[after - 1]), value(&elements[after]), (fractions[node] - from) / (to - from))
}

/// The state at a station, between its two nodes. `None` if the shape lacks that part.
pub(super) fn at_station(nodes: &[Node], station: &Station) -> Option<Point> {
    let holds =
        |pair: &&[Node]| pair.iter().all(|node| node.part == station.part) && station.fraction <= pair[1].fraction;
    let pair = nodes.windows(2).find(holds)?;
    let share = (station.fraction - pair[0].fraction) / (pair[1].fraction - pair[0].fraction);
    Some(pair[0].point.zip(pair[1].point, |from, to| lerp(from, to, share)))
}

/// The state where the arch is upright. An arch that ends above that place gives the state at its end.
pub fn at_springline(nodes: &[Node]) -> Option<Point> {
    let arch = &nodes[nodes.iter().position(|node| node.part == Part::Arch)?..];
    let Some([below, above]) = arch.windows(2).find(|pair| pair[0].normal.y < 0.0 && pair[1].normal.y >= 0.0) else {
        return Some(arch[0].point);
    };
    let share = below.normal.y / (below.normal.y - above.normal.y);
    Some(below.point.zip(above.point, |from, to| lerp(from, to, share)))
}

/// A place at which to report: `fraction` of a part's unscaled length, towards the crown.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Station {
    pub part: Part,
    pub fraction: f64,
}
