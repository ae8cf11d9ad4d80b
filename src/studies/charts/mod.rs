//! The charts of searches, what-if studies and support tables.

mod axes;
mod map;
mod search;
mod sweep;
mod table;

use super::study::Results;
use crate::view::gallery::{Chooser, Drawable, Panel};

impl Drawable for Results {
    fn choosers(&self) -> Vec<Chooser> {
        match self {
            Self::Table(results) => vec![table::chooser(results)],
            Self::Search(_) | Self::Sweep(_) => Vec::new(),
        }
    }

    fn panels(&self, picks: &[usize]) -> Vec<Panel<'_>> {
        match self {
            Self::Search(results) => search::panels(results),
            Self::Sweep(results) => {
                let curves = || sweep::curves(results);
                vec![match &results.y {
                    Some(y) => {
                        Panel::new("sweep", "Map", || map::map(results, y)).second_view_if(true, "Curves", curves)
                    }
                    None => Panel::new("sweep", "", curves),
                }]
            }
            Self::Table(results) => table::panels(results, picks.first().copied().unwrap_or(0)),
        }
    }
}
