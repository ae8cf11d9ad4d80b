//! An outline from its width and its height.

use super::inputs::{Proposal, block_of, outline_of};
use crate::format::choice::choices;
use crate::format::field::{Field, choice, group, number};
use crate::format::note::Note;
use crate::format::reader::{self, Node};
use crate::format::text::quantity;
use crate::format::validate::Findings;
use crate::inputs::tunnel::fields::{SHAPE, TUNNEL};
use crate::inputs::tunnel::sketch;
use crate::mechanics::outline::Tunnel;
use crate::mechanics::outline_sizes::{open_arch, ring};
use crate::view::chart::Chart;
use serde_json::{Value, json};

/// The least and the greatest height, in widths.
const RATIOS: (f64, f64) = (0.35, 2.5);

pub static SIZES: Field = group("", "Outline", &[&WIDTH, &HEIGHT, &FLOOR]);
pub static WIDTH: Field =
    number("width_m", "Width", 1.5, 30.0).symbol("", "m").help("Give the width of the excavation, at its widest.");
pub static HEIGHT: Field = number("height_m", "Height", 1.5, 30.0)
    .symbol("", "m")
    .help("Measure from the lowest point of the excavation to the crown.");

choices! {
    /// What is at the bottom of the tunnel.
    pub enum Floor {
        Invert => "Curved invert, lined",
        Flat => "Flat floor, not lined",
    }
}
pub static FLOOR: Field = choice::<Floor>("floor", "Floor").default_first();

/// The width and the height, which must not be too far apart.
pub(crate) fn read_sizes_m(node: &Node) -> (f64, f64) {
    let (width_m, height_m) = (node.number(&WIDTH), node.number(&HEIGHT));
    let (least_m, most_m) = (RATIOS.0 * width_m, RATIOS.1 * width_m);
    if height_m < least_m || height_m > most_m {
        let [least, most] = [least_m, most_m].map(|limit_m| quantity(limit_m, "m"));
        node.refuse(&HEIGHT, format!("For this width, the height must lie between {least} and {most}."));
    }
    (width_m, height_m)
}

/// The block `tunnel` of a usual outline, to the millimetre.
pub(crate) fn block(width_m: f64, height_m: f64, floor: Floor) -> Value {
    let outline = match floor {
        Floor::Invert => ring(width_m, height_m),
        Floor::Flat => open_arch(width_m, height_m),
    };
    block_of(&outline, 3)
}

/// The shape and the sizes of an outline, in a sentence.
pub(super) fn described(block: &Value, outline: &Tunnel) -> String {
    let shape = SHAPE.choice_label(block[SHAPE.key].as_str().unwrap_or_default());
    let [width, height] = [outline.width_m(), outline.height_m()].map(|size_m| quantity(size_m, "m"));
    format!("{shape}: {width} wide and {height} high, with an area of {}.", quantity(outline.area_m2(), "m²"))
}

/// The outline for the values of [`SIZES`], with its picture.
pub fn propose(sizes: &Value) -> Result<(Proposal, Chart), Vec<Note>> {
    let (read, record) = reader::read(sizes, |node| Some((read_sizes_m(node), node.choice(&FLOOR)?)));
    let proposed = read.flatten().and_then(|((width_m, height_m), floor)| {
        let block = block(width_m, height_m, floor);
        let outline = outline_of(&block)?;
        let mut preview = sketch::tunnel(&outline, None);
        preview.fit();
        Some((Proposal { words: described(&block, &outline), block: block.to_string() }, preview))
    });
    proposed.ok_or_else(|| [Findings::of(&SIZES, sizes).refusals, record.refusals].concat())
}

/// The values of [`SIZES`] that a case has now, to the centimetre.
pub fn of_case(case: &Value) -> Value {
    let Some(outline) = outline_of(&case[TUNNEL.key]) else { return json!({}) };
    let [width_m, height_m] = [outline.width_m(), outline.height_m()].map(|size_m| (100.0 * size_m).round() / 100.0);
    let floor = if outline.is_closed() { Floor::Invert } else { Floor::Flat };
    json!({ WIDTH.key: width_m, HEIGHT.key: height_m, FLOOR.key: floor.key() })
}
