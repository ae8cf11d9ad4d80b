//! The words for the load combinations, and for a place under one of them.

use crate::analyses::lining_forces::words::node_place;
use crate::mechanics::final_lining::{Combination, Input, Place, Results};

/// Such as "low water and ground load".
pub(super) fn combination_name(input: &Input, combination: Combination) -> String {
    let is_high = combination.above_crown_m == input.water.map(|water| water.highest_m);
    let water = combination.above_crown_m.map(|_| if is_high { "high water" } else { "low water" });
    match (water, combination.has_ground_load) {
        (Some(water), true) => format!("{water} and ground load"),
        (Some(water), false) => format!("{water} alone"),
        (None, true) => "ground load, dry".into(),
        (None, false) => "its own weight alone".into(),
    }
}

/// Such as "at the crown, under high water alone".
pub(super) fn place_in_words(input: &Input, results: &Results, place: Place) -> String {
    let loaded = &results.loaded[place.combination];
    let node = node_place(&input.frame, &loaded.response.nodes[place.node].location());
    format!("{node}, under {}", combination_name(input, loaded.combination))
}
