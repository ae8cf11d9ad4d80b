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

pub static PARTS: Field = list("parts", "Parts", &PART, MOST_PARTS)
    .inline()
    .help("List them from the top down. Without any, the full face is dug.");
pub static PART: Field = group("", "Part", &[&DOWN_TO, &BEHIND, &FOOT_WIDTH, &RELAXATION]);
pub static DOWN_TO: Field = number("down_to_m", "Floor below the crown", 1e-4, 1e4)
    .symbol("", "m")
    .help("Give it for every part but the last, which goes to the bottom.");
pub static BEHIND: Field = number("behind_m", "Behind the first face", 0.0, 1e5)
    .symbol("", "m")
    .default(0.0)
    .help("The face of this part follows the face of the top heading at this distance.");
pub static FOOT_WIDTH: Field =
    number("foot_width_m", "Foot width", 0.001, 1000.0).symbol("b", "m").if_absent("thickness").expert().help(
        "The lining of this part stands on a foot of this width. For an elephant's foot, give more than the thickness.",
    );
pub static RELAXATION: Field = number("relaxation", "Relaxation before lining", 0.0, 1.0)
    .symbol("λ", "")
    .if_absent("by the face law")
    .usual(0.0, 0.9)
    .expert()
    .help("This share of the ground's stress is released before this part is lined.");

pub static INSTALL_DISTANCE: Field = install_distance().help(
    "Measure it from the face of each part to the middle of the round that is being lined. It holds for the bolts too.",
);
pub static HINGES: Field = flag("hinges", "Hinges and cracks").help(
    "The shotcrete may form hinges and open cracks, which are then checked. This needs bars or fibres, and Eurocode 2.",
);
pub static SURCHARGE: Field = number("surcharge_mpa", "Surcharge", 0.0, 1000.0)
    .symbol("q", "MPa")
    .default(0.0)
    .usual(0.0, 0.3)
    .help("This load stands on the ground surface. 20 kPa is 0.02 MPa.");
pub static BASE_BELOW: Field = number("base_below_m", "Rigid base below the invert", 0.001, 1e6)
    .symbol("", "m")
    .if_absent("as usual")
    .expert()
    .help("The usual value is the depth of the tunnel plus four times its half size. A deeper base lets the floor heave more.");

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
    .help("The elements of the fine mesh are half as large. The result of the normal mesh is then shown beside it.");

pub static FACE_PRESSURE: Field = Field { ..face::FACE_PRESSURE }
    .default(PressureLaw::SQUARED.at_face)
    .help("This is a in the face law. The face still holds the share a/(1 + x/bR)^n of the stress.");
pub static FACE_LENGTH: Field = Field { ..face::FACE_LENGTH }.default(PressureLaw::SQUARED.length_radii);
pub static FACE_EXPONENT: Field = Field { ..face::FACE_EXPONENT }
    .default(PressureLaw::SQUARED.exponent)
    .help("The value 2 came nearest to models that were dug round by round.");

pub static BOLTS: Field = group(
    "bolts",
    "Grouted bolts",
    &[&BOLT, &BOLT_LENGTH, &RING_SPACING, &AXIAL_SPACING, &BOLT_DIAMETER, &BOLT_CAPACITY],
)
.help("They stand at right angles to the outline, from the crown to the foot. They are placed with the lining of their part.");
pub static BOLT: Field = Field { only_with: &[], ..ring::BOLT };
pub static BOLT_LENGTH: Field =
    Field { only_with: &[], ..ring::BOLT_LENGTH }.help("The bolt is grouted over its whole length.");
pub static RING_SPACING: Field = Field { only_with: &[], ..ring::RING_SPACING };
pub static AXIAL_SPACING: Field = Field { only_with: &[], ..ring::AXIAL_SPACING };
pub static BOLT_DIAMETER: Field = Field { only_with: &[], ..ring::BOLT_DIAMETER };
pub static BOLT_CAPACITY: Field =
    Field { only_with: &[], ..ring::BOLT_CAPACITY }.help("One bolt yields at this force.");
