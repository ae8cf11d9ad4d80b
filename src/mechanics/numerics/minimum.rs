//! The lowest point of a cost of one or two parameters, and all points nearly as low.
//!
//! A scan finds roughly where it lies and golden sections refine it, so no starting value is needed.
//! A cost may be infinite where its model has no solution.

use super::arithmetic::{lerp, min_max};
use super::roots::bisect;
use super::worst::greatest_by;

const SCAN_STEPS: usize = 16;
const GOLDEN_STEPS: usize = 20;
const HALVINGS: usize = 16;
/// Points across a range of low cost, its edges included.
const ACROSS: usize = 9;
const GOLDEN_SHARE: f64 = 0.381_966_011_250_105;

/// The least and the greatest value of a parameter.
pub type Range = (f64, f64);

/// One value of the parameter, and what it costs.
#[derive(Clone, Copy, Default)]
struct Trial {
    at: f64,
    cost: f64,
}

impl Trial {
    /// A cost of NaN counts as infinite, so that it is never the lowest.
    fn new(cost: &mut dyn FnMut(f64) -> f64, at: f64) -> Self {
        Self { at, cost: cost(at).min(f64::INFINITY) }
    }
}

/// The lowest cost over one parameter, with every point that was tried.
pub struct Minimum {
    tried: Vec<Trial>,
    /// The parameter at which the cost is lowest.
    pub best: f64,
    pub cost: f64,
}

impl Minimum {
    /// Searches the whole range.
    pub fn new(cost: &mut dyn FnMut(f64) -> f64, (from, to): Range) -> Self {
        let scanned = |step: usize| Trial::new(cost, lerp(from, to, step as f64 / SCAN_STEPS as f64));
        let mut tried: Vec<_> = (0..=SCAN_STEPS).map(scanned).collect();
        let mut best = greatest_by(&tried, |trial| -trial.cost).copied().unwrap_or_default();
        let step = (to - from) / SCAN_STEPS as f64;
        let mut low = (best.at - step).max(from);
        let mut high = (best.at + step).min(to);
        for _ in 0..GOLDEN_STEPS {
            let far = if best.at - low > high - best.at { low } else { high };
            let trial = Trial::new(cost, lerp(best.at, far, GOLDEN_SHARE));
            tried.push(trial);
            let beaten = if trial.cost < best.cost { std::mem::replace(&mut best, trial) } else { trial };
            if beaten.at < best.at { low = beaten.at } else { high = beaten.at }
        }
        Self { tried, best: best.at, cost: best.cost }
    }

    /// From the first to the last point that costs at most `level`; `None` if there is none.
    pub fn below(&self, cost: &mut dyn FnMut(f64) -> f64, level: f64) -> Option<Range> {
        let places = || self.tried.iter().map(|trial| trial.at);
        let (first, last) = min_max(self.tried.iter().filter(|trial| trial.cost <= level).map(|trial| trial.at));
        let mut edge = |outside: Option<f64>, inside: f64| {
            outside.map_or(inside, |outside| bisect(|at| cost(at) <= level, (outside, inside), HALVINGS).1)
        };
        (first <= last).then(|| {
            let before = places().filter(|at| *at < first).reduce(f64::max);
            let after = places().filter(|at| *at > last).reduce(f64::min);
            (edge(before, first), edge(after, last))
        })
    }

    /// The best point, and others spread over [`Self::below`].
    pub fn across(&self, cost: &mut dyn FnMut(f64) -> f64, level: f64) -> Vec<f64> {
        let spread = |(from, to): Range| (0..ACROSS).map(move |step| lerp(from, to, step as f64 / (ACROSS - 1) as f64));
        self.below(cost, level).map_or(Vec::new(), |range| spread(range).chain([self.best]).collect())
    }
}

/// The lowest cost over two parameters: for each value of the outer one, the inner one is at its best.
pub struct MinimumOfTwo {
    outer: Minimum,
    inner_range: Range,
    pub best: (f64, f64),
    pub cost: f64,
}

impl MinimumOfTwo {
    /// Searches the whole of both ranges.
    pub fn new(cost: &mut dyn FnMut(f64, f64) -> f64, outer_range: Range, inner_range: Range) -> Self {
        let outer = Minimum::new(&mut |x| Minimum::new(&mut |y| cost(x, y), inner_range).cost, outer_range);
        let inner = Minimum::new(&mut |y| cost(outer.best, y), inner_range);
        Self { best: (outer.best, inner.best), cost: inner.cost, outer, inner_range }
    }

    /// Points spread over the region that costs at most `level`, out to its edge.
    pub fn below(&self, cost: &mut dyn FnMut(f64, f64) -> f64, level: f64) -> Vec<(f64, f64)> {
        let slices = self.outer.across(&mut |x| Minimum::new(&mut |y| cost(x, y), self.inner_range).cost, level);
        let slice = |x: f64| {
            let cost = &mut |y| cost(x, y);
            Minimum::new(cost, self.inner_range).across(cost, level).into_iter().map(move |y| (x, y))
        };
        slices.into_iter().flat_map(slice).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_parabola_gives_its_vertex_and_its_width() {
        let cost = &mut |x: f64| if x < 0.5 { f64::NAN } else { (x - 1.3).powi(2) };
        let minimum = Minimum::new(cost, (0.0, 10.0));
        let (from, to) = minimum.below(cost, 0.04).unwrap();
        assert!((minimum.best - 1.3).abs() < 1e-4 && (from - 1.1).abs() < 1e-4 && (to - 1.5).abs() < 1e-4);
        assert_eq!(minimum.below(cost, -1.0), None);
    }

    #[test]
    fn a_tilted_ellipse_is_found_out_to_its_tips() {
        let cost = &mut |x: f64, y: f64| (x - 2.0).powi(2) + 100.0 * (y - x).powi(2);
        let minimum = MinimumOfTwo::new(cost, (0.0, 5.0), (0.0, 5.0));
        assert!((minimum.best.0 - 2.0).abs() < 1e-3 && (minimum.best.1 - 2.0).abs() < 1e-3);
        let (least, most) = min_max(minimum.below(cost, 1.0).iter().map(|point| point.1));
        // The exact reach is √1.01 to each side.
        assert!((least - 0.995).abs() < 0.01 && (most - 3.005).abs() < 0.01, "{least} to {most}");
    }
}
