//! Keeps the project in the address bar, and opens the one that it finds there.

use super::autosave::{Autosave, Status};
use super::page::Page;
use super::saved;
use super::saved::Record;
use super::store::Store;
use crate::browser;
use intrados::case::examples::EXAMPLES;
use intrados::case::opening::{parse_link, write_link};
use intrados::format::link;
use intrados::format::link::Link;
use intrados::{Project, Refusal};
use leptos::prelude::*;
use wasm_bindgen::JsValue;

/// Firefox takes no address above 1 MiB.
const LONGEST_ADDRESS: usize = 1_000_000;

/// The address from its `?` or `#` on.
fn read() -> Result<Link, Refusal> {
    let location = window().location();
    parse_link(&[location.search(), location.hash()].map(Result::unwrap_or_default).concat())
}

fn page_of(link: &Link) -> Page {
    Page::from_key(link.page.as_deref().unwrap_or_default())
}

/// What the app noted in the present entry of the tab's history: its page, and the name of its project's record.
/// A link from outside has no such note.
fn written() -> Option<(Page, String)> {
    let mark = window().history().ok()?.state().ok()?.as_string()?;
    let (page, id) = mark.split_once(' ').unwrap_or((&mark, ""));
    Some((Page::from_key(page), id.into()))
}

/// Another page gets an entry of its own.
fn write(link: &str, page: Page, id: &str) -> Result<(), JsValue> {
    let tab = window().history()?;
    let mark = format!("{} {id}", page.key()).into();
    match written() {
        Some((before, _)) if before != page => tab.push_state_with_url(&mark, "", Some(link)),
        _ => tab.replace_state_with_url(&mark, "", Some(link)),
    }
}

/// The record that the tab goes on with: its own after a reload, and the last one saved at the bare address.
/// One that was deleted has no project.
fn resumed(link: &Link) -> Option<(String, Option<Project>)> {
    let readable = |record: Record| Some((record.id.clone(), Some(record.project().ok()?)));
    match written() {
        Some((_, id)) if !id.is_empty() => Record::read(&id).map_or(Some((id, None)), readable),
        _ if link.project.is_none() && link.page.is_none() && link.case == 0 => {
            saved::all().into_iter().find_map(readable)
        }
        _ => None,
    }
}

/// The app's own address.
pub fn site() -> String {
    window().location().href().unwrap_or_default().split(['?', '#']).next().unwrap_or_default().into()
}

fn view_keys(store: Store) -> Vec<(&'static str, String)> {
    let page =
        Some(store.page.get()).filter(|page| *page != Page::Overview).map(|page| ("page", page.key().to_string()));
    let case = Some(store.case_index.get()).filter(|&index| index > 0).map(|index| ("case", index.to_string()));
    page.into_iter().chain(case).collect()
}

/// The link to what is shown now.
pub fn current_link(store: Store) -> String {
    site() + &write_link(&store.project.read(), &view_keys(store))
}

/// The same for a QR code.
pub fn packed_link(store: Store) -> String {
    site() + &link::packed(&store.project.read(), &view_keys(store))
}

/// Opens the address's project, or a saved one, or else the worked one. The signal holds why a link did not open;
/// until it is cleared, the address stays as it was given.
pub fn start() -> Result<(Store, Autosave, RwSignal<Option<Refusal>>), Refusal> {
    let link = read();
    let unopened = RwSignal::new(link.clone().err());
    let (id, saved) = link.as_ref().ok().and_then(resumed).unzip();
    let link = link.unwrap_or(Link { project: None, page: None, case: 0 });
    let page = written().map_or_else(|| page_of(&link), |(page, _)| page);
    let project = saved.flatten().or(link.project).map_or_else(|| EXAMPLES[0].project(), Ok)?;
    let as_linked = StoredValue::new(project.clone());
    let store = Store::new(project, link.case, page);
    let autosave = Autosave::start(store, id);

    // Writing a damaged link back would hide the damage from a user who wants to mend it by hand.
    let is_untouched_damage =
        move |project: &Project| !project.faults().is_empty() && *project == *as_linked.read_value();
    let is_in_address = StoredValue::new(true);
    // Safari limits how often the address may change, hence the wait for a pause.
    browser::react(move || {
        if !store.is_typing.get() && unopened.read().is_none() && !store.project.with(is_untouched_damage) {
            let link = current_link(store);
            let fits = link.len() <= LONGEST_ADDRESS;
            let address = if fits { link } else { site() };
            is_in_address.set_value(write(&address, store.page.get(), &autosave.id.read()).is_ok() && fits);
        }
    });
    window_event_listener(leptos::ev::beforeunload, move |event| {
        if matches!(autosave.status.get_untracked(), Status::Failed(_)) && !is_in_address.get_value() {
            event.prevent_default();
        }
    });
    // Back and Forward move between pages. They never take an edit back.
    window_event_listener(leptos::ev::popstate, move |_| {
        if let Some((page, _)) = written() {
            store.page.set(page);
        }
    });
    // A link that differs only after `#` does not reload the page.
    window_event_listener(leptos::ev::hashchange, move |_| {
        if written().is_some() {
            return;
        }
        let link = read();
        unopened.set(link.clone().err());
        if let Ok(link) = link
            && let Some(project) = link.project.clone()
        {
            as_linked.set_value(project.clone());
            store.open(project, link.case, page_of(&link));
        }
    });
    Ok((store, autosave, unopened))
}
