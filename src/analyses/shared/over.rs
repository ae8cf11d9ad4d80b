//! The two axes along which the life of a young lining is drawn.

/// What runs along the x axis of a history.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Over {
    /// Behind the face.
    Distance,
    /// Of the shotcrete.
    Age,
}

impl Over {
    /// Where a moment lies on this axis.
    pub fn position(self, distance_m: f64, age_h: f64) -> f64 {
        match self {
            Self::Distance => distance_m,
            Self::Age => age_h,
        }
    }

    /// As it ends a title, after "over".
    pub fn word(self) -> &'static str {
        match self {
            Self::Distance => "distance",
            Self::Age => "age",
        }
    }

    /// The unit of a position on it.
    pub fn unit(self) -> &'static str {
        match self {
            Self::Distance => "m",
            Self::Age => "h",
        }
    }
}
