//! Rows of figures.

use super::list::indexed;
use super::spreadsheet::SpreadsheetButtons;
use super::unseen::held_while_unseen;
use crate::turns::in_turn;
use intrados::view::spreadsheet::Cells;
use intrados::view::table::Table;
use leptos::prelude::*;

/// With this many, a phone shows each row as a block.
const MANY_COLUMNS: usize = 4;

/// A wide or long table scrolls within its box, which the keyboard can then reach.
#[component]
pub fn TableView(table: Table) -> impl IntoView {
    let Table { title, columns, rows } = table;
    let has_columns = !columns.is_empty();
    let heading = |column: String| view! { <th scope="col">{column}</th> };
    let is_wide = columns.len() >= MANY_COLUMNS;
    let names = columns.clone();
    let head = has_columns.then(|| view! { <thead><tr>{columns.into_iter().map(heading).collect_view()}</tr></thead> });
    let row = |cells: Vec<String>| {
        let mut cells = cells.into_iter();
        let name = cells.next();
        let cell = |(index, cell): (usize, String)| view! { <td data-name=names.get(index + 1).cloned()>{cell}</td> };
        view! { <tr><th scope="row">{name}</th>{cells.enumerate().map(cell).collect_view()}</tr> }
    };
    view! {
        <div class="figures" class:many-columns=is_wide class:scrolls=has_columns tabindex=has_columns.then_some("0")>
            <table aria-label=title>{head}<tbody>{rows.into_iter().map(row).collect_view()}</tbody></table>
        </div>
    }
}

/// The buttons that hand a table to a spreadsheet. `table` gives it at the moment of the click.
pub fn table_tools(table: impl Fn() -> Table + Send + Sync + 'static) -> AnyView {
    fn tools(table: Box<dyn Fn() -> Table + Send + Sync>) -> AnyView {
        let table = Callback::new(move |()| {
            let table = untrack(&table);
            (table.title.clone(), Cells::of_table(&table))
        });
        view! { <div class="chart-tools table-tools"><SpreadsheetButtons table /></div> }.into_any()
    }
    tools(Box::new(table))
}

/// A card for each table. When the figures change, only their cells are written again.
#[component]
pub fn TableCards(tables: Memo<Vec<Table>>) -> impl IntoView {
    let card = move |index: usize| {
        let card = NodeRef::new();
        let table = held_while_unseen(card, move || tables.read().get(index).cloned());
        view! {
            <section class="card" node_ref=card class:wide=move || !table.read().columns.is_empty()>
                <h2>{move || table.read().title.clone()}</h2>
                {move || view! { <TableView table=table.get() /> }}
                {table_tools(move || table.get())}
            </section>
        }
        .into_any()
    };
    view! { <div class="tables">{indexed(move || tables.read().len(), move |index| in_turn(move || card(index)))}</div> }
}
