//! The printed documents: the calculation report, the site card and the daily report.

mod calculation;
mod card;
mod card_tables;
mod card_words;
mod cases;
mod checks;
mod class_sheets;
mod cross_section;
mod daily;
mod figures;
mod file;
mod inputs;
mod methods;
mod options;
mod reopening;
mod title;

pub use file::{Document, Request};
pub use options::{Kind, Options};
