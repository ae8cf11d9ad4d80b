//! Settlement: the trough at the surface, and the damage of the buildings on it.

mod charts;
mod checks;
pub mod fields;
mod read;
mod summary;

use super::about::{About, Compared, FormOrder, Stage};
use super::analysis::{Analysis, Progress, SiteLine};
use super::gaps::Gap;
use super::judgement::{Judgement, NoSolution};
use crate::format::reader::Node;
use crate::mechanics::settlement;
use crate::view::gallery::Panel;
use crate::view::table::Sheet;
use crate::view::verdict::Check;
use serde_json::{Value, json};

/// The analysis of the block `settlement`.
pub struct Settlement;

impl Analysis for Settlement {
    const ABOUT: About = About {
        form_order: FormOrder::BeforeSharedInputs,
        has_sketch: false,
        glance: &["trough"],
        compared: &[Compared { panel: "surface", tab: 0, title: "Settlement of the surface", series: &["Settlement"] }],
        covers_with: &[(Gap::Settlement, &["settlement.limit_mm"]), (Gap::Settlement, &["settlement.buildings.0"])],
        stage: Stage::Ground,
        ..About::new(
            &fields::SETTLEMENT,
            "Settlement",
            "trough",
            "It gives the settlement of the surface, and the damage that this does to each building.",
        )
    };
    const METHOD_PAGE: &'static str = include_str!("method.md");

    type Input = read::SettlementCase;
    type Results = settlement::Results;

    fn read(case: &Node) -> Option<Self::Input> {
        read::settlement(case)
    }

    fn solve(case: &Self::Input, _: Progress) -> Result<Self::Results, NoSolution> {
        Ok(settlement::solve(&case.input))
    }

    fn judge(case: &Self::Input, results: &Self::Results) -> Judgement {
        checks::judge(case, results)
    }

    fn results_json(_: &Self::Input, results: &Self::Results) -> Value {
        json!(results)
    }

    fn sheet(case: &Self::Input, results: &Self::Results) -> Sheet {
        summary::sheet(case, results)
    }

    fn panels<'a>(case: &'a Self::Input, results: &'a Self::Results, _: [usize; 2]) -> Vec<Panel<'a>> {
        charts::panels(case, results)
    }

    fn sentence(_: &Self::Input, results: &Self::Results, deciding: Option<&Check>, _: &[Check]) -> Option<String> {
        Some(match deciding {
            Some(check) if check.id.ends_with("greatest_mm") => check.sentence(),
            Some(check) => format!("{} {}", check.sentence(), summary::sentence(results)),
            None => format!("{} Give a limit or a building to have it checked.", summary::sentence(results)),
        })
    }

    fn site_lines(_: &Self::Input, results: &Self::Results) -> Vec<SiteLine> {
        vec![SiteLine::Surface(summary::sentence(results))]
    }
}
