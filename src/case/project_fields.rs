//! The keys of a project that stand beside its cases. Keys, meanings and defaults are a public contract.

use super::fields::{CASE, CASES};
use crate::format::document::{ALIGNMENT_BASE_KEY, ALIGNMENT_KEY, FORMAT, IMPORT_ANSWERS, TITLE};
use crate::format::field::{Field, group, list, number, text};

pub static PROJECT: Field = group("", "Project", &[&FORMAT, &TITLE, &IMPORT_ANSWERS, &ALIGNMENT, &CASES]);

/// The most zones of a tunnel.
pub const MOST_ZONES: usize = 200;
/// The most support classes.
pub const MOST_CLASSES: usize = 20;

pub static ALIGNMENT: Field = group(ALIGNMENT_KEY, "Whole tunnel", &[&BASE, &OVERBREAK, &REBOUND, &CLASSES, &ZONES]);
pub static BASE: Field =
    text(ALIGNMENT_BASE_KEY, "Base case").needed().help("Every zone and every class starts from this case.");
pub static OVERBREAK: Field = number("overbreak_m", "Overbreak", 0.0, 10.0)
    .symbol("", "m")
    .default(0.0)
    .usual(0.0, 0.6)
    .help("Give the mean depth that is dug outside the outline. Shotcrete fills it.");
pub static REBOUND: Field = number("rebound_percent", "Rebound", 0.0, 200.0)
    .symbol("", "%")
    .default(0.0)
    .usual(0.0, 40.0)
    .help("Give the shotcrete that is lost, as a share of the shotcrete in place.");

pub static CLASSES: Field =
    list("classes", "Support classes", &CLASS, MOST_CLASSES).help("The lightest class comes first.");
pub static CLASS: Field = group("", "Class", &[&CLASS_NAME, &CHANGES]);
pub static CLASS_NAME: Field = text("name", "Name").needed();
pub static CHANGES: Field = Field { key: "changes", label: "Changes", ..CASE }
    .help("What differs from the base case, with the keys of a case.");

pub static ZONES: Field = list("zones", "Ground zones", &ZONE, MOST_ZONES);
pub static ZONE: Field = group("", "Zone", &[&ZONE_NAME, &FROM, &TO, &CHOSEN_CLASS, &CHANGES]);
pub static ZONE_NAME: Field = text("name", "Name");
pub static FROM: Field = number("from_m", "From chainage", -1e7, 1e7).symbol("", "m");
pub static TO: Field = number("to_m", "To chainage", -1e7, 1e7).symbol("", "m");
pub static CHOSEN_CLASS: Field = text("class", "Support class").if_absent("the lightest that passes");
