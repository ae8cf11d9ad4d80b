//! The dimensioned sketch of the parts and the bolts. Floors and lags can be dragged on it.

use super::fields::{BEHIND, DOWN_TO, PARTS, SEQUENCE};
use super::read_parts::THINNEST_SHARE;
use super::words::part_name;
use crate::format::path::path_of;
use crate::format::text::{capitalised, exact, quantity, rounded_down, rounded_up, with_unit};
use crate::inputs::tunnel::sketch::{self, dimension};
use crate::mechanics::numerics::greatest_by;
use crate::mechanics::sequence::bolts::{Bolt, layout};
use crate::mechanics::sequence::{Contour, Input};
use crate::view::chart::{Chart, Handle, Ink, Style};

/// The long section is this many heights of the tunnel long, however long the lags are.
const LONG_HEIGHTS: f64 = 1.3;
/// A lag of this many heights is drawn halfway along it.
const HALFWAY_HEIGHTS: f64 = 2.5;
/// A drag stops at a lag of this many heights.
const FARTHEST_HEIGHTS: f64 = 25.0;
/// The middle of a lag's text stands this many heights from its handle.
const TEXT_HEIGHTS: f64 = 0.32;
const SCALE_STEPS: usize = 60;

fn metres(length_m: f64) -> String {
    with_unit(&exact(length_m), "m")
}

/// The cross-section. With more than one part, the long section stands beside it.
pub(super) fn parts(input: &Input) -> Chart {
    let contour = Contour::new(input);
    let mut chart = sketch::tunnel(&input.tunnel, None);
    let bolts = layout(input, &contour);
    if input.parts.len() > 1 {
        // Only the outline stays. Its width goes below it, and its height beside the long section.
        chart.series.retain(|series| series.style != Style::Dimension);
        chart.labels.clear();
        chart.title = format!("{}, dug in {} parts", chart.title, input.parts.len());
        add_floors(&mut chart, input, &contour);
        let reach_m = bolts.iter().map(|bolt| bolt.end_m.x).fold(0.5 * input.tunnel.width_m(), f64::max);
        LongSection::beside(reach_m, input).draw(&mut chart, input);
    }
    add_support(&mut chart, input, &bolts);
    chart
}

/// The lining, the floor of an open shape, and the bolts of one half on both sides.
fn add_support(chart: &mut Chart, input: &Input, bolts: &[Bolt]) {
    let wall = sketch::outline(&input.tunnel, 0.0);
    chart.add("", Ink::Text, Style::Thin, [wall[0], wall[wall.len() - 1]]);
    if input.lining.is_some() {
        chart.add("", Ink::Blue, Style::Line, wall);
    }
    let drawn = |side: &f64| {
        bolts.iter().map(|bolt| [bolt.head_m, bolt.end_m].map(|at| (side * at.x, at.y)).to_vec()).collect::<Vec<_>>()
    };
    chart.add_all("", Ink::Green, Style::Thin, [-1.0, 1.0].iter().flat_map(drawn));
    if let Some((pattern, bolt)) = input.bolts.zip(greatest_by(bolts.iter(), |bolt| bolt.end_m.y)) {
        let text = format!("{} bolts of {}", 2 * bolts.len(), metres(pattern.length_m));
        chart.write((0.0, bolt.end_m.y + 0.15 * input.tunnel.height_m()), text, Ink::Green);
    }
}

fn add_floors(chart: &mut Chart, input: &Input, contour: &Contour) {
    let crown_m = input.tunnel.crown_y_m();
    let height_m = input.tunnel.height_m();
    let half_width_m = 0.5 * input.tunnel.width_m();
    let below_m = crown_m - 1.12 * height_m;
    let width = quantity(2.0 * half_width_m, "m");
    dimension(chart, (-half_width_m, below_m), (half_width_m, below_m), width, 0.5);
    let floors_m: Vec<_> = input.parts.iter().filter_map(|part| part.down_to_m).collect();
    for (index, (&floor_m, end_m)) in floors_m.iter().zip(&contour.floor_ends_m).enumerate() {
        let level_m = crown_m - floor_m;
        chart.add("", Ink::Text, Style::Dashed, [(-end_m.x, level_m), (end_m.x, level_m)]);
        let x_m = (0.3 * index as f64 - 0.3) * half_width_m;
        let above_m = index.checked_sub(1).map_or(0.0, |above| floors_m[above]);
        dimension(chart, (x_m, crown_m), (x_m, level_m), metres(floor_m), 0.5 * (1.0 + above_m / floor_m));
        let least_m = rounded_up(above_m + 2.0 * THINNEST_SHARE * height_m);
        let most_m = rounded_down(floors_m.get(index + 1).unwrap_or(&height_m) - 2.0 * THINNEST_SHARE * height_m);
        chart.handles.push(Handle {
            at: (end_m.x, level_m),
            name: format!("Floor of the {}", part_name(input, index)),
            ink: Ink::Orange,
            path: path_of!(SEQUENCE, PARTS, index, DOWN_TO),
            is_upright: true,
            scale: [most_m.max(floor_m), least_m.min(floor_m)].map(|down_m| (crown_m - down_m, down_m)).into(),
        });
    }
}

