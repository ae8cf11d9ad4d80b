//! Reads the parts in which the section is dug.

use super::fields::{BEHIND, DOWN_TO, FOOT_WIDTH, PARTS, RELAXATION};
use crate::format::reader::Node;
use crate::format::text::{exact, quantity, rounded_down, rounded_up, with_unit};
use crate::mechanics::outline::Tunnel;
use crate::mechanics::sequence::{Lining, Part, size_m};

/// A part is at least this share of the tunnel's height, or the mesh could not tell it from its neighbours.
pub(super) const THINNEST_SHARE: f64 = 0.03;
/// The widest foot, in sizes of the tunnel.
const WIDEST_FOOT_SIZES: f64 = 0.25;

/// From the top down. Without any, the one part is the full face.
pub(super) fn parts(node: &Node, tunnel: Option<Tunnel>, lining: Option<&Lining>) -> Vec<Part> {
    let items = node.items(&PARTS);
    let thickness_m = lining.map(|lining| lining.shotcrete.thickness_m);
    let height_m = tunnel.map_or(f64::NAN, |tunnel| tunnel.height_m());
    let mut parts: Vec<Part> = Vec::new();
    for (index, item) in items.iter().enumerate() {
        let is_last = index + 1 == items.len();
        let above = parts.last();
        let has_foot = !is_last || tunnel.is_some_and(|tunnel| !tunnel.is_closed());
        let foot_m = thickness_m.filter(|_| has_foot).map(|thickness_m| foot_width_m(item, thickness_m, tunnel));
        parts.push(Part {
            down_to_m: down_to_m(item, above, is_last, height_m),
            behind_m: behind_m(item, above),
            relaxation: item.optional_number(&RELAXATION),
            foot_width_m: foot_m.unwrap_or_default(),
        });
    }
    if parts.is_empty() {
        parts.push(Part { foot_width_m: thickness_m.unwrap_or_default(), ..Part::default() });
    }
    parts
}

fn down_to_m(item: &Node, above: Option<&Part>, is_last: bool, height_m: f64) -> Option<f64> {
    if is_last {
        if item.has(&DOWN_TO) && item.optional_number(&DOWN_TO).is_some() {
            item.refuse(&DOWN_TO, "The last part goes to the bottom. Remove its floor, or add a part below it.");
        }
        return None;
    }
    let floor_m = item.number(&DOWN_TO);
    let least_m = above.and_then(|above| above.down_to_m).unwrap_or(0.0) + THINNEST_SHARE * height_m;
    let most_m = (1.0 - THINNEST_SHARE) * height_m;
    if floor_m > most_m {
        let [most, height] = [rounded_down(most_m), height_m].map(|length_m| quantity(length_m, "m"));
        item.refuse(
            &DOWN_TO,
            format!("The floor must be at most {most} below the crown: the tunnel is {height} high."),
        );
        // The floors below it are not to be refused for this one.
        return Some(f64::NAN);
    }
    if floor_m < least_m {
        let over = if above.is_some() { ", which is under the floor above it" } else { "" };
        let least = quantity(rounded_up(least_m), "m");
        item.refuse(&DOWN_TO, format!("The floor must be at least {least} below the crown{over}."));
    }
    Some(floor_m)
}

fn behind_m(item: &Node, above: Option<&Part>) -> f64 {
    let Some(above) = above else {
        if item.has(&BEHIND) && item.number(&BEHIND) > 0.0 {
            item.refuse(&BEHIND, "The first part is the first face, so this distance must be 0.");
        }
        return 0.0;
    };
    let behind_m = item.number(&BEHIND);
    if behind_m < above.behind_m {
        let least = with_unit(&exact(above.behind_m), "m");
        item.refuse(
            &BEHIND,
            format!("This part must follow the one above it, which is {least} behind the first face."),
        );
    }
    behind_m
}

fn foot_width_m(item: &Node, thickness_m: f64, tunnel: Option<Tunnel>) -> f64 {
    let width_m = item.number_or(&FOOT_WIDTH, Some((thickness_m, "the thickness of the lining")));
    let most_m = tunnel.map_or(f64::NAN, |tunnel| WIDEST_FOOT_SIZES * size_m(&tunnel));
    if item.has(&FOOT_WIDTH) && width_m > most_m {
        let most = quantity(rounded_down(most_m), "m");
        item.refuse(&FOOT_WIDTH, format!("Foot width must be at most {most}, a quarter of the tunnel's size."));
    }
    width_m
}
