//! The inputs of the check of the face.

use crate::analyses::ground_reaction::face_fields::{FACE_BOLT_COUNT, FACE_BOLT_FORCE};
use crate::analyses::ground_reaction::fields::FACE_KEY;
use crate::format::field::{Field, group, number};

pub static FACE: Field = group(FACE_KEY, "Face", &[&OPEN_LENGTH, &SUPPORT_PRESSURE, &REQUIRED_SAFETY, &BOLTS])
    .help("This checks the face and the unlined length behind it, at the end of a round.");
pub static OPEN_LENGTH: Field = number("open_length_m", "Open length", 0.0, 2e6)
    .symbol("P", "m")
    .usual(0.0, 50.0)
    .starter(1.5)
    .help("Measure it from the face to the start of the lining.");
pub static SUPPORT_PRESSURE: Field = number("support_pressure_mpa", "Support pressure", 0.0, 1000.0)
    .symbol("p_s", "MPa")
    .default(0.0)
    .usual(0.0, 1.0)
    .help("This is a pressure on the face, such as compressed air. Face bolts add to it.");
pub static REQUIRED_SAFETY: Field = number("required_safety", "Required safety factor", 0.01, 100.0)
    .symbol("F", "")
    .usual(1.0, 4.0)
    .help("The strength of the ground is divided by this factor.");
pub static BOLTS: Field = group("bolts", "Face bolts", &[&FACE_BOLT_COUNT, &FACE_BOLT_FORCE])
    .help("If you give none here, the face bolts of Ground reaction are used.");
