//! The inputs of the beam-spring model: loads, springs and allowable stresses.

use crate::format::choice::choices;
use crate::format::field::{Field, choice, count, group, list, number, text};

/// A pressure of the ground on the lining.
pub(crate) const fn load(key: &'static str, label: &'static str, symbol: &'static str) -> Field {
    number(key, label, 0.0, 1000.0).symbol(symbol, "MPa").usual(0.0, 4.0)
}

pub static HRM: Field = group(
    "hrm",
    "Loads and springs",
    &[
        &LOADS_FROM,
        &VERTICAL_LOAD,
        &HORIZONTAL_FROM,
        &HORIZONTAL_LOAD,
        &FLOOR_LOAD,
        &LOAD_SOURCE,
        &LOAD_ESTIMATE,
        &RATINGS,
        &FOOT,
        &ALLOWABLE_STEEL,
        &ALLOWABLE_SHOTCRETE,
        &CANDIDATES,
        &HORIZONTAL_LIMIT,
        &LINING_WEIGHT,
        &CONFINEMENT,
        &ELEMENTS,
        &SPRINGS,
        &STATIONS,
    ],
);
pub static VERTICAL_LOAD: Field = load("vertical_load_mpa", "Vertical load", "q_v")
    .starter(0.06)
    .help("It acts over the full width. One metre of loose rock gives 0.025 MPa.");
pub static HORIZONTAL_LOAD: Field =
    load("horizontal_load_mpa", "Horizontal load", "q_h").starter(0.03).help("It acts inwards, on both sides.");
pub static FLOOR_LOAD: Field =
    load("floor_load_mpa", "Floor load", "q_f").default(0.0).help("It acts upwards, on every part that faces down.");
pub static LOAD_SOURCE: Field = text("load_source", "Source of the loads")
    .help("This text is shown beside the results. It is cleared when you type a load.");

choices! {
    /// The app's ways to estimate the loads.
    pub enum LoadEstimate {
        Unal => "Unal",
        Barton => "Barton",
        Goel => "Goel",
        Silo => "Terzaghi's silo",
        PlasticZone => "Weight of the plastic zone",
        GroundCurve => "Ground-curve pressure",
        Overburden => "Whole overburden",
    }
}
pub static LOADS_FROM: Field = choice::<LoadEstimate>("loads_from", "Loads from")
    .if_absent("Own values")
    .help("If you choose an estimate, the loads follow each change of the case.");
choices! {
    /// The ways to estimate the horizontal load alone.
    pub enum SideEstimate {
        SideWedges => "Wedges at the side walls",
    }
}
pub static HORIZONTAL_FROM: Field = choice::<SideEstimate>("horizontal_load_from", "Horizontal load from")
    .if_absent("As the other loads")
    .help("Side wedges give it from the vertical load and the strength of the ground (Oreste 2007).");
pub static LOAD_ESTIMATE: Field = choice::<LoadEstimate>("load_estimate", "Estimate that gave the typed loads")
    .if_absent("none")
    .expert()
    .help("You get a warning when that estimate no longer gives these loads.");
pub static HORIZONTAL_LIMIT: Field = number("horizontal_load_limit_deg", "Extent of the horizontal load", 0.0, 90.0)
    .symbol("", "°")
    .default(45.0)
    .expert()
    .help("The load acts within this angle of the horizontal. 45° fits Oreste's tables, and 90° is the full height. Try both.");
pub static LINING_WEIGHT: Field = number("lining_weight_kn_per_m3", "Self-weight of the lining", 0.0, 100.0)
    .symbol("γ_c", "kN/m³")
    .default(0.0)
    .usual(0.0, 26.0)
    .expert()
    .help("Shotcrete weighs about 24 kN/m³. With 0 its weight is left out, as Oreste does.");

choices! {
    /// How the foot of an open shape is held.
    pub enum FootKind {
        Hinged => "Hinged",
        HingedRoller => "Hinged, free to slide",
        Clamped => "Clamped",
        ClampedRoller => "Clamped, free to slide",
    }
}
pub static FOOT: Field = choice::<FootKind>("foot", "Foot").help("No kind of foot can move vertically.");
pub static ELEMENTS: Field = count("elements", "Elements", 2, 5000)
    .symbol("n", "")
    .default(200.0)
    .usual(100.0, 5000.0)
    .expert()
    .help("Give the number for half of the lining. More are added at a corner.");
pub static CONFINEMENT: Field = number("confinement_mpa", "Confinement", 0.0, 1000.0)
    .symbol("σ_3", "MPa")
    .default(0.0)
    .usual(0.0, 5.0)
    .expert()
    .help("This is the confining stress in the ground behind the lining. It raises the limit pressure of the springs.");

