//! The creep and the shrinkage of a layer: their inputs, and their reading.

use crate::format::field::{Field, group, number};
use crate::format::reader::Node;
use crate::mechanics::sequence::{Creep, Shrinkage};

/// Neuner et al. 2017, from a second-hand source. It is offered as an example, and is never a default.
const BRENNER: &str = "Brenner Base Tunnel (not verified)";

pub static CREEP: Field = group("creep", "Creep", &[&CREEP_COEFFICIENT, &CREEP_TIME])
    .help("Only Sequence counts it, and only in the first layer. The modulus must then be the short-term one.");
pub static CREEP_COEFFICIENT: Field = number("coefficient", "Creep coefficient", 0.0, 100.0)
    .symbol("φ", "")
    .usual(0.0, 4.0)
    .starter(1.0)
    .presets(&[(BRENNER, 1.21)])
    .help("This is the final creep strain over the elastic strain. Creep lowers the forces, so take it from tests.");
pub static CREEP_TIME: Field = number("time_h", "Creep time", 0.001, 1e7)
    .symbol("τ", "h")
    .usual(5.0, 5000.0)
    .starter(100.0)
    .presets(&[(BRENNER, 35.0)])
    .help("Creep reaches 63 % of its final value after this time.");

pub static SHRINKAGE: Field = group("shrinkage", "Shrinkage", &[&SHRINKAGE_STRAIN, &SHRINKAGE_TIME])
    .help("Only Sequence counts it, and only in the first layer.");
pub static SHRINKAGE_STRAIN: Field = number("strain_permille", "Final shrinkage", 0.0, 20.0)
    .symbol("ε_∞", "‰")
    .usual(0.0, 2.0)
    .starter(0.5)
    .presets(&[(BRENNER, 1.5)])
    .help("This is how much the shotcrete shortens if nothing holds it.");
pub static SHRINKAGE_TIME: Field = number("half_time_h", "Shrinkage half-time", 0.001, 1e7)
    .symbol("t_50", "h")
    .usual(24.0, 10_000.0)
    .starter(500.0)
    .presets(&[(BRENNER, 199.0)])
    .help("Half of the shrinkage has happened after this time.");

/// `None` for a layer that does not creep.
pub(crate) fn read_creep(layer: &Node) -> Option<Creep> {
    let node = layer.switch(&CREEP)?;
    Some(Creep { coefficient: node.number(&CREEP_COEFFICIENT), time_h: node.number(&CREEP_TIME) })
}

/// `None` for a layer that does not shrink.
pub(crate) fn read_shrinkage(layer: &Node) -> Option<Shrinkage> {
    let node = layer.switch(&SHRINKAGE)?;
    Some(Shrinkage { strain_permille: node.number(&SHRINKAGE_STRAIN), half_time_h: node.number(&SHRINKAGE_TIME) })
}
