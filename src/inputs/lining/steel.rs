//! Reads the sizes of sets and bars, typed or from a catalogue.

use super::catalogue::{
    BAR_DIAMETER, BAR_SPACING, BY_SIZE, CLEAR_HEIGHT, GIRDER, GIRDER_COVER, GIRDER_SPACING, LATTICE_GIRDERS, MESH,
    PAIR_DIAMETER, PROFILE, PROFILES_PER_SET, SINGLE_BAR, SINGLE_DIAMETER, SingleBarSide,
};
use super::fields::*;
use crate::format::field::Field;
use crate::format::reader::{Node, offer};
use crate::format::text::quantity;
use crate::inputs::catalogue_choices::chosen_entry;
use crate::mechanics::catalogue::{Entry, GIRDERS, Girder, MESHES, Mesh, PROFILES, Properties, bar_area_mm2, find};
use crate::mechanics::cracks::BarSize;
use crate::mechanics::lining::SteelSets;
use crate::mechanics::section::Bar;

/// One of a set's sizes and the words for its source, if the set has a profile from the catalogue.
/// `size` works it out from the properties of one profile and the number of profiles in a set.
pub(crate) fn size_of_profile(set: &Node, size: fn(Properties, f64) -> Option<f64>) -> Option<(f64, String)> {
    let profile = chosen_entry(set, &PROFILE, PROFILES)?;
    let value = size(profile.item.properties(), set.number(&PROFILES_PER_SET))?;
    let mark = if profile.item.is_verified() { "" } else { " (not verified)" };
    Some((value, format!("{}{mark}", profile.name)))
}

/// The area of steel in one set, m².
pub(crate) fn set_area_m2(set: &Node) -> f64 {
    set.number_or(&SET_AREA, offer(&size_of_profile(set, |one, count| Some(count * one.area_m2))))
}

/// All that is needed for the sets to take bending.
pub(crate) fn read_steel_sets(set: &Node) -> SteelSets {
    let inertia = size_of_profile(set, |one, count| Some(count * one.inertia_m4));
    let height = size_of_profile(set, |one, _| Some(one.height_m));
    let shear_area = size_of_profile(set, |one, count| Some(count * one.shear_area_m2?));
    SteelSets {
        area_m2: set_area_m2(set),
        inertia_m4: set.number_or(&SET_INERTIA, offer(&inertia)),
        height_m: set.number_or(&SET_HEIGHT, offer(&height)),
        shear_area_m2: set.optional_number_or(&SET_SHEAR_AREA, offer(&shear_area)),
        spacing_m: set.number(&SET_SPACING),
        modulus_mpa: set.number(&SET_MODULUS),
    }
}

/// Sets that act together with the shotcrete round them, and so must fit it.
pub(crate) fn read_embedded_sets(set: &Node, thickness_m: f64, shotcrete_modulus_mpa: f64) -> SteelSets {
    let sets = read_steel_sets(set);
    if sets.modulus_mpa < shotcrete_modulus_mpa {
        let least = quantity(shotcrete_modulus_mpa, "MPa");
        set.refuse(&SET_MODULUS, format!("The sets' modulus must be at least the shotcrete's, {least}."));
    }
    // With all of its area in the flanges' faces, a profile has J = A·h²/4.
    if sets.inertia_m4 > sets.area_m2 * sets.height_m.powi(2) / 4.0 {
        let message = "No profile of this area and height has so large a second moment: its stress will be too low.";
        set.warn(&SET_INERTIA, "impossible_profile", message);
    }
    if sets.height_m > thickness_m {
        set.warn(&SET_HEIGHT, "sets_not_embedded", "The sets are deeper than the shotcrete that should embed them.");
    }
    sets
}

