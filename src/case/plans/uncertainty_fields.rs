//! The inputs of the uncertainty analysis, which runs a case on samples of its inputs.

use crate::format::choice::choices;
use crate::format::field::{Field, choice, count, group, list, number, text};

pub static UNCERTAINTY: Field =
    group("uncertainty", "Uncertainty", &[&SAMPLES, &METHOD, &SEED, &INPUTS, &CORRELATIONS, &OUTPUTS]);
pub static SAMPLES: Field = count("samples", "Samples", 2, 10_000_000)
    .symbol("n", "")
    .default(1000.0)
    .help("Each is the whole case. To show a chance below p, about 3/p are needed.");

choices! {
    /// How the samples are drawn.
    pub enum SamplingMethod {
        LatinHypercube => "Latin hypercube",
        MonteCarlo => "Monte Carlo",
    }
}
pub static METHOD: Field = choice::<SamplingMethod>("method", "Sampling")
    .default_first()
    .expert()
    .help("A Latin hypercube covers each input evenly, and needs fewer samples.");
pub static SEED: Field =
    count("seed", "Seed", 0, u32::MAX as usize).default(1.0).expert().help("The same seed gives the same samples.");

pub static INPUTS: Field = list("inputs", "Uncertain inputs", &INPUT, 50);
pub static INPUT: Field = group("", "Uncertain input", &[&PATH, &DISTRIBUTION, &SD, &MIN, &MAX]);
pub static PATH: Field = text("path", "Input").needed().help("Any number that the case uses. Its value is the mean.");

choices! {
    /// The shape of an uncertain input's scatter.
    pub enum DistributionKind {
        Normal => "Normal",
        Lognormal => "Lognormal",
        Uniform => "Uniform",
        Triangular => "Triangular",
        Beta => "Beta",
    }
}
pub static DISTRIBUTION: Field = choice::<DistributionKind>("distribution", "Distribution")
    .default_first()
    .help("Lognormal suits moduli and strengths.");
pub static SD: Field = number("sd", "Standard deviation", 0.0, 1e12)
    .symbol("s", "")
    .help("In the input's own unit. A triangle with both ends needs none.");
pub static MIN: Field = number("min", "Least", -1e12, 1e12)
    .if_absent("its limit")
    .expert()
    .help("The lower end of a beta distribution, or of a triangle. Others are cut off here.");
pub static MAX: Field = number("max", "Greatest", -1e12, 1e12).if_absent("its limit").expert().help("The upper end.");

pub static CORRELATIONS: Field =
    list("correlations", "Correlations", &CORRELATION, 1225).expert().help("Without one, two inputs are independent.");
pub static CORRELATION: Field = group("", "Correlation", &[&FIRST, &SECOND, &COEFFICIENT]);
pub static FIRST: Field = text("first", "First input").needed();
pub static SECOND: Field = text("second", "Second input").needed();
pub static COEFFICIENT: Field = number("coefficient", "Coefficient", -1.0, 1.0)
    .symbol("ρ", "")
    .starter(0.5)
    .help("Of their normal scores: for two normal inputs, the usual one.");

pub static OUTPUTS: Field = list("outputs", "Results to follow", &OUTPUT, 50)
    .help("The highest utilisation and every check are always followed.");
pub static OUTPUT: Field = text("", "Result").needed().help("The lowest safety factor, or any number of the results.");
