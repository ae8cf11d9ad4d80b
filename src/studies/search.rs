//! What lining do I need? The range is scanned, never bisected: in stiff ground a thicker ring can be less safe.

use super::bars;
use super::inputs::{is_used, set_number};
use super::trial::{Trial, passing_ranges};
use super::variants::Variants;
use crate::analyses::final_lining::fields::permanent_layer;
use crate::analyses::sequence::edit::{closes_a_ring, part_count};
use crate::analyses::sequence::fields::{BEHIND, PARTS, SEQUENCE};
use crate::case::derived::number_at;
use crate::case::intake::Intake;
use crate::case::plans::study::{Search, Sought};
use crate::format::path::{self, path_of};
use crate::format::starters::confirm_starters;
use crate::inputs::lining::fields::{
    BAR_AREA, BARS, FCK, LAYERS, LINING, SET_SPACING, STEEL_SETS, STRENGTH, THICKNESS,
};
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// The verdict at each value of one size, and the values that pass.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Results {
    /// Of the input that was varied; for a mesh, of its first row.
    pub path: String,
    /// The case's own value.
    pub current: Option<f64>,
    pub values: Vec<f64>,
    /// One for each value.
    pub points: Vec<Trial>,
    pub passing_ranges: Vec<[f64; 2]>,
    /// The passing value that uses the least material; of a ring closure, the longest.
    pub choice: Option<f64>,
    /// The keys of the case's analyses that have no part in its points.
    pub left_out: Vec<String>,
}

fn input_path(case: &Value, search: &Search) -> String {
    let layer = path_of!(LINING, LAYERS, search.layer);
    match search.sought {
        Sought::Thickness | Sought::ThicknessAndBars => path_of!(layer, THICKNESS),
        Sought::Mesh => path_of!(layer, BARS, 0, BAR_AREA),
        Sought::Concrete => path_of!(layer, FCK),
        Sought::SetSpacing => path_of!(LINING, STEEL_SETS, SET_SPACING),
        Sought::RingClosure => lag_path(part_count(case) - 1),
    }
}

fn lag_path(part: usize) -> String {
    path_of!(SEQUENCE, PARTS, part, BEHIND)
}

/// Whether a greater value uses less material, or leaves more room to work.
fn is_leaner_upwards(search: &Search) -> bool {
    match search.sought {
        Sought::SetSpacing | Sought::RingClosure => true,
        Sought::Thickness | Sought::ThicknessAndBars | Sought::Mesh | Sought::Concrete => false,
    }
}

/// The end of a passing range that uses the less material.
fn leanest(search: &Search, [from, to]: [f64; 2]) -> f64 {
    if is_leaner_upwards(search) { to } else { from }
}

/// Gives a case one value of a search. The scan and the Apply button both come through here.
pub fn apply(case: &mut Value, search: &Search, value: f64) {
    let layer = path_of!(LINING, LAYERS, search.layer);
    let mut changes = vec![(input_path(case, search), value)];
    match search.sought {
        Sought::Mesh => {
            let rows = bars::rows(case, search.layer);
            let is_permanent = permanent_layer(case) == Some(search.layer);
            rows.iter().for_each(|row| bars::free_area(case, row, is_permanent));
            changes.extend(rows.iter().skip(1).map(|row| (path::join(row, BAR_AREA.key), value)));
        }
        Sought::Concrete => {
            let mean = path_of!(layer, STRENGTH);
            if let Some((mean_mpa, fck_mpa)) = number_at(case, &mean).zip(number_at(case, &input_path(case, search))) {
                let moved_mpa = mean_mpa + (value - fck_mpa);
                changes.push((mean, (1e9 * moved_mpa).round() / 1e9));
            }
        }
        Sought::RingClosure => {
            let is_later = |at: &String| path::get(case, at).and_then(Value::as_f64).is_some_and(|own_m| own_m > value);
            changes.extend((1..part_count(case) - 1).map(lag_path).filter(is_later).map(|at| (at, value)));
        }
        Sought::Thickness | Sought::ThicknessAndBars | Sought::SetSpacing => {}
    }
    for (at, value) in changes {
        set_number(case, &at, value);
        confirm_starters(case, |starter| starter == at);
    }
}

