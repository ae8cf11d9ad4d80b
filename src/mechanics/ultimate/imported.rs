//! Design forces from another program. Each point goes through the stages as a section of its own.

use super::effects::Effects;
use super::layered::StageUse;
use crate::mechanics::numerics::worse;
use crate::mechanics::section;
use crate::mechanics::section::{Interface, Section, Stage};
use serde::{Deserialize, Serialize};

/// Checked input.
#[derive(Clone, Debug, PartialEq)]
pub struct Input {
    pub section: Section,
    pub interface: Option<Interface>,
    /// How many layers are present in each stage.
    pub layers: Vec<usize>,
    /// Whether a row holds all the force so far, and not what its stage adds.
    pub holds_totals: bool,
    /// The depth of the axis of moments; `None` for the mid-depth of the layers present.
    pub axis_depth_m: Option<f64>,
    pub load_factor: f64,
    pub points: Vec<Point>,
}

/// One place in the other program's model.
#[derive(Clone, Debug, PartialEq)]
pub struct Point {
    pub label: String,
    /// One for each stage, as the table gives them.
    pub rows: Vec<Effects>,
}

/// The checks of all points, in the order of the input.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Results {
    /// For each point, its stages up to the first that is outside its envelope.
    pub points: Vec<Vec<StageUse>>,
}

impl Input {
    /// One point as typed stages would give it: increments about the mid-depth of the layers present.
    pub fn section_input(&self, point: &Point) -> section::Input {
        // About the outer face, forces of different stages can be subtracted.
        let mut so_far = Effects::default();
        let mut stages = Vec::new();
        for (row, &layers) in point.rows.iter().zip(&self.layers) {
            let middle_m = 0.5 * self.section.layers.iter().take(layers).map(|layer| layer.thickness_m).sum::<f64>();
            let row = row.factored(self.load_factor, self.load_factor);
            let row = Effects { forces: row.forces.about_deeper_axis(-self.axis_depth_m.unwrap_or(middle_m)), ..row };
            let before = if self.holds_totals { std::mem::replace(&mut so_far, row) } else { Effects::default() };
            let added = (row.forces - before.forces).about_deeper_axis(middle_m);
            let shear_kn_per_m = row.shear_kn_per_m - before.shear_kn_per_m;
            stages.push(Stage { layers, added, shear_kn_per_m, size_bars: false, maturity: 1.0 });
        }
        section::Input { section: self.section.clone(), stages, interface: self.interface }
    }
}

impl Results {
    /// The highest of any check in any stage of a point.
    pub fn utilisation(&self, point: usize) -> f64 {
        self.points[point].iter().map(StageUse::utilisation).fold(0.0, worse)
    }

    /// The points' indices, from the highest utilisation down.
    pub fn ranking(&self) -> Vec<usize> {
        let mut ranked: Vec<_> = (0..self.points.len()).map(|point| (point, self.utilisation(point))).collect();
        // A NaN may have either sign, and only without it does it sort above infinity.
        ranked.sort_by(|one, other| other.1.abs().total_cmp(&one.1.abs()));
        ranked.into_iter().map(|(point, _)| point).collect()
    }
}

/// `progress` is told the share that is done.
pub fn solve(input: &Input, progress: &mut dyn FnMut(f64)) -> Results {
    let mut points = Vec::with_capacity(input.points.len());
    for (index, point) in input.points.iter().enumerate() {
        progress(index as f64 / input.points.len() as f64);
        points.push(check(&input.section_input(point)));
    }
    Results { points }
}

/// The stages of one point, up to the first that is outside its envelope.
fn check(section: &section::Input) -> Vec<StageUse> {
    let results = section::solve_coarsely(section);
    let reached = section.stages.iter().zip(results.stages.iter().flatten());
    reached.map(|(stage, result)| StageUse::new(stage, result)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_point_whose_utilisation_is_not_a_number_ranks_first() {
        let point = |bending| vec![StageUse { bending, ..StageUse::default() }, StageUse::default()];
        let results = Results { points: vec![point(0.5), point(-f64::NAN), point(f64::INFINITY)] };
        assert_eq!(results.ranking(), [1, 2, 0]);
    }
}
