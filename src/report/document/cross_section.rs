//! The dimensioned cross-section of a case, as the site builds it.

use super::cases::Case;
use crate::analyses::ground_reaction::fields::{BOLT_LENGTH, CCM, KIND, RING_SPACING, SUPPORTS, SupportKind};
use crate::analyses::sequence::fields::SEQUENCE;
use crate::format::reader::{self, Node};
use crate::format::text::{exact, tidy, with_unit};
use crate::inputs::lining::fields::{LAYERS, LINING, THICKNESS};
use crate::inputs::tunnel::read::tunnel;
use crate::inputs::tunnel::sketch;
use crate::mechanics::outline::Tunnel;
use crate::mechanics::outline_fit::{length_m, stations};
use crate::view::chart::{Chart, Ink, Style};
use nalgebra::Vector2;

/// More would only make a green band.
const MOST_DRAWN_BOLTS: f64 = 100.0;

/// The length and the spacing of the first end-anchored bolts of the ground reaction.
fn anchored_bolts_m(case: &Node) -> Option<(f64, f64)> {
    let supports = case.group(&CCM).items(&SUPPORTS);
    let bolts = supports.iter().find(|node| node.choice(&KIND) == Some(SupportKind::AnchoredBolts))?;
    Some((bolts.number(&BOLT_LENGTH), bolts.number(&RING_SPACING)))
}

/// All round the lined outline, which is how the ground reaction takes them.
fn add_bolts(chart: &mut Chart, outline: &Tunnel, (bolt_m, spacing_m): (f64, f64)) {
    let wall: Vec<_> = sketch::outline(outline, 0.0).into_iter().map(|(x, y)| Vector2::new(x, y)).collect();
    let count = (length_m(&wall) / spacing_m).round().clamp(1.0, MOST_DRAWN_BOLTS) as usize;
    let bolt = |ends: &[Vector2<f64>]| {
        let along = (ends[2] - ends[0]).normalize();
        [ends[1], ends[1] + bolt_m * Vector2::new(along.y, -along.x)].map(|at| (at.x, at.y)).to_vec()
    };
    let bolts: Vec<_> = stations(&wall, 2 * count).windows(3).step_by(2).map(bolt).collect();
    if let Some(labelled) = bolts.get(2 * count / 3) {
        chart.write(labelled[1], format!("Bolts {}", with_unit(&exact(bolt_m), "m")), Ink::Green);
    }
    chart.add_all("", Ink::Green, Style::Thin, bolts);
}

/// With its parts and its bolts. `None` if the case has no outline.
pub(super) fn cross_section(case: &Case) -> Option<Chart> {
    let outline = reader::read(&case.value, tunnel).0.flatten()?;
    let sequence = case.outcome.runs.iter().find(|run| run.analysis.has_block(&SEQUENCE));
    let mut chart = sequence.and_then(|run| run.problem()?.sketch()).unwrap_or_else(|| {
        let mut chart = sketch::tunnel(&outline, None);
        if let Some(bolts_m) = reader::read(&case.value, anchored_bolts_m).0.flatten() {
            add_bolts(&mut chart, &outline, bolts_m);
        }
        chart
    });
    let first_layer_m = |case: &Node| Some(case.group(&LINING).first_item(&LAYERS)?.number(&THICKNESS));
    if let Some(thickness_m) = reader::read(&case.value, first_layer_m).0.flatten() {
        let band =
            sketch::outline(&outline, 0.0).into_iter().chain(sketch::outline(&outline, thickness_m).into_iter().rev());
        chart.add("", Ink::Blue, Style::Fill, band);
        let shoulder = outline.segments().last()?.point_m(0.8);
        chart.label(
            (shoulder.x, shoulder.y),
            with_unit(&exact(tidy(1000.0 * thickness_m)), "mm"),
            Ink::Blue,
            (1.0, 0.5),
        );
    }
    chart.handles.clear();
    chart.title = "Cross-section".into();
    chart.fit();
    Some(chart)
}
