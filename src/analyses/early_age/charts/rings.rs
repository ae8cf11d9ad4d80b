//! The two rings at the step that is shown, as every chart of them starts.

use crate::analyses::early_age::read::StagedCase;
use crate::analyses::early_age::results::Results;
use crate::mechanics::staged::{Contact, Point, Step};
use crate::mechanics::ultimate::{Aged, Design};
use crate::view::chart::Ink;

/// A solved case, and the index of the step that its slider is on.
#[derive(Clone, Copy)]
pub(super) struct Rings<'a> {
    pub case: &'a StagedCase,
    pub results: &'a Results,
    pub step: usize,
}

impl<'a> Rings<'a> {
    /// The step that is shown.
    pub fn now(self) -> &'a Step {
        &self.results.staged.steps[self.step]
    }

    /// The upper quarter of one ring at that step, from springline to crown.
    pub fn points(self, contact: Contact) -> &'a [Point] {
        &self.results.staged.ring(contact).states[self.step].points
    }

    /// What the shotcrete resists at the age of that step.
    pub fn resistance(self, design: &Design) -> Aged<'a> {
        self.results.resistance(design).at(self.now().maturity)
    }
}

/// The colour that a ring has in every chart.
pub(super) fn ring_ink(contact: Contact) -> Ink {
    match contact {
        Contact::Bonded => Ink::Green,
        Contact::Frictionless => Ink::Purple,
    }
}
