//! The figures of a strengthened lining, and of a table of forces.

use crate::format::text::{NO_VALUE, figure, utilisation_or};
use crate::mechanics::ultimate::StageUse;

pub(crate) const USE_COLUMNS: [&str; 6] = ["ΔN, kN/m", "ΔM, kNm/m", "ΔV, kN/m", "Bending", "Shear", "Joint"];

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
