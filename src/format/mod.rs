//! The project as a document: its fields, files and links, and the reader. It names no analysis.

pub mod bases;
pub mod bytes;
pub mod cases;
pub mod choice;
pub mod clock;
pub mod commas;
pub mod decimal_mark;
pub mod derived;
pub mod direction;
pub mod document;
pub mod edit;
pub mod field;
pub mod inheritance;
pub mod json;
pub mod link;
pub mod note;
pub mod patch;
pub mod path;
pub mod reader;
pub mod starters;
pub mod text;
pub mod validate;
