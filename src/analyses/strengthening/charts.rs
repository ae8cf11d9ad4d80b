//! The strengthened lining at one stage, and one node of it in full.

use super::read::StrengtheningCase;
use super::results::Results;
use crate::analyses::lining_forces::words::node_place;
use crate::analyses::shared::outline_charts::{self, AXIAL, Diagram, Half, MOMENT, Outline};
use crate::analyses::shared::point_charts::{panels_of_point, worst};
use crate::analyses::shared::section_charts::View;
use crate::format::text::capitalised;
use crate::mechanics::ultimate::strengthening::Place;
use crate::mechanics::ultimate::{Effects, StageUse};
use crate::view::chart::{Chart, Ink, Style};
use crate::view::gallery::{Chooser, Panel};

/// The stage, and a slider over the nodes. Both start where the utilisation is highest.
pub(super) fn choosers(case: &StrengtheningCase, results: &Results) -> Vec<Chooser> {
    let uses = || results.places.iter().map(|place| &place.uses[..]);
    let (node, stage) = worst(uses());
    let options =
        results.places.iter().map(|place| capitalised(node_place(&case.input.hrm, &place.location))).collect();
    let stages = uses().map(<[_]>::len).max().unwrap_or(0);
    vec![Chooser::of_stages(stages, stage), Chooser { label: "Node".into(), options, default: node, is_slider: true }]
}

/// The whole lining in one stage, and then one node in full if it gets to that stage.
pub(super) fn panels<'a>(
    case: &'a StrengtheningCase,
    results: &'a Results,
    stage: usize,
    node: usize,
) -> Vec<Panel<'a>> {
    let Some(place) = results.places.get(node).filter(|place| stage < place.added.len()) else { return Vec::new() };
    let shown = Shown { case, results, stage, node };
    let moment = Panel::new("added", "M", move || shown.added(&MOMENT, |added| added.forces.moment_knm_per_m));
    let forces = moment.tab_if(true, "N", move || shown.added(&AXIAL, |added| added.forces.axial_kn_per_m));
    let mut panels = vec![Panel::new("utilisation", "", move || shown.utilisation()), forces];
    if let Some(used) = place.uses.get(stage) {
        panels.extend(panels_of_point(used, move |view| shown.node_chart(view)));
    }
    panels
}

/// A solved case, with the stage and the node that are picked.
#[derive(Clone, Copy)]
struct Shown<'a> {
    case: &'a StrengtheningCase,
    results: &'a Results,
    stage: usize,
    node: usize,
}

impl Shown<'_> {
    fn half(self, value: impl Fn(&Place) -> f64) -> Half {
        let places = &self.results.places;
        let nodes = places.iter().map(|place| (place.location, node_place(&self.case.input.hrm, &place.location)));
        Half::new("", nodes.collect(), places.iter().map(value).collect())
    }

    fn utilisation(self) -> Chart {
        // A node that failed earlier never gets to this stage.
        let half = self.half(|place| place.uses.get(self.stage).map_or(f64::INFINITY, StageUse::utilisation));
        let mut chart = outline_charts::utilisation(&half, &half);
        chart.add("Node shown", Ink::Text, Style::Dots, [self.results.places[self.node].location.position_m]);
        let caption = "Each point shows the highest of bending, shear and the joint.".into();
        Chart { title: format!("Utilisation, stage {}", self.stage + 1), caption, ..chart }
    }

    fn added(self, diagram: &Diagram, value: fn(&Effects) -> f64) -> Chart {
        let half = self.half(|place| value(&place.added[self.stage]));
        let chart = Outline::new(&half, &half, half.largest()).chart(diagram);
        let caption = "These are the unfactored forces in the shotcrete. Moments are about the mid-depth of the layers that are present.".into();
        Chart { title: format!("{} added in stage {}", chart.title, self.stage + 1), caption, ..chart }
    }

    fn node_chart(self, view: View) -> Chart {
        let place = &self.results.places[self.node];
        let Some(section) = self.case.input.worst_combination(place, self.stage) else { return Chart::default() };
        let name = node_place(&self.case.input.hrm, &place.location);
        self.results.sections[self.node][self.stage].chart(&section, self.stage, view, &name)
    }
}
