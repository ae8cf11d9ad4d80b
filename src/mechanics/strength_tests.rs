//! Tests of young shotcrete: the hardening rates that fit them, the required curve, and the age of re-entry.

use crate::mechanics::lining::{Hardening, Shotcrete, StrengthLaw};
use crate::mechanics::numerics::minimum::Minimum;
use crate::mechanics::numerics::roots::bisect;
use crate::mechanics::numerics::{greatest_by, highest, lerp, worse};
use serde::Serialize;

/// The rates that are tried, per hour.
const RATES_PER_H: (f64, f64) = (1e-5, 100.0);
/// From a third of a second to a hundred years.
const AGES_H: (f64, f64) = (1e-4, 1e6);
/// Past this share of the final value, a test says next to nothing about the rate.
const HARD: f64 = 0.95;
/// The age at which concrete has its class, and the earliest at which a test tells of that.
const CLASS_AGE_H: f64 = 28.0 * 24.0;
const TELLING_AGE_H: f64 = 7.0 * 24.0;

/// An age in hours, and a strength or modulus in MPa. Both are above zero.
pub type Test = (f64, f64);

/// Checked input.
#[derive(Clone, Debug, PartialEq)]
pub struct Input {
    /// As the analyses take it. Its final modulus is 1 where nothing needs it.
    pub shotcrete: Shotcrete,
    /// The characteristic strength that the analyses count on.
    pub class_mpa: f64,
    /// In any order.
    pub strengths: Vec<Test>,
    pub moduli: Vec<Test>,
    /// By increasing age.
    pub required: Vec<Test>,
    pub reentry_strength_mpa: Option<f64>,
    /// After which the crew goes back in.
    pub stop_h: Option<f64>,
}

/// The rate of the curve final·(1 − exp(−rate·t)) that fits the tests best.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Fit {
    pub rate_per_h: f64,
    /// The root mean square of ln(curve/test).
    pub scatter: f64,
}

/// The test that stands lowest against the required curve.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Required {
    pub ratio: f64,
    pub age_h: f64,
    pub strength_mpa: f64,
    pub required_mpa: f64,
}

/// A mature test that is notably under the class.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Shortfall {
    pub age_h: f64,
    pub strength_mpa: f64,
    /// The least that shotcrete of the class would give at that age.
    pub least_mpa: f64,
    /// What the test amounts to at 28 days.
    pub class_mpa: f64,
}

/// When the shotcrete is strong enough to work under.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Reentry {
    /// The latest that the curve or the tests give; infinite if the strength is never reached.
    pub age_h: f64,
    /// By the fitted curve or, with no fit, the typed one.
    pub curve_age_h: f64,
    /// `None` unless the latest tests reach the strength.
    pub tested_age_h: Option<f64>,
}

/// Each part is `None` if the input lacks what it needs.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Results {
    pub strength: Option<Fit>,
    pub modulus: Option<Fit>,
    pub required: Option<Required>,
    pub reentry: Option<Reentry>,
    pub shortfall: Option<Shortfall>,
}

impl Fit {
    /// The fitted strength or modulus at an age, MPa.
    pub fn value_mpa(&self, final_mpa: f64, age_h: f64) -> f64 {
        let hardening = Some(Hardening { modulus_rate_per_h: self.rate_per_h, strength_law: StrengthLaw::Chang });
        Shotcrete { thickness_m: 0.0, modulus_mpa: final_mpa, poisson: 0.0, strength_mpa: 0.0, hardening }
            .modulus_at_mpa(age_h)
    }

    /// Least squares on logarithms, so that the weak early tests count as much as the strong late ones.
    fn new(tests: &[Test], final_mpa: f64) -> Option<Self> {
        tests.iter().find(|(_, value_mpa)| *value_mpa < HARD * final_mpa)?;
        let mut cost = |log_rate: f64| {
            let fit = Self { rate_per_h: log_rate.exp(), scatter: 0.0 };
            tests.iter().map(|(age_h, value_mpa)| (fit.value_mpa(final_mpa, *age_h) / value_mpa).ln().powi(2)).sum()
        };
        let minimum = Minimum::new(&mut cost, (RATES_PER_H.0.ln(), RATES_PER_H.1.ln()));
        Some(Self { rate_per_h: minimum.best.exp(), scatter: (minimum.cost / tests.len() as f64).sqrt() })
    }
}

