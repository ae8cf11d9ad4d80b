//! Links to projects. Reading one needs the tree of fields, which says what type each of its values has.

use super::fields::CASES;
use super::project_fields::PROJECT;
use crate::format::document::Project;
use crate::format::link::{self, Link};
use crate::format::note::{MISSING, Note, Refusal};

impl Project {
    /// Reads a link: a whole address, or its part from `?` or `#` on.
    ///
    /// # Errors
    /// As [`Project::from_json`], or if its packed part is damaged.
    pub fn from_link(link: &str) -> Result<Self, Refusal> {
        parse_link(link)?.project.ok_or_else(|| Note::new(MISSING, CASES.key, "This link holds no project.").into())
    }

    /// Reads the text of a file that holds a project or a link to one.
    #[doc(hidden)]
    pub fn from_json_or_link(text: &str) -> Result<Self, Refusal> {
        match text.trim() {
            "" => Err(Note::new("unreadable", "", "There is nothing in it.").into()),
            trimmed if link::looks_like_one(trimmed) => Self::from_link(trimmed),
            _ => Self::from_json_text(text),
        }
    }
}

/// All that a link holds.
pub fn parse_link(text: &str) -> Result<Link, Refusal> {
    Link::parse(text, &PROJECT)
}

/// The link from its `?` or `#` on. `view` holds the pairs that say what is shown.
pub fn write_link(project: &Project, view: &[(&str, String)]) -> String {
    link::write(project, view, &PROJECT)
}
