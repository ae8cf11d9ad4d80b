//! The ground's elements: their stresses, and the forces that these put on the nodes.

use super::contour::Point;
use super::input::Input;
use super::mesh::Mesh;
use super::plasticity::{Material, Stress};
use crate::mechanics::numerics::sparse_cholesky::{Matrix, Pair, Pattern};

/// One point of integration. Compression is positive.
struct GroundPoint {
    slopes: [Pair; 6],
    area_m2: f64,
    /// Along x and along y.
    at_rest_mpa: Pair,
    stress: Stress,
    /// After the movement that was tried last.
    tried: Stress,
    /// A beam's end has no width, and would punch into yielding ground. So the ground at a foot stays elastic.
    is_at_foot: bool,
    yields_as_tried: bool,
    has_yielded: bool,
    /// It has the residual strength.
    is_broken: bool,
}

struct GroundElement {
    /// In the mesh.
    index: usize,
    nodes: [usize; 6],
    part: Option<usize>,
    points: [GroundPoint; 3],
}

/// The ground that has not been dug yet.
pub(super) struct GroundBody {
    material: Material,
    unit_weight_mn_per_m3: f64,
    elements: Vec<GroundElement>,
    /// On each node, from the change of stress since rest, after the movement that was tried last.
    pub forces_mn: Vec<Pair>,
}

impl GroundPoint {
    /// Adds the forces with which a stress pushes the nodes apart.
    #[inline(always)]
    fn push(&self, [along_x, along_y, shear]: [f64; 3], forces: &mut [Pair; 6]) {
        let [along_x, along_y, shear] = [along_x * self.area_m2, along_y * self.area_m2, shear * self.area_m2];
        for (force, [by_x, by_y]) in forces.iter_mut().zip(&self.slopes) {
            *force = [force[0] + along_x * by_x + shear * by_y, force[1] + along_y * by_y + shear * by_x];
        }
    }

    /// The stress after a movement of the nodes, if the ground were elastic.
    #[inline(always)]
    fn elastic_stress(&self, material: &Material, movement_m: &[Pair; 6]) -> Stress {
        let mut stretch = [0.0; 2];
        let mut slip = [0.0; 2];
        for ([by_x, by_y], [along_x, along_y]) in self.slopes.iter().zip(movement_m) {
            stretch = [stretch[0] + by_x * along_x, stretch[1] + by_y * along_y];
            slip = [slip[0] + by_y * along_x, slip[1] + by_x * along_y];
        }
        let all_round_mpa = material.lame_mpa * (stretch[0] + stretch[1]);
        let shear_modulus_mpa = material.shear_modulus_mpa;
        [
            self.stress[0] - all_round_mpa - 2.0 * shear_modulus_mpa * stretch[0],
            self.stress[1] - all_round_mpa - 2.0 * shear_modulus_mpa * stretch[1],
            self.stress[2] - shear_modulus_mpa * (slip[0] + slip[1]),
            self.stress[3] - all_round_mpa,
        ]
    }
}

#[inline(always)]
fn add_to(all: &mut [Pair], nodes: &[usize; 6], forces: &[Pair; 6]) {
    for (node, force) in nodes.iter().zip(forces) {
        let sum = &mut all[*node];
        *sum = [sum[0] + force[0], sum[1] + force[1]];
    }
}

impl GroundBody {
    /// The ground at rest.
    pub fn new(input: &Input, mesh: &Mesh) -> Self {
        let lined_parts = input.parts.iter().enumerate().filter(|_| input.lining.is_some());
        let feet: Vec<(Point, f64)> =
            lined_parts.filter_map(|(index, part)| Some((mesh.contour.foot_m(index)?, part.foot_width_m))).collect();
        let axis_y_m = input.axis_y_m();
        let element = |(index, element)| {
            let points = mesh.shapes(element).map(|shape| {
                let at_rest_mpa = input.ground.at_rest.at_mpa(&input.ground.strength, shape.position_m.y - axis_y_m);
                let stress = [at_rest_mpa[0], at_rest_mpa[1], 0.0, at_rest_mpa[0]];
                GroundPoint {
                    slopes: shape.slopes,
                    area_m2: shape.area_m2,
                    at_rest_mpa,
                    stress,
                    tried: stress,
                    is_at_foot: feet.iter().any(|(foot_m, width_m)| (shape.position_m - foot_m).norm() < *width_m),
                    yields_as_tried: false,
                    has_yielded: false,
                    is_broken: false,
                }
            });
            GroundElement { index, nodes: element.nodes, part: element.part, points }
        };
        Self {
            material: Material::new(&input.ground),
            unit_weight_mn_per_m3: input.ground.at_rest.unit_weight_mn_per_m3(),
            elements: mesh.elements.iter().enumerate().map(element).collect(),
            forces_mn: vec![[0.0; 2]; mesh.nodes_m.len()],
        }
    }

