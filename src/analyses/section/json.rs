//! The block `section` of the results.

use crate::inputs::lining::limit_words::limit_name;
use crate::mechanics::section::Results;
use serde_json::{Value, json};

/// The results of the mechanics, with the governing limit of each stage in words.
pub(super) fn block(results: &Results) -> Value {
    let mut block = json!(results);
    for (index, stage) in results.stages.iter().map_while(Option::as_ref).enumerate() {
        block["stages"][index]["governing"] = json!(stage.governing.map(limit_name));
    }
    block
}
