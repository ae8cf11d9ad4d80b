//! The permanent lining: one hard layer on springs, under its weight, water and the ground's load.
//!
//! The thrust of water or ground can help a section, so each is also left out.

use crate::mechanics::cracks::{Crack, Slab};
use crate::mechanics::hrm::{self, Lining, Loads, NoSolution, Response};
use crate::mechanics::numerics::greatest_by;
use crate::mechanics::ultimate::{Design, Effects, Usage, beams};

/// The two water tables, in metres above the crown.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Water {
    pub highest_m: f64,
    /// `None` if the tunnel can be dry.
    pub lowest_m: Option<f64>,
}

/// Checked input.
#[derive(Clone, Debug, PartialEq)]
pub struct Input {
    /// The outline, the springs, the ground's loads and the unit weight.
    pub frame: hrm::Input,
    pub lining: Lining,
    pub water: Option<Water>,
    pub design: Design,
    pub slab: Slab,
}

/// Which loads act together with the lining's weight.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Combination {
    /// `None` if it is dry.
    pub above_crown_m: Option<f64>,
    pub has_ground_load: bool,
}

/// The lining under one combination.
pub struct Loaded {
    pub combination: Combination,
    pub response: Response,
    pub strength: beams::Results,
    /// One for each node.
    pub cracks: Vec<Crack>,
}

/// A node under one of the combinations.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    pub combination: usize,
    pub node: usize,
}

/// The lining under every combination that differs from the others. The first has the high water and the ground.
pub struct Results {
    pub loaded: Vec<Loaded>,
    /// Under the high water, without taking off the weight.
    pub uplift_kn_per_m: f64,
    pub weight_kn_per_m: f64,
}

impl Input {
    /// Whether the ground loads the lining at all.
    pub fn has_ground_load(&self) -> bool {
        let Loads { vertical_mpa, horizontal_mpa, floor_mpa, .. } = self.frame.loads;
        vertical_mpa + horizontal_mpa + floor_mpa > 0.0
    }

    fn combinations(&self) -> Vec<Combination> {
        let mut levels_m = vec![self.water.map(|water| water.highest_m), self.water.and_then(|water| water.lowest_m)];
        levels_m.dedup();
        let grounds = [true, false].into_iter().filter(|with| !with || self.has_ground_load());
        let at_both_levels = |has_ground_load| {
            levels_m.clone().into_iter().map(move |above_crown_m| Combination { above_crown_m, has_ground_load })
        };
        grounds.flat_map(at_both_levels).collect()
    }
}

/// Solves and checks each combination. The error names the one that has no solution.
pub fn solve(input: &Input) -> Result<Results, (Combination, NoSolution)> {
    let no_loads = Loads { vertical_mpa: 0.0, horizontal_mpa: 0.0, floor_mpa: 0.0, ..input.frame.loads };
    let unloaded = hrm::Input { loads: no_loads, ..input.frame.clone() };
    let mut results = Results { loaded: Vec::new(), uplift_kn_per_m: 0.0, weight_kn_per_m: 0.0 };
    for combination in input.combinations() {
        let frame = if combination.has_ground_load { &input.frame } else { &unloaded };
        let hrm::Submerged { response, uplift_kn_per_m, weight_kn_per_m } =
            hrm::solve_under_water(frame, &input.lining, combination.above_crown_m)
                .map_err(|cause| (combination, cause))?;
        results.uplift_kn_per_m = results.uplift_kn_per_m.max(uplift_kn_per_m);
        results.weight_kn_per_m = weight_kn_per_m;
        results.loaded.push(Loaded {
            combination,
            strength: beams::Results::new(&input.design, &input.lining, &response),
            cracks: response.nodes.iter().map(|node| input.slab.crack(Effects::from(node).forces)).collect(),
            response,
        });
    }
    Ok(results)
}

impl Loaded {
    /// The worst node in bending. A slender wall counts with its allowance for buckling.
    pub fn worst_bending(&self) -> Option<(usize, Usage)> {
        greatest_by(self.strength.worst_bending().into_iter().chain(self.strength.wall), |(_, usage)| usage.utilisation)
    }

    /// `None` if any node has a crack with no computed width.
    pub fn crack_width_mm(&self) -> Option<f64> {
        self.cracks.iter().try_fold(0.0, |widest_mm: f64, crack| Some(widest_mm.max(crack.width_mm()?)))
    }
}

impl Results {
    /// With the ground's load, under the low water.
    pub fn at_low_water(&self) -> &Loaded {
        let high = &self.loaded[0];
        let is_low = |next: &&Loaded| next.combination.has_ground_load == high.combination.has_ground_load;
        self.loaded.get(1).filter(is_low).unwrap_or(high)
    }

    fn worst(&self, of: fn(&Loaded) -> Option<(usize, Usage)>) -> Option<(Place, Usage)> {
        let placed = |(combination, loaded)| of(loaded).map(|(node, usage)| (Place { combination, node }, usage));
        greatest_by(self.loaded.iter().enumerate().filter_map(placed), |(_, usage)| usage.utilisation)
    }

    /// Of all combinations.
    pub fn worst_bending(&self) -> Option<(Place, Usage)> {
        self.worst(Loaded::worst_bending)
    }

    /// Of all combinations.
    pub fn worst_shear(&self) -> Option<(Place, Usage)> {
        self.worst(|loaded| loaded.strength.worst_shear())
    }

    /// Every node's crack, under every combination.
    pub fn cracks(&self) -> impl Iterator<Item = (Place, Crack)> {
        self.loaded.iter().enumerate().flat_map(|(combination, loaded)| {
            loaded.cracks.iter().enumerate().map(move |(node, crack)| (Place { combination, node }, *crack))
        })
    }

    /// The widest of the cracks that have a width.
    pub fn widest_crack(&self) -> Option<(Place, Crack)> {
        let computed = self.cracks().filter(|(_, crack)| crack.width_mm().is_some());
        computed.reduce(|widest, next| if next.1.is_wider_than(widest.1) { next } else { widest })
    }

    /// `None` if any crack has no computed width.
    pub fn crack_width_mm(&self) -> Option<f64> {
        self.loaded.iter().try_fold(0.0, |widest_mm: f64, loaded| Some(widest_mm.max(loaded.crack_width_mm()?)))
    }
}
