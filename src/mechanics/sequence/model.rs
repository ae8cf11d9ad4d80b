//! Ground, lining and bolts as one structure, which is dug and lined step by step.

use super::bolts::BoltBars;
use super::ground::GroundBody;
use super::input::Input;
use super::lining::Beams;
use super::mesh::Mesh;
use super::resistances::Resistances;
use super::schedule::Step;
use crate::mechanics::numerics::sparse_cholesky::{Factor, Matrix, Pair, Pattern};
use crate::mechanics::numerics::{dot, greatest_by};

/// The matrix only guides the iteration. So it is kept until the lining's stiffness has changed by this factor.
const STALE_RATIO: f64 = 1.25;

/// The forces on the nodes that came from the elements of one part, MN.
struct Digging {
    at_rest_mn: Vec<Pair>,
    /// When it was dug. These are the ones that fade.
    when_dug_mn: Vec<Pair>,
}

/// The structure as it stands. All forces are changes since rest, for a metre of tunnel.
pub(super) struct Model<'a> {
    input: &'a Input,
    mesh: &'a Mesh,
    pub ground: GroundBody,
    pub beams: Beams,
    pub bolts: BoltBars,
    /// Of the mesh's nodes since rest, followed by the turns of the lining.
    pub displacement_m: Vec<Pair>,
    /// The norm of all the digging forces so far.
    pub digging_norm_mn: f64,
    is_free: Vec<[bool; 2]>,
    diggings: Vec<Digging>,
    load_mn: Vec<Pair>,
    pattern: Pattern,
    ground_stiffness: Matrix,
    factor: Factor,
    /// The stiffness of each part's lining in the factor.
    factorised_with: Vec<f64>,
}

impl<'a> Model<'a> {
    /// The ground at rest. `None` if a bolt has no ground to follow.
    pub fn new(input: &'a Input, mesh: &'a Mesh) -> Option<Self> {
        let beams = input.lining.as_ref().map(|lining| Beams::new(lining, mesh)).unwrap_or_default();
        let bolts = BoltBars::new(input, mesh)?;
        // The lining does not turn on the axis.
        let last_turn = 2 * mesh.edge_nodes.len();
        let turns = (0..=last_turn).map(|turn| [turn != 0 && turn != last_turn, false]);
        let is_free: Vec<_> = mesh.is_free.iter().copied().chain(turns).collect();
        // The first part is gone before anything is solved.
        let solved =
            mesh.elements.iter().filter(|element| element.part != Some(0)).map(|element| element.nodes.to_vec());
        let pattern = Pattern::new(is_free.len(), solved.chain(beams.beam_nodes()).chain(bolts.bar_nodes()));
        Some(Self {
            input,
            mesh,
            ground: GroundBody::new(input, mesh),
            beams,
            bolts,
            displacement_m: vec![[0.0; 2]; is_free.len()],
            digging_norm_mn: 0.0,
            is_free,
            diggings: Vec::new(),
            load_mn: Vec::new(),
            ground_stiffness: pattern.matrix(),
            factor: Factor::default(),
            factorised_with: Vec::new(),
            pattern,
        })
    }

    /// Digs and lines what is due, and sets the load of the step's end.
    pub fn begin_step(&mut self, step: &Step, resistances: Option<&Resistances>) {
        let is_changed = step.dug_parts > self.diggings.len() || step.lined_parts > self.bolts.placed_parts;
        while self.diggings.len() < step.dug_parts {
            self.dig_next_part();
        }
        self.bolts.placed_parts = step.lined_parts;
        self.beams.begin_step(self.input, resistances, step);
        let stiffnesses = self.beams.stiffnesses();
        let is_stale = |(now, then): (&f64, &f64)| !(1.0 / STALE_RATIO..=STALE_RATIO).contains(&(now / then));
        if is_changed || stiffnesses.iter().zip(&self.factorised_with).any(is_stale) {
            let mut matrix = self.ground_stiffness.clone();
            self.beams.add_stiffness(&self.pattern, &mut matrix);
            self.bolts.add_stiffness(&self.pattern, &mut matrix);
            self.factor = self.pattern.factorise(matrix, &self.is_free);
            self.factorised_with = stiffnesses;
        }
        self.load_mn = vec![[0.0; 2]; self.is_free.len()];
        for (digging, share) in self.diggings.iter().zip(step.shares) {
            let forces_mn = digging.when_dug_mn.as_flattened().iter().zip(digging.at_rest_mn.as_flattened());
            for (load_mn, (when_dug_mn, at_rest_mn)) in self.load_mn.as_flattened_mut().iter_mut().zip(forces_mn) {
                *load_mn += share * when_dug_mn - at_rest_mn;
            }
        }
    }

