//! Lining forces: beams on springs, by the hyperstatic reaction method.

pub(crate) mod charts;
pub(crate) mod checks;
pub mod fields;
mod load_source;
pub mod loads;
mod ratings;
pub(crate) mod read;
mod read_loads;
pub(crate) mod read_springs;
pub(crate) mod results;
pub(crate) mod sketch;
mod summary;
mod trials;
pub(crate) mod words;
mod workings;

use super::about::{About, Compared, Loading};
use super::analysis::{Analysis, Peers, Progress, SiteLine};
use super::gaps::Gap;
use super::judgement::{Doubt, Judgement, NoSolution};
use crate::format::edit::Edit;
use crate::format::note::Note;
use crate::format::path::path_of;
use crate::format::reader::Node;
use crate::view::chart::Chart;
use crate::view::gallery::Panel;
use crate::view::offer::Offer;
use crate::view::table::Sheet;
use crate::view::verdict::Check;
use fields::{HRM, VERTICAL_LOAD};
use serde_json::{Value, json};

/// The analysis of the block `hrm`.
pub struct LiningForces;

impl Analysis for LiningForces {
    const ABOUT: About = About {
        covers: &[Gap::PrimaryLining],
        loading: Loading::First,
        jump: Some("Loads"),
        glance: &["moment"],
        compared: &[
            Compared { panel: "moment", tab: 1, title: "Bending moment of Lining forces", series: &[] },
            Compared { panel: "axial", tab: 1, title: "Axial force of Lining forces", series: &[] },
        ],
        ..About::new(
            &HRM,
            "Lining forces",
            "HRM",
            "It finds the forces in a lining of any shape, under loads that you give.",
        )
    };
    const METHOD_PAGE: &'static str = include_str!("method.md");

    type Input = read::HrmCase;
    type Results = results::Results;

    fn read(case: &Node) -> Option<Self::Input> {
        read::hrm(case)
    }

    fn solve(input: &Self::Input, _: Progress) -> Result<Self::Results, NoSolution> {
        results::Results::solve(input)
            .map_err(|cause| checks::no_solution(cause, HRM.key, &path_of!(HRM, VERTICAL_LOAD)))
    }

    fn judge(input: &Self::Input, results: &Self::Results) -> Judgement {
        checks::judge(input, results)
    }

    fn sheet(input: &Self::Input, results: &Self::Results) -> Sheet {
        summary::sheet(input, results)
    }

    fn results_json(_: &Self::Input, results: &Self::Results) -> Value {
        json!(**results)
    }

    fn panels<'a>(input: &'a Self::Input, results: &'a Self::Results, _: [usize; 2]) -> Vec<Panel<'a>> {
        charts::panels(input, results)
    }

    fn sketch(input: &Self::Input) -> Option<Chart> {
        Some(sketch::loaded_tunnel(&input.input))
    }

    fn sentence(_: &Self::Input, results: &Self::Results, deciding: Option<&Check>, _: &[Check]) -> Option<String> {
        Some(summary::sentence(results, deciding?))
    }

    fn site_lines(_: &Self::Input, results: &Self::Results) -> Vec<SiteLine> {
        summary::standard_support(results).into_iter().collect()
    }

    fn settles(input: &Self::Input, _: &Self::Results, doubt: Doubt) -> bool {
        // A standard support that holds says nothing of the supports of the ground reaction.
        if input.input.lining.is_none() {
            return false;
        }
        let own = &input.input.loads;
        match doubt {
            Doubt::TrueOutline(Some(needed)) => trials::covers(own, &needed) && trials::holds_under(input, needed),
            Doubt::WholeOverburden(needed) => {
                trials::reaches(own.vertical_mpa, needed.vertical_mpa) && trials::holds_under(input, needed)
            }
            Doubt::TrueOutline(None) | Doubt::OpenLength(_) => false,
        }
    }

    fn late_warnings(case: &Value) -> Vec<Note> {
        load_source::warning(case).into_iter().collect()
    }

    fn offers(case: &Value, _: &Peers) -> Vec<Offer> {
        load_source::offers(case)
    }

    fn follow_edit(case: &mut Value, edit: &Edit) {
        load_source::follow_edit(case, edit);
    }
}
