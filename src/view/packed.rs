//! Values as bytes, on their way between the page and its workers.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

/// A value in postcard's format. The page can keep it, compare it and pass it on without reading it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Packed(#[serde(with = "serde_bytes")] pub Vec<u8>);

impl Packed {
    /// Writes a value.
    pub fn of(value: &impl Serialize) -> Self {
        Self(postcard::to_allocvec(value).unwrap_or_default())
    }

    /// `None` if it holds no `T`.
    pub fn unpack<T: DeserializeOwned>(&self) -> Option<T> {
        postcard::from_bytes(&self.0).ok()
    }
}
