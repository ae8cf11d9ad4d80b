//! Ground reaction: convergence-confinement with hardening shotcrete.

mod charts;
pub(crate) mod checks;
pub(crate) mod cycle_limits;
mod edit;
pub mod face_fields;
pub mod fields;
mod limits;
pub(crate) mod other_profiles;
pub(crate) mod placing;
pub(crate) mod provisos;
pub(crate) mod read;
mod read_face;
pub(crate) mod read_supports;
mod remedies;
mod results;
pub(crate) mod sketch;
mod summary;
pub(crate) mod words;
pub(crate) mod workings;

use super::about::{About, Compared, Loading, Stage};
use super::analysis::{Analysis, Peers, Progress, SiteLine};
use super::gaps::Gap;
use super::judgement::{Judgement, NoSolution};
use crate::format::edit::Edit;
use crate::format::field::Field;
use crate::format::note::Note;
use crate::format::reader::Node;
use crate::view::chart::Chart;
use crate::view::gallery::Panel;
use crate::view::offer::Offer;
use crate::view::table::Sheet;
use crate::view::verdict::Check;
use serde_json::{Value, json};

/// The analysis of the block `ccm`.
pub struct GroundReaction;

impl Analysis for GroundReaction {
    const ABOUT: About = About {
        covers: &[Gap::PrimaryLining],
        loading: Loading::First,
        jump: Some("Placing"),
        glance: &["reaction"],
        compared: &[
            Compared {
                panel: "reaction",
                tab: 0,
                title: "Ground curve and support",
                series: &["Ground curve", "Shotcrete", "All supports"],
            },
            Compared {
                panel: "safety",
                tab: 0,
                title: "Safety factor of the ground reaction",
                series: &["Shotcrete's factor"],
            },
        ],
        takes_young_strength: true,
        stage: Stage::Ground,
        ..About::new(
            &fields::CCM,
            "Ground reaction",
            "CCM",
            "It finds the load on the hardening ring of a deep, round tunnel as the face moves on.",
        )
    };
    const METHOD_PAGE: &'static str = include_str!("method.md");

    type Input = read::CcmCase;
    type Results = results::Results;

    fn read(case: &Node) -> Option<Self::Input> {
        read::ccm(case)
    }

    fn complete(input: Self::Input) -> Result<Self::Input, Note> {
        placing::placed(input)
    }

    fn solve(input: &Self::Input, _: Progress) -> Result<Self::Results, NoSolution> {
        results::Results::solve(input).map_err(checks::no_solution)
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
        Some(sketch::ring(input))
    }

    fn sentence(_: &Self::Input, results: &Self::Results, deciding: Option<&Check>, own: &[Check]) -> Option<String> {
        Some(summary::sentence(results, deciding, own))
    }

    fn site_lines(_: &Self::Input, results: &Self::Results) -> Vec<SiteLine> {
        summary::expected_movement(results).into_iter().collect()
    }

    fn offers(case: &Value, peers: &Peers) -> Vec<Offer> {
        remedies::all(case, Self::among(peers).map(|(input, _)| input))
    }

    fn follow_edit(case: &mut Value, edit: &Edit) {
        edit::follow(case, edit);
    }

    fn starter(field: &Field, case: &Value, at: &str) -> Option<f64> {
        edit::starter(field, case, at)
    }
}
