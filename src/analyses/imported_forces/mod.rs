//! Imported forces: Eurocode 2 on a table of forces from another program.

mod charts;
mod checks;
pub mod edit;
pub mod fields;
mod json;
mod read;
mod results;
mod summary;

use super::about::{About, Cost};
use super::analysis::{Analysis, Progress};
use super::gaps::Gap;
use super::judgement::{Judgement, NoSolution};
use super::{section, strengthening};
use crate::format::field::Field;
use crate::format::path::path_of;
use crate::format::reader::Node;
use crate::inputs::lining::sketch::layers;
use crate::inputs::lining::stage_fields::STAGE_LAYERS;
use crate::mechanics::ultimate::imported;
use crate::view::chart::Chart;
use crate::view::gallery::{Chooser, Panel};
use crate::view::table::Sheet;
use serde_json::Value;

/// The analysis of the block `imported`.
pub struct ImportedForces;

impl Analysis for ImportedForces {
    const ABOUT: About = About {
        covers: &[Gap::PrimaryLining],
        cost: Cost::Pause,
        jump: Some("Forces"),
        glance: &["envelope"],
        refers_to: &[&section::fields::SECTION],
        ..About::new(
            &fields::IMPORTED,
            "Imported forces",
            "EC2",
            "It checks N, M and V from your own finite-element program to Eurocode 2.",
        )
    };
    const METHOD_PAGE: &'static str = strengthening::Strengthening::METHOD_PAGE;

    type Input = imported::Input;
    type Results = results::Results;

    fn read(case: &Node) -> Option<Self::Input> {
        read::imported(case)
    }

    fn solve(input: &Self::Input, progress: Progress) -> Result<Self::Results, NoSolution> {
        Ok(results::Results::solve(input, progress))
    }

    fn judge(input: &Self::Input, results: &Self::Results) -> Judgement {
        checks::judge(input, results)
    }

    fn sheet(input: &Self::Input, results: &Self::Results) -> Sheet {
        summary::sheet(input, results)
    }

    fn results_json(input: &Self::Input, results: &Self::Results) -> Value {
        json::block(input, results)
    }

    fn panels<'a>(input: &'a Self::Input, results: &'a Self::Results, [stage, rank]: [usize; 2]) -> Vec<Panel<'a>> {
        charts::panels(input, results, stage, rank)
    }

    fn choosers(input: &Self::Input, results: &Self::Results) -> Vec<Chooser> {
        charts::choosers(input, results)
    }

    fn sketch(input: &Self::Input) -> Option<Chart> {
        Some(layers(&input.section))
    }

    fn starter(_: &Field, _: &Value, at: &str) -> Option<f64> {
        // The first stage is that of the first layer alone.
        (at == path_of!(fields::IMPORTED, fields::TABLE_STAGES, 0, STAGE_LAYERS)).then_some(1.0)
    }
}
