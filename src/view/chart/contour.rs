//! Lines of equal value on a grid, and the area on one side of one, cell by cell.

use super::clip::between;
use super::model::Xy;

/// Values at the crossings of a rectangular grid.
pub(crate) struct Field<'a> {
    pub xs: &'a [f64],
    pub ys: &'a [f64],
    /// A row for each of `ys`. A cell with a corner that is not finite is left out.
    pub values: &'a [Vec<f64>],
}

/// A corner of the part of a cell that is at or below a level.
struct Corner {
    at: Xy,
    is_on_level: bool,
}

impl Field<'_> {
    /// The way round the part at or below `level`, of the cell that ends at that row and column.
    fn part_below(&self, level: f64, row: usize, column: usize) -> Option<Vec<Corner>> {
        let nodes = [(row - 1, column - 1), (row - 1, column), (row, column), (row, column - 1)];
        let points = nodes.map(|(row, column)| (self.xs[column], self.ys[row]));
        let heights = nodes.map(|(row, column)| self.values[row][column] - level);
        if !heights.iter().all(|height| height.is_finite()) {
            return None;
        }
        let mut corners = Vec::new();
        for from in 0..4 {
            let to = (from + 1) % 4;
            if heights[from] <= 0.0 {
                corners.push(Corner { at: points[from], is_on_level: false });
            }
            if (heights[from] <= 0.0) != (heights[to] <= 0.0) {
                let fraction = heights[from] / (heights[from] - heights[to]);
                corners.push(Corner { at: between(points[from], points[to], fraction), is_on_level: true });
            }
        }
        Some(corners)
    }

    fn parts_below(&self, level: f64) -> impl Iterator<Item = Vec<Corner>> {
        let cells = (1..self.ys.len()).flat_map(|row| (1..self.xs.len()).map(move |column| (row, column)));
        cells.filter_map(move |(row, column)| self.part_below(level, row, column))
    }

    /// The area at or below `level`, as a polygon for each cell.
    pub fn area_below(&self, level: f64) -> Vec<Vec<Xy>> {
        self.parts_below(level).map(|part| part.iter().map(|corner| corner.at).collect()).collect()
    }

    /// The line on which the value is `level`, as straight pieces across the cells.
    pub fn line_at(&self, level: f64) -> Vec<Vec<Xy>> {
        let mut pieces = Vec::new();
        for part in self.parts_below(level) {
            for (from, to) in part.iter().zip(part.iter().cycle().skip(1)) {
                if from.is_on_level && to.is_on_level {
                    pieces.push(vec![from.at, to.at]);
                }
            }
        }
        pieces
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_plane_has_a_straight_line() {
        let steps = [0.0, 1.0, 2.0, 3.0];
        let values = steps.map(|y| steps.map(|x| x + 2.0 * y).to_vec());
        let line = Field { xs: &steps, ys: &steps, values: &values }.line_at(3.5);
        assert!(line.len() >= 4 && line.iter().flatten().all(|(x, y)| (x + 2.0 * y - 3.5).abs() < 1e-12));
    }
}
