//! The same lining under other loads: those that the ground reaction needs it to hold, and another extent of its own.

use super::checks::judge_as_typed;
use super::read::HrmCase;
use super::results::Results;
use crate::format::text::{NO_VALUE, exact, figure};
use crate::mechanics::hrm::{Input, Loads};
use crate::view::table::Table;
use crate::view::verdict::{self, Check, Status};

/// That of Oreste's tables, and the full height.
const USUAL_EXTENTS_DEG: [f64; 2] = [45.0, 90.0];

/// Whether one pressure is at least another, but for round-off.
pub(super) fn reaches(applied: f64, needed: f64) -> bool {
    applied >= needed * (1.0 - 1e-9)
}

/// Whether `applied` is at least `needed`, on every side.
pub(super) fn covers(applied: &Loads, needed: &Loads) -> bool {
    let sides = |loads: &Loads| [loads.vertical_mpa, loads.horizontal_mpa, loads.floor_mpa, loads.horizontal_limit_deg];
    sides(applied).into_iter().zip(sides(needed)).all(|(applied, needed)| reaches(applied, needed))
}

fn with_loads(case: &HrmCase, loads: Loads) -> HrmCase {
    HrmCase { input: Input { loads, ..case.input.clone() }, ..case.clone() }
}

/// Whether the lining passes under exactly these loads. Higher ones do not show that: more load on one side can take
/// bending away.
pub(super) fn holds_under(case: &HrmCase, loads: Loads) -> bool {
    let case = with_loads(case, loads);
    Results::solve(&case)
        .is_ok_and(|results| verdict::status(&judge_as_typed(&case, &results).checks) == Some(Status::Pass))
}

/// The lining's answer with the horizontal load over one extent.
pub(super) struct Extent {
    pub limit_deg: f64,
    /// `None` if there is no solution.
    pub answer: Option<Answer>,
}

/// What the extent changes.
pub(super) struct Answer {
    pub largest_moment_knm_per_m: f64,
    pub deciding: Check,
}

impl Answer {
    fn of(case: &HrmCase, results: &Results) -> Option<Self> {
        let moments = results.shown_response()?.nodes.iter().map(|node| node.point.moment_knm_per_m.abs());
        let deciding = verdict::deciding(&judge_as_typed(case, results).checks)?.clone();
        Some(Self { largest_moment_knm_per_m: moments.fold(0.0, f64::max), deciding })
    }
}

/// The chosen extent, and then the usual ones. Empty without a horizontal load.
pub(super) fn extents(case: &HrmCase, results: &Results) -> Vec<Extent> {
    let own = case.input.loads;
    if own.horizontal_mpa == 0.0 {
        return Vec::new();
    }
    let mut extents = vec![Extent { limit_deg: own.horizontal_limit_deg, answer: Answer::of(case, results) }];
    for limit_deg in USUAL_EXTENTS_DEG.into_iter().filter(|limit_deg| *limit_deg != own.horizontal_limit_deg) {
        let other = with_loads(case, Loads { horizontal_limit_deg: limit_deg, ..own });
        let answer = Results::solve(&other).ok().and_then(|results| Answer::of(&other, &results));
        extents.push(Extent { limit_deg, answer });
    }
    extents
}

/// A row for each of `extents`.
pub(super) fn extents_table(extents: &[Extent]) -> Table {
    let columns = ["Extent", "Largest M, kNm/m", "Utilisation", "Verdict"];
    let mut table = Table::new("Lining forces with each extent of the horizontal load", &columns);
    for (index, Extent { limit_deg, answer }) in extents.iter().enumerate() {
        let name = format!("{}°{}", exact(*limit_deg), if index == 0 { " (chosen)" } else { "" });
        let cells = match answer {
            Some(Answer { largest_moment_knm_per_m, deciding }) => {
                [moment_text(*largest_moment_knm_per_m), deciding.utilisation_text(), deciding.status().word().into()]
            }
            None => [NO_VALUE, NO_VALUE, "No solution"].map(String::from),
        };
        table.rows.push([name].into_iter().chain(cells).collect());
    }
    table
}

/// Without the trace that the mesh leaves in a ring that does not bend.
pub(super) fn moment_text(moment_knm_per_m: f64) -> String {
    figure(if moment_knm_per_m < 0.005 { 0.0 } else { moment_knm_per_m })
}
