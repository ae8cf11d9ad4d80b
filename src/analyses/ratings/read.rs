//! Reads the rating, and the parts of the design that are held against it.

use super::fields::*;
use crate::analyses::ground_reaction::fields::{self as ring, CCM, SUPPORTS};
use crate::analyses::lining_forces::fields::{self as loads, HRM};
use crate::analyses::sequence::fields::{self as sequence, SEQUENCE};
use crate::format::path::path_of;
use crate::format::reader::Node;
use crate::inputs::ground::fields::{DEPTH, GROUND, OVERBURDEN};
use crate::inputs::ground::read::{known_ratings, read_ground};
use crate::inputs::tunnel::read::tunnel;
use crate::mechanics::ground::Ground;
use crate::mechanics::numerics::greatest_by;
use crate::mechanics::outline::Tunnel;

/// The rating, and what the rest of the case knows. The other analyses keep their inputs as their own.
#[derive(Clone, Debug, PartialEq)]
pub struct RatingsCase {
    pub q: f64,
    pub support_ratio: f64,
    pub tunnel: Tunnel,
    pub depth_m: Option<f64>,
    pub ground: Option<Ground>,
    /// The shortest bolts of the design: the path of their length, and that length in m.
    pub bolts: Option<(String, f64)>,
}

/// Reads a case's rating.
pub fn ratings(case: &Node) -> Option<RatingsCase> {
    let node = case.group(&RATINGS);
    let of_loads = case.peek(&HRM).peek(&loads::RATINGS).if_complete(|node| node.number(&loads::Q));
    let known = known_ratings(case).q.map(|q| (q, "the ground")).or(of_loads.map(|q| (q, "Lining forces")));
    let q = node.number_or(&Q, known);
    let support_ratio = node.number(&SUPPORT_RATIO);
    let depth_m = case.group(&GROUND).switch(&OVERBURDEN).map(|node| node.number(&DEPTH));
    let ground = case.peek(&GROUND).if_complete(read_ground).flatten();
    Some(RatingsCase { q, support_ratio, tunnel: tunnel(case)?, depth_m, ground, bolts: shortest_bolts(case) })
}

fn shortest_bolts(case: &Node) -> Option<(String, f64)> {
    let lengths_m =
        |ccm: &Node| ccm.items(&SUPPORTS).iter().map(|item| item.optional_number(&ring::BOLT_LENGTH)).collect();
    let of_ring_m: Vec<Option<f64>> = case.peek(&CCM).if_complete(lengths_m).unwrap_or_default();
    let of_ring = of_ring_m
        .into_iter()
        .enumerate()
        .map(|(index, length_m)| (path_of!(CCM, SUPPORTS, index, ring::BOLT_LENGTH), length_m));
    let of_sequence_m =
        case.peek(&SEQUENCE).peek(&sequence::BOLTS).if_complete(|node| node.number(&sequence::BOLT_LENGTH));
    let all = of_ring.chain([(path_of!(SEQUENCE, sequence::BOLTS, sequence::BOLT_LENGTH), of_sequence_m)]);
    greatest_by(all.filter_map(|(at, length_m)| Some((at, length_m?))), |(_, length_m)| -length_m)
}
