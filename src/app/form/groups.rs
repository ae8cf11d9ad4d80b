//! The parts of a form that hold other parts: groups, groups that switch off, and lists.

use super::inheritance;
use crate::browser;
use crate::form::slot::{Slot, field_id};
use crate::turns::in_turn;
use crate::widgets::icon;
use crate::widgets::icon::{Icon, IconButton};
use crate::widgets::list::indexed;
use intrados::Note;
use intrados::case::edit;
use intrados::format::edit::Shelf;
use intrados::format::field::{Field, Kind};
use intrados::format::path;
use intrados::format::reader::Use;
use leptos::prelude::*;
use serde_json::Value;

/// A list shows this many items at first, and as many more each time that it is asked.
const ITEMS_AT_ONCE: usize = 100;

type Members = Memo<Vec<(&'static Field, Use)>>;

fn is_container(field: &Field) -> bool {
    matches!(field.kind, Kind::Group(_) | Kind::List { .. }) && !field.is_inline
}

/// Those of a group's fields that are in use and wanted.
fn pick(slot: Slot, is_wanted: fn(&Field) -> bool) -> Members {
    Memo::new(move |_| {
        let at = slot.at();
        let uses = slot.form.uses.read();
        let used = |field: &&'static Field| Some((*field, *uses.get(&path::join(&at, field.key))?));
        slot.field.children().iter().filter(|field| is_wanted(field)).filter_map(used).collect()
    })
}

fn each(slot: Slot, members: Members) -> AnyView {
    let member = move |(field, usage): (&'static Field, Use)| {
        let build = move || slot.below(field, field.key).view(usage);
        if slot.depth == 0 { in_turn(build) } else { build() }
    };
    view! {
        <For
            each=move || members.get()
            key=|(field, usage)| (field.key, *usage as u8)
            children=member
        />
    }
    .into_any()
}

/// A group's content: its values, its expert options, then its subgroups.
pub(super) fn members(slot: Slot) -> AnyView {
    let expert = pick(slot, |field| field.is_expert);
    let has_expert = Memo::new(move |_| !expert.read().is_empty());
    view! {
        {each(slot, pick(slot, |field| !field.is_expert && !is_container(field)))}
        {move || has_expert.get().then(|| more_options(slot, expert))}
        {each(slot, pick(slot, |field| !field.is_expert && is_container(field)))}
    }
    .into_any()
}

/// Says how many are set, so that none acts unseen, and opens by itself on an error.
fn more_options(slot: Slot, expert: Members) -> AnyView {
    let paths = move || expert.read().iter().map(|(field, _)| path::join(&slot.at(), field.key)).collect::<Vec<_>>();
    let is_set = move |at: &&String| slot.form.store.with_value(at, |value| value.is_some_and(holds_something));
    let tally = move || match paths().iter().filter(is_set).count() {
        0 => None,
        count => Some(view! { " " <span class="tag">{count} " set"</span> }),
    };
    let details = opens_on_refusal(slot, paths);
    view! {
        <details class="more" node_ref=details>
            <summary>"More options" {tally}</summary>
            {each(slot, expert)}
        </details>
    }
    .into_any()
}

/// For a folded part of the form, which must not hide an error at or below any of `paths`.
pub(super) fn opens_on_refusal(
    slot: Slot,
    paths: impl Fn() -> Vec<String> + 'static,
) -> NodeRef<leptos::html::Details> {
    let details = NodeRef::<leptos::html::Details>::new();
    browser::react(move || {
        let is_refused = |at: &String| slot.form.refusals.read().iter().any(|note| path::is_within(&note.path, at));
        if let Some(details) = details.get().filter(|_| paths().iter().any(is_refused)) {
            details.set_open(true);
        }
    });
    details
}

fn holds_something(value: &Value) -> bool {
    !value.as_array().is_some_and(Vec::is_empty) && !value.as_object().is_some_and(|group| group.is_empty())
}

/// The frame that all containers share. The focus can be sent to it.
fn frame(slot: Slot, name: String, head: AnyView, content: AnyView) -> AnyView {
    let help = Some(slot.field.help).filter(|help| !help.is_empty());
    view! {
        <div class="group" class:main=slot.depth == 1 class:inline=slot.field.is_inline id=slot.id() role="group" aria-label=name tabindex="-1">
            <div class="group-head">{head}</div>
            {help.map(|help| view! { <p class="help">{help}</p> })}
            {slot.messages()}
            {inheritance::of_container(slot)}
            {content}
        </div>
    }
    .into_any()
}

fn heading(slot: Slot, text: String) -> AnyView {
    if slot.depth == 1 { view! { <h2>{text}</h2> }.into_any() } else { view! { <h3>{text}</h3> }.into_any() }
}

/// A group with buttons above its values.
pub(super) fn group_with(slot: Slot, buttons: AnyView) -> AnyView {
    frame(slot, slot.field.label.into(), heading(slot, slot.field.label.into()), [buttons, members(slot)].into_any())
}

pub(super) fn group(slot: Slot) -> AnyView {
    frame(slot, slot.field.label.into(), heading(slot, slot.field.label.into()), members(slot))
}

/// Adds the group at a path to a case, or takes it out.
type Switching = Box<dyn Fn(&mut Value, &str, &mut Shelf)>;

/// A group with a tick box.
pub(super) fn switch_with(slot: Slot, switch_on: Switching) -> AnyView {
    switch_both_ways(slot, switch_on, Box::new(edit::switch_off))
}

/// The same, with its own way to take the group out.
pub(super) fn switch_both_ways(slot: Slot, switch_on: Switching, switch_off: Switching) -> AnyView {
    let toggle = move |event| if event_target_checked(&event) { slot.edit(&switch_on) } else { slot.edit(&switch_off) };
    let is_on = move || slot.with_value(|value| value.is_some_and(|value| !value.is_null()));
    let head = view! {
        <label class="check">
            <input type="checkbox" name=slot.at() prop:checked=is_on on:change=toggle />
            {slot.field.label}
        </label>
    };
    frame(slot, slot.field.label.into(), head.into_any(), members(slot))
}

/// `most` is 1 where the analysis reads the first item alone.
pub(super) fn list(slot: Slot, item: &'static Field, most: usize) -> AnyView {
    let length = Memo::new(move |_| slot.with_value(|list| list.and_then(Value::as_array).map_or(0, Vec::len)));
    let room = RwSignal::new(ITEMS_AT_ONCE);
    // An item that is refused must be within reach, however far down it is.
    browser::react(move || {
        let list = slot.at();
        let place = |note: &Note| path::item_of(&note.path, &list).map(|(index, _)| index);
        if let Some(first) = slot.form.refusals.read().iter().find_map(place).filter(|at| *at >= room.get_untracked()) {
            room.set(first + 1);
        }
    });
    let shown = move || length.get().min(most).min(room.get());
    let add = move |_| {
        let at = path::join(&slot.at(), length.get_untracked());
        room.update(|room| *room = length.get_untracked().max(*room - 1) + 1);
        slot.edit(|case, at, _| edit::add_item(case, at));
        browser::reveal(field_id(&at));
    };
    let footer = move || match length.get() {
        length if length.min(most) > room.get() => {
            let more = move |_| *room.write() += ITEMS_AT_ONCE;
            Some(view! { <button type="button" class="add" on:click=more>"Show more of " {length}</button> }.into_any())
        }
        length => (length < most).then(|| {
            let label = format!("Add {}", item.label.to_lowercase());
            view! { <button type="button" class="add" on:click=add><Icon path=icon::PLUS />{label}</button> }.into_any()
        }),
    };
    // Removing the one item in view must not bring up another that this page never showed.
    let can_remove = Signal::derive(move || most > 1 || length.get() == 1);
    let content = view! {
        {indexed(shown, move |index| list_item(slot, item, index, can_remove))}
        {footer}
    };
    frame(slot, slot.field.label.into(), heading(slot, slot.field.label.into()), content.into_any())
}

fn list_item(list: Slot, item: &'static Field, index: usize, can_remove: Signal<bool>) -> AnyView {
    let slot = list.below(item, index);
    let name = format!("{} {}", item.label, index + 1);
    let label = format!("Remove {}", name.to_lowercase());
    let remove = move |_| {
        list.form.store.remove_item(&slot.at());
        browser::focus(list.id());
    };
    let button =
        move || can_remove.get().then(|| view! { <IconButton path=icon::BIN label=label.clone() on:click=remove /> });
    if is_container(item) {
        let head = view! { {heading(slot, name.clone())}{button} };
        view! { <div class="item">{frame(slot, name, head.into_any(), members(slot))}</div> }.into_any()
    } else {
        view! { <div class="item single">{slot.view(Use::Read)}{button}</div> }.into_any()
    }
}
