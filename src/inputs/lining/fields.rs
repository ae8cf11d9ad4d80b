//! The inputs that describe the lining: its layers, their steel, the sets and the invert.

use crate::format::choice::choices;
use crate::format::field::{Field, choice, group, list, number};
use crate::inputs::lining::catalogue::{
    BAR_DIAMETER, BAR_SPACING, LATTICE_GIRDERS, MESH, PROFILE, PROFILES_PER_SET, rib_spacing,
};
use crate::inputs::lining::creep::{CREEP, SHRINKAGE};
use crate::inputs::lining::fibres::FIBRES;
use crate::inputs::lining::joints::{BLOCKS, SLIDING_JOINTS};

/// The thickness of a layer, an invert or a support of a table.
pub(crate) const fn thickness() -> Field {
    number("thickness_m", "Thickness", 0.001, 20.0).symbol("d", "m").usual(0.03, 1.5).starter(0.2)
}

const fn modulus() -> Field {
    number("modulus_mpa", "Concrete modulus", 1.0, 1e6)
        .symbol("E_0", "MPa")
        .usual(3000.0, 45_000.0)
        .starter(15_000.0)
        .often_in_gpa()
}

/// The modulus of bars, sets or bolts.
pub(crate) const fn steel_modulus(default_mpa: f64) -> Field {
    let field = number("modulus_mpa", "Steel modulus", 1000.0, 1e7).symbol("E_s", "MPa").default(default_mpa);
    field.usual(150_000.0, 220_000.0).often_in_gpa().expert().help("This is Young's modulus of the steel.")
}

const fn hardening_rate(key: &'static str, label: &'static str, symbol: &'static str) -> Field {
    number(key, label, 1e-12, 1e6).symbol(symbol, "1/h").usual(0.003, 0.5)
}

const fn face_strain(key: &'static str, label: &'static str) -> Field {
    number(key, label, -1000.0, 3.5).symbol("ε", "‰").starter(0.0).help("Compression is positive.")
}

pub static LINING: Field = group("lining", "Lining", &[&LAYERS, &REBAR, &STEEL_SETS, &INVERT]);
pub static LAYERS: Field = list("layers", "Layers", &LAYER, 10)
    .help("List them from the ground side. Ground reaction, Lining forces, Early age and Sequence use only the first.");
pub static LAYER: Field = group(
    "",
    "Layer",
    &[
        &THICKNESS,
        &MODULUS,
        &POISSON,
        &STRENGTH,
        &TENSILE_STRENGTH,
        &HARDENING,
        &FCK,
        &FIBRES,
        &FIBRE_TENSION,
        &ALPHA_CC,
        &GAMMA_C,
        &BARS,
        &LATTICE_GIRDERS,
        &CREEP,
        &SHRINKAGE,
        &PRESTRAIN,
    ],
);
pub static THICKNESS: Field =
    thickness().help("This is the thickness of this layer alone. When you change it, its bars keep their cover.");
pub static MODULUS: Field = modulus().help("Give the final mean value.");
pub static POISSON: Field = number("poisson", "Poisson's ratio", 0.0, 0.5)
    .symbol("ν_s", "")
    .usual(0.0, 0.3)
    .starter(0.2)
    .help("Give the value for the concrete of this layer.");
pub static STRENGTH: Field = number("strength_mpa", "Compressive strength", 0.01, 10_000.0)
    .symbol("σ_0", "MPa")
    .usual(2.0, 100.0)
    .starter(33.0)
    .presets(&[
        ("C16/20", 24.0),
        ("C20/25", 28.0),
        ("C25/30", 33.0),
        ("C30/37", 38.0),
        ("C35/45", 43.0),
        ("C40/50", 48.0),
        ("C45/55", 53.0),
        ("C50/60", 58.0),
    ])
    .help("Give the final mean value, with no factor. For a class it is fck + 8 MPa. Picking a class sets fck too.");
pub static TENSILE_STRENGTH: Field = number("tensile_strength_mpa", "Tensile strength", 0.0, 1000.0)
    .symbol("σ_t", "MPa")
    .if_absent("unchecked")
    .usual(0.0, 8.0)
    .starter(2.0)
    .help(
        "Give the final mean value. Tension in shotcrete without sets is checked against it, and Monitoring needs it.",
    );

