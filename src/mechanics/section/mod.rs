//! Eurocode 2 design of a layered section with pre-strain (Mattle et al.).
//!
//! Compression is positive and strains are in ‰. Depth runs from the ground side. A moment is
//! positive with the inner face in tension, about the mid-depth of the layers present.

mod ageing;
mod clauses;
mod envelope;
mod layers;
mod limits;
mod materials;
mod sizing;
mod stages;

pub use clauses::{Interface, Joint, Plain, Surface};
pub use envelope::outline;
pub use layers::{Bar, Forces, Layer, Plane, Section};
pub use limits::{Limit, TensionLimit};
pub use materials::{Concrete, Rebar};
pub use stages::{LEAST_AREA_RATIO, Results, StageResult, Verdict, solve, solve_coarsely};

pub(crate) use ageing::{AgedEnvelope, AgeingEnvelope, LastChord};
pub(crate) use clauses::{PlainSection, ReinforcedShear, TensionChord};
pub(crate) use layers::significant;

/// Less steel than this share of the concrete breaks as it cracks.
pub const TOKEN_STEEL: f64 = 0.002;
/// The same for the design tension of fibres.
pub const TOKEN_FIBRES_MPA: f64 = 0.3;

/// Design forces added in one stage.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stage {
    /// How many layers are present: never fewer than in the stage before.
    pub layers: usize,
    pub added: Forces,
    pub shear_kn_per_m: f64,
    pub size_bars: bool,
    /// The share of its final strength that the innermost layer has by then.
    pub maturity: f64,
}

/// Checked input.
#[derive(Clone, Debug, PartialEq)]
pub struct Input {
    /// Every layer that any stage has, each with the pre-strain that it brings.
    pub section: Section,
    pub stages: Vec<Stage>,
    pub interface: Option<Interface>,
}
