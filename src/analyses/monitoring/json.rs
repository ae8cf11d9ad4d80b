//! The block `monitoring` of the results.

use super::unknowns::input_path;
use super::words::no_fit_sentence;
use crate::format::direction::plain;
use crate::mechanics::monitoring::{BackAnalysis, Fitted, Results};
use serde::Serialize;
use serde_json::{Value, json};

#[derive(Serialize)]
struct Block<'a> {
    #[serde(flatten)]
    results: &'a Results,
    back_analysis: Option<Value>,
}

/// The results of the mechanics, with the paths and the sentence of a back-analysis, as text.
pub(super) fn block(results: &Results) -> String {
    let block = Block { results, back_analysis: results.back_analysis.as_ref().map(back_analysis) };
    // The names of segments carry marks of direction, which are only for sentences.
    plain(&serde_json::to_string(&block).unwrap_or_default())
}

fn back_analysis(fit: &BackAnalysis) -> Value {
    json!({
        "values": fit.values.iter().map(fitted_value).collect::<Value>(),
        "misfit": fit.misfit,
        "is_poor_fit": fit.is_poor_fit,
        "reason": fit.reason.map(no_fit_sentence),
    })
}

fn fitted_value(fitted: &Fitted) -> Value {
    json!({ "path": input_path(fitted.unknown), "value": fitted.value, "range": fitted.range })
}
