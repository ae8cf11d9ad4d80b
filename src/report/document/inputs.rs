//! Every input of a case, in the order of the tree of fields.

use crate::analyses::lining_forces::fields::RATINGS;
use crate::case::fields::{CASE, path_in_words};
use crate::case::plans::study_fields as studies;
use crate::case::plans::uncertainty_fields::{FIRST, PATH, SECOND};
use crate::format::derived::Derivations;
use crate::format::document::NAME;
use crate::format::edit::input_text;
use crate::format::field::{Absent, Field, Kind};
use crate::format::path;
use crate::format::starters::{STARTERS, starters};
use crate::format::text::{NO_VALUE, exact, rounded, with_unit};
use crate::inputs::advance::fields::ADVANCE;
use crate::report::document::Case;
use crate::studies::uncertainty::summary::input_column;
use crate::view::chart::Column;
use crate::view::html::Html;
use crate::view::table::Table;
use serde_json::Value;
use std::collections::BTreeSet;

/// Of a list or a pasted table. The rest is in the project, which the report's link holds.
const MOST_ROWS: usize = 300;

/// A single value in words, without its unit.
pub fn value_text(field: &Field, value: &Value) -> String {
    match (field.kind, value) {
        (_, Value::Null) => field.null_means.unwrap_or(NO_VALUE).into(),
        (_, Value::Bool(is_set)) => if *is_set { "yes" } else { "no" }.into(),
        (Kind::Choice(_), Value::String(key)) => field.choice_label(key).into(),
        (Kind::Text, Value::String(at)) if [&PATH, &FIRST, &SECOND, &studies::PATH].contains(&field) => {
            input_column(at).heading()
        }
        (_, Value::Number(_)) => input_text(Some(value)).replace('-', "−"),
        _ => input_text(Some(value)),
    }
}

fn absent_text(field: &Field) -> Option<String> {
    match field.absent {
        Absent::Default(value) => Some(exact(value)),
        Absent::FirstChoice => Some(field.choices().first()?.1.into()),
        Absent::Means(_) if matches!(field.kind, Kind::Text) => None,
        Absent::Means("false") => Some("no".into()),
        Absent::Means(meaning) => Some(meaning.into()),
        Absent::Missing => None,
    }
}

fn is_single(field: &Field) -> bool {
    !matches!(field.kind, Kind::Group(_) | Kind::List { .. })
}

fn more_rows(count: usize) -> String {
    if count > MOST_ROWS { format!("{} more rows are in the project.", count - MOST_ROWS) } else { String::new() }
}

struct Listing<'a> {
    case: &'a Value,
    uses: BTreeSet<&'a String>,
    derived: Derivations,
    starters: Vec<String>,
    /// Tables of names and values, which go in columns, and those that need the page's width.
    narrow: Html,
    wide: Html,
}

impl Listing<'_> {
    /// The value as typed, else as derived, else the default that an analysis took, with a remark on it.
    fn entry(&self, field: &Field, at: &String) -> Option<(String, &'static str)> {
        // A hard lining needs no advance, but one that is given is still used.
        let is_used = self.uses.contains(at) || path::is_within(at, ADVANCE.key);
        Some(match path::get(self.case, at) {
            None if self.derived.contains_key(at) => (exact(rounded(self.derived[at].value, 4)), "(derived)"),
            None => (absent_text(field).filter(|_| self.uses.contains(at))?, "(default)"),
            Some(value) if self.starters.contains(at) => (value_text(field, value), "(starter)"),
            Some(value) => (value_text(field, value), if is_used { "" } else { "(not used)" }),
        })
    }

    fn group(&mut self, group: &'static Field, at: &str) {
        let title = path_in_words(at).unwrap_or_default();
        let mut rows = Html::default();
        for field in group.children().iter().filter(|field| is_single(field) && **field != &NAME) {
            let Some((text, remark)) = self.entry(field, &path::join(at, field.key)) else { continue };
            if text.contains('\n') {
                let lines: Vec<_> = text.lines().take(MOST_ROWS).collect();
                self.wide.put(r#"p class="r-chart-title r-lead""#, &format!("{title} › {}", field.label));
                self.wide
                    .put("pre", &lines.join("\n"))
                    .put_any(r#"p class="r-note""#, &more_rows(text.lines().count()));
                continue;
            }
            let is_number = text.starts_with(|first: char| first.is_ascii_digit() || first == '−');
            rows.markup("<tr>")
                .nest(r#"th scope="row""#, |html| _ = html.text(field.label).text(" ").put_any("i", remark));
            rows.nest(r#"td class="r-symbol""#, |html| _ = html.formula(field.symbol));
            rows.put("td", &with_unit(&text, if is_number { field.unit } else { "" })).markup("</tr>");
        }
        if !rows.0.is_empty() {
            self.narrow.markup(r#"<div class="r-pairs"><table>"#).put_any("caption", &title).0.push_str(&rows.0);
            self.narrow.markup("</table></div>");
        }
        for field in group.children().iter().filter(|field| **field != &STARTERS) {
            match field.kind {
                // Only the buttons that estimate loads read these.
                Kind::Group(_) if *field == &RATINGS && path::get(self.case, &path::join(at, field.key)).is_none() => {}
                Kind::Group(_) => self.group(field, &path::join(at, field.key)),
                Kind::List { item, .. } => self.list(item, &path::join(at, field.key)),
                _ => {}
            }
        }
    }

    /// Items that are all alike make one table, with a row each.
    fn list(&mut self, item: &'static Field, at: &str) {
        let count = path::length(self.case, at);
        let is_flat = item.children().iter().all(|field| is_single(field)) && item.selector().is_none();
        if !is_flat || count == 0 {
            return (0..count).for_each(|index| self.group(item, &path::join(at, index)));
        }
        let cell = |field: &Field, index: usize| {
            let own = path::join(at, index);
            self.entry(field, &if field.key.is_empty() { own } else { path::join(&own, field.key) })
        };
        let shown = 0..count.min(MOST_ROWS);
        let mut fields = if is_single(item) { vec![item] } else { item.children().to_vec() };
        fields.retain(|field| shown.clone().any(|index| cell(field, index).is_some()));
        let heading = |field: &&Field| Column::new(field.label, field.unit).heading();
        let row = |index: usize| {
            let text = |field: &&Field| match cell(field, index) {
                Some((text, "" | "(default)")) => text,
                Some((text, remark)) => format!("{text} {remark}"),
                None => NO_VALUE.into(),
            };
            [(index + 1).to_string()].into_iter().chain(fields.iter().map(text)).collect()
        };
        let table = Table {
            title: path_in_words(at).unwrap_or_default(),
            columns: ["No.".into()].into_iter().chain(fields.iter().map(heading)).collect(),
            rows: shown.clone().map(row).collect(),
        };
        let html = if fields.len() <= 2 { &mut self.narrow } else { &mut self.wide };
        html.table(&table).put_any(r#"p class="r-note""#, &more_rows(count));
    }
}

pub fn write(html: &mut Html, case: &Case) {
    let mut listing = Listing {
        case: case.value,
        uses: case.outcome.intake.used_paths().collect(),
        derived: case.outcome.intake.derived(),
        starters: starters(case.value),
        narrow: Html::default(),
        wide: Html::default(),
    };
    listing.group(&CASE, "");
    if let Some(sources) = crate::report::derived(&case.outcome) {
        listing.wide.table(&sources);
    }
    html.nest(r#"div class="r-columns""#, |html| html.0.push_str(&listing.narrow.0)).0.push_str(&listing.wide.0);
}