/// The y at `x` of the line through two points that is straight on logarithmic axes.
fn between(from: (f64, f64), to: (f64, f64), x: f64) -> f64 {
    lerp(from.1.ln(), to.1.ln(), (x / from.0).ln() / (to.0 / from.0).ln()).exp()
}

impl Input {
    /// `None` outside the curve's ages.
    pub fn required_at_mpa(&self, age_h: f64) -> Option<f64> {
        let next = self.required.partition_point(|point| point.0 < age_h);
        let to = *self.required.get(next)?;
        if to.0 == age_h { Some(to.1) } else { Some(between(self.required[next.checked_sub(1)?], to, age_h)) }
    }

    /// `None` for a test of which the required curve says nothing.
    fn against_curve(&self, (age_h, strength_mpa): Test) -> Option<Required> {
        // A later test cannot show that the curve was met, but it can show that it was not.
        let missed_end = self.required.last().filter(|end| age_h > end.0 && strength_mpa < end.1);
        let required_mpa = self.required_at_mpa(age_h).or(missed_end.map(|end| end.1))?;
        Some(Required { ratio: strength_mpa / required_mpa, age_h, strength_mpa, required_mpa })
    }

    /// The mature test that is furthest under the class. One before 28 days counts only until there is a later one.
    fn shortfall(&self) -> Option<Shortfall> {
        let latest_h = highest(self.strengths.iter().map(|test| test.0));
        let mature = self.strengths.iter().filter(|(age_h, _)| *age_h >= latest_h.clamp(TELLING_AGE_H, CLASS_AGE_H));
        let against_class = |&(age_h, strength_mpa): &Test| {
            // βcc of EN 1992-1-1, eq. 3.2, for the slowest cement.
            let share = (0.38 * (1.0 - (CLASS_AGE_H / age_h.min(CLASS_AGE_H)).sqrt())).exp();
            // EN 206 lets a single result lie 4 MPa under the class. In a low class, a fifth is the most.
            let least_mpa = share * (self.class_mpa - 4.0).max(0.8 * self.class_mpa);
            Shortfall { age_h, strength_mpa, least_mpa, class_mpa: strength_mpa / share }
        };
        greatest_by(mature.map(against_class).filter(|test| test.strength_mpa < test.least_mpa), |test| -test.class_mpa)
    }

    /// From when on the weakest test of every age has a strength. Nothing is known before the first test.
    fn tested_age_h(&self, strength_mpa: f64) -> Option<f64> {
        let mut weakest = self.strengths.clone();
        weakest.sort_by(|one, other| one.0.total_cmp(&other.0).then(one.1.total_cmp(&other.1)));
        weakest.dedup_by_key(|test| test.0);
        let Some(short) = weakest.iter().rposition(|test| test.1 < strength_mpa) else {
            return Some(weakest.first()?.0);
        };
        let below = weakest[short];
        let above = *weakest.get(short + 1)?;
        Some(between((below.1, below.0), (above.1, above.0), strength_mpa))
    }

    fn reentry(&self, fit: Option<Fit>, strength_mpa: f64) -> Reentry {
        let shotcrete = self.shotcrete;
        let curve_mpa = |age_h: f64| {
            fit.map_or(shotcrete.strength_at_mpa(age_h), |fit| fit.value_mpa(shotcrete.strength_mpa, age_h))
        };
        let has_it = |log_age: f64| curve_mpa(log_age.exp()) >= strength_mpa;
        let curve_age_h = match curve_mpa(AGES_H.1) > strength_mpa {
            true => bisect(has_it, (AGES_H.0.ln(), AGES_H.1.ln()), 50).1.exp(),
            false => f64::INFINITY,
        };
        let tested_age_h = self.tested_age_h(strength_mpa);
        let last_test_h = highest(self.strengths.iter().map(|test| test.0));
        Reentry { age_h: worse(curve_age_h, tested_age_h.unwrap_or(last_test_h)), curve_age_h, tested_age_h }
    }
}

/// Fits both rates, holds the tests against the required curve, and finds the age of re-entry.
pub fn solve(input: &Input) -> Results {
    let strength = Fit::new(&input.strengths, input.shotcrete.strength_mpa);

    Results {
        strength,
        modulus: Fit::new(&input.moduli, input.shotcrete.modulus_mpa),
        required: greatest_by(input.strengths.iter().filter_map(|test| input.against_curve(*test)), |test| -test.ratio),
        reentry: input.reentry_strength_mpa.map(|strength_mpa| input.reentry(strength, strength_mpa)),
        shortfall: input.shortfall(),
    }
}
