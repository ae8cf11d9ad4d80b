//! The designer's limits on the cycle. A calculation rewards delay, so these are checks of their own.

use super::workings;
use crate::format::field::Field;
use crate::format::reader::Node;
use crate::inputs::advance::fields::{ADVANCE, LONGEST_ROUND, REENTRY_STRENGTH};
use crate::mechanics::ccm::Input;
use crate::view::verdict::{Check, Kind};

/// Each is `None` if it is not set.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct CycleLimits {
    pub longest_round_m: Option<f64>,
    pub reentry_strength_mpa: Option<f64>,
}

impl CycleLimits {
    /// They are asked for only where the case has an advance or needs one.
    pub(crate) fn read(case: &Node, needs_advance: bool) -> Self {
        let is_asked = needs_advance || case.has(&ADVANCE);
        let limit = |field: &Field| if is_asked { case.peek(&ADVANCE).optional_number(field) } else { None };
        Self { longest_round_m: limit(&LONGEST_ROUND), reentry_strength_mpa: limit(&REENTRY_STRENGTH) }
    }

    /// Their ids begin with the key of `block`.
    pub(crate) fn checks(&self, block: &Field, input: &Input) -> impl Iterator<Item = Check> {
        self.round_length(block, input).into_iter().chain(self.reentry_strength(block, input))
    }

    fn round_length(&self, block: &Field, input: &Input) -> Option<Check> {
        let advance = input.advance?;
        let id = format!("{}.round_length_m", block.key);
        let check = Check::at_most(id, "Round length", advance.round_length_m, self.longest_round_m?, "m");
        Some(check.of_kind(Kind::RoundLength).worked(workings::round_length(&advance)))
    }

    fn reentry_strength(&self, block: &Field, input: &Input) -> Option<Check> {
        let id = format!("{}.reentry_strength_mpa", block.key);
        let reached_mpa = input.reentry_strength_mpa()?;
        let check = Check::at_least(id, "Strength at re-entry", reached_mpa, self.reentry_strength_mpa?, "MPa");
        Some(check.at("at the end of the first stop").of_kind(Kind::Reentry).worked(workings::reentry(input)))
    }
}
