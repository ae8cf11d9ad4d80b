//! Tables of the strength and modulus of young shotcrete, by age.

use super::grid::{Grid, Row};
use super::numbers::{CHOOSE_MARK, not_a_number};
use crate::format::decimal_mark::DecimalMark;
use crate::format::text::tidy;

const MOST_TESTS: usize = 2000;
/// Each with its factor to hours.
pub const AGE_UNITS: [(&str, f64); 3] = [("Minutes", 1.0 / 60.0), ("Hours", 1.0), ("Days", 24.0)];
/// Each with its factor to MPa.
pub const STRESS_UNITS: [(&str, f64); 4] = [("MPa", 1.0), ("GPa", 1000.0), ("kPa", 0.001), ("psi", 0.006_894_757)];
/// How a heading may write each of those units.
const AGE_WORDS: [&[&str]; 3] = [&["min", "minutes"], &["h", "hr", "hrs", "hours"], &["d", "days"]];
const STRESS_WORDS: [&[&str]; 4] = [&["mpa", "mm²", "mm2"], &["gpa"], &["kpa"], &["psi"]];

// The places in a mapping's lists.
const AGE: usize = 0;
const STRENGTH: usize = 1;
const MODULUS: usize = 2;

/// What was measured at one age: a strength, a modulus or both.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Test {
    pub age_h: f64,
    pub strength_mpa: Option<f64>,
    pub modulus_mpa: Option<f64>,
}

/// How to read a user's table. `None` is a question that is still open, or a column that is not there.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Mapping {
    /// Of age, strength and modulus.
    pub columns: [Option<usize>; 3],
    /// Indices into [`AGE_UNITS`] and [`STRESS_UNITS`].
    pub units: [Option<usize>; 3],
    pub decimal_mark: Option<DecimalMark>,
}

fn has_word(heading: &str, words: &[&str]) -> bool {
    let mut own_words = heading.split(|letter: char| !letter.is_alphanumeric());
    own_words.any(|own| words.iter().any(|word| word.eq_ignore_ascii_case(own)))
}

/// The index of the first unit that a column's heading names.
fn unit_of(grid: &Grid, column: Option<usize>, units: &[&[&str]]) -> Option<usize> {
    let heading = &grid.headings[column?];
    units.iter().position(|words| has_word(heading, words))
}

impl Mapping {
    /// What the headings say.
    pub fn guess(grid: &Grid) -> Self {
        let column = |words: &[&str]| grid.only_column(|heading| has_word(heading, words));
        let age = column(&["age", "time", "t"]);
        let strength = column(&["strength", "ucs", "fc", "σ"]);
        let modulus = column(&["modulus", "e"]);
        Self {
            columns: [age, strength, modulus],
            units: [
                unit_of(grid, age, &AGE_WORDS),
                unit_of(grid, strength, &STRESS_WORDS),
                unit_of(grid, modulus, &STRESS_WORDS),
            ],
            decimal_mark: DecimalMark::of(grid.rows.iter().flat_map(|row| &row.cells).map(String::as_str)),
        }
    }

    /// A test for each row. The error is the first open question, or the first line that cannot be read.
    pub fn convert(&self, grid: &Grid) -> Result<Vec<Test>, String> {
        let [age, strength, modulus] = self.columns;
        if age.is_none() || strength.or(modulus).is_none() {
            return Err("Choose the column of the age, and that of the strength or the modulus.".into());
        } else if age == strength || age == modulus || strength == modulus {
            return Err("One column is chosen twice.".into());
        } else if self.columns.iter().zip(self.units).any(|(column, unit)| column.is_some() && unit.is_none()) {
            return Err("Choose the units.".into());
        } else if grid.rows.len() > MOST_TESTS {
            return Err(format!("The table has more than the limit of {MOST_TESTS} tests."));
        }
        let mark = self.decimal_mark.ok_or(CHOOSE_MARK)?;
        grid.rows.iter().map(|row| self.test(row, mark)).collect()
    }

    fn test(&self, row: &Row, mark: DecimalMark) -> Result<Test, String> {
        let age_h = self.value(row, mark, AGE, "the age", &AGE_UNITS)?;
        let age_h = age_h.ok_or_else(|| not_a_number(row.line, "the age", ""))?;
        let strength_mpa = self.value(row, mark, STRENGTH, "the strength", &STRESS_UNITS)?;
        let modulus_mpa = self.value(row, mark, MODULUS, "the modulus", &STRESS_UNITS)?;
        if strength_mpa.is_none() && modulus_mpa.is_none() {
            return Err(format!("Line {}: it has neither a strength nor a modulus.", row.line));
        }
        Ok(Test { age_h, strength_mpa, modulus_mpa })
    }

    /// One quantity of a row, in hours or MPa. `None` if its cell is empty, or it has no column.
    fn value(
        &self,
        row: &Row,
        mark: DecimalMark,
        quantity: usize,
        name: &str,
        units: &[(&str, f64)],
    ) -> Result<Option<f64>, String> {
        let Some((column, unit)) = self.columns[quantity].zip(self.units[quantity]) else { return Ok(None) };
        let cell = row.cell(column);
        if cell.is_empty() {
            return Ok(None);
        }
        let (_, factor) = units[unit];
        let value = tidy(mark.parse(cell).ok_or_else(|| not_a_number(row.line, name, cell))? * factor);
        if value > 0.0 && value <= 1e6 {
            Ok(Some(value))
        } else {
            Err(format!("Line {}: {name} must be above 0, and at most a million.", row.line))
        }
    }
}
