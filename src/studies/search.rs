//! What lining do I need? The range is scanned, never bisected: in stiff ground a thicker ring can be less safe.

use super::{Bench, Trial, is_used, set_number};
use crate::case::derived::number_at;
use crate::case::plans::study::{Search, Sought};
use crate::format::path;
use crate::format::starters::confirm_starters;
use serde::{Deserialize, Serialize};
use serde_json::Value;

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
    /// The passing value that uses the least material.
    pub choice: Option<f64>,
}

fn input_path(search: &Search) -> String {
    let of_layer = |key: &str| format!("lining.layers.{}.{key}", search.layer);
    match search.sought {
        Sought::Thickness => of_layer("thickness_m"),
        Sought::Mesh => of_layer("bars.0.area_cm2_per_m"),
        Sought::Concrete => of_layer("fck_mpa"),
        Sought::SetSpacing => "lining.steel_sets.spacing_m".into(),
    }
}

/// The end of a passing range that uses the less material.
pub fn leanest(search: &Search, [from, to]: [f64; 2]) -> f64 {
    if search.sought == Sought::SetSpacing { to } else { from }
}

/// Gives a case one value of a search. The scan and the Apply button both come through here.
pub fn apply(case: &mut Value, search: &Search, value: f64) {
    let (at, layer) = (input_path(search), format!("lining.layers.{}", search.layer));
    let mut changes = vec![(at.clone(), value)];
    match search.sought {
        Sought::Mesh => {
            let rows = path::length(case, &path::join(&layer, "bars"));
            changes.extend((1..rows).map(|row| (format!("{layer}.bars.{row}.area_cm2_per_m"), value)));
        }
        Sought::Concrete => {
            let mean = path::join(&layer, "strength_mpa");
            let moved = number_at(case, &mean)
                .zip(number_at(case, &at))
                .map(|(mean_mpa, fck_mpa)| mean_mpa + (value - fck_mpa));
            changes.extend(moved.map(|mean_mpa| (mean, (1e9 * mean_mpa).round() / 1e9)));
        }
        Sought::Thickness | Sought::SetSpacing => {}
    }
    for (at, value) in changes {
        set_number(case, &at, value);
        confirm_starters(case, |starter| starter == at);
    }
}

pub(super) fn run(mut bench: Bench, search: &Search) -> Result<Results, String> {
    let path = input_path(search);
    if !is_used(&bench.last.intake, &path) {
        let needs = match search.sought {
            Sought::Thickness => "that layer",
            Sought::Mesh => "a row of bars in that layer, and a Eurocode 2 check",
            Sought::Concrete => "that layer, and a Eurocode 2 check",
            Sought::SetSpacing => "steel sets",
        };
        return Err(format!("No analysis of this case depends on this input. It needs {needs}."));
    }
    bench.total = search.values.len();
    let trial = |value: &f64| Trial::of(bench.run(|case| apply(case, search, *value)));
    let points: Vec<_> = search.values.iter().map(trial).collect();
    let passing_ranges = super::passing_ranges(&search.values, &points);
    let leanest_range =
        if search.sought == Sought::SetSpacing { passing_ranges.last() } else { passing_ranges.first() };
    let choice = leanest_range.map(|range| leanest(search, *range));
    Ok(Results {
        current: number_at(&bench.case, &path),
        path,
        values: search.values.clone(),
        points,
        passing_ranges,
        choice,
    })
}
