//! Tables of the strength and modulus of young shotcrete, by age.

use super::{DecimalMark, Grid, Row, not_a_number};
use crate::format::text::tidy;

const MOST_TESTS: usize = 2000;
/// Each with its factor to hours or MPa.
pub const AGE_UNITS: [(&str, f64); 3] = [("Minutes", 1.0 / 60.0), ("Hours", 1.0), ("Days", 24.0)];
pub const STRESS_UNITS: [(&str, f64); 4] = [("MPa", 1.0), ("GPa", 1000.0), ("kPa", 0.001), ("psi", 0.006_894_757)];
const AGE_WORDS: [&[&str]; 3] = [&["min", "minutes"], &["h", "hr", "hrs", "hours"], &["d", "days"]];
const STRESS_WORDS: [&[&str]; 4] = [&["mpa", "mm²", "mm2"], &["gpa"], &["kpa"], &["psi"]];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Test {
    pub age_h: f64,
    pub strength_mpa: Option<f64>,
    pub modulus_mpa: Option<f64>,
}

/// `None` is a question that is still open, or a column that is not there.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Mapping {
    /// Of age, strength and modulus.
    pub columns: [Option<usize>; 3],
    /// Indices into [`AGE_UNITS`] and [`STRESS_UNITS`].
    pub units: [Option<usize>; 3],
    pub decimal_mark: Option<DecimalMark>,
}

impl Mapping {
    /// What the headings say.
    pub fn guess(grid: &Grid) -> Self {
        let has = |column: usize, words: &[&str]| {
            let mut own = grid.headings[column].split(|letter: char| !letter.is_alphanumeric());
            own.any(|own| words.iter().any(|word| word.eq_ignore_ascii_case(own)))
        };
        let only = |found: Vec<usize>| found.first().copied().filter(|_| found.len() == 1);
        let names: [&[&str]; 3] = [&["age", "time", "t"], &["strength", "ucs", "fc", "σ"], &["modulus", "e"]];
        let columns = names.map(|words| only((0..grid.headings.len()).filter(|column| has(*column, words)).collect()));
        let unit = |column: Option<usize>, units: &[&[&str]]| {
            units.iter().position(|words| column.is_some_and(|at| has(at, words)))
        };
        let cells = grid.rows.iter().flat_map(|row| &row.cells).map(String::as_str);
        Self {
            columns,
            units: [unit(columns[0], &AGE_WORDS), unit(columns[1], &STRESS_WORDS), unit(columns[2], &STRESS_WORDS)],
            decimal_mark: DecimalMark::of(cells),
        }
    }

    /// The error is the first open question, or the first line that cannot be read.
    pub fn convert(&self, grid: &Grid) -> Result<Vec<Test>, String> {
        let [age, strength, modulus] = self.columns;
        if age.and(strength.or(modulus)).is_none() {
            return Err("Choose the column of the age, and that of the strength or the modulus.".into());
        } else if age == strength || age == modulus || strength == modulus {
            return Err("One column is chosen twice.".into());
        } else if (0..3).any(|index| self.columns[index].is_some() && self.units[index].is_none()) {
            return Err("Choose the units.".into());
        } else if grid.rows.len() > MOST_TESTS {
            return Err(format!("The table has more than the limit of {MOST_TESTS} tests."));
        }
        let mark = self.decimal_mark.ok_or("Choose the decimal mark: a comma before three digits can mean either.")?;
        let test = |row: &Row| {
            let value = |index: usize, name: &str, units: &[(&str, f64)]| {
                let cell = self.columns[index].map_or("", |column| row.cell(column));
                let value = mark.parse(cell).zip(self.units[index]).map(|(value, unit)| tidy(value * units[unit].1));
                match value {
                    None if cell.is_empty() => Ok(None),
                    None => Err(not_a_number(row.line, name, cell)),
                    Some(value) if value > 0.0 && value <= 1e6 => Ok(Some(value)),
                    Some(_) => Err(format!("Line {}: {name} must be above 0, and at most a million.", row.line)),
                }
            };
            let age_h = value(0, "the age", &AGE_UNITS)?.ok_or_else(|| not_a_number(row.line, "the age", ""))?;
            match (value(1, "the strength", &STRESS_UNITS)?, value(2, "the modulus", &STRESS_UNITS)?) {
                (None, None) => Err(format!("Line {}: it has neither a strength nor a modulus.", row.line)),
                (strength_mpa, modulus_mpa) => Ok(Test { age_h, strength_mpa, modulus_mpa }),
            }
        };
        grid.rows.iter().map(test).collect()
    }
}