    fn dig_next_part(&mut self) {
        let part = self.diggings.len();
        if part > 0 {
            self.ground.remove_stiffness(part, &self.pattern, &mut self.ground_stiffness);
        }
        let [at_rest_mn, mut when_dug_mn] = self.ground.dig(part, self.mesh);
        if part == 0 {
            self.ground.add_stiffness(&self.pattern, &mut self.ground_stiffness);
        }
        let mut has_ground = vec![false; self.mesh.nodes_m.len()];
        self.ground.element_nodes().flatten().for_each(|node| has_ground[node] = true);
        for (is_free, has_ground) in self.is_free.iter_mut().zip(has_ground) {
            *is_free = is_free.map(|is_free| is_free && has_ground);
        }
        self.drop_reactions(&mut when_dug_mn);
        let square_mn2 = dot(when_dug_mn.as_flattened(), when_dug_mn.as_flattened());
        self.digging_norm_mn = (self.digging_norm_mn.powi(2) + square_mn2).sqrt();
        self.diggings.push(Digging { at_rest_mn, when_dug_mn });
    }

    fn drop_reactions(&self, forces_mn: &mut [Pair]) {
        for (force_mn, is_free) in forces_mn.as_flattened_mut().iter_mut().zip(self.is_free.as_flattened()) {
            *force_mn = if *is_free { *force_mn } else { 0.0 };
        }
    }

    /// Tries a further movement, and gives the forces that are then out of balance.
    pub fn try_movement(&mut self, movement_m: &[Pair]) -> Vec<Pair> {
        self.ground.try_movement(movement_m);
        self.unbalanced_mn(movement_m)
    }

    /// The same for no further movement. The ground's own forces are then known already.
    pub fn unbalanced_as_it_stands_mn(&mut self) -> Vec<Pair> {
        self.unbalanced_mn(&vec![[0.0; 2]; self.is_free.len()])
    }

    fn unbalanced_mn(&mut self, movement_m: &[Pair]) -> Vec<Pair> {
        let mut forces_mn = self.load_mn.clone();
        for (force_mn, of_ground_mn) in
            forces_mn.as_flattened_mut().iter_mut().zip(self.ground.forces_mn.as_flattened())
        {
            *force_mn += of_ground_mn;
        }
        self.beams.try_movement(movement_m, &mut forces_mn);
        self.bolts.try_movement(movement_m, &mut forces_mn);
        self.drop_reactions(&mut forces_mn);
        forces_mn
    }

    /// Keeps a movement, which must be the one that was tried last.
    pub fn commit(&mut self, movement_m: &[Pair]) {
        self.ground.commit();
        self.beams.commit();
        self.bolts.commit();
        for (total_m, added_m) in self.displacement_m.as_flattened_mut().iter_mut().zip(movement_m.as_flattened()) {
            *total_m += added_m;
        }
    }

    /// The movement that these forces would cause if all were elastic.
    pub fn elastic_movement(&self, forces_mn: &[Pair]) -> Vec<Pair> {
        self.pattern.solve(&self.factor, forces_mn)
    }

    /// The node of the outline that has moved farthest since `before_m`, and how far. An empty list stands for rest.
    pub fn largest_movement_m(&self, before_m: &[Pair]) -> (usize, f64) {
        let moved_m = |&node: &usize| {
            let [from_x, from_y] = before_m.get(node).copied().unwrap_or_default();
            let [x, y] = self.displacement_m[node];
            (node, ((x - from_x).powi(2) + (y - from_y).powi(2)).sqrt())
        };
        greatest_by(self.mesh.edge_nodes.iter().flatten().map(moved_m), |(_, moved_m)| *moved_m).unwrap_or_default()
    }
}
