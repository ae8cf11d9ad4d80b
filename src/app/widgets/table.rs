//! Rows of figures.

use super::spreadsheet::SpreadsheetButtons;
use intrados::view::spreadsheet::Cells;
use intrados::view::table::Table;
use leptos::prelude::*;

/// A wide or long table scrolls within its box, which the keyboard can then reach.
#[component]
pub fn TableView(table: Table) -> impl IntoView {
    let Table { title, columns, rows } = table;
    let has_columns = !columns.is_empty();
    let heading = |column: String| view! { <th scope="col">{column}</th> };
    let head = has_columns.then(|| view! { <thead><tr>{columns.into_iter().map(heading).collect_view()}</tr></thead> });
    let row = |cells: Vec<String>| {
        let mut cells = cells.into_iter();
        let name = cells.next();
        view! { <tr><th scope="row">{name}</th>{cells.map(|cell| view! { <td>{cell}</td> }).collect_view()}</tr> }
    };
    view! {
        <div class="figures" class:scrolls=has_columns tabindex=has_columns.then_some("0")>
            <table aria-label=title>{head}<tbody>{rows.into_iter().map(row).collect_view()}</tbody></table>
        </div>
    }
}

#[component]
pub fn TableTools(table: Table) -> impl IntoView {
    let table = Callback::new(move |()| (table.title.clone(), Cells::of_table(&table)));
    view! { <div class="chart-tools table-tools"><SpreadsheetButtons table /></div> }
}

#[component]
pub fn TableCards(tables: Vec<Table>) -> impl IntoView {
    let card = |table: Table| {
        let is_wide = !table.columns.is_empty();
        view! {
            <section class="card" class:wide=is_wide>
                <h2>{table.title.clone()}</h2>
                <TableView table=table.clone() />
                <TableTools table />
            </section>
        }
    };
    view! { <div class="tables">{tables.into_iter().map(card).collect_view()}</div> }
}
