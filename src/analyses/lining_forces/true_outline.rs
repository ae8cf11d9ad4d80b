//! Whether the beam model shows that a lining holds on its true outline, where the ground reaction took a circle.

use super::checks::judge;
use super::read::HrmCase;
use super::results::Results;
use crate::mechanics::hrm::{Input, Loads};
use crate::view::verdict::{self, Status};

/// Whether `applied` is at least `needed`, on every side.
pub(super) fn covers(applied: &Loads, needed: &Loads) -> bool {
    let sides = |loads: &Loads| [loads.vertical_mpa, loads.horizontal_mpa, loads.floor_mpa, loads.horizontal_limit_deg];
    sides(applied).into_iter().zip(sides(needed)).all(|(applied, needed)| applied >= needed * (1.0 - 1e-9))
}

/// Whether a lining that passes under its own loads also stands for a pass under `needed`. More load on one side can
/// take bending away, so `needed` is also tried as it is.
pub(super) fn holds_under(case: &HrmCase, needed: Loads) -> bool {
    if !covers(&case.input.loads, &needed) {
        return false;
    }
    let case = HrmCase { input: Input { loads: needed, ..case.input.clone() }, ..case.clone() };
    Results::solve(&case).is_ok_and(|results| verdict::status(&judge(&case, &results).checks) == Some(Status::Pass))
}
