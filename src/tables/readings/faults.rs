//! The lines that cannot be read, which stop the import unless the user lets them be left out.

use super::interview::{Interview, Stop, Topic};
use super::wording::on_lines;

/// The lines that cannot be read, and the cause for the first.
#[derive(Default)]
pub(super) struct Faults {
    lines: Vec<usize>,
    first: Option<(usize, String)>,
}

impl Faults {
    /// The value that was read, or else `None`, with the fault put on the list.
    pub fn keep<T>(&mut self, line: usize, read: Result<T, String>) -> Option<T> {
        read.map_err(|cause| self.add(line, cause)).ok()
    }

    fn add(&mut self, line: usize, cause: String) {
        self.lines.push(line);
        if self.first.as_ref().is_none_or(|(first, _)| line < *first) {
            self.first = Some((line, cause));
        }
    }

    /// Asks whether to leave the lines out, if there are any.
    pub fn settle(self, interview: &mut Interview) -> Result<(), Stop> {
        let Some((_, cause)) = self.first else { return Ok(()) };
        interview.choose(Topic::Unreadable, "What cannot be read", &[("skip", "Leave it out", ())], Err(cause))?;
        interview.note(format!("Left out, as it cannot be read: {}.", on_lines(self.lines)));
        Ok(())
    }
}
