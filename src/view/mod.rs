//! Charts, tables and verdicts as plain data, and their drawing. It names no analysis.

pub mod chart;
pub mod formula;
pub mod gallery;
pub mod headline;
pub mod html;
pub mod method;
pub mod offer;
pub mod packed;
pub mod spreadsheet;
pub mod status;
pub mod table;
pub mod verdict;
pub mod working;