pub static HARDENING: Field = group("hardening", "Hardening", &[&STRENGTH_LAW, &MODULUS_RATE, &STRENGTH_RATE])
    .help("Without it, the shotcrete is hard from the moment of spraying.");

choices! {
    /// How the strength of young shotcrete grows.
    pub enum StrengthLawKind {
        Exponential => "Exponential",
        Chang => "Chang: from the modulus",
    }
}
pub static STRENGTH_LAW: Field = choice::<StrengthLawKind>("strength_law", "Strength law")
    .default_first()
    .expert()
    .help("Chang's law replaces the typed strength by (E/3.86 GPa)^(1/0.6).");
pub static MODULUS_RATE: Field = hardening_rate("modulus_rate_per_h", "Modulus rate", "α")
    .starter(0.05)
    .help("The modulus reaches 63 % after 1/α hours.");
pub static STRENGTH_RATE: Field = hardening_rate("strength_rate_per_h", "Strength rate", "β")
    .starter(0.03)
    .only_with(&[StrengthLawKind::Exponential.key()])
    .help("The strength reaches 63 % after 1/β hours.");

pub static FCK: Field = number("fck_mpa", "Concrete strength", 0.1, 50.0)
    .symbol("f_ck", "MPa")
    .usual(8.0, 50.0)
    .starter(25.0)
    .presets(&[
        ("C16/20", 16.0),
        ("C20/25", 20.0),
        ("C25/30", 25.0),
        ("C30/37", 30.0),
        ("C35/45", 35.0),
        ("C40/50", 40.0),
        ("C45/55", 45.0),
        ("C50/60", 50.0),
    ])
    .help("This is the characteristic cylinder strength. Picking a class sets the mean strength too.");
pub static FIBRE_TENSION: Field = number("fibre_tension_mpa", "Fibre tension", 0.0, 100.0)
    .symbol("f_Ftud", "MPa")
    .default(0.0)
    .usual(0.0, 2.5)
    .help("This is the design value of the residual tensile strength. It is 0 without fibres.");
pub static ALPHA_CC: Field = number("alpha_cc", "Long-term factor", 0.1, 1.0)
    .symbol("α_cc", "")
    .default(1.0)
    .usual(0.8, 1.0)
    .expert()
    .help("See the National Annex.");
pub static GAMMA_C: Field = number("gamma_c", "Partial factor", 1.0, 10.0)
    .symbol("γ_c", "")
    .default(1.5)
    .usual(1.2, 1.8)
    .expert()
    .help("This is the factor for concrete. See the National Annex.");

pub static BARS: Field = list("bars", "Bars", &BAR, 100).help("Add one row for each layer of mesh or bars.");
pub static BAR: Field = group("", "Bar row", &[&BAR_DEPTH, &MESH, &BAR_DIAMETER, &BAR_SPACING, &BAR_AREA]);
pub static BAR_DEPTH: Field = number("depth_m", "Depth", 0.0, 20.0)
    .symbol("z", "m")
    .starter(0.05)
    .help("Measure it from the ground side of this layer to the axis of the bars.");
pub static BAR_AREA: Field = number("area_cm2_per_m", "Area", 0.0, 10_000.0)
    .symbol("A_s", "cm²/m")
    .usual(0.0, 80.0)
    .starter(3.35)
    .help("Count only the steel in the hoop direction.");

pub static PRESTRAIN: Field = group("prestrain", "Typed pre-strain", &[&OUTER_STRAIN, &INNER_STRAIN])
    .expert()
    .help("This is a strain that the layer has from the start. The strain of earlier stages is added for you.");
pub static OUTER_STRAIN: Field = face_strain("outer_permille", "Outer face strain");
pub static INNER_STRAIN: Field = face_strain("inner_permille", "Inner face strain");

pub static REBAR: Field = group("rebar", "Reinforcing steel", &[&FYK, &GAMMA_S, &REBAR_MODULUS, &K, &STRAIN_UK]);
pub static FYK: Field = number("fyk_mpa", "Yield strength", 1.0, 5000.0)
    .symbol("f_yk", "MPa")
    .usual(400.0, 600.0)
    .starter(500.0)
    .help("Give the characteristic value. It holds for bars and dowels.");
