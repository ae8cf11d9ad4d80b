//! Steel sets, and the stresses in one of them.

/// Steel ribs at an even spacing. Area and inertia are those of one set.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SteelSets {
    pub area_m2: f64,
    pub inertia_m4: f64,
    pub height_m: f64,
    /// Without it, the web is not checked.
    pub shear_area_m2: Option<f64>,
    pub spacing_m: f64,
    pub modulus_mpa: f64,
}

impl SteelSets {
    /// The stress at the flange of one set, MPa.
    pub fn flange_stress_mpa(&self, axial_mn: f64, moment_mnm: f64) -> f64 {
        axial_mn.abs() / self.area_m2 + moment_mnm.abs() * self.height_m / (2.0 * self.inertia_m4)
    }

    /// The von Mises stress at the middle of its web, MPa; zero if the web is not checked.
    pub fn web_stress_mpa(&self, axial_mn: f64, shear_mn: f64) -> f64 {
        self.shear_area_m2.map_or(0.0, |area_m2| (axial_mn / self.area_m2).hypot(3f64.sqrt() * shear_mn / area_m2))
    }
}
