//! What a length of tunnel takes: excavation, shotcrete, steel, bolts and time.

use crate::analyses::ground_reaction::fields::{
    AXIAL_SPACING, BOLT_LENGTH, CCM, KIND, RING_SPACING, SUPPORTS, SupportKind,
};
use crate::analyses::sequence::Sequence;
use crate::case::outcome::Outcome;
use crate::format::reader::{self, Node};
use crate::inputs::edits::advance;
use crate::inputs::lining::fields::{
    BAR_DEPTH, BARS, INVERT, INVERT_THICKNESS, LAYERS, LINING, SET_SPACING, STEEL_SETS, THICKNESS,
};
use crate::inputs::lining::steel::{girder_rows, row_area_cm2_per_m, set_area_m2};
use crate::inputs::tunnel::read::tunnel;
use crate::mechanics::perimeter::{Perimeter, band_outside_m2};
use crate::mechanics::sequence::Contour;
use crate::mechanics::sequence::bolts::layout;
use serde::{Deserialize, Serialize};
use serde_json::Value;

const STEEL_T_PER_M3: f64 = 7.85;
const M2_PER_CM2: f64 = 1e-4;

/// What one metre of a case takes, before overbreak and rebound. NaN where the case does not say.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct PerMetre {
    area_m2: f64,
    /// Of the lined part of the outline.
    perimeter_m: f64,
    turn_rad: f64,
    shotcrete_m2: f64,
    rebar_t: f64,
    steel_sets_t: f64,
    bolts_m: f64,
    days: f64,
}

/// A quantity that the case does not give is NaN, and is written as null.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub struct Quantities {
    pub excavation_m3: f64,
    pub shotcrete_m3: f64,
    pub rebar_t: f64,
    pub steel_sets_t: f64,
    pub bolts_m: f64,
    pub days: f64,
}

fn first_layer<'a>(case: &Node<'a>) -> Option<Node<'a>> {
    case.group(&LINING).first_item(&LAYERS)
}

fn thickness_m(case: &Node) -> f64 {
    first_layer(case).map_or(0.0, |layer| layer.number(&THICKNESS))
}

fn shotcrete_m2(case: &Node, perimeter: &Perimeter) -> f64 {
    let of_invert_m = case.group(&LINING).switch(&INVERT).map(|invert| invert.number(&INVERT_THICKNESS));
    perimeter.lining_area_m2(thickness_m(case), of_invert_m.unwrap_or(thickness_m(case)))
}

/// One hoop of bars, at their own depth.
fn hoop_t(perimeter: &Perimeter, depth_m: f64, area_cm2_per_m: f64) -> f64 {
    STEEL_T_PER_M3 * M2_PER_CM2 * area_cm2_per_m * perimeter.length_inside_m(depth_m, true)
}

fn rebar_t(case: &Node, perimeter: &Perimeter) -> f64 {
    let rows = first_layer(case).map(|layer| layer.items(&BARS)).unwrap_or_default();
    rows.iter().map(|row| hoop_t(perimeter, row.number(&BAR_DEPTH), row_area_cm2_per_m(row))).sum()
}

/// Steel sets in the middle of the layer, and the main bars of lattice girders. An invert of its own has no sets.
fn steel_sets_t(case: &Node, perimeter: &Perimeter) -> f64 {
    let lining = case.group(&LINING);
    let length_m = perimeter.length_inside_m(thickness_m(case) / 2.0, lining.switch(&INVERT).is_none());
    let sets_m2 = lining.switch(&STEEL_SETS).map_or(0.0, |sets| set_area_m2(&sets) / sets.number(&SET_SPACING));
    let girders = first_layer(case).map(|layer| girder_rows(&layer, thickness_m(case))).unwrap_or_default();
    let girders_t: f64 = girders.iter().map(|row| hoop_t(perimeter, row.depth_m, row.area_cm2_per_m)).sum();
    STEEL_T_PER_M3 * sets_m2 * length_m + girders_t
}

/// The bolts of the ground reaction stand all round the lined outline. A pattern has no length.
fn ring_bolts_m(case: &Node, perimeter: &Perimeter) -> f64 {
    let own = |node: &Node| match node.choice(&KIND) {
        Some(SupportKind::AnchoredBolts) => {
            let count = perimeter.length_inside_m(0.0, true) / node.number(&RING_SPACING);
            count * node.number(&BOLT_LENGTH) / node.number(&AXIAL_SPACING)
        }
        Some(SupportKind::PatternBolts) => f64::NAN,
        Some(SupportKind::Custom) | None => 0.0,
    };
    case.group(&CCM).items(&SUPPORTS).iter().map(own).sum()
}

/// Those that the sequence draws. Bolts in the ground reaction of the same case are then the same ones.
fn sequence_bolts_m(outcome: &Outcome) -> Option<f64> {
    let input = &outcome.input::<Sequence>()?.input;
    let count = 2 * layout(input, &Contour::new(input)).len();
    input.bolts.map(|bolts| count as f64 * bolts.length_m / bolts.axial_spacing_m)
}

impl PerMetre {
    /// `None` if the case has no outline.
    pub(super) fn of(case: &Value, outcome: &Outcome) -> Option<Self> {
        let outline = reader::read(case, tunnel).0.flatten()?;
        let perimeter = Perimeter::of(&outline);
        // Adding zero turns the −0 of an empty sum into 0.
        let read = |take: fn(&Node, &Perimeter) -> f64| {
            reader::read(case, |case| take(case, &perimeter) + 0.0).0.unwrap_or(f64::NAN)
        };
        Some(Self {
            area_m2: outline.area_m2(),
            perimeter_m: perimeter.length_inside_m(0.0, true),
            turn_rad: perimeter.turn_rad(),
            shotcrete_m2: read(shotcrete_m2),
            rebar_t: read(rebar_t),
            steel_sets_t: read(steel_sets_t),
            bolts_m: sequence_bolts_m(outcome).unwrap_or_else(|| read(ring_bolts_m)),
            days: advance(case).map_or(f64::NAN, |advance| 1.0 / advance.achieved_m_per_day()),
        })
    }

    /// Of a length of tunnel. Overbreak is filled only where there is a lining.
    pub(super) fn over(&self, length_m: f64, overbreak_m: f64, rebound_percent: f64) -> Quantities {
        let band_m2 = band_outside_m2(self.perimeter_m, self.turn_rad, overbreak_m);
        let in_place_m2 = if self.shotcrete_m2 == 0.0 { 0.0 } else { self.shotcrete_m2 + band_m2 };
        Quantities {
            excavation_m3: length_m * (self.area_m2 + band_m2),
            shotcrete_m3: length_m * in_place_m2 * (1.0 + rebound_percent / 100.0),
            rebar_t: length_m * self.rebar_t,
            steel_sets_t: length_m * self.steel_sets_t,
            bolts_m: length_m * self.bolts_m,
            days: length_m * self.days,
        }
    }
}

impl Quantities {
    /// Of two lengths of tunnel together.
    pub(super) fn plus(self, other: Self) -> Self {
        Self {
            excavation_m3: self.excavation_m3 + other.excavation_m3,
            shotcrete_m3: self.shotcrete_m3 + other.shotcrete_m3,
            rebar_t: self.rebar_t + other.rebar_t,
            steel_sets_t: self.steel_sets_t + other.steel_sets_t,
            bolts_m: self.bolts_m + other.bolts_m,
            days: self.days + other.days,
        }
    }
}
