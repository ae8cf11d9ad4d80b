//! The working of the checks to Eurocode 2.

use crate::mechanics::section::{Concrete, Forces, Interface, Section, TensionChord};
use crate::mechanics::ultimate::{StageUse, Usage};
use crate::view::working::Working;

const ENVELOPE: &str = "EN 1992-1-1:2004, 6.1, by strain compatibility; Mattle et al. for layers and pre-strain.";
const PLAIN_AXIAL: &str = "EN 1992-1-1:2004, 12.6.1, eq. 12.2. Not verified against the standard.";
const PLAIN_SHEAR: &str = "EN 1992-1-1:2004, 12.6.3, eqs. 12.3 to 12.7. Not verified against the standard.";
const SHEAR: &str = "EN 1992-1-1:2004, 6.2.2, eqs. 6.2a and 6.2b.";
const JOINT: &str = "EN 1992-1-1:2004, 6.2.5, eqs. 6.24 and 6.25. Its c, μ, dowels and upper limit are not verified.";

fn concrete(working: Working, concrete: Concrete) -> Working {
    working
        .given("f_ck", "Concrete strength, at its age", concrete.fck_mpa, "MPa")
        .given("α_cc", "Long-term factor", concrete.alpha_cc, "")
        .given("γ_c", "Partial factor", concrete.gamma_c, "")
}

fn design_forces(source: &'static str, section: &Section, forces: Forces) -> Option<Working> {
    let working = Working::after(source)
        .given("N_Ed", "Factored axial force", forces.axial_kn_per_m, "kN/m")
        .given("M_Ed", "Factored moment; in bending at least N·e0", forces.moment_knm_per_m, "kNm/m")
        .given("h", "Depth", section.depth_m(), "m");
    Some(concrete(working, section.weakest_concrete()?))
}

fn plain(source: &'static str, section: &Section, forces: Forces) -> Option<Working> {
    let working = design_forces(source, section, forces)?
        .then("f_cd,pl", "Design strength, plain", "min(α_cc, 0.8)·f_ck/γ_c", "MPa")
        .then("e", "Eccentricity", "max(|M_Ed|/N_Ed, h/30, 0.02)", "m");
    Some(working)
}

/// The axial resistance of plain concrete. It ends in N_Rd.
pub fn plain_axial(section: &Section, forces: Forces) -> Option<Working> {
    Some(plain(PLAIN_AXIAL, section, forces)?.then("N_Rd", "Resistance", "1000·f_cd,pl·max(0, h − 2·e)", "kN/m"))
}

/// The shear strength of plain concrete. It ends in f_cvd.
pub fn plain_shear(section: &Section, forces: Forces, shear_kn_per_m: f64) -> Option<Working> {
    let strength = "√(max(0, f_ctd·(f_ctd + σ_cp) − (max(0, σ_cp − σ_lim)/2)²))";
    let working = plain(PLAIN_SHEAR, section, forces)?
        .given("V_Ed", "Design shear force", shear_kn_per_m.abs(), "kN/m")
        .then("x", "Compressed depth", "min(h, 3·(h/2 − e))", "m")
        .then("σ_cp", "Mean compression", "N_Ed/x/1000", "MPa")
        .then("τ_cp", "Shear stress", "1.5·V_Ed/x/1000", "MPa")
        .then("f_ctd", "Design tension, plain", "0.8·0.21·f_ck^(2/3)/γ_c", "MPa")
        .then("σ_lim", "Onset of crushing", "f_cd,pl − 2·√(f_ctd·(f_ctd + f_cd,pl))", "MPa")
        .then("f_cvd", "Shear strength", strength, "MPa");
    Some(working)
}

