//! The inputs of the excavation cycle.

use crate::format::field::{Field, group, number};

pub static ADVANCE: Field =
    group("advance", "Advance", &[&RATE, &ROUND_LENGTH, &DEAD_TIME, &LONGEST_ROUND, &REENTRY_STRENGTH, &WORKING_HOURS]);
pub static RATE: Field = number("rate_m_per_day", "Advance rate", 1e-6, 1e9)
    .symbol("v", "m/day")
    .usual(0.3, 50.0)
    .starter(6.0)
    .help("This is the rate while the face moves. The stops make the overall rate lower.");
pub static ROUND_LENGTH: Field = number("round_length_m", "Round length", 1e-9, 1000.0)
    .symbol("δ", "m")
    .usual(0.4, 6.0)
    .starter(1.2)
    .help("This is the advance between two stops.");
pub static DEAD_TIME: Field = number("dead_time_h", "Dead time", 0.0, 1e6)
    .symbol("t_0", "h")
    .usual(0.0, 24.0)
    .starter(2.0)
    .help("The face stops for this time before each round. The shotcrete hardens, and gets no new load.");
pub static LONGEST_ROUND: Field = number("longest_round_m", "Longest round allowed", 0.01, 1000.0)
    .symbol("", "m")
    .if_absent("no limit")
    .help("The designer sets this limit, for the face and the open span.");
pub static REENTRY_STRENGTH: Field = number("reentry_strength_mpa", "Re-entry strength", 0.001, 1000.0)
    .symbol("", "MPa")
    .if_absent("no limit")
    .usual(0.2, 10.0)
    .help("The shotcrete must reach this strength by the end of the first stop.");
pub static WORKING_HOURS: Field = number("working_hours_per_day", "Working hours", 1.0, 24.0)
    .symbol("H", "h/day")
    .default(24.0)
    .expert()
    .help("The advance of one day is made in this many hours.");
