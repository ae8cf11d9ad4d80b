//! The workings of a monitored section.

use crate::mechanics::monitoring::{Mode, Model, Rate, ReadingResults, Step};
use crate::view::working::Working;

const OURS: &str = "the designer's trigger levels; the rule is this program's";

/// The larger of the losses of rise and span.
pub fn movement(&Step { changes_mm: [rise_mm, span_mm], .. }: &Step) -> Working {
    let working = Working::after(OURS).given("C_D", "Span lost since the first reading", span_mm, "mm");
    if rise_mm == 0.0 {
        return working.then("C", "Movement", "|C_D|", "mm");
    }
    let working = working.given("C_H", "Rise lost since the first reading", rise_mm, "mm");
    working.then("C", "Movement", "max(|C_H|, |C_D|)", "mm")
}

/// The length of a target's vector in the plane of the section.
pub fn target_movement(&Step { changes_mm: [down_mm, across_mm], .. }: &Step) -> Working {
    Working::after(OURS)
        .given("s", "Settlement since the first reading", down_mm, "mm")
        .given("l", "Lateral movement since the first reading", across_mm, "mm")
        .then("C", "Movement of the target", "√(s² + l²)", "mm")
}

/// The rate of movement, scaled to a day.
pub fn rate(Rate { change_mm, over_h }: Rate) -> Working {
    Working::after(OURS)
        .given("C", "Movement since the reading that gives the fastest rate", change_mm, "mm")
        .given("t", "The time that it took; a day at least for noise, or within an hour", over_h, "h")
        .then("v", "Rate of movement", "24·C/t", "mm/day")
}

/// The utilisation in cracking or in crushing; `None` for a tape line.
pub fn utilisation(model: &Model, reading: &ReadingResults) -> Option<Working> {
    let section = model.section_at(reading.age_h);
    let axial_kn_per_m = reading.axial_kn_per_m?;
    let working = Working::after("Ghiasi and Omar, after TB 10003 (not verified against that standard)")
        .given("N", "Axial force from the readings", axial_kn_per_m, "kN/m")
        .given("M", "Moment from the readings", reading.moment_knm_per_m?, "kNm/m")
        .given("h", "Thickness", section.thickness_m, "m");
    let cracking = |formula| {
        let working = working.clone().given("f_t", "Tensile strength at that age", section.tensile_strength_mpa, "MPa");
        working.then("u", "Utilisation in cracking", formula, "")
    };
    Some(match reading.mode? {
        Mode::Cracking if axial_kn_per_m > 0.0 => cracking("max(6·|M|/h − N, 0)/(1750·h·f_t)"),
        Mode::Cracking => cracking("(6·|M|/h − 1.75·N)/(1750·h·f_t)"),
        Mode::Crushing => working
            .given("f_c", "Compressive strength at that age", section.strength_mpa, "MPa")
            .then("x", "Relative eccentricity", "|M|/(N·h)", "")
            .then("α", "Factor for eccentricity", "1 + 0.648·x − 12.569·x² + 15.444·x³", "")
            .then("u", "Utilisation in crushing", "N/(1000·α·h·f_c)", ""),
    })
}
