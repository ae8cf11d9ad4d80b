//! Studies as work for a pool of workers: batches that any worker can run, and the view of their joined results.
//!
//! The page asks for [`Work::rounds`], has the batches of each round run side by side, and after each round has all
//! parts so far joined. It passes the parts on without reading them.

use super::compare::charts::Comparison;
use super::compare::profile::Profile;
use super::compare::tables;
use super::study::{INCOMPLETE, Results};
use super::uncertainty::Experiment;
use super::{study, summary, sweep, uncertainty};
use crate::analyses::AnalysisId;
use crate::analyses::about::Cost;
use crate::analyses::analysis::Progress;
use crate::case::outcome::Outcome;
use crate::case::plans::study::Study;
use crate::case::plans::study_plan::StudyPlan;
use crate::view::gallery::{Gallery, Picks};
use crate::view::headline::Headline;
use crate::view::packed::Packed;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::ops::Range;

const REFUSED: &str = "Its input was refused.";
/// Points differ in cost. With several batches each, no worker waits long for the last.
const BATCHES_PER_WORKER: usize = 6;
/// A smaller batch of quick points takes longer to set up than it saves.
const LEAST_QUICK_POINTS: usize = 12;
/// More sampled values than this are a burden to pass through the page, so one worker keeps them all.
const MOST_PASSED_VALUES: usize = 2_000_000;

/// What a pool can be asked to run. Cases travel as JSON text.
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
    round: usize,
    /// Which of that round's points, samples or cases are in it.
    pub items: Range<usize>,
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
    /// Each with the size of its bars in mm, if those were sought too.
    pub values: Vec<(f64, Option<f64>)>,
}

#[derive(Serialize, Deserialize)]
enum Joined {
    Study(Box<Results>),
    Uncertainty(Box<uncertainty::Results>),
    Compare(Vec<Profile>),
}

fn parse(case: &str) -> Value {
    serde_json::from_str(case).unwrap_or_default()
}

fn first_study(case: &Value) -> Result<Study, &'static str> {
    let (plans, _) = StudyPlan::all(case);
    plans.into_iter().next().and_then(|plan| plan.study).ok_or(REFUSED)
}

fn experiment(case: &str) -> Result<Experiment, &'static str> {
    Experiment::of(&parse(case)).ok_or(REFUSED)
}

fn unpack_all<T: DeserializeOwned>(parts: &[Packed]) -> Result<Vec<T>, &'static str> {
    parts.iter().map(|part| part.unpack().ok_or(INCOMPLETE)).collect()
}

/// The fewest variants of a case that are worth a batch.
fn least_batch(base: &Value) -> usize {
    let is_long = AnalysisId::all_in(base).any(|analysis| analysis.about().cost == Cost::Pause);
    if is_long { 1 } else { LEAST_QUICK_POINTS }
}

/// Cuts `count` items into runs of neighbours, of about equal length and not shorter than `least`.
fn batches(round: usize, count: usize, least: usize, workers: usize) -> Vec<Batch> {
    let batch_count = (count / least).clamp(1, BATCHES_PER_WORKER * workers.max(1));
    let start = |batch: usize| (batch as u64 * count as u64 / batch_count as u64) as usize;
    (0..batch_count).map(|batch| Batch { round, items: start(batch)..start(batch + 1) }).collect()
}

impl Work {
    /// The batches of each round, for a pool of `workers`. A round without any leaves the work to [`Work::join`].
    /// Errors are messages for the user.
    pub fn rounds(&self, workers: usize) -> Result<Vec<Vec<Batch>>, String> {
        Ok(match self {
            Self::Study { case } => {
                let case = parse(case);
                let study = first_study(&case)?;
                let least = least_batch(&study::base_of(&case, &study));
                let rounds = study::rounds(&study).into_iter().enumerate();
                rounds.map(|(round, points)| batches(round, points.len(), least, workers)).collect()
            }
            Self::Uncertainty { case } => {
                let experiment = experiment(case)?;
                // A wrong path is told now, and not after all the samples.
                experiment.run_as_typed().map_err(|note| note.message)?;
                if experiment.value_count() > MOST_PASSED_VALUES {
                    return Ok(vec![Vec::new()]);
                }
                vec![batches(0, experiment.plan.samples, least_batch(&experiment.base), workers)]
            }
            Self::Compare { cases, .. } => {
                let least = cases.iter().map(|case| least_batch(&parse(case))).min().unwrap_or(1);
                vec![batches(0, cases.len(), least, workers)]
            }
        })
    }

