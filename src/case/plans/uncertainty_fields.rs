//! The inputs of the uncertainty analysis, which runs a case on samples of its inputs.

use crate::format::choice::choices;
use crate::format::field::{Field, choice, count, group, list, number, text};

pub static UNCERTAINTY: Field =
    group("uncertainty", "Uncertainty", &[&SAMPLES, &METHOD, &SEED, &INPUTS, &CORRELATIONS, &OUTPUTS]);
pub static SAMPLES: Field = count("samples", "Samples", 2, 10_000_000)
    .symbol("n", "")
    .default(1000.0)
    .help("Each sample runs the whole case. To show that a chance is below p, you need about 3/p samples.");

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
pub static PATH: Field =
    text("path", "Input").needed().help("Choose any number that the case uses. Its value in the case is the mean.");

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
    .help("Give it in the unit of the input. A triangle with both ends given does not need it.");
pub static MIN: Field = number("min", "Least", -1e12, 1e12)
    .if_absent("its limit")
    .expert()
    .help("This is the lower end of a beta distribution or a triangle. Other distributions are cut off here.");
pub static MAX: Field = number("max", "Greatest", -1e12, 1e12)
    .if_absent("its limit")
    .expert()
    .help("This is the upper end of the distribution.");

pub static CORRELATIONS: Field = list("correlations", "Correlations", &CORRELATION, 1225)
    .expert()
    .help("Two inputs are independent unless they are listed here.");
pub static CORRELATION: Field = group("", "Correlation", &[&FIRST, &SECOND, &COEFFICIENT]);
pub static FIRST: Field = text("first", "First input").needed();
pub static SECOND: Field = text("second", "Second input").needed();
pub static COEFFICIENT: Field = number("coefficient", "Coefficient", -1.0, 1.0).symbol("ρ", "").starter(0.5).help(
    "For two normal inputs, this is the usual correlation coefficient. For others, it is that of their normal scores.",
);

pub static OUTPUTS: Field = list("outputs", "Results to follow", &OUTPUT, 50)
    .help("The highest utilisation and every check are always followed.");
pub static OUTPUT: Field =
    text("", "Result").needed().help("Choose the lowest safety factor, or any number of the results.");
