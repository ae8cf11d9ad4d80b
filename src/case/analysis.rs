//! The analyses that a case can have.

use crate::format::field::Field;
use serde::{Deserialize, Serialize};
use serde_json::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Analysis {
    Ccm,
    Hrm,
    Staged,
    Section,
    Strengthening,
    Imported,
    Monitoring,
    Shotcrete,
    LooseBlocks,
}

impl Analysis {
    pub const ALL: [Self; 9] = [
        Self::Ccm,
        Self::Hrm,
        Self::Staged,
        Self::Section,
        Self::Strengthening,
        Self::Imported,
        Self::Monitoring,
        Self::Shotcrete,
        Self::LooseBlocks,
    ];

    /// The block whose presence makes it run.
    pub fn block(self) -> &'static Field {
        match self {
            Self::Ccm => &crate::analyses::ground_reaction::fields::CCM,
            Self::Hrm => &crate::analyses::lining_forces::fields::HRM,
            Self::Staged => &crate::analyses::early_age::fields::STAGED,
            Self::Section => &crate::analyses::section::fields::SECTION,
            Self::Strengthening => &crate::analyses::strengthening::fields::STRENGTHENING,
            Self::Imported => &crate::analyses::imported_forces::fields::IMPORTED,
            Self::Monitoring => &crate::analyses::monitoring::fields::MONITORING,
            Self::Shotcrete => &crate::analyses::shotcrete_tests::fields::SHOTCRETE,
            Self::LooseBlocks => &crate::analyses::loose_blocks::fields::LOOSE_BLOCKS,
        }
    }

    pub fn key(self) -> &'static str {
        self.block().key
    }

    pub fn from_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|analysis| analysis.key() == key)
    }

    /// The question that it answers.
    pub fn title(self) -> &'static str {
        [
            "Ground reaction",
            "Lining forces",
            "Early age",
            "Section",
            "Strengthening",
            "Imported forces",
            "Monitoring",
            "Shotcrete tests",
            "Loose blocks",
        ][self as usize]
    }

    /// The short name of its method.
    pub fn method(self) -> &'static str {
        ["CCM", "HRM", "staged", "EC2", "HRM and EC2", "EC2", "readings", "fit", "falling block"][self as usize]
    }

    /// The analysis that it carries further, and whose checks it cannot do without.
    pub fn builds_on(self) -> Option<Self> {
        match self {
            Self::Staged => Some(Self::Ccm),
            Self::Strengthening => Some(Self::Hrm),
            _ => None,
        }
    }

    /// Itself, and those that build on it.
    pub fn with_dependants(self) -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().filter(move |other| *other == self || other.builds_on() == Some(self))
    }

    pub fn is_in(self, case: &Value) -> bool {
        self.with_dependants().any(|analysis| case.get(analysis.key()).is_some_and(|block| !block.is_null()))
    }
}
