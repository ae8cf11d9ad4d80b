//! The ground at one step: what is dug, what has yielded, and how far it has moved.

use super::shown::{Shown, on_both_sides, spot};
use crate::analyses::sequence::words::place_along;
use crate::format::text::{capitalised, exact, quantity, tidy, with_unit};
use crate::inputs::tunnel::sketch::both_halves;
use crate::mechanics::numerics::{greatest_by, highest};
use crate::mechanics::sequence::{Element, Point, StationState, Unrest, size_m};
use crate::view::chart::cells::{as_one_area, edges, part_above};
use crate::view::chart::frame::{Area, round_down};
use crate::view::chart::{Chart, Ink, Style, Xy, clip};

/// The drawings reach at least the first and at most the second number of sizes beyond the outline.
const MARGIN_SIZES: (f64, f64) = (0.6, 3.0);
/// The contours are drawn this many sizes beyond it.
const CONTOUR_SIZES: f64 = 1.1;
/// The step between contours is a round number below the largest movement over this.
const LEAST_CONTOURS: f64 = 4.0;
const MOST_CONTOURS: u32 = 10;
/// With more contours than this, only every second one has its level written on it.
const MOST_LABELLED: f64 = 6.0;
/// The four straight triangles within a six-node one.
const QUARTERS: [[usize; 3]; 4] = [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]];

impl Shown<'_> {
    /// The elements that are not yet dug, with their indices.
    fn standing(&self) -> impl Iterator<Item = (usize, &Element)> {
        let dug_parts = self.state().step.dug_parts;
        let elements = self.results.run.mesh.elements.iter().enumerate();
        elements.filter(move |(_, element)| element.part.is_none_or(|part| part >= dug_parts))
    }

    /// The right half of a drawing that is framed.
    fn window(chart: &Chart) -> Area {
        Area { left: 0.0, right: chart.x.to, top: chart.y.from, bottom: chart.y.to }
    }

    /// The surface, if it is in the frame, then the opening and its lining.
    fn add_tunnel(self, chart: &mut Chart) {
        if let Some(level_m) = self.results.run.mesh.surface_y_m.filter(|level_m| *level_m <= chart.y.to) {
            let right_m = Self::window(chart).right;
            chart.add("Ground surface", Ink::Muted, Style::Line, [(-right_m, level_m), (right_m, level_m)]);
        }
        self.add_opening(chart);
        let lined_parts = if self.input().lining.is_some() { self.state().step.lined_parts } else { 0 };
        let lined = self.contour().edges.iter().filter(|edge| edge.side.is_some() && edge.part < lined_parts);
        chart.add(
            "Lining",
            Ink::Text,
            Style::Line,
            both_halves(lined.flat_map(|edge| edge.nodes_m).map(spot).collect()),
        );
    }
}

/// Both halves of the area within `edges`, as far as `window` shows it.
fn mirrored_area(edges: &[Vec<Xy>], window: &Area) -> Vec<Xy> {
    let [left, right] = on_both_sides(clip::polygon(window, &as_one_area(edges)));
    let closed = |mut half: Vec<Xy>| {
        half.extend(half.first().copied());
        half
    };
    let halves = [closed(right), closed(left.into_iter().rev().collect())];
    if halves[0].is_empty() { Vec::new() } else { as_one_area(&halves) }
}

/// Far enough to hold the bolts, and all that has yielded in the end.
fn margin_m(shown: Shown) -> f64 {
    let input = shown.input();
    let size_m = size_m(&input.tunnel);
    let beyond_m = |(at, _): &(Point, f64)| {
        (at.x - 0.5 * input.tunnel.width_m()).max((at.y - input.axis_y_m()).abs() - 0.5 * input.tunnel.height_m())
    };
    let yielded = shown.results.run.yielded_points(shown.results.run.states.len());
    let reach_m = highest(yielded.iter().map(beyond_m).chain([input.bolts.map_or(0.0, |bolts| bolts.length_m)]));
    (1.1 * reach_m).clamp(MARGIN_SIZES.0 * size_m, MARGIN_SIZES.1 * size_m)
}

/// The parts that are dug, the ground that has yielded, and the lining with its hinges and bolts.
pub(super) fn yielding(shown: Shown) -> Chart {
    let run = &shown.results.run;
    let columns = [("Along the outline", "m"), ("Plastic rotation", "mrad"), ("Opening", "mm"), ("Yielded", "m²")];
    let mut chart = Chart::drawing("Yielded ground", &columns);
    shown.frame(&mut chart, margin_m(shown));
    let mut cells = Vec::new();
    for (index, element) in shown.standing() {
        let nodes_m = run.mesh.positions_m(element);
        let centre = spot((nodes_m[0] + nodes_m[1] + nodes_m[2]) / 3.0);
        // Each point of integration stands for the third of the triangle at its corner.
        for corner in (0..3)
            .filter(|corner| run.first_yield[index][*corner].is_some_and(|first| usize::from(first) <= shown.step))
        {
            cells.push(vec![
                spot(nodes_m[corner]),
                spot(nodes_m[3 + corner]),
                centre,
                spot(nodes_m[3 + (corner + 2) % 3]),
            ]);
        }
    }
    let window = Shown::window(&chart);
    let edges = edges(cells);
    chart.add("Yielded", Ink::Orange, Style::Fill, mirrored_area(&edges, &window));
    let placed = run.bolts.iter().filter(|bolt| bolt.part < shown.state().step.lined_parts);
    chart.add_all(
        "Bolts",
        Ink::Green,
        Style::Thin,
        placed.flat_map(|bolt| on_both_sides(vec![spot(bolt.head_m), spot(bolt.end_m)])),
    );
    shown.add_tunnel(&mut chart);
    add_hinges(shown, &mut chart);
    if let Some(failure) = run.failure.filter(|_| !shown.is_at_rest()) {
        let text = if failure.unrest == Unrest::Collapse { "Collapse" } else { "No rest" };
        chart.label(spot(run.mesh.nodes_m[failure.node]), text, Ink::Red, (1.0, 0.5));
    }
    let area_m2 = run.yielded_area_m2(shown.step);
    chart.read("All of the ground", &[f64::NAN, f64::NAN, f64::NAN, area_m2], &[(0.0, shown.input().axis_y_m())]);
    let area = quantity(area_m2, "m²");
    let beyond = if edges.iter().flatten().all(|at| window.holds(*at)) { "" } else { " It runs on beyond the frame." };
    chart.caption = format!("Outside the outline, {area} has yielded so far, in shear or in tension.{beyond}");
    shown.titled(chart)
}

