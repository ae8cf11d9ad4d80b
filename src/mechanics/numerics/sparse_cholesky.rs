//! Solves the stiffness equations of a mesh, by an LDLᵀ factorisation in blocks of 2 × 2.
//!
//! Each node has two unknowns. Working on both at once needs a quarter of the indices of a general sparse solver.

use super::ordering::minimum_degree;
use wide::f64x2;

/// The two unknowns of a node, or the two forces on it.
pub type Pair = [f64; 2];
/// How two nodes act on each other, by rows.
pub type Block = [Pair; 2];

/// A block as it is stored: by columns, each of which the processor takes in one step.
type Columns = [f64x2; 2];

const ZERO: Columns = [f64x2::ZERO; 2];

/// The order in which nodes are eliminated, and where the factor has blocks. It serves every matrix on one mesh.
pub struct Pattern {
    /// The place of each node in that order. Rows and columns below are counted in it.
    places: Vec<usize>,
    /// Where each column begins in `rows`, with its diagonal block first.
    starts: Vec<usize>,
    rows: Vec<u32>,
    /// For each row, its blocks left of the diagonal: the column, and the index in `rows`.
    left_of_diagonal: Vec<Vec<(u32, u32)>>,
}

/// The lower half of a symmetric matrix, with room for its factor.
#[derive(Clone)]
pub struct Matrix(Vec<Columns>);

/// L below the diagonal, and the inverse of D on it.
#[derive(Default)]
pub struct Factor(Vec<Columns>);

#[inline(always)]
fn applied([first, second]: &Columns, pair: f64x2) -> f64x2 {
    let [of_first, of_second] = pair.to_array();
    *first * of_first + *second * of_second
}

#[inline(always)]
fn product(left: &Columns, right: &Columns) -> Columns {
    [applied(left, right[0]), applied(left, right[1])]
}

#[inline(always)]
fn transposed(block: &Columns) -> Columns {
    let [first, second] = [block[0].to_array(), block[1].to_array()];
    [[first[0], second[0]].into(), [first[1], second[1]].into()]
}

/// An unknown with no stiffness at all is one that is held, and gets no movement.
fn inverse(block: Columns) -> Columns {
    let [[first, coupling], [_, second]] = block.map(f64x2::to_array);
    let or_held = |stiffness: f64| if stiffness == 0.0 { 0.0 } else { 1.0 / stiffness };
    if coupling == 0.0 {
        return [[or_held(first), 0.0].into(), [0.0, or_held(second)].into()];
    }
    let determinant = first * second - coupling * coupling;
    [[second, -coupling], [-coupling, first]].map(|column| f64x2::from(column) / determinant)
}

impl Pattern {
    /// For `node_count` nodes, of which those in each of `elements` act on each other.
    pub fn new(node_count: usize, elements: impl IntoIterator<Item = Vec<usize>>) -> Self {
        let order = minimum_degree(node_count, elements);
        let mut places = vec![0; node_count];
        for (place, (node, _)) in order.iter().enumerate() {
            places[*node] = place;
        }
        let mut starts = vec![0];
        let mut rows = Vec::new();
        let mut left_of_diagonal = vec![Vec::new(); node_count];
        for (column, (_, joined)) in order.iter().enumerate() {
            let mut below: Vec<_> = joined.iter().map(|node| places[*node] as u32).collect();
            below.sort_unstable();
            rows.push(column as u32);
            for row in below {
                left_of_diagonal[row as usize].push((column as u32, rows.len() as u32));
                rows.push(row);
            }
            starts.push(rows.len());
        }
        Self { places, starts, rows, left_of_diagonal }
    }

    /// A matrix of zeros.
    pub fn matrix(&self) -> Matrix {
        Matrix(vec![ZERO; self.rows.len()])
    }

    /// Adds to the block of two nodes that share an element. Call it for both orders: only one of them is kept.
    pub fn add(&self, matrix: &mut Matrix, [row_node, column_node]: [usize; 2], block: impl FnOnce() -> Block) {
        let row = self.places[row_node];
        let column = self.places[column_node];
        let start = self.starts[column];
        if row >= column
            && let Ok(offset) = self.rows[start..self.starts[column + 1]].binary_search(&(row as u32))
        {
            let [upper, lower] = block();
            let sums = &mut matrix.0[start + offset];
            *sums = [sums[0] + f64x2::from([upper[0], lower[0]]), sums[1] + f64x2::from([upper[1], lower[1]])];
        }
    }

    /// Whether two blocks of one row, in columns that follow each other, have blocks in the same rows below them.
    fn has_same_rows(&self, (column, index): (u32, u32), (next, next_index): (u32, u32)) -> bool {
        let below = |column: u32, index: u32| self.starts[column as usize + 1] - index as usize;
        self.rows[self.starts[column as usize] + 1] == next && below(column, index) == below(next, next_index)
    }

