//! Judges each point of the table, stage by stage.

use crate::analyses::judgement::Judgement;
use crate::analyses::shared::point_checks::Points;
use crate::format::text::excerpt;
use crate::mechanics::ultimate::imported;

pub fn judge(input: &imported::Input, results: &imported::Results) -> Judgement {
    let place = |point: usize| format!("at “{}”", excerpt(&input.points[point].label));
    let uses = results.points.iter().map(Vec::as_slice).collect();
    let mut judgement = Points { block: "imported", uses, place: &place, layers: input.layers.clone() }.judge();
    if input.points.iter().flat_map(|point| &point.rows).all(|row| row.shear_kn_per_m == 0.0) {
        judgement.warn("shear_unchecked", "imported", "The table has no shear force, so shear is not checked.");
    }
    judgement
}
