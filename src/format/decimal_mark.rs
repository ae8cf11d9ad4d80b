//! Numbers with a decimal point or a decimal comma. One mark holds for a whole table.

use super::text::{has_ambiguous_comma, parse_number};

/// What sets off the decimals, as in 1.5 or 1,5.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    Point,
    Comma,
}

impl DecimalMark {
    fn sign(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }

    /// The other mark, which may set off thousands.
    pub(crate) fn thousands_sign(self) -> char {
        match self {
            Self::Point => ',',
            Self::Comma => '.',
        }
    }

    /// The number in a cell. The other mark and an apostrophe may set off thousands, but only in groups of three.
    pub fn parse(self, cell: &str) -> Option<f64> {
        let grouping = [self.thousands_sign(), '\''];
        let (whole, rest) = cell.split_at(cell.find([self.sign(), 'e', 'E']).unwrap_or(cell.len()));
        let first_group = whole.split(grouping).next()?.trim_start_matches(['-', '−', '+']);
        let starts_badly = first_group.starts_with('0') || !(1..=3).contains(&first_group.len());
        if rest.contains(self.thousands_sign()) || (whole.contains(grouping) && starts_badly) {
            return None;
        }
        parse_number(&format!("{}{rest}", whole.replace(grouping, " ")))
    }

    /// The mark that cells show; `None` if they could be read either way, as `1,234` can.
    pub fn of<'a>(cells: impl Iterator<Item = &'a str>) -> Option<Self> {
        let mut for_point = 0;
        let mut for_comma = 0;
        let mut is_doubtful = false;
        for cell in cells {
            match (Self::Point.parse(cell), Self::Comma.parse(cell)) {
                (Some(_), None) => for_point += 1,
                (None, Some(_)) => for_comma += 1,
                (Some(_), Some(_)) | (None, None) => is_doubtful |= has_ambiguous_comma(cell),
            }
        }
        if for_point + for_comma == 0 && is_doubtful {
            None
        } else if for_comma > for_point {
            Some(Self::Comma)
        } else {
            Some(Self::Point)
        }
    }
}
