//! The results of the sequence, with the worst place of each step.

use super::fields::SEQUENCE;
use super::read::SequenceCase;
use crate::analyses::analysis::Progress;
use crate::analyses::judgement::NoSolution;
use crate::format::note::Note;
use crate::mechanics::numerics::greatest_by;
use crate::mechanics::sequence::checks::{self, Mode, Use};
use crate::mechanics::sequence::{self, Input, State};
use crate::view::status::Utilisation;

/// The normal mesh takes about this share of the time, where both are solved.
const NORMAL_SHARE: f64 = 0.15;

/// One run of the sequence on one mesh.
pub struct Results {
    pub run: sequence::Results,
    /// For each state at rest, the worst station in each mode that applies.
    pub peaks: Vec<Vec<Use>>,
    /// On the normal mesh, if this one is the fine one.
    pub normal: Option<Box<Self>>,
}

/// The worst station of one step.
#[derive(Clone, Copy)]
pub(super) struct Peak {
    pub step: usize,
    pub used: Use,
}

impl SequenceCase {
    /// Demand over what is allowed. `None` for tension that is not checked.
    pub(super) fn utilisation(&self, used: &Use) -> Option<f64> {
        let share = used.usage.utilisation;
        let is_factored = self.input.lining.as_ref().is_some_and(|lining| lining.design.is_some());
        match used.mode {
            Mode::Tension => Some(Utilisation::of(share, self.tensile_strength_mpa?).ratio()),
            _ if is_factored => Some(share),
            _ => Some(share * self.required_safety),
        }
    }
}

impl Results {
    /// With the fine mesh, the normal one is solved too, so that the two can be compared.
    pub(super) fn solve(input: &Input, progress: Progress) -> Result<Self, NoSolution> {
        if !input.is_fine {
            return Self::on_its_mesh(input, progress);
        }
        let normal = Input { is_fine: false, ..input.clone() };
        let normal = Self::on_its_mesh(&normal, &mut |share| progress(NORMAL_SHARE * share)).ok();
        let fine = Self::on_its_mesh(input, &mut |share| progress(NORMAL_SHARE + (1.0 - NORMAL_SHARE) * share))?;
        Ok(Self { normal: normal.map(Box::new), ..fine })
    }

    fn on_its_mesh(input: &Input, progress: Progress) -> Result<Self, NoSolution> {
        let run = sequence::solve(input, progress).ok_or_else(|| {
            let message = "This outline cannot be meshed: it is too slender, or has a corner that is too sharp.";
            NoSolution::OutOfRange(Note::new("no_mesh", SEQUENCE.key, message))
        })?;
        let peaks = run.states_at_rest().iter().map(|state| checks::peaks(&checks::all(input, &run, state))).collect();
        Ok(Self { run, peaks, normal: None })
    }

    /// The state after a step.
    pub(super) fn state(&self, step: usize) -> &State {
        &self.run.states[step]
    }

    fn all_peaks(&self) -> impl DoubleEndedIterator<Item = Peak> {
        self.peaks.iter().enumerate().flat_map(|(step, uses)| uses.iter().map(move |&used| Peak { step, used }))
    }

    /// The greatest of one mode; of equal ones, the last. `None` if the mode never applies.
    pub(super) fn peak(&self, mode: Mode) -> Option<Peak> {
        greatest_by(self.all_peaks().rev().filter(|peak| peak.used.mode == mode), |peak| peak.used.usage.utilisation)
    }

    /// The greatest of all that is checked, with its utilisation.
    pub(super) fn governing(&self, case: &SequenceCase) -> Option<(Peak, f64)> {
        let checked = self.all_peaks().rev().filter_map(|peak| Some((peak, case.utilisation(&peak.used)?)));
        greatest_by(checked, |(_, utilisation)| *utilisation)
    }

    /// The age of the shotcrete at a peak.
    pub(super) fn age_h(&self, input: &Input, peak: Peak) -> f64 {
        input.age_h(self.run.stations[peak.used.station].part, self.state(peak.step).step.distance_m)
    }

    /// The last state in which the first part is not yet lined. A reading can begin only there.
    pub(super) fn before_lining(&self) -> Option<&State> {
        self.run.states_at_rest().iter().rfind(|state| state.step.lined_parts == 0)
    }
}