/// What the area of a row of bars follows from.
enum AreaSource {
    SizeAndSpacing,
    Mesh(&'static Entry<Mesh>),
}

/// `None` for own values, and for a choice that is refused.
fn area_source(row: &Node) -> Option<AreaSource> {
    let key = row.chosen_key(&MESH)?;
    let has_only_a_size = !row.has(&MESH) && !row.has(&BAR_AREA) && row.has(&BAR_DIAMETER) && row.has(&BAR_SPACING);
    if key == BY_SIZE || has_only_a_size {
        Some(AreaSource::SizeAndSpacing)
    } else {
        find(MESHES, key).map(AreaSource::Mesh)
    }
}

fn area_cm2_per_m(diameter_mm: f64, spacing_mm: f64) -> f64 {
    10.0 * bar_area_mm2(diameter_mm) / spacing_mm
}

/// The area of a row of bars, cm²/m.
pub(crate) fn row_area_cm2_per_m(row: &Node) -> f64 {
    let offered = area_source(row).map(|source| match source {
        AreaSource::SizeAndSpacing => {
            (area_cm2_per_m(row.number(&BAR_DIAMETER), row.number(&BAR_SPACING)), "size and spacing")
        }
        AreaSource::Mesh(mesh) => (area_cm2_per_m(mesh.item.diameter_mm, mesh.item.spacing_mm), mesh.name),
    });
    row.number_or(&BAR_AREA, offered)
}

/// The size and the spacing of a row's bars. With a typed area, the one follows from the other.
pub(crate) fn row_size(row: &Node) -> Option<BarSize> {
    let diameter_mm = match area_source(row) {
        Some(AreaSource::Mesh(mesh)) => mesh.item.diameter_mm,
        Some(AreaSource::SizeAndSpacing) => row.number(&BAR_DIAMETER),
        None => row.optional_number(&BAR_DIAMETER)?,
    };
    let of_area_mm = 10.0 * bar_area_mm2(diameter_mm) / row_area_cm2_per_m(row);
    // A typed area is often rounded, and the spacing beside it then holds.
    let typed_mm = row.peek(&BAR_SPACING).as_number(&BAR_SPACING);
    let spacing_mm = if (typed_mm / of_area_mm - 1.0).abs() < 0.02 { typed_mm } else { of_area_mm };
    Some(BarSize { diameter_mm, spacing_mm })
}

/// The bars along one side of a lattice girder.
struct Chord {
    bars: f64,
    diameter_mm: f64,
}

impl Chord {
    fn as_row(&self, depth_m: f64, girder_spacing_m: f64) -> Bar {
        Bar { depth_m, area_cm2_per_m: self.bars * bar_area_mm2(self.diameter_mm) / 100.0 / girder_spacing_m }
    }
}

/// A size that is typed, or else that of the girder from the catalogue.
fn girder_size_mm(node: &Node, field: &Field, size_mm: fn(&Girder) -> f64) -> f64 {
    let listed =
        chosen_entry(node, &GIRDER, GIRDERS).map(|entry| (size_mm(&entry.item), format!("girder {}", entry.name)));
    node.number_or(field, offer(&listed))
}

/// The two rows of a layer's lattice girders, if it has any.
pub(crate) fn girder_rows(layer: &Node, thickness_m: f64) -> Vec<Bar> {
    let Some(node) = layer.switch(&LATTICE_GIRDERS) else { return Vec::new() };
    let clear_mm = girder_size_mm(&node, &CLEAR_HEIGHT, |girder| girder.clear_height_mm);
    let pair =
        Chord { bars: 2.0, diameter_mm: girder_size_mm(&node, &PAIR_DIAMETER, |girder| girder.pair_diameter_mm) };
    let single =
        Chord { bars: 1.0, diameter_mm: girder_size_mm(&node, &SINGLE_DIAMETER, |girder| girder.single_diameter_mm) };
    let (outer, inner) = match node.choice(&SINGLE_BAR) {
        // The rows are still needed after a refusal, so that the reinforcing steel is asked for.
        Some(SingleBarSide::Ground) | None => (single, pair),
        Some(SingleBarSide::Opening) => (pair, single),
    };
    let spacing_m = node.number(&GIRDER_SPACING);
    let cover_m = node.number(&GIRDER_COVER);
    let reach_m = cover_m + (outer.diameter_mm + clear_mm + inner.diameter_mm) / 1000.0;
    if reach_m > thickness_m + 1e-12 {
        let reach = quantity(reach_m, "m");
        let thickness = quantity(thickness_m, "m");
        node.refuse(&GIRDER_COVER, format!("With this cover the girder reaches {reach} into a layer of {thickness}."));
    }
    vec![
        outer.as_row(cover_m + outer.diameter_mm / 2000.0, spacing_m),
        inner.as_row(reach_m - inner.diameter_mm / 2000.0, spacing_m),
    ]
}
