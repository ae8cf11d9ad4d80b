//! The block `monitoring` of the results.

use super::unknowns::input_path;
use super::words::no_fit_sentence;
use crate::format::direction::plain;
use crate::mechanics::monitoring::{BackAnalysis, Fitted, Results};
use serde_json::{Value, json};

/// The results of the mechanics, with the paths and the sentence of a back-analysis.
pub(super) fn block(results: &Results) -> Value {
    let mut block = json!(results);
    for (index, segment) in results.segments.iter().enumerate() {
        block["segments"][index]["name"] = plain(&segment.name).into();
    }
    block["back_analysis"] = json!(results.back_analysis.as_ref().map(back_analysis));
    block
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
