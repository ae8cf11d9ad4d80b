//! Where the lining and each support go in, and the inputs that say so.

use crate::analyses::ground_reaction::read::CcmCase;
use crate::mechanics::ccm::{Input, Results, wall_profile};
use crate::view::chart::{Handle, Ink, Xy};

/// Each handle on the ground curve costs a march, and more would only cover one another.
const MOST_SHOWN: usize = 5;
/// The last millimetre of the ground curve lies hundreds of metres back, so a drag stops here.
const FARTHEST_RADII: f64 = 10.0;

#[derive(Clone, Copy, PartialEq)]
enum Part {
    /// With the sets that follow it.
    Lining,
    Sets,
    Listed(usize),
}

pub(crate) struct Placing {
    pub name: String,
    pub ink: Ink,
    pub distance_m: f64,
    pub displacement_mm: f64,
    part: Part,
}

/// The lining, then the first few supports that have a distance of their own.
pub(crate) fn placings(case: &CcmCase, results: &Results) -> Vec<Placing> {
    let lining =
        results.install_displacement_mm.filter(|_| case.input.lining.is_some()).map(|displacement_mm| Placing {
            name: if case.sets_follow_lining { "Shotcrete and sets" } else { "Shotcrete" }.into(),
            ink: Ink::Blue,
            distance_m: results.install_distance_m.unwrap_or(f64::NAN),
            displacement_mm,
            part: Part::Lining,
        });
    let has_lining = lining.is_some();
    let others = results.named_supports().enumerate().map(|(index, (name, load))| Placing {
        name,
        ink: Ink::Green,
        distance_m: load.support.install_distance_m,
        displacement_mm: load.install_displacement_mm,
        part: match index < results.supports.len() {
            true => Part::Listed(index),
            false if case.sets_follow_lining => Part::Lining,
            false => Part::Sets,
        },
    });
    lining
        .into_iter()
        .chain(others.filter(|other| !has_lining || other.part != Part::Lining))
        .take(MOST_SHOWN)
        .collect()
}

impl Placing {
    fn is_by_displacement(&self, case: &CcmCase) -> bool {
        match self.part {
            Part::Lining => case.is_placed_by_displacement,
            Part::Sets => false,
            Part::Listed(index) => case.input.supports[index].install_displacement_m > 0.0,
        }
    }

    /// Displacement in mm over distance, as the wall would go on moving without this part.
    fn open_wall(&self, case: &CcmCase) -> Vec<Xy> {
        let mut input: Input = case.input.clone();
        match self.part {
            Part::Lining => input = input.without_lining(case.sets_follow_lining),
            Part::Sets => input.steel_sets = None,
            Part::Listed(index) => drop(input.supports.remove(index)),
        }
        wall_profile(&input).into_iter().map(|(distance_m, moved_m)| (distance_m, 1000.0 * moved_m)).collect()
    }

    fn handle(&self, case: &CcmCase, at: Xy, scale: Vec<Xy>) -> Handle {
        let group = match self.part {
            Part::Lining => "ccm".into(),
            Part::Sets => "lining.steel_sets".into(),
            Part::Listed(index) => format!("ccm.supports.{index}"),
        };
        let key = if self.is_by_displacement(case) { "install_displacement_mm" } else { "install_distance_m" };
        Handle { at, name: self.name.clone(), ink: self.ink, path: format!("{group}.{key}"), scale }
    }

    /// On an axis of displacement that ends at `most_mm`.
    pub fn over_displacement(&self, case: &CcmCase, most_mm: f64) -> Handle {
        let scale = if self.is_by_displacement(case) {
            vec![(0.0, 0.0), (most_mm, most_mm)]
        } else {
            let farthest_m = self.distance_m.max(FARTHEST_RADII * case.input.radius_m);
            let near = self.open_wall(case).into_iter().filter(|(distance_m, _)| *distance_m <= farthest_m);
            near.map(|(distance_m, moved_mm)| (moved_mm, distance_m)).collect()
        };
        self.handle(case, (self.displacement_mm, 0.0), scale)
    }

    /// On an axis of distance that ends at `most_m`.
    pub fn over_distance(&self, case: &CcmCase, at: Xy, most_m: f64) -> Handle {
        let scale =
            if self.is_by_displacement(case) { self.open_wall(case) } else { vec![(0.0, 0.0), (most_m, most_m)] };
        self.handle(case, at, scale)
    }
}
