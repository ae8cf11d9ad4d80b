//! From a surveyor's table to segments and their readings. What the table leaves open becomes a question,
//! which the app shows as a list and the command as an option.

mod changes;
mod columns;
mod duplicates;
mod faults;
mod gather;
mod interview;
mod model;
mod names;
mod preview;
mod roles;
mod rows;
mod sections;
mod series;
mod targets;
mod times;
mod values;
pub(super) mod vocabulary;
mod wording;

pub use changes::FROM_FIRST;
pub use interview::{ANY, Answers, Key, Question, Stop, Topic};
pub use model::{Reading, Section, Segment};
pub use names::name_key;
pub use preview::{Preview, preview};