pub static SPRINGS: Field = group("springs", "Springs", &[&SPRING_STIFFNESS, &SPRING_LIMIT]).expert();
pub static SPRING_STIFFNESS: Field = number("stiffness_mpa_per_m", "Spring stiffness", 1e-6, 1e9)
    .symbol("η_0", "MPa/m")
    .if_absent("from ground")
    .usual(1.0, 30_000.0)
    .help("This is the stiffness at first contact. If you leave it empty, it is 1.5·E/D.");
pub static SPRING_LIMIT: Field = number("limit_mpa", "Limit pressure", 1e-6, 1e9)
    .symbol("p_lim", "MPa")
    .if_absent("from ground")
    .if_null("Linear springs, with no limit")
    .help(
        "The springs never push harder than this. If you leave it empty, it follows from the strength of the ground.",
    );

pub static CANDIDATES: Field = list("candidates", "Standard supports to try", &CANDIDATE, 4)
    .help("These are the steel sets in shotcrete of Oreste 2007. Each is tried in place of your lining.");

choices! {
    /// The standard supports of Oreste 2007.
    pub enum CandidateKind {
        #[strum(serialize = "L")]
        L => "L: light",
        #[strum(serialize = "M")]
        M => "M: medium",
        #[strum(serialize = "H")]
        H => "H: heavy",
        #[strum(serialize = "MV")]
        MV => "MV: very heavy",
    }
}
pub static CANDIDATE: Field = choice::<CandidateKind>("", "Support");
pub static ALLOWABLE_STEEL: Field = allowable_steel();

/// The allowable stress of sets, which a support table asks for too.
pub(crate) const fn allowable_steel() -> Field {
    number("allowable_steel_mpa", "Allowable steel stress", 0.01, 1e6)
        .symbol("", "MPa")
        .default(220.0)
        .usual(100.0, 500.0)
        .help("It applies to the steel sets, under unfactored load.")
}

pub static ALLOWABLE_SHOTCRETE: Field = allowable_shotcrete();

/// The allowable stress of shotcrete, which a support table asks for too.
pub(crate) const fn allowable_shotcrete() -> Field {
    number("allowable_shotcrete_mpa", "Allowable shotcrete stress", 0.01, 1e6)
        .symbol("", "MPa")
        .default(5.0)
        .usual(2.0, 30.0)
        .help("It applies in compression, under unfactored load.")
}

pub static STATIONS: Field =
    list("stations", "Stations", &STATION, 1000).expert().help("The forces are listed at these places.");
pub static STATION: Field = group("", "Station", &[&PART, &FRACTION]);

choices! {
    /// The part of the outline on which a station lies.
    pub enum PartKind {
        Arch => "Arch",
        Wall => "Wall",
        Invert => "Invert",
    }
}
pub static PART: Field = choice::<PartKind>("part", "Part");
pub static FRACTION: Field = number("fraction", "Fraction", 0.0, 1.0)
    .starter(0.5)
    .help("Give the place as a share of the part's length before scaling, counted towards the crown.");

pub static RATINGS: Field =
    group("ratings", "Ratings", &[&UNIT_WEIGHT, &COVER, &RMR, &Q, &JOINT_ROUGHNESS, &ROCK_MASS_NUMBER, &LOAD_RATIO])
        .inline()
        .help("These values are used only to estimate the loads.");

const fn rating(key: &'static str, label: &'static str, least: f64, most: f64) -> Field {
    number(key, label, least, most).if_absent("unknown")
}

pub static UNIT_WEIGHT: Field =
    number("unit_weight_kn_per_m3", "Unit weight", 1.0, 100.0).symbol("γ", "kN/m³").default(25.0).usual(15.0, 32.0);
pub static COVER: Field = rating("cover_m", "Cover over the crown", 0.1, 10_000.0).symbol("H", "m");
pub static RMR: Field = rating("rmr", "RMR", 0.0, 100.0);
pub static Q: Field = rating("q", "Q", 0.001, 1000.0);
pub static JOINT_ROUGHNESS: Field = rating("joint_roughness", "Joint roughness", 0.5, 5.0).symbol("J_r", "");
pub static ROCK_MASS_NUMBER: Field = rating("rock_mass_number", "Q with SRF = 1", 0.001, 10_000.0).symbol("N", "");
pub static LOAD_RATIO: Field = number("load_ratio", "Horizontal over vertical", 0.0, 10.0).symbol("k", "").default(0.5);
