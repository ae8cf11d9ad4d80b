//! Keeps the project in the address bar, and opens the one that it finds there.

use super::autosave::Autosave;
use super::page::Page;
use super::saved;
use super::saved::Head;
use super::store::Store;
use super::texts;
use crate::browser;
use intrados::case::examples::WORKED;
use intrados::case::opening::{parse_link, write_link};
use intrados::format::document::LARGE_BYTES;
use intrados::format::link::Link;
use intrados::format::path;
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

/// What the app noted in the present entry of the tab's history: its page, the name of its project's record, and
/// its case. A link from outside has no such note.
fn written() -> Option<(Page, String, Option<usize>)> {
    let mark = window().history().ok()?.state().ok()?.as_string()?;
    let mut parts = mark.split(' ');
    Some((Page::from_key(parts.next()?), parts.next().unwrap_or_default().into(), parts.next().and_then(path::index)))
}

/// Another page gets an entry of its own.
fn write(link: &str, page: Page, id: &str, case: usize) -> Result<(), JsValue> {
    let tab = window().history()?;
    let mark = format!("{} {id} {case}", page.key()).into();
    match written() {
        Some((before, ..)) if before != page => tab.push_state_with_url(&mark, "", Some(link)),
        _ => tab.replace_state_with_url(&mark, "", Some(link)),
    }
}

/// What the address and the storage hold when the app starts.
pub struct Arrival {
    link: Result<Link, Refusal>,
    resumed: Option<(Head, Project)>,
}

/// Finds the record that the tab goes on with: its own after a reload, and the last one saved at the bare address.
pub async fn arrive() -> Arrival {
    let link = read();
    let own_id = written().map(|(_, id, _)| id).filter(|id| !id.is_empty());
    let is_bare = link.as_ref().is_ok_and(|link| link.project.is_none() && link.page.is_none() && link.case == 0);
    if link.is_ok() && (own_id.is_some() || is_bare) {
        for head in saved::heads().await.into_iter().filter(|head| own_id.as_ref().is_none_or(|id| *id == head.id)) {
            if let Ok(project) = head.project().await {
                return Arrival { link, resumed: Some((head, project)) };
            }
        }
    }
    Arrival { link, resumed: None }
}

/// The app's own address.
pub fn site() -> String {
    window().location().href().unwrap_or_default().split(['?', '#']).next().unwrap_or_default().into()
}

/// The pairs of a link that say what is shown.
pub fn view_keys(store: Store) -> Vec<(&'static str, String)> {
    let page =
        Some(store.page.get()).filter(|page| *page != Page::Overview).map(|page| ("page", page.key().to_string()));
    let case = Some(store.case_index.get()).filter(|&index| index > 0).map(|index| ("case", index.to_string()));
    page.into_iter().chain(case).chain(store.chosen.read().pairs()).collect()
}

/// The link to what is shown now.
pub fn current_link(store: Store) -> String {
    site() + &write_link(&store.project.read(), &view_keys(store))
}

/// Opens the address's project, or a saved one, or else the worked one. The signal holds why a link did not open;
/// until it is cleared, the address stays as it was given.
pub fn start(Arrival { link, resumed }: Arrival) -> Result<(Store, Autosave, RwSignal<Option<Refusal>>), Refusal> {
    let unopened = RwSignal::new(link.clone().err());
    let (head, saved) = resumed.unzip();
    let link = link.unwrap_or_default();
    let is_new_link = link.project.is_some() && written().is_none_or(|(_, id, _)| id.is_empty());
    let page = written().map_or_else(|| page_of(&link), |(page, ..)| page);
    let project = saved.or(link.project).map_or_else(|| WORKED.project(), Ok)?;
    let as_linked = StoredValue::new(project.clone());
    let store = Store::new(project, written().and_then(|(.., case)| case).unwrap_or(link.case), page);
    store.chosen.set(link.chosen);
    let autosave = Autosave::start(store);
    match head {
        Some(head) => autosave.tie_to(head),
        None => autosave.meet(is_new_link),
    }

    // Writing a damaged link back would hide the damage from a user who wants to mend it by hand.
    let is_untouched_damage =
        move |project: &Project| !project.faults().is_empty() && *project == *as_linked.read_value();
    let is_in_address = StoredValue::new(true);
    // Safari limits how often the address may change, hence the wait for a pause.
    browser::react(move || {
        if !store.is_typing.get() && unopened.read().is_none() && !store.project.with(is_untouched_damage) {
            // Packing a large project would stall the page. It is worth that only where the storage has failed.
            let is_packed = autosave.has_failed() || texts::text_of(&store.project.read()).len() <= LARGE_BYTES;
            let link = is_packed.then(|| current_link(store)).filter(|link| link.len() <= LONGEST_ADDRESS);
            let fits = link.is_some();
            let address = link.unwrap_or_else(site);
            // A record that lacks the last edits must not win over the address at a reload.
            let id = if autosave.has_failed() { String::new() } else { autosave.id.get() };
            is_in_address.set_value(write(&address, store.page.get(), &id, store.case_index.get()).is_ok() && fits);
        }
    });
    window_event_listener(leptos::ev::beforeunload, move |event| {
        if untrack(|| !autosave.unsaved.read().is_empty() || (autosave.has_failed() && !is_in_address.get_value())) {
            event.prevent_default();
        }
    });
    // Back and Forward move between pages. They never take an edit back.
    window_event_listener(leptos::ev::popstate, move |_| {
        if let Some((page, ..)) = written() {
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
            store.chosen.set(link.chosen);
        }
    });
    Ok((store, autosave, unopened))
}
