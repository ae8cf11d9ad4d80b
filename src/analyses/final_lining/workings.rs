//! The working of the crack width.

use crate::mechanics::cracks::{Crack, Opening, Slab};
use crate::mechanics::section::Forces;
use crate::view::working::Working;

const SOURCE: &str = "EN 1992-1-1:2004, 7.3.4, eqs. 7.8 to 7.14, with kt = 0.4 and k1 = 0.8.";

/// It ends in w_k.
pub(super) fn crack_width(slab: &Slab, load: Forces, crack: Crack) -> Working {
    let working = Working::after(SOURCE)
        .given("N", "Unfactored axial force", load.axial_kn_per_m, "kN/m")
        .given("M", "Unfactored moment", load.moment_knm_per_m, "kNm/m")
        .given("h", "Thickness", slab.thickness_m, "m")
        .given("f_ck", "Concrete strength", slab.fck_mpa, "MPa")
        .then("f_ctm", "Mean tensile strength", "0.3·f_ck^(2/3)", "MPa")
        .then("σ_t", "Tension of the uncracked section", "(6·|M|/h² − N/h)/1000", "MPa");
    match crack {
        Crack::Open(opening) if opening.width_mm > 0.0 => open(working, slab, opening),
        Crack::Open(_) => working.given("w_k", "Crack width: the crack ends before the bars", 0.0, "mm"),
        Crack::None(_) | Crack::WithoutBars | Crack::WithoutSize => {
            working.given("w_k", "Crack width: the section does not crack", 0.0, "mm")
        }
    }
}

fn open(working: Working, slab: &Slab, opening: Opening) -> Working {
    let working = working
        .given("σ_s", "Steel stress in the cracked section", opening.steel_stress_mpa, "MPa")
        .given("h_t", "Stretched depth, h − x", opening.stretched_depth_mm, "mm")
        .given("h_c,ef", "Effective depth in tension", opening.effective_depth_mm, "mm")
        .given("A_s", "Bars at that face", opening.area_cm2_per_m, "cm²/m")
        .given("E_s", "Steel modulus", slab.steel_modulus_mpa, "MPa")
        .then("E_cm", "Concrete modulus", "22000·((f_ck + 8)/10)^0.3", "MPa")
        .then("ρ", "Effective steel ratio", "0.1·A_s/h_c,ef", "")
        .then(
            "Δε",
            "Mean strain of the steel, less the concrete's",
            "1000·max(σ_s − 0.4·f_ctm·(1/ρ + E_s/E_cm), 0.6·σ_s)/E_s",
            "‰",
        );
    let spaced = if opening.has_wide_spacing {
        working.then("s_r", "Crack spacing, with bars far apart", "1.3·h_t", "mm")
    } else {
        working
            .given("c", "Cover", opening.cover_mm, "mm")
            .given("φ", "Bar size", opening.diameter_mm, "mm")
            .given("k_2", "Shape of the strains; 0.5 in bending", opening.strain_shape, "")
            .then("s_r", "Crack spacing", "3.4·c + 0.425·0.8·k_2·φ/ρ", "mm")
    };
    spaced.then("w_k", "Crack width", "s_r·Δε/1000", "mm")
}
