//! Loose blocks: the shotcrete under a block that comes loose between four bolts.

mod charts;
mod checks;
pub mod fields;
mod read;
mod sketch;
mod summary;
mod words;
mod workings;

use super::about::{About, FormOrder};
use super::analysis::{Analysis, Progress, SiteLine};
use super::gaps::Gap;
use super::judgement::{Judgement, NoSolution};
use crate::format::reader::Node;
use crate::mechanics::loose_blocks;
use crate::view::chart::Chart;
use crate::view::gallery::Panel;
use crate::view::table::Sheet;
use serde_json::{Value, json};

/// The analysis of the block `loose_blocks`.
pub struct LooseBlocks;

impl Analysis for LooseBlocks {
    const ABOUT: About = About {
        form_order: FormOrder::BeforeSharedInputs,
        glance: &["block-spacing"],
        covers: &[Gap::LooseBlocks],
        ..About::new(
            &fields::LOOSE_BLOCKS,
            "Loose blocks",
            "falling block",
            "It checks that the shotcrete holds a block that comes loose between four bolts.",
        )
    };
    const METHOD_PAGE: &'static str = include_str!("method.md");

    type Input = loose_blocks::Input;
    type Results = loose_blocks::Results;

    fn read(case: &Node) -> Option<Self::Input> {
        read::loose_blocks(case)
    }

    fn solve(input: &Self::Input, _: Progress) -> Result<Self::Results, NoSolution> {
        Ok(loose_blocks::solve(input))
    }

    fn judge(input: &Self::Input, results: &Self::Results) -> Judgement {
        checks::judge(input, results)
    }

    fn sheet(input: &Self::Input, results: &Self::Results) -> Sheet {
        summary::sheet(input, results)
    }

    fn results_json(_: &Self::Input, results: &Self::Results) -> Value {
        json!(results)
    }

    fn panels<'a>(input: &'a Self::Input, results: &'a Self::Results, _: [usize; 2]) -> Vec<Panel<'a>> {
        charts::panels(input, results)
    }

    fn sketch(input: &Self::Input) -> Option<Chart> {
        Some(sketch::block(input))
    }

    fn site_lines(input: &Self::Input, _: &Self::Results) -> Vec<SiteLine> {
        vec![summary::bolts(input)]
    }
}
