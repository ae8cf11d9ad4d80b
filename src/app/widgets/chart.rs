//! A chart with its title, tabs, legend, caption, table and files.

use super::canvas::{Plot, png_url};
use super::gallery::Subject;
use super::spreadsheet::SpreadsheetButtons;
use super::table::TableView;
use crate::browser;
use crate::browser::ViewWatch;
use crate::state::Store;
use intrados::case::edit;
use intrados::format::cases::case_name;
use intrados::format::text::{excerpt, figure};
use intrados::view::chart::{Chart, Series, Style, Theme, export};
use intrados::view::gallery as charts;
use intrados::view::gallery::Plan;
use intrados::view::spreadsheet::Cells;
use intrados::view::table::Table;
use leptos::html;
use leptos::prelude::*;

/// A longer table would make typing stutter. The CSV file has every row.
const MOST_ROWS: usize = 2000;

#[component]
pub fn ChartCard(subject: Subject, plan: Plan) -> impl IntoView {
    let ((key, tab_names), tab, shows_table) = (plan, RwSignal::new(0), RwSignal::new(false));
    let (store, card, is_in_view): (Store, _, _) =
        (expect_context(), NodeRef::<html::Section>::new(), RwSignal::new(true));
    let watch = StoredValue::new_local(None);
    card.on_load(move |card| _ = watch.try_set_value(ViewWatch::new(&card, move |is| _ = is_in_view.try_set(is))));
    // A chart that nobody sees waits for a pause in typing. On a phone that is all of them.
    let waits = Memo::new(move |_| !is_in_view.get() && store.is_typing.get());
    let chart = Memo::new_owning(move |earlier: Option<Chart>| match (waits.get(), earlier) {
        (true, Some(earlier)) => (earlier, false),
        (_, earlier) => {
            let chart = subject.chart(&[key], tab.get());
            let has_changed = earlier.as_ref() != Some(&chart);
            (chart, has_changed)
        }
    });
    let tab_button = move |(index, name): (usize, &'static str)| {
        let is_pressed = move || (tab.get() == index).to_string();
        view! { <button type="button" aria-pressed=is_pressed on:click=move |_| tab.set(index)>{name}</button> }
    };
    let table = move || {
        let count = chart.read().readings.len();
        let rest = (count > MOST_ROWS).then(|| format!("The first {MOST_ROWS} of {count} rows. CSV has them all."));
        view! { <TableView table=readings(&chart.read()) /><p class="caption">{rest}</p> }
    };
    let cells = Callback::new(move |()| chart.with_untracked(|chart| (chart.title.clone(), Cells::of_chart(chart))));
    let tabs = (tab_names.len() > 1).then(|| {
        view! { <div class="segments">{tab_names.into_iter().enumerate().map(tab_button).collect_view()}</div> }
    });
    view! {
        <section class="card chart" data-chart=key node_ref=card>
            <div class="card-head">
                <h2>{move || chart.read().title.clone()}</h2>
                {tabs}
            </div>
            <Figure chart />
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
pub fn Figure(chart: Memo<Chart>) -> impl IntoView {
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
        <Plot chart />
        <ul class="legend">{move || chart.read().legend().map(entry).collect_view()}</ul>
        <p class="caption">{move || chart.read().full_caption()}</p>
    }
}

#[component]
fn SaveButtons(chart: Memo<Chart>) -> impl IntoView {
    let store: Store = expect_context();
    let button = move |format: &'static str| {
        let save = move |_| {
            let (chart, case) = (chart.get_untracked(), store.case.get_untracked());
            let case_name = excerpt(&case_name(&case, store.case_index.get_untracked()));
            let chart = Chart { title: format!("{}: {case_name}", chart.title), ..chart };
            let name = format!("{}.{}", export::file_stem(&chart.title), format.to_lowercase());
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
        columns: row("Point", chart.columns.iter().map(charts::Column::heading).collect()),
        rows: chart
            .readings
            .iter()
            .take(MOST_ROWS)
            .map(|reading| row(&reading.name, figures(&reading.values)))
            .collect(),
    }
}
