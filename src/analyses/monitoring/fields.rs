//! The readings of a monitored section, its trigger levels, and the scatter behind its reliability.

use crate::format::choice::choices;
use crate::format::field::{Field, choice, count, flag, group, list, number, text};

pub static MONITORING: Field = group(
    "monitoring",
    "Monitoring",
    &[
        &TARGETS,
        &SEGMENTS,
        &SPRAYED_AT,
        &TRIGGERS,
        &RISE_ERROR,
        &SPAN_ERROR,
        &THICKNESS_COV,
        &MATERIAL_COV,
        &MODULUS_KIND,
        &CREEP,
        &INITIAL_FORCE,
        &BACK_ANALYSIS,
        &TARGET_BETA,
        &SAMPLES,
        &SEED,
        &MODULUS_AT,
        &MODULUS_CORRELATION,
        &CRACKING_ECCENTRICITY,
        &SURVEYED_AS,
        &BEARING,
    ],
)
.help("The readings of one cross-section. Give each chainage a case of its own.");

pub static CHAINAGE: Field = number("chainage_m", "Chainage", -1e7, 1e7)
    .symbol("", "m")
    .if_absent("unknown")
    .help("It puts the section on the views along the tunnel.");

pub static TARGETS: Field = list("targets", "Targets", &TARGET, 1000);
pub static TARGET: Field = group("", "Target", &[&SEGMENT_NAME, &OFFSET, &HEIGHT, &SIGHTINGS, &ZERO]);
pub static OFFSET: Field =
    number("x_m", "Offset", -100.0, 100.0).symbol("x", "m").if_absent("unknown").help("Right of the axis.");
pub static HEIGHT: Field = number("y_m", "Height", -1e4, 1e4)
    .symbol("y", "m")
    .if_absent("unknown")
    .help("Above the crown circle's centre, or any level if one target is at the crown.");
pub static ZERO: Field =
    list("zero_m", "Zero position", &COORDINATE, 3).help("In the surveyor's axes. Imports count from it.");
pub static COORDINATE: Field = number("", "Coordinate", -1e9, 1e9).symbol("", "m");
pub static SIGHTINGS: Field = list("readings", "Readings", &SIGHTING, 200_000).help("The first is the datum.");
pub static SIGHTING: Field =
    group("", "Reading", &[&AGE, &SETTLEMENT, &LATERAL, &LONGITUDINAL, &FACE_DISTANCE, &NEW_ZERO, &KEPT]);

const fn movement(key: &'static str, label: &'static str, help: &'static str) -> Field {
    number(key, label, -50_000.0, 50_000.0).symbol("", "mm").if_absent("not read").help(help)
}

pub static SETTLEMENT: Field = movement("settlement_mm", "Settlement", "Downwards.");
pub static LATERAL: Field = movement("lateral_mm", "Lateral", "To the right, as one looks at the face.");
pub static LONGITUDINAL: Field = movement("longitudinal_mm", "Longitudinal", "Towards the face.");
/// In the order of the mechanics' components.
pub static COMPONENTS: [&Field; 3] = [&SETTLEMENT, &LATERAL, &LONGITUDINAL];
pub static NEW_ZERO: Field =
    flag("new_zero", "New zero").help("A target was replaced. Movement carries on from the reading before.");
pub static KEPT: Field = flag("kept", "Kept").help("It holds against another value in an imported table.");
pub static BEARING: Field = number("bearing_deg", "Direction of the offsets", -360.0, 360.0)
    .symbol("", "°")
    .if_absent("unknown")
    .help("From the surveyor's east towards north. Imports keep it.");
pub static SURVEYED_AS: Field = text("surveyed_as", "Surveyed as").help("The section's name in the surveyor's tables.");

pub static SEGMENTS: Field = list("segments", "Segments", &SEGMENT, 1000)
    .help("Each is an arc through three targets, or a tape line between two.");
pub static SEGMENT: Field = group("", "Segment", &[&SEGMENT_NAME, &POSITION, &READINGS]);
pub static SEGMENT_NAME: Field = text("name", "Name");
pub static POSITION: Field = number("position_deg", "Position", -180.0, 180.0)
    .symbol("ψ", "°")
    .if_absent("unknown")
    .help("Of its middle, clockwise from the crown: 90 is the right wall, 180 the invert.");
pub static READINGS: Field = list("readings", "Readings", &READING, 200_000).help("The first is the datum.");
pub static READING: Field = group("", "Reading", &[&AGE, &RISE, &SPAN, &CONVERGENCE, &FACE_DISTANCE, &NEW_ZERO, &KEPT]);
pub static AGE: Field = number("age_h", "Age", 0.0, 1e7).symbol("t", "h").starter(6.0).help("Of the shotcrete.");
pub static RISE: Field = number("rise_m", "Rise", -50.0, 50.0)
    .symbol("H", "m")
    .if_absent("a tape line")
    .help("Of the intrados above its chord; positive towards the ground.");
pub static SPAN: Field = number("span_m", "Span", 0.01, 50.0).symbol("D", "m").starter(9.0).help("The chord's length.");
pub static CONVERGENCE: Field = number("convergence_mm", "Convergence", -50_000.0, 50_000.0)
    .symbol("C", "mm")
    .if_absent("from the span")
    .help("In place of the span of a tape line whose length is unknown; positive when it shortens.");
pub static FACE_DISTANCE: Field = number("face_distance_m", "Face distance", 0.0, 1e5)
    .symbol("x", "m")
    .if_absent("unknown")
    .help("If every reading has one, forecast and prediction follow the face.");
