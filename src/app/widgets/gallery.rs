//! All the charts of a subject, with the controls that pick its stage, step or point.

use super::chart::ChartCard;
use super::table::TableCards;
use crate::state::Shared;
use intrados::view::chart::Chart;
use intrados::view::gallery::{Chooser, Drawable, Panel, Plan};
use intrados::view::table::Sheet;
use leptos::prelude::*;
use std::sync::Arc;

pub type Drawing = Shared<dyn Drawable + Send + Sync>;

pub fn drawing(subject: Arc<impl Drawable + Send + Sync + 'static>) -> Drawing {
    Shared(subject)
}

/// Something with charts, and what the user has picked of it.
#[derive(Clone, Copy)]
pub struct Subject {
    drawing: Memo<Option<Drawing>>,
    choosers: Memo<Vec<Chooser>>,
    /// Where there is none, the charts follow what governs.
    picked: RwSignal<[Option<usize>; 2]>,
    picks: Memo<Vec<usize>>,
}

impl Subject {
    pub fn new(drawing: impl Fn() -> Option<Drawing> + Send + Sync + 'static) -> Self {
        let (drawing, picked) = (Memo::new(move |_| drawing()), RwSignal::new([None; 2]));
        let choosers = Memo::new(move |_| drawing.get().map(|drawing| drawing.choosers()).unwrap_or_default());
        let pick = |(chooser, picked): (&Chooser, Option<usize>)| {
            picked.unwrap_or(chooser.default).min(chooser.options.len().saturating_sub(1))
        };
        let picks = Memo::new(move |_| choosers.read().iter().zip(picked.get()).map(pick).collect());
        Self { drawing, choosers, picked, picks }
    }

    fn with_panels<T>(self, read: impl FnOnce(Vec<Panel>) -> T) -> T {
        let drawing = self.drawing.get();
        read(drawing.as_ref().map(|drawing| drawing.panels(&self.picks.get())).unwrap_or_default())
    }

    pub fn plans(self) -> Vec<Plan> {
        self.with_panels(|panels| panels.iter().map(Panel::plan).collect())
    }

    /// That of the first of `keys` that it has.
    pub fn chart(self, keys: &[&str], tab: usize) -> Chart {
        let build = |panels: Vec<Panel>| {
            let panel = keys.iter().find_map(|key| panels.iter().find(|panel| panel.key == *key))?;
            Some((panel.tabs.get(tab)?.build)())
        };
        self.with_panels(build).unwrap_or_default()
    }

    fn pick(self, index: usize) -> usize {
        self.picks.read().get(index).copied().unwrap_or(0)
    }
}

/// The basis, the charts, whatever is given between them and the tables, and the tables.
#[component]
pub fn Gallery(subject: Subject, sheet: Memo<Sheet>, #[prop(optional)] children: Option<Children>) -> impl IntoView {
    let plans = Memo::new(move |_| subject.plans());
    let controls = move |is_slider: bool| {
        let wanted = Memo::new(move |_| {
            let choosers = subject.choosers.read();
            let shown = choosers
                .iter()
                .enumerate()
                .filter(|(_, chooser)| chooser.is_slider == is_slider && chooser.options.len() > 1);
            shown.map(|(index, chooser)| (index, chooser.label)).collect::<Vec<_>>()
        });
        move || {
            wanted
                .get()
                .into_iter()
                .map(|(index, label)| (if is_slider { slider } else { list })(subject, index, label))
                .collect_view()
        }
    };
    view! {
        <div class="basis">
            <p>{move || sheet.read().basis.clone()}</p>
            {controls(false)}
        </div>
        <div class="gallery">
            {controls(true)}
            <div class="charts">
                <For each=move || plans.get() key=Clone::clone let:plan>
                    <ChartCard subject plan />
                </For>
            </div>
        </div>
        {children.map(|children| children())}
        {move || view! { <TableCards tables=sheet.get().tables /> }}
    }
}

fn options(subject: Subject, index: usize) -> Memo<Vec<String>> {
    Memo::new(move |_| subject.choosers.read().get(index).map(|chooser| chooser.options.clone()).unwrap_or_default())
}

fn list(subject: Subject, index: usize, label: &'static str) -> AnyView {
    let names = options(subject, index);
    let option = move |(at, name): (usize, String)| {
        view! { <option value=at prop:selected=move || subject.pick(index) == at>{name}</option> }
    };
    let choose = move |event| subject.picked.write()[index] = event_target_value(&event).parse().ok();
    view! {
        <label class="stage">
            {label}
            <select on:change=choose>{move || names.get().into_iter().enumerate().map(option).collect_view()}</select>
        </label>
    }
    .into_any()
}

fn slider(subject: Subject, index: usize, label: &'static str) -> AnyView {
    let names = options(subject, index);
    let name = move || names.read().get(subject.pick(index)).cloned();
    view! {
        <div class="slider">
            <output>{name}</output>
            <input
                type="range"
                aria-label=label
                aria-valuetext=name
                max=move || names.read().len().saturating_sub(1)
                prop:value=move || names.with(|_| subject.pick(index))
                on:input=move |event| subject.picked.write()[index] = event_target_value(&event).parse().ok()
            />
            <button
                type="button"
                aria-pressed=move || subject.picked.read()[index].is_none().to_string()
                on:click=move |_| subject.picked.write()[index] = None
            >
                "Governing"
            </button>
        </div>
    }
    .into_any()
}
