//! Support tables like those of Oreste 2007: the lightest support whose stresses are allowable.

use crate::analyses::lining_forces;
use crate::analyses::lining_forces::LiningForces;
use crate::analyses::lining_forces::checks::judge;
use crate::analyses::lining_forces::read::HrmCase;
use crate::analyses::lining_forces::words::no_solution_sentence;
use crate::case::outcome::Outcome;
use crate::case::plans::study::Table;
use crate::inputs::tunnel::read::is_too_thick;
use crate::mechanics::hrm::{Input, Lining, Loads, Response, Springs};
use crate::mechanics::outline::Tunnel;
use crate::view::verdict;
use crate::view::verdict::Status;
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// The headings of the tables, and their cells.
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

impl Cell {
    const UNSOLVED: Self = Self { support: None, utilisation: f64::NAN, chi: f64::NAN, mu: f64::NAN, error: None };

    /// The numbers of one support, whether or not it holds.
    fn of(input: &Input, response: &Response) -> Self {
        let points = response.nodes.iter().map(|node| &node.point);
        let moment_knm_per_m = points.clone().map(|point| point.moment_knm_per_m.abs()).fold(0.0, f64::max);
        let axial_kn_per_m = points.map(|point| point.axial_kn_per_m).fold(0.0, f64::max);
        let load_kn_per_m = 1000.0 * input.loads.vertical_mpa * input.tunnel.width_m();
        Self {
            utilisation: response.stresses.utilisation(&input.allowables),
            chi: moment_knm_per_m / (load_kn_per_m * input.tunnel.width_m()),
            mu: axial_kn_per_m / load_kn_per_m,
            ..Self::UNSOLVED
        }
    }
}

pub(super) fn cell_count(table: &Table) -> usize {
    table.sizes.len() * table.load_ratios.len() * table.grounds.len() * table.vertical_loads_mpa.len()
}

/// The case's own beam model, from which every cell takes its shape and its feet.
fn own_model(base: &Value) -> Result<Input, String> {
    match Outcome::quick(base, &[]).solved::<LiningForces>() {
        Some((case, _)) => Ok(case.input.clone()),
        None => Err("A support table takes its shape and feet from Lining forces, which must have a solution.".into()),
    }
}

fn sized(tunnel: Tunnel, size: f64) -> Tunnel {
    Tunnel { scale_x: size * tunnel.scale_x, scale_y: size * tunnel.scale_y, ..tunnel }
}

/// The beam model of one cell, still without a lining. Cells are numbered in the order of [`Results::cells`].
fn model_of_cell(own: &Input, table: &Table, cell: usize) -> Input {
    let row = cell / table.vertical_loads_mpa.len();
    let block = row / table.grounds.len();
    let vertical_mpa = table.vertical_loads_mpa[cell % table.vertical_loads_mpa.len()];
    let ground = &table.grounds[row % table.grounds.len()];
    let ratio = table.load_ratios[block % table.load_ratios.len()];
    let tunnel = sized(own.tunnel, table.sizes[block / table.load_ratios.len()]);
    let diameter_m = 2.0 * tunnel.equal_area_radius_m();
    Input {
        tunnel,
        springs: Springs {
            stiffness_mpa_per_m: Springs::ground_stiffness_mpa_per_m(ground.modulus_mpa, diameter_m),
            limit_mpa: Springs::ground_limit_mpa(&ground.strength, 0.0),
        },
        loads: Loads { vertical_mpa, horizontal_mpa: ratio * vertical_mpa, floor_mpa: 0.0, ..own.loads },
        lining: None,
        allowables: table.allowables,
        candidates: Vec::new(),
        stations: Vec::new(),
        ..own.clone()
    }
}

/// The case of Lining forces that tries one support.
fn case_with(model: &Input, lining: Lining) -> HrmCase {
    HrmCase {
        input: Input { lining: Some(lining), ..model.clone() },
        // A table has no tensile strength, so a support without sets must stay in compression.
        tensile_strength_mpa: Some(0.0),
        design: None,
        set_yield_mpa: None,
        load_source: None,
    }
}

/// Tries the supports in turn, until Lining forces accepts and passes one.
fn lightest_support(model: &Input, table: &Table) -> Cell {
    let mut cell = Cell::UNSOLVED;
    for (index, (_, lining)) in table.supports.iter().enumerate() {
        let case = case_with(model, *lining);
        let results = match lining_forces::results::Results::solve(&case) {
            Ok(results) => results,
            Err(cause) => return Cell { error: Some(no_solution_sentence(cause).into()), ..cell },
        };
        let Some(response) = &results.response else { return cell };
        cell = Cell::of(&case.input, response);
        let is_accepted = !is_too_thick(lining.section.thickness_m, model.tunnel.least_radius_m());
        if is_accepted && verdict::status(&judge(&case, &results).checks) == Some(Status::Pass) {
            return Cell { support: Some(index), ..cell };
        }
    }
    cell
}

/// Runs the cells with these numbers. The error says what the case lacks.
pub(super) fn run_cells(base: &Value, table: &Table, cells: impl Iterator<Item = usize>) -> Result<Vec<Cell>, String> {
    let own = own_model(base)?;
    Ok(cells.map(|cell| lightest_support(&model_of_cell(&own, table, cell), table)).collect())
}

fn in_groups_of<T: Clone>(items: &[T], count: usize) -> Vec<Vec<T>> {
    items.chunks(count).map(<[T]>::to_vec).collect()
}

/// `cells` has every cell, in the order of their numbers.
pub(super) fn join(base: &Value, table: &Table, cells: &[Cell]) -> Result<Results, String> {
    let own = own_model(base)?;
    let rows = in_groups_of(cells, table.vertical_loads_mpa.len());
    let blocks = in_groups_of(&rows, table.grounds.len());
    let sections = table.supports.iter().map(|(_, lining)| lining.section);
    Ok(Results {
        sizes: table.sizes.clone(),
        widths_m: table.sizes.iter().map(|size| sized(own.tunnel, *size).width_m()).collect(),
        load_ratios: table.load_ratios.clone(),
        grounds: table.grounds.iter().map(|ground| ground.name.clone()).collect(),
        vertical_loads_mpa: table.vertical_loads_mpa.clone(),
        supports: table.supports.iter().map(|(name, _)| name.clone()).collect(),
        thicknesses_m: sections.clone().map(|section| section.thickness_m).collect(),
        set_areas_m2: sections.clone().map(|section| Some(section.steel_sets?.area_m2)).collect(),
        set_spacings_m: sections.map(|section| Some(section.steel_sets?.spacing_m)).collect(),
        cells: in_groups_of(&blocks, table.load_ratios.len()),
    })
}
