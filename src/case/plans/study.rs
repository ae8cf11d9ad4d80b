//! Reads what a study varies. Whether the case has that input is found out when it runs.

use crate::analyses::lining_forces::read as hrm;
use crate::case::edit::field_at;
use crate::case::plans::study_fields::*;
use crate::format::field::{Field, Kind};
use crate::format::reader::Node;
use crate::format::text::{excerpt, tidy};
use crate::inputs::ground::fields::{COHESION_OF_CLASS, FRICTION_OF_CLASS, MODULUS};
use crate::inputs::lining::fields as lining;
use crate::mechanics::ground::MohrCoulomb;
use crate::mechanics::hrm::{Allowables, BeamSection, Lining};
use crate::mechanics::numerics::lerp;

const MOST_SEARCHED: f64 = 1000.0;
/// In place of a path: the rock mass rating, from which the whole ground follows.
pub const RATING: &str = "rmr";

#[derive(Clone, Debug, PartialEq)]
pub enum Study {
    Search(Search),
    Sweep(Sweep),
    Table(Table),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sought {
    Thickness,
    Mesh,
    SetSpacing,
    Concrete,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Search {
    pub sought: Sought,
    /// Counted from zero.
    pub layer: usize,
    /// Rising.
    pub values: Vec<f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Range {
    pub path: String,
    /// Rising.
    pub values: Vec<f64>,
    pub is_logarithmic: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Sweep {
    pub x: Range,
    pub y: Option<Range>,
    pub result: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct GroundClass {
    pub name: String,
    pub modulus_mpa: f64,
    pub strength: MohrCoulomb,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    pub sizes: Vec<f64>,
    pub load_ratios: Vec<f64>,
    pub vertical_loads_mpa: Vec<f64>,
    pub grounds: Vec<GroundClass>,
    /// Lightest first.
    pub supports: Vec<(String, Lining)>,
    pub allowables: Allowables,
}

pub fn study(node: &Node) -> Option<Study> {
    node.optional_text(&NAME);
    let search = |sought, fields| {
        let layer = if sought == Sought::SetSpacing { 1.0 } else { node.number(&LAYER) };
        Study::Search(Search { sought, layer: (layer - 1.0) as usize, values: scanned(node, fields) })
    };
    Some(match node.choice(&KIND) {
        "thickness" => search(Sought::Thickness, [&FROM_M, &TO_M, &STEP_M]),
        "set_spacing" => search(Sought::SetSpacing, [&FROM_M, &TO_M, &STEP_M]),
        "mesh" => search(Sought::Mesh, [&FROM_AREA, &TO_AREA, &STEP_AREA]),
        "concrete" => search(Sought::Concrete, [&FROM_STRENGTH, &TO_STRENGTH, &STEP_STRENGTH]),
        "sweep" => Study::Sweep(sweep(node)),
        "support_table" => Study::Table(table(node)),
        _ => return None,
    })
}

fn scanned(node: &Node, fields: [&Field; 3]) -> Vec<f64> {
    let [from, to, step] = fields.map(|field| node.number(field));
    let steps = ((to - from) / step + 1e-9).floor();
    if to <= from {
        node.refuse(fields[1], "The end of the range must be above its start.");
    } else if steps < 1.0 {
        node.refuse(fields[2], "The step must be shorter than the range.");
    } else if steps >= MOST_SEARCHED {
        node.refuse(fields[2], format!("This step gives more than the limit of {MOST_SEARCHED} points."));
    }
    (0..=steps.clamp(0.0, MOST_SEARCHED) as usize).map(|count| tidy(from + count as f64 * step)).collect()
}

fn sweep(node: &Node) -> Sweep {
    let (x, second) = (range(&node.group(&X)), node.switch(&Y));
    let y = second.as_ref().map(range);
    if let Some(second) = second.filter(|_| y.as_ref().is_some_and(|y| y.path == x.path && !y.path.is_empty())) {
        second.refuse(&PATH, "The second input must differ from the first.");
    }
    Sweep { x, y, result: node.optional_text(&RESULT).unwrap_or("utilisation").into() }
}

fn range(node: &Node) -> Range {
    let path = node.text(&PATH);
    let field = path.and_then(field_at).filter(|_| path.is_some_and(|path| !path.starts_with(STUDIES.key)));
    let is_whole = matches!(field.map(|field| field.kind), Some(Kind::Number { whole: true, .. }));
    if let Some(path) =
        path.filter(|path| *path != RATING && !field.is_some_and(|field| matches!(field.kind, Kind::Number { .. })))
    {
        node.refuse(&PATH, format!("“{}” is not the path of a number in a case.", excerpt(path)));
    }
    let (from, to, points) = (node.number(&FROM), node.number(&TO), node.number(&POINTS));
    let is_logarithmic = node.flag(&LOGARITHMIC);
    if to <= from {
        node.refuse(&TO, "The end of the range must be above its start.");
    } else if is_logarithmic && from <= 0.0 {
        node.refuse(&FROM, "Logarithmic steps need a start above 0.");
    } else if path == Some(RATING) && (from < 5.0 || to > 100.0) {
        node.refuse(if from < 5.0 { &FROM } else { &TO }, "A rock mass rating lies between 5 and 100.");
    }
    let value = |index: usize| {
        let share = index as f64 / (points - 1.0);
        let value = if is_logarithmic { from * (to / from).powf(share) } else { lerp(from, to, share) };
        if is_whole { value.round() } else { tidy(value) }
    };
    let mut values: Vec<_> = (0..points as usize).map(value).collect();
    values.dedup();
    Range { path: path.unwrap_or_default().into(), values, is_logarithmic }
}

fn table(node: &Node) -> Table {
    let numbers = |list, item| node.needed_items(list).iter().map(|value| value.as_number(item)).collect();
    let name = |item: &Node, kind: &str, index: usize| {
        let given = item.optional_text(&NAME).filter(|name| !name.trim().is_empty());
        given.map_or_else(|| format!("{kind} {}", index + 1), excerpt)
    };
    let ground = |(index, item): (usize, &Node)| GroundClass {
        name: name(item, "Ground", index),
        modulus_mpa: item.number(&MODULUS),
        strength: MohrCoulomb {
            cohesion_mpa: item.number(&COHESION_OF_CLASS),
            friction_deg: item.number(&FRICTION_OF_CLASS),
        },
    };
    let support = |(index, item): (usize, &Node)| {
        let (thickness_m, modulus_mpa) = (item.number(&SUPPORT_THICKNESS), item.number(&lining::MODULUS));
        let steel_sets = item.switch(&lining::STEEL_SETS).map(|sets| hrm::steel_sets(&sets, thickness_m, modulus_mpa));
        let section = BeamSection { thickness_m, modulus_mpa, steel_sets };
        (name(item, "Support", index), Lining { section, invert: None, poisson: item.number(&lining::POISSON) })
    };
    let mut table = Table {
        sizes: numbers(&SIZES, &SIZE),
        load_ratios: numbers(&RATIOS, &RATIO),
        vertical_loads_mpa: numbers(&LOADS, &LOAD),
        grounds: node.items(&GROUNDS).iter().enumerate().map(ground).collect(),
        supports: node.items(&SUPPORTS).iter().enumerate().map(support).collect(),
        allowables: Allowables {
            steel_mpa: node.number(&ALLOWABLE_STEEL),
            shotcrete_mpa: node.number(&ALLOWABLE_SHOTCRETE),
        },
    };
    if table.grounds.is_empty() {
        table.grounds = published_grounds();
    }
    if table.supports.is_empty() {
        table.supports =
            crate::mechanics::hrm::Candidate::ALL.map(|standard| (standard.name().into(), standard.lining())).into();
    }
    table
}

/// Oreste 2007, Table 7.
fn published_grounds() -> Vec<GroundClass> {
    let class = |[rating, cohesion_mpa, friction_deg, modulus_mpa]: [f64; 4]| GroundClass {
        name: format!("RMR {rating}"),
        modulus_mpa,
        strength: MohrCoulomb { cohesion_mpa, friction_deg },
    };
    crate::mechanics::ground::ratings::TABULATED.map(class).into()
}
