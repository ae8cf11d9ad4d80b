//! Many points of a layered lining: all of them at one stage, and one of them in full.

use crate::analyses::shared::section_charts;
use crate::mechanics::numerics::greatest_by;
use crate::mechanics::section;
use crate::mechanics::ultimate::StageUse;
use crate::view::chart::Chart;
use crate::view::gallery::Panel;
use std::rc::Rc;

/// The point and the stage of the highest utilisation.
pub(crate) fn worst<'a>(points: impl Iterator<Item = &'a [StageUse]>) -> (usize, usize) {
    let uses = points
        .enumerate()
        .flat_map(|(point, uses)| uses.iter().enumerate().map(move |(stage, used)| (point, stage, used)));
    greatest_by(uses, |(.., used)| used.utilisation()).map_or((0, 0), |(point, stage, _)| (point, stage))
}

/// The envelope, strain and stress of one point. `finish` completes its envelope chart.
pub(crate) fn in_full<'a>(
    input: Option<section::Input>,
    stage: usize,
    name: String,
    finish: impl Fn(Chart) -> Chart + 'a,
) -> Vec<Panel<'a>> {
    let Some(input) = input else { return Vec::new() };
    let (solved, finish) = (Rc::new((section::solve(&input), input, name)), Rc::new(finish));
    let plan = |panel: &Panel| (panel.key, panel.tabs.iter().map(|tab| (tab.name, tab.is_second_view)).collect());
    let plans: Vec<_> = section_charts::panels(&solved.1, &solved.0, stage).iter().map(plan).collect();
    let panel = |(index, (key, tabs)): (usize, (&'static str, Vec<(&'static str, bool)>))| {
        tabs.into_iter().enumerate().fold(
            Panel { key, tabs: Vec::new() },
            |mut panel, (tab, (name, is_second_view))| {
                let (solved, finish) = (solved.clone(), finish.clone());
                let build = Box::new(move || {
                    let chart = (section_charts::panels(&solved.1, &solved.0, stage)[index].tabs[tab].build)();
                    let chart = Chart { title: format!("{}, {}", chart.title, solved.2), ..chart };
                    if index == 0 && tab == 0 { finish(chart) } else { chart }
                });
                panel.tabs.push(crate::view::gallery::Tab { name, is_second_view, build });
                panel
            },
        )
    };
    plans.into_iter().enumerate().map(panel).collect()
}
