//! Tables as people paste and save them: text with any separator, encoding, title rows and decimal mark, or a workbook.

mod dates;
pub mod drawing;
mod file;
pub mod forces;
mod grid;
mod gsi;
mod headings;
mod hidden_rows;
mod limits;
mod numbers;
mod quotes;
pub mod readings;
pub mod strength_tests;
mod text;
mod workbook;
pub mod zones;

pub use crate::format::decimal_mark::DecimalMark;
pub use file::{read, read_sheet};
pub use grid::{Grid, Row};
pub use limits::MAX_BYTES;
