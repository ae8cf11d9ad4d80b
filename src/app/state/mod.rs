//! What the app remembers, and what follows from it.

pub mod address;
mod autosave;
mod history;
mod lights;
mod live;
pub mod offline;
mod page;
pub mod pool;
mod remote;
pub mod saved;
mod shared;
mod store;
mod study;
pub mod texts;
pub mod theme;
pub mod thread;

pub use autosave::{Autosave, Status, Tie};
pub use lights::{Lights, SectionLight};
pub use live::Live;
pub use page::{Page, Tab};
pub use remote::{Activity, Query, Question, Remote};
pub use shared::Shared;
pub use store::{Editor, Message, Store};
pub use study::RunningStudy;