/// The shear resistance with bars in the stretched half, if there are any. It ends in V_Rd,c.
pub fn shear_with_bars(section: &Section, forces: Forces, shear_kn_per_m: f64) -> Option<Working> {
    let TensionChord { depth_m, area_cm2_per_m } = section.tension_chord(forces.moment_knm_per_m)?;
    let working = design_forces(SHEAR, section, forces)?
        .given("V_Ed", "Design shear force", shear_kn_per_m.abs(), "kN/m")
        .given("d", "Effective depth", depth_m, "m")
        .given("A_sl", "Bars in the stretched half", area_cm2_per_m, "cm²/m")
        .then("k", "Size factor", "min(1 + √(0.2/d), 2)", "")
        .then("ρ_l", "Steel ratio", "min(A_sl/d/10000, 0.02)", "")
        .then("σ_cp", "Mean compression", "min(N_Ed/h/1000, 0.2·α_cc·f_ck/γ_c)", "MPa")
        .then("v", "Without compression", "max(0.18/γ_c·k·(100·ρ_l·f_ck)^(1/3), 0.035·k^1.5·√(f_ck))", "MPa")
        .then("V_Rd,c", "Resistance", "1000·d·max(0, v + 0.15·σ_cp)", "kN/m");
    Some(working)
}

/// The resistance of the joint between two layers, and the stress in it. It ends in v_Edi.
pub fn joint(section: &Section, interface: &Interface, moment_knm_per_m: f64, shear_kn_per_m: f64) -> Option<Working> {
    let (adhesion, friction) = interface.surface.coefficients();
    let adhesion = if interface.normal_stress_mpa < 0.0 { 0.0 } else { adhesion };
    let working = concrete(Working::after(JOINT), section.joint_concrete()?)
        .given("c", "Adhesion factor; 0 under tension", adhesion, "")
        .given("μ", "Friction", friction, "")
        .given("σ_n", "Stress across the joint", interface.normal_stress_mpa, "MPa")
        .given("ρ", "Dowel ratio", interface.dowel_ratio, "")
        .given("α", "Dowel angle", interface.dowel_angle_deg, "°")
        .given("f_yd", "Design yield", section.rebar.map_or(0.0, |rebar| rebar.design_yield_mpa()), "MPa")
        .given("V_Ed", "Shear since the layer was placed", shear_kn_per_m.abs(), "kN/m")
        .given("d", "Effective depth", section.tension_chord(moment_knm_per_m)?.depth_m, "m")
        .then("f_cd", "Design strength", "α_cc·f_ck/γ_c", "MPa")
        .then("f_ctd", "Design tension", "0.21·f_ck^(2/3)/γ_c", "MPa")
        .then("v", "Adhesion, friction, dowels", "c·f_ctd + μ·min(σ_n, 0.6·f_cd) + ρ·f_yd·(μ·sin(α) + cos(α))", "MPa")
        .then("v_Rdi", "Resistance", "max(0, min(v, 0.3·(1 − f_ck/250)·f_cd))", "MPa")
        .then("v_Edi", "Shear stress", "V_Ed/(0.9·d)/1000", "MPa");
    Some(working)
}

/// `working` has N_Ed and M_Ed. The envelope is found numerically, so its point is given.
fn on_envelope(working: Working, load: Forces, utilisation: f64) -> Working {
    if !(utilisation > 0.0 && utilisation.is_finite()) {
        return working.given("u", "Utilisation", utilisation, "");
    }
    let formula = if load.axial_kn_per_m == 0.0 { "M_Ed/M_Rd" } else { "N_Ed/N_Rd" };
    working
        .given("N_Rd", "On the envelope, at the same M/N", load.axial_kn_per_m / utilisation, "kN/m")
        .given("M_Rd", "Moment there", load.moment_knm_per_m / utilisation, "kNm/m")
        .then("u", "Utilisation", formula, "")
}

fn added_forces(load: Forces) -> Working {
    Working::after(ENVELOPE).given("N_Ed", "Added design axial force", load.axial_kn_per_m, "kN/m").given(
        "M_Ed",
        "Added design moment",
        load.moment_knm_per_m,
        "kNm/m",
    )
}

