//! Diagrams along a lining: on its outline, true to shape, or unrolled.

use crate::format::text::{capitalised, figure, quantity, utilisation_or};
use crate::mechanics::hrm::Location;
use crate::mechanics::numerics::{greatest_by, min_max};
use crate::view::chart::clip::between;
use crate::view::chart::{Axis, Chart, Ink, Style, Xy};
use crate::view::status::{Status, Utilisation};

/// The largest value of a diagram is drawn this share of the tunnel's size from the outline.
pub(crate) const DEPTH_SHARE: f64 = 0.13;
/// A diagram whose every value is below this, in its own unit, is the solver's round-off.
const ROUND_OFF: f64 = 1e-4;
/// A higher utilisation is drawn as this one.
const MOST_UTILISATION: f64 = 2.0;

/// How one quantity is named and drawn along a lining.
pub(crate) struct Diagram {
    pub key: &'static str,
    pub name: &'static str,
    pub unit: &'static str,
    /// What positive and negative values mean.
    pub signs: [&'static str; 2],
    /// 1 draws positive values outside the lining, −1 inside.
    pub side: f64,
    pub caption: &'static str,
}

/// N, with compression drawn outside the lining.
pub(crate) const AXIAL: Diagram = Diagram {
    key: "axial",
    name: "Axial force",
    unit: "kN/m",
    signs: ["Compression (+)", "Tension (−)"],
    side: 1.0,
    caption: "",
};
/// M, drawn on the face that it stretches.
pub(crate) const MOMENT: Diagram = Diagram {
    key: "moment",
    name: "Bending moment",
    unit: "kNm/m",
    signs: ["Inner face in tension (+)", "Outer face in tension (−)"],
    side: -1.0,
    caption: "The moment is drawn on the tension side.",
};
/// V, with positive values drawn outside the lining.
pub(crate) const SHEAR: Diagram = Diagram {
    key: "shear",
    name: "Shear force",
    signs: ["Positive", "Negative"],
    caption: "The shear is dM/ds, with s running up each half towards the crown.",
    ..AXIAL
};
/// The movement normal to the lining, drawn the way it goes.
pub(crate) const DISPLACEMENT: Diagram = Diagram {
    key: "displacement",
    name: "Displacement",
    unit: "mm",
    signs: ["Towards the opening (+)", "Into the ground (−)"],
    side: -1.0,
    caption: "",
};
const UTILISATION: Diagram =
    Diagram { key: "utilisation", name: "Utilisation", unit: "", signs: ["Utilisation", ""], side: 1.0, caption: "" };

/// Half of a lining from its foot to its crown, with a value at each node.
#[derive(Clone)]
pub(crate) struct Half {
    /// What tells it from the other half; empty if they are alike.
    pub name: &'static str,
    /// Each with its place in words.
    pub nodes: Vec<(Location, String)>,
    pub values: Vec<f64>,
}

impl Half {
    /// Takes a value for each node, and sets those that are only round-off to zero.
    pub fn new(name: &'static str, nodes: Vec<(Location, String)>, mut values: Vec<f64>) -> Self {
        let (_, largest) = min_max(values.iter().filter(|value| value.is_finite()).map(|value| value.abs()));
        for value in values.iter_mut().filter(|value| value.is_finite()) {
            if largest < ROUND_OFF || value.abs() < 1e-6 * largest {
                *value = 0.0;
            }
        }
        Self { name, nodes, values }
    }

    /// The largest size of any value.
    pub fn largest(&self) -> f64 {
        min_max(self.values.iter().map(|value| value.abs())).1
    }

    /// The nodes with the greatest and the least value, unless they read the same or the least is zero.
    pub fn extremes(&self) -> Vec<(usize, f64)> {
        let numbers = self.values.iter().copied().enumerate().rev().filter(|(_, value)| !value.is_nan());
        let extreme = |sign: f64| greatest_by(numbers.clone(), |(_, value)| sign * value);
        let mut extremes: Vec<_> = [1.0, -1.0].into_iter().filter_map(extreme).filter(|at| at.1 != 0.0).collect();
        extremes.dedup_by_key(|at| figure(at.1));
        extremes
    }

