//! Symmetric positive-definite systems of 3×3 blocks, solved in time proportional to their size.

use nalgebra::{Matrix3, Vector3};

/// A symmetric matrix whose only blocks are on and beside the diagonal.
#[derive(Clone, Debug)]
pub struct BlockTridiagonal {
    /// The blocks (i, i).
    pub diagonal: Vec<Matrix3<f64>>,
    /// The blocks (i, i + 1): one fewer than the diagonal.
    pub upper: Vec<Matrix3<f64>>,
}

impl BlockTridiagonal {
    /// A zero matrix of `blocks` block rows.
    pub fn zeros(blocks: usize) -> Self {
        Self { diagonal: vec![Matrix3::zeros(); blocks], upper: vec![Matrix3::zeros(); blocks.saturating_sub(1)] }
    }

    /// Replaces a row and its column by those of the identity, which holds that unknown at zero.
    pub fn fix(&mut self, block: usize, freedom: usize) {
        let diagonal = &mut self.diagonal[block];
        diagonal.row_mut(freedom).fill(0.0);
        diagonal.column_mut(freedom).fill(0.0);
        diagonal[(freedom, freedom)] = 1.0;
        if let Some(right) = self.upper.get_mut(block) {
            right.row_mut(freedom).fill(0.0);
        }
        if let Some(above) = block.checked_sub(1) {
            self.upper[above].column_mut(freedom).fill(0.0);
        }
    }

    /// Solves by block L·D·Lᵀ factorisation. `None` if the matrix is not positive definite.
    pub fn solve(mut self, right_side: &[Vector3<f64>]) -> Option<Vec<Vector3<f64>>> {
        let mut x = right_side.to_vec();
        // Forwards: each row is divided by its diagonal block, and taken out of the next.
        for i in 0..x.len() {
            let factors = Factors::of(&self.diagonal[i])?;
            let load = factors.forwards(x[i]);
            x[i] = factors.backwards(load.component_mul(&factors.inverse_pivots));
            if let Some(upper) = self.upper.get_mut(i) {
                let coupling = [0, 1, 2].map(|column| factors.forwards(upper.column(column).into()));
                let divided = coupling.map(|column| column.component_mul(&factors.inverse_pivots));
                // Only the lower half of a diagonal block is read.
                for (row, column) in [(0, 0), (1, 0), (2, 0), (1, 1), (2, 1), (2, 2)] {
                    self.diagonal[i + 1][(row, column)] -= coupling[row].dot(&divided[column]);
                }
                x[i + 1] -= Vector3::from(divided.map(|column| column.dot(&load)));
                *upper = Matrix3::from_columns(&divided.map(|column| factors.backwards(column)));
            }
        }
        for (i, upper) in self.upper.iter().enumerate().rev() {
            x[i] = x[i] - upper * x[i + 1];
        }
        Some(x)
    }
}

/// L·D·Lᵀ of one block, written out: this is the inner loop of every beam solve.
struct Factors {
    /// L₂₁, L₃₁ and L₃₂.
    lower: [f64; 3],
    inverse_pivots: Vector3<f64>,
}

impl Factors {
    fn of(block: &Matrix3<f64>) -> Option<Self> {
        let inverse = |pivot: f64| (pivot > 0.0).then(|| 1.0 / pivot);
        let first = inverse(block.m11)?;
        let (l21, l31) = (block.m21 * first, block.m31 * first);
        let (second, reduced) = (inverse(block.m22 - l21 * block.m21)?, block.m32 - l31 * block.m21);
        let l32 = reduced * second;
        let third = inverse(block.m33 - l31 * block.m31 - l32 * reduced)?;
        Some(Self { lower: [l21, l31, l32], inverse_pivots: Vector3::new(first, second, third) })
    }

    /// L⁻¹ times a vector.
    fn forwards(&self, vector: Vector3<f64>) -> Vector3<f64> {
        let [l21, l31, l32] = self.lower;
        let second = vector.y - l21 * vector.x;
        Vector3::new(vector.x, second, vector.z - l31 * vector.x - l32 * second)
    }

    /// L⁻ᵀ times a vector.
    fn backwards(&self, vector: Vector3<f64>) -> Vector3<f64> {
        let [l21, l31, l32] = self.lower;
        let second = vector.y - l32 * vector.z;
        Vector3::new(vector.x - l21 * second - l31 * vector.z, second, vector.z)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use nalgebra::{DMatrix, DVector};

    #[test]
    fn agrees_with_a_dense_solve() {
        let blocks = 5;
        let entry = |row: usize, column: usize| match (row / 3).abs_diff(column / 3) {
            0 | 1 => ((row * column) as f64).sin() + if row == column { 10.0 } else { 0.0 },
            _ => 0.0,
        };
        let dense = DMatrix::from_fn(3 * blocks, 3 * blocks, entry);
        let block = |i: usize, j: usize| dense.fixed_view::<3, 3>(3 * i, 3 * j).into_owned();
        let matrix = BlockTridiagonal {
            diagonal: (0..blocks).map(|i| block(i, i)).collect(),
            upper: (1..blocks).map(|i| block(i - 1, i)).collect(),
        };
        let load = DVector::from_fn(3 * blocks, |row, _| row as f64 - 4.0);
        let by_block: Vec<_> = load.as_slice().chunks(3).map(Vector3::from_row_slice).collect();

        let solved = matrix.solve(&by_block).unwrap();

        let expected = dense.lu().solve(&load).unwrap();
        for (ours, theirs) in solved.iter().flatten().zip(&expected) {
            assert!((ours - theirs).abs() < 1e-13);
        }
    }

    #[test]
    fn refuses_a_singular_matrix() {
        assert!(BlockTridiagonal::zeros(2).solve(&[Vector3::x(); 2]).is_none());
    }
}
