//! The inputs of a lining that is built in stages: the layers present, their strain limit and their joint.

use crate::format::choice::choices;
use crate::format::field::{Field, choice, count, group, number};

pub static STAGE_LAYERS: Field =
    count("layers", "Layers present", 1, 10).starter(1.0).help("Count from the ground side.");

choices! {
    /// Where in a section the tensile strain limit holds.
    pub enum TensionLimitAt {
        Faces => "The faces",
        Bars => "The bars",
    }
}
pub static TENSION_LIMIT: Field = choice::<TensionLimitAt>("tension_limit", "Tension is limited at")
    .default_first()
    .expert()
    .help("Mattle applies the limit at the faces. Layers with fibres, and plain sections, always have it there.");
pub static TENSION_LIMIT_STRAIN: Field = number("tension_limit_permille", "Tensile strain limit", 0.1, 1000.0)
    .symbol("ε_t", "‰")
    .default(25.0)
    .usual(5.0, 70.0)
    .expert()
    .help("Model Code 2010 allows fibres 20 ‰.");
pub static INTERFACE: Field =
    group("interface", "Joint between layers", &[&SURFACE, &NORMAL_STRESS, &DOWEL_RATIO, &DOWEL_ANGLE])
        .help("This checks the shear along the innermost joint. Without it, full bond is assumed.");

choices! {
    /// The roughness of a joint between layers.
    pub enum SurfaceKind {
        VerySmooth => "Very smooth",
        Smooth => "Smooth",
        Rough => "Rough",
        Indented => "Indented",
    }
}
pub static SURFACE: Field =
    choice::<SurfaceKind>("surface", "Surface").help("These are the classes of EN 1992-1-1, 6.2.5.");
pub static NORMAL_STRESS: Field = number("normal_stress_mpa", "Stress across the joint", -1000.0, 1000.0)
    .symbol("σ_n", "MPa")
    .default(0.0)
    .usual(-1.0, 2.0)
    .help("This stress acts across the joint, and is not the hoop stress. Compression is positive.");
pub static DOWEL_RATIO: Field = number("dowel_ratio", "Dowel ratio", 0.0, 0.1)
    .symbol("ρ", "")
    .default(0.0)
    .usual(0.0, 0.02)
    .help("This is the area of steel over the area of the joint. For 0.1 %, type 0.001.");
pub static DOWEL_ANGLE: Field = number("dowel_angle_deg", "Dowel angle", 45.0, 90.0)
    .symbol("α", "°")
    .default(90.0)
    .help("Measure it from the plane of the joint.");
