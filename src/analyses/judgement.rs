//! From each method's results to its checks and warnings.

use crate::format::note::Note;
use crate::view::verdict::Check;

/// What there is to say about one analysis.
#[derive(Clone, Debug, Default)]
pub struct Judgement {
    pub checks: Vec<Check>,
    pub warnings: Vec<Note>,
    /// Its parts of the results' `ultimate` block.
    pub ultimate: Vec<(&'static str, serde_json::Value)>,
}

impl Judgement {
    pub(crate) fn warn(&mut self, code: &'static str, path: impl Into<String>, message: impl Into<String>) {
        self.warnings.push(Note::new(code, path, message));
    }

    /// A warning that also takes away every pass so far.
    pub fn put_out_of_range(&mut self, code: &'static str, path: &str, message: &str) {
        self.checks.iter_mut().for_each(|check| check.put_out_of_range(message));
        self.warn(code, path, message);
    }
}
