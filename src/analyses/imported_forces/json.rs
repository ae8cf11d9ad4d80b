//! The block `imported` of the results.

use super::results::Results;
use crate::analyses::shared::point_summary::worst_by_stage;
use crate::mechanics::ultimate::imported::Input;
use serde_json::{Value, json};

/// The worst of each stage, the ranking, and every point.
pub(super) fn block(input: &Input, results: &Results) -> Value {
    json!({
        "stages": worst_by_stage(input.layers.len(), results.points.iter().map(Vec::as_slice)),
        "ranking": results.ranked,
        "points": (0..results.points.len()).map(|index| point(input, results, index)).collect::<Value>(),
    })
}

fn point(input: &Input, results: &Results, index: usize) -> Value {
    let stages = worst_by_stage(input.layers.len(), [results.points[index].as_slice()].into_iter());
    json!({ "label": input.points[index].label, "utilisation": results.utilisation(index), "stages": stages })
}
