//! Undo and redo, by snapshots.

use super::page::Page;
use intrados::Project;

const MOST_STEPS: usize = 500;

/// A project, and where the user stood in it.
#[derive(Clone)]
pub struct Snapshot {
    pub project: Project,
    pub case_index: usize,
    pub page: Page,
}

/// The steps that can be undone and redone.
#[derive(Default)]
pub struct History {
    /// Each from before to after.
    steps: Vec<(Snapshot, Snapshot)>,
    /// How many of them are in force.
    done: usize,
    /// The field that the last step typed into, while more typing there belongs to the same step.
    open_field: Option<String>,
}

impl History {
    /// Adds a step, or lengthens the last one if it typed into the same field.
    pub fn record(&mut self, before: Snapshot, after: Snapshot, typed_field: Option<&str>) {
        self.steps.truncate(self.done);
        match self.steps.last_mut() {
            Some((_, end)) if typed_field.is_some() && typed_field == self.open_field.as_deref() => *end = after,
            _ => self.steps.push((before, after)),
        }
        self.steps.drain(..self.steps.len().saturating_sub(MOST_STEPS));
        self.done = self.steps.len();
        self.open_field = typed_field.map(String::from);
    }

    /// Drops the step of the typing that is still going on, and gives the state before it.
    pub fn cancel_typing(&mut self) -> Option<Snapshot> {
        self.open_field.take()?;
        self.done = self.steps.len().checked_sub(1)?;
        self.steps.pop().map(|(before, _)| before)
    }

    /// Makes whatever is typed next a step of its own.
    pub fn end_step(&mut self) {
        self.open_field = None;
    }

    /// Whether any step is in force.
    pub fn can_undo(&self) -> bool {
        self.done > 0
    }

    /// Whether any step has been taken back.
    pub fn can_redo(&self) -> bool {
        self.done < self.steps.len()
    }

    /// Takes a step back, and gives the state before it.
    pub fn undo(&mut self) -> Option<Snapshot> {
        self.end_step();
        self.done = self.done.checked_sub(1)?;
        Some(self.steps.get(self.done)?.0.clone())
    }

    /// Takes a step again, and gives the state after it.
    pub fn redo(&mut self) -> Option<Snapshot> {
        let (_, after) = self.steps.get(self.done)?;
        self.done += 1;
        Some(after.clone())
    }
}
