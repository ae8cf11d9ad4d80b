//! Judges the shotcrete under a loose block.

use super::words::mode_name;
use super::workings;
use crate::analyses::judgement::Judgement;
use crate::mechanics::loose_blocks::{Input, Mode, Results};
use crate::view::verdict::Check;

/// A safety factor for each mode that counts.
pub(super) fn judge(input: &Input, results: &Results) -> Judgement {
    let counted = Mode::ALL.into_iter().filter(|mode| input.counts(*mode));
    Judgement { checks: counted.map(|mode| safety(input, results, mode)).collect(), ..Judgement::default() }
}

fn safety(input: &Input, results: &Results, mode: Mode) -> Check {
    let id = format!("loose_blocks.{}.safety", mode.key());
    let label = format!("Loose block: safety factor in {}", mode_name(mode).to_lowercase());
    Check::at_least(id, label, results.of(mode).safety, input.required_safety, "").worked(workings::safety(input, mode))
}
