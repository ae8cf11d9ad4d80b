//! Straight elements along the half outline.

use crate::mechanics::numerics::lerp;
use crate::mechanics::outline::{Part, Segment, Tunnel};
use nalgebra::Vector2;
use std::ops::Range;

/// The moment at a corner converges slowly, so its elements are as short as on an even mesh of this many.
const ELEMENTS_AT_A_CORNER: f64 = 4000.0;
/// From one element to the next, away from a corner.
const GROWTH: f64 = 1.15;
/// That of 1°.
const CORNER_COSINE: f64 = 0.99985;

/// Element i joins nodes i and i + 1.
#[derive(Clone, Copy, Debug)]
pub struct Element {
    pub part: Part,
    pub length_m: f64,
    /// Unit vector towards the crown.
    pub tangent: Vector2<f64>,
}

impl Element {
    fn along(chord_m: Vector2<f64>, part: Part) -> Self {
        let length_m = chord_m.norm();
        Self { part, length_m, tangent: chord_m / length_m }
    }

    /// Unit vector into the ground.
    pub fn normal(&self) -> Vector2<f64> {
        Vector2::new(self.tangent.y, -self.tangent.x)
    }
}

/// A joint between elements, at which a ground spring acts.
#[derive(Clone, Copy, Debug)]
pub struct MeshNode {
    pub position_m: Vector2<f64>,
    /// The direction of its spring: the bisector of the adjoining normals, vertical on the axis.
    pub normal: Vector2<f64>,
    /// Half of each adjoining element.
    pub served_length_m: f64,
}

/// The half lining, from the foot or the centre of the invert up to the crown.
#[derive(Clone, Debug)]
pub struct Mesh {
    pub nodes: Vec<MeshNode>,
    pub elements: Vec<Element>,
    pub parts: Vec<MeshPart>,
    pub length_m: f64,
}

/// The elements of the invert, the wall or the arch.
#[derive(Clone, Debug)]
pub struct MeshPart {
    pub segment: Segment,
    /// At least two.
    pub elements: Range<usize>,
    /// Where each of its nodes lies along it.
    pub fractions: Vec<f64>,
}

/// `count` even steps from 0 to 1, with the first few cut finer and finer, down to `shortest` of a step.
fn graded(count: usize, shortest: f64) -> Vec<f64> {
    let mut steps = vec![0.0];
    let mut at = 0.0;
    let mut length = shortest;
    while length < 1.0 && at + length < 0.5 * count as f64 {
        at += length;
        length *= GROWTH;
        steps.push(at);
    }
    let rest = (count as f64 - at).round().max(1.0);
    steps.extend((1..=rest as usize).map(|step| lerp(at, count as f64, step as f64 / rest)));
    steps.iter().map(|step| step / steps[steps.len() - 1]).collect()
}

fn is_corner(before: &Segment, after: &Segment) -> bool {
    before.normal(1.0).dot(&after.normal(0.0)) < CORNER_COSINE
}

impl Mesh {
    /// Shares `count` elements among the parts by unscaled length, with a node on each junction.
    /// A corner gets a few more.
    pub fn new(tunnel: &Tunnel, count: usize) -> Self {
        let segments = tunnel.segments();
        let total_m: f64 = segments.iter().map(Segment::unscaled_length_m).sum();
        let mut positions = vec![segments[0].point_m(0.0)];
        let mut elements = Vec::with_capacity(count);
        let mut parts = Vec::new();
        let shortest = (count as f64 / ELEMENTS_AT_A_CORNER).clamp(0.02, 1.0);
        for (index, &segment) in segments.iter().enumerate() {
            let share = count as f64 * segment.unscaled_length_m() / total_m;
            let own = (share.round() as usize).max(2);
            let next = segments.get(index + 1);
            let before = index.checked_sub(1).map(|before| &segments[before]);
            let fractions = if next.is_some_and(|next| is_corner(&segment, next)) {
                graded(own, shortest).iter().rev().map(|fraction| 1.0 - fraction).collect()
            } else {
                graded(own, if before.is_some_and(|before| is_corner(before, &segment)) { shortest } else { 1.0 })
            };
            let first = elements.len();
            for &fraction in &fractions[1..] {
                // A junction is taken from the part above it, so that a wall is exactly upright.
                let end = next
                    .filter(|_| fraction == 1.0)
                    .map_or_else(|| segment.point_m(fraction), |next| next.point_m(0.0));
                elements.push(Element::along(end - positions[elements.len()], segment.part));
                positions.push(end);
            }
            parts.push(MeshPart { segment, elements: first..elements.len(), fractions });
        }
        Self::joined(positions, elements, parts, tunnel.is_closed())
    }

    /// A mesh of some of its nodes alone, first and last included. It has no parts.
    pub(super) fn through(&self, kept: &[usize]) -> Self {
        let positions: Vec<_> = kept.iter().map(|&node| self.nodes[node].position_m).collect();
        let element =
            |(ends, &first): (&[Vector2<f64>], &usize)| Element::along(ends[1] - ends[0], self.elements[first].part);
        let elements = positions.windows(2).zip(kept).map(element).collect();
        Self::joined(positions, elements, Vec::new(), self.nodes[0].normal == -Vector2::y())
    }

    fn joined(positions: Vec<Vector2<f64>>, elements: Vec<Element>, parts: Vec<MeshPart>, is_closed: bool) -> Self {
        let node = |(index, position_m): (usize, Vector2<f64>)| {
            let adjoining = &elements[index.saturating_sub(1)..elements.len().min(index + 1)];
            let normal = match index {
                0 if is_closed => -Vector2::y(),
                _ if index == elements.len() => Vector2::y(),
                _ => adjoining.iter().map(Element::normal).sum::<Vector2<f64>>().normalize(),
            };
            let served_length_m = adjoining.iter().map(|element| 0.5 * element.length_m).sum();
            MeshNode { position_m, normal, served_length_m }
        };
        let length_m = elements.iter().map(|element| element.length_m).sum();
        Self { nodes: positions.into_iter().enumerate().map(node).collect(), elements, parts, length_m }
    }
}
