//! The inputs that pick from a catalogue, and the sizes from which areas follow.

use crate::format::choice::choices;
use crate::format::field::{Field, choice, choice_among, count, group, number};
use crate::inputs::catalogue_choices::{Choices, OWN, listed};
use crate::mechanics::catalogue::{GIRDERS, MESHES, PROFILES};

/// The value of `MESH` for bars that are given by their size and spacing.
pub const BY_SIZE: &str = "by_size";

static PROFILE_NAMES: Choices<{ PROFILES.len() + 1 }> = listed(&[OWN], PROFILES);
static MESH_NAMES: Choices<{ MESHES.len() + 2 }> = listed(&[OWN, (BY_SIZE, "By size and spacing")], MESHES);
static GIRDER_NAMES: Choices<{ GIRDERS.len() + 1 }> = listed(&[OWN], GIRDERS);

/// The spacing of lattice girders or steel sets.
pub(crate) const fn rib_spacing() -> Field {
    number("spacing_m", "Spacing", 0.01, 100.0)
        .symbol("S", "m")
        .usual(0.4, 3.0)
        .starter(1.2)
        .help("Measure it along the tunnel.")
}

const fn diameter(key: &'static str, label: &'static str, starter_mm: f64) -> Field {
    number(key, label, 1.0, 100.0).symbol("Ø", "mm").usual(4.0, 40.0).starter(starter_mm)
}

pub static PROFILE: Field = choice_among("profile", "Profile", &PROFILE_NAMES).default_first();
pub static PROFILES_PER_SET: Field = count("profiles_per_set", "Profiles in a set", 1, 4)
    .default(1.0)
    .help("Use 2 for twin ribs that stand side by side.");

pub static MESH: Field = choice_among("mesh", "Mesh or bars", &MESH_NAMES).default_first();
pub static BAR_DIAMETER: Field = diameter("diameter_mm", "Bar size", 12.0);
pub static BAR_SPACING: Field = number("spacing_mm", "Bar spacing", 10.0, 10_000.0)
    .symbol("s", "mm")
    .usual(50.0, 400.0)
    .starter(150.0)
    .help("Measure it along the tunnel.");

pub static LATTICE_GIRDERS: Field = group(
    "lattice_girders",
    "Lattice girders",
    &[&GIRDER, &CLEAR_HEIGHT, &PAIR_DIAMETER, &SINGLE_DIAMETER, &GIRDER_SPACING, &GIRDER_COVER, &SINGLE_BAR],
)
.expert()
.help("These are three-bar girders. They count as two more rows of bars.");
pub static GIRDER: Field = choice_among("girder", "Girder", &GIRDER_NAMES).default_first();
pub static CLEAR_HEIGHT: Field = number("clear_height_mm", "Clear height", 1.0, 1000.0)
    .symbol("H_1", "mm")
    .usual(40.0, 250.0)
    .starter(70.0)
    .help("Measure it between the pair of bars and the single bar.");
pub static PAIR_DIAMETER: Field = diameter("pair_diameter_mm", "Pair of bars", 20.0);
pub static SINGLE_DIAMETER: Field = diameter("single_diameter_mm", "Single bar", 30.0);
pub static GIRDER_SPACING: Field = rib_spacing();
pub static GIRDER_COVER: Field = number("cover_m", "Cover", 0.0, 20.0)
    .symbol("", "m")
    .starter(0.04)
    .help("Measure it from the ground side of this layer to the girder.");

choices! {
    /// The side on which a three-bar girder has its single bar.
    pub enum SingleBarSide {
        Ground => "The ground",
        Opening => "The opening",
    }
}
pub static SINGLE_BAR: Field = choice::<SingleBarSide>("single_bar", "Single bar towards").default_first();
