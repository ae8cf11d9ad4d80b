//! The working of the stresses in the beam-spring model.

use crate::mechanics::hrm::{Allowables, BeamSection, Input, Peak, Response, Trial};
use crate::mechanics::lining::SteelSets;
use crate::mechanics::numerics::is_worse;
use crate::view::working::Working;

const SOURCE: &str = "Oreste (2007), eqs. 28, 29 and 32. Unfactored load.";

/// The forces at a peak, and the section there.
fn forces(input: &Input, response: &Response, peak: Peak) -> Option<(Working, BeamSection)> {
    let node = &response.nodes[peak.node];
    let section = *input.lining?.section_of(node.part);
    let working = Working::after(SOURCE)
        .given("N", "Axial force", node.point.axial_kn_per_m, "kN/m")
        .given("M", "Moment", node.point.moment_knm_per_m, "kNm/m")
        .given("d", "Thickness", section.thickness_m, "m");
    Some((working, section))
}

/// Ends in N_set.
fn share_of_a_set(working: Working, section: &BeamSection, sets: &SteelSets) -> Working {
    working
        .given("E_c", "Concrete modulus", section.modulus_mpa, "MPa")
        .given("E_s", "Steel modulus", sets.modulus_mpa, "MPa")
        .given("A", "Area of a set", sets.area_m2, "m²")
        .given("S", "Spacing", sets.spacing_m, "m")
        .then("N_set", "Axial force in a set", "N·E_s·A/(E_c·d + (E_s − E_c)·A/S)", "kN")
}

/// The stress in a set at a peak: in its web, in its flange, or with the buckling of a wall.
pub fn steel_stress(input: &Input, response: &Response, peak: Peak) -> Option<Working> {
    let (working, section) = forces(input, response, peak)?;
    let sets = section.steel_sets?;
    let working = share_of_a_set(working, &section, &sets);
    let point = response.nodes[peak.node].point;
    let [axial_mn, moment_mnm] = [point.axial_kn_per_m, point.moment_knm_per_m].map(|force| force / 1000.0);
    let is_web =
        !peak.buckling && section.steel_stress_mpa(axial_mn, moment_mnm, 0.0) < Some(peak.stress_mpa * (1.0 - 1e-9));
    if let Some(shear_area_m2) = sets.shear_area_m2.filter(|_| is_web) {
        return Some(
            working
                .given("V", "Shear", point.shear_kn_per_m, "kN/m")
                .given("A_v", "Shear area of a set", shear_area_m2, "m²")
                .then("σ", "Von Mises stress in the web", "√((N_set/A)² + 3·(V·S/A_v)²)/1000", "MPa"),
        );
    }
    let working = working.given("J", "Second moment of area", sets.inertia_m4, "m⁴");
    let working = working.given("h", "Profile height", sets.height_m, "m");
    let Some(wall) = response.stresses.wall.filter(|_| peak.buckling) else {
        return Some(working.then("σ", "Stress in the flange", "(|M|·S·h/(2·J) + |N_set|/A)/1000", "MPa"));
    };
    let is_slender = wall.length_m / (sets.inertia_m4 / sets.area_m2).sqrt() > 20.0;
    Some(
        working
            .given("L", "Length of the wall", wall.length_m, "m")
            .given("M_mean", "Mean moment in it", wall.mean_moment_knm_per_m, "kNm/m")
            .then("λ", "Slenderness", "L/√(J/A)", "")
            .then("ω", "Buckling factor", if is_slender { "0.00009·λ² − 0.0013·λ + 1.0402" } else { "1" }, "")
            .then("N_cr", "Euler load", "1000·π²·E_s·A/λ²", "kN")
            .then("M_eq", "Equivalent moment", "min(max(1.3·|M_mean|, 0.75·|M|), |M|)", "kNm/m")
            .then("M_II", "Amplified moment", "max(M_eq/(1 − 1.5·N_set/N_cr), |M|)", "kNm/m")
            .then("σ", "Stress in the flange", "(M_II·S·h/(2·J) + ω·|N_set|/A)/1000", "MPa"),
    )
}

/// The compression in the shotcrete at a peak, less the share of any sets.
pub fn shotcrete_stress(input: &Input, response: &Response, peak: Peak) -> Option<Working> {
    const MEANING: &str = "Compression in the shotcrete";
    let (mut working, section) = forces(input, response, peak)?;
    if let Some(sets) = &section.steel_sets {
        working = share_of_a_set(working, &section, sets);
    }
    let wall = response.stresses.wall.filter(|_| peak.buckling);
    if let Some(wall) = wall {
        working = working.given("ω", "Buckling factor of the wall", wall.buckling_factor, "");
    }
    let formula = match (section.steel_sets, wall) {
        (Some(_), Some(_)) => "ω·(N − N_set/S)/d/1000",
        (Some(_), None) => "(N − N_set/S)/d/1000",
        (None, Some(_)) => "ω·N/d/1000",
        (None, None) => "(N/d + 6·|M|/d²)/1000",
    };
    Some(working.then("σ", MEANING, formula, "MPa"))
}

/// The tension at a face of shotcrete that has no sets.
pub fn tension(input: &Input, response: &Response, peak: Peak) -> Option<Working> {
    let (working, _) = forces(input, response, peak)?;
    Some(if is_worse(peak.stress_mpa, 0.0) {
        working.then("σ", "Tension at the face", "(6·|M|/d² − N/d)/1000", "MPa")
    } else {
        Working::after(SOURCE).given("σ", "Largest tension: none at any node", 0.0, "MPa")
    })
}

/// The utilisation of a standard support.
pub fn candidate(trial: &Trial, allowables: &Allowables) -> Working {
    Working::after("Oreste (2007), Table 6. Unfactored load.")
        .given("σ_s", "Largest steel stress", trial.steel_stress_mpa.unwrap_or(0.0), "MPa")
        .given("σ_s,allowed", "Allowable in steel", allowables.steel_mpa, "MPa")
        .given("σ_c", "Largest shotcrete stress", trial.shotcrete_stress_mpa.unwrap_or(0.0), "MPa")
        .given("σ_c,allowed", "Allowable in shotcrete", allowables.shotcrete_mpa, "MPa")
        .then("u", "Utilisation", "max(σ_s/σ_s,allowed, σ_c/σ_c,allowed)", "")
}
