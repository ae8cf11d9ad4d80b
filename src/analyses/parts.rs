//! The parts of an analysis, as plain functions. They are kept apart so that each program links only those that it
//! uses: the page holds no solver, and the first worker holds only a few.

use super::about::Loading;
use super::analysis::{Analysis, Peers, SiteLine};
use super::calculation::{Posed, Problem, Solution};
use crate::format::edit::Edit;
use crate::format::field::Field;
use crate::format::note::Note;
use crate::format::reader::Node;
use crate::view::offer::Offer;
use serde_json::Value;
use std::sync::Arc;

/// Reads an input for the sake of the reader's record, and tells whether it was whole.
pub type Reader = fn(&Node) -> bool;

/// What the page needs for a form.
pub struct FormPart {
    pub read: Reader,
    pub follow_edit: fn(&mut Value, &Edit),
    pub starter: fn(&Field, &Value, &str) -> Option<f64>,
}

/// What a worker needs.
pub struct SolverPart {
    pub read: fn(&Node) -> Option<Pending>,
    pub late_warnings: fn(&Value) -> Vec<Note>,
    pub offers: fn(&Value, &Peers) -> Vec<Offer>,
}

/// What only the results' JSON and the site card need. Each gives `None` for the solution of another analysis.
pub struct OutputPart {
    pub results_json: fn(&dyn Solution) -> Option<Value>,
    pub results_text: fn(&dyn Solution) -> Option<String>,
    pub site_lines: fn(&dyn Solution) -> Option<Vec<SiteLine>>,
}

/// An input that has been read. Once it is known to be sound, calling this completes it.
pub type Pending = Box<dyn FnOnce() -> Result<Arc<dyn Problem>, Note>>;

impl FormPart {
    pub(super) const fn of<A: Analysis>() -> Self {
        Self { read: |case| A::read(case).is_some(), follow_edit: A::follow_edit, starter: A::starter }
    }

    /// `None` for an analysis that the page's first file does not hold.
    pub(super) const fn reader_if_first<A: Analysis>() -> Option<Reader> {
        match A::ABOUT.loading {
            Loading::First => Some(Self::of::<A>().read),
            Loading::Later => None,
        }
    }
}

impl SolverPart {
    pub(super) const fn of<A: Analysis>() -> Option<Self> {
        Some(Self { read: pending::<A>, late_warnings: A::late_warnings, offers: A::offers })
    }

    /// `None` for an analysis that the first worker does not hold.
    pub(super) const fn if_first<A: Analysis>() -> Option<Self> {
        match A::ABOUT.loading {
            Loading::First => Self::of::<A>(),
            Loading::Later => None,
        }
    }
}

impl OutputPart {
    pub(super) const fn of<A: Analysis>() -> Self {
        Self {
            results_json: |solution| own::<A>(solution).map(|(input, results)| A::results_json(input, results)),
            results_text: |solution| own::<A>(solution).map(|(input, results)| A::results_text(input, results)),
            site_lines: |solution| own::<A>(solution).map(|(input, results)| A::site_lines(input, results)),
        }
    }
}

fn own<A: Analysis>(solution: &dyn Solution) -> Option<(&A::Input, &A::Results)> {
    solution.input().downcast_ref().zip(solution.results().downcast_ref())
}

fn pending<A: Analysis>(case: &Node) -> Option<Pending> {
    let input = A::read(case)?;
    Some(Box::new(move || Ok(Arc::new(Posed::<A>(A::complete(input)?)))))
}
