//! The inputs of the excavation sequence.

use crate::analyses::ground_reaction::{face_fields as face, fields as ring};
use crate::format::choice::choices;
use crate::format::field::{Field, choice, flag, group, list, number};
use crate::inputs::lining::fields::install_distance;
use crate::mechanics::ccm::PressureLaw;
use crate::mechanics::sequence::MOST_PARTS;

pub static SEQUENCE: Field = group(
    ring::SEQUENCE_KEY,
    "Excavation",
    &[
        &PARTS,
        &INSTALL_DISTANCE,
        &HINGES,
        &SURCHARGE,
        &FINENESS,
        &FACE_PRESSURE,
        &FACE_LENGTH,
        &FACE_EXPONENT,
        &BASE_BELOW,
        &BOLTS,
    ],
);

pub static PARTS: Field =
    list("parts", "Parts", &PART, MOST_PARTS).inline().help("From the top down. Without any, the full face is dug.");
pub static PART: Field = group("", "Part", &[&DOWN_TO, &BEHIND, &FOOT_WIDTH, &RELAXATION]);
pub static DOWN_TO: Field = number("down_to_m", "Floor below the crown", 1e-4, 1e4)
    .symbol("", "m")
    .help("Of every part but the last, which goes to the bottom.");
pub static BEHIND: Field = number("behind_m", "Behind the first face", 0.0, 1e5)
    .symbol("", "m")
    .default(0.0)
    .help("The lag of its face behind that of the top heading.");
pub static FOOT_WIDTH: Field = number("foot_width_m", "Foot width", 0.001, 1000.0)
    .symbol("b", "m")
    .if_absent("thickness")
    .expert()
    .help("Of the lining where it ends in this part. Type more than its thickness for an elephant's foot.");
pub static RELAXATION: Field = number("relaxation", "Relaxation before lining", 0.0, 1.0)
    .symbol("λ", "")
    .if_absent("by the face law")
    .usual(0.0, 0.9)
    .expert()
    .help("The share of the stress that is gone when this part is lined.");

pub static INSTALL_DISTANCE: Field = install_distance()
    .help("Of lining and bolts, behind each part's own face, to the middle of the round that is lined.");
pub static HINGES: Field = flag("hinges", "Hinges and cracks")
    .help("The shotcrete may turn and open, and is checked for that. It needs bars or fibres, and Eurocode 2.");
pub static SURCHARGE: Field = number("surcharge_mpa", "Surcharge", 0.0, 1000.0)
    .symbol("q", "MPa")
    .default(0.0)
    .usual(0.0, 0.3)
    .help("On the ground surface: 20 kPa is 0.02 MPa.");
pub static BASE_BELOW: Field = number("base_below_m", "Rigid base below the invert", 0.001, 1e6)
    .symbol("", "m")
    .if_absent("as usual")
    .expert()
    .help("Usually 4 sizes of the tunnel plus its depth. A deeper base lets the floor heave more.");

choices! {
    /// How many elements the ground has.
    pub enum Fineness {
        Normal => "Normal",
        Fine => "Fine",
    }
}
pub static FINENESS: Field = choice::<Fineness>("fineness", "Mesh")
    .default_first()
    .expert()
    .help("The fine mesh has edges of half the length. The normal one is then shown beside it.");

pub static FACE_PRESSURE: Field = Field { ..face::FACE_PRESSURE }
    .default(PressureLaw::SQUARED.at_face)
    .help("Of the face law: the share of a part's support that is left is a/(1 + x/bR)^n.");
pub static FACE_LENGTH: Field = Field { ..face::FACE_LENGTH }.default(PressureLaw::SQUARED.length_radii);
pub static FACE_EXPONENT: Field = Field { ..face::FACE_EXPONENT }
    .default(PressureLaw::SQUARED.exponent)
    .help("2 came nearest to tunnels that were dug round by round in a mesh.");

pub static BOLTS: Field = group(
    "bolts",
    "Grouted bolts",
    &[&BOLT, &BOLT_LENGTH, &RING_SPACING, &AXIAL_SPACING, &BOLT_DIAMETER, &BOLT_CAPACITY],
)
.help("Normal to the outline, from the crown to the foot. They go in with the lining of their part.");
pub static BOLT: Field = Field { only_with: &[], ..ring::BOLT };
pub static BOLT_LENGTH: Field = Field { only_with: &[], ..ring::BOLT_LENGTH }.help("Grouted over its whole length.");
pub static RING_SPACING: Field = Field { only_with: &[], ..ring::RING_SPACING };
pub static AXIAL_SPACING: Field = Field { only_with: &[], ..ring::AXIAL_SPACING };
pub static BOLT_DIAMETER: Field = Field { only_with: &[], ..ring::BOLT_DIAMETER };
pub static BOLT_CAPACITY: Field =
    Field { only_with: &[], ..ring::BOLT_CAPACITY }.help("The force at which one bolt yields.");
