//! Reads the ratings from which loads are estimated.

use super::fields::*;
use crate::format::field::Field;
use crate::format::reader::Node;
use crate::inputs::ground::read::known_ratings;

/// What the estimates of the loads need beyond the rest of the case.
pub struct Ratings {
    pub unit_weight_kn_per_m3: f64,
    pub cover_m: Option<f64>,
    pub rmr: Option<f64>,
    pub q: Option<f64>,
    pub joint_roughness: Option<f64>,
    pub rock_mass_number: Option<f64>,
    pub load_ratio: f64,
}

/// Reads a case's ratings. Those that are not typed come from the ground, where it has them.
pub fn ratings(case: &Node) -> Ratings {
    let node = case.group(&HRM).group(&RATINGS);
    let known = known_ratings(case);
    Ratings {
        cover_m: typed_or_known(&node, &COVER, known.cover_m),
        rmr: typed_or_known(&node, &RMR, known.rmr),
        q: typed_or_known(&node, &Q, known.q),
        joint_roughness: node.optional_number(&JOINT_ROUGHNESS),
        rock_mass_number: node.optional_number(&ROCK_MASS_NUMBER),
        unit_weight_kn_per_m3: typed_or_known(&node, &UNIT_WEIGHT, known.unit_weight_kn_per_m3)
            .unwrap_or_else(|| node.number(&UNIT_WEIGHT)),
        load_ratio: node.number(&LOAD_RATIO),
    }
}

fn typed_or_known(node: &Node, field: &Field, of_ground: Option<f64>) -> Option<f64> {
    node.optional_number_or(field, of_ground.map(|value| (value, "the ground")))
}
