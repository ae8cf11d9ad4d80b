//! Bracketing root finders. Each ends within a fixed number of steps, whatever the function does.

const MAX_STEPS: usize = 200;

/// Where the non-falling `f` crosses zero in `[low, high]`, or the nearer end if it does not.
///
/// Chandrupatla's method (1997): inverse quadratic interpolation where that is safe, else halving.
/// `f` may jump, have flat stretches and be infinite at an end. The result is within `tolerance`
/// plus round-off of the crossing.
pub fn rising_root(mut f: impl FnMut(f64) -> f64, low: f64, high: f64, tolerance: f64) -> f64 {
    let (mut b, mut fb) = (low, f(low));
    if fb >= 0.0 || high <= low {
        return low;
    }
    let (mut a, mut fa) = (high, f(high));
    if fa <= 0.0 {
        return high;
    }
    let secant = fa / (fa - fb);
    let mut fraction = if secant.is_finite() { secant.clamp(1e-3, 1.0 - 1e-3) } else { 0.5 };
    for _ in 0..MAX_STEPS {
        let x = a + fraction * (b - a);
        let fx = f(x);
        let (c, fc) = if (fx > 0.0) == (fa > 0.0) { (a, fa) } else { (b, fb) };
        if (fx > 0.0) != (fa > 0.0) {
            (b, fb) = (a, fa);
        }
        (a, fa) = (x, fx);
        let best = if fa.abs() < fb.abs() { a } else { b };
        let margin = (2.0 * f64::EPSILON * best.abs() + 0.5 * tolerance) / (b - a).abs();
        if fx == 0.0 || margin >= 0.5 {
            return best;
        }
        let (xi, phi) = ((a - b) / (c - b), (fa - fb) / (fc - fb));
        fraction = if phi * phi < xi && (1.0 - phi) * (1.0 - phi) < 1.0 - xi {
            fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        } else {
            0.5
        };
        fraction = fraction.max(margin).min(1.0 - margin);
    }
    a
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
