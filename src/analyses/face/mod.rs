//! Face: whether the face and the unlined length behind it stand.

mod charts;
mod checks;
pub mod fields;
pub(crate) mod read;
mod sketch;
mod summary;
mod workings;

use super::about::{About, FormOrder, Stage};
use super::analysis::{Analysis, Peers, Progress, SiteLine};
use super::gaps::Gap;
use super::judgement::{Doubt, Judgement, NoSolution};
use crate::format::path::path_of;
use crate::format::reader::Node;
use crate::format::text::tidy;
use crate::mechanics::face;
use crate::view::chart::Chart;
use crate::view::gallery::Panel;
use crate::view::offer::{NewValue, Offer};
use crate::view::table::Sheet;
use crate::view::verdict::Check;
use fields::{FACE, OPEN_LENGTH};
use serde_json::{Value, json};

/// The analysis of the block `face`.
pub struct Face;

impl Analysis for Face {
    const ABOUT: About = About {
        form_order: FormOrder::BeforeSharedInputs,
        glance: &["face-length"],
        covers: &[Gap::Face],
        stage: Stage::Ground,
        ..About::new(
            &FACE,
            "Face",
            "stability",
            "It checks that the face stands, and finds the length that may be left open.",
        )
    };
    const METHOD_PAGE: &'static str = include_str!("method.md");

    type Input = read::FaceCase;
    type Results = face::Results;

    fn read(case: &Node) -> Option<Self::Input> {
        read::face(case)
    }

    fn solve(case: &Self::Input, _: Progress) -> Result<Self::Results, NoSolution> {
        Ok(face::solve(&case.input))
    }

    fn judge(case: &Self::Input, results: &Self::Results) -> Judgement {
        checks::judge(case, results)
    }

    fn sheet(case: &Self::Input, results: &Self::Results) -> Sheet {
        summary::sheet(case, results)
    }

    fn results_json(_: &Self::Input, results: &Self::Results) -> Value {
        json!(results)
    }

    fn panels<'a>(case: &'a Self::Input, results: &'a Self::Results, _: [usize; 2]) -> Vec<Panel<'a>> {
        charts::panels(&case.input, results)
    }

    fn sketch(case: &Self::Input) -> Option<Chart> {
        Some(sketch::heading(case))
    }

    fn sentence(_: &Self::Input, results: &Self::Results, deciding: Option<&Check>, _: &[Check]) -> Option<String> {
        Some(summary::sentence(results, deciding?))
    }

    fn site_lines(case: &Self::Input, results: &Self::Results) -> Vec<SiteLine> {
        vec![summary::site_line(case, results)]
    }

    fn settles(case: &Self::Input, _: &Self::Results, doubt: Doubt) -> bool {
        matches!(doubt, Doubt::OpenLength(length_m) if case.input.holds_open(length_m))
    }

    fn offers(_: &Value, peers: &Peers) -> Vec<Offer> {
        let Some(bare_m) = Self::among(peers).and_then(|(case, _)| case.bare_length_m) else { return Vec::new() };
        let values = vec![(path_of!(FACE, OPEN_LENGTH), NewValue::Number(tidy(bare_m)))];
        vec![Offer::remedy(checks::SHORTER_THAN_BUILT, "Check that length", values)]
    }
}
