//! The verdict that leads a page or a chapter.

use super::status::Status;
use crate::mechanics::monitoring::Light;
use serde::{Deserialize, Serialize};

/// The sentence of an analysis or a case that has no check.
pub const NOTHING_TO_CHECK: &str = "There is nothing to check.";

/// A status, and the sentence that explains it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Headline {
    pub status: Option<Status>,
    /// Where trigger levels give one.
    pub light: Option<Light>,
    /// It follows the light, and does not name it.
    pub sentence: String,
}

impl Headline {
    /// One without a light.
    pub fn new(status: Option<Status>, sentence: impl Into<String>) -> Self {
        Self { status, light: None, sentence: sentence.into() }
    }

    /// The sentence, after the light if there is one.
    pub fn text(&self) -> String {
        match self.light {
            Some(light) => format!("{} light. {}", light_word(light), self.sentence),
            None => self.sentence.clone(),
        }
    }
}

/// Such as "Amber".
pub fn light_word(light: Light) -> &'static str {
    match light {
        Light::Green => "Green",
        Light::Amber => "Amber",
        Light::Red => "Red",
    }
}

/// The status whose colour and sign a light takes.
pub fn light_look(light: Light) -> Status {
    match light {
        Light::Green => Status::Pass,
        Light::Amber => Status::OutOfRange,
        Light::Red => Status::Fail,
    }
}