/// As [`apply`], and with the size of bars that was sought beside the value.
pub fn apply_with_bars(case: &mut Value, search: &Search, value: f64, bar_diameter_mm: Option<f64>) {
    apply(case, search, value);
    if let Some(diameter_mm) = bar_diameter_mm {
        bars::set_diameter(case, search.layer, diameter_mm);
    }
}

/// Runs the values with these numbers. The error says what the case lacks.
pub(super) fn run_points(
    base: &Value,
    search: &Search,
    points: impl Iterator<Item = usize>,
) -> Result<Vec<Trial>, String> {
    let lacks_ring = search.sought == Sought::RingClosure && !closes_a_ring(base);
    if lacks_ring || !is_used(&Intake::of(base), &input_path(base, search)) {
        let needs = match search.sought {
            Sought::Thickness | Sought::ThicknessAndBars => "that layer",
            Sought::Mesh => "a row of bars in that layer, and a Eurocode 2 check",
            Sought::Concrete => "that layer, and a Eurocode 2 check",
            Sought::SetSpacing => "steel sets",
            Sought::RingClosure => "Sequence, with a closed shape that is dug in parts",
        };
        return Err(format!("No analysis of this case depends on this input. It needs {needs}."));
    }
    let mut variants = Variants::of(base);
    Ok(points.map(|point| run_point(&mut variants, base, search, search.values[point])).collect())
}

/// Where bars are sought too, it is the trial of the lightest that pass or, if none do, of the heaviest.
fn run_point(variants: &mut Variants, base: &Value, search: &Search, value: f64) -> Trial {
    let mut run = |bar_diameter_mm: Option<f64>| {
        let outcome = variants.run(|case| apply_with_bars(case, search, value, bar_diameter_mm));
        Trial { bar_diameter_mm, ..Trial::of(&outcome) }
    };
    let seeks_bars = search.sought == Sought::ThicknessAndBars;
    let mut diameters_mm = if seeks_bars { bars::diameters_mm(base, search.layer, value) } else { Vec::new() };
    let heaviest = run(diameters_mm.pop());
    if !heaviest.passes() {
        return heaviest;
    }
    diameters_mm.into_iter().map(|diameter_mm| run(Some(diameter_mm))).find(Trial::passes).unwrap_or(heaviest)
}

impl Results {
    /// The size of the bars that were tried at one of its values, if it sought any.
    pub fn bar_diameter_mm(&self, value: f64) -> Option<f64> {
        self.points[self.values.iter().position(|own| *own == value)?].bar_diameter_mm
    }

    /// The values to offer: the lean end of each passing range, and each thickness at which lighter bars pass.
    pub fn offered(&self, search: &Search) -> Vec<f64> {
        let mut offered: Vec<_> = self.passing_ranges.iter().map(|range| leanest(search, *range)).collect();
        let mut lightest_mm = offered.first().and_then(|value| self.bar_diameter_mm(*value));
        for (value, trial) in self.values.iter().zip(&self.points) {
            if trial.passes() && trial.bar_diameter_mm < lightest_mm && !offered.contains(value) {
                lightest_mm = trial.bar_diameter_mm;
                offered.push(*value);
            }
        }
        offered
    }
}

/// `points` has a trial for each value.
pub(super) fn join(base: &Value, search: &Search, points: Vec<Trial>, left_out: Vec<String>) -> Results {
    let path = input_path(base, search);
    let passing_ranges = passing_ranges(&search.values, &points);
    let leanest_range = if is_leaner_upwards(search) { passing_ranges.last() } else { passing_ranges.first() };
    let choice = leanest_range.map(|range| leanest(search, *range));
    let current = number_at(base, &path);
    Results { current, path, values: search.values.clone(), points, passing_ranges, choice, left_out }
}
