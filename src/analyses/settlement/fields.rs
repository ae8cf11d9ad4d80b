//! The inputs of the settlement of the surface.

use crate::format::field::{Field, count, group, list, number, text};

pub static SETTLEMENT: Field = group("settlement", "Settlement", &[&VOLUME_LOSS, &TROUGH_FACTOR, &LIMIT, &BUILDINGS]);
pub static VOLUME_LOSS: Field =
    number("volume_loss_percent", "Volume loss", 0.0, 100.0).symbol("V_L", "%").usual(0.1, 5.0).starter(1.0).help(
        "This is the volume of the trough over that of the tunnel. In clay, leave it empty to take it from the face check.",
    );
pub static TROUGH_FACTOR: Field = number("trough_factor", "Trough width factor", 0.05, 5.0)
    .symbol("K", "")
    .usual(0.2, 0.8)
    .starter(0.5)
    .help("It is about 0.5 in clay, and 0.25 to 0.45 in sand.");
pub static LIMIT: Field = number("limit_mm", "Allowed settlement", 0.001, 1e5)
    .symbol("", "mm")
    .if_absent("unchecked")
    .usual(3.0, 200.0)
    .help("It applies at the surface, above the axis of the tunnel.");
pub static BUILDINGS: Field = list("buildings", "Buildings", &BUILDING, 200);
pub static BUILDING: Field = group("", "Building", &[&NAME, &FROM, &TO, &HEIGHT, &LIMIT_CATEGORY, &STIFFNESS_RATIO]);
pub static NAME: Field = text("name", "Name");
pub static FROM: Field = number("from_m", "Left end", -1e5, 1e5)
    .symbol("", "m")
    .starter(5.0)
    .help("Measure it across the tunnel, from the axis. It is negative on the left.");
pub static TO: Field = number("to_m", "Right end", -1e5, 1e5).symbol("", "m").starter(25.0);
pub static HEIGHT: Field = number("height_m", "Height", 0.1, 1000.0)
    .symbol("H", "m")
    .usual(2.0, 60.0)
    .starter(10.0)
    .help("Measure it from the foundations to the eaves.");
pub static LIMIT_CATEGORY: Field = count("limit_category", "Allowed damage category", 0, 4)
    .default(2.0)
    .help("0 is negligible, 1 very slight, 2 slight, 3 moderate, and 4 severe.");
pub static STIFFNESS_RATIO: Field = number("stiffness_ratio", "Stiffness ratio", 0.01, 1000.0)
    .symbol("E/G", "")
    .default(2.6)
    .usual(0.5, 12.5)
    .expert()
    .help("It is 2.6 for masonry, and 12.5 for a frame.");
