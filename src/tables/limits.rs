//! How large a table may be.

/// The size of the largest file, or of the largest workbook once it is unpacked.
pub const MAX_BYTES: usize = 50_000_000;
pub(super) const MAX_ROWS: usize = 1_000_000;
pub(super) const MAX_COLUMNS: usize = 500;
/// Room for titles and headings, which do not count as rows.
pub(super) const MAX_HEAD_LINES: usize = 50;

pub(super) const TOO_LARGE: &str = "The table is larger than the limit of 50 MB.";
pub(super) const TOO_LONG: &str = "The table has more than the limit of 1 million rows.";

pub(super) fn too_wide(line: usize) -> String {
    format!("Line {line} has more than the limit of {MAX_COLUMNS} columns.")
}
