//! Joins the small cells of a mesh into a few large areas, which are quick to draw and show no seams.

use super::clip::between;
use super::model::Xy;
use std::collections::BTreeMap;

/// A point by its exact digits. Cells that share a corner have it to the last one.
type Key = (u64, u64);

fn key((x, y): Xy) -> Key {
    // Adding zero turns −0 into 0.
    ((x + 0.0).to_bits(), (y + 0.0).to_bits())
}

/// The closed edges of the area that cells cover together. All cells must run the same way round.
pub(crate) fn edges(cells: impl IntoIterator<Item = Vec<Xy>>) -> Vec<Vec<Xy>> {
    // A side that two cells share is walked both ways, and drops out.
    let mut sides: BTreeMap<(Key, Key), Xy> = BTreeMap::new();
    for cell in cells {
        for (&from, &to) in cell.iter().zip(cell.iter().cycle().skip(1)).filter(|(from, to)| from != to) {
            if sides.remove(&(key(to), key(from))).is_none() {
                sides.insert((key(from), key(to)), to);
            }
        }
    }
    let mut loops = Vec::new();
    while let Some((_, mut at)) = sides.pop_first() {
        let mut path = vec![at];
        while let Some((&side, &to)) = sides.range((key(at), (0, 0))..=(key(at), (u64::MAX, u64::MAX))).next() {
            sides.remove(&side);
            at = to;
            path.push(at);
        }
        path.push(path[0]);
        loops.push(path);
    }
    loops
}

/// One path that fills all of `edges` and leaves their holes open. It goes to each by a line of no width.
pub(crate) fn as_one_area(edges: &[Vec<Xy>]) -> Vec<Xy> {
    edges.iter().flat_map(|edge| edge.iter().copied().chain([edges[0][0]])).collect()
}

/// The part of a triangle in which a value that varies linearly is above `level`.
pub(crate) fn part_above(corners: [(Xy, f64); 3], level: f64) -> Vec<Xy> {
    let mut part = Vec::new();
    for index in 0..3 {
        let (from, to) = (corners[index], corners[(index + 1) % 3]);
        if from.1 > level {
            part.push(from.0);
        }
        if (from.1 > level) != (to.1 > level) {
            // Always from the lower end, so that the neighbour finds the very same point.
            let (low, high) = if from.1 > level { (to, from) } else { (from, to) };
            part.push(between(low.0, high.0, (level - low.1) / (high.1 - low.1)));
        }
    }
    part
}

#[cfg(test)]
mod tests {
    use super::*;

    fn area(path: &[Xy]) -> f64 {
        path.iter().zip(path.iter().cycle().skip(1)).map(|(from, to)| 0.5 * (from.0 * to.1 - from.1 * to.0)).sum()
    }

    #[test]
    fn eight_squares_round_a_hole_have_two_edges_and_their_own_area() {
        let corners = (0..9).filter(|cell| *cell != 4).map(|cell| (f64::from(cell % 3), f64::from(cell / 3)));
        let edges = edges(corners.map(|(x, y)| vec![(x, y), (x + 1.0, y), (x + 1.0, y + 1.0), (x, y + 1.0)]));
        assert_eq!(edges.len(), 2);
        assert_eq!(area(&as_one_area(&edges)), 8.0);
    }

    #[test]
    fn a_level_halfway_up_a_triangle_leaves_a_quarter_of_it() {
        assert_eq!(area(&part_above([((0.0, 0.0), 0.0), ((4.0, 0.0), 0.0), ((0.0, 4.0), 2.0)], 1.0)), 2.0);
    }
}
