//! Early age: a bonded and a frictionless ring take each load step of the ground reaction.

mod charts;
mod checks;
pub mod fields;
mod json;
mod read;
mod results;
mod summary;
mod words;
mod workings;

use super::about::{About, Compared, Cost, Loading};
use super::analysis::{Analysis, Progress};
use super::ground_reaction;
use super::judgement::{Judgement, NoSolution};
use super::shared::aside::sentence_watching;
use crate::format::note::Note;
use crate::format::reader::Node;
use crate::view::chart::Chart;
use crate::view::gallery::{Chooser, Panel};
use crate::view::table::Sheet;
use crate::view::verdict::Check;
use serde_json::Value;

/// The analysis of the block `staged`.
pub struct EarlyAge;

impl Analysis for EarlyAge {
    const ABOUT: About = About {
        builds_on: Some(&ground_reaction::fields::CCM),
        cost: Cost::Pause,
        loading: Loading::First,
        jump: None,
        glance: &["utilisation-history", "safety", "moment"],
        compared: &[Compared {
            panel: "utilisation-history",
            tab: 0,
            title: "Bending utilisation of the frictionless ring",
            series: &["Frictionless, bending"],
        }],
        takes_young_strength: true,
        explains_eurocode: true,
        ..About::new(
            &fields::STAGED,
            "Early age",
            "staged",
            "It finds the forces in the young ring as the face moves on, and the hour that governs.",
        )
    };
    const METHOD_PAGE: &'static str = include_str!("method.md");

    type Input = read::StagedCase;
    type Results = results::Results;

    fn read(case: &Node) -> Option<Self::Input> {
        read::staged(case)
    }

    fn complete(input: Self::Input) -> Result<Self::Input, Note> {
        read::placed(input)
    }

    fn solve(input: &Self::Input, progress: Progress) -> Result<Self::Results, NoSolution> {
        results::Results::solve(input, progress).map_err(checks::no_solution)
    }

    fn judge(input: &Self::Input, results: &Self::Results) -> Judgement {
        checks::judge(input, results)
    }

    fn sheet(input: &Self::Input, results: &Self::Results) -> Sheet {
        summary::sheet(input, results)
    }

    fn results_json(_: &Self::Input, results: &Self::Results) -> Value {
        json::block(&results.staged)
    }

    fn panels<'a>(input: &'a Self::Input, results: &'a Self::Results, [step, _]: [usize; 2]) -> Vec<Panel<'a>> {
        charts::panels(input, results, step)
    }

    fn choosers(input: &Self::Input, results: &Self::Results) -> Vec<Chooser> {
        charts::choosers(input, results)
    }

    fn sketch(input: &Self::Input) -> Option<Chart> {
        Some(ground_reaction::sketch::ring(&input.ccm))
    }

    fn sentence(_: &Self::Input, _: &Self::Results, deciding: Option<&Check>, own: &[Check]) -> Option<String> {
        let deciding = deciding?;
        Some(if deciding.block == fields::STAGED.key { deciding.sentence() } else { sentence_watching(deciding, own) })
    }
}
