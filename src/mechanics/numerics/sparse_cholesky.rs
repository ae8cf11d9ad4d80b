//! Solves the stiffness equations of a mesh, by an LDLᵀ factorisation in blocks of 2 × 2.
//!
//! Each node has two unknowns. Working on both at once needs a quarter of the indices of a general sparse solver.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The two unknowns of a node, or the two forces on it.
pub type Pair = [f64; 2];
/// How two nodes act on each other, by rows.
pub type Block = [Pair; 2];

const ZERO: Block = [[0.0; 2]; 2];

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
pub struct Matrix(Vec<Block>);

/// L below the diagonal, and the inverse of D on it.
#[derive(Default)]
pub struct Factor(Vec<Block>);

/// The nodes of two sorted lists, without the two that are `left_out`.
fn union(one: &[u32], other: &[u32], left_out: [u32; 2]) -> Vec<u32> {
    let mut all = Vec::with_capacity(one.len() + other.len());
    let mut rest = other.iter().copied().peekable();
    for &node in one {
        while let Some(earlier) = rest.next_if(|next| *next < node) {
            all.push(earlier);
        }
        rest.next_if_eq(&node);
        all.push(node);
    }
    all.extend(rest);
    all.retain(|node| !left_out.contains(node));
    all
}

/// Eliminates first the node with the fewest neighbours, which keeps the factor sparse (Tinney and Walker 1967).
/// Gives each node in turn, with the neighbours that it has by then.
fn minimum_degree(mut neighbours: Vec<Vec<u32>>) -> Vec<(usize, Vec<u32>)> {
    let mut queue: BinaryHeap<_> =
        neighbours.iter().enumerate().map(|(node, own)| Reverse((own.len(), node))).collect();
    let mut is_done = vec![false; neighbours.len()];
    let mut order = Vec::with_capacity(neighbours.len());
    while let Some(Reverse((degree, node))) = queue.pop() {
        if is_done[node] || degree != neighbours[node].len() {
            continue;
        }
        is_done[node] = true;
        let joined = std::mem::take(&mut neighbours[node]);
        for &other in &joined {
            let theirs = &mut neighbours[other as usize];
            *theirs = union(theirs, &joined, [node as u32, other]);
            queue.push(Reverse((theirs.len(), other as usize)));
        }
        order.push((node, joined));
    }
    order
}

#[inline(always)]
fn product(left: &Block, right: &Block) -> Block {
    let row = |[first, second]: Pair| {
        [first * right[0][0] + second * right[1][0], first * right[0][1] + second * right[1][1]]
    };
    [row(left[0]), row(left[1])]
}

#[inline(always)]
fn transposed(block: &Block) -> Block {
    [[block[0][0], block[1][0]], [block[0][1], block[1][1]]]
}

#[inline(always)]
fn applied(block: &Block, pair: Pair) -> Pair {
    [block[0][0] * pair[0] + block[0][1] * pair[1], block[1][0] * pair[0] + block[1][1] * pair[1]]
}

/// An unknown with no stiffness at all is one that is held, and gets no movement.
fn inverse([[first, coupling], [_, second]]: Block) -> Block {
    let or_held = |stiffness: f64| if stiffness == 0.0 { 0.0 } else { 1.0 / stiffness };
    if coupling == 0.0 {
        return [[or_held(first), 0.0], [0.0, or_held(second)]];
    }
    let determinant = first * second - coupling * coupling;
    [[second / determinant, -coupling / determinant], [-coupling / determinant, first / determinant]]
}

impl Pattern {
    /// For `node_count` nodes, of which those in each of `elements` act on each other.
    pub fn new(node_count: usize, elements: impl IntoIterator<Item = Vec<usize>>) -> Self {
        let mut neighbours = vec![Vec::new(); node_count];
        for nodes in elements {
            for &node in &nodes {
                neighbours[node].extend(nodes.iter().filter(|other| **other != node).map(|other| *other as u32));
            }
        }
        for own in &mut neighbours {
            own.sort_unstable();
            own.dedup();
        }
        let order = minimum_degree(neighbours);
        let mut places = vec![0; node_count];
        for (place, (node, _)) in order.iter().enumerate() {
            places[*node] = place;
        }
        let mut starts = vec![0];
        let mut rows = Vec::new();
        let mut left_of_diagonal = vec![Vec::new(); node_count];
        for (column, (_, joined)) in order.iter().enumerate() {
            let mut below: Vec<_> = joined.iter().map(|node| places[*node as usize] as u32).collect();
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
            let sums = matrix.0[start + offset].as_flattened_mut();
            sums.iter_mut().zip(block().as_flattened()).for_each(|(sum, added)| *sum += added);
        }
    }

    /// Factorises a matrix, column by column. Unknowns that are not `is_free` are held at zero.
    pub fn factorise(&self, Matrix(mut blocks): Matrix, is_free: &[[bool; 2]]) -> Factor {
        let mut kept = vec![[0.0; 2]; self.places.len()];
        for (place, is_free) in self.places.iter().zip(is_free) {
            kept[*place] = is_free.map(f64::from);
        }
        let mut diagonals = vec![ZERO; self.places.len()];
        let mut column_now = vec![ZERO; self.places.len()];
        for (column, left) in self.left_of_diagonal.iter().enumerate() {
            let own = self.starts[column]..self.starts[column + 1];
            for (&row, block) in self.rows[own.clone()].iter().zip(&blocks[own.clone()]) {
                let masked = |i: usize, j: usize| block[i][j] * kept[row as usize][i] * kept[column][j];
                column_now[row as usize] = [[masked(0, 0), masked(0, 1)], [masked(1, 0), masked(1, 1)]];
            }
            for &(earlier, index) in left {
                let weight = product(&diagonals[earlier as usize], &transposed(&blocks[index as usize]));
                let below = index as usize..self.starts[earlier as usize + 1];
                for (&row, block) in self.rows[below.clone()].iter().zip(&blocks[below]) {
                    let [upper, lower] = product(block, &weight);
                    let sum = &mut column_now[row as usize];
                    *sum = [[sum[0][0] - upper[0], sum[0][1] - upper[1]], [sum[1][0] - lower[0], sum[1][1] - lower[1]]];
                }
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

    /// The movement of each node under `forces`.
    pub fn solve(&self, Factor(blocks): &Factor, forces: &[Pair]) -> Vec<Pair> {
        let mut values = vec![[0.0; 2]; self.places.len()];
        for (place, force) in self.places.iter().zip(forces) {
            values[*place] = *force;
        }
        let below = |column: usize| {
            let range = self.starts[column] + 1..self.starts[column + 1];
            self.rows[range.clone()].iter().zip(&blocks[range])
        };
        for column in 0..values.len() {
            let own = values[column];
            for (&row, block) in below(column) {
                let passed_on = applied(block, own);
                let value = &mut values[row as usize];
                *value = [value[0] - passed_on[0], value[1] - passed_on[1]];
            }
        }
        for column in (0..values.len()).rev() {
            let mut own = applied(&blocks[self.starts[column]], values[column]);
            for (&row, block) in below(column) {
                let taken = applied(&transposed(block), values[row as usize]);
                own = [own[0] - taken[0], own[1] - taken[1]];
            }
            values[column] = own;
        }
        self.places.iter().map(|place| values[*place]).collect()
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
