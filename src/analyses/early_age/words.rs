//! The words for the rings, and for places and moments on them.

use crate::analyses::ground_reaction::words::moment;
use crate::mechanics::staged::{Contact, Step};

/// Such as "Bonded".
pub(super) fn ring_name(contact: Contact) -> &'static str {
    match contact {
        Contact::Bonded => "Bonded",
        Contact::Frictionless => "Frictionless",
    }
}

/// Where on the ring a node is, from its angle above the springline.
pub(super) fn ring_place(angle_deg: f64) -> String {
    match angle_deg {
        0.0 => "at the springline".into(),
        90.0 => "at the crown".into(),
        -90.0 => "at the invert".into(),
        _ => format!("{:.0}° from the crown", 90.0 - angle_deg),
    }
}

/// How far behind the face a step is, and at what age.
pub(super) fn step_place(step: &Step) -> String {
    moment(step.distance_m, step.age_h)
}
