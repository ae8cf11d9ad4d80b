//! The figures of the permanent lining: as tables, as JSON, and for the site.

use super::read::FinalCase;
use super::words::combination_name;
use crate::analyses::analysis::SiteLine;
use crate::format::text::{capitalised, exact, figure, utilisation_or};
use crate::mechanics::final_lining::{Loaded, Results};
use crate::mechanics::hrm::{Point, at_springline};
use crate::mechanics::ultimate::Usage;
use crate::view::table::{Sheet, Table};
use serde_json::{Value, json};

/// The crown, the springline, and the foot or the centre of the invert.
fn stations(loaded: &Loaded) -> [Option<Point>; 3] {
    let nodes = &loaded.response.nodes;
    [nodes.last().map(|node| node.point), at_springline(nodes), nodes.first().map(|node| node.point)]
}

fn forces_json(loaded: &Loaded) -> Value {
    let [crown, springline, foot] = stations(loaded);
    let (min, max) = (loaded.response.least(), loaded.response.greatest());
    json!({ "crown": crown, "springline": springline, "foot": foot, "min": min, "max": max })
}

/// The block of the results.
pub(super) fn results_json(results: &Results) -> Value {
    json!({
        "high_water": forces_json(&results.loaded[0]),
        "low_water": forces_json(results.at_low_water()),
        "bending": results.worst_bending().map(|(_, usage)| usage.utilisation),
        "shear": results.worst_shear().map(|(_, usage)| usage.utilisation),
        "crack_width_mm": results.crack_width_mm(),
        "uplift_kn_per_m": results.uplift_kn_per_m,
        "weight_kn_per_m": results.weight_kn_per_m,
    })
}

/// The checks and the forces of each combination.
pub(super) fn sheet(case: &FinalCase, results: &Results) -> Sheet {
    let input = &case.input;
    let mut checks = Table::new("Load combinations", &["Under", "Bending", "Shear", "Crack, mm"]);
    let mut forces = Table::new("Unfactored forces", &["Place", "N, kN/m", "M, kNm/m", "V, kN/m"]);
    let places = ["crown", "springline", if input.frame.foot.is_some() { "foot" } else { "invert" }];
    for loaded in &results.loaded {
        let name = capitalised(combination_name(input, loaded.combination));
        let used = |worst: Option<(usize, Usage)>| utilisation_or(worst.map_or(f64::NAN, |at| at.1.utilisation), "∞");
        let crack = loaded.crack_width_mm().map_or("no width".into(), figure);
        checks.rows.push(vec![name.clone(), used(loaded.worst_bending()), used(loaded.strength.worst_shear()), crack]);
        for (place, point) in places.into_iter().zip(stations(loaded).into_iter().flatten()) {
            // Far below any force that matters, this is the solver's round-off.
            let shown = [point.axial_kn_per_m, point.moment_knm_per_m, point.shear_kn_per_m]
                .map(|force| figure(if force.abs() < 0.005 { 0.0 } else { force }));
            forces.rows.push([format!("{name}: {place}")].into_iter().chain(shown).collect());
        }
    }
    let mut bedding = Table::new("Weight, water and bedding", &[]);
    bedding.number("Weight of the lining", results.weight_kn_per_m, "kN/m");
    bedding.number("Uplift of the high water", input.water.map(|_| results.uplift_kn_per_m), "kN/m");
    bedding.number("Spring stiffness", input.frame.springs.stiffness_mpa_per_m, "MPa/m");
    bedding.number("Limit pressure", Some(input.frame.springs.limit_mpa).filter(|limit| limit.is_finite()), "MPa");
    let basis = format!(
        "Layer {} stands alone on springs that only push. Its own weight acts in every combination. The forces are factored by \
         {} for strength, and not at all for cracks.",
        case.layer + 1,
        exact(input.design.factors.load)
    );
    Sheet { basis, tables: vec![checks, forces, bedding] }
}

/// What the row of its layer does not say.
pub(super) fn site_line(case: &FinalCase) -> SiteLine {
    let mut parts = vec![format!("Layer {}, with no bond to the others", case.layer + 1)];
    parts.extend(
        case.input.water.map(|water| format!("for water up to {}\u{a0}m above the crown", exact(water.highest_m))),
    );
    SiteLine::Support { name: "Permanent lining", text: parts.join("; ") }
}
