//! Brings in a table of readings. The worker reads it and puts the questions; nothing changes before Import.

use super::source::{Source, SourcePicker, as_given, question};
use crate::state::{Message, Page, Query, Remote, Shared, Store};
use crate::widgets::dialog::{Dialog, Modal};
use crate::widgets::show::Show;
use crate::widgets::table::TableView;
use intrados::Project;
use intrados::analyses::monitoring::fields::{MONITORING, READINGS, SEGMENTS, SPRAYED_AT};
use intrados::analyses::monitoring::merge::{Merge, Placement, case_of_section, import_readings};
use intrados::case::edit;
use intrados::format::path;
use intrados::format::path::path_of;
use intrados::format::text::{NO_VALUE, exact, excerpt, rounded};
use intrados::jobs::messages::ReadReadings;
use intrados::tables::readings::{ANY, Answers, FROM_FIRST, Key, Preview, Question, Reading, Section, Segment, Topic};
use intrados::view::table::Table;
use leptos::prelude::*;
use serde_json::Value;

const MOST_SEGMENTS_SHOWN: usize = 30;
const MERGES: [(&str, Merge); 3] =
    [("Keep them", Merge::Add), ("Overwrite at the same age", Merge::Overwrite), ("Replace them all", Merge::Replace)];

/// What the project knows already, such as when each case was sprayed. The dialog shows these, to be changed.
fn known_answers(project: &Project, shown: usize) -> Answers {
    let mut answers = vec![(Topic::Section.into(), ANY.to_string())];
    let named =
        project.cases().iter().filter_map(|case| Some((case["name"].as_str().filter(|name| !name.is_empty())?, case)));
    for (section, case) in named.chain(project.cases().get(shown).map(|case| ("", case))) {
        let sprayed_at = path::get(case, &path_of!(MONITORING, SPRAYED_AT)).and_then(Value::as_str);
        answers.extend(sprayed_at.map(|time| (Topic::SprayedAt.of(section, ""), time.to_string())));
        let datum = path::get(case, &path_of!(MONITORING, SEGMENTS, 0, READINGS, 0)).unwrap_or(&Value::Null);
        let is_zero = datum["convergence_mm"].as_f64().is_none_or(|moved_mm| moved_mm == 0.0);
        let zero_age = datum["age_h"].as_f64().map(|age_h| if is_zero { exact(age_h) } else { FROM_FIRST.into() });
        answers.extend(zero_age.map(|age| (Topic::ZeroAge.of(section, ""), age)));
        for segment in path::get(case, &path_of!(MONITORING, SEGMENTS)).and_then(Value::as_array).into_iter().flatten()
        {
            let first = &segment["readings"][0];
            if let (Some(name), Some(rise_m), Some(span_m)) =
                (segment["name"].as_str(), first["rise_m"].as_f64(), first["span_m"].as_f64())
            {
                answers.push((Topic::Zero.of(section, name), format!("{} {}", exact(rise_m), exact(span_m))));
            }
        }
    }
    answers
}

/// The state of the dialog.
#[derive(Clone, Copy)]
struct Import {
    store: Store,
    /// With the edition of the table that they are about.
    answers: RwSignal<(u32, Answers)>,
    source: Source,
    preview: Memo<Option<Shared<Preview>>>,
    merge: RwSignal<usize>,
    /// Whether a lone section whose name no case has goes into the shown case.
    stays_here: RwSignal<Option<bool>>,
}

impl Import {
    fn answers(self) -> Answers {
        let (edition, answers) = self.answers.get();
        if edition == self.source.edition.get() { answers } else { Vec::new() }
    }

    fn answer(self, key: Key, text: String) {
        let mut answers = untrack(|| self.answers());
        // Another sheet is another table.
        answers.retain(|(given, _)| *given != key && key.topic != Topic::Sheet);
        answers.push((key, text));
        self.answers.set((self.source.edition.get_untracked(), answers));
    }

    /// The name of a lone section that no case has.
    fn stranger(self) -> Option<String> {
        let preview = self.preview.get()?;
        let [section] = &preview.sections.as_ref().ok()?[..] else { return None };
        let case = case_of_section(&self.store.project.read(), self.store.case_index.get(), section);
        case.is_none().then(|| excerpt(&section.name))
    }

    fn placements(self, merge: Merge) -> Result<Vec<Placement>, String> {
        let preview = self.preview.get().ok_or("")?;
        let sections = preview.sections.as_ref().map_err(|stop| stop.cause.clone())?;
        let stays_here = match self.stranger() {
            Some(name) => {
                self.stays_here.get().ok_or(format!("No case is named “{name}”. Say where its readings go."))?
            }
            None => false,
        };
        let project = self.store.project.read();
        let shown = self.store.case_index.get();
        let place = |section: &Section| {
            let case = case_of_section(&project, shown, section).or(stays_here.then_some(shown));
            Placement::new(&project, case, section, merge)
        };
        sections.iter().map(place).collect()
    }

