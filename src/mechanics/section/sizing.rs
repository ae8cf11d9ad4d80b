//! The least steel in the innermost layer with which loads are inside the envelope.

use super::envelope::{COARSE, Envelope};
use super::layers::{Forces, Section};
use crate::mechanics::numerics::roots::bisect;

/// Of the layer's area (EN 1992-1-1, 9.2.1.1).
const MOST_STEEL: f64 = 0.04;
/// More steel does not always help, so the first amount that is enough is found by scanning.
const SCAN_STEPS: usize = 40;

/// The area of each row of the innermost layer, cm²/m, in the given proportions (equal, if all are zero).
pub(super) fn required_areas(section: &Section, carried: Forces, loads: &[Forces]) -> Option<Vec<f64>> {
    let (last, layer) = section.layers.iter().enumerate().next_back()?;
    let given: f64 = layer.bars.iter().map(|bar| bar.area_cm2_per_m).sum();
    let share = |area: f64| if given > 0.0 { area / given } else { 1.0 / layer.bars.len() as f64 };
    let areas = |total: f64| layer.bars.iter().map(move |bar| total * share(bar.area_cm2_per_m));
    let before = section.forces(Default::default());
    let is_enough = |total: f64| {
        let mut trial = section.clone();
        trial.layers[last].bars.iter_mut().zip(areas(total)).for_each(|(bar, area)| bar.area_cm2_per_m = area);
        // A typed pre-strain puts more force into more steel.
        let carried = carried + trial.forces(Default::default()) - before;
        let envelope = Envelope::new(&trial, carried, COARSE);
        loads.iter().all(|load| envelope.reach(*load).is_inside())
    };
    let step = MOST_STEEL * 1e4 * layer.thickness_m / SCAN_STEPS as f64;
    let enough = (0..=SCAN_STEPS).map(|count| count as f64 * step).find(|&total| is_enough(total))?;
    let total = if enough > 0.0 { bisect(is_enough, (enough - step, enough), 24).1 } else { 0.0 };
    Some(areas(total).collect())
}
