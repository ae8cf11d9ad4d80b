//! Seeded samples of the uncertain inputs.

use super::spread::order;
use crate::case::plans::uncertainty::Uncertainty;
use crate::mechanics::numerics::statistics::{normal_cdf, normal_quantile};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};
use std::ops::Range;

/// Keeps every normal score finite.
const LEAST_CHANCE: f64 = f64::EPSILON;

/// Even chances from 0 to 1, each from the 53 bits that an `f64` can hold.
fn draw(stream: &mut Xoshiro256PlusPlus, count: usize) -> Vec<f64> {
    (0..count).map(|_| (stream.next_u64() >> 11) as f64 / (1u64 << 53) as f64).collect()
}

/// One in each of `count` equal strata, in random order (McKay, Beckman and Conover 1979).
fn stratified(stream: &mut Xoshiro256PlusPlus, count: usize) -> Vec<f64> {
    let strata = order(&draw(stream, count));
    strata
        .into_iter()
        .zip(draw(stream, count))
        .map(|(stratum, within)| (stratum as f64 + within) / count as f64)
        .collect()
}

/// A Gaussian copula. A hypercube keeps its strata, and takes only the order (after Iman and Conover 1982).
fn correlate(columns: &mut [Vec<f64>], mixing: &[Vec<f64>], keeps_strata: bool) {
    // Each takes from those before it, so the last goes first.
    for (index, weights) in mixing.iter().enumerate().rev() {
        let score = |sample: usize| {
            let parts = weights.iter().zip(&*columns).filter(|(weight, _)| **weight != 0.0);
            parts.map(|(weight, column)| weight * normal_quantile(column[sample])).sum()
        };
        let mut mixed: Vec<f64> = (0..columns[index].len()).map(score).map(normal_cdf).collect();
        if keeps_strata {
            for (to, from) in order(&mixed).into_iter().zip(order(&columns[index])) {
                mixed[to] = columns[index][from];
            }
        }
        columns[index] = mixed;
    }
}

/// A column of chances between 0 and 1 for each input. Each has a stream of its own, so adding one leaves the others
/// alone.
fn chances(plan: &Uncertainty) -> Vec<Vec<f64>> {
    let mut next = Xoshiro256PlusPlus::seed_from_u64(plan.seed);
    let mut columns = Vec::new();
    for _ in &plan.inputs {
        let mut stream = next.clone();
        next.jump();
        let drawn = if plan.is_latin { stratified(&mut stream, plan.samples) } else { draw(&mut stream, plan.samples) };
        columns.push(drawn.into_iter().map(|chance| chance.clamp(LEAST_CHANCE, 1.0 - LEAST_CHANCE)).collect());
    }
    if let Some(mixing) = &plan.mixing {
        correlate(&mut columns, mixing, plan.is_latin);
    }
    columns
}

/// A column of values for each input.
pub fn samples(plan: &Uncertainty) -> Vec<Vec<f64>> {
    samples_in(plan, 0..plan.samples)
}

/// Some rows of [`samples`].
pub(super) fn samples_in(plan: &Uncertainty, range: Range<usize>) -> Vec<Vec<f64>> {
    let mut columns = Vec::new();
    for (chances, input) in chances(plan).into_iter().zip(&plan.inputs) {
        let quantile = input.distribution.map(|distribution| distribution.truncated(input.limits));
        let value = |chance: &f64| quantile.as_ref().map_or(input.mean, |quantile| quantile(*chance));
        columns.push(chances[range.clone()].iter().map(value).collect());
    }
    columns
}
