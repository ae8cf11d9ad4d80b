//! The bars of a layer, as a search varies them.

use crate::format::json::number;
use crate::format::path::{self, path_of};
use crate::format::reader;
use crate::format::starters::confirm_starters;
use crate::inputs::lining::catalogue::{BAR_DIAMETER, BAR_SPACING, BY_SIZE, MESH};
use crate::inputs::lining::fields::{BAR_AREA, BARS, LAYERS, LINING};
use crate::inputs::lining::steel::row_size;
use crate::mechanics::catalogue::bar_area_mm2;
use crate::mechanics::cracks::BarSize;
use crate::mechanics::section::TOKEN_STEEL;
use serde_json::Value;

const DIAMETERS_MM: [f64; 9] = [6.0, 8.0, 10.0, 12.0, 14.0, 16.0, 20.0, 25.0, 32.0];
/// For a row that is known by its area alone.
const USUAL_SPACING_MM: f64 = 150.0;
/// More steel than this share of the concrete is hard to embed. This limit is ours.
const MOST_STEEL: f64 = 0.02;

/// The path of each row of bars in a layer, which is counted from zero.
pub(super) fn rows(case: &Value, layer: usize) -> Vec<String> {
    let list = path_of!(LINING, LAYERS, layer, BARS);
    (0..path::length(case, &list)).map(|row| path::join(&list, row)).collect()
}

fn size(case: &Value, row: &str) -> Option<BarSize> {
    reader::read(path::get(case, row)?, row_size).0.flatten()
}

fn spacing_mm(case: &Value, row: &str) -> f64 {
    size(case, row)
        .map(|size| size.spacing_mm.round())
        .filter(|spacing_mm| (10.0..=1000.0).contains(spacing_mm))
        .unwrap_or(USUAL_SPACING_MM)
}

/// The sizes to try in all rows of a layer, the lightest first. Each row keeps its spacing.
pub(super) fn diameters_mm(case: &Value, layer: usize, thickness_m: f64) -> Vec<f64> {
    let bars_per_mm: f64 = rows(case, layer).iter().map(|row| 1.0 / spacing_mm(case, row)).sum();
    let steel_ratio = |diameter_mm: f64| bar_area_mm2(diameter_mm) * bars_per_mm / (1000.0 * thickness_m);
    DIAMETERS_MM
        .into_iter()
        .filter(|diameter_mm| (TOKEN_STEEL..=MOST_STEEL).contains(&steel_ratio(*diameter_mm)))
        .collect()
}

/// Gives every row of a layer this size.
pub fn set_diameter(case: &mut Value, layer: usize, diameter_mm: f64) {
    for row in rows(case, layer) {
        let spacing_mm = spacing_mm(case, &row);
        path::remove(case, &path_of!(row, BAR_AREA));
        path::set(case, &path_of!(row, MESH), BY_SIZE.into());
        path::set(case, &path_of!(row, BAR_DIAMETER), number(diameter_mm));
        path::set(case, &path_of!(row, BAR_SPACING), number(spacing_mm));
        confirm_starters(case, |starter| path::is_within(starter, &row));
    }
}

/// Lets a row be given by its area. With `keeps_diameter`, which a crack width needs, the spacing follows the area.
pub(super) fn free_area(case: &mut Value, row: &str, keeps_diameter: bool) {
    let kept = size(case, row).filter(|_| keeps_diameter);
    for source in [&MESH, &BAR_DIAMETER, &BAR_SPACING] {
        path::remove(case, &path_of!(row, source));
    }
    if let Some(size) = kept {
        path::set(case, &path_of!(row, BAR_DIAMETER), number(size.diameter_mm));
    }
}
