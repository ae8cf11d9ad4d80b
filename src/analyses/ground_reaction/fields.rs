//! The inputs of the ground reaction: the placing of the lining, the face and further supports.

use super::face_fields::{FACE_BOLTS, FACE_EXPONENT, FACE_LENGTH, FACE_PRESSURE, FACE_TABLE};
use crate::format::choice::choices;
use crate::format::field::{Field, choice, choice_among, flag, group, list, number};
use crate::inputs::catalogue_choices::{Choices, OWN, listed};
use crate::inputs::ground::fields::LONG_TERM;
use crate::inputs::lining::fields::{install_distance, steel_modulus};
use crate::inputs::lining::joints::YIELDING_ELEMENTS;
use crate::mechanics::catalogue;

/// The key of the early-age rings, which take their load from the ground reaction. It is kept here so that
/// the ground reaction can tell whether a case has them without importing an analysis that imports it.
pub(crate) const RINGS_KEY: &str = "staged";
/// The key of the check of the face, for the same reason.
pub(crate) const FACE_KEY: &str = "face";
/// That of the excavation sequence, for the same reason.
pub(crate) const SEQUENCE_KEY: &str = "sequence";

const CUSTOM: &[&str] = &[SupportKind::Custom.key()];
const ANCHORED: &[&str] = &[SupportKind::AnchoredBolts.key()];
const BOLTS: &[&str] = &[SupportKind::AnchoredBolts.key(), SupportKind::PatternBolts.key()];

const fn bolt_spacing(key: &'static str, label: &'static str, symbol: &'static str) -> Field {
    number(key, label, 0.01, 100.0).symbol(symbol, "m").usual(0.5, 4.0).starter(1.5).only_with(BOLTS)
}

pub static CCM: Field = group(
    "ccm",
    "Placing and safety",
    &[
        &INSTALL_DISTANCE,
        &REQUIRED_SAFETY,
        &FACE_PROFILE,
        &FACE_PRESSURE,
        &FACE_LENGTH,
        &FACE_EXPONENT,
        &FACE_TABLE,
        &INSTALL_DISPLACEMENT,
        &LARGE_STRAIN,
        &FACE_BOLTS,
        &YIELDING_ELEMENTS,
        &CURVE_PRESSURES,
        &SUPPORTS,
        &LONG_TERM,
    ],
);
pub static INSTALL_DISTANCE: Field = install_distance().help(
    "This is where shotcrete and sets are placed. A longer distance lowers their load, but leaves more ground open.",
);
pub static REQUIRED_SAFETY: Field = number("required_safety", "Required safety factor", 0.01, 100.0)
    .symbol("F_s", "")
    .default(1.0)
    .usual(1.0, 4.0)
    .help("It compares the mean strength with the unfactored load. A value under 1 counts as 1.");

choices! {
    /// The laws for how the face's support fades with distance.
    pub enum FaceProfileKind {
        Oreste => "Oreste",
        Panet => "Panet",
        Chern => "Chern",
        UnluGercek => "Unlu-Gercek",
        VlachopoulosDiederichs => "Vlachopoulos-Diederichs",
        Table => "Own table",
    }
}
pub static FACE_PROFILE: Field =
    choice::<FaceProfileKind>("face_profile", "Face profile").default_first().expert().help(
        "It describes how the support of the face fades with distance. It can halve or double the load on the lining.",
    );
pub static INSTALL_DISPLACEMENT: Field = number("install_displacement_mm", "Installed at displacement", 0.0, 1e6)
    .symbol("u*", "mm")
    .if_absent("by distance")
    .expert()
    .help("You can give the displacement of the wall in place of the distance.");
pub static LARGE_STRAIN: Field = flag("large_strain", "Large strain")
    .expert()
    .help("Use it for movements of up to 30 % of the radius. Without it, the limit is 10 %.");
pub static CURVE_PRESSURES: Field = list("curve_pressures_mpa", "Ground curve points", &CURVE_PRESSURE, 10_000)
    .expert()
    .help("The displacement and the plastic radius are listed at these pressures.");
pub static CURVE_PRESSURE: Field = number("", "Pressure", 0.0, 20_000.0).symbol("p", "MPa").starter(0.0);

pub static SUPPORTS: Field = list("supports", "Further supports", &SUPPORT, 100)
    .help("These supports move with the wall, and share the load with the shotcrete.");
