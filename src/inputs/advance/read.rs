//! Reads the excavation cycle.

use super::fields::*;
use crate::format::reader::Node;
use crate::mechanics::ccm::Advance;

/// A case's rate of advance, rounds and stops.
pub fn advance_of(case: &Node) -> Advance {
    let node = case.group(&ADVANCE);
    Advance {
        rate_m_per_day: node.number(&RATE),
        round_length_m: node.number(&ROUND_LENGTH),
        dead_time_h: node.number(&DEAD_TIME),
        working_hours_per_day: node.number(&WORKING_HOURS),
    }
}
