//! The inputs of the permanent lining.

use crate::analyses::lining_forces::fields::{CONFINEMENT, FOOT, SPRINGS, load};
use crate::format::field::{Field, count, group, number};
use crate::format::reader;
use serde_json::Value;

pub static FINAL_LINING: Field = group(
    "final_lining",
    "Permanent lining",
    &[
        &LAYER,
        &VERTICAL_LOAD,
        &HORIZONTAL_LOAD,
        &FLOOR_LOAD,
        &CRACK_LIMIT,
        &FOOT,
        &WATER,
        &WEIGHT,
        &CONFINEMENT,
        &SPRINGS,
    ],
);
pub static LAYER: Field = count("layer", "Layer of the lining", 1, 10)
    .default(2.0)
    .help("Count from the ground side. This layer carries the load alone, with no bond to the others.");
pub static VERTICAL_LOAD: Field = load("vertical_load_mpa", "Vertical ground load", "q_v")
    .starter(0.1)
    .help("This load acts once the primary lining no longer carries any. The water pressure is added to it.");
pub static HORIZONTAL_LOAD: Field =
    load("horizontal_load_mpa", "Horizontal ground load", "q_h").starter(0.05).help("It acts over the full height.");
pub static FLOOR_LOAD: Field =
    load("floor_load_mpa", "Floor load", "q_f").default(0.0).help("It acts upwards, as swelling ground does.");
pub static CRACK_LIMIT: Field = number("crack_limit_mm", "Allowed crack width", 0.001, 10.0)
    .symbol("w_max", "mm")
    .if_absent("unchecked")
    .usual(0.05, 0.4)
    .help("It is often 0.3 mm, or 0.2 mm and less where the concrete itself keeps the water out.");
pub static WEIGHT: Field = number("weight_kn_per_m3", "Unit weight of the concrete", 0.0, 100.0)
    .symbol("γ_c", "kN/m³")
    .default(25.0)
    .usual(22.0, 26.0)
    .expert();

const fn water_table(key: &'static str, label: &'static str) -> Field {
    number(key, label, -1000.0, 10_000.0).symbol("", "m").usual(-30.0, 200.0)
}

pub static WATER: Field =
    group("water", "Water", &[&HIGH_WATER, &LOW_WATER]).inline().help("Only a closed lining can hold water out.");
pub static HIGH_WATER: Field = water_table("above_crown_m", "Highest water table")
    .starter(10.0)
    .help("Give its height above the crown. A negative value lies below the crown.");
pub static LOW_WATER: Field = water_table("lowest_above_crown_m", "Lowest water table")
    .if_absent("dry")
    .help("Give its height above the crown. Low water gives less thrust, and so more bending.");

/// The index of the layer that is a case's permanent lining, if it has one.
pub fn permanent_layer(case: &Value) -> Option<usize> {
    let number =
        reader::read(case.get(FINAL_LINING.key).filter(|block| block.is_object())?, |node| node.number(&LAYER)).0?;
    Some(number as usize - 1)
}
