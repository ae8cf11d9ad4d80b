//! Parts that several pages show.

pub mod canvas;
pub mod chart;
pub mod checks;
pub mod dialog;
pub mod export_name;
pub mod gallery;
mod handles;
pub mod icon;
pub mod later;
pub mod list;
pub mod method;
pub mod notices;
pub mod progress;
pub mod show;
pub mod spreadsheet;
pub mod table;
pub mod unseen;
pub mod verdict;
