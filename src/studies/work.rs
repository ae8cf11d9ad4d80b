//! Studies as work for a pool of workers: batches that any worker can run, and the view of their joined results.
//!
//! The page asks for [`Work::rounds`], has the batches of each round run side by side, and after each round has all
//! parts so far joined. It passes the parts on without reading them.

use super::compare::charts::Comparison;
use super::compare::tables::{self, Profile};
use super::{Results, search, summary, uncertainty};
use crate::analyses::analysis::Progress;
use crate::case::outcome::Outcome;
use crate::case::plans::study::Study;
use crate::case::plans::study_plan::StudyPlan;
use crate::view::gallery::{Gallery, Picks};
use crate::view::headline::Headline;
use crate::view::packed::Packed;
use crate::view::table::Sheet;
use serde::{Deserialize, Serialize};
use serde_json::Value;

const REFUSED: &str = "Its input was refused.";

/// Cases travel as JSON text.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Work {
    /// The first study of a case.
    Study {
        case: String,
    },
    Uncertainty {
        case: String,
    },
    Compare {
        names: Vec<String>,
        cases: Vec<String>,
    },
}

/// A share of the work, which needs no other share.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Batch {
    /// The points, samples or cases in it.
    pub items: Vec<usize>,
}

/// All that the page shows of a piece of work.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct WorkView {
    /// What it found.
    pub sentence: String,
    /// Of a search.
    pub passing: Option<Passing>,
    /// Of a comparison: the name and the verdict of each case.
    pub verdicts: Vec<(String, Headline)>,
    pub gallery: Gallery,
    /// Whether its tables say more than its charts.
    pub has_tables_first: bool,
}

/// The values that a search offers to apply.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Passing {
    /// Of the input.
    pub path: String,
    /// The case's own value.
    pub current: Option<f64>,
    /// The lean end of each passing range.
    pub values: Vec<f64>,
}

#[derive(Serialize, Deserialize)]
enum Joined {
    Study(Results),
    Uncertainty(Box<uncertainty::Results>),
    Compare(Vec<Profile>),
}

fn parse(case: &str) -> Value {
    serde_json::from_str(case).unwrap_or_default()
}

fn first_study(case: &Value) -> Option<Study> {
    StudyPlan::all(case).0.into_iter().next()?.study
}

impl Work {
    /// The batches of each round, for a pool of `workers`. Errors are messages for the user.
    pub fn rounds(&self, _workers: usize) -> Result<Vec<Vec<Batch>>, String> {
        Ok(vec![Vec::new()])
    }

    /// Runs one batch.
    pub fn run_batch(&self, _batch: &Batch, _progress: Progress) -> Result<Packed, String> {
        Ok(Packed::default())
    }

    /// Joins the parts of the rounds so far, in the order of their batches.
    pub fn join(&self, _parts: &[Packed], progress: Progress) -> Result<Packed, String> {
        Ok(Packed::of(&match self {
            Self::Study { case } => {
                let case = parse(case);
                Joined::Study(super::run(&case, &first_study(&case).ok_or(REFUSED)?, progress)?)
            }
            Self::Uncertainty { case } => {
                let results = uncertainty::run(&parse(case), progress).map_err(|note| note.message)?;
                Joined::Uncertainty(Box::new(results.ok_or(REFUSED)?))
            }
            Self::Compare { cases, .. } => {
                Joined::Compare(cases.iter().map(|case| Profile::new(&Outcome::new(&parse(case), None))).collect())
            }
        }))
    }

    /// Draws what [`Work::join`] gave, without solving anything.
    pub fn view(&self, joined: &Packed, picks: &Picks) -> Option<WorkView> {
        Some(match (self, joined.unpack()?) {
            (Self::Study { case }, Joined::Study(results)) => WorkView {
                sentence: summary::sentence(&results),
                passing: match (&results, first_study(&parse(case))?) {
                    (Results::Search(found), Study::Search(search)) => Some(Passing {
                        path: found.path.clone(),
                        current: found.current,
                        values: found.passing_ranges.iter().map(|range| search::leanest(&search, *range)).collect(),
                    }),
                    _ => None,
                },
                verdicts: Vec::new(),
                gallery: Gallery::of(&results, summary::sheet(&results), picks),
                has_tables_first: matches!(results, Results::Table(_)),
            },
            (Self::Uncertainty { .. }, Joined::Uncertainty(results)) => WorkView {
                sentence: uncertainty::summary::sentence(&results),
                gallery: Gallery::of(&*results, uncertainty::summary::sheet(&results), picks),
                ..WorkView::default()
            },
            (Self::Compare { names, cases }, Joined::Compare(profiles)) => {
                let cases: Vec<_> = cases.iter().map(|case| parse(case)).collect();
                let inputs = tables::differing_inputs(names, &cases.iter().collect::<Vec<_>>());
                let basis = if inputs.rows.is_empty() { "These cases have the same inputs." } else { "" }.into();
                let [checks, figures] = tables::results(names, &profiles);
                let tables = [checks, inputs, figures].into_iter().filter(|table| !table.rows.is_empty()).collect();
                let curves = names.iter().cloned().zip(profiles.iter().map(|profile| profile.curves.clone()));
                let verdict = |profile: &Profile| {
                    let finding = &profile.finding;
                    let sentence = finding.refusals.first().or(finding.deciding.as_ref().map(|(_, sentence)| sentence));
                    Headline::new(finding.status, sentence.cloned().unwrap_or_default())
                };
                WorkView {
                    verdicts: names.iter().cloned().zip(profiles.iter().map(verdict)).collect(),
                    gallery: Gallery::of(&Comparison(curves.collect()), Sheet { basis, tables }, picks),
                    ..WorkView::default()
                }
            }
            _ => return None,
        })
    }
}