/// The faces from the side. The drive goes to the right, and lags are squeezed so that any of them fits.
struct LongSection {
    left_m: f64,
    face_m: f64,
    height_m: f64,
}

impl LongSection {
    /// The cross-section and its bolts reach this far to the right.
    fn beside(reach_m: f64, input: &Input) -> Self {
        let height_m = input.tunnel.height_m();
        let left_m = reach_m + 0.2 * height_m;
        Self { left_m, face_m: left_m + LONG_HEIGHTS * height_m, height_m }
    }

    fn x_m(&self, behind_m: f64) -> f64 {
        self.face_m - (self.face_m - self.left_m) * behind_m / (behind_m + HALFWAY_HEIGHTS * self.height_m)
    }

    fn draw(&self, chart: &mut Chart, input: &Input) {
        let crown_m = input.tunnel.crown_y_m();
        let bottom_m = crown_m - self.height_m;
        let mut steps = vec![(self.left_m, crown_m)];
        let mut top_m = crown_m;
        for (index, part) in input.parts.iter().enumerate() {
            let x_m = self.x_m(part.behind_m);
            let floor_m = part.down_to_m.map_or(bottom_m, |down_m| crown_m - down_m);
            steps.extend([(x_m, top_m), (x_m, floor_m)]);
            if index > 0 {
                let middle_m = 0.5 * (top_m + floor_m);
                chart.add("", Ink::Muted, Style::Dimension, [(x_m, middle_m), (self.face_m, middle_m)]);
                let beside_m = x_m - TEXT_HEIGHTS * self.height_m;
                chart.write((beside_m, middle_m), metres(part.behind_m), Ink::Text);
                chart.handles.push(self.handle(input, index, middle_m));
            }
            top_m = floor_m;
        }
        steps.push((self.left_m, bottom_m));
        let beyond_m = self.face_m + 0.12 * self.height_m;
        let ground = steps[1..steps.len() - 1].iter().copied().chain([(beyond_m, bottom_m), (beyond_m, crown_m)]);
        chart.add("", Ink::Muted, Style::Fill, ground);
        chart.add("", Ink::Text, Style::Thin, steps);
        let outside_m = beyond_m + 0.25 * self.height_m;
        dimension(chart, (outside_m, bottom_m), (outside_m, crown_m), quantity(self.height_m, "m"), 0.5);
        let middle_m = 0.5 * (self.left_m + beyond_m);
        chart.write((middle_m, crown_m - 1.12 * self.height_m), "Lags not to scale", Ink::Muted);
    }

    /// It stays between the faces before it and behind it.
    fn handle(&self, input: &Input, index: usize, y_m: f64) -> Handle {
        let own_m = input.parts[index].behind_m;
        let least_m = input.parts[index - 1].behind_m;
        let most_m =
            input.parts.get(index + 1).map_or(own_m.max(FARTHEST_HEIGHTS * self.height_m), |next| next.behind_m);
        let point = |step: usize| {
            let behind_m = least_m + (most_m - least_m) * (step as f64 / SCALE_STEPS as f64).powi(2);
            (self.x_m(behind_m), behind_m)
        };
        Handle {
            at: (self.x_m(own_m), y_m),
            name: format!("{}, behind the first face", capitalised(part_name(input, index).into())),
            ink: Ink::Purple,
            path: path_of!(SEQUENCE, PARTS, index, BEHIND),
            is_upright: false,
            scale: (0..=SCALE_STEPS).rev().map(point).collect(),
        }
    }
}
