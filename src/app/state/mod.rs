//! What the app remembers, and what follows from it.

pub mod address;
mod autosave;
mod history;
mod live;
pub mod offline;
mod page;
pub mod pool;
mod remote;
pub mod saved;
mod shared;
mod store;
mod study;
pub mod theme;
pub mod thread;

pub use autosave::{Autosave, Status, Tie};
pub use live::Live;
pub use page::Page;
pub use remote::{Activity, Query, Question, Remote};
pub use shared::Shared;
pub use store::{Message, Store};
pub use study::RunningStudy;
