//! From a surveyor's table to targets, segments and their readings. What the table leaves open becomes a question,
//! which the app shows as a list and the command as an option.

mod blocks;
mod chainage;
mod changes;
mod columns;
mod duplicates;
mod face;
mod face_role;
mod faults;
mod gather;
mod glossary;
mod interview;
mod model;
mod names;
mod places;
mod plane;
mod preview;
mod ring;
mod roles;
mod rows;
mod sections;
mod series;
mod site;
mod targets;
mod tiers;
mod times;
mod values;
pub(super) mod vocabulary;
mod wording;

pub use chainage::{chainage_m, is_chainage};
pub use interview::{ANY, Answers, Key, Question, Stop, Topic, Wanted};
pub use model::{Reading, Section, Segment, Sighting, Target};
pub use preview::{Preview, TableFile, preview};
pub use site::{KnownSection, KnownTarget, Remembered, Site};
pub use vocabulary::role_words;
pub use wording::{name_key, some_of};
