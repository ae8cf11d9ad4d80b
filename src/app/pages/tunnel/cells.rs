//! Runs the cells on one worker for each core, and keeps what they gave. An edit runs only the cells that it changes.

use crate::browser;
use crate::state::thread::{Errand, cores};
use crate::state::{Query, Question, Remote, Shared, Store};
use crate::widgets::verdict::Verdict;
use intrados::Note;
use intrados::format::text::excerpt;
use intrados::jobs::messages::RunCell;
use intrados::project::alignment::{Alignment, Assessment, Cell};
use intrados::view::packed::PackedJson;
use leptos::prelude::*;
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

/// Past this count, the cells of earlier inputs are forgotten.
const MOST_KEPT: usize = 10_000;

/// The text of a cell's base, of its zone's changes and of its class's changes.
type Key = [Rc<str>; 3];

thread_local! {
    /// It outlives the page, so that coming back runs nothing again.
    static KNOWN: RefCell<HashMap<Key, Cell>> = RefCell::default();
}

/// In the order of the cells.
fn keys(alignment: &Alignment) -> Vec<Key> {
    let text = |value: &serde_json::Value| Rc::<str>::from(value.to_string());
    let base = text(&alignment.base);
    let zones: Vec<_> = alignment.zones.iter().map(|zone| text(&zone.changes)).collect();
    let classes: Vec<_> = alignment.classes.iter().map(|class| text(&class.changes)).collect();
    alignment.pairs().map(|(zone, class)| [base.clone(), zones[zone].clone(), classes[class].clone()]).collect()
}

/// The whole tunnel, as far as it has been run.
#[derive(Clone, Copy)]
pub(super) struct Cells {
    /// `None` while the zones or the classes are refused.
    pub assessment: Memo<Option<Shared<Assessment>>>,
    pub refusals: Memo<Vec<Note>>,
    pub verdict: Memo<Verdict>,
    pub share: Signal<f64>,
    pub is_busy: Signal<bool>,
    pub remotes: StoredValue<Vec<Remote>>,
}

/// Keeps one worker on every `cores()`th cell from `first` on.
fn start_lane(store: Store, assessment: Memo<Option<Shared<Assessment>>>, has_news: Trigger, first: usize) -> Remote {
    let due = Memo::new(move |_| {
        let assessment = assessment.get()?;
        let mut own = assessment.alignment.pairs().enumerate().skip(first).step_by(cores());
        let (index, (zone, class)) = own.find(|(index, _)| assessment.cells[*index].is_none())?;
        Some((index, RunCell(PackedJson::of(&assessment.alignment.case_of(zone, class)))))
    });
    let wanted = move || due.get().map(|(_, job)| Question::Job(Errand::new(job), 0));
    let ran = Query::<Cell>::asking(wanted, Some(store.is_typing));
    browser::react(move || {
        let Some((cell, (index, _))) = ran.current().zip(due.get()) else { return };
        let Some(assessment) = assessment.get_untracked() else { return };
        KNOWN.with_borrow_mut(|known| known.insert(keys(&assessment.alignment).swap_remove(index), Cell::clone(&cell)));
        has_news.notify();
    });
    ran.remote
}

fn assessed(alignment: Alignment) -> Assessment {
    let keys = keys(&alignment);
    KNOWN.with_borrow_mut(|known| {
        if known.len() > MOST_KEPT {
            *known = keys.iter().filter_map(|key| known.remove_entry(key)).collect();
        }
        Assessment { cells: keys.iter().map(|key| known.get(key).cloned()).collect(), alignment }
    })
}

fn verdict_of(assessment: &Assessment) -> Verdict {
    let cells = || assessment.cells.iter().flatten();
    match assessment.headline() {
        Some(headline) => Verdict::of_headline(&headline).with_starters_if(cells().any(|cell| cell.has_starters)),
        None => Verdict::calculating(format!(
            "{} of {} pairs of zone and class are done.",
            cells().count(),
            assessment.cells.len()
        )),
    }
}

impl Cells {
    /// Follows the project for as long as the caller lives.
    pub(super) fn start(store: Store) -> Self {
        let read = Memo::new(move |_| {
            let project = store.project.read();
            let of_project = Some(project.own_refusals()).filter(|notes| !notes.is_empty());
            of_project.map_or_else(|| Alignment::of(&project).unwrap_or(Err(Vec::new())), Err)
        });
        let has_news = Trigger::new();
        let assessment = Memo::new(move |_| {
            has_news.track();
            read.get().ok().map(|alignment| Shared::new(assessed(alignment)))
        });
        let refusals = Memo::new(move |_| read.get().err().unwrap_or_default());
        let remotes =
            StoredValue::new(Vec::from_iter((0..cores()).map(|first| start_lane(store, assessment, has_news, first))));
        let verdict = Memo::new(move |_| match (assessment.get(), refusals.read().first()) {
            (Some(assessment), _) => verdict_of(&assessment),
            (None, Some(note)) => Verdict::new(None, format!("{} ({})", note.message, excerpt(&note.path))),
            (None, None) => Verdict::new(None, ""),
        });
        let share = Signal::derive(move || {
            assessment.get().map_or(0.0, |own| own.cells.iter().flatten().count() as f64 / own.cells.len() as f64)
        });
        let is_busy = Signal::derive(move || remotes.read_value().iter().any(|remote| remote.is_busy()));
        Self { assessment, refusals, verdict, share, is_busy, remotes }
    }
}