    /// Runs one batch of [`Work::rounds`].
    pub fn run_batch(&self, batch: &Batch, progress: Progress) -> Result<Packed, String> {
        let items = batch.items.clone();
        Ok(match self {
            Self::Study { case } => {
                let case = parse(case);
                let study = first_study(&case)?;
                let rounds = study::rounds(&study);
                let points = rounds.get(batch.round).and_then(|points| points.get(items)).ok_or(INCOMPLETE)?;
                Packed::of(&study::run_points(&case, &study, points, progress)?)
            }
            Self::Uncertainty { case } => {
                let experiment = experiment(case)?;
                if items.end > experiment.plan.samples {
                    return Err(INCOMPLETE.into());
                }
                Packed::of(&experiment.run_samples(items, progress))
            }
            Self::Compare { cases, .. } => Packed::of(&profiles(cases.get(items).ok_or(INCOMPLETE)?, progress)),
        })
    }

    /// Joins the parts of the rounds so far, in the order of their batches.
    pub fn join(&self, parts: &[Packed], progress: Progress) -> Result<Packed, String> {
        Ok(Packed::of(&match self {
            Self::Study { case } => {
                let case = parse(case);
                Joined::Study(Box::new(study::join(&case, &first_study(&case)?, unpack_all(parts)?)?))
            }
            Self::Uncertainty { case } => {
                Joined::Uncertainty(Box::new(join_samples(&experiment(case)?, parts, progress)?))
            }
            Self::Compare { cases, .. } => {
                let profiles = unpack_all::<Vec<Profile>>(parts)?.concat();
                if profiles.len() != cases.len() {
                    return Err(INCOMPLETE.into());
                }
                Joined::Compare(profiles)
            }
        }))
    }

    /// Draws what [`Work::join`] gave, without solving anything. `None` if that is of other work.
    pub fn view(&self, joined: &Packed, picks: &Picks) -> Option<WorkView> {
        match (self, joined.unpack()?) {
            (Self::Study { case }, Joined::Study(results)) => {
                Some(study_view(&first_study(&parse(case)).ok()?, &results, picks))
            }
            (Self::Uncertainty { .. }, Joined::Uncertainty(results)) => Some(uncertainty_view(&results, picks)),
            (Self::Compare { names, cases }, Joined::Compare(profiles)) => {
                Some(comparison_view(names, cases, &profiles, picks))
            }
            (Self::Study { .. } | Self::Uncertainty { .. } | Self::Compare { .. }, _) => None,
        }
    }
}

fn profiles(cases: &[String], progress: Progress) -> Vec<Profile> {
    let mut profiles = Vec::new();
    let mut earlier = None;
    for case in cases {
        progress(profiles.len() as f64 / cases.len() as f64);
        let outcome = Outcome::new(&parse(case), earlier.as_ref());
        profiles.push(Profile::new(&outcome));
        earlier = Some(outcome);
    }
    profiles
}

/// Without any part, it runs the samples itself.
fn join_samples(experiment: &Experiment, parts: &[Packed], progress: Progress) -> Result<uncertainty::Results, String> {
    let results = match unpack_all(parts)?.into_iter().reduce(uncertainty::Part::followed_by) {
        None => experiment.run_all(progress),
        Some(all) if all.samples() != experiment.plan.samples => return Err(INCOMPLETE.into()),
        Some(all) => experiment.run_as_typed().map(|as_typed| experiment.summarise(as_typed, all)),
    };
    results.map_err(|note| note.message)
}

fn study_view(study: &Study, results: &Results, picks: &Picks) -> WorkView {
    let mut view = WorkView {
        sentence: summary::sentence(results),
        gallery: Gallery::of(results, summary::sheet(results), picks),
        has_tables_first: matches!(results, Results::Table(_)),
        ..WorkView::default()
    };
    if let (Study::Search(search), Results::Search(found)) = (study, results) {
        let values = found.offered(search).into_iter().map(|value| (value, found.bar_diameter_mm(value))).collect();
        view.passing = Some(Passing { path: found.path.clone(), current: found.current, values });
    }
    if let (Study::Sweep(sweep), Results::Sweep(found)) = (study, results)
        && found.trials().count() < sweep::point_count(sweep)
    {
        view.sentence = summary::coarse_sentence(found, sweep::point_count(sweep));
    }
    view
}

fn uncertainty_view(results: &uncertainty::Results, picks: &Picks) -> WorkView {
    WorkView {
        sentence: uncertainty::summary::sentence(results),
        gallery: Gallery::of(results, uncertainty::summary::sheet(results), picks),
        ..WorkView::default()
    }
}

fn comparison_view(names: &[String], cases: &[String], profiles: &[Profile], picks: &Picks) -> WorkView {
    let cases: Vec<_> = cases.iter().map(|case| parse(case)).collect();
    let sheet = tables::sheet(names, &cases.iter().collect::<Vec<_>>(), profiles);
    let curves = names.iter().cloned().zip(profiles.iter().map(|profile| profile.curves.clone()));
    WorkView {
        verdicts: names.iter().cloned().zip(profiles.iter().map(Profile::headline)).collect(),
        gallery: Gallery::of(&Comparison(curves.collect()), sheet, picks),
        ..WorkView::default()
    }
}
