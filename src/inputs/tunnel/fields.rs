//! The inputs that give the excavation's outline.

use crate::format::choice::choices;
use crate::format::field::{Field, choice, group, number};

pub static TUNNEL: Field = group(
    "tunnel",
    "Tunnel",
    &[
        &SHAPE,
        &RADIUS,
        &HALF_ANGLE,
        &CROWN_ANGLE,
        &SHOULDER_RADIUS,
        &SHOULDER_ANGLE,
        &SIDE_RADIUS,
        &FOOT_ANGLE,
        &WALL_HEIGHT,
        &INVERT_RADIUS,
        &CENTRE_DISTANCE,
        &SCALE_X,
        &SCALE_Y,
    ],
);

choices! {
    /// The families of outline.
    pub enum ShapeKind {
        Circle => "Circle",
        Arch => "Open arch",
        ArchWalls => "Arch on walls",
        ArchInvert => "Arch with invert",
        ArchWallsInvert => "Arch, walls and invert",
        ThreeCentre => "Three-centre arch",
        ThreeCentreInvert => "Three-centre, with invert",
        FiveCentre => "Five-centre arch",
        FiveCentreInvert => "Five-centre, with invert",
    }
}
pub static SHAPE: Field = choice::<ShapeKind>("shape", "Shape")
    .help("This is the shape of the excavation line. The beam models put the axis of the lining on it.");
pub static RADIUS: Field = number("radius_m", "Radius", 0.01, 1000.0)
    .symbol("R", "m")
    .usual(0.75, 15.0)
    .starter(5.0)
    .help("This is the radius of the crown arc, measured to the excavation line.");
pub static HALF_ANGLE: Field = number("half_angle_deg", "Half angle", 5.0, 180.0)
    .symbol("θ", "°")
    .usual(45.0, 180.0)
    .starter(110.0)
    .only_with(&[ShapeKind::Arch.key()])
    .help("Measure it from the crown to the foot. 90° gives a semicircle.");
pub static WALL_HEIGHT: Field = number("wall_height_m", "Wall height", 0.01, 1000.0)
    .symbol("L_p", "m")
    .usual(0.2, 20.0)
    .starter(2.5)
    .only_with(&[ShapeKind::ArchWalls.key(), ShapeKind::ArchWallsInvert.key()])
    .help("Measure it from the foot to the springline.");
pub static INVERT_RADIUS: Field = number("invert_radius_m", "Invert radius", 0.01, 10_000.0)
    .symbol("R_i", "m")
    .starter(9.0)
    .only_with(&[
        ShapeKind::ArchInvert.key(),
        ShapeKind::ArchWallsInvert.key(),
        ShapeKind::ThreeCentreInvert.key(),
        ShapeKind::FiveCentreInvert.key(),
    ])
    .help("A larger radius gives a flatter invert.");
pub static CENTRE_DISTANCE: Field = number("centre_distance_m", "Distance between centres", 0.001, 10_000.0)
    .symbol("y_c", "m")
    .starter(5.0)
    .only_with(&[ShapeKind::ArchInvert.key()])
    .help("The centre of the invert lies this far above the centre of the crown arc.");

const CENTRED: &[&str] = &[
    ShapeKind::ThreeCentre.key(),
    ShapeKind::ThreeCentreInvert.key(),
    ShapeKind::FiveCentre.key(),
    ShapeKind::FiveCentreInvert.key(),
];
const FIVE_CENTRES: &[&str] = &[ShapeKind::FiveCentre.key(), ShapeKind::FiveCentreInvert.key()];

const fn arc_radius(key: &'static str, label: &'static str, symbol: &'static str) -> Field {
    number(key, label, 0.01, 10_000.0).symbol(symbol, "m").usual(0.5, 1000.0).starter(7.0)
}

const fn arc_end(key: &'static str, label: &'static str, symbol: &'static str) -> Field {
    number(key, label, 1.0, 179.0).symbol(symbol, "°")
}

pub static CROWN_ANGLE: Field = arc_end("crown_angle_deg", "End of the crown arc", "θ_1")
    .starter(50.0)
    .only_with(CENTRED)
    .help("Give the slope of the lining there. It is 0° at the crown, and 90° where the lining is upright.");
pub static SHOULDER_RADIUS: Field = arc_radius("shoulder_radius_m", "Shoulder radius", "R_2")
    .only_with(FIVE_CENTRES)
    .help("This arc follows the crown arc, with no corner between them.");
pub static SHOULDER_ANGLE: Field = arc_end("shoulder_angle_deg", "End of the shoulder arc", "θ_2")
    .starter(85.0)
    .only_with(FIVE_CENTRES)
    .help("Give the slope of the lining there.");
pub static SIDE_RADIUS: Field = arc_radius("side_radius_m", "Side radius", "R_s")
    .only_with(CENTRED)
    .help("This is the last arc, which runs down to the foot.");
pub static FOOT_ANGLE: Field = arc_end("foot_angle_deg", "End of the side arc", "θ_f")
    .starter(110.0)
    .only_with(CENTRED)
    .help("Give the slope at the foot. Past 90°, the side leans back in.");

const fn scale(key: &'static str, label: &'static str, symbol: &'static str) -> Field {
    number(key, label, 0.05, 20.0).symbol(symbol, "").default(1.0).usual(0.4, 2.5).expert()
}

pub static SCALE_X: Field = scale("scale_x", "Horizontal scale", "m_x").help("Every width is multiplied by it.");
pub static SCALE_Y: Field = scale("scale_y", "Vertical scale", "m_y").help("Every height is multiplied by it.");
