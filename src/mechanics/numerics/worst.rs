//! The search for the worst value, in which NaN always wins, so that it cannot turn into a pass.

/// Whether `one` is greater than `other`, where NaN is the greatest of all. It is thus never lost as the worst value.
pub fn is_worse(one: f64, other: f64) -> bool {
    one > other || (one.is_nan() && !other.is_nan())
}

/// The greater of two stresses or utilisations. Unlike [`f64::max`] it keeps a NaN, so that the check fails.
pub fn worse(one: f64, other: f64) -> f64 {
    if one >= other || one.is_nan() { one } else { other }
}

/// The smaller of two resistances or safety factors. Unlike [`f64::min`] it keeps a NaN.
pub fn lower(one: f64, other: f64) -> f64 {
    if one <= other || one.is_nan() { one } else { other }
}

/// The greatest value; NaN if any is, and −∞ if there is none.
pub fn highest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(f64::NEG_INFINITY, worse)
}

/// The least value; NaN if any is, and ∞ if there is none.
pub fn lowest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(f64::INFINITY, lower)
}

/// The first item with the greatest `key`. NaN ranks highest, so leave out first the items that have no value.
pub fn greatest_by<T>(items: impl IntoIterator<Item = T>, key: impl Fn(&T) -> f64) -> Option<T> {
    items.into_iter().reduce(|best, item| if is_worse(key(&item), key(&best)) { item } else { best })
}

/// Demand over capacity: zero without demand, infinite without capacity.
pub fn utilisation(demand: f64, capacity: f64) -> f64 {
    if demand == 0.0 {
        0.0
    } else if capacity > 0.0 {
        demand.abs() / capacity
    } else {
        f64::INFINITY
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nan_is_the_worst_wherever_it_stands() {
        for place in 0..3 {
            let mut values = [1.0, f64::INFINITY, -2.0];
            values[place] = f64::NAN;
            assert!(highest(values).is_nan() && lowest(values).is_nan());
            assert_eq!(greatest_by(0..3, |&index| values[index]), Some(place));
            assert_eq!(greatest_by(0..3, |&index| -values[index]), Some(place));
        }
    }

    #[test]
    fn the_first_of_equals_is_the_greatest() {
        assert_eq!(greatest_by(0..3, |_| 1.0), Some(0));
        assert_eq!(greatest_by(0..3, |_| f64::NAN), Some(0));
    }
}