    /// Takes from `sums` what some earlier columns give it. They have the same rows, so one pass serves them all.
    #[inline(always)]
    fn subtract<const N: usize>(
        &self,
        left: [(u32, u32); N],
        blocks: &[Columns],
        diagonals: &[Columns],
        sums: &mut [Columns],
    ) {
        let (first, first_index) = left[0];
        let rows = &self.rows[first_index as usize..self.starts[first as usize + 1]];
        let columns = left.map(|(_, index)| &blocks[index as usize..][..rows.len()]);
        let weights =
            left.map(|(column, index)| product(&diagonals[column as usize], &transposed(&blocks[index as usize])));
        for (offset, &row) in rows.iter().enumerate() {
            let mut sum = sums[row as usize];
            for earlier in 0..N {
                let taken = product(&columns[earlier][offset], &weights[earlier]);
                sum = [sum[0] - taken[0], sum[1] - taken[1]];
            }
            sums[row as usize] = sum;
        }
    }

    /// Factorises a matrix, column by column. Unknowns that are not `is_free` are held at zero.
    pub fn factorise(&self, Matrix(mut blocks): Matrix, is_free: &[[bool; 2]]) -> Factor {
        let kept = self.in_order(is_free.iter().map(|is_free| is_free.map(f64::from)));
        let mut diagonals = vec![ZERO; self.places.len()];
        let mut column_now = vec![ZERO; self.places.len()];
        for (column, left) in self.left_of_diagonal.iter().enumerate() {
            let own = self.starts[column]..self.starts[column + 1];
            let [keeps_first, keeps_second] = kept[column].to_array();
            for (&row, block) in self.rows[own.clone()].iter().zip(&blocks[own.clone()]) {
                let kept = kept[row as usize];
                column_now[row as usize] = [block[0] * kept * keeps_first, block[1] * kept * keeps_second];
            }
            for alike in left.chunk_by(|one, next| self.has_same_rows(*one, *next)) {
                let (twos, ones) = alike.as_chunks::<2>();
                twos.iter().for_each(|two| self.subtract(*two, &blocks, &diagonals, &mut column_now));
                ones.iter().for_each(|one| self.subtract([*one], &blocks, &diagonals, &mut column_now));
            }
            diagonals[column] = column_now[column];
            let inverse = inverse(column_now[column]);
            blocks[own.start] = inverse;
            for index in own.skip(1) {
                blocks[index] = product(&column_now[self.rows[index] as usize], &inverse);
            }
        }
        Factor(blocks)
    }

    /// A pair for each node, put into the order of elimination.
    fn in_order(&self, pairs: impl Iterator<Item = Pair>) -> Vec<f64x2> {
        let mut ordered = vec![f64x2::ZERO; self.places.len()];
        self.places.iter().zip(pairs).for_each(|(place, pair)| ordered[*place] = pair.into());
        ordered
    }

    /// The movement of each node under `forces`.
    pub fn solve(&self, Factor(blocks): &Factor, forces: &[Pair]) -> Vec<Pair> {
        let mut values = self.in_order(forces.iter().copied());
        let below = |column: usize| {
            let range = self.starts[column] + 1..self.starts[column + 1];
            self.rows[range.clone()].iter().zip(&blocks[range])
        };
        for column in 0..values.len() {
            let own = values[column];
            for (&row, block) in below(column) {
                values[row as usize] -= applied(block, own);
            }
        }
        for column in (0..values.len()).rev() {
            let mut taken = ZERO;
            for (&row, block) in below(column) {
                let value = values[row as usize];
                taken = [taken[0] + block[0] * value, taken[1] + block[1] * value];
            }
            let [upper, lower] = transposed(&taken);
            values[column] = applied(&blocks[self.starts[column]], values[column]) - upper - lower;
        }
        self.places.iter().map(|place| values[*place].to_array()).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use nalgebra::{DMatrix, DVector};

    #[test]
    fn agrees_with_a_dense_solver_on_a_grid_with_a_held_unknown() {
        let side = 6;
        let corners = (0..side * (side - 1)).filter(|node| node % side != side - 1);
        let elements: Vec<_> = corners.map(|node| vec![node, node + 1, node + side, node + side + 1]).collect();
        let pattern = Pattern::new(side * side, elements.clone());
        let mut sparse = pattern.matrix();
        let mut dense = DMatrix::<f64>::zeros(2 * side * side, 2 * side * side);
        for (seed, nodes) in elements.iter().enumerate() {
            let root = DMatrix::from_fn(8, 8, |i, j| ((seed + 3 * i + 7 * j * j) as f64).sin());
            let stiffness = &root * root.transpose() + DMatrix::identity(8, 8);
            for (i, &row) in nodes.iter().enumerate() {
                for (j, &column) in nodes.iter().enumerate() {
                    let block = [0, 1].map(|a| [0, 1].map(|b| stiffness[(2 * i + a, 2 * j + b)]));
                    pattern.add(&mut sparse, [row, column], || block);
                    let mut part = dense.view_mut((2 * row, 2 * column), (2, 2));
                    part += stiffness.view((2 * i, 2 * j), (2, 2));
                }
            }
        }
        let mut is_free = vec![[true; 2]; side * side];
        is_free[7][1] = false;
        dense[(15, 15)] = 1e30;
        let forces: Vec<_> = (0..side * side).map(|node| [1.0, node as f64]).collect();
        let solved = pattern.solve(&pattern.factorise(sparse, &is_free), &forces);
        let expected = dense.cholesky().unwrap().solve(&DVector::from_column_slice(forces.as_flattened()));
        assert!((DVector::from_column_slice(solved.as_flattened()) - expected).amax() < 1e-10);
    }
}
