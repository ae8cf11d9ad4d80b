//! The block `staged` of the results.

use crate::mechanics::staged::{self, Contact};
use serde_json::{Value, json};

/// Each ring at equilibrium, with its extremes.
pub(super) fn block(results: &staged::Results) -> Value {
    Contact::ALL.map(|contact| (contact.key(), ring(results, contact))).into_iter().collect()
}

fn ring(results: &staged::Results, contact: Contact) -> Value {
    let ring = results.ring(contact);
    let last = ring.states.last().map_or(&[][..], |state| &state.points);
    json!({
        "crown": last.last().copied().unwrap_or_default(),
        "springline": last.first().copied().unwrap_or_default(),
        "min": ring.min,
        "max": ring.max,
        "safety": results.safety(contact),
        "tension_mpa": ring.largest_tension_mpa(),
    })
}
