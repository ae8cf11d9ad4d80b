//! Seeded samples of the uncertain inputs.

use super::spread::order;
use crate::case::plans::uncertainty::Uncertainty;
use crate::mechanics::numerics::statistics::{normal_cdf, normal_quantile};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

/// Keeps every normal score finite.
const LEAST_CHANCE: f64 = f64::EPSILON;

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

/// A column of values for each input. Each has a stream of its own, so adding one leaves the others alone.
pub fn samples(plan: &Uncertainty) -> Vec<Vec<f64>> {
    let mut next = Xoshiro256PlusPlus::seed_from_u64(plan.seed);
    let chances = |_| {
        let mut stream = next.clone();
        next.jump();
        let chances =
            if plan.is_latin { stratified(&mut stream, plan.samples) } else { draw(&mut stream, plan.samples) };
        chances.into_iter().map(|chance| chance.clamp(LEAST_CHANCE, 1.0 - LEAST_CHANCE)).collect()
    };
    let mut columns: Vec<Vec<f64>> = plan.inputs.iter().map(chances).collect();
    if let Some(mixing) = &plan.mixing {
        correlate(&mut columns, mixing, plan.is_latin);
    }
    for (column, input) in columns.iter_mut().zip(&plan.inputs) {
        let quantile = input.distribution.map(|distribution| distribution.truncated(input.limits));
        column.iter_mut().for_each(|value| *value = quantile.as_ref().map_or(input.mean, |quantile| quantile(*value)));
    }
    columns
}
