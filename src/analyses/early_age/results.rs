//! The results of the early-age rings, and the steps that govern them.

use super::read::StagedCase;
use crate::analyses::analysis::Progress;
use crate::mechanics::numerics::greatest_by;
use crate::mechanics::staged::{self, Contact};
use crate::mechanics::ultimate::rings::{self, History, Peak};
use crate::mechanics::ultimate::{Design, Resistance};
use std::sync::OnceLock;

/// Both rings after every step, with their checks to Eurocode 2 if the case asks for those.
pub struct Results {
    /// The forces and stresses.
    pub staged: staged::Results,
    /// Of the bonded and the frictionless ring.
    histories: Option<[History; 2]>,
    /// Only the charts need it after the solving, so it is built on first use.
    resistance: OnceLock<Resistance>,
}

/// The highest utilisation in bending of either ring.
#[derive(Clone, Copy)]
pub(super) struct WorstBending {
    pub contact: Contact,
    pub peak: Peak,
}

impl Results {
    /// Loads both rings step by step.
    pub(super) fn solve(case: &StagedCase, progress: Progress) -> Result<Self, staged::NoSolution> {
        let rings::Results { staged, checks } = rings::solve(&case.input, case.design.as_ref(), progress)?;
        Ok(Self { staged, histories: checks, resistance: OnceLock::new() })
    }

    /// The worst utilisations of one ring after each step; `None` without Eurocode 2.
    pub fn history(&self, contact: Contact) -> Option<&History> {
        let [bonded, frictionless] = self.histories.as_ref()?;
        Some(match contact {
            Contact::Bonded => bonded,
            Contact::Frictionless => frictionless,
        })
    }

    /// What the layer resists at any age. `design` must be that of the case that was solved.
    pub(super) fn resistance(&self, design: &Design) -> &Resistance {
        self.resistance.get_or_init(|| rings::resistance(design))
    }

    /// `None` without Eurocode 2, or if the rings take no load.
    pub(super) fn worst_bending(&self) -> Option<WorstBending> {
        let of_ring = |contact: Contact| {
            let (_, peak) = rings::governing(&self.staged.steps, &self.history(contact)?.bending)?;
            Some(WorstBending { contact, peak })
        };
        greatest_by(Contact::ALL.into_iter().filter_map(of_ring), |worst| worst.peak.usage.utilisation)
    }

    /// The step with the lowest safety factor of any of these rings, and that factor.
    pub(super) fn weakest_step(&self, rings: &[Contact]) -> Option<(usize, f64)> {
        let factors = rings.iter().flat_map(|contact| self.staged.factors(*contact).enumerate());
        // Round-off must not move it from the last step.
        greatest_by(factors, |(step, factor)| -factor * (1.0 - 1e-12 * *step as f64))
    }
}