    fn ask(self, Question { key, label, options, .. }: Question) -> AnyView {
        let key = StoredValue::new(key);
        // The user's own answer shows at once, before the worker has seen it.
        let shown = move || {
            let own = self.answers().into_iter().find(|(given, _)| *given == *key.read_value()).map(|(_, text)| text);
            let of_table =
                || self.preview.get()?.questions.iter().find(|asked| asked.key == *key.read_value())?.answer.clone();
            own.filter(|text| !text.is_empty()).or_else(of_table).unwrap_or_default()
        };
        let answer = move |event| self.answer(key.get_value(), event_target_value(&event));
        let kind = match key.read_value().topic {
            Topic::SprayedAt => "datetime-local",
            Topic::TimeOfDay => "time",
            _ => "text",
        };
        let words = label.clone();
        let is_typed = options.is_empty();
        let shown = Memo::new(move |_| shown());
        let option = |(value, words): (String, String)| view! { <option value=value>{words}</option> };
        let control = if is_typed {
            // Not `prop:value`, which would wipe a half-typed date.
            view! { <input type=kind value=shown.get_untracked() on:input=answer /> }.into_any()
        } else {
            let options = [(String::new(), "Choose…".into())].into_iter().chain(options).map(option).collect_view();
            view! { <select aria-label=label on:change=answer prop:value=shown>{options}</select> }.into_any()
        };
        view! { <label class:typed=is_typed><span>{words}</span>{control}</label> }.into_any()
    }

    /// A question stays on the page while it is the same one, and so keeps the focus.
    fn questions(self, are_settled: bool) -> AnyView {
        let each = move || {
            let mut questions = self.preview.get().map(|preview| preview.questions.clone()).unwrap_or_default();
            questions.retain(|asked| asked.is_settled == are_settled);
            questions
        };
        let identity = |asked: &Question| (asked.key.clone(), asked.label.clone(), asked.options.clone());
        view! { <For each key=identity children=move |asked| self.ask(asked) /> }.into_any()
    }
}

/// The button and the dialog that bring a surveyor's table into the project.
#[component]
pub fn ImportReadings() -> impl IntoView {
    let store: Store = expect_context();
    let modal = Modal::default();
    let source = Source::default();
    let answers = RwSignal::new((0, Answers::new()));
    let known = RwSignal::new(Answers::new());
    let read = Query::new(move || {
        let (edition, own) = answers.get();
        let answers =
            known.get().into_iter().chain(own.into_iter().filter(|_| edition == source.edition.get())).collect();
        Some(ReadReadings { bytes: source.bytes()?, answers })
    });
    let remote = read.remote;
    // The last preview of the same table stays while the next is made.
    let read_edition = StoredValue::new(0);
    let preview = Memo::new(move |_| {
        if remote.is_current() {
            read_edition.set_value(source.edition.get());
        }
        read.answer().filter(|_| read_edition.get_value() == source.edition.get())
    });
    let state = Import { store, answers, source, preview, merge: RwSignal::new(0), stays_here: RwSignal::new(None) };
    let open = move |_| {
        known.set(known_answers(&store.project.read_untracked(), store.case_index.get_untracked()));
        modal.show();
    };
    view! {
        <button type="button" on:click=open>"Paste or open readings"</button>
        <Dialog modal title="Readings from a table">
            <p>"Paste rise and span, tape readings or target coordinates, or open a CSV, text or xlsx file."</p>
            <SourcePicker source remote />
            <Show when=move || preview.read().is_some()>{review(state, remote, modal)}</Show>
        </Dialog>
    }
}

