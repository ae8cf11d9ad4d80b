//! Brings in a table of forces. Nothing changes until the user has confirmed how it is to be read.

use super::source::{PREVIEW_ROWS, Source, SourcePicker, as_given, mark_question, question};
use super::stage_order::stage_order;
use crate::form::slot::Slot;
use crate::state::{Page, Store};
use crate::widgets::dialog::{Dialog, Modal};
use crate::widgets::table::TableView;
use intrados::analyses::imported_forces::edit::import_forces;
use intrados::analyses::imported_forces::fields::{AXIS, HOLDS, IMPORTED};
use intrados::format::field::Field;
use intrados::format::text::{exact, excerpt};
use intrados::tables::Grid;
use intrados::tables::forces::{Converted, FORCE_UNITS, MOMENT_UNITS, Mapping};
use intrados::view::table::Table;
use leptos::prelude::*;
use std::sync::Arc;

/// Each with the factor that it needs.
const LEVELS: [(&str, f64); 2] = [("Design values", 1.0), ("Unfactored: times 1.35", 1.35)];

/// What the user has said of a table. It stands while the table is corrected, unless its headings change.
#[derive(Clone, Copy, Default)]
struct Answers {
    headings: StoredValue<Vec<String>>,
    mapping: RwSignal<Mapping>,
    holds: RwSignal<Option<usize>>,
    axis: RwSignal<Option<usize>>,
    level: RwSignal<Option<usize>>,
}

impl Answers {
    fn meet(self, grid: &Grid) {
        let guess = Mapping::guess(grid);
        if self.headings.get_value() == grid.headings {
            self.mapping.write_untracked().decimal_mark = guess.decimal_mark;
        } else {
            self.headings.set_value(grid.headings.clone());
            *self.mapping.write_untracked() = guess;
            [self.holds, self.axis, self.level].into_iter().for_each(|answer| *answer.write_untracked() = None);
        }
    }
}

/// The table's own field, which is too long to type in.
pub(super) fn table_field(slot: Slot) -> AnyView {
    let rows = move || {
        slot.with_value(|table| {
            table.and_then(|table| table.as_str()).map_or(0, |text| text.lines().count().saturating_sub(1))
        })
    };
    view! {
        <div class="field" id=slot.id() tabindex="-1">
            <span>{move || format!("{} rows", rows())}</span>
            {import_button("Replace the table")}
            <div class="notes">{slot.messages()}</div>
        </div>
    }
    .into_any()
}

/// The button that opens the dialog, with the dialog.
pub fn import_button(label: &'static str) -> AnyView {
    let modal = Modal::default();
    let source = Source::default();
    let table = source.read_in_worker();
    let answers = Answers::default();
    let questions = move || {
        let grid = table.current()?;
        Some(view! { {source.sheet_question(&grid)} <Questions grid=Grid::clone(&grid) modal answers /> })
    };
    view! {
        <button type="button" class="primary" on:click=move |_| modal.show()>{label}</button>
        <Dialog modal title="Forces from a table">
            <p>"Paste N and M, with V, labels and stages if you have them, or open a CSV, text or xlsx file."</p>
            <SourcePicker source remote=table.remote />
            {questions}
        </Dialog>
    }
    .into_any()
}

/// “None” is an answer of its own, so that shear is never left out unasked.
fn shear_question(grid: &Grid, mapping: RwSignal<Mapping>) -> AnyView {
    let mut options = grid.column_names();
    let none = options.len();
    options.push("None: shear is not checked".into());
    let chosen = mapping.with_untracked(|guess| guess.shear.or(guess.has_no_shear.then_some(none)));
    question("Shear V", "Choose…", options, chosen, move |chosen| {
        mapping.update(|mapping| {
            mapping.shear = chosen.filter(|column| *column != none);
            mapping.has_no_shear = chosen == Some(none);
        })
    })
}

fn mapping_questions(grid: &Grid, mapping: RwSignal<Mapping>) -> Vec<AnyView> {
    let mut guess = mapping.get_untracked();
    let names = |names: &[&str]| names.iter().map(ToString::to_string).collect::<Vec<_>>();
    let mut index = |label, unset, options, part: fn(&mut Mapping) -> &mut Option<usize>| {
        question(label, unset, options, *part(&mut guess), move |chosen| {
            mapping.update(|mapping| *part(mapping) = chosen)
        })
    };
    let mut questions = vec![
        index("Axial force N", "Choose…", grid.column_names(), |mapping| &mut mapping.axial),
        index("Moment M", "Choose…", grid.column_names(), |mapping| &mut mapping.moment),
        shear_question(grid, mapping),
        index("Label", "None", grid.column_names(), |mapping| &mut mapping.label),
        index("Stage", "None", grid.column_names(), |mapping| &mut mapping.stage),
        index("Unit of N and V", "Choose…", names(&FORCE_UNITS.map(|unit| unit.0)), |mapping| {
            &mut mapping.force_unit
        }),
        index("Unit of M", "Choose…", names(&MOMENT_UNITS.map(|unit| unit.0)), |mapping| &mut mapping.moment_unit),
    ];
    let mut sign = |label, options: [&str; 2], part: fn(&mut Mapping) -> &mut Option<bool>| {
        let choose =
            move |chosen: Option<usize>| mapping.update(|mapping| *part(mapping) = chosen.map(|index| index == 0));
        question(label, "Choose…", names(&options), part(&mut guess).map(|is_first| usize::from(!is_first)), choose)
    };
    questions.push(sign("Positive N is", ["Compression", "Tension"], |mapping| &mut mapping.compression_is_positive));
    questions.push(sign("Positive M stretches", ["The inner face", "The outer face"], |mapping| {
        &mut mapping.positive_stretches_inside
    }));
    questions.push(mark_question(guess.decimal_mark, move |mark| mapping.write().decimal_mark = mark));
    questions
}

