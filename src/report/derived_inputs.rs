//! The inputs that follow from others, as a table.

use crate::case::fields::{field_at, path_in_words};
use crate::case::outcome::Outcome;
use crate::format::text::quantity;
use crate::view::table::Table;

/// The inputs of a case that follow from others, if it has any.
pub fn derived(outcome: &Outcome) -> Option<Table> {
    let mut table = Table::new("Derived inputs", &[]);
    for (at, derived) in outcome.intake.derived() {
        let value = quantity(derived.value, field_at(&at)?.unit);
        let instead = if derived.overridden { "typed, in place of " } else { "" };
        table.text(path_in_words(&at)?, format!("{instead}{value} from {}", derived.source));
    }
    Some(table).filter(|table| !table.rows.is_empty())
}
