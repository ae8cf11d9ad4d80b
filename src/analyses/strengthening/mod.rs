//! Strengthening: later loads on a lining that has gained a layer.

mod charts;
mod checks;
pub mod fields;
mod read;
mod results;
mod summary;

use super::about::{About, Cost, Stage};
use super::analysis::{Analysis, Progress};
use super::judgement::{Judgement, NoSolution};
use super::shared::point_summary::worst_by_stage;
use super::{early_age, lining_forces, section};
use crate::format::edit::Edit;
use crate::format::path;
use crate::format::path::path_of;
use crate::format::reader::Node;
use crate::inputs::lining::fields::{LAYERS, LINING};
use crate::inputs::lining::sketch::layers;
use crate::view::chart::Chart;
use crate::view::gallery::{Chooser, Panel};
use crate::view::table::Sheet;
use fields::{LATER_STAGES, STRENGTHENING};
use serde_json::{Value, json};

/// The analysis of the block `strengthening`.
pub struct Strengthening;

impl Analysis for Strengthening {
    const ABOUT: About = About {
        builds_on: Some(&lining_forces::fields::HRM),
        cost: Cost::Pause,
        jump: Some("Later"),
        glance: &["utilisation"],
        refers_to: &[&early_age::fields::STAGED, &section::fields::SECTION],
        stage: Stage::PermanentLining,
        ..About::new(
            &STRENGTHENING,
            "Strengthening",
            "HRM and EC2",
            "It checks a loaded lining that gets a second layer, and then more load.",
        )
    };
    const METHOD_PAGE: &'static str = include_str!("method.md");

    type Input = read::StrengtheningCase;
    type Results = results::Results;

    fn read(case: &Node) -> Option<Self::Input> {
        read::strengthening(case)
    }

    fn solve(input: &Self::Input, progress: Progress) -> Result<Self::Results, NoSolution> {
        let loads = path_of!(STRENGTHENING, LATER_STAGES);
        results::Results::solve(input, progress)
            .map_err(|cause| lining_forces::checks::no_solution(cause, STRENGTHENING.key, &loads))
    }

    fn judge(input: &Self::Input, results: &Self::Results) -> Judgement {
        checks::judge(input, results)
    }

    fn sheet(input: &Self::Input, results: &Self::Results) -> Sheet {
        summary::sheet(input, results)
    }

    fn results_json(input: &Self::Input, results: &Self::Results) -> Value {
        let uses = results.places.iter().map(|place| &place.uses[..]);
        json!({
            "stages": worst_by_stage(input.input.layer_counts().len(), uses),
            "steel_sets": results.worst_sets.map(|(_, utilisation)| utilisation),
            "movement_mm": 1000.0 * results.largest_movement_m,
        })
    }

    fn panels<'a>(input: &'a Self::Input, results: &'a Self::Results, [stage, node]: [usize; 2]) -> Vec<Panel<'a>> {
        charts::panels(input, results, stage, node)
    }

    fn choosers(input: &Self::Input, results: &Self::Results) -> Vec<Chooser> {
        charts::choosers(input, results)
    }

    fn sketch(input: &Self::Input) -> Option<Chart> {
        Some(layers(&input.input.design.section))
    }

    fn follow_edit(case: &mut Value, edit: &Edit) {
        // Strengthening is the adding of a layer.
        if edit.added(&STRENGTHENING) {
            for index in path::length(case, &path_of!(LINING, LAYERS))..2 {
                path::set(case, &path_of!(LINING, LAYERS, index), json!({}));
            }
        }
    }
}
