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
.help("These are the readings of one cross-section. Give each chainage a case of its own.");

pub static CHAINAGE: Field = number("chainage_m", "Chainage", -1e7, 1e7)
    .symbol("", "m")
    .if_absent("unknown")
    .help("It puts the section on the views along the tunnel.");

pub static TARGETS: Field = list("targets", "Targets", &TARGET, 1000);
pub static TARGET: Field = group("", "Target", &[&SEGMENT_NAME, &OFFSET, &HEIGHT, &SIGHTINGS, &ZERO]);
pub static OFFSET: Field = number("x_m", "Offset", -100.0, 100.0)
    .symbol("x", "m")
    .if_absent("unknown")
    .help("It is positive to the right of the axis.");
pub static HEIGHT: Field = number("y_m", "Height", -1e4, 1e4)
    .symbol("y", "m")
    .if_absent("unknown")
    .help("Measure it from the centre of the crown circle. If one target is at the crown, any level will do.");
pub static ZERO: Field = list("zero_m", "Zero position", &COORDINATE, 3)
    .help("Give it in the surveyor's axes. Imported coordinates are compared with it.");
pub static COORDINATE: Field = number("", "Coordinate", -1e9, 1e9).symbol("", "m");
pub static SIGHTINGS: Field =
    list("readings", "Readings", &SIGHTING, 200_000).help("The first reading is the zero reading.");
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
pub static NEW_ZERO: Field = flag("new_zero", "New zero")
    .help("Tick this if a target was replaced. The movement then carries on from the reading before.");
pub static KEPT: Field = flag("kept", "Kept").help("This value stays, even if an imported table has another.");
pub static BEARING: Field = number("bearing_deg", "Direction of the offsets", -360.0, 360.0)
    .symbol("", "°")
    .if_absent("unknown")
    .help("Measure it from the surveyor's east towards north. Later imports use the same direction.");
pub static SURVEYED_AS: Field =
    text("surveyed_as", "Surveyed as").help("This is the name of the section in the surveyor's tables.");

pub static SEGMENTS: Field = list("segments", "Segments", &SEGMENT, 1000)
    .help("A segment is an arc through three targets, or a tape line between two.");
pub static SEGMENT: Field = group("", "Segment", &[&SEGMENT_NAME, &POSITION, &READINGS]);
pub static SEGMENT_NAME: Field = text("name", "Name");
pub static POSITION: Field = number("position_deg", "Position", -180.0, 180.0)
    .symbol("ψ", "°")
    .if_absent("unknown")
    .help("Give the angle of its middle, clockwise from the crown. The right wall is at 90°, and the invert at 180°.");
pub static READINGS: Field =
    list("readings", "Readings", &READING, 200_000).help("The first reading is the zero reading.");
pub static READING: Field = group("", "Reading", &[&AGE, &RISE, &SPAN, &CONVERGENCE, &FACE_DISTANCE, &NEW_ZERO, &KEPT]);
pub static AGE: Field = number("age_h", "Age", 0.0, 1e7)
    .symbol("t", "h")
    .starter(6.0)
    .help("This is the time since the section was sprayed.");
pub static RISE: Field = number("rise_m", "Rise", -50.0, 50.0)
    .symbol("H", "m")
    .if_absent("a tape line")
    .help("This is the height of the inner face above the chord. It is positive towards the ground.");
pub static SPAN: Field =
    number("span_m", "Span", 0.01, 50.0).symbol("D", "m").starter(9.0).help("This is the length of the chord.");
pub static CONVERGENCE: Field = number("convergence_mm", "Convergence", -50_000.0, 50_000.0)
    .symbol("C", "mm")
    .if_absent("from the span")
    .help("Use it for a tape line whose length is unknown. It is positive when the line shortens.");
pub static FACE_DISTANCE: Field = number("face_distance_m", "Face distance", 0.0, 1e5)
    .symbol("x", "m")
    .if_absent("unknown")
    .help("If every reading has one, the forecast and the expected curve take the face into account.");
pub static SPRAYED_AT: Field = text("sprayed_at", "Sprayed at")
    .help("Give the local time, such as 2026-04-03T14:30. The age of a new reading is counted from it.");

const fn level(key: &'static str, label: &'static str, unit: &'static str) -> Field {
    number(key, label, 1e-6, 1e5).symbol("", unit)
}

pub static TRIGGERS: Field =
    group("triggers", "Trigger levels", &[&AMBER, &RED, &AMBER_SETTLEMENT, &RED_SETTLEMENT, &AMBER_RATE, &RED_RATE])
        .help("The designer sets these levels, for movement in either direction. They decide the traffic light.");
