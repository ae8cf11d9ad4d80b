//! The charts of the permanent lining, under one load combination at a time.

use super::read::FinalCase;
use super::words::combination_name;
use crate::analyses::lining_forces::charts::Lining;
use crate::analyses::lining_forces::sketch::loaded_tunnel;
use crate::analyses::shared::outline_charts::{self, Diagram, Outline};
use crate::format::text::{capitalised, exact, with_unit};
use crate::mechanics::final_lining::{Input, Loaded, Results};
use crate::mechanics::numerics::{greatest_by, worse};
use crate::view::chart::{Chart, Ink, Style};
use crate::view::gallery::{Chooser, Panel};

const CRACK: Diagram = Diagram {
    key: "crack",
    name: "Crack width",
    unit: "mm",
    signs: ["Crack width", ""],
    side: 1.0,
    caption: "Each point shows the wider crack of the two faces, under unfactored load.",
};

/// The list of combinations. It starts at the one that governs.
pub(super) fn choosers(case: &FinalCase, results: &Results) -> Vec<Chooser> {
    let utilisation = |loaded: &Loaded| {
        let of_crack = case.crack_limit_mm.map(|limit_mm| loaded.crack_width_mm().map_or(1.0, |mm| mm / limit_mm));
        let worst = [loaded.worst_bending(), loaded.strength.worst_shear()];
        worst.into_iter().flatten().map(|(_, usage)| usage.utilisation).fold(of_crack.unwrap_or(0.0), worse)
    };
    let governing = greatest_by(results.loaded.iter().enumerate(), |(_, loaded)| utilisation(loaded));
    let name = |loaded: &Loaded| capitalised(combination_name(&case.input, loaded.combination));
    let options = results.loaded.iter().map(name).collect();
    vec![Chooser { label: "Charts under".into(), options, default: governing.map_or(0, |at| at.0), is_slider: false }]
}

/// The forces, the utilisation and the cracks under one combination.
pub(super) fn panels<'a>(input: &'a Input, loaded: &'a Loaded) -> Vec<Panel<'a>> {
    let lining = Lining { input: &input.frame, response: &loaded.response };
    let mut panels = lining.force_panels();
    panels.insert(3, Panel::new("utilisation", "", move || utilisation(lining, loaded)));
    panels.insert(4, Panel::new(CRACK.key, "", move || cracks(lining, loaded)));
    panels.push(lining.capacity_panel(&loaded.strength, true));
    // The report shows the charts without their list, so each names its load.
    for tab in panels.iter_mut().flat_map(|panel| &mut panel.tabs) {
        let build = std::mem::replace(&mut tab.build, Box::new(Chart::default));
        tab.build = Box::new(move || {
            let chart = build();
            let caption = format!("Under {}. {}", combination_name(input, loaded.combination), chart.caption);
            Chart { caption: caption.trim_end().into(), ..chart }
        });
    }
    panels
}

fn utilisation(lining: Lining, loaded: &Loaded) -> Chart {
    let usages = loaded.strength.bending.iter().zip(&loaded.strength.shear);
    let half = lining.half_of(usages.map(|(bending, shear)| bending.worse(shear.unwrap_or_default()).utilisation));
    let caption = "Each point shows bending or shear, whichever is higher.".into();
    Chart { title: "Eurocode 2 utilisation".into(), caption, ..outline_charts::utilisation(&half, &half) }
}

fn cracks(lining: Lining, loaded: &Loaded) -> Chart {
    let half = lining.half_of(loaded.cracks.iter().map(|crack| crack.width_mm().unwrap_or(0.0)));
    let mut chart = Outline::new(&half, &half, half.largest()).chart(&CRACK);
    let unknown = half.nodes.iter().zip(&loaded.cracks).filter(|(_, crack)| crack.width_mm().is_none());
    let spots =
        unknown.flat_map(|((node, _), _)| [-1.0, 1.0].map(|side| (side * node.position_m.0, node.position_m.1)));
    chart.add("Cracked, with no computed width", Ink::Orange, Style::Dots, spots);
    if half.largest() == 0.0 {
        chart.caption = if loaded.crack_width_mm().is_some() { "The concrete does not crack." } else { "" }.into();
    }
    chart
}

/// The lining with its loads. The water table is drawn just above them, whatever its true height.
pub(super) fn sketch(input: &Input) -> Chart {
    let mut chart = loaded_tunnel(&input.frame);
    if let Some(water) = input.water {
        let tunnel = &input.frame.tunnel;
        let level_m = tunnel.crown_y_m() + water.highest_m.clamp(-tunnel.height_m(), 0.36 * tunnel.height_m());
        let half_m = 0.62 * tunnel.width_m();
        chart.add("", Ink::Blue, Style::Dashed, [(-half_m, level_m), (half_m, level_m)]);
        let text = format!("Water: {}", with_unit(&exact(water.highest_m), "m"));
        chart.label((half_m, level_m), text, Ink::Blue, (1.0, 0.0));
    }
    chart
}
