//! Section: Eurocode 2 on one or more layers, under typed forces.

mod checks;
pub mod fields;
mod json;
mod read;
mod summary;

use super::about::{About, Compared, Loading};
use super::analysis::{Analysis, Progress};
use super::gaps::Gap;
use super::judgement::{Judgement, NoSolution};
use super::shared::section_charts;
use crate::format::field::Field;
use crate::format::path::path_of;
use crate::format::reader::Node;
use crate::inputs::lining::sketch::layers;
use crate::inputs::lining::stage_fields::STAGE_LAYERS;
use crate::mechanics::section;
use crate::view::chart::Chart;
use crate::view::gallery::{Chooser, Panel};
use crate::view::table::Sheet;
use serde_json::Value;

/// The analysis of the block `section`.
pub struct Section;

impl Analysis for Section {
    const ABOUT: About = About {
        covers: &[Gap::PrimaryLining],
        loading: Loading::First,
        jump: Some("Forces"),
        glance: &["envelope"],
        compared: &[Compared {
            panel: "envelope",
            tab: 0,
            title: "Envelope of the last stage",
            series: &["Envelope", "Left after pre-strain"],
        }],
        explains_eurocode: true,
        ..About::new(
            &fields::SECTION,
            "Section",
            "EC2",
            "It checks one or more layers to Eurocode 2, under design forces that you type.",
        )
    };
    const METHOD_PAGE: &'static str = include_str!("method.md");

    type Input = section::Input;
    type Results = section::Results;

    fn read(case: &Node) -> Option<Self::Input> {
        read::section(case)
    }

    fn solve(input: &Self::Input, _: Progress) -> Result<Self::Results, NoSolution> {
        Ok(section::solve(input))
    }

    fn judge(input: &Self::Input, results: &Self::Results) -> Judgement {
        checks::judge(input, results)
    }

    fn sheet(input: &Self::Input, results: &Self::Results) -> Sheet {
        summary::sheet(input, results)
    }

    fn results_json(_: &Self::Input, results: &Self::Results) -> Value {
        json::block(results)
    }

    fn panels<'a>(input: &'a Self::Input, results: &'a Self::Results, [stage, _]: [usize; 2]) -> Vec<Panel<'a>> {
        section_charts::panels(input, results, stage)
    }

    fn choosers(_: &Self::Input, results: &Self::Results) -> Vec<Chooser> {
        let reached = results.stages.iter().flatten().count();
        vec![Chooser::of_stages(reached, reached.saturating_sub(1))]
    }

    fn sketch(input: &Self::Input) -> Option<Chart> {
        Some(layers(&input.section))
    }

    fn starter(_: &Field, _: &Value, at: &str) -> Option<f64> {
        // The first stage is that of the first layer alone.
        (at == path_of!(fields::SECTION, fields::STAGES, 0, STAGE_LAYERS)).then_some(1.0)
    }
}
