//! Bracketing root finders. Each ends within a fixed number of steps, whatever the function does.

const MAX_STEPS: usize = 200;

/// Where the non-falling `f` crosses zero in `[low, high]`, or the nearer end if it does not.
///
/// Chandrupatla's method (1997): inverse quadratic interpolation where that is safe, else halving.
/// `f` may jump, have flat stretches and be infinite at an end. The result is within `tolerance`
/// plus round-off of the crossing.
pub fn rising_root(mut f: impl FnMut(f64) -> f64, low: f64, high: f64, tolerance: f64) -> f64 {
    let mut opposite = Sample { x: low, value: f(low) };
    if opposite.value >= 0.0 || high <= low {
        return low;
    }
    // The crossing always lies between the newest sample and the opposite one.
    let mut newest = Sample { x: high, value: f(high) };
    if newest.value <= 0.0 {
        return high;
    }
    let secant = newest.value / (newest.value - opposite.value);
    let mut fraction = if secant.is_finite() { secant.clamp(1e-3, 1.0 - 1e-3) } else { 0.5 };
    for _ in 0..MAX_STEPS {
        let x = newest.x + fraction * (opposite.x - newest.x);
        let value = f(x);
        let is_on_same_side = (value > 0.0) == (newest.value > 0.0);
        let dropped = if is_on_same_side { newest } else { std::mem::replace(&mut opposite, newest) };
        newest = Sample { x, value };
        let best = if newest.value.abs() < opposite.value.abs() { newest.x } else { opposite.x };
        let margin = (2.0 * f64::EPSILON * best.abs() + 0.5 * tolerance) / (opposite.x - newest.x).abs();
        if value == 0.0 || margin >= 0.5 {
            return best;
        }
        fraction = next_fraction(newest, opposite, dropped).max(margin).min(1.0 - margin);
    }
    newest.x
}

/// A function's value at one place.
#[derive(Clone, Copy)]
struct Sample {
    x: f64,
    value: f64,
}

/// How far from `a` towards `b` to try next, where `c` is the sample just dropped. The letters are Chandrupatla's.
fn next_fraction(a: Sample, b: Sample, c: Sample) -> f64 {
    let xi = (a.x - b.x) / (c.x - b.x);
    let phi = (a.value - b.value) / (c.value - b.value);
    let may_interpolate = phi * phi < xi && (1.0 - phi) * (1.0 - phi) < 1.0 - xi;
    if !may_interpolate {
        return 0.5;
    }
    a.value / (b.value - a.value) * c.value / (b.value - c.value)
        + (c.x - a.x) / (b.x - a.x) * a.value / (c.value - a.value) * b.value / (c.value - b.value)
}

/// Halves `(fails, holds)` `halvings` times, keeping `test` false at one end and true at the other.
pub fn bisect(mut test: impl FnMut(f64) -> bool, (mut fails, mut holds): (f64, f64), halvings: usize) -> (f64, f64) {
    for _ in 0..halvings {
        let middle = 0.5 * (fails + holds);
        if test(middle) {
            holds = middle;
        } else {
            fails = middle;
        }
    }
    (fails, holds)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_a_smooth_root_in_few_steps() {
        let mut calls = 0;
        let cubic = |x: f64| {
            calls += 1;
            x.powi(3) - 2.0
        };
        let root = rising_root(cubic, 0.0, 4.0, 0.0);
        assert!((root - 2f64.cbrt()).abs() < 1e-15);
        assert!(calls < 16, "{calls} calls");
    }

    #[test]
    fn copes_with_an_infinite_end_and_a_jump() {
        assert!((rising_root(f64::ln, 0.0, 9.0, 0.0) - 1.0).abs() < 1e-15);
        let jump = rising_root(|x| if x > 0.3 { 1.0 } else { -5.0 }, 0.0, 1.0, 1e-12);
        assert!((jump - 0.3).abs() < 1e-11);
    }

    #[test]
    fn returns_the_nearer_end_without_a_crossing() {
        assert_eq!(rising_root(|x| x + 5.0, 0.0, 1.0, 0.0), 0.0);
        assert_eq!(rising_root(|x| x - 5.0, 0.0, 1.0, 0.0), 1.0);
    }
}
