//! Judges each point of the table, stage by stage.

use super::fields::{IMPORTED, TABLE_FACTOR};
use crate::analyses::judgement::Judgement;
use crate::analyses::shared::point_checks::Points;
use crate::format::path::path_of;
use crate::format::text::excerpt;
use crate::mechanics::ultimate::imported;

/// The worst point of each stage, and a warning if the table has no shear.
pub fn judge(input: &imported::Input, results: &imported::Results) -> Judgement {
    let place = |point: usize| format!("at “{}”", excerpt(&input.points[point].label));
    let uses = results.points.iter().map(Vec::as_slice).collect();
    let mut judgement = Points { block: &IMPORTED, uses, place: &place, layers: input.layers.clone() }.judge();
    if input.points.iter().flat_map(|point| &point.rows).all(|row| row.shear_kn_per_m == 0.0) {
        judgement.warn("shear_unchecked", path_of!(IMPORTED), "The table has no shear force, so shear is not checked.");
    }
    if input.load_factor < 1.0 {
        let message = "A factor under 1 makes the forces smaller than those of the table. Use 1 or more.";
        judgement.put_out_of_range("factor_under_one", &path_of!(IMPORTED, TABLE_FACTOR), message);
    }
    judgement
}
