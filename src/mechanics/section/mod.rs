//! Eurocode 2 design of a layered section with pre-strain (Mattle et al.).
//!
//! Compression is positive and strains are in ‰. Depth runs from the ground side. A moment is
//! positive with the inner face in tension, about the mid-depth of the layers present.

mod ageing;
mod clauses;
mod ductile;
mod envelope;
mod input;
mod layers;
mod limits;
mod materials;
mod sizing;
mod stages;

pub use clauses::{Interface, Joint, Plain, Surface};
pub use ductile::DuctileBranch;
pub use envelope::outline;
pub use input::{Input, Stage};
pub use layers::{Bar, Forces, Layer, Plane, Section};
pub use limits::Limit;
pub use materials::{Concrete, Rebar, TOKEN_FIBRES_MPA, TOKEN_STEEL, TensionLimit};
pub use stages::{LEAST_AREA_RATIO, Results, StageResult, Verdict, solve, solve_coarsely};

pub(crate) use ageing::{AgedEnvelope, AgeingEnvelope, LastChord};
pub(crate) use clauses::{PlainSection, ReinforcedShear, TensionChord};
pub(crate) use layers::significant;
pub(crate) use stages::Course;
