//! Reads the lining and the bolts of the sequence.

use super::fields::*;
use crate::analyses::ground_reaction::read_supports::bolt_value;
use crate::format::reader::Node;
use crate::format::text::{quantity, rounded_down};
use crate::inputs::eurocode::read::read_first_layer_design;
use crate::inputs::lining::creep::{read_creep, read_shrinkage};
use crate::inputs::lining::fields::{INVERT, INVERT_MODULUS, INVERT_THICKNESS, LAYERS, LINING, SET_YIELD, STEEL_SETS};
use crate::inputs::lining::joints::{BLOCKS, SLIDING_JOINTS};
use crate::inputs::lining::shotcrete::read_shotcrete;
use crate::inputs::lining::steel::read_embedded_sets;
use crate::inputs::tunnel::read::checked_thickness_m;
use crate::mechanics::lining::{Shotcrete, StrengthLaw};
use crate::mechanics::outline::{self, Tunnel};
use crate::mechanics::sequence::{Bolts, Lining, Sets, StressAtRest, size_m};
use crate::mechanics::ultimate::{Design, counted_at};

/// The longest bolt, in sizes of the tunnel.
const LONGEST_BOLT_SIZES: f64 = 10.0;
/// The most length of bolts on half of a ring, m. It keeps the mesh quick to solve.
const MOST_BOLTS_M: f64 = 1000.0;

/// `None` for an unlined tunnel. `node` is the block of the sequence.
pub(super) fn lining(case: &Node, node: &Node, tunnel: Option<Tunnel>) -> Option<Lining> {
    let lining = case.group(&LINING);
    let first = if lining.has(&STEEL_SETS) { lining.needed_first_item(&LAYERS) } else { lining.first_item(&LAYERS) };
    let sets_node = lining.switch(&STEEL_SETS);
    let first = first?;
    let radius_m = tunnel.map_or(f64::NAN, |tunnel| tunnel.least_radius_m());
    let shotcrete = read_shotcrete(&first, radius_m);
    let has_invert = tunnel.is_some_and(|tunnel| tunnel.segments()[0].part == outline::Part::Invert);
    let invert = if has_invert { lining.switch(&INVERT).map(|own| invert(&own, shotcrete, radius_m)) } else { None };
    let mut lining = Lining {
        shotcrete,
        invert,
        sets: sets_node.map(|sets| self::sets(&sets, &shotcrete)),
        creep: read_creep(&first),
        shrinkage: read_shrinkage(&first),
        design: read_first_layer_design(case, &first),
        has_hinges: false,
    };
    lining.has_hinges = has_hinges(node, &lining);
    Some(lining)
}

/// It hardens as the rest does, and is as strong.
fn invert(node: &Node, main: Shotcrete, radius_m: f64) -> Shotcrete {
    let thickness_m = checked_thickness_m(node, &INVERT_THICKNESS, radius_m);
    let modulus_mpa = node.number(&INVERT_MODULUS);
    let follows_modulus = main.hardening.is_some_and(|hardening| hardening.strength_law == StrengthLaw::Chang);
    if follows_modulus && modulus_mpa != main.modulus_mpa {
        node.warn(&INVERT_MODULUS, "chang_strength", "By Chang's law, the invert's strength follows its own modulus.");
    }
    Shotcrete { thickness_m, modulus_mpa, ..main }
}

fn sets(node: &Node, shotcrete: &Shotcrete) -> Sets {
    for joint in [&BLOCKS, &SLIDING_JOINTS].into_iter().filter(|joint| node.has(joint)) {
        node.warn(joint, "rigid_sets", "Sequence takes the sets as rigid and in full contact with the ground.");
    }
    let profile = read_embedded_sets(node, shotcrete.thickness_m, shotcrete.modulus_mpa);
    Sets { profile, yield_mpa: node.number(&SET_YIELD) }
}

/// Whether a section of this thickness has bars or fibres that count.
pub(super) fn is_reinforced(design: &Design, thickness_m: f64) -> bool {
    let section = counted_at(&design.section, thickness_m);
    section.steel_ratio() > 0.0 || section.has_fibres()
}

fn has_hinges(node: &Node, lining: &Lining) -> bool {
    if !node.flag(&HINGES) {
        return false;
    }
    let Some(design) = &lining.design else {
        node.warn(
            &HINGES,
            "no_hinges",
            "Hinges need the Eurocode 2 check. Without it, the lining is taken as elastic.",
        );
        return false;
    };
    if node.is_sound() && !is_reinforced(design, lining.shotcrete.thickness_m) {
        let message = "Hinges need bars of at least 0.2\u{a0}% of the section, or fibres of at least 0.3\u{a0}MPa. Add \
            those, or switch hinges off.";
        node.refuse(&HINGES, message);
    }
    true
}

/// `None` without bolts.
pub(super) fn bolts(node: &Node, at_rest: &StressAtRest, tunnel: Option<Tunnel>) -> Option<Bolts> {
    let node = node.switch(&BOLTS)?;
    let bolts = Bolts {
        length_m: node.number(&BOLT_LENGTH),
        ring_spacing_m: node.number(&RING_SPACING),
        axial_spacing_m: node.number(&AXIAL_SPACING),
        diameter_mm: bolt_value(&node, &BOLT_DIAMETER, |bolt| bolt.diameter_mm),
        capacity_kn: bolt_value(&node, &BOLT_CAPACITY, |bolt| bolt.capacity_kn),
    };
    let Some(tunnel) = tunnel else { return Some(bolts) };
    let cover_m = at_rest.overburden.map_or(f64::INFINITY, |overburden| overburden.depth_m - 0.5 * tunnel.height_m());
    let longest_m = LONGEST_BOLT_SIZES * size_m(&tunnel);
    // Half of any outline is shorter than this.
    let around_m = tunnel.width_m() + tunnel.height_m();
    if bolts.length_m > cover_m && cover_m > 0.0 {
        let most = quantity(rounded_down(cover_m), "m");
        node.refuse(&BOLT_LENGTH, format!("Bolt length must be at most the cover over the crown, {most}."));
    } else if bolts.length_m > longest_m {
        let most = quantity(rounded_down(longest_m), "m");
        node.refuse(&BOLT_LENGTH, format!("Bolt length must be at most {most}, ten times the tunnel's size."));
    } else if around_m / bolts.ring_spacing_m * bolts.length_m.max(1.0) > MOST_BOLTS_M {
        let message = "Bolts this long and this close are more than the mesh can hold. Give them a wider spacing.";
        node.refuse(&RING_SPACING, message);
    }
    Some(bolts)
}
