//! Iterates on the elastic stiffness until a step is at rest, or shows that it never will be.
//!
//! Where the dilatancy is less than the friction, a step may have no single solution, and the iteration then stalls in
//! ground that is far from collapse. So a stall is never read as collapse: the best result is kept, and the iteration
//! goes on from there.

use super::model::Model;
use crate::mechanics::numerics::anderson::{Anderson, long_dot};
use crate::mechanics::numerics::sparse_cholesky::Pair;

/// At rest, this share of the digging forces is out of balance.
const TOLERANCE: f64 = 0.001;
/// A floor in tension stalls short of that. It is at rest with the first share out of balance, if a whole batch has
/// moved the outline by less than the second share of its movement so far.
const STALLED: (f64, f64) = (0.005, 0.0005);
/// The iterations between two looks at the movement.
const BATCH: usize = 20;
/// After this many batches without rest, momentum takes over from mixing. From the start it would localise.
const MIXED_BATCHES: usize = 2;
const MOST_MOMENTUM: f64 = 0.97;
/// The most iterations in one step.
pub const MOST_ITERATIONS: usize = 10_000;

/// Why a step has not come to rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unrest {
    /// The outline has moved past the limit.
    Collapse,
    /// The iterations have run out.
    NoRest,
}

/// Brings steps to rest.
pub(super) struct Iteration {
    /// In all steps so far.
    pub count: usize,
    /// In all steps together.
    pub most_count: usize,
    /// Movement of the outline past this is collapse.
    pub collapse_m: f64,
}

/// The movement of the latest iteration, and for how many iterations it has kept its way.
struct Momentum {
    movement_m: Vec<Pair>,
    run: f64,
}

fn imbalance(model: &Model, forces_mn: &[Pair]) -> f64 {
    long_dot(forces_mn.as_flattened(), forces_mn.as_flattened()).sqrt() / model.digging_norm_mn
}

impl Iteration {
    /// The error has the node of the outline that moves most.
    pub fn settle(&mut self, model: &mut Model) -> Result<(), (Unrest, usize)> {
        let most_count = self.most_count.min(self.count + MOST_ITERATIONS);
        let mut momentum = Momentum { movement_m: vec![[0.0; 2]; model.displacement_m.len()], run: 0.0 };
        let mut restless_batches = 0;
        loop {
            let before_m = model.displacement_m.clone();
            let forces_mn = model.unbalanced_as_it_stands_mn();
            let left = if restless_batches < MIXED_BATCHES {
                self.mix(model, forces_mn)
            } else {
                self.push_on(model, forces_mn, &mut momentum)
            };
            let (moving_node, moved_m) = model.largest_movement_m(&before_m);
            let (farthest_node, farthest_m) = model.largest_movement_m(&[]);
            if farthest_m > self.collapse_m && left.is_finite() {
                return Err((Unrest::Collapse, farthest_node));
            }
            let is_at_rest = left <= TOLERANCE || (left <= STALLED.0 && moved_m <= STALLED.1 * farthest_m);
            let has_weakened = model.ground.break_yielded();
            if is_at_rest && !has_weakened {
                return Ok(());
            }
            if self.count >= most_count || !left.is_finite() {
                return Err((Unrest::NoRest, moving_node));
            }
            restless_batches += usize::from(!is_at_rest);
        }
    }

    /// One batch of Anderson's mixing, of which the best result is kept. Gives the share that is left out of balance.
    fn mix(&mut self, model: &mut Model, mut forces_mn: Vec<Pair>) -> f64 {
        let mut mixing = Anderson::default();
        let mut guess_m = vec![[0.0; 2]; forces_mn.len()];
        let mut best_m = guess_m.clone();
        let mut least_left = f64::INFINITY;
        for _ in 0..BATCH {
            self.count += 1;
            let correction_m = model.elastic_movement(&forces_mn).into_flattened();
            mixing.improve(guess_m.as_flattened_mut(), forces_mn.as_flattened(), correction_m);
            forces_mn = model.try_movement(&guess_m);
            let left = imbalance(model, &forces_mn);
            if left <= TOLERANCE {
                model.commit(&guess_m);
                return left;
            }
            if left < least_left {
                least_left = left;
                best_m.clone_from(&guess_m);
            }
        }
        model.try_movement(&best_m);
        model.commit(&best_m);
        least_left
    }

    /// One batch with momentum, in which every iteration is kept. It stops short whenever the forces turn against it.
    fn push_on(&mut self, model: &mut Model, mut forces_mn: Vec<Pair>, momentum: &mut Momentum) -> f64 {
        for _ in 0..BATCH {
            self.count += 1;
            if long_dot(forces_mn.as_flattened(), momentum.movement_m.as_flattened()) < 0.0 {
                momentum.run = 0.0;
            }
            let kept = (momentum.run / (momentum.run + 3.0)).min(MOST_MOMENTUM);
            momentum.run += 1.0;
            let correction_m = model.elastic_movement(&forces_mn);
            for (way_m, added_m) in momentum.movement_m.as_flattened_mut().iter_mut().zip(correction_m.as_flattened()) {
                *way_m = kept * *way_m + added_m;
            }
            forces_mn = model.try_movement(&momentum.movement_m);
            model.commit(&momentum.movement_m);
            if imbalance(model, &forces_mn) <= TOLERANCE {
                break;
            }
        }
        imbalance(model, &forces_mn)
    }
}
