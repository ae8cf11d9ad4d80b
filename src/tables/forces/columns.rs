//! Finds the columns of N, M and V by their headings, among the many that a finite-element program writes.

use super::units::squashed;
use crate::tables::grid::Grid;
use crate::tables::numbers;

/// What may follow a symbol, beside digits: an axis, or the mark of a design value or of an extreme.
const SUBSCRIPTS: [&str; 8] = ["", "x", "y", "z", "ed", "d", "min", "max"];

/// How the headings of one force are written: by a symbol, or with a word before the unit.
pub(super) struct Names {
    symbols: &'static [&'static str],
    words: &'static [&'static str],
}

pub(super) const AXIAL: Names = Names { symbols: &["n"], words: &["axial", "normal", "thrust"] };
pub(super) const MOMENT: Names = Names { symbols: &["m"], words: &["moment", "bending"] };
pub(super) const SHEAR: Names = Names {
    symbols: &["v", "q"],
    words: &["shear", "querkraft", "tranchant", "taglio", "cortante", "せん断", "剪力"],
};

/// A heading without its unit, in lower case and with only letters and digits.
pub(super) fn name(heading: &str) -> String {
    squashed(heading.split(['[', '(', ',']).next().unwrap_or_default())
}

/// The same of its first word.
pub(super) fn first_word(heading: &str) -> String {
    squashed(heading.split([' ', '_', '[', '(', ',']).next().unwrap_or_default())
}

/// Whether a column holds the least or the greatest value so far, as PLAXIS writes beside the present one.
pub(super) fn is_extreme(heading: &str) -> bool {
    ["min", "max"].iter().any(|word| name(heading).contains(word))
}

/// Whether a column has any number but zero. A plane model leaves its other axis at zero.
pub(super) fn has_values(grid: &Grid, column: usize) -> bool {
    let is_value = |cell: &str| {
        let digits = cell.split(['e', 'E']).next().unwrap_or_default();
        numbers::looks_like_one(cell) && digits.contains(|letter| ('1'..='9').contains(&letter))
    };
    grid.filled_cells(column).any(is_value)
}

impl Names {
    fn fits(&self, heading: &str) -> bool {
        let word = first_word(heading);
        let is_subscript = |rest: &str| SUBSCRIPTS.contains(&rest.trim_end_matches(|last: char| last.is_ascii_digit()));
        self.symbols.iter().any(|symbol| word.strip_prefix(symbol).is_some_and(is_subscript))
            || self.words.iter().any(|word| name(heading).contains(word))
    }

    /// Every column whose heading fits.
    pub fn columns(&self, grid: &Grid) -> Vec<usize> {
        (0..grid.headings.len()).filter(|column| self.fits(&grid.headings[*column])).collect()
    }

    /// The column of this force, if only one is left once extremes and zeros are set aside.
    pub fn column(&self, grid: &Grid) -> Option<usize> {
        let preferred = |columns: Vec<usize>, is_better: &dyn Fn(usize) -> bool| {
            let better: Vec<_> = columns.iter().copied().filter(|column| is_better(*column)).collect();
            if better.is_empty() { columns } else { better }
        };
        let with_values = preferred(self.columns(grid), &|column| has_values(grid, column));
        match preferred(with_values, &|column| !is_extreme(&grid.headings[column]))[..] {
            [only] => Some(only),
            _ => None,
        }
    }
}
