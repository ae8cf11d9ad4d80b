//! The site card: what the crew builds and watches for one case, on one page.

use crate::analyses::analysis::SiteLine;
use crate::analyses::not_checked;
use crate::case::fields::{field_at, path_in_words};
use crate::format::document::Project;
use crate::format::field::{Field, Kind};
use crate::format::note::Note;
use crate::format::starters::STARTER_VALUE;
use crate::format::text::{excerpt, with_unit};
use crate::format::{link, path};
use crate::report::document::inputs::value_text;
use crate::report::document::{Case, figures, title_block};
use crate::report::qr::QrCode;
use crate::view::html::Html;
use crate::view::table::Table;
use crate::view::verdict::Status;

/// More would not fit the page.
const MOST_SUPPORTS: usize = 7;
const MOST_WARNINGS: usize = 3;
/// With more lines of about this many letters, the card takes smaller type.
const MOST_LARGE_LINES: usize = 16;
const LINE_LENGTH: usize = 80;
/// Stiffnesses and factors serve the calculation. Nobody builds to them.
const FOR_CALCULATION: [&str; 10] = [
    "modulus_mpa",
    "poisson",
    "strength_mpa",
    "tensile_strength_mpa",
    "inertia_m4",
    "closure_percent",
    "added_cohesion_mpa",
    "slip_mm_per_kn",
    "hardening",
    "prestrain",
];
/// Expert options that the site has to build.
const TO_BUILD: [&str; 3] = ["lattice_girders", "blocks", "sliding_joints"];
const CYCLE: [&str; 7] = [
    "advance.round_length_m",
    "advance.longest_round_m",
    "advance.rate_m_per_day",
    "advance.dead_time_h",
    "advance.reentry_strength_mpa",
    "ccm.install_distance_m",
    "ccm.install_displacement_mm",
];
/// What a code can do without, when the whole case is too large for one.
const DISPENSABLE: [&str; 3] = ["studies", "uncertainty", "monitoring"];

/// The value at a path with its unit, if it was typed.
fn typed(case: &Case, at: &str) -> Option<(&'static Field, String)> {
    let (field, value) = (field_at(at)?, path::get(case.value, at).filter(|value| !value.is_null())?);
    Some((field, with_unit(&excerpt(&value_text(field, value)), field.unit)))
}

/// The typed values at and below a path, in one line.
fn described(case: &Case, at: &str) -> Vec<String> {
    let Some((field, text)) = typed(case, at) else { return Vec::new() };
    // Without a class, the mean strength is all that says which concrete it is.
    let is_only_strength =
        field.key == "strength_mpa" && typed(case, &path::join(path::split(at).0, "fck_mpa")).is_none();
    match field.kind {
        Kind::Group(fields) if TO_BUILD.contains(&field.key) => {
            let parts: Vec<_> = fields.iter().flat_map(|child| described(case, &path::join(at, child.key))).collect();
            vec![format!("{} ({})", field.label.to_lowercase(), parts.join(", "))]
        }
        Kind::Number { .. } if field.key.starts_with("install_") => {
            vec![format!("{} {text}", field.label.to_lowercase())]
        }
        _ if field.is_expert || (FOR_CALCULATION.contains(&field.key) && !is_only_strength) => Vec::new(),
        Kind::Group(fields) => fields.iter().flat_map(|child| described(case, &path::join(at, child.key))).collect(),
        Kind::List { item, .. } => {
            let count = path::length(case.value, at);
            let one = |index| {
                format!(
                    "{} {} ({})",
                    item.label.to_lowercase(),
                    index + 1,
                    described(case, &path::join(at, index)).join(", ")
                )
            };
            (0..count.min(4)).map(one).chain((count > 4).then(|| format!("{} more", count - 4))).collect()
        }
        Kind::Choice(_) => vec![text],
        _ => vec![format!("{} {text}", field.label.to_lowercase())],
    }
}

fn described_rows(case: &Case, title: &str, paths: impl Iterator<Item = String>) -> Table {
    let mut table = Table::new(title, &[]);
    for at in paths {
        let members = field_at(&at).map_or(&[][..], Field::children).iter();
        let parts: Vec<_> = members.flat_map(|member| described(case, &path::join(&at, member.key))).collect();
        let name = path_in_words(&at).unwrap_or_default();
        if !parts.is_empty() {
            table.text(
                name.rsplit(" › ").next().unwrap_or_default(),
                crate::format::text::capitalised(parts.join("; ")),
            );
        }
    }
    table
}

fn support(case: &Case) -> Table {
    let items = |at: &'static str| (0..path::length(case.value, at)).map(move |index| path::join(at, index));
    let others = ["lining.rebar", "lining.steel_sets", "lining.invert", "ccm.yielding_elements", "ccm.face_bolts"]
        .map(String::from);
    let mut table = described_rows(case, "Support", items("lining.layers").chain(others).chain(items("ccm.supports")));
    for line in site_lines(case) {
        if let SiteLine::Support { name, text } = line {
            table.text(name, text);
        }
    }
    match table.rows.len() {
        0 => table.text("None", "This case has no support."),
        count if count > MOST_SUPPORTS => {
            table.rows.truncate(MOST_SUPPORTS - 1);
            table
                .text("Incomplete", format!("{} more items are in the calculation report.", count + 1 - MOST_SUPPORTS));
        }
        _ => {}
    }
    table
}

