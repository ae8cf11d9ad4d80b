//! A chart with its title, tabs, legend, caption, table and files.

use super::canvas::{Plot, ShownChart, png_url};
use super::export_name::export_name;
use super::spreadsheet::SpreadsheetButtons;
use super::table::TableView;
use super::unseen::held_while_unseen;
use crate::browser;
use crate::state::{Shared, Store};
use intrados::format::text::figure;
use intrados::view::chart::{Chart, Column, Series, Style, Theme, export};
use intrados::view::gallery::{Gallery, Picks};
use intrados::view::spreadsheet::Cells;
use intrados::view::table::Table;
use leptos::html;
use leptos::prelude::*;

/// A longer table would make typing stutter. The CSV file has every row.
const MOST_ROWS: usize = 2000;

/// The card of the gallery that has this key.
#[component]
pub fn ChartCard(
    gallery: Memo<Shared<Gallery>>,
    picks: RwSignal<Picks>,
    key: String,
    tabs: Vec<String>,
) -> impl IntoView {
    let key = StoredValue::new(key);
    let shows_table = RwSignal::new(false);
    let card = NodeRef::<html::Section>::new();
    let latest = move || Some(gallery.read().cards.iter().find(|card| card.key == *key.read_value())?.chart.clone());
    let chart = ShownChart::new(held_while_unseen(card, latest));
    let tab_button = move |(index, name): (usize, String)| {
        let is_pressed = move || (picks.read().tab_of(&key.read_value()) == index).to_string();
        let pick = move |_| picks.write().set_tab(&key.read_value(), index);
        view! { <button type="button" aria-pressed=is_pressed on:click=pick>{name}</button> }
    };
    let table = move || {
        let count = chart.whole.read().readings.len();
        let rest = (count > MOST_ROWS).then(|| format!("The first {MOST_ROWS} of {count} rows. CSV has them all."));
        view! { <TableView table=readings(&chart.whole.read()) /><p class="caption">{rest}</p> }
    };
    let cells =
        Callback::new(move |()| chart.whole.with_untracked(|chart| (chart.title.clone(), Cells::of_chart(chart))));
    let tabs = (tabs.len() > 1).then(|| {
        view! { <div class="segments">{tabs.into_iter().enumerate().map(tab_button).collect_view()}</div> }
    });
    view! {
        <section class="card chart" data-chart=key.get_value() node_ref=card>
            <div class="card-head">
                <h2>{move || chart.drawing.read().title.clone()}</h2>
                {tabs}
            </div>
            <Figure chart has_handles=true />
            <div class="chart-tools">
                <button
                    type="button"
                    aria-expanded=move || shows_table.get().to_string()
                    on:click=move |_| shows_table.update(|shows| *shows = !*shows)
                >
                    "Table"
                </button>
                <SaveButtons chart />
                <SpreadsheetButtons table=cells />
            </div>
            {move || shows_table.get().then(table)}
        </section>
    }
}

/// The drawing with its legend and caption.
#[component]
pub fn Figure(chart: ShownChart, has_handles: bool) -> impl IntoView {
    let theme: RwSignal<Theme> = expect_context();
    let entry = move |series: &Series| {
        let swatch = match series.style {
            Style::Dashed => "swatch dashed",
            Style::Fill => "swatch fill",
            Style::Dots => "swatch dot",
            Style::Line => "swatch",
            Style::Thin | Style::Arrow | Style::Dimension => "swatch thin",
        };
        view! { <li><span class=swatch style:color=series.ink.css(theme.get()) />{series.name.clone()}</li> }
    };
    view! {
        <Plot chart has_handles />
        <ul class="legend">{move || chart.drawing.read().legend().map(entry).collect_view()}</ul>
        <p class="caption">{move || chart.drawing.read().full_caption()}</p>
    }
}

#[component]
fn SaveButtons(chart: ShownChart) -> impl IntoView {
    let store: Store = expect_context();
    let whose = export_name();
    let button = move |format: &'static str| {
        let save = move |_| {
            let chart = Chart::clone(&chart.drawing.get_untracked());
            let chart = Chart { title: format!("{}: {}", chart.title, whose.run(())), ..chart };
            let name = format!("{}.{}", export::file_stem(&chart.title), format.to_ascii_lowercase());
            let saved = match format {
                "PNG" => png_url(&chart).and_then(|url| browser::download_url(&name, &url).ok()),
                _ => browser::download_text(&name, "image/svg+xml", &export::svg(&chart)).ok(),
            };
            if saved.is_none() {
                store.report_not_saved(&name);
            }
        };
        view! { <button type="button" aria-label=format!("Save as {format}") on:click=save>{format}</button> }
    };
    ["PNG", "SVG"].map(button)
}

fn readings(chart: &Chart) -> Table {
    let is_named = chart.has_named_readings();
    let row = |name: &str, cells: Vec<String>| is_named.then(|| name.to_string()).into_iter().chain(cells).collect();
    let figures = |values: &[f64]| values.iter().copied().map(figure).collect();
    Table {
        title: chart.title.clone(),
        columns: row("Point", chart.columns.iter().map(Column::heading).collect()),
        rows: chart
            .readings
            .iter()
            .take(MOST_ROWS)
            .map(|reading| row(&reading.name, figures(&reading.values)))
            .collect(),
    }
}
