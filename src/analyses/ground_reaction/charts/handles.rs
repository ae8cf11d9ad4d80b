//! Where the lining and each support go in, and the handles that drag the inputs which say so.

use crate::analyses::ground_reaction::fields::{
    CCM, INSTALL_DISPLACEMENT, INSTALL_DISTANCE, SUPPORT_DISPLACEMENT, SUPPORT_DISTANCE, SUPPORTS,
};
use crate::analyses::ground_reaction::read::CcmCase;
use crate::analyses::ground_reaction::results::{Part, Results};
use crate::analyses::ground_reaction::words::named_supports;
use crate::format::path::path_of;
use crate::inputs::lining::fields::{LINING, SET_DISTANCE, STEEL_SETS};
use crate::view::chart::{Handle, Ink, Xy};

/// Each handle on the ground curve costs a march, and more would only cover one another.
const MOST_SHOWN: usize = 5;
/// The last millimetre of the ground curve lies hundreds of metres back, so a drag stops here.
const FARTHEST_RADII: f64 = 10.0;

/// One part of the support, with the distance and the wall's displacement at which it goes in.
pub(super) struct Placing {
    pub name: String,
    pub ink: Ink,
    pub distance_m: f64,
    pub displacement_mm: f64,
    part: Part,
}

/// The lining, then the first few supports that have a distance of their own.
pub(super) fn placings(case: &CcmCase, results: &Results) -> Vec<Placing> {
    let lining = lining_placing(case, results);
    let has_lining = lining.is_some();
    let mut placings = Vec::from_iter(lining);
    for (index, (name, load)) in named_supports(results).enumerate() {
        let part = if index < results.supports.len() {
            Part::Listed(index)
        } else if case.sets_follow_lining {
            Part::Lining
        } else {
            Part::Sets
        };
        if has_lining && part == Part::Lining {
            continue;
        }
        let distance_m = load.support.install_distance_m;
        placings.push(Placing {
            name,
            ink: Ink::Green,
            distance_m,
            displacement_mm: load.install_displacement_mm,
            part,
        });
    }
    placings.truncate(MOST_SHOWN);
    placings
}

fn lining_placing(case: &CcmCase, results: &Results) -> Option<Placing> {
    let displacement_mm = results.install_displacement_mm.filter(|_| case.input.lining.is_some())?;
    Some(Placing {
        name: if case.sets_follow_lining { "Shotcrete and sets" } else { "Shotcrete" }.into(),
        ink: Ink::Blue,
        distance_m: results.install_distance_m.unwrap_or(f64::NAN),
        displacement_mm,
        part: Part::Lining,
    })
}

impl Placing {
    fn is_by_displacement(&self, case: &CcmCase) -> bool {
        match self.part {
            Part::Lining => case.is_placed_by_displacement,
            Part::Sets => false,
            Part::Listed(index) => case.input.supports[index].install_displacement_m > 0.0,
        }
    }

    /// The path of the input that places it.
    fn input_path(&self, case: &CcmCase) -> String {
        match (self.part, self.is_by_displacement(case)) {
            (Part::Lining, true) => path_of!(CCM, INSTALL_DISPLACEMENT),
            (Part::Lining, false) => path_of!(CCM, INSTALL_DISTANCE),
            (Part::Sets, _) => path_of!(LINING, STEEL_SETS, SET_DISTANCE),
            (Part::Listed(index), true) => path_of!(CCM, SUPPORTS, index, SUPPORT_DISPLACEMENT),
            (Part::Listed(index), false) => path_of!(CCM, SUPPORTS, index, SUPPORT_DISTANCE),
        }
    }

    fn handle(&self, case: &CcmCase, at: Xy, scale: Vec<Xy>) -> Handle {
        Handle { at, name: self.name.clone(), ink: self.ink, path: self.input_path(case), is_upright: false, scale }
    }

    /// Its handle on an axis of displacement that ends at `most_mm`.
    pub fn over_displacement(&self, case: &CcmCase, results: &Results, most_mm: f64) -> Handle {
        let scale = if self.is_by_displacement(case) {
            vec![(0.0, 0.0), (most_mm, most_mm)]
        } else {
            let farthest_m = self.distance_m.max(FARTHEST_RADII * case.input.radius_m);
            let near = results.wall_without(case, self.part).iter().filter(|(distance_m, _)| *distance_m <= farthest_m);
            near.map(|&(distance_m, moved_mm)| (moved_mm, distance_m)).collect()
        };
        self.handle(case, (self.displacement_mm, 0.0), scale)
    }

    /// Its handle on an axis of distance that ends at `most_m`.
    pub fn over_distance(&self, case: &CcmCase, results: &Results, at: Xy, most_m: f64) -> Handle {
        let scale = if self.is_by_displacement(case) {
            results.wall_without(case, self.part).to_vec()
        } else {
            vec![(0.0, 0.0), (most_m, most_m)]
        };
        self.handle(case, at, scale)
    }
}
