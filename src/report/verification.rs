//! The rerun problems as words and tables, and what the method pages say that they leave open.

use super::method::{Subject, panel_html};
use crate::analyses::AnalysisId;
use crate::format::text::{NO_VALUE, exact, rounded};
use crate::project::verification::{Comparison, Origin, Problem};
use crate::report::summary;
use crate::view::method::Topic;
use crate::view::table::Table;
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// The start of a problem's name, and the method that it tests.
const METHODS: [(&str, &str); 6] = [
    ("ccm-", "Ground reaction"),
    ("hrm-", "Lining forces"),
    ("staged-", "Early age"),
    ("section-", "Section"),
    ("ultimate-", "Eurocode 2 on computed forces"),
    ("monitoring-", "Monitoring"),
];

pub const TRUST: &str = "The separate Python implementation follows the same equations as this program, so it tests \
    the arithmetic and not the model. The other sources are independent. No engineer has reviewed the program.";

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ProblemSheet {
    pub note: String,
    pub agrees: bool,
    /// Such as "12 of 12 agree".
    pub tally: String,
    /// The text of its project file.
    pub project: Option<String>,
    pub table: Table,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Verification {
    pub agrees: bool,
    pub sentence: String,
    pub origins: Table,
    /// Each method's name, with its problems.
    pub methods: Vec<(String, Vec<ProblemSheet>)>,
    /// Each of [`CAVEATS`], with what the method pages say under it, as HTML.
    pub caveats: Vec<(String, String)>,
}

fn origin_words(origin: Origin) -> &'static str {
    [
        "Closed form",
        "Published in the method's paper",
        "Published elsewhere, read second-hand",
        "OpenSees, structuralcodes or Pystra",
        "A separate Python implementation",
    ][origin as usize]
}

fn value_text(value: &Value, digits: usize) -> String {
    match (value, value.as_f64()) {
        (_, Some(number)) => exact(rounded(number, digits)).replace('-', "−"),
        (Value::String(text), _) => text.clone(),
        (Value::Null, _) => "none".into(),
        _ => value.to_string(),
    }
}

fn row(check: &Comparison) -> Vec<String> {
    let steps: Vec<_> = check.path.split('/').skip(2).collect();
    let case = steps.first().and_then(|index| index.parse::<usize>().ok()).unwrap_or(0) + 1;
    vec![
        format!("Case {case}: {}", steps.get(1..).unwrap_or_default().join(".")),
        if check.agrees { "Agrees" } else { "DIFFERS" }.into(),
        value_text(&check.expected, 15),
        value_text(&check.computed, 7),
        if check.tolerance > 0.0 { format!("±{}", exact(rounded(check.tolerance, 3))) } else { NO_VALUE.into() },
        check.source.clone(),
    ]
}

fn tally<'a>(checks: impl Iterator<Item = &'a Comparison> + Clone) -> (usize, usize) {
    (checks.clone().filter(|check| check.agrees).count(), checks.count())
}

impl ProblemSheet {
    fn new(problem: &Problem) -> Self {
        let columns = ["Result", "Status", "Expected", "Computed", "Tolerance", "Source"];
        let (agreeing, all) = tally(problem.checks.iter());
        Self {
            note: problem.error.clone().unwrap_or_else(|| problem.note.clone()),
            agrees: problem.agrees(),
            tally: format!("{agreeing} of {all} agree"),
            project: problem.project.as_ref().map(crate::format::document::Project::to_compact_json),
            table: Table { rows: problem.checks.iter().map(row).collect(), ..Table::new(&problem.title, &columns) },
        }
    }
}

impl Verification {
    pub fn new(problems: &[Problem]) -> Self {
        let checks = || problems.iter().flat_map(|problem| &problem.checks);
        let mut origins = Table::new("Where the expected values come from", &["Source", "Values", "Agree"]);
        for origin in Origin::ALL {
            let (agreeing, all) = tally(checks().filter(|check| check.origin == origin));
            origins.rows.push(vec![origin_words(origin).into(), all.to_string(), agreeing.to_string()]);
        }
        let of_method = |(start, method): (&str, &str)| {
            let own = problems.iter().filter(|problem| problem.name.starts_with(start));
            (method.to_string(), own.map(ProblemSheet::new).collect())
        };
        let (agreeing, all) = tally(checks());
        Self {
            agrees: problems.iter().all(Problem::agrees),
            sentence: format!(
                "{agreeing} of {all} values in the program's {} test problems agree on this device.",
                problems.len()
            ),
            origins,
            caveats: CAVEATS.map(|heading| (heading.into(), panel_html(&caveats(heading)))).into(),
            methods: METHODS.map(of_method).into(),
        }
    }

    /// What `intrados verify` prints.
    pub fn text(&self) -> String {
        let mut lines = Vec::new();
        for (method, problems) in &self.methods {
            lines.push(format!("{method}\n"));
            for problem in problems {
                let mut table = summary::table_lines(&problem.table);
                table[0] += &format!(": {}", problem.tally);
                lines.extend(table.into_iter().chain([String::new()]));
            }
        }
        for heading in CAVEATS {
            lines.push(format!("{heading}\n"));
            for Topic { heading: method, points, .. } in caveats(heading) {
                lines.push(format!("    {method}"));
                lines.extend(points.iter().map(|point| format!("      - {point}")));
                lines.push(String::new());
            }
        }
        lines.extend(summary::table_lines(&self.origins));
        lines.push(format!("\n{TRUST}\n\n{}  {}\n", if self.agrees { "PASS" } else { "FAIL" }, self.sentence));
        summary::for_terminal(&lines)
    }
}

/// The headings of the method pages that a checker should read beside the problems.
pub const CAVEATS: [&str; 2] = ["Where this differs from the papers", "Not verified"];

/// What each method's page has under the heading, by the method's name.
pub fn caveats(heading: &str) -> Vec<Topic> {
    let of_method = |analysis: AnalysisId| {
        let topic = Subject::Analysis(analysis).page().topics.into_iter().find(|topic| topic.heading == heading)?;
        Some(Topic { heading: analysis.title().into(), ..topic })
    };
    AnalysisId::all().filter_map(of_method).collect()
}
