//! The charts of each analysis.

use crate::case::calculation::{Calculation, Solved};
use crate::view::gallery::{Chooser, Drawable, Panel};

pub(crate) fn choosers(solved: Solved) -> Vec<Chooser> {
    match solved {
        Solved::Ccm(..) | Solved::Hrm(..) | Solved::Shotcrete(..) | Solved::LooseBlocks(..) => Vec::new(),
        Solved::Staged(_, results) => crate::analyses::early_age::charts::choosers(results),
        Solved::Section(_, results) => {
            let reached = results.stages.iter().flatten().count();
            vec![Chooser::of_stages(reached, reached.saturating_sub(1))]
        }
        Solved::Strengthening(case, results) => {
            crate::analyses::strengthening::charts::strengthening_choosers(case, results)
        }
        Solved::Imported(input, results) => crate::analyses::imported_forces::charts::imported_choosers(input, results),
        Solved::Monitoring(_, results) => crate::analyses::monitoring::charts::choosers(results),
    }
}

pub(crate) fn panels<'a>(solved: Solved<'a>, picks: &[usize]) -> Vec<Panel<'a>> {
    let [first, second] = [0, 1].map(|index| picks.get(index).copied().unwrap_or(0));
    match solved {
        Solved::Ccm(case, results) => crate::analyses::ground_reaction::charts::panels(case, results),
        Solved::Hrm(case, results) => crate::analyses::lining_forces::charts::panels(case, results),
        Solved::Staged(case, results) => crate::analyses::early_age::charts::panels(case, results, first),
        Solved::Section(input, results) => crate::analyses::shared::section_charts::panels(input, results, first),
        Solved::Strengthening(case, results) => {
            crate::analyses::strengthening::charts::strengthening_panels(case, results, first, second)
        }
        Solved::Imported(input, results) => {
            crate::analyses::imported_forces::charts::imported_panels(input, results, first, second)
        }
        Solved::Monitoring(case, results) => crate::analyses::monitoring::charts::panels(case, results, first),
        Solved::Shotcrete(input, results) => crate::analyses::shotcrete_tests::charts::panels(input, results),
        Solved::LooseBlocks(input, results) => crate::analyses::loose_blocks::charts::panels(input, results),
    }
}

impl Drawable for Calculation {
    fn choosers(&self) -> Vec<Chooser> {
        self.solved().map(choosers).unwrap_or_default()
    }

    fn panels(&self, picks: &[usize]) -> Vec<Panel<'_>> {
        self.solved().map(|solved| panels(solved, picks)).unwrap_or_default()
    }
}

impl Drawable for crate::studies::Results {
    fn choosers(&self) -> Vec<Chooser> {
        crate::studies::charts::choosers(self)
    }

    fn panels(&self, picks: &[usize]) -> Vec<Panel<'_>> {
        crate::studies::charts::panels(self, picks.first().copied().unwrap_or(0))
    }
}
