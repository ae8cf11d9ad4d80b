//! Permanent lining: the unbonded inner layer under water and ground, for strength and crack width.

mod charts;
mod checks;
pub(crate) mod edit;
pub mod fields;
mod read;
mod summary;
mod words;
mod workings;

use super::about::{About, Compared, FormOrder, Stage};
use super::analysis::{Analysis, Progress, SiteLine};
use super::gaps::Gap;
use super::judgement::{Judgement, NoSolution};
use crate::format::edit::Edit;
use crate::format::field::Field;
use crate::format::reader::Node;
use crate::mechanics::final_lining;
use crate::view::chart::Chart;
use crate::view::gallery::{Chooser, Panel};
use crate::view::table::Sheet;
use serde_json::Value;

/// The analysis of the block `final_lining`.
pub struct FinalLining;

impl Analysis for FinalLining {
    const ABOUT: About = About {
        form_order: FormOrder::BeforeSharedInputs,
        glance: &["utilisation"],
        compared: &[Compared { panel: "moment", tab: 1, title: "Bending moment of the permanent lining", series: &[] }],
        covers: &[Gap::PermanentLining],
        covers_with: &[(Gap::Water, &["final_lining.water"]), (Gap::CrackWidth, &["final_lining.crack_limit_mm"])],
        stage: Stage::PermanentLining,
        ..About::new(
            &fields::FINAL_LINING,
            "Permanent lining",
            "EC2",
            "It checks the inner lining for strength and crack width, under its weight, water and the ground.",
        )
    };
    const METHOD_PAGE: &'static str = include_str!("method.md");

    type Input = read::FinalCase;
    type Results = final_lining::Results;

    fn read(case: &Node) -> Option<Self::Input> {
        read::final_lining(case)
    }

    fn solve(case: &Self::Input, _: Progress) -> Result<Self::Results, NoSolution> {
        final_lining::solve(&case.input)
            .map_err(|(combination, cause)| checks::no_solution(&case.input, combination, cause))
    }

    fn judge(case: &Self::Input, results: &Self::Results) -> Judgement {
        checks::judge(case, results)
    }

    fn results_json(_: &Self::Input, results: &Self::Results) -> Value {
        summary::results_json(results)
    }

    fn sheet(case: &Self::Input, results: &Self::Results) -> Sheet {
        summary::sheet(case, results)
    }

    fn panels<'a>(case: &'a Self::Input, results: &'a Self::Results, [combination, _]: [usize; 2]) -> Vec<Panel<'a>> {
        charts::panels(&case.input, &results.loaded[combination])
    }

    fn choosers(case: &Self::Input, results: &Self::Results) -> Vec<Chooser> {
        charts::choosers(case, results)
    }

    fn sketch(case: &Self::Input) -> Option<Chart> {
        Some(charts::sketch(&case.input))
    }

    fn site_lines(case: &Self::Input, _: &Self::Results) -> Vec<SiteLine> {
        vec![summary::site_line(case)]
    }

    fn follow_edit(case: &mut Value, edit: &Edit) {
        edit::follow(case, edit);
    }

    fn starter(field: &Field, case: &Value, at: &str) -> Option<f64> {
        edit::starter(field, case, at)
    }
}