    /// Adds its rows to the chart's table. `spots` tells where the chart shows each node's value.
    pub fn add_readings(&self, chart: &mut Chart, spots: impl Fn(usize, f64) -> Vec<Xy>) {
        for (index, ((node, place), &value)) in self.nodes.iter().zip(&self.values).enumerate() {
            let name =
                if self.name.is_empty() { capitalised(place.clone()) } else { format!("{}, {place}", self.name) };
            chart.read(&name, &[node.arc_length_m, value], &spots(index, value));
        }
    }

    /// The stretches in which the values have one sign, as pairs of base and tip. They end at zero crossings.
    fn signed_runs(&self, sign: f64, spot: impl Fn(&Location, f64) -> Xy) -> Vec<Vec<(Xy, Xy)>> {
        let mut runs: Vec<Vec<(Xy, Xy)>> = Vec::new();
        for (index, ((node, _), &value)) in self.nodes.iter().zip(&self.values).enumerate() {
            let before = index.checked_sub(1).map(|before| (&self.nodes[before].0, self.values[before]));
            let was_in = before.is_some_and(|(_, value)| sign * value > 0.0);
            let is_in = sign * value > 0.0;
            if is_in && !was_in {
                runs.push(Vec::new());
            }
            let Some(run) = runs.last_mut() else { continue };
            if let Some((earlier, earlier_value)) = before.filter(|_| was_in != is_in) {
                let share = (earlier_value / (earlier_value - value)).max(0.0);
                let crossing = between(spot(earlier, 0.0), spot(node, 0.0), share);
                run.push((crossing, crossing));
            }
            if is_in {
                run.push((spot(node, 0.0), spot(node, value)));
            }
        }
        runs
    }