fn review(state: Import, remote: Remote, modal: Modal) -> AnyView {
    let Import { store, preview, merge, stays_here, .. } = state;
    let placements = Memo::new(move |_| state.placements(MERGES[merge.get()].1));
    let refusal = RwSignal::new(None);
    let import = move |_| {
        let Ok(placements) = placements.get_untracked() else { return };
        let mut project = store.project.get_untracked();
        let count: usize = placements.iter().map(|placement| placement.added + placement.changed).sum();
        let fills_several = placements.len() > 1;
        match import_readings(&mut project, store.case_index.get_untracked(), placements, |case, change| {
            edit::with_starters(case, change)
        }) {
            Err(cause) => refusal.set(Some(cause)),
            Ok(next) => {
                modal.close();
                state.source.clear();
                merge.set(0);
                stays_here.set(None);
                store.edit_project(|open, _| {
                    *open = project;
                    next
                });
                // Only there does the light of every section show.
                if fills_several {
                    store.go_to_page(Page::Overview);
                }
                store.message.set(Some(Message::Done(format!("Readings imported: {count}."))));
            }
        }
    };
    let stranger = Memo::new(move |_| state.stranger());
    let has_readings = Memo::new(move |_| {
        state
            .placements(Merge::Replace)
            .is_ok_and(|placements| placements.iter().any(|placement| placement.present > 0))
    });
    let of_project = move || {
        let case = stranger.get().map(|name| {
            let options = vec!["This case".into(), format!("A new case, {name}")];
            let chosen = stays_here.get_untracked().map(|stays| usize::from(!stays));
            question("The readings go into", "Choose…", options, chosen, move |index| {
                stays_here.set(index.map(|at| at == 0))
            })
        });
        let present = move || {
            let options = MERGES.map(|(words, _)| words.to_string()).into();
            let chosen = Some(merge.get_untracked());
            has_readings.get().then(|| {
                question("Readings already there", "Choose…", options, chosen, move |index| {
                    merge.set(index.unwrap_or(0))
                })
            })
        };
        (case, present)
    };
    let given = move || {
        let preview = preview.get()?;
        Some(
            view! { <h3>{format!("As given: {} rows", preview.row_count)}</h3> <TableView table=as_given(&preview.given) /> },
        )
    };
    let read = move || {
        let preview = preview.get()?;
        let outcomes = placements.read().iter().flatten().take(MOST_SEGMENTS_SHOWN).map(in_words).collect::<Vec<_>>();
        let remarks =
            outcomes.into_iter().chain(preview.notes.clone()).map(|note| view! { <li>{note}</li> }).collect_view();
        let table = as_read(preview.sections.as_ref().ok()?);
        Some(view! { <h3>"As it will be read"</h3> <TableView table /> <ul class="remarks">{remarks}</ul> })
    };
    let needs_columns = Memo::new(move |before: Option<&bool>| {
        let open = preview.get().and_then(|preview| preview.sections.as_ref().err()?.open.clone());
        before == Some(&true) || open.is_some_and(|key| key.topic == Topic::Column)
    });
    let is_blocked = move || placements.read().is_err() || !remote.is_current();
    view! {
        {given}
        <details open=needs_columns>
            <summary>"Columns and formats"</summary>
            <div class="questions">{state.questions(true)}</div>
        </details>
        <div class="questions">{state.questions(false)}{of_project}</div>
        {read}
        <div class="actions">
            <button type="button" class="primary" prop:disabled=is_blocked on:click=import>"Import"</button>
            <p role="status">{move || placements.get().err().or(refusal.get())}</p>
        </div>
    }
    .into_any()
}

fn in_words(placement: &Placement) -> String {
    let name = excerpt(&placement.case_name);
    let Placement { added, changed, .. } = placement;
    match placement.case_index {
        None => format!("{name}: a new case, copied from this one, with {added} readings."),
        Some(_) if *changed > 0 => format!("{name}: {added} readings are new, and {changed} change."),
        Some(_) => format!("{name}: {added} readings are new."),
    }
}

/// The change from the first reading to the last shows a wrong unit or sign at a glance.
fn as_read(sections: &[Section]) -> Table {
    let row = |section: &Section, segment: &Segment| {
        let first = segment.readings[0];
        let last = segment.readings[segment.readings.len() - 1];
        let shown =
            |value: Option<f64>| value.map_or(NO_VALUE.into(), |value| exact(rounded(value, 5)).replace('-', "−"));
        let change_mm = |length_m: fn(&Reading) -> Option<f64>| {
            Some(((length_m(&last)? - length_m(&first)?) * 1e5).round() / 100.0 + 0.0)
        };
        let name = excerpt(&segment.name);
        vec![
            if sections.len() > 1 { format!("{}: {name}", excerpt(&section.name)) } else { name },
            segment.readings.len().to_string(),
            format!("{} to {}", shown(Some(first.age_h)), shown(Some(last.age_h))),
            shown(first.rise_m),
            shown(first.span_m),
            shown(change_mm(|reading| reading.rise_m)),
            shown(change_mm(|reading| reading.span_m.or(reading.convergence_mm.map(|mm| -mm / 1000.0)))),
        ]
    };
    let rows = sections.iter().flat_map(|section| section.segments.iter().map(move |segment| row(section, segment)));
    let columns = ["Segment", "Readings", "Age, h", "Rise, m", "Span, m", "Rise grew, mm", "Span grew, mm"];
    let rows: Vec<_> = rows.take(MOST_SEGMENTS_SHOWN).collect();
    let filled: Vec<_> = (0..columns.len()).filter(|at| rows.iter().any(|row| row[*at] != NO_VALUE)).collect();
    Table {
        title: "As it will be read".into(),
        columns: filled.iter().map(|at| columns[*at].into()).collect(),
        rows: rows.iter().map(|row| filled.iter().map(|at| row[*at].clone()).collect()).collect(),
    }
}
