//! A whole document, as the app shows it and as it is saved.

use super::calculation::report;
use super::card::card;
use super::cases::{self, Case, Fault};
use super::daily;
use super::options::{Kind, Options};
use crate::analyses::analysis::Progress;
use crate::format::document::Project;
use crate::format::note::{MISSING, Note, Refusal};
use crate::format::text::excerpt;
use crate::project::alignment::{Alignment, Assessment};
use crate::project::drive::Drive;
use crate::view::html::finished;
use maud::{Markup, PreEscaped, html};
use serde::{Deserialize, Serialize};

/// The saved file needs nothing from outside, and may fetch nothing.
const HEAD: &str = r#"<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">"#;
const STYLE: &str = include_str!("../../../style/report.css");

/// Asks a worker for a document.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Request {
    /// As JSON.
    pub project: String,
    pub options: Options,
}

/// A report, or the site cards of a project, as HTML.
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

impl Request {
    /// Writes the document. The error is a message for the user.
    pub fn run(&self, progress: Progress) -> Result<Document, String> {
        let written = match Project::from_json_text(&self.project) {
            Ok(project) => Document::write(&project, &self.options, progress),
            Err(refusal) => Err(refusal.notes.into_iter().map(Fault::OfProject).collect()),
        };
        written.map_err(|faults| {
            let first = faults.first().map(Fault::in_words).unwrap_or_default();
            if self.options.kind == Kind::Daily {
                first
            } else {
                format!("Nothing is written while input is refused. {first}")
            }
        })
    }
}

impl Document {
    /// Runs the cases and writes them up. `progress` is told the share that is done.
    pub fn new(project: &Project, options: &Options, progress: Progress) -> Result<Self, Refusal> {
        Self::write(project, options, progress)
            .map_err(|faults| Refusal { notes: faults.iter().map(Fault::note).collect() })
    }

    fn write(project: &Project, options: &Options, progress: Progress) -> Result<Self, Vec<Fault>> {
        if options.kind == Kind::Daily {
            return Self::write_daily(project, options, progress);
        }
        let cases = cases::run(project, options, progress)?;
        let has_zones = options.kind == Kind::Report && options.case.is_none();
        let tunnel = if has_zones {
            Alignment::checked(project).and_then(|own| own.map(Alignment::run).transpose())
        } else {
            Ok(None)
        };
        let tunnel = tunnel.map_err(|notes| notes.into_iter().map(Fault::OfProject).collect::<Vec<_>>())?;
        let title = title(project, options, options.case.and(cases.first()).map(|case| case.name.clone()));
        Ok(Self::of(title, content(project, options, &cases, tunnel.as_ref()), cases::errors(&cases)))
    }

    /// No refused input stops it, since that would hide the lights.
    fn write_daily(project: &Project, options: &Options, progress: Progress) -> Result<Self, Vec<Fault>> {
        let alone =
            options.case.filter(|index| *index < project.cases().len()).map(|index| project.with_only_case(index));
        let drive = Drive::of(alone.as_ref().unwrap_or(project));
        if drive.sections.is_empty() || alone.is_some() != options.case.is_some() {
            return Err(vec![Fault::OfProject(Note::new(MISSING, "", "A daily report needs a case with readings."))]);
        }
        let title = title(project, options, Some(daily::date(&drive, options.now_h)));
        Ok(Self::of(title, daily::daily(project, &drive, options.now_h, progress), Vec::new()))
    }

    fn of(title: String, content: Markup, errors: Vec<String>) -> Self {
        let head = finished(html! { (PreEscaped(HEAD)) title { (title) } });
        let style = html! { style { (PreEscaped(STYLE)) } };
        Self { title, head: head + &style.into_string(), content: finished(content), errors }
    }

    /// One HTML file that needs nothing else.
    pub fn file(&self) -> String {
        format!("{}</head>\n<body><main>{}</main></body></html>\n", self.head, self.content)
    }
}

/// The kind, the project, and the case or the day that it is of.
fn title(project: &Project, options: &Options, subject: Option<String>) -> String {
    let mut names = vec![options.kind.name().to_string()];
    names.extend(project.title().map(excerpt));
    names.extend(subject);
    names.retain(|name| !name.trim().is_empty());
    names.join(" – ")
}

fn content(project: &Project, options: &Options, cases: &[Case], tunnel: Option<&Assessment>) -> Markup {
    match options.kind {
        Kind::SiteCard => html! { @for case in cases { (card(project, case, &options.site)) } },
        Kind::Report | Kind::Daily => {
            let alone = options.case.map(|index| project.with_only_case(index));
            report(alone.as_ref().unwrap_or(project), cases, tunnel, &options.site)
        }
    }
}
