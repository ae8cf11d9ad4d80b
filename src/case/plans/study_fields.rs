//! The inputs of studies, which vary a case and run it many times.

use crate::analyses::lining_forces::fields::{allowable_shotcrete, allowable_steel};
use crate::format::choice::choices;
use crate::format::field::{Field, choice, count, flag, group, list, number, text};
use crate::inputs::lining::fields::{POISSON, STEEL_SETS, thickness};
use crate::inputs::{ground, lining};

const OF_A_LAYER: &[&str] =
    &[StudyKind::Thickness.key(), StudyKind::ThicknessAndBars.key(), StudyKind::Mesh.key(), StudyKind::Concrete.key()];
const LENGTHS: &[&str] = &[StudyKind::Thickness.key(), StudyKind::ThicknessAndBars.key(), StudyKind::SetSpacing.key()];
const MESH: &[&str] = &[StudyKind::Mesh.key()];
const CONCRETE: &[&str] = &[StudyKind::Concrete.key()];
const CLOSURE: &[&str] = &[StudyKind::RingClosure.key()];
const SWEEP: &[&str] = &[StudyKind::Sweep.key()];
const TABLE: &[&str] = &[StudyKind::SupportTable.key()];

const fn length(key: &'static str, label: &'static str) -> Field {
    number(key, label, 0.001, 100.0).symbol("", "m").only_with(LENGTHS)
}

const fn area(key: &'static str, label: &'static str, least: f64) -> Field {
    number(key, label, least, 10_000.0).symbol("", "cm²/m").only_with(MESH)
}

const fn strength(key: &'static str, label: &'static str) -> Field {
    number(key, label, 0.1, 50.0).symbol("", "MPa").only_with(CONCRETE)
}

const fn lag(key: &'static str, label: &'static str, least: f64) -> Field {
    number(key, label, least, 1e5).symbol("", "m").only_with(CLOSURE)
}

pub static STUDIES: Field = list("studies", "Studies", &STUDY, 100);
pub static STUDY: Field = group(
    "",
    "Study",
    &[
        &KIND,
        &NAME,
        &LAYER,
        &FROM_M,
        &TO_M,
        &STEP_M,
        &FROM_AREA,
        &TO_AREA,
        &STEP_AREA,
        &FROM_STRENGTH,
        &TO_STRENGTH,
        &STEP_STRENGTH,
        &FROM_LAG,
        &TO_LAG,
        &STEP_LAG,
        &RESULT,
        &X,
        &Y,
        &ALLOWABLE_STEEL,
        &ALLOWABLE_SHOTCRETE,
        &LOADS,
        &RATIOS,
        &SIZES,
        &GROUNDS,
        &SUPPORTS,
    ],
);

choices! {
    /// What a study seeks or varies.
    pub enum StudyKind {
        Thickness => "Thickness",
        ThicknessAndBars => "Thickness and bars",
        Mesh => "Mesh",
        SetSpacing => "Set spacing",
        Concrete => "Concrete strength",
        RingClosure => "Ring closure",
        Sweep => "What if?",
        SupportTable => "Support table",
    }
}
pub static KIND: Field = choice::<StudyKind>("kind", "Kind of study");
pub static NAME: Field = text("name", "Name");
pub static LAYER: Field =
    count("layer", "Layer", 1, 10).default(1.0).only_with(OF_A_LAYER).help("Count from the ground side.");

pub static FROM_M: Field = length("from_m", "From")
    .starter(0.1)
    .help("Start at a practical minimum. A high safety factor does not justify a thinner lining than can be built.");
pub static TO_M: Field = length("to_m", "To").starter(0.5);
pub static STEP_M: Field = length("step_m", "Step").starter(0.01);
pub static FROM_AREA: Field =
    area("from_cm2_per_m", "From", 0.0).starter(0.0).help("This is the area of each row of bars in the layer.");
pub static TO_AREA: Field = area("to_cm2_per_m", "To", 0.0).starter(20.0);
pub static STEP_AREA: Field = area("step_cm2_per_m", "Step", 0.001).starter(0.5);
pub static FROM_STRENGTH: Field = strength("from_mpa", "From")
    .starter(16.0)
    .help("This is fck. The mean strength changes by as much, and the modulus stays as it is.");
