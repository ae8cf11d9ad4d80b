//! The words for parts, steps and places of the sequence.

use crate::analyses::ground_reaction::words::moment;
use crate::analyses::lining_forces::words::place_in_part;
use crate::format::text::quantity;
use crate::mechanics::hrm::Location;
use crate::mechanics::sequence::checks::Mode;
use crate::mechanics::sequence::schedule::Step;
use crate::mechanics::sequence::{Contour, Input, Station};

/// Such as "top heading".
pub(super) fn part_name(input: &Input, part: usize) -> &'static str {
    part_names(input.parts.len(), input.tunnel.is_closed())[part]
}

/// From the top down.
pub(super) fn part_names(count: usize, is_closed: bool) -> &'static [&'static str] {
    match (count, is_closed) {
        (1, _) => &["full face"],
        (2, _) => &["top heading", "bench"],
        (3, true) => &["top heading", "bench", "invert"],
        (3, false) => &["top heading", "upper bench", "lower bench"],
        (_, true) => &["top heading", "upper bench", "lower bench", "invert"],
        (_, false) => &["top heading", "upper bench", "middle bench", "lower bench"],
    }
}

/// What stands at the section after a step, such as "bench open".
pub(super) fn stage(input: &Input, step: &Step) -> String {
    let latest = part_name(input, step.dug_parts - 1);
    if step.from_m == step.distance_m {
        format!("{latest} arriving")
    } else if step.lined_parts < step.dug_parts || !input.is_supported() {
        format!("{latest} open")
    } else {
        format!("{latest} {}", if input.lining.is_some() { "lined" } else { "bolted" })
    }
}

/// How far behind the first face a step ends, with an age that may be infinite. The stage is named if there are parts.
pub(super) fn step_place(input: &Input, step: &Step, age_h: f64) -> String {
    let when = moment(step.distance_m, age_h);
    if input.parts.len() > 1 && step.distance_m.is_finite() {
        format!("{when}, with the {}", stage(input, step))
    } else {
        when
    }
}

/// A station as the diagrams of a lining take it.
pub(super) fn location(station: &Station) -> Location {
    Location {
        part: station.side,
        is_crown: false,
        arc_length_m: station.along_m,
        position_m: (station.position_m.x, station.position_m.y),
        normal: (station.outwards.x, station.outwards.y),
    }
}

/// Where a length along the outline lies, such as "in the arch, 63° from the crown".
pub(super) fn place_along(contour: &Contour, along_m: f64) -> String {
    let edge = &contour.edges[contour.find(along_m).0];
    let (position_m, outwards) = contour.at(along_m);
    let near_m = 0.3 * contour.edge_length_m;
    match edge.side {
        _ if along_m > contour.length_m() - near_m => "at the crown".into(),
        Some(_) if along_m < near_m => "at the centre of the invert".into(),
        None if along_m < near_m => "at the centre of the floor".into(),
        None => format!("in the floor, {} from the axis", quantity(position_m.x, "m")),
        Some(part) => place_in_part(&Location {
            part,
            is_crown: false,
            arc_length_m: along_m,
            position_m: (position_m.x, position_m.y),
            normal: (outwards.x, outwards.y),
        }),
    }
}

/// The key of a mode in the results.
pub(super) fn mode_key(mode: Mode) -> &'static str {
    match mode {
        Mode::Axial => "axial",
        Mode::Bending => "bending",
        Mode::Shear => "shear",
        Mode::Rotation => "rotation",
        Mode::SteelSets => "steel_sets",
        Mode::Compression => "compression",
        Mode::Tension => "tension",
    }
}

/// Such as "Thrust".
pub(super) fn mode_name(mode: Mode) -> &'static str {
    match mode {
        Mode::Axial => "Thrust",
        Mode::Bending => "Bending",
        Mode::Shear => "Shear",
        Mode::Rotation => "Hinges and cracks",
        Mode::SteelSets => "Steel sets",
        Mode::Compression => "Compression",
        Mode::Tension => "Tension",
    }
}
