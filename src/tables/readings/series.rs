//! The numbers of each segment or target, on their way from rows to readings.

use super::columns::Column;
use super::site::KnownSection;
use super::vocabulary::Role;

/// What one row gives for one series.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Sample {
    pub line: usize,
    pub age_h: f64,
    pub face_distance_m: Option<f64>,
    /// One for each column of its series.
    pub values_m: Vec<f64>,
}

/// The samples of one segment, tape line or target.
pub(super) struct Series {
    pub name: String,
    pub columns: Vec<Column>,
    pub samples: Vec<Sample>,
}

/// The series of one section.
pub(super) struct Gathered {
    pub name: String,
    pub chainage_m: Option<f64>,
    pub sprayed_at: Option<String>,
    /// What its case holds already.
    pub known: KnownSection,
    pub series: Vec<Series>,
}

impl Series {
    /// Whether its values are coordinates.
    pub fn is_target(&self) -> bool {
        self.columns[0].role.is_coordinate()
    }

    /// Whether its values are one direction of a target's movement, or its levels.
    pub fn is_movement(&self) -> bool {
        self.columns[0].role.is_movement()
    }

    /// Whether its values are the changes of a line whose length is unknown.
    pub fn is_convergence(&self) -> bool {
        self.columns[0].role == Role::Convergence
    }
}

pub(super) fn every_series(sections: &mut [Gathered]) -> impl Iterator<Item = &mut Series> {
    sections.iter_mut().flat_map(|section| &mut section.series)
}
