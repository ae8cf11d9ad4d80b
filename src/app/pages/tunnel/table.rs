//! Every class in every zone. Each cell is a button that opens it as a case.

use super::cells::Cells;
use crate::state::{Message, Page, Store};
use crate::widgets::list::indexed;
use crate::widgets::table::table_tools;
use crate::widgets::verdict::Badge;
use intrados::format::text::excerpt;
use intrados::project::alignment::{Assessment, Choice, edit};
use leptos::prelude::*;

const OPENED: &str =
    "This is now a case of the project, based on the base case. Changes here do not change the zone or the class.";

fn read<T>(cells: Cells, take: impl FnOnce(&Assessment) -> Option<T>) -> Option<T> {
    take(&*cells.assessment.get()?)
}

fn cell(cells: Cells, zone: usize, class: usize) -> AnyView {
    let store: Store = expect_context();
    let shown = Memo::new(move |_| {
        read(cells, |all| {
            let name = excerpt(
                &all.alignment
                    .zones
                    .get(zone)
                    .zip(all.alignment.classes.get(class))
                    .map(|_| all.alignment.name_of(zone, class))?,
            );
            let is_chosen = matches!(all.choice(zone), Choice::Class(own, _) if own == class);
            Some((all.cell(zone, class)?.clone(), is_chosen, name))
        })
    });
    let open = move |_| {
        let Some(all) = cells.assessment.get_untracked() else { return };
        store.edit_project(|project, index| edit::open_as_case(project, &all.alignment, zone, class).unwrap_or(index));
        store.go_to_page(Page::Overview);
        store.message.set(Some(Message::Done(OPENED.into())));
    };
    let content = move || match shown.get() {
        Some((cell, is_chosen, name)) => view! {
            <button type="button" class:chosen=is_chosen title=format!("{name}: {}", cell.cause) on:click=open>
                <Badge status=cell.status word=cell.word() /> " " {cell.figure()}
                {is_chosen.then(|| view! { <span class="unseen">", the class of this zone"</span> })}
            </button>
        }
        .into_any(),
        None => view! { <span class="quiet">"…"</span> }.into_any(),
    };
    view! { <td>{content}</td> }.into_any()
}

pub(super) fn cell_table(cells: Cells) -> AnyView {
    let class_count = move || read(cells, |all| Some(all.alignment.classes.len())).unwrap_or(0);
    let zone_count = move || read(cells, |all| Some(all.alignment.zones.len())).unwrap_or(0);
    let heading = move |class: usize| {
        view! { <th scope="col">{move || read(cells, |all| Some(excerpt(&all.alignment.classes.get(class)?.name)))}</th> }.into_any()
    };
    let row = move |zone: usize| {
        let name = move || read(cells, |all| Some(excerpt(&all.alignment.zones.get(zone)?.name)));
        view! { <tr><th scope="row">{name}</th>{indexed(class_count, move |class| cell(cells, zone, class))}</tr> }
            .into_any()
    };
    view! {
        <section class="card cells">
            <h2>"Every class in every zone"</h2>
            <p class="help">"Each number is the highest utilisation. The framed cell is the class of its zone. Press a cell to open it as a case."</p>
            <div class="figures scrolls" tabindex="0">
                <table aria-label="Every class in every zone">
                    <thead><tr><th scope="col">"Zone"</th>{indexed(class_count, heading)}</tr></thead>
                    <tbody>{indexed(zone_count, row)}</tbody>
                </table>
            </div>
            {table_tools(move || read(cells, |all| Some(all.cell_table())).unwrap_or_default())}
        </section>
    }
    .into_any()
}
