//! The Design page: the studies of the shown case, one at a time, and the gallery that adds more.

use super::case_output::{CaseOutput, Finding, Findings};
use super::navigation::{JumpBar, Siblings};
use crate::state::{Live, Message, Page, RunningStudy, Store};
use crate::widgets::icon;
use crate::widgets::icon::Icon;
use crate::widgets::list::indexed;
use crate::widgets::show::Show;
use crate::widgets::verdict::VERDICT_ID;
use crate::{browser, form};
use intrados::case::plans::study::Study;
use intrados::case::plans::study_fields::{NAME, STUDIES};
use intrados::case::plans::uncertainty_fields::UNCERTAINTY;
use intrados::format::path;
use intrados::format::text::{exact, with_unit};
use intrados::report::method::Subject;
use intrados::studies::presets::{PRESETS, Preset};
use intrados::studies::work::{Passing, Work};
use intrados::studies::{names, search};
use leptos::prelude::*;
use serde_json::Value;

/// Shows the study that is picked, or the gallery.
#[component]
pub fn Design() -> impl IntoView {
    let store: Store = expect_context();
    let live: Live = expect_context();
    let names = Memo::new(move |_| live.intake().studies.iter().map(|plan| plan.name.clone()).collect::<Vec<_>>());
    let pick = move |index: usize| store.chosen.write().study = Some(index);
    let shown =
        Memo::new(move |_| Some(store.chosen.read().study.unwrap_or(0)).filter(|index| *index < names.read().len()));
    let entry = move |index: usize| {
        let is_shown = move || (shown.get() == Some(index)).to_string();
        let name = move || names.read().get(index).cloned();
        view! { <button type="button" aria-pressed=is_shown on:click=move |_| pick(index)>{name}</button> }
    };
    let inputs = move |index: usize| {
        let remove = move |_| {
            store.remove_item(&path::join(STUDIES.key, index));
            pick(index.min(names.read_untracked().len().saturating_sub(1)));
            browser::focus(VERDICT_ID.into());
        };
        view! {
            {form::study_inputs(index)}
            <button type="button" class="remove-analysis" on:click=remove>"Remove this study"</button>
        }
    };
    let shows_gallery = move || shown.get().is_none().to_string();
    let results = move || match shown.get() {
        Some(index) => view! { <StudyResults index /> }.into_any(),
        None => view! { <Presets /> }.into_any(),
    };
    view! {
        <main class="workbench design">
            <h1 class="unseen">"Design"</h1>
            <section class="inputs" id="studies" aria-label="Studies" tabindex="-1">
                <Siblings page=Page::Design />
                <JumpBar places=vec![("Studies", "studies".to_string())].into() />
                <div class="fields">
                    <div class="studies">
                        {indexed(move || names.read().len(), move |index| entry(index).into_any())}
                        <button type="button" aria-pressed=shows_gallery on:click=move |_| pick(names.read_untracked().len())>
                            <Icon path=icon::PLUS />
                            "New study"
                        </button>
                    </div>
                    <Show when=move || shown.get().is_none()>
                        <p class="help">"A study varies this case and runs all of its checks. It is saved with it."</p>
                    </Show>
                    {move || shown.get().map(inputs)}
                    <h2 class="rubric case-inputs">"Inputs of this case"</h2>
                    {form::case_inputs()}
                </div>
            </section>
            <CaseOutput method=Subject::Design>{results}</CaseOutput>
        </main>
    }
}

#[component]
fn Presets() -> impl IntoView {
    let store: Store = expect_context();
    let live: Live = expect_context();
    let card = move |preset: &'static Preset| {
        let lacks = Memo::new(move |_| preset.lacks(&live.intake()));
        let note = move || lacks.get().map_or(preset.note.into(), |needs| format!("The case needs {needs}."));
        let add = move |_| {
            store.chosen.write().study = Some(untrack(|| live.intake().studies.len()));
            store.edit(|case, _| preset.add_to(case));
            browser::reveal("results".into());
        };
        view! {
            <button type="button" class="example" prop:disabled=move || lacks.get().is_some() on:click=add>
                <strong>{preset.name}</strong>
                " "
                <span>{note}</span>
            </button>
        }
    };
    let group = move |presets: &'static [Preset]| {
        view! {
            <h2 class="rubric">{presets[0].group}</h2>
            <div class="presets-grid">{presets.iter().map(card).collect_view()}</div>
        }
    };
    PRESETS.chunk_by(|one, next| one.group == next.group).map(group).collect_view()
}

/// The case with one study, and without names, so that changing those or other studies does not run it again.
fn with_only_study(mut case: Value, index: usize) -> Option<Work> {
    let mut study = path::remove(&mut case, &path::join(STUDIES.key, index))?;
    for named in [&mut case, &mut study] {
        path::remove(named, NAME.key);
    }
    path::remove(&mut case, UNCERTAINTY.key);
    path::set(&mut case, STUDIES.key, vec![study].into());
    Some(Work::Study { case: case.to_string() })
}

#[component]
fn StudyResults(index: usize) -> impl IntoView {
    let store: Store = expect_context();
    let live: Live = expect_context();
    let study = RunningStudy::new(Box::new(move || {
        let at = path::join(STUDIES.key, index);
        let is_refused = live.intake().study_refusals.iter().any(|note| path::is_within(&note.path, &at));
        if is_refused || live.has_refusals() { None } else { with_only_study(Value::clone(&store.case.get()), index) }
    }));
    let buttons = move || {
        let passing = study.view.get()?.passing.clone()?;
        Some(passing.values.iter().map(|value| apply_button(study, index, &passing, *value)).collect_view())
    };
    view! { <Findings study><Finding study>{buttons}</Finding></Findings> }
}

/// Gives the case the lean end of one passing range of a search.
fn apply_button(
    study: RunningStudy,
    index: usize,
    passing: &Passing,
    (value, bar_diameter_mm): (f64, Option<f64>),
) -> AnyView {
    let store: Store = expect_context();
    let live: Live = expect_context();
    let (name, unit) = names::input(&passing.path);
    let with_bars = bar_diameter_mm.map(|diameter_mm| format!(" with Ø{diameter_mm}")).unwrap_or_default();
    let text = with_unit(&exact(value), unit) + &with_bars;
    let done = format!("{name} is now {text}. Undo takes it back.");
    let apply = move |_| {
        let intake = untrack(|| live.intake());
        let Some(Study::Search(search)) = intake.studies.get(index).and_then(|plan| plan.study.as_ref()) else {
            return;
        };
        store.edit(|case, _| search::apply_with_bars(case, search, value, bar_diameter_mm));
        store.message.set(Some(Message::Done(done.clone())));
        browser::focus(VERDICT_ID.into());
    };
    let is_applied = passing.current == Some(value) && bar_diameter_mm.is_none();
    view! {
        <button type="button" class="primary" prop:disabled=move || is_applied || !study.is_current() on:click=apply>
            {if is_applied { "Applied: " } else { "Apply " }}
            {text}
        </button>
    }
    .into_any()
}
