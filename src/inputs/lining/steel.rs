//! Reads the sizes of sets and bars, typed or from a catalogue.

use crate::format::reader::{Node, offer};
use crate::format::text::quantity;
use crate::inputs::lining::catalogue::*;
use crate::inputs::lining::fields::*;
use crate::mechanics::catalogue::{GIRDERS, Girder, MESHES, PROFILES, Properties, bar_area_mm2, find};
use crate::mechanics::lining::SteelSets;
use crate::mechanics::section::Bar;

/// What a set's profile gives for one of its sizes, if it has a listed profile. `of` has the number of profiles.
pub(crate) fn listed(set: &Node, of: fn(Properties, f64) -> Option<f64>) -> Option<(f64, String)> {
    let profile = find(PROFILES, set.choice(&PROFILE))?;
    let mark = if profile.item.is_verified() { "" } else { " (not verified)" };
    Some((of(profile.item.properties(), set.number(&PROFILES_PER_SET))?, format!("{}{mark}", profile.name)))
}

pub(crate) fn set_area_m2(set: &Node) -> f64 {
    set.number_or(&SET_AREA, offer(&listed(set, |one, count| Some(count * one.area_m2))))
}

pub(crate) fn sets(set: &Node) -> SteelSets {
    let shear_area = listed(set, |one, count| Some(count * one.shear_area_m2?));
    SteelSets {
        area_m2: set_area_m2(set),
        inertia_m4: set.number_or(&SET_INERTIA, offer(&listed(set, |one, count| Some(count * one.inertia_m4)))),
        height_m: set.number_or(&SET_HEIGHT, offer(&listed(set, |one, _| Some(one.height_m)))),
        shear_area_m2: set.optional_number_or(&SET_SHEAR_AREA, offer(&shear_area)),
        spacing_m: set.number(&SET_SPACING),
        modulus_mpa: set.number(&SET_MODULUS),
    }
}

/// The area of a row of bars, cm²/m.
pub(crate) fn row_area_cm2_per_m(row: &Node) -> f64 {
    let area = |diameter_mm, spacing_mm: f64| 10.0 * bar_area_mm2(diameter_mm) / spacing_mm;
    let derived = match row.choice(&MESH) {
        BY_SIZE => Some((area(row.number(&BAR_DIAMETER), row.number(&BAR_SPACING)), "size and spacing")),
        key => find(MESHES, key).map(|mesh| (area(mesh.item.diameter_mm, mesh.item.spacing_mm), mesh.name)),
    };
    row.number_or(&BAR_AREA, derived)
}

/// The two rows of a layer's lattice girders, if it has any.
pub(crate) fn girder_rows(layer: &Node, thickness_m: f64) -> Vec<Bar> {
    let Some(node) = layer.switch(&LATTICE_GIRDERS) else { return Vec::new() };
    let listed = find(GIRDERS, node.choice(&GIRDER)).map(|entry| (entry.item, format!("girder {}", entry.name)));
    let size_mm = |field, of: fn(&Girder) -> f64| {
        node.number_or(field, listed.as_ref().map(|(girder, source)| (of(girder), &**source)))
    };
    let clear_mm = size_mm(&CLEAR_HEIGHT, |girder| girder.clear_height_mm);
    let pair = (2.0, size_mm(&PAIR_DIAMETER, |girder| girder.pair_diameter_mm));
    let single = (1.0, size_mm(&SINGLE_DIAMETER, |girder| girder.single_diameter_mm));
    let (outer, inner) = if node.choice(&SINGLE_BAR) == "opening" { (pair, single) } else { (single, pair) };
    let (spacing_m, cover_m) = (node.number(&GIRDER_SPACING), node.number(&GIRDER_COVER));
    let reach_m = cover_m + (outer.1 + clear_mm + inner.1) / 1000.0;
    if reach_m > thickness_m + 1e-12 {
        let [reach, thickness] = [reach_m, thickness_m].map(|length_m| quantity(length_m, "m"));
        node.refuse(&GIRDER_COVER, format!("With this cover the girder reaches {reach} into a layer of {thickness}."));
    }
    let row = |(count, diameter_mm): (f64, f64), depth_m| Bar {
        depth_m,
        area_cm2_per_m: count * bar_area_mm2(diameter_mm) / 100.0 / spacing_m,
    };
    vec![row(outer, cover_m + outer.1 / 2000.0), row(inner, reach_m - inner.1 / 2000.0)]
}
