//! The units of forces and moments, and how headings write them.

/// Each with its factor to kN/m.
pub const FORCE_UNITS: [(&str, f64); 4] = [("kN/m", 1.0), ("MN/m", 1000.0), ("N/m", 0.001), ("kip/ft", 14.593_902_94)];
/// Each with its factor to kNm/m.
pub const MOMENT_UNITS: [(&str, f64); 5] =
    [("kNm/m", 1.0), ("MNm/m", 1000.0), ("Nm/m", 0.001), ("Nmm/mm", 0.001), ("kip·ft/ft", 4.448_221_615)];

/// Lower case, with only letters and digits.
pub(super) fn squashed(text: &str) -> String {
    text.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Newtons count only if written out per length: "N" is also the axial force, and "Nmm" is not "Nm/m".
fn is_spelling_of(unit: &str, text: &str) -> bool {
    if text.contains('/') {
        return squashed(unit) == squashed(text);
    }
    // Plane-strain programs often leave out the "per metre".
    !unit.starts_with('N') && unit.strip_suffix("/m").is_some_and(|short| squashed(short) == squashed(text))
}

fn unit_named(text: &str, units: &[(&str, f64)]) -> Option<usize> {
    units.iter().position(|(unit, _)| is_spelling_of(unit, text))
}

/// The index of the unit that follows the name in a heading.
pub(super) fn unit_in(heading: &str, units: &[(&str, f64)]) -> Option<usize> {
    let (_, after_name) = heading.split_once(['[', '(', ',']).or(heading.split_once(' '))?;
    unit_named(after_name, units)
}

/// Whether a cell holds just the unit of a force or a moment.
pub fn is_unit(cell: &str) -> bool {
    unit_named(cell, &FORCE_UNITS).or(unit_named(cell, &MOMENT_UNITS)).is_some()
}
