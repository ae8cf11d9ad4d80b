//! The figures of many points of a layered lining, for a table and for the results.

use crate::format::text::{NO_VALUE, figure, utilisation_or};
use crate::mechanics::numerics::{greatest_by, worse};
use crate::mechanics::ultimate::StageUse;
use serde_json::{Value, json};

/// The headings of [`use_cells`].
pub(crate) const USE_COLUMNS: [&str; 6] = ["ΔN, kN/m", "ΔM, kNm/m", "ΔV, kN/m", "Bending", "Shear", "Joint"];

/// The added forces and the utilisations of one point in one stage.
pub(crate) fn use_cells(used: &StageUse) -> [String; 6] {
    let utilisation = |value: f64| utilisation_or(value, "∞");
    let forces = used.added.forces;
    [
        figure(forces.axial_kn_per_m),
        figure(forces.moment_knm_per_m),
        figure(used.added.shear_kn_per_m),
        utilisation(used.bending),
        if used.shear == 0.0 { NO_VALUE.into() } else { utilisation(used.shear) },
        used.joint.map_or(NO_VALUE.into(), utilisation),
    ]
}

/// For each stage, the highest utilisations of any point, and the forces of the worst in bending.
pub(crate) fn worst_by_stage<'a>(stages: usize, points: impl Iterator<Item = &'a [StageUse]> + Clone) -> Value {
    let stage = |stage: usize| {
        let uses = points.clone().filter_map(|uses| uses.get(stage));
        let worst = greatest_by(uses.clone(), |used| used.bending)?;
        Some(json!({
            "bending": worst.bending,
            "shear": uses.clone().map(|used| used.shear).reduce(worse),
            "interface": uses.filter_map(|used| used.joint).reduce(worse),
            "axial_kn_per_m": worst.added.forces.axial_kn_per_m,
            "moment_knm_per_m": worst.added.forces.moment_knm_per_m,
        }))
    };
    (0..stages).map(|index| json!(stage(index))).collect()
}
