//! Reads the trough and the buildings on it.

use super::fields::*;
use crate::analyses::face::fields::FACE;
use crate::analyses::face::read::{cover_m, face};
use crate::format::reader::Node;
use crate::format::text::{excerpt, quantity};
use crate::inputs::ground::fields::{DEPTH, GROUND, OVERBURDEN, UNIT_WEIGHT};
use crate::inputs::tunnel::read::tunnel;
use crate::mechanics::face::Method;
use crate::mechanics::outline::Tunnel;
use crate::mechanics::settlement::{self, Building, Input};

/// The method's input, with what is needed to judge and to draw it.
#[derive(Clone, Debug, PartialEq)]
pub struct SettlementCase {
    pub input: Input,
    pub tunnel: Tunnel,
    pub limit_mm: Option<f64>,
    /// N/Nc of the face, if the volume loss comes from it.
    pub load_factor: Option<f64>,
}

/// Reads a case's settlement.
pub fn settlement(case: &Node) -> Option<SettlementCase> {
    let node = case.group(&SETTLEMENT);
    let tunnel = tunnel(case);
    let overburden = case.group(&GROUND).group(&OVERBURDEN);
    let depth_m = overburden.number(&DEPTH);
    cover_m(&overburden, depth_m, tunnel.map_or(f64::NAN, |tunnel| tunnel.height_m()));
    // The other analyses take the stress from this group, so it must be whole if there are any.
    overburden.optional_number(&UNIT_WEIGHT);

    let load_factor = load_factor(case);
    // Past 1 the face has collapsed, and the formula means nothing.
    let of_face = load_factor.map(|factor| settlement::volume_loss_percent(factor.clamp(0.0, 1.0)));
    let offered = of_face.map(|percent| (percent, "the face's stability, by Macklin (not verified)"));
    let volume_loss_percent = node.optional_number_or(&VOLUME_LOSS, offered).unwrap_or_else(|| {
        node.missing(&VOLUME_LOSS, ". Only the check of a face in undrained ground can estimate it");
        f64::NAN
    });
    let trough_factor = node.number(&TROUGH_FACTOR);
    let limit_mm = node.optional_number(&LIMIT);
    let buildings = node.items(&BUILDINGS).iter().enumerate().map(|(index, item)| building(item, index)).collect();
    let input = Input { area_m2: tunnel?.area_m2(), depth_m, volume_loss_percent, trough_factor, buildings };
    Some(SettlementCase {
        input,
        tunnel: tunnel?,
        limit_mm,
        load_factor: load_factor.filter(|_| !node.has(&VOLUME_LOSS)),
    })
}

/// N/Nc of an undrained face. It is NaN while the face is refused, so that the volume loss is not refused too.
fn load_factor(case: &Node) -> Option<f64> {
    if !case.has(&FACE) {
        return None;
    }
    let Some(input) = case.if_complete(face).flatten().map(|face| face.input) else { return Some(f64::NAN) };
    let inwards_mpa = (input.stress_mpa - input.pressure_mpa()).max(0.0);
    let number = if inwards_mpa > 0.0 { inwards_mpa / input.strength.cohesion_mpa } else { 0.0 };
    (input.method() == Method::Undrained).then(|| number / input.critical_number())
}

fn building(node: &Node, index: usize) -> Building {
    let typed = node.optional_text(&NAME).filter(|name| !name.trim().is_empty());
    let building = Building {
        name: typed.map_or_else(|| format!("Building {}", index + 1), excerpt),
        from_m: node.number(&FROM),
        to_m: node.number(&TO),
        height_m: node.number(&HEIGHT),
        stiffness_ratio: node.number(&STIFFNESS_RATIO),
        limit_category: node.number(&LIMIT_CATEGORY) as usize,
    };
    if building.to_m <= building.from_m {
        node.refuse(
            &TO,
            format!("The right end must lie to the right of the left end, {}.", quantity(building.from_m, "m")),
        );
    }
    building
}
