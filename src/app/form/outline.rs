//! The two dialogs that give the tunnel its outline: by width and height, and from a DXF file.

use super::entry::entry_of;
use super::source::question;
use crate::browser;
use crate::state::{Message, Query, Store};
use crate::widgets::canvas::{Plot, ShownChart};
use crate::widgets::dialog::{Dialog, Modal};
use crate::widgets::progress::Progress;
use crate::widgets::show::Show;
use intrados::format::text::excerpt;
use intrados::project::outline::sizes::{self, SIZES};
use intrados::project::outline::{Proposal, Request, put_into};
use intrados::tables::MAX_BYTES;
use intrados::view::chart::Chart;
use intrados::view::gallery::PackedChart;
use leptos::prelude::*;

/// The buttons, each with its dialog.
pub(super) fn buttons() -> AnyView {
    let (by_size, from_file) = (Modal::default(), Modal::default());
    view! {
        <div class="reading-actions">
            <button type="button" on:click=move |_| by_size.show()>"By width and height"</button>
            <button type="button" on:click=move |_| from_file.show()>"From a DXF file"</button>
            <Dialog modal=by_size title="Outline by width and height">
                {move || by_size.is_open.get().then(|| untrack(|| sizes_form(by_size)))}
            </Dialog>
            <Dialog modal=from_file title="Outline from a DXF file">
                {move || from_file.is_open.get().then(|| untrack(|| file_form(from_file)))}
            </Dialog>
        </div>
    }
    .into_any()
}

/// The picture, the words, and the button that takes the outline.
fn preview(modal: Modal, chart: Memo<Option<Chart>>, proposal: Memo<Option<Proposal>>) -> AnyView {
    let store: Store = expect_context();
    let shown = ShownChart::new(Memo::new(move |_| PackedChart::of(chart.get().unwrap_or_default())));
    let take = move |_| {
        let Some(proposal) = proposal.get_untracked() else { return };
        modal.close();
        store.edit(|case, _| put_into(case, &proposal));
        store.message.set(Some(Message::Done("The tunnel has its new outline. Undo takes it back.".into())));
    };
    view! {
        <Show when=move || chart.read().as_ref().is_some_and(|chart| !chart.series.is_empty())>
            <div class="outline-preview"><Plot chart=shown has_handles=false /></div>
        </Show>
        <p role="status">{move || proposal.get().map(|proposal| proposal.words)}</p>
        <div class="actions">
            <button type="button" class="primary" prop:disabled=move || proposal.read().is_none() on:click=take>"Use this outline"</button>
        </div>
    }
    .into_any()
}

fn sizes_form(modal: Modal) -> AnyView {
    let store: Store = expect_context();
    let values = RwSignal::new(sizes::of_case(&store.case.get()));
    let proposed = Memo::new(move |_| sizes::propose(&values.read()));
    let refusals = Memo::new(move |_| proposed.get().err().unwrap_or_default());
    let chart = Memo::new(move |_| proposed.get().ok().map(|(_, chart)| chart));
    let proposal = Memo::new(move |_| proposed.get().ok().map(|(proposal, _)| proposal));
    let entries = SIZES.children().iter().map(|field| entry_of("outline", field, values, refusals)).collect_view();
    view! { <div class="short-form">{entries}</div> {preview(modal, chart, proposal)} }.into_any()
}

fn file_form(modal: Modal) -> AnyView {
    let picker = NodeRef::<leptos::html::Input>::new();
    let file = RwSignal::new(None::<(String, Vec<u8>)>);
    let layer = RwSignal::new(None::<String>);
    let read = Query::new(move || Some(Request { bytes: file.get()?.1, layer: layer.get() }));
    let picked = move |_| {
        let Some(picked) = picker.get_untracked().and_then(|picker| browser::take_files(&picker).pop()) else { return };
        leptos::task::spawn_local(async move {
            let bytes = browser::read_file(&picked, MAX_BYTES + 1).await.unwrap_or_default();
            layer.try_set(None);
            file.try_set(Some((excerpt(&picked.name()), bytes)));
        });
    };
    let layers = Memo::new(move |_| read.answer().map(|drawn| drawn.layers.clone()).unwrap_or_default());
    let layer_question = move || {
        file.track();
        let names = Some(layers.get()).filter(|names| names.len() > 1)?;
        let options = names.iter().map(|name| excerpt(name)).collect();
        let choose = move |index: Option<usize>| layer.set(index.map(|index| names[index].clone()));
        Some(view! { <div class="questions">{question("Layer", "All layers", options, None, choose)}</div> })
    };
    let refusal = move || read.remote.error().or_else(|| read.current()?.proposal.clone().err());
    let chart = Memo::new(move |_| read.current().map(|drawn| drawn.preview.clone()));
    let proposal = Memo::new(move |_| read.current()?.proposal.clone().ok());
    view! {
        <p>"Open a drawing of the excavation line: one closed, symmetric outline of lines, arcs or a polyline."</p>
        <div class="actions">
            <button type="button" on:click=move |_| picker.get_untracked().map_or((), |picker| picker.click())>"Open a file"</button>
            <input type="file" hidden node_ref=picker on:change=picked />
            <span>{move || file.read().as_ref().map(|(name, _)| name.clone())}</span>
        </div>
        {layer_question}
        <Progress remotes=vec![read.remote] />
        {move || refusal().map(|cause| view! { <p class="message fail" role="alert">{cause}</p> })}
        {preview(modal, chart, proposal)}
    }
    .into_any()
}
