//! Numbers in a table's cells. One decimal mark holds for the whole table.

use crate::format::text::{has_ambiguous_comma, parse_number};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    Point,
    Comma,
}

impl DecimalMark {
    /// The other mark and an apostrophe may set off thousands, but only in groups of three.
    pub fn parse(self, cell: &str) -> Option<f64> {
        let (decimal, thousands) = if self == Self::Point { ('.', ',') } else { (',', '.') };
        let (whole, rest) = cell.split_at(cell.find([decimal, 'e', 'E']).unwrap_or(cell.len()));
        let is_grouped = whole.contains([thousands, '\'']);
        let first_group = whole.split([thousands, '\'']).next()?.trim_start_matches(['-', '−', '+']);
        if rest.contains(thousands)
            || (is_grouped && (first_group.starts_with('0') || !(1..=3).contains(&first_group.len())))
        {
            return None;
        }
        parse_number(&format!("{}{rest}", whole.replace([thousands, '\''], " ")))
    }

    /// The mark that cells show; `None` if they could be read either way, as `1,234` can.
    pub fn of<'a>(cells: impl Iterator<Item = &'a str>) -> Option<Self> {
        let (mut for_point, mut for_comma, mut is_doubtful) = (0, 0, false);
        for cell in cells {
            match (Self::Point.parse(cell), Self::Comma.parse(cell)) {
                (Some(_), None) => for_point += 1,
                (None, Some(_)) => for_comma += 1,
                _ => is_doubtful |= has_ambiguous_comma(cell),
            }
        }
        match (for_point, for_comma) {
            (0, 0) if is_doubtful => None,
            _ if for_comma > for_point => Some(Self::Comma),
            _ => Some(Self::Point),
        }
    }
}

pub(super) fn looks_like_one(cell: &str) -> bool {
    DecimalMark::Point.parse(cell).or_else(|| DecimalMark::Comma.parse(cell)).is_some()
}

/// Whether a cell is really two numbers or more, with spaces between.
pub(super) fn are_several(cell: &str) -> bool {
    cell.split_whitespace().filter(|word| looks_like_one(word)).count() > 1 && !super::dates::looks_like_one(cell)
}
