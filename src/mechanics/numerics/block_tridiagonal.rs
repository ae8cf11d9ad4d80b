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

    /// The block L·D·Lᵀ factorisation. `None` if the matrix is not positive definite.
    pub fn factorise(mut self) -> Option<Factorised> {
        let mut pivots = Vec::with_capacity(self.diagonal.len());
        // Each row is divided by its diagonal block, and taken out of the next.
        for index in 0..self.diagonal.len() {
            let factors = Factors::of(&self.diagonal[index])?;
            let mut divided = [Vector3::zeros(); 3];
            if let Some(upper) = self.upper.get_mut(index) {
                let mut coupling = [Vector3::zeros(); 3];
                for column in 0..3 {
                    coupling[column] = factors.forwards(upper.column(column).into());
                    divided[column] = coupling[column].component_mul(&factors.inverse_pivots);
                    upper.set_column(column, &factors.backwards(divided[column]));
                }
                // Only the lower half of a diagonal block is read.
                let next = &mut self.diagonal[index + 1];
                next.m11 -= coupling[0].dot(&divided[0]);
                next.m21 -= coupling[1].dot(&divided[0]);
                next.m31 -= coupling[2].dot(&divided[0]);
                next.m22 -= coupling[1].dot(&divided[1]);
                next.m32 -= coupling[2].dot(&divided[1]);
                next.m33 -= coupling[2].dot(&divided[2]);
            }
            pivots.push((factors, divided));
        }
        Some(Factorised { pivots, upper: self.upper })
    }
}

/// A factorised [`BlockTridiagonal`], with which each right side costs little.
pub struct Factorised {
    /// For each row: the factors of its diagonal block, and the columns of D⁻¹·L⁻¹ times the block beside it.
    pivots: Vec<(Factors, [Vector3<f64>; 3])>,
    /// The blocks (i, i + 1), each divided by its diagonal block.
    upper: Vec<Matrix3<f64>>,
}

impl Factorised {
    /// The unknowns for a right side that has one vector for each block row.
    pub fn solve(&self, right_side: &[Vector3<f64>]) -> Vec<Vector3<f64>> {
        let mut passed_on = Vector3::zeros();
        let forwards = |(given, (factors, divided)): (&Vector3<f64>, &(Factors, [Vector3<f64>; 3]))| {
            let load = factors.forwards(given - passed_on);
            passed_on = Vector3::new(divided[0].dot(&load), divided[1].dot(&load), divided[2].dot(&load));
            factors.backwards(load.component_mul(&factors.inverse_pivots))
        };
        let mut unknowns: Vec<_> = right_side.iter().zip(&self.pivots).map(forwards).collect();
        if let Some((last, earlier)) = unknowns.split_last_mut() {
            let mut next = *last;
            for (unknown, upper) in earlier.iter_mut().zip(&self.upper).rev() {
                next = *unknown - upper * next;
                *unknown = next;
            }
        }
        unknowns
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
        let l21 = block.m21 * first;
        let l31 = block.m31 * first;
        let second = inverse(block.m22 - l21 * block.m21)?;
        let reduced = block.m32 - l31 * block.m21;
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

        let solved = matrix.factorise().unwrap().solve(&by_block);

        let expected = dense.lu().solve(&load).unwrap();
        for (ours, theirs) in solved.iter().flatten().zip(&expected) {
            assert!((ours - theirs).abs() < 1e-13);
        }
    }

    #[test]
    fn refuses_a_singular_matrix() {
        assert!(BlockTridiagonal::zeros(2).factorise().is_none());
    }
}
