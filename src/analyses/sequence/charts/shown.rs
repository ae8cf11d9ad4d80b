//! The tunnel at the step that is shown, as every chart of it starts.

use crate::analyses::sequence::read::SequenceCase;
use crate::analyses::sequence::results::Results;
use crate::analyses::sequence::words::place_along;
use crate::format::text::quantity;
use crate::inputs::tunnel::sketch::both_halves;
use crate::mechanics::sequence::{Contour, Input, Point, State, Station, StationState};
use crate::view::chart::{Axis, Chart, Ink, Style, Xy};

/// A solved case, and the index of the step that its slider is on.
#[derive(Clone, Copy)]
pub(super) struct Shown<'a> {
    pub case: &'a SequenceCase,
    pub results: &'a Results,
    pub step: usize,
}

/// A point of the mesh as a chart takes it.
pub(super) fn spot(point_m: Point) -> Xy {
    (point_m.x, point_m.y)
}

/// A path of the right half, and its mirror image.
pub(super) fn on_both_sides(path: Vec<Xy>) -> [Vec<Xy>; 2] {
    [path.iter().map(|(x, y)| (-x, *y)).collect(), path]
}

impl<'a> Shown<'a> {
    pub fn input(self) -> &'a Input {
        &self.case.input
    }

    pub fn state(self) -> &'a State {
        self.results.state(self.step)
    }

    pub fn contour(self) -> &'a Contour {
        &self.results.run.mesh.contour
    }

    /// Whether the step is in equilibrium. If not, its forces mean nothing.
    pub fn is_at_rest(self) -> bool {
        self.step < self.results.run.states_at_rest().len()
    }

    /// Each station that is lined, with its index. There is none in a step that is not at rest.
    pub fn lined(self) -> Vec<(usize, &'a Station, StationState)> {
        let stations = self.results.run.stations.iter().zip(&self.state().lining).enumerate();
        let lined = stations.filter_map(|(index, (station, state))| Some((index, station, (*state)?)));
        lined.filter(|_| self.is_at_rest()).collect()
    }

    /// Why a chart of the lining or the bolts is empty.
    pub fn why_empty(self) -> &'static str {
        if self.is_at_rest() {
            "Nothing is placed yet."
        } else {
            "This step does not come to rest, so it has no forces."
        }
    }

    /// Such as "in the arch, 63° from the crown".
    pub fn place(self, station: &Station) -> String {
        place_along(self.contour(), station.along_m)
    }

    /// The opening once `parts` are dug, as a closed path.
    pub fn opening(self, parts: usize) -> Vec<Xy> {
        both_halves(self.contour().dug_polygon(parts - 1).into_iter().map(spot).collect())
    }

    /// Draws the opening as it is, and dashes for what is still to be dug.
    pub fn add_opening(self, chart: &mut Chart) {
        let dug_parts = self.state().step.dug_parts;
        if dug_parts < self.input().parts.len() {
            chart.add("Still to dig", Ink::Muted, Style::Dashed, self.opening(self.input().parts.len()));
        }
        chart.add("", Ink::Text, Style::Thin, self.opening(dug_parts));
    }

    /// Frames the whole tunnel with a margin, so that the drawing stays still while the face moves.
    pub fn frame(self, chart: &mut Chart, margin_m: f64) {
        let tunnel = &self.input().tunnel;
        let right_m = 0.5 * tunnel.width_m() + margin_m;
        chart.x = Axis::new("", -right_m, right_m);
        chart.y = Axis::new("", tunnel.crown_y_m() - tunnel.height_m() - margin_m, tunnel.crown_y_m() + margin_m);
        chart.has_scale_bar = true;
    }

    /// Adds the distance of the step to a chart's title.
    pub fn titled(self, chart: Chart) -> Chart {
        let distance_m = self.state().step.distance_m;
        let when = if distance_m.is_finite() { quantity(distance_m, "m") } else { "equilibrium".into() };
        Chart { title: format!("{} at {when}", chart.title), ..chart }
    }
}
