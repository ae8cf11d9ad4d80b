//! The strengthened lining at one stage, and one node of it in full.

use crate::analyses::lining_forces::checks::place as node_place;
use crate::analyses::shared::outline_charts as outline;
use crate::analyses::shared::outline_charts::{AXIAL, Diagram, Half, MOMENT, Outline};
use crate::analyses::shared::point_charts::{in_full, worst};
use crate::analyses::strengthening::read::StrengtheningCase;
use crate::format::text::capitalised;
use crate::mechanics::ultimate::{Effects, StageUse, strengthening};
use crate::view::chart::{Chart, Ink, Style};
use crate::view::gallery::{Chooser, Panel};

pub(crate) fn choosers(case: &StrengtheningCase, results: &strengthening::Results) -> Vec<Chooser> {
    let uses = || results.places.iter().map(|place| &place.uses[..]);
    let (node, stage) = worst(uses());
    let is_closed = case.input.hrm.foot.is_none();
    let options = results.places.iter().map(|place| capitalised(node_place(&place.location, is_closed))).collect();
    let stages = uses().map(<[_]>::len).max().unwrap_or(0);
    vec![Chooser::of_stages(stages, stage), Chooser { label: "Node".into(), options, default: node, is_slider: true }]
}

pub(crate) fn panels<'a>(
    case: &'a StrengtheningCase,
    results: &'a strengthening::Results,
    stage: usize,
    node: usize,
) -> Vec<Panel<'a>> {
    let Some(place) = results.places.get(node).filter(|place| stage < place.added.len()) else { return Vec::new() };
    let is_closed = case.input.hrm.foot.is_none();
    let half = move |value: &dyn Fn(&strengthening::Place) -> f64| {
        let nodes =
            results.places.iter().map(|place| (place.location, node_place(&place.location, is_closed))).collect();
        Half::new("", nodes, results.places.iter().map(value).collect::<Vec<_>>().into_iter())
    };
    let utilisation = move || {
        // A node that failed earlier never gets to this stage.
        let half = half(&|place| place.uses.get(stage).map_or(f64::INFINITY, StageUse::utilisation));
        let mut chart = outline::utilisation(&half, &half);
        chart.add("Node shown", Ink::Text, Style::Dots, [place.location.position_m]);
        let caption = "The highest of bending, shear and the joint.".into();
        Chart { title: format!("Utilisation, stage {}", stage + 1), caption, ..chart }
    };
    let added = move |diagram: &Diagram, value: fn(&Effects) -> f64| {
        let half = half(&|place| value(&place.added[stage]));
        let chart = Outline::new(&half, &half, half.largest()).chart(diagram);
        let caption = "Unfactored, on the shotcrete, about the mid-depth of the layers present.".into();
        Chart { title: format!("{} added in stage {}", chart.title, stage + 1), caption, ..chart }
    };
    let forces = Panel::new("added", "M", move || added(&MOMENT, |added| added.forces.moment_knm_per_m)).tab_if(
        true,
        "N",
        move || added(&AXIAL, |added| added.forces.axial_kn_per_m),
    );
    let one =
        in_full(case.input.worst_combination(place, stage), stage, node_place(&place.location, is_closed), |chart| {
            chart
        });
    [Panel::new("utilisation", "", utilisation), forces].into_iter().chain(one).collect()
}
