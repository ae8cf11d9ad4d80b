//! Cuts paths at the frame. Plotters would move a point onto the frame instead, and so draw a false slope.

use super::frame::Area;
use super::model::Xy;
use crate::mechanics::numerics::lerp;

/// How far a point lies inside each of the four edges.
fn depths(area: &Area, (x, y): Xy) -> [f64; 4] {
    [x - area.left, area.right - x, y - area.top, area.bottom - y]
}

/// The point at that fraction of the way.
pub(crate) fn between(from: Xy, to: Xy, fraction: f64) -> Xy {
    (lerp(from.0, to.0, fraction), lerp(from.1, to.1, fraction))
}

/// The visible share of a segment (Liang and Barsky).
fn visible_share(area: &Area, from: Xy, to: Xy) -> Option<(f64, f64)> {
    let mut enters = 0.0f64;
    let mut leaves = 1.0f64;
    for (before, after) in depths(area, from).into_iter().zip(depths(area, to)) {
        match (before >= 0.0, after >= 0.0) {
            _ if before.is_nan() || after.is_nan() => return None,
            (false, false) => return None,
            (false, true) => enters = enters.max(before / (before - after)),
            (true, false) => leaves = leaves.min(before / (before - after)),
            (true, true) => {}
        }
    }
    (enters <= leaves).then_some((enters, leaves))
}

/// The visible pieces of a line.
pub(crate) fn line(area: &Area, path: &[Xy]) -> Vec<Vec<Xy>> {
    let mut pieces: Vec<Vec<Xy>> = Vec::new();
    let mut is_drawing = false;
    for pair in path.windows(2) {
        let share = visible_share(area, pair[0], pair[1]);
        if let Some((enters, leaves)) = share {
            let end = between(pair[0], pair[1], leaves);
            match pieces.last_mut() {
                Some(piece) if is_drawing => piece.push(end),
                _ => pieces.push(vec![between(pair[0], pair[1], enters), end]),
            }
        }
        is_drawing = share.is_some_and(|(_, leaves)| leaves == 1.0);
    }
    pieces
}

/// The part of a filled shape that lies inside one of the four edges.
fn inside_edge(area: &Area, corners: &[Xy], edge: usize) -> Vec<Xy> {
    let mut kept = Vec::with_capacity(corners.len());
    for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        let before = depths(area, from)[edge];
        let after = depths(area, to)[edge];
        if before >= 0.0 {
            kept.push(from);
        }
        if (before >= 0.0) != (after >= 0.0) {
            kept.push(between(from, to, before / (before - after)));
        }
    }
    kept
}

/// The visible part of a filled shape (Sutherland and Hodgman).
pub(crate) fn polygon(area: &Area, corners: &[Xy]) -> Vec<Xy> {
    let mut kept: Vec<_> = corners.iter().copied().filter(|(x, y)| x.is_finite() && y.is_finite()).collect();
    for edge in 0..4 {
        kept = inside_edge(area, &kept, edge);
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    const SQUARE: Area = Area { left: 0.0, top: 0.0, right: 10.0, bottom: 10.0 };

    #[test]
    fn a_line_keeps_its_slope_where_it_leaves_and_returns() {
        let pieces = line(&SQUARE, &[(0.0, 0.0), (4.0, 20.0), (8.0, 0.0), (f64::NAN, 1.0), (9.0, 1.0)]);
        assert_eq!(pieces, [vec![(0.0, 0.0), (2.0, 10.0)], vec![(6.0, 10.0), (8.0, 0.0)]]);
    }

    #[test]
    fn a_triangle_loses_its_tip() {
        let corners = polygon(&SQUARE, &[(0.0, 0.0), (4.0, 20.0), (8.0, 0.0)]);
        assert_eq!(corners, [(0.0, 0.0), (2.0, 10.0), (6.0, 10.0), (8.0, 0.0)]);
    }
}
