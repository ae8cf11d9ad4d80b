//! Intact rock: the middle of each range in Hoek's tables, as Berk Demir's Hoek-Brown tool lists them.

use super::entry::{Entry, entry};

/// The Hoek-Brown constant mi and the modulus ratio MR of one kind of rock.
#[derive(Clone, Copy, Debug)]
pub struct Rock {
    pub mi: f64,
    /// Intact modulus over intact strength.
    pub modulus_ratio: f64,
}

const fn rock(key: &'static str, name: &'static str, mi: f64, modulus_ratio: f64) -> Entry<Rock> {
    entry(key, name, Rock { mi, modulus_ratio })
}

/// In the order of the alphabet.
pub const ROCKS: &[Entry<Rock>] = &[
    rock("andesite", "Andesite", 25.0, 400.0),
    rock("anhydrite", "Anhydrite", 12.0, 350.0),
    rock("basalt", "Basalt", 25.0, 350.0),
    rock("chalk", "Chalk", 7.0, 1000.0),
    rock("claystone", "Claystone", 4.0, 250.0),
    rock("conglomerate", "Conglomerate", 21.0, 350.0),
    rock("diorite", "Diorite", 25.0, 325.0),
    rock("dolomite", "Dolomite", 9.0, 425.0),
    rock("gabbro", "Gabbro", 27.0, 450.0),
    rock("gneiss", "Gneiss", 28.0, 525.0),
    rock("granite", "Granite", 32.0, 425.0),
    rock("granodiorite", "Granodiorite", 29.0, 425.0),
    rock("greywacke", "Greywacke", 18.0, 350.0),
    rock("gypsum", "Gypsum", 8.0, 350.0),
    rock("limestone_crystalline", "Limestone, crystalline", 12.0, 500.0),
    rock("limestone_micritic", "Limestone, micritic", 9.0, 900.0),
    rock("limestone_sparitic", "Limestone, sparitic", 10.0, 700.0),
    rock("marble", "Marble", 9.0, 850.0),
    rock("marl", "Marl", 7.0, 175.0),
    rock("phyllite", "Phyllite", 7.0, 550.0),
    rock("quartzite", "Quartzite", 20.0, 375.0),
    rock("rhyolite", "Rhyolite", 25.0, 400.0),
    rock("sandstone", "Sandstone", 17.0, 275.0),
    rock("schist", "Schist", 12.0, 675.0),
    rock("shale", "Shale", 6.0, 200.0),
    rock("siltstone", "Siltstone", 7.0, 375.0),
    rock("slate", "Slate", 7.0, 500.0),
    rock("tuff", "Tuff", 13.0, 300.0),
];
