//! Lines of equal value on a grid, and the area on one side of one, cell by cell.

use crate::view::chart::Xy;
use crate::view::chart::clip::between;

pub(crate) struct Field<'a> {
    pub xs: &'a [f64],
    pub ys: &'a [f64],
    /// A row for each of `ys`. A cell with a corner that is not finite is left out.
    pub values: &'a [Vec<f64>],
}

impl Field<'_> {
    /// For each cell, the way round its part at or below `level`. A point is marked if it lies on the level.
    fn walks(&self, level: f64) -> impl Iterator<Item = Vec<(Xy, bool)>> {
        let cells = (1..self.ys.len()).flat_map(|row| (1..self.xs.len()).map(move |column| (row, column)));
        cells.filter_map(move |(row, column)| {
            let corners = [(row - 1, column - 1), (row - 1, column), (row, column), (row, column - 1)];
            let corners =
                corners.map(|(row, column)| ((self.xs[column], self.ys[row]), self.values[row][column] - level));
            let mut walk = Vec::new();
            for (&(from, above), &(to, next_above)) in corners.iter().zip(corners.iter().cycle().skip(1)) {
                walk.extend((above <= 0.0).then_some((from, false)));
                walk.extend(
                    ((above <= 0.0) != (next_above <= 0.0))
                        .then(|| (between(from, to, above / (above - next_above)), true)),
                );
            }
            corners.iter().all(|(_, above)| above.is_finite()).then_some(walk)
        })
    }

    pub fn area_below(&self, level: f64) -> Vec<Vec<Xy>> {
        self.walks(level).map(|walk| walk.into_iter().map(|(at, _)| at).collect()).collect()
    }

    pub fn line_at(&self, level: f64) -> Vec<Vec<Xy>> {
        let pieces = |walk: Vec<(Xy, bool)>| {
            let sides = walk.iter().zip(walk.iter().cycle().skip(1));
            sides.filter(|(from, to)| from.1 && to.1).map(|(from, to)| vec![from.0, to.0]).collect::<Vec<_>>()
        };
        self.walks(level).flat_map(pieces).collect()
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
