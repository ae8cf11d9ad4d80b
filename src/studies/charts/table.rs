//! The charts of a support table: its moments and axial forces as shares of the load.

use super::axes::pieces;
use crate::studies::summary::block_name;
use crate::studies::table::{Cell, Results};
use crate::view::chart::{Axis, Chart, Ink, Style};
use crate::view::gallery::{Chooser, Panel};

/// An option for each load ratio of each size.
pub(super) fn chooser(results: &Results) -> Chooser {
    let mut options = Vec::new();
    for size in 0..results.sizes.len() {
        options.extend((0..results.load_ratios.len()).map(|ratio| block_name(results, size, ratio)));
    }
    Chooser { label: "Charts of".into(), options, default: 0, is_slider: false }
}

/// `pick` is an option of [`chooser`].
pub(super) fn panels(results: &Results, pick: usize) -> Vec<Panel<'_>> {
    vec![
        Panel::new("chi", "", move || coefficient(results, pick, "χ = M/(qv·B²)", |cell| cell.chi)),
        Panel::new("mu", "", move || coefficient(results, pick, "μ = N/(qv·B)", |cell| cell.mu)),
    ]
}

fn coefficient(results: &Results, pick: usize, name: &'static str, value: fn(&Cell) -> f64) -> Chart {
    let size = pick / results.load_ratios.len();
    let ratio = pick % results.load_ratios.len();
    let Some(block) = results.cells.get(size).map(|blocks| &blocks[ratio]) else { return Chart::default() };
    let loads_mpa = results.vertical_loads_mpa.iter().copied();
    let per_cent = |cell: &Cell| 100.0 * value(cell);
    let x = Axis::around("Vertical load qv, MPa", loads_mpa.clone(), 0.05);
    let y = Axis::around(format!("{name}, %"), block.iter().flatten().map(per_cent), 0.15);
    let title = format!("{name}: {}", block_name(results, size, ratio));
    let mut chart = Chart::plot(title, x, y, &[("Vertical load", "MPa"), (name, "%")]);
    for ((ground, cells), ink) in results.grounds.iter().zip(block).zip(Ink::SERIES.into_iter().cycle()) {
        let mut spots: Vec<_> = loads_mpa.clone().zip(cells.iter().map(per_cent)).collect();
        spots.sort_by(|one, other| one.0.total_cmp(&other.0));
        for &spot in &spots {
            chart.read(ground, &[spot.0, spot.1], &[spot]);
        }
        chart.add_all(ground, ink, Style::Line, pieces(spots.iter().copied()));
        chart.add("", ink, Style::Dots, spots.into_iter().filter(|spot| spot.1.is_finite()));
    }
    Chart { caption: "Each value is the largest anywhere in the support of its cell. B is the width.".into(), ..chart }
}
