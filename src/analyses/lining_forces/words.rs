//! The words for what the mechanics of the beam model find.

use crate::format::text::quantity;
use crate::mechanics::hrm::{Input, Location, NoSolution};
use crate::mechanics::outline::Part;

/// Where a node of this model is, such as "at the crown".
pub(crate) fn node_place(input: &Input, node: &Location) -> String {
    if node.is_crown {
        return "at the crown".into();
    }
    if node.arc_length_m == 0.0 {
        return if input.foot.is_none() { "at the centre of the invert" } else { "at the foot" }.into();
    }
    place_in_part(node)
}

/// Where a place is within the arch, the wall or the invert.
pub(crate) fn place_in_part(node: &Location) -> String {
    let (x_m, y_m) = node.position_m;
    match node.part {
        Part::Arch => format!("in the arch, {:.0}° from the crown", node.normal.0.atan2(node.normal.1).to_degrees()),
        Part::Wall if y_m.abs() < 1e-9 => "at the top of the wall".into(),
        Part::Wall => format!("in the wall, {} below the springline", quantity(-y_m, "m")),
        Part::Invert => format!("in the invert, {} from the axis", quantity(x_m, "m")),
    }
}

/// Such as "Wall".
pub(super) fn part_name(part: Part) -> &'static str {
    match part {
        Part::Invert => "Invert",
        Part::Wall => "Wall",
        Part::Arch => "Arch",
    }
}

/// Why a beam model has no result.
pub(crate) fn no_solution_sentence(cause: NoSolution) -> &'static str {
    match cause {
        NoSolution::NoEquilibrium => {
            "The net vertical load reaches the limit pressure of the ground springs, so the ring sinks without end."
        }
        NoSolution::NotConverged => {
            "The solver did not converge. The stiffnesses of lining and ground are too far apart for this mesh: check \
             their units, or use fewer elements."
        }
    }
}