#[component]
fn Questions(grid: Grid, modal: Modal, answers: Answers) -> impl IntoView {
    answers.meet(&grid);
    let store: Store = expect_context();
    let Answers { mapping, holds, axis, level, .. } = answers;
    let levels = LEVELS.map(|(name, _)| name.to_string()).into();
    let of_level =
        question("The forces are", "Choose…", levels, level.get_untracked(), move |chosen| level.set(chosen));
    let questions = mapping_questions(&grid, mapping);
    let as_given = as_given(&grid);
    let titles = if grid.title_lines > 0 {
        format!(". Lines above the headings left out: {}", grid.title_lines)
    } else {
        String::new()
    };
    let count = format!("{} rows{titles}", grid.rows.len());
    let grid = StoredValue::new(grid);
    let converted = Memo::new(move |_| mapping.read().convert(&grid.read_value()).map(Arc::new));
    let text_lines = Memo::new(move |_| mapping.read().text_lines(&grid.read_value()));
    let of_field = move |field: &'static Field, answer: RwSignal<Option<usize>>| {
        let options = field.choices().iter().map(|(_, label)| label.to_string()).collect();
        question(field.label, "Choose…", options, answer.get_untracked(), move |chosen| answer.set(chosen))
    };
    // With one stage, totals are increments and there is only one axis.
    let has_stages = Memo::new(move |_| mapping.read().stage.is_some());
    let ready = move || {
        let table = converted.get()?;
        let answers = holds.get().zip(axis.get()).or((!has_stages.get()).then_some((0, 0)));
        let (holds, axis) = answers.ok_or("Say what each row holds, and about which axis.")?;
        let factor = LEVELS[level.get().ok_or("Say whether the forces are design values.")?].1;
        Ok::<_, String>((table, HOLDS.choices()[holds].0, AXIS.choices()[axis].0, factor))
    };
    let import = move |_| {
        let Ok((table, holds, axis, factor)) = untrack(ready) else { return };
        modal.close();
        store.edit(|case, _| import_forces(case, &table, (holds, axis), factor));
        store.go_to_page(Page::from_key(IMPORTED.key));
    };
    let skip = move || {
        let first = *text_lines.read().first()?;
        let toggle = move |event| mapping.write().skips_text_rows = event_target_checked(&event);
        let label = format!("Leave out {} rows that hold no force, the first on line {first}", text_lines.read().len());
        let is_ticked = mapping.read_untracked().skips_text_rows;
        let tick_box = view! { <input type="checkbox" checked=is_ticked on:change=toggle /> };
        Some(view! { <label class="check">{tick_box}{label}</label> })
    };
    let as_read = move |table: Arc<Converted>| {
        let stages =
            (table.stages.len() > 1).then(|| format!(", in the stages {}", excerpt(&table.stages.join(", then "))));
        view! {
            <h3>{format!("As it will be read: {} points{}", table.points.len(), stages.unwrap_or_default())}</h3>
            <TableView table=as_read(&table) />
        }
    };
    view! {
        <h3>"As given: " {count}</h3>
        <TableView table=as_given />
        <div class="questions">
            {questions}
            {of_level}
            {move || has_stages.get().then(|| [of_field(&HOLDS, holds), of_field(&AXIS, axis)])}
        </div>
        {skip}
        {stage_order(grid, mapping)}
        {move || converted.get().ok().map(as_read)}
        <div class="actions">
            <button type="button" class="primary" prop:disabled=move || ready().is_err() on:click=import>
                "Import"
            </button>
            <p role="status">{move || ready().err()}</p>
        </div>
    }
}

fn as_read(table: &Converted) -> Table {
    let rows = table.points.iter().flat_map(|point| {
        point.rows.iter().enumerate().map(|(stage, row)| {
            let numbers =
                [(stage + 1) as f64, row.forces.axial_kn_per_m, row.forces.moment_knm_per_m, row.shear_kn_per_m];
            [excerpt(&point.label)].into_iter().chain(numbers.map(exact)).collect()
        })
    });
    let columns = ["Point", "Stage", "N, kN/m (compression +)", "M, kNm/m (inner tension +)", "V, kN/m"];
    Table {
        title: "As it will be read".into(),
        columns: columns.map(String::from).into(),
        rows: rows.take(PREVIEW_ROWS).collect(),
    }
}