pub static SPRAYED_AT: Field =
    text("sprayed_at", "Sprayed at").help("Local time, as 2026-04-03T14:30. It gives the age of a new reading.");

const fn level(key: &'static str, label: &'static str, unit: &'static str) -> Field {
    number(key, label, 1e-6, 1e5).symbol("", unit)
}

pub static TRIGGERS: Field =
    group("triggers", "Trigger levels", &[&AMBER, &RED, &AMBER_SETTLEMENT, &RED_SETTLEMENT, &AMBER_RATE, &RED_RATE])
        .help("The designer's levels, on movement in either direction. They set the light.");
pub static AMBER: Field = level("amber_mm", "Amber movement", "mm").starter(10.0).help("Since the first reading.");
pub static RED: Field = level("red_mm", "Red movement", "mm").starter(20.0).help("Reaching it fails the case.");
pub static AMBER_SETTLEMENT: Field = level("amber_settlement_mm", "Amber settlement", "mm")
    .if_absent("as movement")
    .help("For the movement of targets in the section's plane.");
pub static RED_SETTLEMENT: Field = level("red_settlement_mm", "Red settlement", "mm").if_absent("as movement");
pub static AMBER_RATE: Field =
    level("amber_mm_per_day", "Amber rate", "mm/day").if_absent("none").help("At the latest reading.");
pub static RED_RATE: Field =
    level("red_mm_per_day", "Red rate", "mm/day").if_absent("none").help("Reaching it fails the case.");

const fn survey_error(key: &'static str, label: &'static str, symbol: &'static str) -> Field {
    let field = number(key, label, 0.0, 100.0).symbol(symbol, "mm").usual(0.0, 5.0).starter(0.8);
    field.help("Standard deviation of one reading; about 0.8 for a total station.")
}

pub static RISE_ERROR: Field = survey_error("rise_error_mm", "Survey error of height", "s_H");
pub static SPAN_ERROR: Field = survey_error("span_error_mm", "Survey error of span", "s_D");
pub static THICKNESS_COV: Field = number("thickness_cov", "Scatter of thickness", 0.0, 1.0)
    .symbol("V_h", "")
    .usual(0.0, 0.3)
    .starter(0.07)
    .presets(&[("Ground class III", 0.05), ("Ground class IV", 0.07), ("Ground class V", 0.09)])
    .help("Coefficient of variation. The classes are those of Ghiasi and Omar.");
pub static MATERIAL_COV: Field = number("material_cov", "Scatter of material", 0.0, 1.0)
    .symbol("V_m", "")
    .usual(0.0, 0.3)
    .starter(0.16)
    .help("Coefficient of variation of strengths and modulus; 0.16 for C25.");

choices! {
    /// Whether the lining's typed modulus allows for creep.
    pub enum ModulusKind {
        ShortTerm => "Short-term",
        Reduced => "Already reduced for creep",
    }
}
pub static MODULUS_KIND: Field = choice::<ModulusKind>("modulus_kind", "Typed modulus")
    .default_first()
    .help("A reduced modulus takes no creep coefficient.");
pub static CREEP: Field = number("creep_coefficient", "Creep coefficient", 0.0, 100.0)
    .symbol("c", "")
    .default(0.0)
    .usual(0.0, 5.0)
    .help("Divides the modulus by 1 + c. Take it from tests or the design: it decides the stress.");

choices! {
    /// The hoop force that the lining has when it is first read.
    pub enum InitialForce {
        Zero => "Zero",
        Ccm => "From the ground reaction",
    }
}
pub static INITIAL_FORCE: Field = choice::<InitialForce>("initial_force", "Force at first reading")
    .default_first()
    .help("With zero, a late first reading gives no pass.");

choices! {
    /// What is fitted to the readings.
    pub enum BackAnalysisKind {
        None => "None",
        GroundModulus => "Ground modulus",
        Loads => "Loads on the lining",
    }
}
pub static BACK_ANALYSIS: Field = choice::<BackAnalysisKind>("back_analysis", "Back-analysis")
    .default_first()
    .help("Fits the ground modulus, or the two loads of Lining forces, to the readings.");
pub static TARGET_BETA: Field =
    number("target_beta", "Target reliability index", 0.0, 6.0).symbol("β_t", "").default(1.5).expert().help(
        "Falling below it gives a warning. EN 1990 has 1.5 for irreversible serviceability states, such as cracking.",
    );
pub static SAMPLES: Field = count("samples", "Samples", 1, 10_000_000)
    .symbol("m", "")
    .default(100_000.0)
    .usual(1000.0, 10_000_000.0)
    .expert()
    .help("100,000 can show β up to 4.0.");
pub static SEED: Field =
    count("seed", "Seed", 0, u32::MAX as usize).starter(1.0).expert().help("The same seed gives the same result.");

choices! {
    /// The age, between two readings, at which the modulus is taken.
    pub enum ModulusAt {
        End => "End of each interval",
        Middle => "Middle of each interval",
    }
}
pub static MODULUS_AT: Field = choice::<ModulusAt>("modulus_at", "Modulus taken at")
    .default_first()
    .expert()
    .help("The end gives the higher forces, the more so the sparser the readings.");
pub static MODULUS_CORRELATION: Field = number("modulus_correlation", "Correlation of modulus", -1.0, 1.0)
    .symbol("ρ_E", "")
    .if_absent("0 and 1 only")
    .expert()
    .help("With strength. It adds a third material model; the lowest β governs.");
pub static CRACKING_ECCENTRICITY: Field = number("cracking_eccentricity", "Eccentricity of cracking", 0.17, 0.3)
    .symbol("e/h", "")
    .default(0.2)
    .expert()
    .help("Past it, cracking governs in place of crushing.");
