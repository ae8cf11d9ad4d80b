//! Finds how far behind the face a lining goes in, when the case gives the wall's displacement there.
//!
//! That takes a march along the tunnel, so it is a step of solving and not of reading.

use super::fields::{CCM, INSTALL_DISPLACEMENT};
use super::read::CcmCase;
use crate::format::note::Note;
use crate::format::path::path_of;
use crate::format::text::quantity;
use crate::mechanics::ccm::{Input, Installation, distance_at_m};

/// The case as it can be solved. It is refused if the wall never has the displacement that it gives.
pub fn placed(mut case: CcmCase) -> Result<CcmCase, Note> {
    place_lining(&mut case.input, case.sets_follow_lining)?;
    Ok(case)
}

/// Places the lining, and the sets if they follow it, where the wall has moved as far as `input` says.
pub(crate) fn place_lining(input: &mut Input, sets_follow_lining: bool) -> Result<(), Note> {
    let Installation::DisplacementM(displacement_m) = input.installation else { return Ok(()) };
    // Hard shotcrete on its own is solved from the displacement, with no need of a distance.
    if input.lining.is_some_and(|lining| lining.hardening.is_none()) && input.all_supports().next().is_none() {
        return Ok(());
    }
    input.installation = Installation::DistanceM(0.0);
    match distance_at_m(&input.without_lining(sets_follow_lining), displacement_m) {
        Some(Ok(distance_m)) => {
            input.installation = Installation::DistanceM(distance_m);
            if sets_follow_lining && let Some(sets) = &mut input.steel_sets {
                sets.install_distance_m = distance_m;
            }
            Ok(())
        }
        Some(Err((least_m, _))) if displacement_m < least_m => Err(out_of_reach("least", "at", least_m)),
        Some(Err((_, most_m))) => Err(out_of_reach("most", "far behind", most_m)),
        // The analysis will say that the face profile is out of range.
        None => Ok(()),
    }
}

fn out_of_reach(bound: &str, place: &str, limit_m: f64) -> Note {
    let limit = quantity(1000.0 * limit_m, "mm");
    let message = format!("The displacement must be at {bound} that of the wall {place} the face, {limit}.");
    Note::new("conflict", path_of!(CCM, INSTALL_DISPLACEMENT), message)
}
