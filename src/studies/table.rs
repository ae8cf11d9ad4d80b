//! Support tables like those of Oreste 2007: the lightest support whose stresses are allowable.

use super::Bench;
use crate::analyses::lining_forces::LiningForces;
use crate::case::plans::study::{GroundClass, Table};
use crate::mechanics::ccm::SMALL_STRAIN_LIMIT;
use crate::mechanics::hrm;
use crate::mechanics::hrm::{Input, Loads, Springs};
use crate::mechanics::outline::Tunnel;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Results {
    pub sizes: Vec<f64>,
    /// One for each size.
    pub widths_m: Vec<f64>,
    pub load_ratios: Vec<f64>,
    pub grounds: Vec<String>,
    pub vertical_loads_mpa: Vec<f64>,
    pub supports: Vec<String>,
    /// For each support, the shotcrete's thickness, and the area and spacing of its sets.
    pub thicknesses_m: Vec<f64>,
    pub set_areas_m2: Vec<Option<f64>>,
    pub set_spacings_m: Vec<Option<f64>>,
    /// By size, then load ratio, then ground, then vertical load.
    pub cells: Vec<Vec<Vec<Vec<Cell>>>>,
}

/// Its numbers are those of the lightest support that holds or, if none does, of the last.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Cell {
    /// An index into `supports`.
    pub support: Option<usize>,
    pub utilisation: f64,
    /// χ: the largest moment over qv·B², with B the width.
    pub chi: f64,
    /// μ: the largest axial force over qv·B.
    pub mu: f64,
    pub error: Option<String>,
}

fn cell(input: &Input, table: &Table) -> Cell {
    let mut cell = Cell { support: None, utilisation: f64::NAN, chi: f64::NAN, mu: f64::NAN, error: None };
    for (index, (_, lining)) in table.supports.iter().enumerate() {
        let response =
            match hrm::solve(&Input { lining: Some(*lining), ..input.clone() }).map(|results| results.response) {
                Ok(Some(response)) => response,
                other => return Cell { error: other.err().map(|cause| cause.to_string()), ..cell },
            };
        let largest =
            |value: fn(&hrm::Point) -> f64| response.nodes.iter().map(|node| value(&node.point)).fold(0.0, f64::max);
        let load_kn_per_m = 1000.0 * input.loads.vertical_mpa * input.tunnel.width_m();
        cell.utilisation = response.stresses.utilisation(&table.allowables);
        cell.chi = largest(|point| point.moment_knm_per_m.abs()) / (load_kn_per_m * input.tunnel.width_m());
        cell.mu = largest(|point| point.axial_kn_per_m) / load_kn_per_m;
        let radius_m = input.tunnel.least_radius_m();
        let is_in_range = response.largest_movement_m() <= SMALL_STRAIN_LIMIT * radius_m
            && lining.section.thickness_m <= 0.5 * radius_m;
        // A table has no tensile strength, so a support without sets must stay in compression.
        let is_whole = response.stresses.tension.is_none_or(|peak| peak.stress_mpa <= 0.0);
        if cell.utilisation <= 1.0 && is_in_range && is_whole {
            return Cell { support: Some(index), ..cell };
        }
    }
    cell
}

pub(super) fn run(bench: Bench, table: &Table) -> Result<Results, String> {
    let Some((case, _)) = bench.last.solved::<LiningForces>() else {
        return Err("A support table takes its shape and feet from Lining forces, which must have a solution.".into());
    };
    let own = &case.input;
    let sized =
        |size: f64| Tunnel { scale_x: size * own.tunnel.scale_x, scale_y: size * own.tunnel.scale_y, ..own.tunnel };
    let total = table.sizes.len() * table.load_ratios.len() * table.grounds.len() * table.vertical_loads_mpa.len();
    let mut done = 0;
    let mut row = |tunnel: Tunnel, ratio: f64, ground: &GroundClass| -> Vec<Cell> {
        let springs = Springs {
            stiffness_mpa_per_m: Springs::ground_stiffness_mpa_per_m(
                ground.modulus_mpa,
                2.0 * tunnel.equal_area_radius_m(),
            ),
            limit_mpa: Springs::ground_limit_mpa(&ground.strength, 0.0),
        };
        let loaded = |&vertical_mpa: &f64| {
            (bench.progress)(done as f64 / total as f64);
            done += 1;
            let loads = Loads { vertical_mpa, horizontal_mpa: ratio * vertical_mpa, floor_mpa: 0.0, ..own.loads };
            cell(&Input { tunnel, springs, loads, candidates: Vec::new(), stations: Vec::new(), ..own.clone() }, table)
        };
        table.vertical_loads_mpa.iter().map(loaded).collect()
    };
    let mut block =
        |size: f64, ratio: f64| table.grounds.iter().map(|ground| row(sized(size), ratio, ground)).collect();
    let cells =
        table.sizes.iter().map(|&size| table.load_ratios.iter().map(|&ratio| block(size, ratio)).collect()).collect();
    let sections = || table.supports.iter().map(|(_, lining)| lining.section);
    Ok(Results {
        sizes: table.sizes.clone(),
        widths_m: table.sizes.iter().map(|size| sized(*size).width_m()).collect(),
        load_ratios: table.load_ratios.clone(),
        grounds: table.grounds.iter().map(|ground| ground.name.clone()).collect(),
        vertical_loads_mpa: table.vertical_loads_mpa.clone(),
        supports: table.supports.iter().map(|(name, _)| name.clone()).collect(),
        thicknesses_m: sections().map(|section| section.thickness_m).collect(),
        set_areas_m2: sections().map(|section| Some(section.steel_sets?.area_m2)).collect(),
        set_spacings_m: sections().map(|section| Some(section.steel_sets?.spacing_m)).collect(),
        cells,
    })
}
