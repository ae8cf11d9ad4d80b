//! Reads what a study varies. Whether the case has that input is found out when it runs.

use super::study_fields::*;
use crate::case::fields::field_at;
use crate::format::field::{Field, Kind};
use crate::format::reader::Node;
use crate::format::text::{excerpt, tidy};
use crate::inputs::lining::fields::{POISSON, STEEL_SETS};
use crate::inputs::lining::steel::read_embedded_sets;
use crate::inputs::{ground, lining};
use crate::mechanics::ground::MohrCoulomb;
use crate::mechanics::ground::ratings::TABULATED;
use crate::mechanics::hrm::{Allowables, BeamSection, Candidate, Lining};
use crate::mechanics::numerics::lerp;

const MOST_SEARCHED: f64 = 1000.0;
/// In place of a path: the rock mass rating, from which the whole ground follows.
pub const RATING: &str = "rmr";

/// One way of running a case many times.
#[derive(Clone, Debug, PartialEq)]
pub enum Study {
    Search(Search),
    Sweep(Sweep),
    Table(Table),
}

/// The size that a search looks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sought {
    Thickness,
    /// The thickness, with the lightest bars that pass at each.
    ThicknessAndBars,
    Mesh,
    SetSpacing,
    Concrete,
    /// How far the last part of the sequence follows the first.
    RingClosure,
}

/// A scan of one size, for the values with which the case passes.
#[derive(Clone, Debug, PartialEq)]
pub struct Search {
    pub sought: Sought,
    /// Counted from zero.
    pub layer: usize,
    /// Rising.
    pub values: Vec<f64>,
}

/// The values that one input takes in a sweep.
#[derive(Clone, Debug, PartialEq)]
pub struct Range {
    pub path: String,
    /// Rising.
    pub values: Vec<f64>,
    pub is_logarithmic: bool,
}

/// One result, over the range of one input or the grid of two.
#[derive(Clone, Debug, PartialEq)]
pub struct Sweep {
    pub x: Range,
    pub y: Option<Range>,
    pub result: String,
}

/// One ground of a support table.
#[derive(Clone, Debug, PartialEq)]
pub struct GroundClass {
    pub name: String,
    pub modulus_mpa: f64,
    pub strength: MohrCoulomb,
}

/// A support table: the supports to try for each size, load and ground.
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

/// Reads an item of the list of studies. `None` if its kind is refused.
pub fn study(node: &Node) -> Option<Study> {
    // The plan takes the name for itself, but the form must show it.
    node.optional_text(&NAME);
    Some(match node.choice(&KIND)? {
        StudyKind::Thickness => Study::Search(search(node, Sought::Thickness)),
        StudyKind::ThicknessAndBars => Study::Search(search(node, Sought::ThicknessAndBars)),
        StudyKind::Mesh => Study::Search(search(node, Sought::Mesh)),
        StudyKind::SetSpacing => Study::Search(search(node, Sought::SetSpacing)),
        StudyKind::Concrete => Study::Search(search(node, Sought::Concrete)),
        StudyKind::RingClosure => Study::Search(search(node, Sought::RingClosure)),
        StudyKind::Sweep => Study::Sweep(sweep(node)),
        StudyKind::SupportTable => Study::Table(table(node)),
    })
}

fn search(node: &Node, sought: Sought) -> Search {
    let is_of_a_layer = !matches!(sought, Sought::SetSpacing | Sought::RingClosure);
    let layer = if is_of_a_layer { (node.number(&LAYER) - 1.0) as usize } else { 0 };
    let values = match sought {
        Sought::Thickness | Sought::ThicknessAndBars | Sought::SetSpacing => {
            stepped_values(node, &FROM_M, &TO_M, &STEP_M)
        }
        Sought::Mesh => stepped_values(node, &FROM_AREA, &TO_AREA, &STEP_AREA),
        Sought::Concrete => stepped_values(node, &FROM_STRENGTH, &TO_STRENGTH, &STEP_STRENGTH),
        Sought::RingClosure => stepped_values(node, &FROM_LAG, &TO_LAG, &STEP_LAG),
    };
    Search { sought, layer, values }
}

fn stepped_values(node: &Node, from_field: &Field, to_field: &Field, step_field: &Field) -> Vec<f64> {
    let from = node.number(from_field);
    let to = node.number(to_field);
    let step = node.number(step_field);
    let steps = ((to - from) / step + 1e-9).floor();
    if to <= from {
        node.refuse(to_field, "The end of the range must be above its start.");
    } else if steps < 1.0 {
        node.refuse(step_field, "The step must be shorter than the range.");
    } else if steps >= MOST_SEARCHED {
        node.refuse(step_field, format!("This step gives more than the limit of {MOST_SEARCHED} points."));
    }
    (0..=steps.clamp(0.0, MOST_SEARCHED) as usize).map(|count| tidy(from + count as f64 * step)).collect()
}

