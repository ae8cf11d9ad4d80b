//! Hands a table to a spreadsheet, with the decimal mark of the browser's language.

use super::export_name::export_name;
use crate::browser;
use crate::state::{Message, Store};
use intrados::tables::DecimalMark;
use intrados::view::chart::export::file_stem;
use intrados::view::spreadsheet::Cells;
use leptos::prelude::*;

fn decimal_mark() -> DecimalMark {
    let language = window().navigator().language().unwrap_or_default();
    // Some systems report a language such as "en-US@posix", which would throw.
    let tag: String = language.chars().take_while(|letter| letter.is_ascii_alphanumeric() || *letter == '-').collect();
    let has_comma = tag.len() > 1 && js_sys::Number::from(1.5).to_locale_string(&tag).includes(",", 0);
    if has_comma { DecimalMark::Comma } else { DecimalMark::Point }
}

/// `table` gives the title and the cells at the moment of the click.
#[component]
pub fn SpreadsheetButtons(table: Callback<(), (String, Cells)>) -> impl IntoView {
    let store: Store = expect_context();
    let whose = export_name();
    let save = move |_| {
        let (title, cells) = table.run(());
        let name = format!("{}.csv", file_stem(&format!("{title} {}", whose.run(()))));
        if browser::download_text(&name, "text/csv", &cells.csv(decimal_mark())).is_err() {
            store.report_not_saved(&name);
        }
    };
    let copy = move |_| {
        let mark = decimal_mark();
        let text = table.run(()).1.for_clipboard(mark);
        leptos::task::spawn_local(async move {
            store.message.set(Some(match (browser::copy_text(&text).await, mark) {
                (true, DecimalMark::Comma) => Message::Done("Copied for a spreadsheet, with decimal commas.".into()),
                (true, _) => Message::Done("Copied for a spreadsheet, with decimal points.".into()),
                (false, _) => Message::Failed("The browser will not copy it. CSV saves it as a file.".into()),
            }));
        });
    };
    view! {
        <button type="button" aria-label="Save as CSV" on:click=save>"CSV"</button>
        <button type="button" aria-label="Copy for a spreadsheet" on:click=copy>"Copy"</button>
    }
}