    /// The values over the length of the lining. `start` names the place where it begins.
    pub fn unrolled(&self, diagram: &Diagram, start: &str) -> Chart {
        let spot = |node: &Location, value: f64| (node.arc_length_m, value);
        let length_m = self.nodes.last().map_or(1.0, |(crown, _)| crown.arc_length_m);
        let x = Axis::new(format!("From the {start} to the crown, m"), 0.0, length_m);
        let y = Axis::around(format!("{}, {}", diagram.name, diagram.unit), self.values.iter().copied(), 0.15);
        let mut chart = Chart::plot(format!("{}, unrolled", diagram.name), x, y, &columns(diagram));
        self.add_readings(&mut chart, |index, value| vec![spot(&self.nodes[index].0, value)]);
        add_areas(&mut chart, diagram, |sign| self.signed_runs(sign, spot));
        for (index, value) in self.extremes() {
            chart.label(
                spot(&self.nodes[index].0, value),
                quantity(value, diagram.unit),
                Ink::Text,
                (0.0, value.signum()),
            );
        }
        chart
    }
}

/// The columns of a diagram's table.
pub(crate) fn columns(diagram: &Diagram) -> [(&'static str, &'static str); 2] {
    [("Along the lining", "m"), (diagram.name, diagram.unit)]
}

/// Tints the positive and the negative areas.
fn add_areas(chart: &mut Chart, diagram: &Diagram, runs: impl Fn(f64) -> Vec<Vec<(Xy, Xy)>>) {
    for (sign, name, ink) in [(1.0, diagram.signs[0], Ink::Blue), (-1.0, diagram.signs[1], Ink::Orange)] {
        let edges = runs(sign);
        let tips = |run: &Vec<(Xy, Xy)>| run.iter().map(|at| at.1).collect::<Vec<_>>();
        let area = |run: &Vec<(Xy, Xy)>| tips(run).into_iter().chain(run.iter().rev().map(|at| at.0)).collect();
        chart.add_all(name, ink, Style::Fill, edges.iter().map(area));
        chart.add_all("", ink, Style::Thin, edges.iter().map(tips));
    }
}

/// A left and a right half, to one scale.
pub(crate) struct Outline<'a> {
    /// Each with its side: −1 for the left one, and 1 for the right.
    halves: [(f64, &'a Half); 2],
    m_per_unit: f64,
    /// Larger values are drawn as this one.
    full_scale: f64,
}

/// A length that stands for the size of a lining.
pub(crate) fn size_m(nodes: &[(Location, String)]) -> f64 {
    let (low_m, high_m) = min_max(nodes.iter().map(|(node, _)| node.position_m.1));
    let width_m = 2.0 * min_max(nodes.iter().map(|(node, _)| node.position_m.0)).1;
    let height_m = high_m - low_m;
    width_m.min(height_m).max(0.4 * width_m.max(height_m))
}

impl<'a> Outline<'a> {
    /// `full_scale` is the value that is drawn at the full depth of a diagram.
    pub fn new(left: &'a Half, right: &'a Half, full_scale: f64) -> Self {
        Self::of_size(left, right, full_scale, size_m(&right.nodes))
    }

    /// The same for halves that are only a part of a lining of this size.
    pub fn of_size(left: &'a Half, right: &'a Half, full_scale: f64, size_m: f64) -> Self {
        let m_per_unit = DEPTH_SHARE * size_m / full_scale.max(ROUND_OFF);
        Self { halves: [(-1.0, left), (1.0, right)], m_per_unit, full_scale }
    }

    fn spot(&self, side: f64, node: &Location, value: f64) -> Xy {
        let out_m = self.m_per_unit * value.clamp(-self.full_scale, self.full_scale);
        (side * (node.position_m.0 + node.normal.0 * out_m), node.position_m.1 + node.normal.1 * out_m)
    }

    /// The line at one value all round.
    fn level(&self, value: f64) -> Vec<Xy> {
        let along = |(side, half): (f64, &Half)| {
            half.nodes.iter().map(|(node, _)| self.spot(side, node, value)).collect::<Vec<_>>()
        };
        let [left, right] = self.halves.map(along);
        right.into_iter().chain(left.into_iter().rev()).collect()
    }

    fn are_alike(&self) -> bool {
        self.halves[0].1.name.is_empty()
    }

    /// The halves that have rows and labels of their own.
    fn named(&self) -> &[(f64, &'a Half)] {
        if self.are_alike() { &self.halves[1..] } else { &self.halves }
    }

    fn unlabelled(&self, diagram: &Diagram) -> Chart {
        let mut chart = Chart { has_scale_bar: true, ..Chart::drawing(diagram.name, &columns(diagram)) };
        for &(side, half) in self.named() {
            let sides = if self.are_alike() { vec![1.0, -1.0] } else { vec![side] };
            let spots = |index: usize, value: f64| {
                sides.iter().map(|side| self.spot(*side, &half.nodes[index].0, diagram.side * value)).collect()
            };
            half.add_readings(&mut chart, spots);
        }
        let runs = |sign: f64, (side, half): (f64, &Half)| {
            half.signed_runs(sign, |node, value| self.spot(side, node, diagram.side * value))
        };
        add_areas(&mut chart, diagram, |sign| self.halves.into_iter().flat_map(|half| runs(sign, half)).collect());
        chart.add("", Ink::Text, Style::Line, self.level(0.0));
        if !self.are_alike() {
            // The axis spans the full scale, which keeps the frame still while the values change.
            let top_m = min_max(self.level(self.full_scale).iter().map(|at| at.1)).1;
            chart.add_all("", Ink::Paper, Style::Thin, [-1.0, 1.0].map(|side| vec![(side * top_m, 0.0)]));
            chart.add("", Ink::Muted, Style::Thin, [(0.0, -top_m), (0.0, top_m)]);
            for &(side, half) in self.named() {
                chart.write((0.36 * side * top_m, 0.0), half.name, Ink::Muted);
            }
        }
        chart
    }

    fn label(&self, chart: &mut Chart, (side, node): (f64, &Location), outwards: f64, text: String, ink: Ink) {
        let away = (side * node.normal.0 * outwards.signum(), node.normal.1 * outwards.signum());
        // On the axis, a label could belong to either half.
        let is_shared = !self.are_alike() && node.position_m.0.abs() < 1e-6;
        let [(_, left), (_, right)] = self.halves;
        let name = if side > 0.0 { right.name } else { left.name };
        let text = if is_shared { format!("{text}\n{}", name.to_ascii_lowercase()) } else { text };
        let lean = if is_shared { 2.0 * side } else { 0.0 };
        chart.label(self.spot(side, node, outwards), text, ink, (away.0 + lean, away.1));
    }

    /// The diagram on the outline, with its extremes labelled.
    pub fn chart(&self, diagram: &Diagram) -> Chart {
        let mut chart = self.unlabelled(diagram);
        for &(side, half) in self.named() {
            for (index, value) in half.extremes() {
                let ink = if value > 0.0 { Ink::Blue } else { Ink::Orange };
                self.label(
                    &mut chart,
                    (side, &half.nodes[index].0),
                    diagram.side * value,
                    quantity(value, diagram.unit),
                    ink,
                );
            }
        }
        let is_zero = self.halves.iter().all(|(_, half)| half.largest() == 0.0);
        chart.caption = if is_zero { "Zero everywhere." } else { diagram.caption }.into();
        chart.fit();
        chart
    }
}

/// Utilisation around a lining, with its limit, and a mark on each place that fails.
pub(crate) fn utilisation(left: &Half, right: &Half) -> Chart {
    let left = with_nan_unbounded(left);
    let right = with_nan_unbounded(right);
    let outline = Outline::new(&left, &right, left.largest().max(right.largest()).clamp(1.0, MOST_UTILISATION));
    let mut chart = outline.unlabelled(&UTILISATION);
    chart.add("Limit, 1", Ink::Orange, Style::Dashed, outline.level(1.0));
    let failing_spots = |(side, half): (f64, &Half)| {
        let failing = half.nodes.iter().zip(&half.values).filter(|(_, value)| fails(**value));
        failing.map(|((node, _), _)| outline.spot(side, node, 0.0)).collect::<Vec<_>>()
    };
    chart.add_all("Fails", Ink::Orange, Style::Dots, outline.halves.map(failing_spots));
    for &(side, half) in outline.named() {
        if let Some(&(index, value)) = half.extremes().first() {
            let ink = if fails(value) { Ink::Orange } else { Ink::Blue };
            outline.label(&mut chart, (side, &half.nodes[index].0), value, utilisation_or(value, "No capacity"), ink);
        }
    }
    chart.fit();
    chart
}

/// A utilisation that is no number is drawn as a check takes it: without bound.
fn with_nan_unbounded(half: &Half) -> Half {
    let values = half.values.iter().map(|value| Utilisation::from(*value).ratio()).collect();
    Half { name: half.name, nodes: half.nodes.clone(), values }
}

fn fails(utilisation: f64) -> bool {
    Utilisation::from(utilisation).status() == Status::Fail
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mechanics::outline::Part;

    #[test]
    fn a_node_whose_utilisation_is_not_a_number_is_marked_as_failing() {
        let node = |y_m: f64| {
            let position_m = (1.0, y_m);
            (
                Location { part: Part::Wall, is_crown: false, arc_length_m: y_m, position_m, normal: (1.0, 0.0) },
                String::new(),
            )
        };
        let half = Half::new("", vec![node(0.0), node(1.0)], vec![0.5, f64::NAN]);
        let chart = utilisation(&half, &half);
        let marks = chart.series.iter().find(|series| series.name == "Fails").unwrap();
        assert_eq!(marks.paths, [[(-1.0, 1.0)], [(1.0, 1.0)]]);
    }
}