fn sweep(node: &Node) -> Sweep {
    let x = range(&node.group(&X));
    let y = node.switch(&Y).map(|second| range(&second));
    if y.as_ref().is_some_and(|y| y.path == x.path && !y.path.is_empty()) {
        node.peek(&Y).refuse(&PATH, "The second input must differ from the first.");
    }
    Sweep { x, y, result: node.optional_text(&RESULT).unwrap_or("utilisation").into() }
}

fn range(node: &Node) -> Range {
    let path = node.text(&PATH);
    let kind = path.filter(|path| !path.starts_with(STUDIES.key)).and_then(field_at).map(|field| field.kind);
    if let Some(path) = path
        && path != RATING
        && !matches!(kind, Some(Kind::Number { .. }))
    {
        node.refuse(&PATH, format!("“{}” is not the path of a number in a case.", excerpt(path)));
    }
    let from = node.number(&FROM);
    let to = node.number(&TO);
    let points = node.number(&POINTS);
    let is_logarithmic = node.flag(&LOGARITHMIC);
    if to <= from {
        node.refuse(&TO, "The end of the range must be above its start.");
    } else if is_logarithmic && from <= 0.0 {
        node.refuse(&FROM, "Logarithmic steps need a start above 0.");
    } else if path == Some(RATING) && (from < 5.0 || to > 100.0) {
        node.refuse(if from < 5.0 { &FROM } else { &TO }, "A rock mass rating lies between 5 and 100.");
    }
    let is_whole = matches!(kind, Some(Kind::Number { whole: true, .. }));
    let mut values = Vec::new();
    for index in 0..points as usize {
        let share = index as f64 / (points - 1.0);
        let value = if is_logarithmic { from * (to / from).powf(share) } else { lerp(from, to, share) };
        values.push(if is_whole { value.round() } else { tidy(value) });
    }
    values.dedup();
    Range { path: path.unwrap_or_default().into(), values, is_logarithmic }
}

fn table(node: &Node) -> Table {
    let mut table = Table {
        sizes: needed_numbers(node, &SIZES, &SIZE),
        load_ratios: needed_numbers(node, &RATIOS, &RATIO),
        vertical_loads_mpa: needed_numbers(node, &LOADS, &LOAD),
        grounds: node.items(&GROUNDS).iter().enumerate().map(|(index, item)| ground_class(item, index)).collect(),
        supports: node.items(&SUPPORTS).iter().enumerate().map(|(index, item)| named_support(item, index)).collect(),
        allowables: Allowables {
            steel_mpa: node.number(&ALLOWABLE_STEEL),
            shotcrete_mpa: node.number(&ALLOWABLE_SHOTCRETE),
        },
    };
    if table.grounds.is_empty() {
        table.grounds = published_grounds();
    }
    if table.supports.is_empty() {
        table.supports = Candidate::ALL.map(|standard| (standard.name().into(), standard.lining())).into();
    }
    table
}

fn needed_numbers(node: &Node, list: &Field, item: &Field) -> Vec<f64> {
    node.needed_items(list).iter().map(|value| value.as_number(item)).collect()
}

/// An item's own name, or else one such as "Ground 2".
fn item_name(item: &Node, noun: &str, index: usize) -> String {
    let typed = item.optional_text(&NAME).filter(|name| !name.trim().is_empty());
    typed.map_or_else(|| format!("{noun} {}", index + 1), excerpt)
}

fn ground_class(item: &Node, index: usize) -> GroundClass {
    GroundClass {
        name: item_name(item, "Ground", index),
        modulus_mpa: item.number(&ground::fields::MODULUS),
        strength: MohrCoulomb {
            cohesion_mpa: item.number(&COHESION_OF_CLASS),
            friction_deg: item.number(&FRICTION_OF_CLASS),
        },
    }
}

fn named_support(item: &Node, index: usize) -> (String, Lining) {
    let thickness_m = item.number(&SUPPORT_THICKNESS);
    let modulus_mpa = item.number(&lining::fields::MODULUS);
    let steel_sets = item.switch(&STEEL_SETS).map(|sets| read_embedded_sets(&sets, thickness_m, modulus_mpa));
    let section = BeamSection { thickness_m, modulus_mpa, steel_sets };
    (item_name(item, "Support", index), Lining { section, invert: None, poisson: item.number(&POISSON) })
}

/// Oreste 2007, Table 7.
fn published_grounds() -> Vec<GroundClass> {
    let class = |[rating, cohesion_mpa, friction_deg, modulus_mpa]: [f64; 4]| GroundClass {
        name: format!("RMR {rating}"),
        modulus_mpa,
        strength: MohrCoulomb { cohesion_mpa, friction_deg },
    };
    TABULATED.map(class).into()
}
