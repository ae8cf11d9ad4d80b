//! The tests of young shotcrete: pasting them, and putting the rates that fit them into the layer.

use super::groups;
use super::source::{PREVIEW_ROWS, Source, SourcePicker, as_given, mark_question, question};
use crate::form::slot::Slot;
use crate::state::{Live, Store};
use crate::widgets::dialog::{Dialog, Modal};
use crate::widgets::table::TableView;
use intrados::analyses::shotcrete_tests::edit::import_strengths;
use intrados::analyses::shotcrete_tests::fields::TEST;
use intrados::format::text::{NO_VALUE, exact, rounded};
use intrados::tables::Grid;
use intrados::tables::strength_tests::{AGE_UNITS, Mapping, STRESS_UNITS, Test};
use intrados::view::offer::Place;
use intrados::view::table::Table;
use leptos::prelude::*;

/// Each with its factor to the project's own unit.
type Units = &'static [(&'static str, f64)];

/// The list of tests, below its two buttons.
pub(super) fn tests(slot: Slot, most: usize) -> AnyView {
    let store: Store = expect_context();
    let live: Live = expect_context();
    let modal = Modal::default();
    let source = Source::default();
    let table = source.read_in_worker();
    let review = move || {
        let grid = table.current()?;
        Some((source.sheet_question(&grid), review(Grid::clone(&grid), store, modal)))
    };
    let fitted = move || live.offers(&Place::Field(slot.at())).pop().filter(|offer| offer.change.is_some());
    let use_rates = move |_| untrack(fitted).map_or((), |offer| live.press(&offer));
    view! {
        <div class="reading-actions">
            <button type="button" class="primary" on:click=move |_| modal.show()>"Paste or open tests"</button>
            <button type="button" prop:disabled=move || fitted().is_none() on:click=use_rates>"Use the fitted rates"</button>
            <Dialog modal title="Tests from a table">
                <p>"Paste ages with strengths, moduli or both. They take the place of the tests that are there."</p>
                <SourcePicker source remote=table.remote />
                {review}
            </Dialog>
        </div>
        {groups::list(slot, &TEST, most)}
    }
    .into_any()
}

fn review(grid: Grid, store: Store, modal: Modal) -> AnyView {
    let guess = Mapping::guess(&grid);
    let mapping = RwSignal::new(guess);
    let of_quantity = |(index, (name, unit, units)): (usize, (&str, &str, Units))| {
        let unset = if index == 0 { "Choose…" } else { "None" };
        let units = units.iter().map(|unit| unit.0.into()).collect();
        [
            question(name, unset, grid.column_names(), guess.columns[index], move |at| {
                mapping.write().columns[index] = at
            }),
            question(unit, "Choose…", units, guess.units[index], move |at| mapping.write().units[index] = at),
        ]
    };
    let quantities = [
        ("Age", "Unit of age", &AGE_UNITS[..]),
        ("Strength", "Unit of strength", &STRESS_UNITS),
        ("Modulus", "Unit of modulus", &STRESS_UNITS),
    ];
    let mut questions: Vec<_> = quantities.into_iter().enumerate().flat_map(of_quantity).collect();
    questions.push(mark_question(guess.decimal_mark, move |mark| mapping.write().decimal_mark = mark));
    let given = as_given(&grid);
    let count = format!("As given: {} rows", grid.rows.len());
    let tests = Memo::new(move |_| mapping.read().convert(&grid));
    let import = move |_| {
        let Ok(tests) = tests.get_untracked() else { return };
        modal.close();
        store.edit(|case, _| import_strengths(case, &tests));
    };
    view! {
        <h3>{count}</h3>
        <TableView table=given />
        <div class="questions">{questions}</div>
        {move || tests.get().ok().map(|tests| view! { <h3>"As it will be read"</h3> <TableView table=as_read(&tests) /> })}
        <div class="actions">
            <button type="button" class="primary" prop:disabled=move || tests.read().is_err() on:click=import>"Import"</button>
            <p role="status">{move || tests.get().err()}</p>
        </div>
    }
    .into_any()
}

fn as_read(tests: &[Test]) -> Table {
    let shown = |value: Option<f64>| value.map_or(NO_VALUE.into(), |value| exact(rounded(value, 5)));
    let row = |test: &Test| [Some(test.age_h), test.strength_mpa, test.modulus_mpa].map(shown).into();
    let columns = ["Age, h", "Strength, MPa", "Modulus, MPa"].map(String::from).into();
    Table { title: "As it will be read".into(), columns, rows: tests.iter().take(PREVIEW_ROWS).map(row).collect() }
}
