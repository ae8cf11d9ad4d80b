//! Products of round bars: meshes, lattice girders and bolts. None has been checked against a maker's table.

use super::entry::{Entry, entry};

/// The cross-section of one round bar, mm².
pub const fn bar_area_mm2(diameter_mm: f64) -> f64 {
    std::f64::consts::FRAC_PI_4 * diameter_mm * diameter_mm
}

/// A square welded mesh. The number in its name is its area in mm²/m.
#[derive(Clone, Copy, Debug)]
pub struct Mesh {
    pub diameter_mm: f64,
    pub spacing_mm: f64,
}

/// A three-bar girder, named for its dimensions.
#[derive(Clone, Copy, Debug)]
pub struct Girder {
    /// Between the pair of bars and the single one.
    pub clear_height_mm: f64,
    pub pair_diameter_mm: f64,
    pub single_diameter_mm: f64,
}

/// A rock bolt by its shank and the load at which it fails.
#[derive(Clone, Copy, Debug)]
pub struct Bolt {
    pub diameter_mm: f64,
    pub capacity_kn: f64,
}

const fn girder(clear_height_mm: f64, pair_diameter_mm: f64, single_diameter_mm: f64) -> Girder {
    Girder { clear_height_mm, pair_diameter_mm, single_diameter_mm }
}

/// A reinforcing bar at its yield stress of 500 MPa.
const fn b500(diameter_mm: f64) -> Bolt {
    Bolt { diameter_mm, capacity_kn: 0.5 * bar_area_mm2(diameter_mm) }
}

/// The German Q and the British A series.
pub const MESHES: &[Entry<Mesh>] = &[
    entry("Q188", "Q188: Ø6/150", Mesh { diameter_mm: 6.0, spacing_mm: 150.0 }),
    entry("Q257", "Q257: Ø7/150", Mesh { diameter_mm: 7.0, spacing_mm: 150.0 }),
    entry("Q335", "Q335: Ø8/150", Mesh { diameter_mm: 8.0, spacing_mm: 150.0 }),
    entry("Q424", "Q424: Ø9/150", Mesh { diameter_mm: 9.0, spacing_mm: 150.0 }),
    entry("Q524", "Q524: Ø10/150", Mesh { diameter_mm: 10.0, spacing_mm: 150.0 }),
    entry("A142", "A142: Ø6/200", Mesh { diameter_mm: 6.0, spacing_mm: 200.0 }),
    entry("A193", "A193: Ø7/200", Mesh { diameter_mm: 7.0, spacing_mm: 200.0 }),
    entry("A252", "A252: Ø8/200", Mesh { diameter_mm: 8.0, spacing_mm: 200.0 }),
    entry("A393", "A393: Ø10/200", Mesh { diameter_mm: 10.0, spacing_mm: 200.0 }),
];

/// Named for clear height, diameter of the pair and diameter of the single bar, all in mm.
pub const GIRDERS: &[Entry<Girder>] = &[
    entry("50-20-30", "50/20/30", girder(50.0, 20.0, 30.0)),
    entry("70-20-26", "70/20/26", girder(70.0, 20.0, 26.0)),
    entry("70-20-30", "70/20/30", girder(70.0, 20.0, 30.0)),
    entry("95-20-26", "95/20/26", girder(95.0, 20.0, 26.0)),
    entry("95-20-30", "95/20/30", girder(95.0, 20.0, 30.0)),
    entry("115-20-30", "115/20/30", girder(115.0, 20.0, 30.0)),
    entry("130-20-30", "130/20/30", girder(130.0, 20.0, 30.0)),
    entry("130-26-34", "130/26/34", girder(130.0, 26.0, 34.0)),
];

/// The rockbolts are those of Hoek's support tables.
pub const BOLTS: &[Entry<Bolt>] = &[
    entry("rockbolt_17", "Rockbolt 17 mm", Bolt { diameter_mm: 17.0, capacity_kn: 100.0 }),
    entry("rockbolt_19", "Rockbolt 19 mm", Bolt { diameter_mm: 19.0, capacity_kn: 184.0 }),
    entry("rockbolt_25", "Rockbolt 25 mm", Bolt { diameter_mm: 25.0, capacity_kn: 267.0 }),
    entry("rockbolt_34", "Rockbolt 34 mm", Bolt { diameter_mm: 34.0, capacity_kn: 354.0 }),
    entry("b500_20", "Bar Ø20, B500", b500(20.0)),
    entry("b500_25", "Bar Ø25, B500", b500(25.0)),
    entry("b500_28", "Bar Ø28, B500", b500(28.0)),
    entry("b500_32", "Bar Ø32, B500", b500(32.0)),
];
