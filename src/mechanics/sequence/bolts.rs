//! Fully grouted bolts: chains of bars whose ends follow the ground.

use super::contour::{Contour, Point};
use super::gauge::Gauge;
use super::input::{Bolts, Input};
use super::mesh::Mesh;
use crate::mechanics::catalogue::bar_area_mm2;
use crate::mechanics::numerics::sparse_cholesky::{Matrix, Pair, Pattern};
use crate::mechanics::outline::Shape;

const STEEL_MODULUS_MPA: f64 = 210_000.0;
/// A bolt is cut into bars of at most this length.
pub const LONGEST_BAR_M: f64 = 0.5;
/// A circle has no foot, so its bolts end this far from the crown.
const LAST_ON_A_CIRCLE_DEG: f64 = 119.0;

/// Where one bolt stands.
#[derive(Clone, Copy, Debug)]
pub struct Bolt {
    pub head_m: Point,
    pub end_m: Point,
    /// With whose lining it goes in.
    pub part: usize,
}

/// The bolts on the half outline, from the crown down. The first stands half a spacing from the crown.
pub fn layout(input: &Input, contour: &Contour) -> Vec<Bolt> {
    let Some(bolts) = input.bolts else { return Vec::new() };
    let crown_m = contour.length_m();
    let foot_m = if matches!(input.tunnel.shape, Shape::Arch { .. }) && input.tunnel.is_closed() {
        crown_m * (1.0 - LAST_ON_A_CIRCLE_DEG / 180.0)
    } else {
        contour.edges.iter().find(|edge| edge.side.is_some() && !edge.is_invert()).map_or(0.0, |edge| edge.start_m)
    };
    let heads_m = (0..).map(|index| crown_m - (f64::from(index) + 0.5) * bolts.ring_spacing_m);
    let bolt = |along_m: f64| {
        let (head_m, outwards) = contour.at(along_m);
        Bolt { head_m, end_m: head_m + bolts.length_m * outwards, part: contour.edges[contour.find(along_m).0].part }
    };
    heads_m.take_while(|along_m| *along_m >= foot_m).map(bolt).collect()
}

impl Bolts {
    /// Into how many bars each bolt is cut.
    pub fn bar_count(&self) -> usize {
        (self.length_m / LONGEST_BAR_M - 1e-9).ceil().max(1.0) as usize
    }
}

struct Bar {
    stretch: Gauge,
    part: usize,
    /// In one bolt; tension is positive.
    force_mn: f64,
    tried_mn: f64,
    has_yielded: bool,
}

/// The bars of all bolts, bolt by bolt from head to end.
#[derive(Default)]
pub(super) struct BoltBars {
    bars: Vec<Bar>,
    rigidity_mn: f64,
    capacity_mn: f64,
    /// The length of a bar, over the spacing along the tunnel.
    length_per_m: f64,
    /// How many parts have their bolts.
    pub placed_parts: usize,
}

impl BoltBars {
    /// None is placed yet.
    pub fn new(input: &Input, mesh: &Mesh) -> Option<Self> {
        let Some(bolts) = input.bolts else { return Some(Self::default()) };
        let count = bolts.bar_count();
        let length_m = bolts.length_m / count as f64;
        let mut bars = Vec::new();
        for Bolt { head_m, end_m, part } in layout(input, &mesh.contour) {
            let way_m = (end_m - head_m) / count as f64;
            let followed = |end: usize| mesh.followed_by(head_m + way_m * end as f64);
            let ends: Vec<_> = (0..=count).map(followed).collect::<Option<_>>()?;
            let by_end = |end: [(usize, f64); 6], sign: f64| {
                end.map(|(node, weight)| (node, (sign * weight * way_m / (length_m * length_m)).into()))
            };
            for pair in ends.windows(2) {
                let stretch = Gauge([by_end(pair[0], -1.0), by_end(pair[1], 1.0)].concat());
                bars.push(Bar { stretch, part, force_mn: 0.0, tried_mn: 0.0, has_yielded: false });
            }
        }
        Some(Self {
            bars,
            rigidity_mn: STEEL_MODULUS_MPA * bar_area_mm2(bolts.diameter_mm) * 1e-6,
            capacity_mn: bolts.capacity_kn / 1000.0,
            length_per_m: length_m / bolts.axial_spacing_m,
            placed_parts: 0,
        })
    }

    /// The nodes that each bar joins.
    pub fn bar_nodes(&self) -> impl Iterator<Item = Vec<usize>> {
        self.bars.iter().map(|bar| bar.stretch.nodes())
    }

    /// Adds the elastic stiffness of those that are placed.
    pub fn add_stiffness(&self, pattern: &Pattern, matrix: &mut Matrix) {
        for bar in self.bars.iter().filter(|bar| bar.part < self.placed_parts) {
            bar.stretch.add_stiffness(self.rigidity_mn * self.length_per_m, pattern, matrix);
        }
    }

    /// Tries a movement, and adds the forces of the bolts.
    pub fn try_movement(&mut self, movement_m: &[Pair], forces_mn: &mut [Pair]) {
        for bar in self.bars.iter_mut().filter(|bar| bar.part < self.placed_parts) {
            let elastic_mn = bar.force_mn + self.rigidity_mn * bar.stretch.strain(movement_m);
            bar.tried_mn = elastic_mn.clamp(-self.capacity_mn, self.capacity_mn);
            bar.stretch.resist(bar.tried_mn * self.length_per_m, forces_mn);
        }
    }

    /// Keeps the movement that was tried last.
    pub fn commit(&mut self) {
        for bar in &mut self.bars {
            bar.force_mn = bar.tried_mn;
            bar.has_yielded |= bar.force_mn.abs() >= self.capacity_mn;
        }
    }

    /// The force in each bar, kN.
    pub fn forces_kn(&self) -> Vec<f64> {
        self.bars.iter().map(|bar| 1000.0 * bar.force_mn).collect()
    }

    /// The share of their length that has ever yielded.
    pub fn yielded_share(&self) -> f64 {
        self.bars.iter().filter(|bar| bar.has_yielded).count() as f64 / self.bars.len().max(1) as f64
    }
}
