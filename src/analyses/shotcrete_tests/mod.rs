//! Shotcrete tests: the hardening that tests show, and the age for re-entry.

mod charts;
mod checks;
pub mod edit;
pub mod fields;
mod read;
mod summary;

use super::about::{About, FormOrder, Stage};
use super::analysis::{Analysis, Peers, Progress};
use super::judgement::{Judgement, NoSolution};
use crate::format::reader::Node;
use crate::mechanics::strength_tests;
use crate::view::gallery::Panel;
use crate::view::offer::Offer;
use crate::view::table::Sheet;
use crate::view::verdict::Check;
use serde_json::{Value, json};

/// The analysis of the block `shotcrete`.
pub struct ShotcreteTests;

impl Analysis for ShotcreteTests {
    const ABOUT: About = About {
        form_order: FormOrder::BeforeSharedInputs,
        has_sketch: false,
        jump: Some("Tests"),
        glance: &["strength-gain"],
        stage: Stage::Site,
        ..About::new(
            &fields::SHOTCRETE,
            "Shotcrete tests",
            "fit",
            "It fits the hardening to your tests, and checks the early strength and the age for re-entry.",
        )
    };
    const METHOD_PAGE: &'static str = include_str!("method.md");

    type Input = strength_tests::Input;
    type Results = strength_tests::Results;

    fn read(case: &Node) -> Option<Self::Input> {
        read::shotcrete(case)
    }

    fn solve(input: &Self::Input, _: Progress) -> Result<Self::Results, NoSolution> {
        Ok(strength_tests::solve(input))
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

    fn sentence(input: &Self::Input, results: &Self::Results, deciding: Option<&Check>, _: &[Check]) -> Option<String> {
        summary::sentence(input, results, deciding)
    }

    fn offers(_: &Value, peers: &Peers) -> Vec<Offer> {
        let solved = Self::among(peers);
        let of_class = solved.and_then(|(input, results)| Some(edit::take_tested_strength(input, results.shortfall?)));
        [edit::offer(solved.map(|(_, results)| results))].into_iter().chain(of_class).collect()
    }
}
