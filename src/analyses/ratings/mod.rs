//! Rock rating: what Barton's Q says of span, bolts and squeezing, as a cross-check on the design.

mod charts;
pub mod fields;
mod read;
mod results;
mod summary;

use super::about::{About, FormOrder, Stage};
use super::analysis::{Analysis, Progress};
use super::judgement::{Judgement, NoSolution};
use crate::format::reader::Node;
use crate::view::gallery::Panel;
use crate::view::table::Sheet;
use crate::view::verdict::Check;
use serde_json::{Value, json};

/// The analysis of the block `ratings`.
pub struct Ratings;

impl Analysis for Ratings {
    const ABOUT: About = About {
        form_order: FormOrder::BeforeSharedInputs,
        has_sketch: false,
        glance: &["span"],
        stage: Stage::Ground,
        ..About::new(
            &fields::RATINGS,
            "Rock rating",
            "Q-system",
            "It shows what experience says of the span, the bolts and squeezing, beside the computed design.",
        )
    };
    const METHOD_PAGE: &'static str = include_str!("method.md");

    type Input = read::RatingsCase;
    type Results = results::Results;

    fn read(case: &Node) -> Option<Self::Input> {
        read::ratings(case)
    }

    fn solve(case: &Self::Input, _: Progress) -> Result<Self::Results, NoSolution> {
        Ok(results::Results::of(case))
    }

    fn judge(case: &Self::Input, results: &Self::Results) -> Judgement {
        summary::judge(case, results)
    }

    fn results_json(_: &Self::Input, results: &Self::Results) -> Value {
        json!(results)
    }

    fn sheet(case: &Self::Input, results: &Self::Results) -> Sheet {
        summary::sheet(case, results)
    }

    fn panels<'a>(case: &'a Self::Input, _: &'a Self::Results, _: [usize; 2]) -> Vec<Panel<'a>> {
        charts::panels(case)
    }

    fn sentence(case: &Self::Input, results: &Self::Results, _: Option<&Check>, _: &[Check]) -> Option<String> {
        Some(summary::sentence(case, results))
    }
}
