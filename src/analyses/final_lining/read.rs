//! Reads the permanent lining: its layer, its loads and its bedding.

use super::fields::*;
use crate::analyses::lining_forces::read::{is_open, read_foot};
use crate::analyses::lining_forces::read_springs::read_springs;
use crate::format::reader::Node;
use crate::format::text::{exact, quantity};
use crate::inputs::eurocode::read::{read_design, read_factors_or_usual};
use crate::inputs::ground::read::known_ratings;
use crate::inputs::lining::fields::{BAR_DEPTH, BARS, LAYERS, LINING, MODULUS, POISSON, THICKNESS};
use crate::inputs::lining::steel::row_size;
use crate::inputs::tunnel::read::{checked_thickness_m, tunnel};
use crate::mechanics::cracks::{Row, Slab};
use crate::mechanics::final_lining::{Input, Water};
use crate::mechanics::hrm::{self, Allowables, BeamSection, Lining, Loads};
use crate::mechanics::outline::Tunnel;
use crate::mechanics::ultimate::Design;

/// On the half lining.
const ELEMENTS: usize = 200;

/// The method's input, with what is needed to judge it.
#[derive(Clone, Debug, PartialEq)]
pub struct FinalCase {
    pub input: Input,
    /// Counted from zero.
    pub layer: usize,
    pub crack_limit_mm: Option<f64>,
    /// The depth of ground over the crown in m, and its unit weight in kN/m³, if the case tells.
    pub cover: Option<(f64, f64)>,
}

/// Reads a case's permanent lining.
pub fn final_lining(case: &Node) -> Option<FinalCase> {
    let node = case.group(&FINAL_LINING);
    let tunnel = tunnel(case);
    let loads = Loads {
        vertical_mpa: node.number(&VERTICAL_LOAD),
        horizontal_mpa: node.number(&HORIZONTAL_LOAD),
        horizontal_limit_deg: 90.0,
        floor_mpa: node.number(&FLOOR_LOAD),
    };
    let crack_limit_mm = node.optional_number(&CRACK_LIMIT);
    let foot = read_foot(&node, tunnel);
    let water = water(&node, tunnel);
    let lining_weight_kn_per_m3 = node.number(&WEIGHT);
    let springs = read_springs(case, &node, tunnel);
    let factors = read_factors_or_usual(case);

    let (index, layer) = own_layer(case, &node)?;
    let radius_m = tunnel.map_or(f64::NAN, |tunnel| tunnel.least_radius_m());
    let thickness_m = checked_thickness_m(&layer, &THICKNESS, radius_m);
    let section = BeamSection { thickness_m, modulus_mpa: layer.number(&MODULUS), steel_sets: None };
    let lining = Lining { section, invert: None, poisson: layer.number(&POISSON) };
    let design = read_design(case, factors, std::slice::from_ref(&layer), false);
    let slab = slab(&layer, &design);

    let frame = hrm::Input {
        tunnel: tunnel?,
        foot,
        elements: ELEMENTS,
        loads,
        lining_weight_kn_per_m3,
        springs,
        lining: Some(lining),
        candidates: Vec::new(),
        allowables: Allowables { steel_mpa: f64::INFINITY, shotcrete_mpa: f64::INFINITY },
        stations: Vec::new(),
    };
    let known = known_ratings(case);
    let cover = known.cover_m.zip(known.unit_weight_kn_per_m3);
    Some(FinalCase { input: Input { frame, lining, water, design, slab }, layer: index, crack_limit_mm, cover })
}

fn own_layer<'a>(case: &Node<'a>, node: &Node) -> Option<(usize, Node<'a>)> {
    let number = node.number(&LAYER);
    let layers = case.group(&LINING).needed_items(&LAYERS);
    if !layers.is_empty() && number > layers.len() as f64 {
        node.refuse(&LAYER, format!("The lining has no layer {}. Add it, or choose another layer.", exact(number)));
    }
    let index = (number as usize).checked_sub(1)?;
    Some((index, layers.into_iter().nth(index)?))
}

fn water(node: &Node, tunnel: Option<Tunnel>) -> Option<Water> {
    let levels = node.switch(&WATER)?;
    let water = Water { highest_m: levels.number(&HIGH_WATER), lowest_m: levels.optional_number(&LOW_WATER) };
    if is_open(node, tunnel) {
        node.refuse(
            &WATER,
            "An open lining is drained, and takes no water. Close it with an invert, or remove the water.",
        );
    }
    if water.lowest_m > Some(water.highest_m) {
        let most = quantity(water.highest_m, "m");
        levels.refuse(&LOW_WATER, format!("The lowest water table must not be above the highest one, {most}."));
    }
    Some(water)
}

/// The layer as it cracks. Lattice girders are left out, since they are too far apart to control a crack.
fn slab(node: &Node, design: &Design) -> Slab {
    let layer = &design.section.layers[0];
    let mut rows = Vec::new();
    for (row, &bar) in node.items(&BARS).iter().zip(&layer.bars) {
        let size = row_size(row);
        let inset_mm = 1000.0 * bar.depth_m.min(layer.thickness_m - bar.depth_m);
        if let Some(size) = size.filter(|size| inset_mm > 0.0 && inset_mm <= 0.5 * size.diameter_mm) {
            let least = quantity(size.diameter_mm / 2000.0, "m");
            row.refuse(
                &BAR_DEPTH,
                format!("These bars stick out of the concrete. Keep their axis over {least} from each face."),
            );
        }
        rows.extend((bar.area_cm2_per_m > 0.0).then_some(Row { bar, size }));
    }
    let steel_modulus_mpa = design.section.rebar.map_or(0.0, |rebar| rebar.modulus_mpa);
    Slab { thickness_m: layer.thickness_m, fck_mpa: layer.concrete.fck_mpa, steel_modulus_mpa, rows }
}
