//! Interpolation, products and ranges of plain numbers.

/// The value `fraction` of the way from `from` to `to`.
pub fn lerp(from: f64, to: f64, fraction: f64) -> f64 {
    from + (to - from) * fraction
}

/// The sum of the products of two lists, item by item.
pub fn dot(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(one, other)| one * other).sum()
}

/// The value at `x` on straight lines between points whose x does not fall; that of an end beyond it.
pub fn interpolate(points: &[(f64, f64)], x: f64) -> f64 {
    let next = points.partition_point(|point| point.0 < x);
    match (next.checked_sub(1).map(|index| points[index]), points.get(next).copied()) {
        (Some(from), Some(to)) => lerp(from.1, to.1, (x - from.0) / (to.0 - from.0)),
        (from, to) => from.or(to).filter(|_| !x.is_nan()).map_or(f64::NAN, |end| end.1),
    }
}

/// The least and the greatest value; `(∞, −∞)` when there is none.
/// It skips NaN, so a check must use [`super::highest`].
pub fn min_max(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    let empty = (f64::INFINITY, f64::NEG_INFINITY);
    values.into_iter().fold(empty, |(min, max), value| (min.min(value), max.max(value)))
}
