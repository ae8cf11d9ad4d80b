//! Judges the settlement and the damage of each building, with their workings.

use super::fields::{BUILDINGS, SETTLEMENT, VOLUME_LOSS};
use super::read::SettlementCase;
use crate::analyses::judgement::Judgement;
use crate::format::path::path_of;
use crate::format::text::{figure, quantity};
use crate::inputs::ground::fields::{DEPTH, GROUND, OVERBURDEN};
use crate::mechanics::settlement::{Building, CATEGORY_STRAINS_PERCENT, Damage, Input, Piece, Results};
use crate::view::verdict::{Check, Kind};
use crate::view::working::Working;

const TROUGH: &str = "Peck (1969), and O'Reilly and New (1982). Not verified against the papers.";
const BEAM: &str = "Burland and Wroth (1974), and Burland (1995). Not verified against the papers.";

/// Macklin's cases start at this N/Nc.
const LEAST_LOAD_FACTOR: f64 = 0.2;

/// The name of a damage category.
pub(super) fn category_name(category: usize) -> &'static str {
    ["negligible", "very slight", "slight", "moderate", "severe or worse"][category.min(4)]
}

/// A check of the trough if it has a limit, and one of each building.
pub(super) fn judge(case: &SettlementCase, results: &Results) -> Judgement {
    let input = &case.input;
    let mut judgement = Judgement::default();
    if let Some(limit_mm) = case.limit_mm {
        let check = Check::at_most("settlement.greatest_mm", "Settlement", results.greatest_mm, limit_mm, "mm");
        judgement.checks.push(check.of_kind(Kind::Ground).at("over the axis").worked(trough_working(input)));
    }
    let buildings = input.buildings.iter().zip(&results.buildings).enumerate();
    judgement.checks.extend(buildings.filter_map(|(index, (building, damage))| damage_check(index, building, damage)));

    let at = path_of!(SETTLEMENT, VOLUME_LOSS);
    match case.load_factor {
        Some(factor) if factor > 1.0 => {
            let message = "The face does not stand, so the volume loss has no bound. Make the face stable first.";
            judgement.put_out_of_range("face_collapses", &at, message);
        }
        Some(factor) if factor < LEAST_LOAD_FACTOR => {
            let message = format!(
                "N/Nc of the face is {}, and Macklin's cases start at 0.2. Type a volume loss from experience.",
                figure(factor)
            );
            judgement.warn("low_load_factor", at, message);
        }
        _ => {}
    }
    if input.depth_m < 2.0 * case.tunnel.equal_area_radius_m() {
        let message = "The axis lies less than one diameter deep. The real trough may then be narrower and deeper.";
        judgement.warn("thin_cover", path_of!(GROUND, OVERBURDEN, DEPTH), message);
    }
    judgement
}

/// `None` for a building that may take any damage.
fn damage_check(index: usize, building: &Building, damage: &Damage) -> Option<Check> {
    let allowed_percent = *CATEGORY_STRAINS_PERCENT.get(building.limit_category)?;
    let id = path_of!(SETTLEMENT, BUILDINGS, index, "strain_percent");
    let category = format!("damage category {}, {}", damage.category, category_name(damage.category));
    let outside = || Working::after(BEAM).given("ε", "Tensile strain: it stands outside the trough", 0.0, "%");
    let check =
        Check::at_most(id, format!("{}: tensile strain", building.name), damage.strain_percent, allowed_percent, "%")
            .of_kind(Kind::Ground)
            .at(category)
            .worked(damage.piece.map_or_else(outside, |piece| beam_working(building, piece)));
    Some(check)
}

/// Such as "hogging, from 9.00 to 22.5 m".
pub(super) fn piece_in_words(piece: Piece) -> String {
    let way = if piece.is_sagging { "sagging" } else { "hogging" };
    format!("{way}, from {} to {}", figure(piece.from_m), quantity(piece.to_m, "m"))
}

fn trough_working(input: &Input) -> Working {
    Working::after(TROUGH)
        .given("V_L", "Volume loss", input.volume_loss_percent, "%")
        .given("A", "Excavated area", input.area_m2, "m²")
        .given("K", "Trough width factor", input.trough_factor, "")
        .given("z_0", "Depth of the axis", input.depth_m, "m")
        .then("i", "Width of the trough", "K·z_0", "m")
        .then("S", "Settlement over the axis", "10·V_L·A/(√(2·π)·i)", "mm")
}

fn beam_working(building: &Building, piece: Piece) -> Working {
    let length = if piece.is_sagging { "Length of the sagging piece" } else { "Length of the hogging piece" };
    let [fibre, inertia] = if piece.is_sagging { ["H/2", "H³/12"] } else { ["H", "H³/3"] };
    Working::after(BEAM)
        .given("L", length, piece.to_m - piece.from_m, "m")
        .given("H", "Height", building.height_m, "m")
        .given("n", "Stiffness ratio E/G", building.stiffness_ratio, "")
        .given("Δ", "Distance of the trough from its chord", piece.deflection_mm, "mm")
        .given("ε_h", "Horizontal strain; 0 in compression", piece.horizontal_percent, "%")
        .then("t", "From the neutral axis to the stretched edge", fibre, "m")
        .then("I", "Second moment of area", inertia, "m³")
        .then("ε_b", "Bending strain", "0.1·Δ/L/(L/(12·t) + 3·I·n/(2·t·L·H))", "%")
        .then("ε_d", "Diagonal strain", "0.1·Δ/L/(1 + H·L²/(18·I·n))", "%")
        .then("ε", "Tensile strain", "max(ε_h + ε_b, 0.35·ε_h + √((0.65·ε_h)² + ε_d²))", "%")
}
