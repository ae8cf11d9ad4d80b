//! The charts of the beam model.

use super::results::Results;
use super::words::{node_place, part_name};
use crate::analyses::lining_forces::read::HrmCase;
use crate::analyses::shared::capacity_charts::Cloud;
use crate::analyses::shared::outline_charts::{
    AXIAL, DEPTH_SHARE, DISPLACEMENT, Diagram, Half, MOMENT, Outline, SHEAR,
};
use crate::analyses::shared::{capacity_charts, outline_charts};
use crate::format::text::{exact, quantity};
use crate::inputs::tunnel::sketch::both_halves;
use crate::mechanics::hrm::{Input, Node, Point, Response};
use crate::mechanics::numerics::worse;
use crate::mechanics::ultimate::{Aged, Usage, beams};
use crate::view::chart::frame::round_down;
use crate::view::chart::{Chart, Ink, Style};
use crate::view::gallery::Panel;

const GROUND_PRESSURE: Diagram = Diagram {
    key: "ground-pressure",
    name: "Ground pressure",
    unit: "MPa",
    signs: ["Reaction of the springs", ""],
    side: 1.0,
    caption: "Without the applied loads.",
};
const SHOTCRETE: Diagram = Diagram { key: "stress", name: "Shotcrete stress", unit: "MPa", ..AXIAL };
const STEEL: Diagram = Diagram { name: "Steel stress", signs: ["In the sets", ""], ..SHOTCRETE };

/// Picks one quantity at a node.
type Value = fn(&Point) -> f64;

/// Forces, movement and stresses of the lining or of the best standard support, and then Eurocode 2 if it is checked.
pub(super) fn panels<'a>(case: &'a HrmCase, results: &'a Results) -> Vec<Panel<'a>> {
    let Some(response) = results.shown_response() else { return Vec::new() };
    let lining = Lining { input: &case.input, response };
    let mut panels = lining.force_panels();
    panels.push(stress_panel(lining, case));
    if let Some(checked) = &results.ultimate {
        let has_shear = response.nodes.iter().any(|node| node.point.steel_stress_mpa.is_none());
        panels.push(Panel::new("utilisation", "", move || utilisation(lining, case, checked)));
        panels.push(lining.capacity_panel(checked, has_shear));
    }
    panels
}

fn force_panel<'a>(lining: Lining<'a>, diagram: &'static Diagram, value: Value) -> Panel<'a> {
    let on_outline = Panel::new(diagram.key, "Outline", move || lining.on_outline(diagram, value));
    on_outline.second_view_if(true, "Unrolled", move || lining.unrolled(diagram, value))
}

/// The allowable stresses are drawn only where the case is judged by them.
fn stress_panel<'a>(lining: Lining<'a>, case: &HrmCase) -> Panel<'a> {
    let allowables = case.design.is_none().then_some(case.input.allowables);
    let steel_mpa = allowables.map(|allowed| allowed.steel_mpa);
    let shotcrete_mpa = allowables.map(|allowed| allowed.shotcrete_mpa);
    let steel = move || lining.stress(&STEEL, |at| at.steel_stress_mpa.unwrap_or(0.0), steel_mpa);
    let shotcrete = move || lining.stress(&SHOTCRETE, |at| at.shotcrete_stress_mpa, shotcrete_mpa);
    Panel { key: STEEL.key, tabs: Vec::new() }.tab_if(lining.response.stresses.steel.is_some(), "Steel", steel).tab_if(
        true,
        "Shotcrete",
        shotcrete,
    )
}

/// The lining that is drawn, under its loads.
#[derive(Clone, Copy)]
pub(crate) struct Lining<'a> {
    pub input: &'a Input,
    pub response: &'a Response,
}

impl<'a> Lining<'a> {
    /// M, N and V, the ground's reaction and the movement.
    pub fn force_panels(self) -> Vec<Panel<'a>> {
        let deformed = Panel::new(DISPLACEMENT.key, "Outline", move || self.deformed());
        vec![
            force_panel(self, &MOMENT, |at| at.moment_knm_per_m),
            force_panel(self, &AXIAL, |at| at.axial_kn_per_m),
            force_panel(self, &SHEAR, |at| at.shear_kn_per_m),
            force_panel(self, &GROUND_PRESSURE, |at| at.ground_pressure_mpa),
            deformed.second_view_if(true, "Unrolled", move || self.unrolled(&DISPLACEMENT, |at| at.displacement_mm)),
        ]
    }

    /// The nodes inside the envelopes of their section.
    pub fn capacity_panel(self, checked: &'a beams::Results, has_shear: bool) -> Panel<'a> {
        let in_bending = Panel::new("capacity", "N-M", move || bending_envelope(self, checked));
        in_bending.tab_if(has_shear, "N-V", move || shear_envelope(self, checked))
    }
}

