//! The trigger levels, and the lights that they give.

use serde::{Deserialize, Serialize};

/// From best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Light {
    Green,
    Amber,
    Red,
}

/// The designer's levels. Reaching one, in either direction, sets its light.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Triggers {
    pub amber_mm: f64,
    pub red_mm: f64,
    pub amber_mm_per_day: Option<f64>,
    pub red_mm_per_day: Option<f64>,
}

impl Light {
    fn of(value: f64, amber: Option<f64>, red: Option<f64>) -> Self {
        let reaches = |level: Option<f64>| level.is_some_and(|level| value >= level || value.is_nan());
        if reaches(red) {
            Self::Red
        } else if reaches(amber) {
            Self::Amber
        } else {
            Self::Green
        }
    }
}

impl Triggers {
    /// The light for the size of a movement since the first reading. NaN is red.
    pub fn of_movement(&self, movement_mm: f64) -> Light {
        Light::of(movement_mm, Some(self.amber_mm), Some(self.red_mm))
    }

    /// The light for a rate; green if no level is set for rates.
    pub fn of_rate(&self, rate_mm_per_day: f64) -> Light {
        Light::of(rate_mm_per_day, self.amber_mm_per_day, self.red_mm_per_day)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_movement_that_is_not_a_number_is_red() {
        let triggers = Triggers { amber_mm: 10.0, red_mm: 20.0, amber_mm_per_day: None, red_mm_per_day: Some(5.0) };
        assert_eq!(triggers.of_movement(f64::NAN), Light::Red);
        assert_eq!(triggers.of_rate(f64::NAN), Light::Red);
    }
}
