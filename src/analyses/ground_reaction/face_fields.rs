//! The inputs that describe the face: how its support fades, and its bolts.

use crate::format::field::{Field, count, group, list, number};
use crate::mechanics::ccm::PressureLaw;

pub static FACE_PRESSURE: Field = number("face_pressure_ratio", "Face pressure ratio", 0.01, 1.0)
    .symbol("a", "")
    .default(PressureLaw::PUBLISHED.at_face)
    .usual(0.4, 0.9)
    .expert()
    .help("This is a in Oreste's profile, pf = a·p0/(1 + x/bR)^n.");
pub static FACE_LENGTH: Field = number("face_length_ratio", "Face length ratio", 0.01, 100.0)
    .symbol("b", "")
    .default(PressureLaw::PUBLISHED.length_radii)
    .usual(0.4, 2.0)
    .expert()
    .help("With a larger value, the face supports the ground further back.");
pub static FACE_EXPONENT: Field = number("face_exponent", "Face exponent", 0.5, 5.0)
    .symbol("n", "")
    .default(PressureLaw::PUBLISHED.exponent)
    .usual(1.0, 2.0)
    .expert()
    .help("Oreste's papers use 1. The law is often quoted with 2.");

pub static FACE_TABLE: Field = list("face_table", "Own face profile", &FACE_POINT, 200)
    .expert()
    .help("Give the displacement of the unsupported tunnel, from the face until it reaches 100 %. Straight lines join the points.");
pub static FACE_POINT: Field = group("", "Point", &[&POINT_DISTANCE, &POINT_DISPLACEMENT]);
pub static POINT_DISTANCE: Field = number("distance_m", "Behind the face", 0.0, 1e6).symbol("x", "m").starter(0.0);
pub static POINT_DISPLACEMENT: Field =
    number("displacement_percent", "Share of the final displacement", 0.0, 100.0).symbol("", "%").starter(100.0);

pub static FACE_BOLTS: Field =
    group("face_bolts", "Face bolts", &[&FACE_BOLT_COUNT, &FACE_BOLT_FORCE, &ADDED_COHESION])
        .expert()
        .help("They add cohesion while the lining takes its load. The long term is checked without them.");
pub static FACE_BOLT_COUNT: Field =
    count("count", "Bolts in the face", 1, 10_000).symbol("n", "").usual(5.0, 300.0).starter(40.0);
pub static FACE_BOLT_FORCE: Field = number("capacity_kn", "Bolt capacity", 0.001, 1e6)
    .symbol("T", "kN")
    .usual(30.0, 1000.0)
    .starter(200.0)
    .help("Give the breaking load or the pull-out load, whichever is lower.");
pub static ADDED_COHESION: Field =
    number("added_cohesion_mpa", "Added cohesion", 0.0, 1000.0).symbol("Δc", "MPa").if_absent("from bolts");