    /// Takes a part's elements out. Gives the forces that they put on each node at rest, and those that they put now.
    pub fn dig(&mut self, part: usize, mesh: &Mesh) -> [Vec<Pair>; 2] {
        let mut at_rest_mn = vec![[0.0; 2]; mesh.nodes_m.len()];
        let mut now_mn = at_rest_mn.clone();
        for element in self.elements.extract_if(.., |element| element.part == Some(part)) {
            let mut at_rest = [[0.0; 2]; 6];
            for shape in mesh.shapes(&mesh.elements[element.index]) {
                for (force, weight) in at_rest.iter_mut().zip(shape.weights) {
                    force[1] -= weight * shape.area_m2 * self.unit_weight_mn_per_m3;
                }
            }
            let mut now = at_rest;
            for point in &element.points {
                point.push([point.at_rest_mpa[0], point.at_rest_mpa[1], 0.0], &mut at_rest);
                point.push([point.stress[0], point.stress[1], point.stress[2]], &mut now);
            }
            add_to(&mut at_rest_mn, &element.nodes, &at_rest);
            add_to(&mut now_mn, &element.nodes, &now);
        }
        let changes_mn = now_mn.as_flattened().iter().zip(at_rest_mn.as_flattened());
        for (force_mn, (now_mn, at_rest_mn)) in self.forces_mn.as_flattened_mut().iter_mut().zip(changes_mn) {
            *force_mn -= now_mn - at_rest_mn;
        }
        [at_rest_mn, now_mn]
    }

    /// The nodes of each element.
    pub fn element_nodes(&self) -> impl Iterator<Item = [usize; 6]> {
        self.elements.iter().map(|element| element.nodes)
    }

    /// Adds the elastic stiffness of the whole ground.
    pub fn add_stiffness(&self, pattern: &Pattern, matrix: &mut Matrix) {
        self.add_stiffness_of(self.elements.iter(), 1.0, pattern, matrix);
    }

    /// Takes that of one part away again.
    pub fn remove_stiffness(&self, part: usize, pattern: &Pattern, matrix: &mut Matrix) {
        self.add_stiffness_of(self.elements.iter().filter(|element| element.part == Some(part)), -1.0, pattern, matrix);
    }

    fn add_stiffness_of<'a>(
        &self,
        elements: impl Iterator<Item = &'a GroundElement>,
        sign: f64,
        pattern: &Pattern,
        matrix: &mut Matrix,
    ) {
        let lame = sign * self.material.lame_mpa;
        let shear = sign * self.material.shear_modulus_mpa;
        for GroundElement { nodes, points, .. } in elements {
            let block = |row: usize, column: usize| {
                let sum = |i: usize, j: usize| -> f64 {
                    points.iter().map(|at| at.area_m2 * at.slopes[row][i] * at.slopes[column][j]).sum()
                };
                let [xx, xy, yx, yy] = [sum(0, 0), sum(0, 1), sum(1, 0), sum(1, 1)];
                [
                    [(lame + 2.0 * shear) * xx + shear * yy, lame * xy + shear * yx],
                    [lame * yx + shear * xy, (lame + 2.0 * shear) * yy + shear * xx],
                ]
            };
            for (row, column) in (0..6).flat_map(|row| (0..6).map(move |column| (row, column))) {
                pattern.add(matrix, [nodes[row], nodes[column]], || block(row, column));
            }
        }
    }

    /// Tries a movement.
    pub fn try_movement(&mut self, movement_m: &[Pair]) {
        self.forces_mn.fill([0.0; 2]);
        for element in &mut self.elements {
            let own_m = element.nodes.map(|node| movement_m[node]);
            let mut forces = [[0.0; 2]; 6];
            for point in &mut element.points {
                let elastic = point.elastic_stress(&self.material, &own_m);
                let returned = if point.is_at_foot { None } else { self.material.returned(elastic, point.is_broken) };
                point.yields_as_tried = returned.is_some();
                point.tried = returned.unwrap_or(elastic);
                let [along_x, along_y, shear, _] = point.tried;
                point.push([along_x - point.at_rest_mpa[0], along_y - point.at_rest_mpa[1], shear], &mut forces);
            }
            add_to(&mut self.forces_mn, &element.nodes, &forces);
        }
    }

    fn points_mut(&mut self) -> impl Iterator<Item = &mut GroundPoint> {
        self.elements.iter_mut().flat_map(|element| &mut element.points)
    }

    /// Keeps the movement that was tried last.
    pub fn commit(&mut self) {
        for point in self.points_mut() {
            point.stress = point.tried;
            point.has_yielded |= point.yields_as_tried;
        }
    }

    /// Gives the residual strength to all that has yielded. Tells whether any ground has lost strength by that.
    pub fn break_yielded(&mut self) -> bool {
        if !self.material.is_brittle() {
            return false;
        }
        let newly_yielded = self.points_mut().filter(|point| point.has_yielded && !point.is_broken);
        let has_weakened = newly_yielded.map(|point| point.is_broken = true).count() > 0;
        if has_weakened {
            self.try_movement(&vec![[0.0; 2]; self.forces_mn.len()]);
        }
        has_weakened
    }

    /// Each point that has ever yielded: the index of its element in the mesh, and its own in the element.
    pub fn yielded_points(&self) -> impl Iterator<Item = (usize, usize)> {
        self.elements.iter().flat_map(|element| {
            (0..3).filter(|point| element.points[*point].has_yielded).map(|point| (element.index, point))
        })
    }
}
