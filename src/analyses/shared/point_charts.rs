//! Many points of a layered lining: which of them to show, and the charts of that one in full.

use super::section_charts::{self, View};
use crate::mechanics::numerics::greatest_by;
use crate::mechanics::section;
use crate::mechanics::ultimate::StageUse;
use crate::view::chart::Chart;
use crate::view::gallery::Panel;
use std::sync::OnceLock;

/// The point and the stage of the highest utilisation.
pub(crate) fn worst<'a>(points: impl Iterator<Item = &'a [StageUse]>) -> (usize, usize) {
    let uses = points
        .enumerate()
        .flat_map(|(point, uses)| uses.iter().enumerate().map(move |(stage, used)| (point, stage, used)));
    greatest_by(uses, |(.., used)| used.utilisation()).map_or((0, 0), |(point, stage, _)| (point, stage))
}

/// The section of one point, with the outlines and strains that its checks do not keep.
///
/// It is worked out when a chart first needs it, which for most points is never.
#[derive(Clone, Default)]
pub(crate) struct FullSection(OnceLock<section::Results>);

impl FullSection {
    /// One chart of a stage, with the point's `name` in its title. `input` must be the same each time.
    pub fn chart(&self, input: &section::Input, stage: usize, view: View, name: &str) -> Chart {
        let results = self.0.get_or_init(|| section::solve(input));
        let chart = section_charts::chart(input, results, stage, view);
        Chart { title: format!("{}, {name}", chart.title), ..chart }
    }
}

/// The panels of the envelope, strain and stress of one point in one stage. `build` makes each chart.
pub(crate) fn panels_of_point<'a>(used: &StageUse, build: impl Fn(View) -> Chart + Clone + 'a) -> Vec<Panel<'a>> {
    if used.is_reached {
        section_charts::panels_built_by(used.is_prestrained, used.is_carried, build)
    } else {
        Vec::new()
    }
}
