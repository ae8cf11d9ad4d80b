//! Joins the lines of a drawing into one closed, symmetric outline. Errors are messages for the user.

use crate::format::text::quantity;
use crate::mechanics::numerics::{greatest_by, min_max};
use crate::mechanics::outline_fit::{Point, deviation_m, length_m};

/// Ends that are closer than this are joined.
const GAP_M: f64 = 0.005;
/// The two halves may differ by this much.
const SKEW_M: f64 = 0.02;
/// Shorter steps have no direction that can be trusted.
const SAME_POINT_M: f64 = 1e-4;

fn gap_m(chain: &[Point]) -> f64 {
    (chain[0] - chain[chain.len() - 1]).norm()
}

/// Whether two curves are one that was drawn twice, in either direction.
fn are_twins(one: &[Point], other: &[Point]) -> bool {
    let is_near = |(one, other): (&Point, &Point)| (one - other).norm() <= GAP_M;
    one.len() == other.len() && (one.iter().zip(other).all(is_near) || one.iter().zip(other.iter().rev()).all(is_near))
}

/// Goes on from the end of a chain for as long as another curve starts or ends there.
fn extend(chain: &mut Vec<Point>, curves: &mut Vec<Vec<Point>>) {
    while gap_m(chain) > GAP_M {
        let end = chain[chain.len() - 1];
        let is_at_end = |at: &Point| (at - end).norm() <= GAP_M;
        let joins = |curve: &Vec<Point>| is_at_end(&curve[0]) || is_at_end(&curve[curve.len() - 1]);
        let Some(mut next) = curves.iter().position(joins).map(|index| curves.swap_remove(index)) else { return };
        if !is_at_end(&next[0]) {
            next.reverse();
        }
        chain.extend(&next[1..]);
    }
}

/// The curves joined end to end, the longest chain first. Twins and specks are left out.
fn chains(drawn: Vec<Vec<Point>>) -> Vec<Vec<Point>> {
    let mut curves: Vec<Vec<Point>> = Vec::new();
    for curve in drawn {
        if length_m(&curve) > GAP_M && !curves.iter().any(|known| are_twins(known, &curve)) {
            curves.push(curve);
        }
    }
    let mut chains = Vec::new();
    while let Some(mut chain) = curves.pop() {
        extend(&mut chain, &mut curves);
        chain.reverse();
        extend(&mut chain, &mut curves);
        chains.push(chain);
    }
    chains.sort_by(|one, other| length_m(other).total_cmp(&length_m(one)));
    chains
}

/// The one closed outline among the curves, and how many loose lines lie beside it.
pub(super) fn closed_outline(curves: Vec<Vec<Point>>) -> Result<(Vec<Point>, usize), String> {
    let all = chains(curves);
    let longest = all.first().ok_or("The drawing has no line, arc or polyline.")?;
    let closed_count = all.iter().filter(|chain| gap_m(chain) <= GAP_M).count();
    if gap_m(longest) > GAP_M {
        let gap = quantity(gap_m(longest), "m");
        Err(format!(
            "The outline is not closed: its two ends are {gap} apart. Draw both halves, and the floor or the invert."
        ))
    } else if closed_count > 1 {
        Err(format!("There are {closed_count} closed outlines. Choose the layer that has the excavation line alone."))
    } else {
        Ok((longest.clone(), all.len() - 1))
    }
}

/// The part of a closed outline on the right of the axis x = 0, from the top down.
fn right_half(outline: &[Point]) -> Option<Vec<Point>> {
    let mut ring = outline[1..].to_vec();
    let start = ring.iter().position(|at| at.x < 0.0)?;
    ring.rotate_left(start);
    ring.push(ring[0]);
    let (mut half, mut crossings) = (Vec::new(), 0);
    for ends in ring.windows(2) {
        if (ends[0].x < 0.0) != (ends[1].x < 0.0) {
            half.push(ends[0].lerp(&ends[1], ends[0].x / (ends[0].x - ends[1].x)));
            crossings += 1;
        }
        half.extend(Some(ends[1]).filter(|at| at.x >= 0.0));
    }
    if half.first()?.y < half.last()?.y {
        half.reverse();
    }
    half.dedup_by(|next, kept| (*next - *kept).norm() < SAME_POINT_M);
    (crossings == 2 && half.len() > 2).then_some(half)
}

/// The right half with its crown at the origin, and where that crown is in the drawing.
pub(super) fn symmetric_half(outline: &[Point]) -> Result<(Vec<Point>, Point), String> {
    let (left_m, right_m) = min_max(outline.iter().map(|at| at.x));
    let axis_m = 0.5 * (left_m + right_m);
    let half_on =
        |side: f64| right_half(&outline.iter().map(|at| Point::new(side * (at.x - axis_m), at.y)).collect::<Vec<_>>());
    let (right, left) =
        half_on(1.0).zip(half_on(-1.0)).ok_or("The outline crosses its own vertical axis more than twice.")?;
    let skew_m = deviation_m(&right, &left);
    if skew_m > SKEW_M {
        let [skew, most] = [skew_m, SKEW_M].map(|length_m| quantity(1000.0 * length_m, "mm"));
        return Err(format!(
            "The outline is not symmetric: its two halves differ by up to {skew}. The methods need both halves alike, within {most}."
        ));
    }
    let top_m = greatest_by(right.iter(), |at| at.y).map_or(0.0, |at| at.y);
    Ok((right.iter().map(|at| Point::new(at.x, at.y - top_m)).collect(), Point::new(axis_m, top_m)))
}
