//! Inputs that follow from others, such as the stress from the depth. A typed value takes their place.

use serde::Serialize;
use std::collections::BTreeMap;

/// What a source gives for one input.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Derived {
    /// NaN while its source is incomplete.
    pub value: f64,
    /// Words that can follow "from". They hold no typed number, so that they change only with the source.
    pub source: String,
    /// Whether a typed value is used instead.
    pub overridden: bool,
}

/// By path.
pub type Derivations = BTreeMap<String, Derived>;
