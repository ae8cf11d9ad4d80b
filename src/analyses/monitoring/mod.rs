//! Monitoring: a light, forces, a forecast and reliability from surveyed targets and segments.

mod back_analysis;
pub mod charts;
mod checks;
pub mod edit;
pub mod fields;
mod json;
pub(crate) mod proposal;
pub(crate) mod read;
mod read_series;
mod summary;
mod unknowns;
pub mod watch;
pub mod words;
mod workings;

use super::about::{About, Cost, FormOrder, Stage};
use super::analysis::{Analysis, Peers, Progress};
use super::judgement::{Judgement, NoSolution};
use crate::format::note::Note;
use crate::format::reader::Node;
use crate::mechanics::monitoring;
use crate::view::chart::Chart;
use crate::view::gallery::{Chooser, Panel};
use crate::view::offer::Offer;
use crate::view::table::Sheet;
use crate::view::verdict::Check;
use serde_json::Value;

/// The analysis of the block `monitoring`.
pub struct Monitoring;

impl Analysis for Monitoring {
    const ABOUT: About = About {
        cost: Cost::Pause,
        form_order: FormOrder::Last,
        glance: &["movement"],
        is_as_built: true,
        data: &[&fields::SEGMENTS, &fields::TARGETS],
        stage: Stage::Site,
        ..About::new(
            &fields::MONITORING,
            "Monitoring",
            "readings",
            "It turns the surveyor's readings into a traffic light, a forecast and a reliability index.",
        )
    };
    const METHOD_PAGE: &'static str = include_str!("method.md");

    type Input = read::MonitoringCase;
    type Results = monitoring::Results;

    fn read(case: &Node) -> Option<Self::Input> {
        read::monitoring(case)
    }

    fn complete(input: Self::Input) -> Result<Self::Input, Note> {
        read::placed(input)
    }

    fn solve(input: &Self::Input, progress: Progress) -> Result<Self::Results, NoSolution> {
        monitoring::solve(&input.input, progress).map_err(checks::no_solution)
    }

    fn judge(input: &Self::Input, results: &Self::Results) -> Judgement {
        checks::judge(input, results)
    }

    fn sheet(input: &Self::Input, results: &Self::Results) -> Sheet {
        summary::sheet(input, results)
    }

    fn results_json(_: &Self::Input, results: &Self::Results) -> Value {
        serde_json::from_str(&json::block(results)).unwrap_or_default()
    }

    fn results_text(_: &Self::Input, results: &Self::Results) -> String {
        json::block(results)
    }

    fn panels<'a>(input: &'a Self::Input, results: &'a Self::Results, [series, _]: [usize; 2]) -> Vec<Panel<'a>> {
        charts::panels(input, results, series)
    }

    fn choosers(_: &Self::Input, results: &Self::Results) -> Vec<Chooser> {
        charts::choosers(results)
    }

    fn sketch(input: &Self::Input) -> Option<Chart> {
        Some(charts::sketch(input))
    }

    fn sentence(input: &Self::Input, results: &Self::Results, _: Option<&Check>, own: &[Check]) -> Option<String> {
        Some(summary::sentence(input, results, own))
    }

    fn offers(_: &Value, peers: &Peers) -> Vec<Offer> {
        let Some((input, results)) = Self::among(peers) else { return Vec::new() };
        [proposal::offer(input, results)].into_iter().chain(back_analysis::offer(results)).collect()
    }
}
