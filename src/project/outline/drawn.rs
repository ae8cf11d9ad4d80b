//! An outline from a DXF drawing: the simplest of our shapes that follows it.

use super::inputs::{Proposal, block_of, outline_of};
use super::loops::{closed_outline, symmetric_half};
use super::sizes::described;
use crate::format::text::quantity;
use crate::inputs::tunnel::sketch::both_halves;
use crate::mechanics::numerics::{greatest_by, min_max};
use crate::mechanics::outline::Tunnel;
use crate::mechanics::outline_fit::{Point, candidates, deviation_m, half_of};
use crate::tables::drawing::{self, Drawing};
use crate::view::chart::{Chart, Ink, Style};
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// A shape that is as near as this is the drawn one, and no other is tried.
const EXACT_M: f64 = 0.004;
/// A shape may leave the drawing by this share of its width.
const TOLERANCE: f64 = 0.005;
/// An arc tighter than this share of the width is a corner.
const CORNER: f64 = 0.02;
/// The least and the greatest width of a tunnel. Only a width of 1000 to 4000 units could be in cm or mm, and is taken as mm.
const WIDTHS_M: (f64, f64) = (1.0, 40.0);

/// Asks a worker for a [`Drawn`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Request {
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
    /// `None` for all layers together.
    pub layer: Option<String>,
}

/// What a drawing gives.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Drawn {
    /// Those that have lines.
    pub layers: Vec<String>,
    /// The lines as they were read, and the shape that stands for them.
    pub preview: Chart,
    /// The error says why the outline is refused.
    pub proposal: Result<Proposal, String>,
}

/// The drawing's own unit if it gives the width of a tunnel, or else the one of m, mm and cm that does.
fn unit_m(drawing: &Drawing, width: f64) -> Option<f64> {
    let fits = |unit_m: &f64| (WIDTHS_M.0..=WIDTHS_M.1).contains(&(unit_m * width));
    drawing.unit_m.into_iter().chain([1.0, 0.001, 0.01]).find(fits)
}

fn unit_words(drawing: &Drawing, unit_m: f64) -> String {
    let names = [(1.0, "metres"), (0.001, "millimetres"), (0.01, "centimetres"), (0.0254, "inches"), (0.3048, "feet")];
    let name = names.iter().find(|(own_m, _)| *own_m == unit_m).map_or("", |(_, name)| name);
    if drawing.unit_m == Some(unit_m) {
        format!("The drawing is in {name}.")
    } else {
        format!("The drawing is read in {name}, as its size suggests: check the width.")
    }
}

/// The first shape that is exact, or else the nearest, with how far it is off.
fn nearest(half: &[Point]) -> Option<(Value, Tunnel, f64)> {
    // Round sizes read better, but a nearly straight wall needs more decimals in its angle.
    let blocks =
        candidates(half).into_iter().flat_map(|candidate| [2, 3, 5].map(|decimals| block_of(&candidate, decimals)));
    let tried =
        |block: Value| outline_of(&block).map(|outline| (block, outline, deviation_m(&half_of(&outline), half)));
    let all: Vec<_> = blocks.filter_map(tried).collect();
    let least_m = greatest_by(all.iter(), |(.., off_m)| -off_m)?.2;
    all.into_iter().find(|(.., off_m)| *off_m <= EXACT_M.max(1.2 * least_m))
}

/// Draws the shape that is found into `preview`, even if it is refused.
fn propose(curves: Vec<Vec<Point>>, preview: &mut Chart) -> Result<Proposal, String> {
    let (outline, loose_count) = closed_outline(curves)?;
    let (half, crown) = symmetric_half(&outline)?;
    let (block, shape, off_m) = nearest(&half).ok_or("None of the shapes here comes near this outline.")?;
    let line = both_halves(half_of(&shape).iter().rev().map(|at| (at.x, at.y)).collect());
    preview.add(
        "Shape for the calculation",
        Ink::Blue,
        Style::Dashed,
        line.iter().map(|(x, y)| (x + crown.x, y + crown.y)),
    );
    let [off, most] =
        [off_m, TOLERANCE * shape.width_m()].map(|length_m| format!("{:.0}\u{a0}mm", (1000.0 * length_m).ceil()));
    if off_m > TOLERANCE * shape.width_m() {
        return Err(format!(
            "The nearest shape is up to {off} off the drawing, and {most} is allowed. An outline may have up to three arcs \
             or lines from the crown to the foot, with no corner between them, and then a flat floor or one invert arc."
        ));
    } else if shape.least_radius_m() < CORNER * shape.width_m() {
        return Err(
            "The outline has a sharp corner above its foot. Round it as it will be dug, and open the file again."
                .into(),
        );
    }
    let mut words = format!("{} It follows the drawing within {off}.", described(&block, &shape));
    if loose_count > 0 {
        words += &format!(" Lines that are not part of it are left out: {loose_count}.");
    }
    Ok(Proposal { block: block.to_string(), words })
}

impl Request {
    /// The error says why the file is no drawing.
    pub fn run(&self) -> Result<Drawn, String> {
        let drawing = drawing::read(&self.bytes)?;
        let mut layers: Vec<_> = drawing.curves.iter().map(|(layer, _)| layer.clone()).collect();
        layers.sort();
        layers.dedup();
        let chosen = || drawing.curves.iter().filter(|(layer, _)| self.layer.as_ref().is_none_or(|own| own == layer));
        let (left, right) = min_max(chosen().flat_map(|(_, points)| points).map(|at| at.x));
        let unit_m = unit_m(&drawing, right - left);
        let in_metres =
            |(_, points): &(String, Vec<Point>)| points.iter().map(|at| at * unit_m.unwrap_or(1.0)).collect();
        let curves: Vec<Vec<Point>> = chosen().map(in_metres).collect();
        let mut preview = Chart::drawing("The drawing, and the shape that stands for it", &[]);
        preview.add_all(
            "Drawing",
            Ink::Text,
            Style::Thin,
            curves.iter().map(|curve| curve.iter().map(|at| (at.x, at.y)).collect()),
        );
        let proposal = match unit_m {
            Some(unit_m) => propose(curves, &mut preview)
                .map(|own| Proposal { words: format!("{} {}", own.words, unit_words(&drawing, unit_m)), ..own }),
            None if curves.is_empty() => Err("The drawing has no line, arc or polyline.".into()),
            None => Err(format!(
                "The lines are {} units wide, which is no tunnel of 1 to 40 m in m, cm or mm. Save the outline alone, at full size.",
                quantity(right - left, "")
            )),
        };
        let unread = if drawing.has_unread_curves {
            " Splines and blocks are not read: turn them into lines and arcs."
        } else {
            ""
        };
        preview.fit();
        Ok(Drawn { layers, preview, proposal: proposal.map_err(|cause| cause + unread) })
    }
}
