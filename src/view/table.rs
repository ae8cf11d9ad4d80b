//! Figures as rows of text.

use crate::format::text::quantity;
use serde::{Deserialize, Serialize};

/// Rows of text. Without `columns`, each row is a name and its value.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Table {
    pub title: String,
    pub columns: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Table {
    /// One with no rows yet.
    pub(crate) fn new(title: impl Into<String>, columns: &[&str]) -> Self {
        Self { title: title.into(), columns: columns.iter().map(ToString::to_string).collect(), rows: Vec::new() }
    }

    /// Adds a row of a name and its value.
    pub(crate) fn text(&mut self, name: impl Into<String>, value: impl Into<String>) {
        self.rows.push(vec![name.into(), value.into()]);
    }

    /// Adds a row of a name and a number with its unit, unless there is no value.
    pub(crate) fn number(&mut self, name: impl Into<String>, value: impl Into<Option<f64>>, unit: &str) {
        if let Some(value) = value.into() {
            self.text(name, quantity(value, unit));
        }
    }
}

/// The figures of one analysis.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sheet {
    /// The choices that move its results by tens of per cent.
    pub basis: String,
    pub tables: Vec<Table>,
}
