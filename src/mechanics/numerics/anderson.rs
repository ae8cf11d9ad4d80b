//! Anderson's mixing (1965): the next guess of an iteration, from the best blend of all the guesses so far.

use nalgebra::{DMatrix, DVector};

/// Keeps the blend from growing wild when two corrections are nearly alike.
const DAMPING: f64 = 1e-10;

/// The guesses of one run of an iteration on forces and movements.
#[derive(Default)]
pub struct Anderson {
    /// Each guess with its correction added.
    corrected: Vec<Vec<f64>>,
    corrections: Vec<Vec<f64>>,
    /// The work of each guess's unbalanced forces on its own correction, and on those before it.
    works: Vec<Vec<f64>>,
}

/// As [`super::dot`], but in four running sums, which the processor can add side by side.
pub fn long_dot(one: &[f64], other: &[f64]) -> f64 {
    let (fours, rest) = one.as_chunks::<4>();
    let (other_fours, other_rest) = other.as_chunks::<4>();
    let mut sums = [0.0; 4];
    for (four, other) in fours.iter().zip(other_fours) {
        sums = std::array::from_fn(|index| sums[index] + four[index] * other[index]);
    }
    sums.iter().sum::<f64>() + super::dot(rest, other_rest)
}

impl Anderson {
    /// Turns `guess` into the next one. `correction` is the movement that its `unbalanced` forces call for.
    pub fn improve(&mut self, guess: &mut [f64], unbalanced: &[f64], correction: Vec<f64>) {
        self.corrected.push(guess.iter().zip(&correction).map(|(guess, correction)| guess + correction).collect());
        self.corrections.push(correction);
        self.works.push(self.corrections.iter().map(|correction| long_dot(correction, unbalanced)).collect());
        guess.fill(0.0);
        for (weight, corrected) in self.weights().iter().zip(&self.corrected) {
            guess.iter_mut().zip(corrected).for_each(|(sum, value)| *sum += weight * value);
        }
    }

    /// They add up to 1, and leave the least work undone. If they cannot be found, the latest guess counts alone.
    fn weights(&self) -> DVector<f64> {
        let count = self.works.len();
        let damped = |row: usize, column: usize| {
            self.works[row.max(column)][row.min(column)] * if row == column { 1.0 + DAMPING } else { 1.0 }
        };
        let solved =
            DMatrix::from_fn(count, count, damped).cholesky().map(|all| all.solve(&DVector::repeat(count, 1.0)));
        let blend = solved.map(|weights| &weights / weights.sum()).filter(|weights| weights.sum().is_finite());
        blend.unwrap_or_else(|| DVector::from_fn(count, |index, _| f64::from(index + 1 == count)))
    }
}
