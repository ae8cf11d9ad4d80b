//! Runs every cell, for the command and the report.

use super::assessment::Assessment;
use super::cell::Cell;
use super::read::Alignment;
use crate::case::intake::Intake;
use crate::case::outcome::Outcome;
use crate::format::document::Project;
use crate::format::note::Note;
use crate::project::cores::on_all_cores;

/// More would only repeat the first ones.
const MOST_REFUSALS: usize = 20;

/// One refusal for each input, though it may be wrong in many cells.
fn refuse_any(notes: impl Iterator<Item = Note>) -> Result<(), Vec<Note>> {
    let mut kept: Vec<Note> = Vec::new();
    for note in notes {
        if kept.len() < MOST_REFUSALS && kept.iter().all(|known| known.path != note.path) {
            kept.push(note);
        }
    }
    if kept.is_empty() { Ok(()) } else { Err(kept) }
}

impl Alignment {
    /// Reads the zones and classes of a project, and the case of every cell. Nothing is solved.
    pub fn checked(project: &Project) -> Result<Option<Self>, Vec<Note>> {
        let Some(alignment) = Self::of(project).transpose()? else { return Ok(None) };
        let of_cell = |(zone, class)| {
            let refusals = Intake::of(&alignment.case_of(zone, class)).refusals;
            refusals.iter().map(|note| alignment.located(zone, class, note)).collect::<Vec<_>>()
        };
        refuse_any(alignment.pairs().flat_map(of_cell))?;
        Ok(Some(alignment))
    }

    /// The error is the input that solving refused.
    pub fn run(self) -> Result<Assessment, Vec<Note>> {
        let ran = on_all_cores(self.pairs().collect(), |(zone, class)| {
            let case = self.case_of(zone, class);
            let outcome = Outcome::new(&case, None);
            let refusals: Vec<_> = outcome.refusals.iter().map(|note| self.located(zone, class, note)).collect();
            (Some(Cell::of(&case, &outcome)), refusals)
        });
        let (cells, refusals): (_, Vec<_>) = ran.into_iter().unzip();
        refuse_any(refusals.into_iter().flatten())?;
        Ok(Assessment { alignment: self, cells })
    }
}
