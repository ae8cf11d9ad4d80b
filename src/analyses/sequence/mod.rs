//! Sequence: the true outline in a mesh of the ground, dug part by part while its lining hardens.

mod charts;
mod checks;
pub mod edit;
pub mod fields;
mod json;
mod limits;
mod movement;
pub(crate) mod read;
mod read_ground;
mod read_parts;
mod read_support;
mod remedies;
mod results;
pub(crate) mod site;
mod sketch;
mod summary;
mod words;
mod workings;

use super::about::{About, Compared, Cost, FormOrder};
use super::analysis::{Analysis, Peers, Progress, SiteLine};
use super::gaps::Gap;
use super::judgement::{Judgement, NoSolution};
use crate::format::edit::Edit;
use crate::format::field::Field;
use crate::format::reader::Node;
use crate::view::chart::Chart;
use crate::view::gallery::{Chooser, Panel};
use crate::view::offer::Offer;
use crate::view::table::Sheet;
use crate::view::verdict::Check;
use serde_json::Value;

/// The analysis of the block `sequence`.
pub struct Sequence;

impl Analysis for Sequence {
    const ABOUT: About = About {
        covers: &[Gap::PrimaryLining],
        cost: Cost::Pause,
        form_order: FormOrder::BeforeSharedInputs,
        glance: &["sequence-utilisation", "ground"],
        compared: &[Compared { panel: "settlement", tab: 0, title: "Settlement of the crown", series: &["Crown"] }],
        covers_with: &[(Gap::CreepAndShrinkage, &["lining.layers.0.creep", "lining.layers.0.shrinkage"])],
        takes_young_strength: true,
        models_shape_and_cover: true,
        ..About::new(
            &fields::SEQUENCE,
            "Sequence",
            "FEM",
            "It digs the true outline in a finite-element model, full face or in parts, with bolts and hardening shotcrete.",
        )
    };
    const METHOD_PAGE: &'static str = include_str!("method.md");

    type Input = read::SequenceCase;
    type Results = results::Results;

    fn read(case: &Node) -> Option<Self::Input> {
        read::sequence(case)
    }

    fn solve(case: &Self::Input, progress: Progress) -> Result<Self::Results, NoSolution> {
        results::Results::solve(&case.input, progress)
    }

    fn judge(case: &Self::Input, results: &Self::Results) -> Judgement {
        checks::judge(case, results)
    }

    fn results_json(case: &Self::Input, results: &Self::Results) -> Value {
        json::block(case, results)
    }

    fn sheet(case: &Self::Input, results: &Self::Results) -> Sheet {
        summary::sheet(case, results)
    }

    fn panels<'a>(case: &'a Self::Input, results: &'a Self::Results, [step, _]: [usize; 2]) -> Vec<Panel<'a>> {
        charts::panels(case, results, step)
    }

    fn choosers(case: &Self::Input, results: &Self::Results) -> Vec<Chooser> {
        vec![charts::slider(case, results)]
    }

    fn sketch(case: &Self::Input) -> Option<Chart> {
        Some(sketch::parts(&case.input))
    }

    fn sentence(_: &Self::Input, results: &Self::Results, deciding: Option<&Check>, own: &[Check]) -> Option<String> {
        summary::sentence(results, deciding, own)
    }

    fn site_lines(case: &Self::Input, results: &Self::Results) -> Vec<SiteLine> {
        site::lines(case, results)
    }

    fn offers(case: &Value, peers: &Peers) -> Vec<Offer> {
        Self::among(peers).map_or(Vec::new(), |(own, _)| remedies::all(case, own))
    }

    fn follow_edit(case: &mut Value, edit: &Edit) {
        edit::follow(case, edit);
    }

    fn starter(field: &Field, case: &Value, at: &str) -> Option<f64> {
        edit::starter(field, case, at)
    }
}
