//! The words for the limits of strain that bound an envelope and a pre-strain.

use crate::mechanics::section::Limit;

/// Such as "layer 1 outer compression". The results hold these words, so they are part of the format.
pub(crate) fn limit_name(limit: Limit) -> String {
    match limit {
        Limit::Face { layer, inner, tension } => {
            let face = if inner { "inner" } else { "outer" };
            let strain = if tension { "tension" } else { "compression" };
            format!("layer {} {face} {strain}", layer + 1)
        }
        Limit::Bar { layer } => format!("layer {} bar tension", layer + 1),
        Limit::PivotC => "pivot C".into(),
    }
}

/// What follows the utilisation in the sentence of a check.
pub(crate) fn limited_by(limit: Limit) -> String {
    match limit {
        Limit::Face { .. } | Limit::Bar { .. } => format!("limited by {}", limit_name(limit)),
        Limit::PivotC => "limited by overall compression (pivot C)".into(),
    }
}
