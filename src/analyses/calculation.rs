//! The input and the results of any analysis, behind one face. This is what lets one list hold them all.

use super::analysis::{Analysis, Progress};
use super::judgement::{Doubt, Judgement, NoSolution};
use crate::view::chart::Chart;
use crate::view::gallery::{Chooser, Drawable, Panel};
use crate::view::table::Sheet;
use crate::view::verdict::Check;
use std::any::Any;
use std::sync::Arc;

/// The accepted input of an analysis.
pub trait Problem: Any + Send + Sync {
    /// The [`Analysis::Input`] itself.
    fn input(&self) -> &dyn Any;
    /// Whether both are of one analysis, and equal.
    fn is_same_as(&self, other: &dyn Problem) -> bool;
    /// See [`Analysis::sketch`].
    fn sketch(&self) -> Option<Chart>;
    /// See [`Analysis::solve`].
    fn solve(self: Arc<Self>, progress: Progress) -> Calculation;
}

/// An input with its own results. Each method is that of [`Analysis`] with the same name.
pub trait Solution: Drawable + Send + Sync {
    fn input(&self) -> &dyn Any;
    fn results(&self) -> &dyn Any;
    fn judge(&self) -> Judgement;
    fn sheet(&self) -> Sheet;
    fn sentence(&self, deciding: Option<&Check>, own: &[Check]) -> Option<String>;
    fn settles(&self, doubt: Doubt) -> bool;
}

/// A problem, and what came of it.
pub struct Calculation {
    pub problem: Arc<dyn Problem>,
    pub solution: Result<Box<dyn Solution>, NoSolution>,
}

/// The problem of the analysis `A`.
pub(super) struct Posed<A: Analysis>(pub A::Input);

struct Solved<A: Analysis> {
    posed: Arc<Posed<A>>,
    results: A::Results,
}

impl<A: Analysis> Problem for Posed<A> {
    fn input(&self) -> &dyn Any {
        &self.0
    }

    fn is_same_as(&self, other: &dyn Problem) -> bool {
        let other: &dyn Any = other;
        other.downcast_ref::<Self>().is_some_and(|other| other.0 == self.0)
    }

    fn sketch(&self) -> Option<Chart> {
        let mut chart = A::sketch(&self.0)?;
        chart.fit();
        Some(chart).filter(|chart| !chart.series.is_empty())
    }

    fn solve(self: Arc<Self>, progress: Progress) -> Calculation {
        let solved = |results| Box::new(Solved { posed: self.clone(), results }) as Box<dyn Solution>;
        let solution = A::solve(&self.0, progress).map(solved);
        Calculation { problem: self, solution }
    }
}

impl<A: Analysis> Drawable for Solved<A> {
    fn choosers(&self) -> Vec<Chooser> {
        A::choosers(&self.posed.0, &self.results)
    }

    fn panels(&self, picks: &[usize]) -> Vec<Panel<'_>> {
        A::panels(&self.posed.0, &self.results, [0, 1].map(|index| picks.get(index).copied().unwrap_or(0)))
    }
}

impl<A: Analysis> Solution for Solved<A> {
    fn input(&self) -> &dyn Any {
        &self.posed.0
    }

    fn results(&self) -> &dyn Any {
        &self.results
    }

    fn judge(&self) -> Judgement {
        A::judge(&self.posed.0, &self.results)
    }

    fn sheet(&self) -> Sheet {
        let mut sheet = A::sheet(&self.posed.0, &self.results);
        sheet.tables.retain(|table| !table.rows.is_empty());
        sheet
    }

    fn sentence(&self, deciding: Option<&Check>, own: &[Check]) -> Option<String> {
        A::sentence(&self.posed.0, &self.results, deciding, own)
    }

    fn settles(&self, doubt: Doubt) -> bool {
        A::settles(&self.posed.0, &self.results, doubt)
    }
}
