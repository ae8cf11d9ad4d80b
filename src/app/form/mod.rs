//! A page's form, made from the tree of fields and cut down to those that its analysis reads.

mod cycle;
mod groups;
mod import;
mod import_readings;
mod import_strengths;
mod loads;
mod readings;
mod source;
mod studies;
mod uncertainty;
mod values;

pub use import::ImportButton;
pub use readings::FirstReadings;
pub use values::comma_reading;

use crate::state::{Live, Store};
use intrados::Note;
use intrados::analyses::AnalysisId;
use intrados::analyses::imported_forces::fields::TABLE;
use intrados::analyses::lining_forces::fields::{LOAD_SOURCE, RATINGS};
use intrados::case::fields::CASE;
use intrados::case::plans::study_fields::{KIND, PATH, RESULT, STUDIES, STUDY, Y};
use intrados::case::plans::uncertainty_fields::UNCERTAINTY;
use intrados::format::derived::{Derivations, Derived};
use intrados::format::field::{Field, Kind};
use intrados::format::path;
use intrados::format::reader::Use;
use intrados::format::starters::STARTER_VALUE;
use intrados::inputs::advance::fields::RATE;
use leptos::prelude::*;
use std::collections::BTreeMap;

pub fn field_id(at: &str) -> String {
    format!("field-{at}")
}

/// What every part of a form needs.
#[derive(Clone, Copy)]
struct Form {
    store: Store,
    uses: Memo<BTreeMap<String, Use>>,
    derived: Memo<Derivations>,
    refusals: Memo<Vec<Note>>,
    warnings: Memo<Vec<Note>>,
}

/// One field at one path.
#[derive(Clone, Copy)]
struct Slot {
    form: Form,
    field: &'static Field,
    at: StoredValue<String>,
    /// How many groups and lists lie above it.
    depth: usize,
}

impl Slot {
    fn at(self) -> String {
        self.at.get_value()
    }

    fn id(self) -> String {
        field_id(&self.at())
    }

    fn below(self, field: &'static Field, key: impl std::fmt::Display) -> Self {
        Self { field, at: StoredValue::new(path::join(&self.at(), key)), depth: self.depth + 1, ..self }
    }

    fn with_value<T>(self, read: impl FnOnce(Option<&serde_json::Value>) -> T) -> T {
        self.form.store.with_value(&self.at(), read)
    }

    fn edit(self, change: impl FnOnce(&mut serde_json::Value, &str, &mut intrados::format::edit::Shelf)) {
        let at = self.at();
        self.form.store.edit(&at, |case, shelf| change(case, &at, shelf));
    }

    /// What its source gives, if it has one.
    fn derived(self) -> Option<Derived> {
        self.form.derived.read().get(&self.at()).cloned()
    }

    fn is_refused(self) -> bool {
        let at = self.at();
        self.form.refusals.read().iter().any(|note| note.path == at)
    }

    fn is_starter(self) -> bool {
        let at = self.at();
        self.form.warnings.read().iter().any(|note| note.code == STARTER_VALUE && note.path == at)
    }

    /// Its refusals or, if it has none, its warnings.
    fn messages(self) -> impl IntoView {
        let words = |note: &Note| {
            if note.code == STARTER_VALUE { "A starter value: put in your own.".into() } else { note.message.clone() }
        };
        let messages = Memo::new(move |_| {
            let at = self.at();
            let (notes, tone) =
                if self.is_refused() { (self.form.refusals, "fail") } else { (self.form.warnings, "doubt") };
            notes.read().iter().filter(|note| note.path == at).map(|note| (tone, words(note))).collect::<Vec<_>>()
        });
        let message = |(tone, text)| view! { <p class=format!("message {tone}")>{text}</p> };
        move || messages.get().into_iter().map(message).collect_view()
    }

    fn view(self, usage: Use) -> AnyView {
        match self.field.kind {
            _ if *self.field == RATE => cycle::rate(self),
            _ if *self.field == LOAD_SOURCE => loads::source(self),
            _ if *self.field == RATINGS => loads::estimates(self),
            Kind::List { most, .. } if *self.field == intrados::analyses::shotcrete_tests::fields::TESTS => {
                import_strengths::tests(self, most)
            }
            _ if *self.field == TABLE => import::table_field(self),
            _ if *self.field == PATH || *self.field == RESULT => studies::picker(self),
            _ if uncertainty::is_picked(self) => uncertainty::picker(self),
            _ if *self.field == Y => studies::second_range(self),
            // A study of another kind is a new study.
            _ if *self.field == KIND => self.messages().into_any(),
            Kind::Group(_) if usage == Use::Switch => groups::switch_with(self, intrados::case::edit::switch_on),
            Kind::Group(_) => groups::group(self),
            Kind::List { item, most } => groups::list(self, item, if usage == Use::FirstItem { 1 } else { most }),
            Kind::Choice(_) => values::choice(self),
            Kind::Flag => values::flag(self),
            Kind::Number { .. } | Kind::Text => values::typed(self),
        }
    }
}

#[component]
pub fn Inputs(analysis: AnalysisId) -> impl IntoView {
    let live: Live = expect_context();
    let form = Form {
        store: expect_context(),
        uses: Memo::new(move |_| live.outcome().run(analysis).map(|run| run.uses.clone()).unwrap_or_default()),
        derived: Memo::new(move |_| live.outcome().derived()),
        refusals: Memo::new(move |_| live.outcome().refusals.clone()),
        warnings: live.warnings(analysis),
    };
    let case = Slot { form, field: &CASE, at: StoredValue::default(), depth: 0 };
    if analysis == AnalysisId::Monitoring { readings::form(case) } else { groups::members(case) }
}

#[component]
pub fn StudyInputs(index: usize) -> impl IntoView {
    let live: Live = expect_context();
    let form = Form {
        store: expect_context(),
        uses: Memo::new(move |_| live.outcome().studies.get(index).map(|plan| plan.uses.clone()).unwrap_or_default()),
        derived: Memo::new(move |_| {
            live.outcome().studies.get(index).map(|plan| plan.derived.clone()).unwrap_or_default()
        }),
        refusals: Memo::new(move |_| live.outcome().study_refusals.clone()),
        warnings: Memo::new(move |_| live.outcome().warnings()),
    };
    groups::members(Slot { form, field: &STUDY, at: StoredValue::new(path::join(STUDIES.key, index)), depth: 1 })
}

#[component]
pub fn UncertaintyInputs() -> impl IntoView {
    let live: Live = expect_context();
    let form = Form {
        store: expect_context(),
        uses: Memo::new(move |_| live.outcome().uncertainty.as_ref().map(|plan| plan.uses.clone()).unwrap_or_default()),
        derived: Memo::new(|_| Derivations::new()),
        refusals: Memo::new(move |_| live.outcome().study_refusals.clone()),
        warnings: Memo::new(move |_| live.outcome().warnings()),
    };
    groups::group(Slot { form, field: &UNCERTAINTY, at: StoredValue::new(UNCERTAINTY.key.into()), depth: 1 })
}