impl Lining<'_> {
    /// Its half, with one of `values` at each node.
    pub fn half_of(&self, values: impl Iterator<Item = f64>) -> Half {
        let named = |node: &Node| (node.location(), node_place(self.input, &node.location()));
        Half::new("", self.response.nodes.iter().map(named).collect(), values.collect())
    }

    fn half(&self, value: Value) -> Half {
        self.half_of(self.response.nodes.iter().map(|node| value(&node.point)))
    }

    fn on_outline(&self, diagram: &Diagram, value: Value) -> Chart {
        let half = self.half(value);
        Outline::new(&half, &half, half.largest()).chart(diagram)
    }

    fn deformed(&self) -> Chart {
        let nodes = &self.response.nodes;
        let half = self.half(|at| at.displacement_mm);
        let largest_m = self.response.largest_movement_m().max(1e-9);
        let factor = round_down(0.8 * DEPTH_SHARE * outline_charts::size_m(&half.nodes) / largest_m);
        let spot = |node: &Node, factor: f64| {
            let moved = node.position_m + node.movement_m * factor;
            (moved.x, moved.y)
        };
        let mut chart =
            Chart { has_scale_bar: true, ..Chart::drawing("Deformed shape", &outline_charts::columns(&DISPLACEMENT)) };
        half.add_readings(&mut chart, |index, _| both_halves(vec![spot(&nodes[index], factor)]));
        let shape = |factor: f64| both_halves(nodes.iter().map(|node| spot(node, factor)).collect());
        chart.add("As built", Ink::Muted, Style::Dashed, shape(0.0));
        chart.add(&format!("Moved, drawn ×\u{a0}{}", exact(factor)), Ink::Blue, Style::Line, shape(factor));
        for (index, value) in half.extremes() {
            let text = format!("{} {}", quantity(value.abs(), "mm"), if value > 0.0 { "in" } else { "out" });
            chart.label(spot(&nodes[index], factor), text, Ink::Text, (-nodes[index].normal.x, -nodes[index].normal.y));
        }
        chart.fit();
        Chart { caption: "The numbers are movements at right angles to the lining.".into(), ..chart }
    }

    fn unrolled(&self, diagram: &Diagram, value: Value) -> Chart {
        let chart =
            self.half(value).unrolled(diagram, if self.input.foot.is_some() { "foot" } else { "invert centre" });
        let corners = self.response.nodes.windows(2).filter(|pair| pair[0].part != pair[1].part);
        let ended = |pair: &[Node]| {
            let part = part_name(pair[0].part).to_lowercase();
            format!("The {part} ends at {}.", quantity(pair[0].arc_length_m, "m"))
        };
        Chart { caption: corners.map(ended).collect::<Vec<_>>().join(" "), ..chart }
    }

    fn stress(&self, diagram: &Diagram, value: Value, allowed_mpa: Option<f64>) -> Chart {
        let mut chart = self.unrolled(diagram, value);
        if let Some(allowed_mpa) = allowed_mpa {
            if allowed_mpa < 4.0 * chart.y.to {
                chart.y.to = chart.y.to.max(1.1 * allowed_mpa);
            }
            let name = format!("Allowed, {}", quantity(allowed_mpa, "MPa"));
            chart.add_level(&name, Ink::Orange, Style::Dashed, allowed_mpa);
        }
        if self.response.stresses.wall.is_some() {
            chart.caption += " Wall buckling is in the check, not in this curve.";
        }
        Chart { title: format!("{}, unfactored", diagram.name), ..chart }
    }

    /// The nodes that share a section with the worst one, and that section's resistance.
    fn cloud<'a>(
        &self,
        checked: &'a beams::Results,
        worst: usize,
        usage: impl Fn(usize) -> Option<Usage>,
    ) -> (Aged<'a>, Cloud) {
        let nodes = &self.response.nodes;
        let resistance = checked.resistance_of(nodes[worst].part);
        let alike = (0..nodes.len()).filter(|node| std::ptr::eq(checked.resistance_of(nodes[*node].part), resistance));
        let named = |node: usize| Some((node_place(self.input, &nodes[node].location()), usage(node)?));
        (resistance.at(1.0), Cloud { name: "Nodes", ink: Ink::Green, points: alike.filter_map(named).collect() })
    }
}

fn utilisation(lining: Lining, case: &HrmCase, checked: &beams::Results) -> Chart {
    let of_sets =
        |node: &Node| Some(case.design.as_ref()?.factors.of_sets(node.point.steel_stress_mpa? / case.set_yield_mpa?));
    let worst = |(index, node): (usize, &Node)| {
        let others = checked.shear[index].map(|usage| usage.utilisation).into_iter().chain(of_sets(node));
        others.fold(checked.bending[index].utilisation, worse)
    };
    let half = lining.half_of(lining.response.nodes.iter().enumerate().map(worst));
    let caption =
        "Each point shows the highest of bending, shear and steel sets. Wall buckling is only in the checks.".into();
    Chart { title: "Eurocode 2 utilisation".into(), caption, ..outline_charts::utilisation(&half, &half) }
}

fn bending_envelope(lining: Lining, checked: &beams::Results) -> Chart {
    let worst = checked.worst_bending().map_or(0, |(node, _)| node);
    let (aged, cloud) = lining.cloud(checked, worst, |node| Some(checked.bending[node]));
    capacity_charts::bending(&aged, &[cloud], Vec::new())
}

fn shear_envelope(lining: Lining, checked: &beams::Results) -> Chart {
    let worst = checked.worst_shear().map_or(0, |(node, _)| node);
    let (aged, cloud) = lining.cloud(checked, worst, |node| checked.shear[node]);
    capacity_charts::shear(&aged, &[cloud], 0.0)
}