fn cycle(html: &mut Html, case: &Case) {
    let mut table = Table::new("Round length and advance", &[]);
    for (field, text) in CYCLE.into_iter().filter_map(|at| typed(case, at)) {
        let label = match field.key {
            "rate_m_per_day" => "Advance rate while moving",
            "dead_time_h" => "Stop before each round",
            "install_distance_m" => "Shotcrete placed behind the face",
            _ => field.label,
        };
        table.text(label, text);
    }
    let overall = crate::inputs::edits::advance(case.value).map(|advance| advance.achieved_m_per_day());
    table.number("Overall advance, stops included", overall.filter(|rate| rate.is_finite()), "m/day");
    if table.rows.is_empty() {
        table.text("Not part of this calculation", "");
        html.table(&table);
    } else {
        html.table(&table)
            .put(r#"p class="r-note""#, "The verdict holds for this cycle. Check any other first, a slower one too.");
    }
}

fn triggers(html: &mut Html, case: &Case) {
    let mut table = Table::new("Trigger levels", &["Level", "Movement", "Rate"]);
    let level =
        |key: &str| typed(case, &format!("monitoring.triggers.{key}")).map_or("not set".into(), |(_, text)| text);
    for (name, key) in [("Amber", "amber"), ("Red", "red")] {
        table.rows.push(vec![name.into(), level(&format!("{key}_mm")), level(&format!("{key}_mm_per_day"))]);
    }
    html.table(&table);
    for line in site_lines(case) {
        if let SiteLine::Movement(sentence) = line {
            html.put(r#"p class="r-note""#, &sentence);
        }
    }
}

fn site_lines(case: &Case) -> Vec<SiteLine> {
    case.outcome.runs.iter().filter_map(|run| run.solution()).flat_map(|solution| solution.site_lines()).collect()
}

fn code(html: &mut Html, project: &Project, case: &Case, site: &str) {
    let mut alone = project.with_only_case(case.index);
    let of = |alone: &Project| QrCode::of(&format!("{site}{}", link::packed(alone, &[])));
    let whole = of(&alone).map(|code| (code, "Scan it to open this case."));
    let found = whole.or_else(|| {
        let value = alone.case_mut(0)?;
        DISPENSABLE.into_iter().for_each(|key| _ = path::remove(value, key));
        Some((of(&alone)?, "Scan it to open this case, without its studies and monitoring."))
    });
    html.markup(r#"<div class="r-code">"#);
    if let Some((code, _)) = &found {
        figures::qr_code(html, code);
    }
    let words = match found {
        None => "This case is too large for a QR code. Pass on its project file.",
        Some(_) if site.is_empty() => "The code holds this case. Put it after the address of Intrados.",
        Some((_, words)) => words,
    };
    html.put(r#"p class="r-note""#, words).markup("</div>");
}

/// Those of studies do not bear on the verdict.
fn is_starter(note: &Note) -> bool {
    note.code == STARTER_VALUE && !crate::case::intake::is_in_a_study(&note.path)
}

fn warnings(case: &Case) -> Vec<String> {
    let notes = case.outcome.warnings();
    let more = (notes.len() > MOST_WARNINGS).then(|| format!("The report has {} more.", notes.len() - MOST_WARNINGS));
    notes.iter().take(MOST_WARNINGS).map(|note| format!("Warning. {}", note.message)).chain(more).collect()
}

pub fn write(html: &mut Html, project: &Project, case: &Case, site: &str) {
    let (support, warnings) = (support(case), warnings(case));
    let ground = described_rows(case, "Calculated for", ["tunnel", "ground", "hrm"].map(String::from).into_iter());
    let texts = support.rows.iter().chain(&ground.rows).map(|row| &row[1]).chain(&warnings).chain([&case.name]);
    let lines = texts.map(String::len).chain(project.title().map(str::len)).map(|length| length.div_ceil(LINE_LENGTH));
    let is_dense = lines.sum::<usize>() > MOST_LARGE_LINES;
    html.markup(if is_dense {
        r#"<article class="paper r-card r-dense">"#
    } else {
        r#"<article class="paper r-card">"#
    });
    title_block(html, "Site card", project.title().map(excerpt).as_deref());
    html.put("h2", &case.name).verdict(case.outcome.status(), &case.sentence());
    if case.outcome.status() != Some(Status::Pass) {
        html.put(r#"p class="r-stop""#, "Do not build to this card: the calculation does not pass.");
    } else if case.outcome.warnings().iter().any(is_starter) {
        html.put(r#"p class="r-stop""#, "Do not build to this card: some inputs are unconfirmed starter values.");
    }
    html.markup(r#"<div class="r-lines">"#).table(&support).markup(r#"</div><div class="r-halves"><div>"#);
    cycle(html, case);
    triggers(html.markup("</div><div>"), case);
    html.markup("</div></div>");
    if !ground.rows.is_empty() {
        html.nest(r#"div class="r-lines""#, |html| _ = html.table(&ground));
    }
    html.markup(r#"<div class="r-foot"><div>"#);
    html.list(r#"ul class="r-warnings""#, warnings.iter().map(String::as_str));
    html.put(r#"p class="r-note""#, &format!("Not checked: {}.", not_checked([case.value].into_iter())))
        .markup("</div>");
    code(html, project, case, site);
    html.markup("</div>").signatures(&["Approved"]).markup("</article>");
}