pub static SUPPORT: Field = group(
    "",
    "Support",
    &[
        &KIND,
        &SUPPORT_DISTANCE,
        &SUPPORT_DISPLACEMENT,
        &STIFFNESS,
        &CAPACITY,
        &BOLT,
        &BOLT_DIAMETER,
        &BOLT_LENGTH,
        &RING_SPACING,
        &AXIAL_SPACING,
        &BOLT_CAPACITY,
        &BOLT_CLOSURE,
        &BOLT_SLIP,
        &BOLT_MODULUS,
        &MAY_YIELD,
    ],
);

choices! {
    /// How a further support is described.
    pub enum SupportKind {
        Custom => "Custom",
        AnchoredBolts => "End-anchored bolts",
        PatternBolts => "Bolts, by closure",
    }
}
pub static KIND: Field = choice::<SupportKind>("kind", "Kind")
    .refusing_unused_keys()
    .help("Each kind is elastic up to its capacity, and then yields.");
pub static SUPPORT_DISTANCE: Field = number("install_distance_m", "Installed behind the face", 0.0, 1e6)
    .symbol("x", "m")
    .usual(0.0, 100.0)
    .starter(1.0)
    .help("The support takes load from this distance on.");
pub static SUPPORT_DISPLACEMENT: Field = number("install_displacement_mm", "Not before a displacement of", 0.0, 1e6)
    .symbol("", "mm")
    .default(0.0)
    .expert()
    .help("The support waits until the wall has moved this far. With a distance of 0, this value alone decides.");
pub static STIFFNESS: Field = number("stiffness_mpa_per_m", "Stiffness", 1e-6, 1e9)
    .symbol("k", "MPa/m")
    .usual(1.0, 20_000.0)
    .starter(50.0)
    .only_with(CUSTOM)
    .help("This is the pressure on the wall for each metre that the wall moves.");
pub static CAPACITY: Field = number("capacity_mpa", "Capacity", 1e-6, 1e9)
    .symbol("p_max", "MPa")
    .usual(0.01, 20.0)
    .starter(0.5)
    .only_with(CUSTOM)
    .help("The support yields at this pressure on the wall.");
pub static BOLT_DIAMETER: Field = number("diameter_mm", "Bolt diameter", 1.0, 1000.0)
    .symbol("d_b", "mm")
    .usual(12.0, 65.0)
    .starter(25.0)
    .only_with(ANCHORED)
    .help("Give the diameter of the bar.");
pub static BOLT_LENGTH: Field = number("length_m", "Bolt length", 0.01, 1000.0)
    .symbol("L", "m")
    .usual(1.0, 20.0)
    .starter(4.0)
    .only_with(ANCHORED)
    .help("Give the free length between the plate and the anchor.");
pub static RING_SPACING: Field =
    bolt_spacing("ring_spacing_m", "Spacing in the ring", "s_c").help("Measure it around the wall.");
pub static AXIAL_SPACING: Field =
    bolt_spacing("axial_spacing_m", "Spacing of rings", "s_l").help("Measure it along the tunnel.");
pub static BOLT_CAPACITY: Field = number("capacity_kn", "Bolt capacity", 0.001, 1e6)
    .symbol("T_max", "kN")
    .usual(30.0, 1500.0)
    .starter(200.0)
    .only_with(BOLTS)
    .help("Take it from a pull-out test, because the anchor may hold less than the bar.");
pub static BOLT_CLOSURE: Field = number("closure_percent", "Closure at capacity", 1e-4, 50.0)
    .symbol("", "%")
    .usual(0.05, 2.0)
    .starter(0.2)
    .only_with(&[SupportKind::PatternBolts.key()])
    .help("Give it as a share of the radius, as RocSupport does.");
pub static BOLT_SLIP: Field = number("slip_mm_per_kn", "Anchor slip", 0.0, 1000.0)
    .symbol("Q", "mm/kN")
    .usual(0.0, 0.5)
    .starter(0.1)
    .only_with(ANCHORED)
    .help("This is the slip of anchor and plate together, for each kN of load.");
pub static BOLT_MODULUS: Field = steel_modulus(210_000.0).only_with(ANCHORED);
pub static MAY_YIELD: Field = flag("may_yield", "May yield").help(
    "Bolts in weak rock often yield by design. The support is then not checked, and a warning says when it yields.",
);

static BOLT_NAMES: Choices<{ catalogue::BOLTS.len() + 1 }> = listed(&[OWN], catalogue::BOLTS);
pub static BOLT: Field = choice_among("bolt", "Bolt", &BOLT_NAMES).default_first().only_with(BOLTS);