pub static AMBER: Field =
    level("amber_mm", "Amber movement", "mm").starter(10.0).help("The movement counts from the first reading.");
pub static RED: Field =
    level("red_mm", "Red movement", "mm").starter(20.0).help("The case fails when this level is reached.");
pub static AMBER_SETTLEMENT: Field = level("amber_settlement_mm", "Amber settlement", "mm")
    .if_absent("as movement")
    .help("It applies to the movement of targets in the plane of the section.");
pub static RED_SETTLEMENT: Field = level("red_settlement_mm", "Red settlement", "mm").if_absent("as movement");
pub static AMBER_RATE: Field = level("amber_mm_per_day", "Amber rate", "mm/day")
    .if_absent("none")
    .help("It is compared with the rate at the latest reading.");
pub static RED_RATE: Field =
    level("red_mm_per_day", "Red rate", "mm/day").if_absent("none").help("The case fails when this rate is reached.");

const fn survey_error(key: &'static str, label: &'static str, symbol: &'static str) -> Field {
    let field = number(key, label, 0.0, 100.0).symbol(symbol, "mm").usual(0.0, 5.0).starter(0.8);
    field.help("This is the standard deviation of one reading. It is about 0.8 mm for a total station.")
}

pub static RISE_ERROR: Field = survey_error("rise_error_mm", "Survey error of height", "s_H");
pub static SPAN_ERROR: Field = survey_error("span_error_mm", "Survey error of span", "s_D");
pub static THICKNESS_COV: Field = number("thickness_cov", "Scatter of thickness", 0.0, 1.0)
    .symbol("V_h", "")
    .usual(0.0, 0.3)
    .starter(0.07)
    .presets(&[("Ground class III", 0.05), ("Ground class IV", 0.07), ("Ground class V", 0.09)])
    .help("Give the coefficient of variation. The listed classes are those of Ghiasi and Omar.");
pub static MATERIAL_COV: Field = number("material_cov", "Scatter of material", 0.0, 1.0)
    .symbol("V_m", "")
    .usual(0.0, 0.3)
    .starter(0.16)
    .help("Give the coefficient of variation of the strengths and the modulus. It is 0.16 for C25.");

choices! {
    /// Whether the lining's typed modulus allows for creep.
    pub enum ModulusKind {
        ShortTerm => "Short-term",
        Reduced => "Already reduced for creep",
    }
}
pub static MODULUS_KIND: Field = choice::<ModulusKind>("modulus_kind", "Typed modulus")
    .default_first()
    .help("If the modulus is already reduced for creep, no creep coefficient is applied.");
pub static CREEP: Field =
    number("creep_coefficient", "Creep coefficient", 0.0, 100.0).symbol("c", "").default(0.0).usual(0.0, 5.0).help(
        "The modulus is divided by 1 + c. This value decides the stress, so take it from tests or from the design.",
    );

choices! {
    /// The hoop force that the lining has when it is first read.
    pub enum InitialForce {
        Zero => "Zero",
        Ccm => "From the ground reaction",
    }
}
pub static INITIAL_FORCE: Field = choice::<InitialForce>("initial_force", "Force at first reading")
    .default_first()
    .help("If the force is taken as zero, a section that was first read late cannot pass.");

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
    .help("It fits the ground modulus, or the two loads of Lining forces, to the readings.");
pub static TARGET_BETA: Field = number("target_beta", "Target reliability index", 0.0, 6.0)
    .symbol("β_t", "")
    .default(1.5)
    .expert()
    .help("A lower index gives a warning. EN 1990 asks for 1.5 for lasting damage in service, such as cracking.");
pub static SAMPLES: Field = count("samples", "Samples", 1, 10_000_000)
    .symbol("m", "")
    .default(100_000.0)
    .usual(1000.0, 10_000_000.0)
    .expert()
    .help("With 100,000 samples, a β of up to 4.0 can be shown.");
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
    .help("The end of each interval gives higher forces, above all when the readings are far apart.");
pub static MODULUS_CORRELATION: Field = number("modulus_correlation", "Correlation of modulus", -1.0, 1.0)
    .symbol("ρ_E", "")
    .if_absent("0 and 1 only")
    .expert()
    .help("This is its correlation with the strength. It adds a third material model, and the lowest β governs.");
pub static CRACKING_ECCENTRICITY: Field = number("cracking_eccentricity", "Eccentricity of cracking", 0.17, 0.3)
    .symbol("e/h", "")
    .default(0.2)
    .expert()
    .help("At a larger eccentricity, cracking governs in place of crushing.");
