//! The calculation report: verdicts first, then each case from its inputs to its checks, then the methods.

use crate::analyses::{AnalysisId, not_checked};
use crate::case::finding::located;
use crate::case::run::Run;
use crate::format::document::Project;
use crate::format::link;
use crate::report::document::{Case, checks, figures, inputs, title_block};
use crate::report::method::Subject;
use crate::report::qr::QrCode;
use crate::studies;
use crate::studies::summary as words;
use crate::studies::uncertainty::summary as uncertainty;
use crate::view::chart::Chart;
use crate::view::gallery::Drawable;
use crate::view::html::Html;
use crate::view::table::Sheet;

/// The charts of one case take about a megabyte.
const MOST_CASES_WITH_CHARTS: usize = 25;
/// A longer link is of no use on paper, and is only kept behind its words.
const LONGEST_PRINTED_LINK: usize = 3000;
/// Browsers open no longer one.
const LONGEST_LINK: usize = 2_000_000;

pub struct Calculation<'a> {
    pub html: &'a mut Html,
    pub cases: &'a [Case<'a>],
    /// The studies that have no solution.
    pub errors: &'a mut Vec<String>,
    pub progress: &'a mut dyn FnMut(f64),
}

impl Calculation<'_> {
    pub fn write(&mut self, project: &Project, site: &str) {
        self.html.markup(r#"<article class="paper">"#);
        title_block(self.html, "Calculation report", project.title());
        self.html.signatures(&["Prepared", "Checked", "Approved"]);
        self.verdicts();
        for (position, case) in self.cases.iter().enumerate() {
            self.case(position, case);
        }
        self.methods();
        self.reopening(project, site);
        self.html.markup("</article>");
    }

    fn verdicts(&mut self) {
        let html = self.html.put("h2", "1  Verdicts");
        for (position, case) in self.cases.iter().enumerate() {
            html.put("h3", &format!("{} (section {})", case.name, position + 2));
            html.verdict(case.outcome.status(), &case.sentence());
            checks::table(html, &case.outcome);
            if let Some(results) = &case.uncertainty {
                html.put("p", &format!("Uncertainty. {}", uncertainty::sentence(results)));
            }
            let warnings: Vec<_> =
                case.outcome.warnings().iter().map(|note| format!("Warning. {}", located(note))).collect();
            html.list(r#"ul class="r-warnings""#, warnings.iter().map(String::as_str));
        }
        let left = not_checked(self.cases.iter().map(|case| case.value));
        html.put("h3", "Not checked").put("p", &format!("These need checks of their own: {left}."));
        if self.cases.len() > MOST_CASES_WITH_CHARTS {
            html.put("p", &format!("A report of more than {MOST_CASES_WITH_CHARTS} cases has no charts."));
        }
    }

    fn case(&mut self, position: usize, case: &Case) {
        let mut part = 0;
        let mut heading = |html: &mut Html, words: &str| {
            part += 1;
            html.put("h3", &format!("{}.{part}  {words}", position + 2));
        };
        self.html.put(r#"h2 class="r-new-page""#, &format!("{}  {}", position + 2, case.name));
        heading(self.html, "Inputs");
        self.sketches(case);
        inputs::write(self.html, case);
        for run in &case.outcome.runs {
            heading(self.html, &format!("{} ({})", run.analysis.title(), run.analysis.about().method));
            self.analysis(case, run);
        }
        if let Some(results) = &case.uncertainty {
            heading(self.html, "Uncertainty");
            self.html.put(r#"p class="r-lead""#, &uncertainty::sentence(results));
            self.results(&uncertainty::sheet(results), results);
        }
        let plans = &case.outcome.intake.studies;
        for (index, (plan, study)) in plans.iter().filter_map(|plan| Some((plan, plan.study.as_ref()?))).enumerate() {
            heading(self.html, &format!("Study: {}", plan.name));
            let done =
                |share| (position as f64 + (index as f64 + share) / plans.len() as f64) / self.cases.len() as f64;
            match studies::run(case.value, study, &mut |share| (self.progress)(done(share))) {
                Ok(results) => {
                    self.html.put("p", &words::sentence(&results));
                    self.results(&words::sheet(&results), &results);
                }
                Err(cause) => {
                    self.html.verdict(None, &cause);
                    self.errors.push(format!("cases.{}.studies.{index}: {cause}", case.index));
                }
            }
        }
    }

    fn sketches(&mut self, case: &Case) {
        let solved = case.outcome.runs.iter().filter_map(|run| Some((run.analysis, run.problem()?.sketch()?)));
        let mut drawn: Vec<Chart> = Vec::new();
        self.html.markup(r#"<div class="r-charts r-sketches">"#);
        for (analysis, chart) in solved.filter(|_| self.cases.len() <= MOST_CASES_WITH_CHARTS) {
            if !drawn.contains(&chart) {
                figures::figure(
                    self.html,
                    &Chart { title: format!("For {}", analysis.title()), ..chart.clone() },
                    figures::SKETCH_PX,
                );
                drawn.push(chart);
            }
        }
        self.html.markup("</div>");
    }

    fn analysis(&mut self, case: &Case, run: &Run) {
        let headline = case.outcome.headline(run);
        self.html.verdict(headline.status, &headline.text());
        run.checks().iter().for_each(|check| checks::working(self.html, check));
        if let Some(solution) = run.solution() {
            self.html.put("h4", "Results");
            self.results(&solution.sheet(), solution);
        }
    }

    fn results(&mut self, sheet: &Sheet, subject: &dyn Drawable) {
        self.html.put_any(r#"p class="r-note r-lead""#, &sheet.basis);
        let tables = |is_wide: bool| sheet.tables.iter().filter(move |table| table.columns.is_empty() != is_wide);
        self.html.nest(r#"div class="r-columns""#, |html| tables(false).for_each(|table| _ = html.table(table)));
        tables(true).for_each(|table| _ = self.html.table(table));
        if self.cases.len() <= MOST_CASES_WITH_CHARTS {
            figures::charts(self.html, subject);
        }
    }

    /// The pages of the analyses that were run, and of those that they refer to.
    fn pages(&self) -> Vec<crate::view::method::MethodPage> {
        let has = |analysis| self.cases.iter().any(|case| case.outcome.run(analysis).is_some());
        let has_ultimate = self.cases.iter().any(|case| case.outcome.intake.has_ultimate);
        let is_needed = |analysis: &AnalysisId| {
            let refers_to_it = |other: AnalysisId| other.about().refers_to.contains(&analysis.about().block);
            has(*analysis)
                || (has_ultimate && analysis.about().explains_eurocode)
                || AnalysisId::all().any(|other| has(other) && refers_to_it(other))
        };
        let has_studies = self.cases.iter().any(|case| !case.outcome.intake.studies.is_empty());
        let is_sampled = self.cases.iter().any(|case| case.uncertainty.is_some());
        let of_analyses = AnalysisId::all().filter(is_needed).map(Subject::Analysis);
        let mut pages: Vec<_> = of_analyses
            .chain(has_studies.then_some(Subject::Design))
            .chain(is_sampled.then_some(Subject::Uncertainty))
            .chain([Subject::Verdict])
            .map(Subject::page)
            .collect();
        pages.dedup();
        pages
    }

    fn methods(&mut self) {
        let (number, pages) = (self.cases.len() + 2, self.pages());
        let html = self.html.put(r#"h2 class="r-new-page""#, &format!("{number}  Methods, assumptions and sources"));
        for (index, page) in pages.into_iter().enumerate() {
            html.put("h3", &format!("{number}.{}  {}", index + 1, page.title));
            html.markup(r#"<div class="r-method">"#);
            for topic in page.topics {
                html.put("h4", &topic.heading).0.push_str(&topic.body);
            }
            html.markup("</div>");
        }
    }

    fn reopening(&mut self, project: &Project, site: &str) {
        let address = format!("{site}{}", link::packed(project, &[]));
        let html = self.html.markup(r#"<div class="r-whole">"#);
        html.put("h2", &format!("{}  Reopening this calculation", self.cases.len() + 3));
        html.markup(r#"<div class="r-reopen"><div>"#);
        if address.len() > LONGEST_LINK {
            html.put("p", "The project is too large for a link. Keep its file with this report.");
        } else {
            html.put("p", "This link holds every input. Opening it repeats the calculation.");
            if site.is_empty() {
                html.put("p", "Put it after the address of any copy of Intrados, or give it to “intrados run”.");
            }
            let is_printed = address.len() <= LONGEST_PRINTED_LINK;
            html.markup(r#"<p><a class="r-link" href=""#).text(&address).markup("\">");
            html.text(if is_printed { &address } else { "Open the project" }).markup("</a></p>");
            if !is_printed {
                html.put("p", "It is too long to print. Keep the project file with a paper copy.");
            }
        }
        match QrCode::of(&address) {
            Some(code) => figures::qr_code(html.markup("</div>"), &code),
            None => _ = html.put("p", "The project is too large for a QR code.").markup("</div>"),
        }
        html.markup("</div></div>");
    }
}