/// A stage's added forces on what pre-strain leaves of the envelope.
pub fn added(load: Forces, utilisation: f64) -> Working {
    on_envelope(added_forces(load), load, utilisation)
}

/// A stage at the minimum eccentricity. `load` is what it must add to the earlier forces to get there.
pub fn at_least_eccentricity(section: &Section, total: Forces, load: Forces, utilisation: f64) -> Working {
    let mut working = Working::after("EN 1992-1-1:2004, 6.1(4). Not verified against the standard.")
        .given("N", "Total axial force", total.axial_kn_per_m, "kN/m")
        .given("h", "Depth", section.depth_m(), "m")
        .then("M_0", "Total moment, either way", "N·max(h/30, 0.02)", "kNm/m");
    working.lines.extend(added(load, utilisation).lines);
    working
}

/// Computed forces on one layer, which has only the reinforcement that counts and the strength of its age.
pub fn bending(section: &Section, usage: Usage) -> Option<Working> {
    let forces = usage.design.forces;
    if section.steel_ratio() == 0.0 && !section.has_fibres() && usage.utilisation > 0.0 {
        return Some(plain_axial(section, forces)?.then("u", "Utilisation", "N_Ed/N_Rd", ""));
    }
    let working = design_forces(ENVELOPE, section, forces)?
        .given("A_s", "Bars, in all", 1e4 * section.steel_ratio() * section.depth_m(), "cm²/m")
        .then("f_cd", "Design strength", "α_cc·f_ck/γ_c", "MPa");
    Some(on_envelope(working, forces, usage.utilisation))
}

/// Computed shear on one layer, with bars or as plain concrete.
pub fn shear(section: &Section, usage: Usage) -> Option<Working> {
    let forces = usage.design.forces.significant();
    let shear_kn_per_m = usage.design.shear_kn_per_m;
    if usage.utilisation == 0.0 {
        return Some(Working::after(SHEAR).given("u", "Utilisation: there is no shear force", 0.0, ""));
    }
    Some(if section.shear_by_bars_kn_per_m(forces).is_some() {
        shear_with_bars(section, forces, shear_kn_per_m)?.then("u", "Utilisation", "V_Ed/V_Rd,c", "")
    } else {
        plain_shear(section, forces, shear_kn_per_m)?.then("u", "Utilisation", "τ_cp/f_cvd", "")
    })
}

/// The highest of the three utilisations in bending, for one of many points.
pub fn layered_bending(used: &StageUse) -> Working {
    let [envelope, eccentric, as_plain] = used.bending_ways;
    let mut working = added(used.added.forces, envelope);
    if let Some(line) = working.lines.last_mut() {
        line.symbol = "u_1";
        line.meaning = "On the envelope";
    }
    working
        .given("u_2", "At the minimum eccentricity", eccentric, "")
        .given("u_3", "As plain concrete; 0 with bars or fibres", as_plain, "")
        .then("u", "Utilisation", "max(u_1, u_2, u_3)", "")
}

/// The shear of one of many points, whose resistance is given.
pub fn layered_shear(used: &StageUse) -> Working {
    Working::after("EN 1992-1-1:2004, the greater of 6.2.2, with bars, and 12.6.3, which is not verified.")
        .given("V_Ed", "Total design shear force", used.shear_kn_per_m[0], "kN/m")
        .given("V_Rd", "Resistance under the total N and M", used.shear_kn_per_m[1], "kN/m")
        .then("u", "Utilisation", "V_Ed/V_Rd", "")
}

/// The joint of one of many points, whose stress and resistance are given.
pub fn layered_joint(used: &StageUse) -> Working {
    Working::after(JOINT)
        .given("v_Edi", "Shear stress in the joint", used.joint_mpa[0], "MPa")
        .given("v_Rdi", "Resistance", used.joint_mpa[1], "MPa")
        .then("u", "Utilisation", "v_Edi/v_Rdi", "")
}