pub static TO_STRENGTH: Field = strength("to_mpa", "To").starter(50.0);
pub static STEP_STRENGTH: Field = strength("step_mpa", "Step").starter(1.0);
pub static FROM_LAG: Field = lag("from_behind_m", "From", 0.0)
    .starter(0.0)
    .help("The last part follows the first face at this distance. The parts above it never follow further behind.");
pub static TO_LAG: Field = lag("to_behind_m", "To", 0.0).starter(60.0);
pub static STEP_LAG: Field = lag("step_behind_m", "Step", 0.001).starter(3.0);

pub static RESULT: Field = text("result", "Result")
    .if_absent("utilisation")
    .only_with(SWEEP)
    .help("Choose the highest utilisation, the lowest safety factor, or any number of the results.");
pub static X: Field = group("x", "Vary", &RANGE).only_with(SWEEP);
pub static Y: Field = group("y", "Vary a second input", &RANGE).only_with(SWEEP);
static RANGE: [&Field; 5] = [&PATH, &FROM, &TO, &POINTS, &LOGARITHMIC];
pub static PATH: Field =
    text("path", "Input").needed().help("Choose any number that the case uses, or its rock mass rating.");
pub static FROM: Field = number("from", "From", -1e12, 1e12).help("Give it in the unit of the input.");
pub static TO: Field = number("to", "To", -1e12, 1e12);
pub static POINTS: Field = count("points", "Points", 2, 200).default(15.0);
pub static LOGARITHMIC: Field = flag("logarithmic", "Logarithmic steps");

pub static ALLOWABLE_STEEL: Field = allowable_steel().only_with(TABLE);
pub static ALLOWABLE_SHOTCRETE: Field = allowable_shotcrete().only_with(TABLE);
pub static LOADS: Field = list("vertical_loads_mpa", "Vertical loads", &LOAD, 30).only_with(TABLE);
pub static LOAD: Field = number("", "Load", 1e-4, 1000.0).symbol("q_v", "MPa").starter(0.05);
pub static RATIOS: Field = list("load_ratios", "Load ratios", &RATIO, 10)
    .only_with(TABLE)
    .help("Each is the horizontal load over the vertical load.");
pub static RATIO: Field = number("", "Ratio", 0.0, 10.0).symbol("k", "").starter(0.5);
pub static SIZES: Field =
    list("sizes", "Sizes", &SIZE, 10).only_with(TABLE).help("The outline of the case is scaled by each of these.");
pub static SIZE: Field = number("", "Size", 0.1, 10.0).symbol("β", "").starter(1.0);
pub static GROUNDS: Field = list("grounds", "Your ground classes", &GROUND, 20)
    .only_with(TABLE)
    .help("If you give none, those of Oreste 2007 are used: RMR 25, 35, 45 and 55.");
pub static GROUND: Field =
    group("", "Ground class", &[&NAME, &ground::fields::MODULUS, &COHESION_OF_CLASS, &FRICTION_OF_CLASS]);
pub static COHESION_OF_CLASS: Field =
    number("cohesion_mpa", "Cohesion", 0.001, 1000.0).symbol("c", "MPa").usual(0.0, 20.0).starter(0.3);
pub static FRICTION_OF_CLASS: Field =
    number("friction_deg", "Friction angle", 0.0, 80.0).symbol("φ", "°").usual(0.0, 60.0).starter(30.0);
pub static SUPPORTS: Field = list("supports", "Your supports", &SUPPORT, 20)
    .only_with(TABLE)
    .help("List the lightest first. If you give none, those of Oreste 2007 are used: L, M, H and MV.");
pub static SUPPORT: Field =
    group("", "Support", &[&NAME, &SUPPORT_THICKNESS, &lining::fields::MODULUS, &POISSON, &STEEL_SETS]);
pub static SUPPORT_THICKNESS: Field = thickness().help("Give the thickness of the shotcrete.");
