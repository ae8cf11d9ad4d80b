//! Design and check sprayed concrete tunnel linings.
//!
//! Read a [`Project`] from a file or a link, run it, and serialise its [`Results`]:
//!
//! ```
//! let link = "?lining.layers.0.thickness_m=0.2&lining.layers.0.fck_mpa=30\
//!     &section.stages.0.layers=1&section.stages.0.axial_kn_per_m=1000\
//!     &section.stages.0.moment_knm_per_m=0&format=1";
//! let results = intrados::Project::from_link(link)?.run()?;
//! assert!(results.passes());
//!
//! // 1000 kN/m on 0.2 m at fcd = 20 MPa.
//! let json = serde_json::to_value(&results)?;
//! let utilisation = json["cases"][0]["section"]["stages"][0]["utilisation"].as_f64();
//! assert!(utilisation.is_some_and(|value| (value - 0.25).abs() < 1e-6));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The items on this page keep working in every later release. Hidden items serve the app and the
//! command, and may change at any time.

#[doc(inline)]
pub use format::document::Project;
#[doc(inline)]
pub use format::note::{Note, Refusal};
#[doc(inline)]
pub use project::results::Results;

// Each module uses only those above it. `tests/native/layout.rs` holds that.
#[doc(hidden)]
pub mod mechanics;

#[doc(hidden)]
pub mod format;

#[doc(hidden)]
pub mod view;

#[doc(hidden)]
pub mod tables;

#[doc(hidden)]
pub mod inputs;

#[doc(hidden)]
pub mod analyses;

#[doc(hidden)]
pub mod case;

#[doc(hidden)]
pub mod studies;

#[doc(hidden)]
pub mod project;

#[doc(hidden)]
pub mod report;

#[doc(hidden)]
pub mod jobs;
