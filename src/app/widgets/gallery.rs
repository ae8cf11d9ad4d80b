//! All the charts of a subject, with the controls that pick its stage, step or point.

use super::chart::ChartCard;
use super::icon::{self, Icon};
use super::table::TableCards;
use crate::browser;
use crate::state::Shared;
use intrados::view::gallery::{Card, Gallery, Picks};
use leptos::prelude::*;

/// While a slider plays, each step stays for this long after its charts have come.
const PLAYED_STEP_MS: f64 = 200.0;

/// One of the gallery's choosers.
#[derive(Clone, Copy)]
struct Control {
    gallery: Memo<Shared<Gallery>>,
    picks: RwSignal<Picks>,
    index: usize,
}

impl Control {
    fn options(self) -> Memo<Vec<String>> {
        let options = move || Some(self.gallery.read().choosers.get(self.index)?.options.clone());
        Memo::new(move |_| options().unwrap_or_default())
    }

    fn picked(self) -> Option<usize> {
        self.picks.read().options[self.index]
    }

    fn shown(self) -> usize {
        self.gallery.read().choosers.get(self.index).map_or(0, |chooser| chooser.shown(self.picked()))
    }

    fn pick(self, option: Option<usize>) {
        self.picks.write().options[self.index] = option;
    }

    fn list(self, label: String) -> AnyView {
        let names = self.options();
        let option = move |(at, name): (usize, String)| {
            view! { <option value=at prop:selected=move || self.shown() == at>{name}</option> }
        };
        view! {
            <label class="stage">
                {label}
                <select on:change=move |event| self.pick(event_target_value(&event).parse().ok())>
                    {move || names.get().into_iter().enumerate().map(option).collect_view()}
                </select>
            </label>
        }
        .into_any()
    }

    /// Steps through `names` for as long as `is_playing` is true, and sets that to false at the last one.
    fn play_button(self, names: Memo<Vec<String>>, is_playing: RwSignal<bool>) -> impl IntoView {
        let next = move || untrack(|| Some(self.shown() + 1).filter(|next| *next < names.read().len()));
        browser::react(move || {
            self.gallery.track();
            if is_playing.get() {
                let go_on = move || next().map_or_else(|| is_playing.set(false), |next| self.pick(Some(next)));
                browser::after_unless_cleaned_up(PLAYED_STEP_MS, go_on);
            }
        });
        let toggle = move |_| {
            let is_paused_midway = untrack(|| self.picked()).is_some() && next().is_some();
            if !is_playing.get_untracked() && !is_paused_midway {
                self.pick(Some(0));
            }
            is_playing.update(|is_playing| *is_playing = !*is_playing);
        };
        let word = move || if is_playing.get() { "Pause" } else { "Play" };
        let sign = move || view! { <Icon path=if is_playing.get() { icon::PAUSE } else { icon::PLAY } /> };
        view! { <button type="button" class="play" aria-label=word title=word on:click=toggle>{sign}</button> }
    }

    fn slider(self, label: String) -> AnyView {
        let names = self.options();
        let is_playing = RwSignal::new(false);
        let stop_at = move |option: Option<usize>| {
            is_playing.set(false);
            self.pick(option);
        };
        let name = move || names.read().get(self.shown()).cloned();
        view! {
            <div class="slider">
                <output>{name}</output>
                {self.play_button(names, is_playing)}
                <input
                    type="range"
                    aria-label=label
                    aria-valuetext=name
                    max=move || names.read().len().saturating_sub(1)
                    prop:value=move || names.with(|_| self.shown())
                    on:input=move |event| stop_at(event_target_value(&event).parse().ok())
                />
                <button type="button" aria-pressed=move || self.picked().is_none().to_string() on:click=move |_| stop_at(None)>
                    "Governing"
                </button>
            </div>
        }
        .into_any()
    }
}

/// The sliders, or the lists. They stay on the page, and so keep the focus, while only their options change.
fn controls(gallery: Memo<Shared<Gallery>>, picks: RwSignal<Picks>, are_sliders: bool) -> impl IntoView {
    let wanted = Memo::new(move |_| {
        let gallery = gallery.read();
        let choosers = gallery.choosers.iter().enumerate();
        let shown = choosers.filter(|(_, chooser)| chooser.is_slider == are_sliders && chooser.options.len() > 1);
        shown.map(|(index, chooser)| (index, chooser.label.clone())).collect::<Vec<_>>()
    });
    let control = move |(index, label)| {
        let control = Control { gallery, picks, index };
        if are_sliders { control.slider(label) } else { control.list(label) }
    };
    move || wanted.get().into_iter().map(control).collect_view()
}

/// The basis, the charts, whatever is given between them and the tables, and the tables. A change of `picks` has to
/// bring a new `gallery`.
#[component]
pub fn GalleryView(
    gallery: Box<dyn Fn() -> Option<Gallery> + Send + Sync>,
    picks: RwSignal<Picks>,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    let gallery = Memo::new(move |_| Shared::new(gallery().unwrap_or_default()));
    let plan = |card: &Card| (card.key.clone(), card.tabs.clone());
    let plans = Memo::new(move |_| gallery.read().cards.iter().map(plan).collect::<Vec<_>>());
    let tables = Memo::new(move |_| gallery.read().sheet.tables.clone());
    view! {
        <div class="basis">
            <p>{move || gallery.read().sheet.basis.clone()}</p>
            {controls(gallery, picks, false)}
        </div>
        <div class="gallery">
            {controls(gallery, picks, true)}
            <div class="charts">
                <For
                    each=move || plans.get()
                    key=Clone::clone
                    children=move |(key, tabs)| view! { <ChartCard gallery picks key tabs /> }
                />
            </div>
        </div>
        {children.map(|children| children())}
        <TableCards tables />
    }
}
