//! Brings in a table of readings. The worker reads it and puts the questions; nothing changes before Import.

use super::source::{Source, SourcePicker, as_given};
use crate::state::{Message, Page, Query, Remote, Shared, Store, texts};
use crate::widgets::dialog::{Dialog, Modal};
use crate::widgets::show::Show;
use crate::widgets::table::TableView;
use intrados::project::import::{Merged, Plan, Request};
use intrados::tables::readings::{Answers, Key, Question, Topic};
use leptos::prelude::*;

/// Of the outcomes, and of the notes. Whatever the user must not miss is always shown.
const MOST_REMARKS: usize = 20;

/// The state of the dialog.
#[derive(Clone, Copy)]
struct Import {
    store: Store,
    /// With the edition of the table that they are about.
    answers: RwSignal<(u32, Answers)>,
    source: Source,
    preview: Memo<Option<Shared<Plan>>>,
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

    /// Puts the cases into the project as one step. They are read in turns, while the dialog is still open.
    async fn finish(self, merged: &Merged, modal: Modal) -> Option<()> {
        let store = self.store;
        let mut project = store.project.get_untracked();
        let before = project.clone();
        let mut cases = Vec::new();
        for (index, text) in &merged.cases {
            cases.push((*index, texts::read_case(text).await?));
        }
        merged.apply_read(&mut project, cases);
        if !modal.is_open.try_get_untracked()? || *store.project.read_untracked() != before {
            return None;
        }
        modal.close();
        self.source.clear();
        store.edit_project(|open, shown| {
            *open = project;
            let filled = || merged.cases.iter().map(|(index, _)| *index);
            filled().find(|index| *index == shown).or(filled().next()).unwrap_or(shown)
        });
        // Only there does the light of every section show.
        if merged.cases.len() > 1 {
            store.go_to_page(Page::Overview);
        }
        store.message.set(Some(Message::Done(format!("Readings imported: {}.", merged.count))));
        Some(())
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
            // One answer to these may settle many others.
            questions.sort_by_key(|asked| !matches!(asked.key.topic, Topic::Sheet | Topic::SprayedBefore));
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
    let read = Query::new(move || {
        let files = source.files().filter(|_| modal.is_open.get())?;
        let (edition, own) = answers.get();
        let answers = if edition == source.edition.get() { own } else { Answers::new() };
        Some(Request { project: texts::text_of(&store.project.read()), shown: store.case_index.get(), files, answers })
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
    let state = Import { store, answers, source, preview };
    view! {
        <button type="button" on:click=move |_| modal.show()>"Paste or open readings"</button>
        <Dialog modal title="Readings from a table">
            <p>"Paste settlements, coordinates, rise and span or tape readings, or open CSV, text, xlsx or GSI files."</p>
            <SourcePicker source remote takes_several=true />
            <Show when=move || preview.read().is_some()>{review(state, remote, modal)}</Show>
        </Dialog>
    }
}

/// The readings in brief, with what the import would do and what it leaves out.
fn as_read(plan: &Plan) -> Option<AnyView> {
    let outcomes = plan.merged.iter().flat_map(|merged| &merged.outcomes);
    let (weighty, plain): (Vec<_>, Vec<_>) = outcomes.partition(|(is_remarkable, _)| *is_remarkable);
    let warnings =
        weighty.into_iter().map(|(_, text)| view! { <p class="message doubt">{text.clone()}</p> }).collect_view();
    let some = |texts: Vec<&String>| {
        let more = (texts.len() > MOST_REMARKS).then(|| format!("And {} more.", texts.len() - MOST_REMARKS));
        texts.into_iter().take(MOST_REMARKS).cloned().chain(more).map(|text| view! { <li>{text}</li> }).collect_view()
    };
    let remarks = [some(plain.into_iter().map(|(_, text)| text).collect()), some(plan.notes.iter().collect())];
    let table = plan.read.clone()?;
    Some(
        view! { {warnings} <h3>"As it will be read"</h3> <TableView table /> <ul class="remarks">{remarks}</ul> }
            .into_any(),
    )
}

fn review(state: Import, remote: Remote, modal: Modal) -> AnyView {
    let preview = state.preview;
    let is_importing = RwSignal::new(false);
    let import = move |_| {
        let Some(plan) = preview.get_untracked() else { return };
        is_importing.set(true);
        leptos::task::spawn_local(async move {
            if let Ok(merged) = &plan.merged {
                state.finish(merged, modal).await;
            }
            is_importing.try_set(false);
        });
    };
    let given = move || {
        let plan = preview.get()?;
        Some(
            view! { <h3>{format!("As given: {} rows", plan.row_count)}</h3> <TableView table=as_given(&plan.given) /> },
        )
    };
    let stop = Memo::new(move |_| preview.get()?.merged.as_ref().err().cloned());
    let needs_columns = Memo::new(move |before: Option<&bool>| {
        before == Some(&true) || stop.get().and_then(|stop| stop.open).is_some_and(|key| key.topic == Topic::Column)
    });
    let is_blocked =
        move || stop.read().is_some() || !remote.is_current() || remote.error().is_some() || is_importing.get();
    view! {
        {given}
        <details open=needs_columns>
            <summary>"Columns and formats"</summary>
            <div class="questions">{state.questions(true)}</div>
        </details>
        <div class="questions">{state.questions(false)}</div>
        {move || as_read(&*preview.get()?)}
        <div class="actions">
            <button type="button" class="primary" prop:disabled=is_blocked on:click=import>"Import"</button>
            <p role="status">{move || stop.get().map(|stop| stop.cause)}</p>
        </div>
    }
    .into_any()
}
