//! Every input of a case, in the order of the tree of fields.

use super::cases::Case;
use crate::analyses::lining_forces::fields::{LOAD_ESTIMATE, RATINGS};
use crate::case::fields::{CASE, path_in_words};
use crate::case::plans::{study_fields, uncertainty_fields};
use crate::format::commas::COMMA_READINGS;
use crate::format::derived::Derivations;
use crate::format::direction::isolated;
use crate::format::document::NAME;
use crate::format::edit::input_text;
use crate::format::field::{Absent, Field, Kind};
use crate::format::path;
use crate::format::starters::{STARTERS, starters};
use crate::format::text::{NO_VALUE, exact, rounded, with_unit};
use crate::inputs::advance::fields::ADVANCE;
use crate::report::derived_inputs::derived;
use crate::studies::uncertainty::summary::input_column;
use crate::view::chart::Column;
use crate::view::html::{aside, formula, note, table};
use crate::view::table::Table;
use maud::{Markup, html};
use serde_json::Value;
use std::collections::BTreeSet;

/// Of a list or a pasted table. The rest is in the project, which the report's link holds.
const MOST_ROWS: usize = 300;
/// The name heads the section, marks show as warnings, and the estimate only repeats the load's source.
static LEFT_OUT: [&Field; 4] = [&NAME, &STARTERS, &COMMA_READINGS, &LOAD_ESTIMATE];
/// The texts that hold the path of an input.
static PATHS: [&Field; 4] =
    [&uncertainty_fields::PATH, &uncertainty_fields::FIRST, &uncertainty_fields::SECOND, &study_fields::PATH];

/// The tables of one case's inputs.
pub(super) fn tables(case: &Case) -> Markup {
    let mut listing = Listing {
        case: &case.value,
        uses: case.outcome.intake.used_paths().collect(),
        derived: case.outcome.intake.derived(),
        starters: starters(&case.value),
        narrow: Vec::new(),
        wide: Vec::new(),
    };
    listing.add_group(&CASE, "");
    html! {
        div class="r-columns" {
            @for part in &listing.narrow { (part) }
        }
        @for part in &listing.wide { (part) }
        @if let Some(sources) = derived(&case.outcome) { (table(&sources)) }
    }
}

/// A single value in words, without its unit.
pub(super) fn value_text(field: &Field, value: &Value) -> String {
    match value {
        Value::Null => field.null_means.unwrap_or(NO_VALUE).into(),
        Value::Bool(is_set) => yes_or_no(*is_set),
        Value::Number(_) => input_text(Some(value)).replace('-', "−"),
        Value::String(key) if matches!(field.kind, Kind::Choice(_)) => field.choice_label(key).into(),
        Value::String(at) if PATHS.contains(&field) => input_column(at).heading(),
        Value::String(text) if text.contains('\n') => isolated_cells(text),
        Value::String(_) | Value::Array(_) | Value::Object(_) => isolated(&input_text(Some(value))),
    }
}

/// A pasted table in which no label can turn the numbers beside it.
fn isolated_cells(table: &str) -> String {
    let lines = table.lines().map(|line| line.split(',').map(isolated).collect::<Vec<_>>().join(","));
    lines.map(|line| line + "\n").collect()
}

fn yes_or_no(is_set: bool) -> String {
    if is_set { "yes" } else { "no" }.into()
}

/// What a key that is left out stands for.
fn absent_text(field: &Field) -> Option<String> {
    match field.absent {
        Absent::Default(value) => Some(exact(value)),
        Absent::FirstChoice => field.choices().first().map(|(_, label)| label.to_string()),
        Absent::Means(_) if matches!(field.kind, Kind::Text) => None,
        Absent::Means(_) if matches!(field.kind, Kind::Flag) => Some(yes_or_no(false)),
        Absent::Means(meaning) => Some(meaning.into()),
        Absent::Missing => None,
    }
}

fn is_single(field: &Field) -> bool {
    !matches!(field.kind, Kind::Group(_) | Kind::List { .. })
}

/// The note under a list that is cut short.
fn more_rows(count: usize) -> Markup {
    html! { @if count > MOST_ROWS { (note(&format!("{} more rows are in the project.", count - MOST_ROWS))) } }
}

/// A text of several lines, such as a pasted table.
fn pasted(title: &str, field: &Field, text: &str) -> Markup {
    let lines: Vec<_> = text.lines().take(MOST_ROWS).collect();
    html! {
        p class="r-chart-title r-lead" { (title) " › " (field.label) }
        pre { (lines.join("\n")) }
        (more_rows(text.lines().count()))
    }
}

/// Where a value comes from.
#[derive(Clone, Copy)]
enum Origin {
    Typed,
    TypedButNotUsed,
    Starter,
    Derived,
    Default,
}

impl Origin {
    fn remark(self) -> &'static str {
        match self {
            Self::Typed => "",
            Self::TypedButNotUsed => "(not used)",
            Self::Starter => "(starter)",
            Self::Derived => "(derived)",
            Self::Default => "(default)",
        }
    }
}

/// One value in words, without its unit.
struct Entry {
    text: String,
    origin: Origin,
}

