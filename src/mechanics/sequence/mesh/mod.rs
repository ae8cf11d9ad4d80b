//! Half of the ground, as six-node triangles that are curved along the outline.

mod region;
pub(super) mod triangle;
mod triangulation;

pub use region::REACH_SIZES;

use super::contour::{Contour, Edge, Point};
use super::input::Input;
use crate::mechanics::numerics::{greatest_by, lowest};
use region::Region;
use std::collections::BTreeMap;
use triangle::{POINTS, Shape, straight_shares};

/// A triangle of ground.
#[derive(Clone, Copy, Debug)]
pub struct Element {
    /// Its corners anticlockwise, then the middles of the sides that follow them.
    pub nodes: [usize; 6],
    /// The part whose digging takes it out; `None` if it stays.
    pub part: Option<usize>,
}

/// Nodes and elements, with the outline among them.
#[derive(Clone, Debug)]
pub struct Mesh {
    pub contour: Contour,
    pub nodes_m: Vec<Point>,
    pub elements: Vec<Element>,
    /// The three nodes of each edge of the contour.
    pub edge_nodes: Vec<[usize; 3]>,
    /// Whether each node may move along x and along y.
    pub is_free: Vec<[bool; 2]>,
    /// The level of the ground surface, if the mesh reaches it.
    pub surface_y_m: Option<f64>,
}

/// Under a surface, the base is fixed and the side is on rollers. A deep box has rollers above and below, and its side
/// keeps the stress at rest: rollers all round make undrained clay too stiff.
fn freedom(region: &Region, node_m: &Point) -> [bool; 2] {
    let is_on_base = node_m.y == region.bottom_m;
    if region.has_surface {
        [node_m.x != 0.0 && node_m.x != region.right_m && !is_on_base, !is_on_base]
    } else {
        [node_m.x != 0.0, node_m.y != region.top_m && !is_on_base]
    }
}

impl Mesh {
    /// `None` if the shape is too extreme to mesh.
    pub fn new(input: &Input) -> Option<Self> {
        let contour = Contour::new(input);
        let region = Region::new(input, &contour);
        let triangulation::Triangles { corners_m: mut nodes_m, triangles } = triangulation::triangulate(&region)?;
        let mut middles = BTreeMap::new();
        let mut edge_nodes = Vec::new();
        for (index, edge) in contour.edges.iter().enumerate() {
            middles.insert((index, index + 1), nodes_m.len());
            edge_nodes.push([index, nodes_m.len(), index + 1]);
            nodes_m.push(edge.nodes_m[1]);
        }
        let mut elements = Vec::new();
        for [a, b, c] in triangles {
            let part = region.part_at((nodes_m[a] + nodes_m[b] + nodes_m[c]) / 3.0);
            let [ab, bc, ca] = [(a, b), (b, c), (c, a)].map(|(from, to)| {
                *middles.entry((from.min(to), from.max(to))).or_insert_with(|| {
                    nodes_m.push(0.5 * (nodes_m[from] + nodes_m[to]));
                    nodes_m.len() - 1
                })
            });
            elements.push(Element { nodes: [a, b, c, ab, bc, ca], part });
        }
        let is_free = nodes_m.iter().map(|node_m| freedom(&region, node_m)).collect();
        let surface_y_m = region.has_surface.then_some(region.top_m);
        let mesh = Self { contour, nodes_m, elements, edge_nodes, is_free, surface_y_m };
        let is_sound = mesh.elements.iter().flat_map(|element| mesh.shapes(element)).all(|shape| shape.area_m2 > 0.0);
        is_sound.then_some(mesh)
    }

    /// How far along the outline one of its nodes lies, m.
    pub fn along_m(&self, node: usize) -> f64 {
        let on_edge = |(nodes, edge): (&[usize; 3], &Edge)| {
            Some(edge.start_m + 0.5 * edge.length_m * nodes.iter().position(|own| *own == node)? as f64)
        };
        self.edge_nodes.iter().zip(&self.contour.edges).find_map(on_edge).unwrap_or_default()
    }

    /// Where an element's nodes are.
    pub fn positions_m(&self, element: &Element) -> [Point; 6] {
        element.nodes.map(|node| self.nodes_m[node])
    }

    /// The shape functions at an element's three points of integration.
    pub(super) fn shapes(&self, element: &Element) -> [Shape; 3] {
        let nodes_m = self.positions_m(element);
        POINTS.map(|shares| Shape::at(&nodes_m, shares))
    }

    /// The index of the element that holds a point, among those that stay; of the nearest one if none does.
    pub(super) fn element_at(&self, point_m: Point) -> Option<usize> {
        let depth_inside = |element: &Element| {
            lowest(straight_shares([0, 1, 2].map(|corner| self.nodes_m[element.nodes[corner]]), point_m))
        };
        let staying = self.elements.iter().enumerate().filter(|(_, element)| element.part.is_none());
        let depths = staying.map(|(index, element)| (index, depth_inside(element)));
        Some(greatest_by(depths, |(_, depth)| *depth)?.0)
    }

    /// The nodes whose movement a point follows, each with its weight. The point lies in ground that stays.
    pub(super) fn followed_by(&self, point_m: Point) -> Option<[(usize, f64); 6]> {
        let element = &self.elements[self.element_at(point_m)?];
        let weights = Shape::of_point(&self.positions_m(element), point_m).weights;
        Some(std::array::from_fn(|node| (element.nodes[node], weights[node])))
    }
}
