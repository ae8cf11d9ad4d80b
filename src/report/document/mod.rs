//! The printed documents: the calculation report and the site card.

mod calculation;
mod card;
mod checks;
mod figures;
mod inputs;

use crate::case::fields::path_in_words;
use crate::case::outcome::Outcome;
use crate::format::cases::case_name;
use crate::format::document::Project;
use crate::format::note::{Note, Refusal};
use crate::format::text::excerpt;
use crate::studies::uncertainty;
use crate::view::html::Html;
use crate::view::verdict;
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// The saved file needs nothing from outside, and may fetch nothing.
const HEAD: &str = r#"<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">"#;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Kind {
    Report,
    /// One for each case.
    SiteCard,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Options {
    pub kind: Kind,
    /// Counted from zero; `None` for all.
    pub case: Option<usize>,
    /// The address of the app, without `?` or `#`; empty if it is not known.
    pub site: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Request {
    /// As JSON.
    pub project: String,
    pub options: Options,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Document {
    pub title: String,
    /// The file up to its content: title and style sheet.
    head: String,
    /// It has no script and no inline style, so the app can show it under its own policy.
    pub content: String,
    /// One for each analysis or study that has no solution.
    pub errors: Vec<String>,
}

struct Case<'a> {
    /// In the project.
    index: usize,
    name: String,
    value: &'a Value,
    outcome: Outcome,
    /// Only for the report.
    uncertainty: Option<uncertainty::Results>,
}

impl Case<'_> {
    fn sentence(&self) -> String {
        verdict::deciding(self.outcome.checks()).map_or("There is nothing to check.".into(), |check| {
            format!("{} governs. {}", crate::case::finding::analysis_title(check), check.sentence())
        })
    }
}

fn title_block(html: &mut Html, kind: &str, title: Option<&str>) {
    html.markup(r#"<div class="r-title">"#).put("p", kind).put("p", concat!("Intrados ", env!("CARGO_PKG_VERSION")));
    html.markup("</div>").put("h1", title.filter(|title| !title.trim().is_empty()).unwrap_or("Untitled project"));
}

impl Kind {
    pub fn name(self) -> &'static str {
        ["Calculation report", "Site card"][self as usize]
    }
}

impl Request {
    /// The error is a message for the user.
    pub fn run(&self, progress: &mut dyn FnMut(f64)) -> Result<Document, String> {
        let written =
            Project::from_json_text(&self.project).and_then(|project| Document::new(&project, &self.options, progress));
        written.map_err(|refusal| {
            let in_words = |note: &Note| {
                let (index, at) = note.path.strip_prefix("cases.")?.split_once('.')?;
                let place = path_in_words(at).unwrap_or_else(|| excerpt(at));
                Some(format!("Case {}, {place}: {}", index.parse::<usize>().ok()? + 1, note.message))
            };
            let first = refusal.notes.first().map(|note| in_words(note).unwrap_or_else(|| note.to_string()));
            format!("Nothing is written while input is refused. {}", first.unwrap_or_default())
        })
    }
}

impl Document {
    /// `progress` is told the share that is done.
    pub fn new(project: &Project, options: &Options, progress: &mut dyn FnMut(f64)) -> Result<Self, Refusal> {
        let count = project.cases().len();
        if options.case.is_some_and(|index| index >= count) {
            return Err(
                Note::new("missing", "cases", format!("The last case of this project is number {count}.")).into()
            );
        }
        let chosen = options.case.map_or(0..count, |index| index..index + 1);
        let (mut cases, mut refusals, mut errors) = (Vec::new(), project.own_refusals(), Vec::new());
        for index in chosen.clone() {
            let mut progress =
                |share: f64| progress(0.5 * ((index - chosen.start) as f64 + share) / chosen.len() as f64);
            progress(0.0);
            let value = &*project.cases()[index];
            let outcome = Outcome::new(value, None);
            refusals
                .extend(outcome.refusals.iter().chain(&outcome.intake.study_refusals).map(|note| note.in_case(index)));
            errors.extend(outcome.runs.iter().filter_map(|run| Some(run.no_solution()?.in_case(index).to_string())));
            let is_sampled = options.kind == Kind::Report && refusals.is_empty();
            let sampled = if is_sampled { uncertainty::run(value, &mut progress) } else { Ok(None) };
            let uncertainty = sampled.map_err(|note| note.in_case(index))?;
            cases.push(Case { index, name: excerpt(&case_name(value, index)), value, outcome, uncertainty });
        }
        if !refusals.is_empty() {
            return Err(Refusal { notes: refusals });
        }
        errors.dedup();
        let mut html = Html::default();
        match options.kind {
            Kind::SiteCard => cases.iter().for_each(|case| card::write(&mut html, project, case, &options.site)),
            Kind::Report => {
                let (shown, progress) =
                    (options.case.map(|index| project.with_only_case(index)), &mut |share| progress(0.5 + 0.5 * share));
                calculation::Calculation { html: &mut html, cases: &cases, errors: &mut errors, progress }
                    .write(shown.as_ref().unwrap_or(project), &options.site);
            }
        }
        let names = [project.title().map(excerpt), options.case.map(|_| cases[0].name.clone())];
        let names = names.into_iter().flatten().filter(|name| !name.trim().is_empty());
        let title = [options.kind.name().into()].into_iter().chain(names).collect::<Vec<_>>().join(" – ");
        let mut head = Html::default();
        head.markup(HEAD)
            .put("title", &title)
            .nest("style", |html| _ = html.markup(include_str!("../../../style/report.css")));
        Ok(Self { title, head: head.0, content: html.0, errors })
    }

    /// One HTML file that needs nothing else.
    pub fn file(&self) -> String {
        format!("{}</head>\n<body><main>{}</main></body></html>\n", self.head, self.content)
    }
}