impl Entry {
    fn as_row(&self, field: &Field) -> Markup {
        // Words such as "none" take no unit.
        let is_number = self.text.starts_with(|first: char| first.is_ascii_digit() || first == '−');
        html! {
            tr {
                th scope="row" { (field.label) " " (aside(self.origin.remark())) }
                td class="r-symbol" { (formula(field.symbol)) }
                td { (with_unit(&self.text, if is_number { field.unit } else { "" })) }
            }
        }
    }

    fn into_cell(self) -> String {
        match self.origin {
            Origin::Typed | Origin::Default => self.text,
            Origin::TypedButNotUsed | Origin::Starter | Origin::Derived => {
                format!("{} {}", self.text, self.origin.remark())
            }
        }
    }
}

/// The inputs of a case, and the tables that have been made of them so far.
struct Listing<'a> {
    case: &'a Value,
    uses: BTreeSet<&'a String>,
    derived: Derivations,
    starters: Vec<String>,
    /// Tables of names and values, which go in columns.
    narrow: Vec<Markup>,
    /// Those that need the page's width.
    wide: Vec<Markup>,
}

impl Listing<'_> {
    /// The value as typed, else as derived, else the default that an analysis took.
    fn entry(&self, field: &Field, at: &String) -> Option<Entry> {
        if let Some(value) = path::get(self.case, at) {
            Some(Entry { text: value_text(field, value), origin: self.origin_of_typed(at) })
        } else if let Some(derived) = self.derived.get(at) {
            Some(Entry { text: exact(rounded(derived.value, 4)), origin: Origin::Derived })
        } else if self.uses.contains(at) {
            Some(Entry { text: absent_text(field)?, origin: Origin::Default })
        } else {
            None
        }
    }

    fn origin_of_typed(&self, at: &String) -> Origin {
        // A hard lining needs no advance, but one that is given is still used.
        let is_used = self.uses.contains(at) || path::is_within(at, ADVANCE.key);
        if self.starters.contains(at) {
            Origin::Starter
        } else if is_used {
            Origin::Typed
        } else {
            Origin::TypedButNotUsed
        }
    }

    /// Adds a table of a group's single values, and then all that is nested in it.
    fn add_group(&mut self, group: &'static Field, at: &str) {
        let fields = group.children().iter().copied().filter(|field| !LEFT_OUT.contains(field));
        self.add_values(fields.clone().filter(|field| is_single(field)), at);
        for field in fields {
            let below = path::join(at, field.key);
            match field.kind {
                // Only the buttons that estimate loads read these.
                Kind::Group(_) if field == &RATINGS && path::get(self.case, &below).is_none() => {}
                Kind::Group(_) => self.add_group(field, &below),
                Kind::List { item, .. } => self.add_list(item, &below),
                Kind::Number { .. } | Kind::Text | Kind::Flag | Kind::Choice(_) => {}
            }
        }
    }

    fn add_values(&mut self, fields: impl Iterator<Item = &'static Field>, at: &str) {
        let title = path_in_words(at).unwrap_or_default();
        let mut rows = Vec::new();
        for field in fields {
            match self.entry(field, &path::join(at, field.key)) {
                Some(entry) if entry.text.contains('\n') => self.wide.push(pasted(&title, field, &entry.text)),
                Some(entry) => rows.push(entry.as_row(field)),
                None => {}
            }
        }
        if !rows.is_empty() {
            self.narrow.push(html! {
                div class="r-pairs" {
                    table {
                        @if !title.is_empty() { caption { (title) } }
                        @for row in &rows { (row) }
                    }
                }
            });
        }
    }

    /// One value of a list's item. An item that is a single value has no key.
    fn entry_of_item(&self, field: &Field, list: &str, index: usize) -> Option<Entry> {
        let item = path::join(list, index);
        self.entry(field, &if field.key.is_empty() { item } else { path::join(&item, field.key) })
    }

    /// Items that are all alike make one table, with a row each.
    fn add_list(&mut self, item: &'static Field, at: &str) {
        let count = path::length(self.case, at);
        let is_flat = item.children().iter().all(|field| is_single(field)) && item.selector().is_none();
        if !is_flat || count == 0 {
            for index in 0..count {
                self.add_group(item, &path::join(at, index));
            }
            return;
        }
        let shown = 0..count.min(MOST_ROWS);
        let mut fields = if is_single(item) { vec![item] } else { item.children().to_vec() };
        fields.retain(|field| shown.clone().any(|index| self.entry_of_item(field, at, index).is_some()));
        let mut items = Table::new(path_in_words(at).unwrap_or_default(), &["No."]);
        items.columns.extend(fields.iter().map(|field| Column::new(field.label, field.unit).heading()));
        for index in shown {
            let cell = |field: &&Field| self.entry_of_item(field, at, index).map_or(NO_VALUE.into(), Entry::into_cell);
            items.rows.push([(index + 1).to_string()].into_iter().chain(fields.iter().map(cell)).collect());
        }
        let parts = if fields.len() <= 2 { &mut self.narrow } else { &mut self.wide };
        parts.extend([table(&items), more_rows(count)]);
    }
}
