//! The rerun problems as words and tables, and what the method pages say that they leave open.

use super::method::{Subject, panel_html};
use super::terminal::{aligned_lines, for_terminal, table_lines};
use crate::analyses::AnalysisId;
use crate::analyses::monitoring::fields::MONITORING;
use crate::format::document::Project;
use crate::format::text::{NO_VALUE, exact, rounded};
use crate::inputs::eurocode::fields::ULTIMATE;
use crate::project::verification::{Comparison, Origin, Problem};
use crate::view::method::Topic;
use crate::view::table::Table;
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// The group of the problems whose names start with no block's key.
const OTHER_PROBLEMS: &str = "Other problems";

/// How far the sources of the expected values can be trusted.
pub const TRUST: &str = "The separate Python implementation follows the same equations as this program, so it tests \
    the arithmetic and not the model. The other sources are independent. No engineer has reviewed the program.";

/// One problem, with a row for each value that was compared.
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

/// All that the Verification page and `intrados verify` show.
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
    match origin {
        Origin::ClosedForm => "Closed form",
        Origin::Published => "Published in the method's paper",
        Origin::PublishedSecondHand => "Published elsewhere, read second-hand",
        Origin::OtherProgram => "OpenSees, structuralcodes or Pystra",
        Origin::SameEquations => "A separate Python implementation",
    }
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
    // The pointer leads through the list of cases, and an index in it, to the result.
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

/// How many agree, and how many there are.
fn tally<'a>(checks: impl Iterator<Item = &'a Comparison> + Clone) -> (usize, usize) {
    (checks.clone().filter(|check| check.agrees).count(), checks.count())
}

/// The key of each block that can have problems, with the name of its method.
fn methods() -> Vec<(&'static str, &'static str)> {
    let mut methods = Vec::new();
    for analysis in AnalysisId::all() {
        if analysis.has_block(&MONITORING) {
            methods.push((ULTIMATE.key, "Eurocode 2 on computed forces"));
        }
        methods.push((analysis.key(), analysis.title()));
    }
    methods
}

/// A problem's name starts with the key of the block that it tests, with `-` for `_`. The longest such key counts.
fn method_of(problem: &Problem) -> &'static str {
    let fitting = methods().into_iter().filter(|(key, _)| problem.name.starts_with(&(key.replace('_', "-") + "-")));
    fitting.max_by_key(|(key, _)| key.len()).map_or(OTHER_PROBLEMS, |(_, method)| method)
}

/// Each method that has any problems, in the order of the analyses.
fn by_method(problems: &[Problem]) -> Vec<(String, Vec<ProblemSheet>)> {
    let mut groups = Vec::new();
    for method in methods().into_iter().map(|(_, method)| method).chain([OTHER_PROBLEMS]) {
        let own: Vec<_> =
            problems.iter().filter(|problem| method_of(problem) == method).map(ProblemSheet::new).collect();
        if !own.is_empty() {
            groups.push((method.to_string(), own));
        }
    }
    groups
}

impl ProblemSheet {
    fn new(problem: &Problem) -> Self {
        let columns = ["Result", "Status", "Expected", "Computed", "Tolerance", "Source"];
        let (agreeing, all) = tally(problem.checks.iter());
        Self {
            note: problem.error.clone().unwrap_or_else(|| problem.note.clone()),
            agrees: problem.agrees(),
            tally: format!("{agreeing} of {all} agree"),
            project: problem.project.as_ref().map(Project::to_compact_json),
            table: Table { rows: problem.checks.iter().map(row).collect(), ..Table::new(&problem.title, &columns) },
        }
    }
}

impl Verification {
    /// Counts the values that agree, and sorts the problems by method.
    pub fn new(problems: &[Problem]) -> Self {
        let checks = || problems.iter().flat_map(|problem| &problem.checks);
        let mut origins = Table::new("Where the expected values come from", &["Source", "Values", "Agree"]);
        for origin in Origin::ALL {
            let (agreeing, all) = tally(checks().filter(|check| check.origin == origin));
            origins.rows.push(vec![origin_words(origin).into(), all.to_string(), agreeing.to_string()]);
        }
        let (agreeing, all) = tally(checks());
        Self {
            agrees: problems.iter().all(Problem::agrees),
            sentence: format!(
                "{agreeing} of {all} values in the program's {} test problems agree on this device.",
                problems.len()
            ),
            origins,
            caveats: CAVEATS.map(|heading| (heading.into(), panel_html(&caveats(heading)))).into(),
            methods: by_method(problems),
        }
    }

    /// What `intrados verify` prints.
    pub fn text(&self) -> String {
        let mut lines = Vec::new();
        for (method, problems) in &self.methods {
            lines.push(format!("{method}\n"));
            for problem in problems {
                // The first column names the result, and the last its source.
                let is_figure = |column| column > 0 && column + 1 < problem.table.columns.len();
                let mut table = aligned_lines(&problem.table, is_figure);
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
        lines.extend(table_lines(&self.origins));
        lines.push(format!("\n{TRUST}\n\n{}  {}\n", if self.agrees { "PASS" } else { "FAIL" }, self.sentence));
        for_terminal(&lines)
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