fn add_hinges(shown: Shown, chart: &mut Chart) {
    let lined = shown.lined();
    for (_, station, state) in &lined {
        let spots = on_both_sides(vec![spot(station.position_m)]).concat();
        let values = [station.along_m, 1000.0 * state.plastic_rotation_rad.abs(), 1000.0 * state.opening_m, f64::NAN];
        chart.read(&capitalised(shown.place(station)), &values, &spots);
    }
    let spots = |applies: fn(&StationState) -> bool| {
        let found = lined.iter().filter(|(_, _, state)| applies(state));
        on_both_sides(found.map(|(_, station, _)| spot(station.position_m)).collect())
    };
    chart.add_all("Hinge", Ink::Purple, Style::Dots, spots(|state| state.has_turned() && !state.is_open()));
    chart.add_all("Open crack", Ink::Blue, Style::Dots, spots(StationState::is_open));
}

/// Contours of the size of the movement since rest. All steps have the same levels.
pub(super) fn contours(shown: Shown) -> Chart {
    let run = &shown.results.run;
    let state = shown.state();
    let columns = [("Along the outline", "m"), ("Movement", "mm"), ("Towards the axis", "mm"), ("Down", "mm")];
    let mut chart = Chart::drawing("Movement of the ground", &columns);
    shown.frame(&mut chart, CONTOUR_SIZES * size_m(&shown.input().tunnel));
    let window = Shown::window(&chart);
    let scaled_by = run.states_at_rest().last().filter(|_| shown.is_at_rest()).unwrap_or(state);
    let largest_mm = 1000.0 * run.largest_movement_m(scaled_by).1;
    let step_mm = round_down(largest_mm / LEAST_CONTOURS);
    let corner = |node: usize| (spot(run.mesh.nodes_m[node]), 1000.0 * state.movement_m(node).norm());
    let is_in_view =
        |element: &&Element| element.nodes.iter().any(|node| window.grown(window.right).holds(corner(*node).0));
    let triangles: Vec<_> = (shown.standing().map(|(_, element)| element).filter(is_in_view))
        .flat_map(|element| QUARTERS.map(|quarter| quarter.map(|node| corner(element.nodes[node]))))
        .collect();
    for count in (1..=MOST_CONTOURS).filter(|_| step_mm > 0.0) {
        let level_mm = tidy(f64::from(count) * step_mm);
        let edges = edges(triangles.iter().map(|triangle| part_above(*triangle, level_mm)));
        chart.add("", Ink::Blue, Style::Fill, mirrored_area(&edges, &window));
        if count % 2 == 0 || largest_mm < MOST_LABELLED * step_mm {
            label_contour(shown, &mut chart, &edges, level_mm);
        }
    }
    shown.add_tunnel(&mut chart);
    for nodes in
        run.mesh.edge_nodes.iter().zip(&shown.contour().edges).filter(|(_, edge)| edge.part < state.step.dug_parts)
    {
        let node = nodes.0[1];
        let along_m = run.mesh.along_m(node);
        let moved_mm = 1000.0 * state.movement_m(node);
        let spots = on_both_sides(vec![spot(run.mesh.nodes_m[node])]).concat();
        let values = [along_m, moved_mm.norm(), -moved_mm.x, -moved_mm.y];
        chart.read(&capitalised(place_along(shown.contour(), along_m)), &values, &spots);
    }
    let shows_surface = run.mesh.surface_y_m.is_some_and(|level_m| level_m <= chart.y.to);
    let surface = if shows_surface { " Do not read the movement of the surface as a settlement." } else { "" };
    let step = with_unit(&exact(step_mm), "mm");
    chart.caption = if step_mm > 0.0 {
        format!("The movement counts from before digging, with a contour every {step}.{surface}")
    } else {
        String::new()
    };
    shown.titled(chart)
}

/// Puts the level on its contour, where that lies farthest out along a steep diagonal. Contours are apart there.
fn label_contour(shown: Shown, chart: &mut Chart, edges: &[Vec<Xy>], level_mm: f64) {
    let window = Shown::window(chart).grown(-0.05 * chart.x.to);
    let axis_m = shown.input().axis_y_m();
    let clearance_m = |at: &Xy| shown.contour().distance_m(Point::new(at.0, at.1));
    let is_below_surface = |at: &&Xy| shown.results.run.mesh.surface_y_m.is_none_or(|level_m| at.1 < level_m);
    let candidates = edges.iter().flatten().filter(|at| window.holds(**at)).filter(is_below_surface);
    let clear = candidates.filter(|at| clearance_m(at) > 0.06 * chart.x.to);
    if let Some(at) = greatest_by(clear, |at| (at.1 - axis_m).abs().min(2.0 * at.0)) {
        chart.write(*at, with_unit(&exact(level_mm), "mm"), Ink::Text);
    }
}
