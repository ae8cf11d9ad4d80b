//! The whole tunnel: its zones and classes, every class in every zone, the long section and the quantities.

mod cells;
mod changes;
mod inputs;
mod paste;
mod table;

use super::navigation::{JumpBar, Siblings};
use crate::browser;
use crate::state::{Lights, Page, Store};
use crate::widgets::export_name::name_exports;
use crate::widgets::gallery::GalleryView;
use crate::widgets::method::Method;
use crate::widgets::notices::Refusals;
use crate::widgets::progress::Progress;
use crate::widgets::show::Show;
use crate::widgets::verdict::{Badge, Banner, TunnelVerdict};
use cells::Cells;
use intrados::analyses::monitoring::fields::CHAINAGE;
use intrados::format::cases::set_alignment;
use intrados::project::alignment::{self, LongSection, SectionMark, edit};
use intrados::report::method::Subject;
use intrados::view::gallery::{Gallery, Picks};
use leptos::prelude::*;

/// The page, or the offer to start it.
#[component]
pub fn Tunnel() -> impl IntoView {
    let store: Store = expect_context();
    let start = move |_| {
        store.edit_project(|project, index| {
            let name = project.name_as_base(index);
            set_alignment(project, Some(edit::first(&name)));
            index
        });
    };
    let offer = move || {
        view! {
            <main class="empty card">
                <Siblings page=Page::Tunnel />
                <h1>"Whole tunnel"</h1>
                <p>"Divide the tunnel into ground zones, and list your support classes. Intrados finds the lightest class that passes in each zone, and adds up the quantities."</p>
                <p class="quiet">"The case that is shown now becomes the base. Each zone and each class holds only what differs from it."</p>
                <button type="button" class="primary" on:click=start>"Start from this case"</button>
            </main>
        }
    };
    view! { <Show when=move || store.project.read().alignment().is_some() fallback=offer><Workbench /></Show> }
}

/// The monitored sections that have a chainage.
fn section_marks(store: Store, lights: Lights) -> Vec<SectionMark> {
    let project = store.project.read();
    let chainage_m = |index: usize| project.cases().get(index)?[CHAINAGE.key].as_f64();
    lights
        .0
        .read()
        .iter()
        .filter_map(|own| Some(SectionMark { chainage_m: chainage_m(own.case_index)?, light: own.light }))
        .collect()
}

#[component]
fn Workbench() -> impl IntoView {
    let store: Store = expect_context();
    let lights: Lights = expect_context();
    let cells = Cells::start(store);
    name_exports(|| "Whole tunnel".into());
    let picks = RwSignal::new(Picks::default());
    let gallery = Box::new(move || {
        let assessment = cells.assessment.get()?;
        let long_section = LongSection { assessment: &assessment, sections: &section_marks(store, lights) };
        Some(Gallery::of(&long_section, alignment::sheet(&assessment), &picks.read()))
    });
    let warnings = move || {
        let notes = cells.assessment.get()?.alignment.warnings.clone();
        Some(notes.into_iter().map(|note| view! { <p class="message doubt">{note.message}</p> }).collect_view())
    };
    let places = vec![("Zones", inputs::ZONES_ID.to_string()), ("Classes", inputs::CLASSES_ID.to_string())];
    view! {
        <main class="workbench tunnel">
            <h1 class="unseen">"Whole tunnel"</h1>
            <section class="inputs" aria-label="Inputs">
                <Siblings page=Page::Tunnel />
                <JumpBar places=places.into() />
                <div class="fields">{inputs::form(cells.refusals)}</div>
            </section>
            <div class="output">
                <Banner verdict=cells.verdict is_old=false.into() is_busy=cells.is_busy>
                    <Progress remotes=cells.remotes.get_value() share=cells.share />
                </Banner>
                <section class="results" id="results" aria-label="Results" tabindex="-1">
                    <Refusals />
                    {warnings}
                    <Show when=move || cells.assessment.read().is_some()>{table::cell_table(cells)}</Show>
                    <div class="findings"><GalleryView gallery picks /></div>
                    <Method subject=Subject::WholeTunnel />
                </section>
            </div>
        </main>
    }
}

/// Its verdict on the Overview.
#[component]
pub fn Glance() -> impl IntoView {
    let store: Store = expect_context();
    let cells = Cells::start(store);
    if let Some(TunnelVerdict(told)) = use_context() {
        browser::react(move || told.set(cells.verdict.get()));
    }
    let sentence = move || {
        let verdict = cells.verdict.get();
        view! { <p><Badge status=verdict.status word=verdict.word /> " " {verdict.sentence}</p> }
    };
    view! {
        <section class="card" aria-label="Whole tunnel" aria-busy=move || cells.is_busy.get().to_string()>
            <div class="card-head">
                <h2>"Whole tunnel"</h2>
                <button type="button" on:click=move |_| store.go_to_page(Page::Tunnel)>"Zones and classes"</button>
            </div>
            {sentence}
            <Progress remotes=cells.remotes.get_value() share=cells.share />
        </section>
    }
}