pub static GAMMA_S: Field = number("gamma_s", "Partial factor", 1.0, 10.0)
    .symbol("γ_s", "")
    .default(1.15)
    .usual(1.0, 1.3)
    .expert()
    .help("This is the factor for steel. See the National Annex.");
pub static REBAR_MODULUS: Field = steel_modulus(200_000.0);
pub static K: Field = number("k", "Hardening ratio", 1.0, 3.0)
    .symbol("k", "")
    .default(1.0)
    .usual(1.0, 1.35)
    .expert()
    .help("This is the stress at the ultimate strain over the yield stress.");
pub static STRAIN_UK: Field = number("strain_uk_permille", "Ultimate strain", 0.1, 1000.0)
    .symbol("ε_uk", "‰")
    .default(50.0)
    .usual(25.0, 100.0)
    .expert()
    .help("It is 25, 50 and 75 ‰ for the ductility classes A, B and C.");

pub static STEEL_SETS: Field = group(
    "steel_sets",
    "Steel sets",
    &[
        &PROFILE,
        &PROFILES_PER_SET,
        &SET_AREA,
        &SET_INERTIA,
        &SET_HEIGHT,
        &SET_SPACING,
        &SET_YIELD,
        &SET_SHEAR_AREA,
        &SET_MODULUS,
        &SET_DISTANCE,
        &BLOCKS,
        &SLIDING_JOINTS,
    ],
)
.help("These are ribs that are placed with the shotcrete. Enter lattice girders in their layer, and not here.");
pub static SET_AREA: Field = number("area_m2", "Area", 1e-6, 1.0)
    .symbol("A", "m²")
    .usual(0.0005, 0.03)
    .starter(0.00543)
    .help("Give the area of one set. 54.3 cm² is 0.00543 m².");
pub static SET_INERTIA: Field = number("inertia_m4", "Second moment of area", 1e-10, 1.0)
    .symbol("J", "m⁴")
    .usual(5e-7, 0.001)
    .starter(2.492e-5)
    .help("Give the value of one set. 2492 cm⁴ is 2.492e-5 m⁴.");
pub static SET_HEIGHT: Field = number("height_m", "Profile height", 0.001, 5.0)
    .symbol("h", "m")
    .usual(0.06, 0.5)
    .starter(0.16)
    .help("This is twice the distance from the centroid to the farthest fibre.");
pub static SET_SPACING: Field = rib_spacing();
pub static SET_SHEAR_AREA: Field = number("shear_area_m2", "Shear area", 1e-7, 1.0)
    .symbol("A_v", "m²")
    .if_absent("unchecked")
    .usual(0.0002, 0.01)
    .expert()
    .help("It is needed to check the web. For one set, it is about the height of the web times its thickness.");
pub static SET_YIELD: Field = number("yield_mpa", "Yield strength", 1.0, 5000.0)
    .symbol("f_y", "MPa")
    .usual(200.0, 700.0)
    .starter(355.0)
    .presets(&[("S235", 235.0), ("S275", 275.0), ("S355", 355.0), ("S460", 460.0)])
    .help("Give it with no factor.");
pub static SET_DISTANCE: Field = install_distance()
    .if_absent("as shotcrete")
    .expert()
    .help("Give it only if the sets are not placed with the shotcrete.");
pub static SET_MODULUS: Field = steel_modulus(210_000.0);

pub static INVERT: Field = group("invert", "Invert of its own", &[&INVERT_THICKNESS, &INVERT_MODULUS])
    .help("Tick this if the invert differs from the rest of the lining. It then has no steel sets.");
pub static INVERT_THICKNESS: Field = thickness().help("This is the thickness of the invert.");
pub static INVERT_MODULUS: Field = modulus().help("This is the modulus of the invert's concrete.");

/// How far behind the face the shotcrete or the sets go in.
pub(crate) const fn install_distance() -> Field {
    number("install_distance_m", "Installed behind the face", 0.0, 1e6).symbol("x_0", "m").default(0.0).usual(0.0, 50.0)
}
