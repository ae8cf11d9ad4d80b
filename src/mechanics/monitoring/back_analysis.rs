//! The inputs of the design that would have given the readings, with the range that fits as well.

use super::fit::{LEAST_ERROR_MM, Tolerance, centred};
use super::input::{Input, Subject};
use super::placement::{Node, Targets};
use super::prediction::Design;
use super::survey::{Measure, Segment};
use crate::mechanics::numerics::minimum::{Minimum, MinimumOfTwo};
use crate::mechanics::numerics::{dot, min_max};
use crate::mechanics::{ccm, hrm};
use serde::{Deserialize, Serialize};
use std::f64::consts::{FRAC_PI_2, SQRT_2};

/// The modulus is sought within this factor of the typed one.
const MODULUS_REACH: f64 = 30.0;
const LOADS_MPA: (f64, f64) = (1e-4, 20.0);
/// Thousands of solves are needed, and movements settle on a coarser mesh than moments do.
const MOST_ELEMENTS: usize = 64;
/// A range wider than this factor says nothing that a design could use.
const WIDEST_RANGE: f64 = 10.0;

/// An input of the design that can be fitted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Unknown {
    GroundModulus,
    VerticalLoad,
    HorizontalLoad,
    FloorLoad,
}

/// Why the readings give no values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum NoFit {
    /// The design predicts no series of readings.
    NoSeries,
    /// Very different moduli fit as well.
    ModulusUndetermined,
    /// The beam model has no solution, even under the least load.
    NoBeamSolution,
    /// Fewer than two measured changes have a place on the beam model.
    TooFewChanges,
    /// Very different loads fit as well.
    LoadsUndetermined,
}

/// The best value of one input, and the range that fits nearly as well, in that input's unit.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Fitted {
    pub unknown: Unknown,
    pub value: f64,
    pub range: [f64; 2],
}

/// The fitted inputs and how well they fit, or why there are none.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct BackAnalysis {
    /// Empty if the readings cannot determine them.
    pub values: Vec<Fitted>,
    /// The root mean square of what the best fit leaves, in survey errors.
    pub misfit: Option<f64>,
    pub is_poor_fit: bool,
    /// Why there are no values.
    pub reason: Option<NoFit>,
}

impl BackAnalysis {
    fn new(values: Vec<Fitted>, cost: f64, observations: usize, tolerance: Tolerance) -> Self {
        Self { values, misfit: Some((cost / observations as f64).sqrt()), is_poor_fit: tolerance.is_poor, reason: None }
    }
}

/// Never fails: a fit that cannot be made comes back with its reason.
pub(super) fn solve(input: &Input, subject: &Subject) -> BackAnalysis {
    let fitted = match subject {
        Subject::GroundModulus => {
            input.design.as_ref().ok_or(NoFit::NoSeries).and_then(|design| modulus(input, design))
        }
        Subject::Loads(beams) => loads(input, beams),
    };
    fitted.unwrap_or_else(|reason| BackAnalysis { reason: Some(reason), ..BackAnalysis::default() })
}

/// Each measure of each segment that has been read twice.
fn series(input: &Input) -> impl Iterator<Item = (&Segment, Measure)> + Clone {
    let read_twice = input.segments.iter().filter(|segment| segment.readings.len() > 1);
    read_twice.flat_map(|segment| segment.measures().iter().map(move |measure| (segment, *measure)))
}

/// The sum of squared misfits with a trial modulus, in survey errors, and the number of changes behind it.
fn modulus_misfit(input: &Input, typed: &ccm::Input, modulus_mpa: f64) -> Option<(f64, usize)> {
    let mut trial = ccm::Input { long_term: None, ..typed.clone() };
    trial.ground.modulus_mpa = modulus_mpa;
    let design = Design::new(&trial)?;
    let misfits = series(input).filter_map(|(segment, measure)| series_misfit(input, &design, segment, measure));
    misfits.reduce(|(sum, count), (squares, changes)| (sum + squares, count + changes))
}

/// The same for one measure of one segment. `None` if the design predicts nothing for it.
fn series_misfit(input: &Input, design: &Design, segment: &Segment, measure: Measure) -> Option<(f64, usize)> {
    let predicted_mm = design.changes_mm(segment, measure)?;
    let error_mm = measure.error_mm(&input.errors).max(LEAST_ERROR_MM);
    let misfit = |(reading, predicted_mm)| (measure.change_mm(segment.datum(), reading) - predicted_mm) / error_mm;
    let misfits = centred(segment.readings.iter().zip(predicted_mm).map(misfit).collect());
    Some((dot(&misfits, &misfits), misfits.len() - 1))
}

/// The ground modulus with which the ground reaction follows the readings best.
fn modulus(input: &Input, typed: &ccm::Input) -> Result<BackAnalysis, NoFit> {
    let misfit = |log_modulus: f64| modulus_misfit(input, typed, log_modulus.exp());
    let cost = &mut |log_modulus| misfit(log_modulus).map_or(f64::INFINITY, |(squares, _)| squares);
    let from = (typed.ground.modulus_mpa / MODULUS_REACH).ln();
    let to = (typed.ground.modulus_mpa * MODULUS_REACH).ln();
    let minimum = Minimum::new(cost, (from, to));
    let (_, observations) = misfit(minimum.best).ok_or(NoFit::NoSeries)?;
    let tolerance = Tolerance::new(minimum.cost, observations - 1);
    let (least, most) = minimum.below(cost, tolerance.level).ok_or(NoFit::NoSeries)?;
    if least <= from || most >= to || most - least > WIDEST_RANGE.ln() {
        return Err(NoFit::ModulusUndetermined);
    }
    let fitted =
        Fitted { unknown: Unknown::GroundModulus, value: minimum.best.exp(), range: [least.exp(), most.exp()] };
    Ok(BackAnalysis::new(vec![fitted], minimum.cost, observations, tolerance))
}

/// Oreste (2007): the two loads under which the beam model moves as the lining has, from first reading to last.
fn loads(input: &Input, typed: &hrm::Input) -> Result<BackAnalysis, NoFit> {
    let mut beams = hrm::Input { elements: typed.elements.min(MOST_ELEMENTS), candidates: Vec::new(), ..typed.clone() };
    // A floor load holds the roof load in balance, so it keeps its share.
    let floor_share =
        if typed.loads.vertical_mpa > 0.0 { typed.loads.floor_mpa / typed.loads.vertical_mpa } else { 0.0 };
    // By their ratio, as an angle, and the logarithm of their size.
    let loads_mpa = |(angle, log_size): (f64, f64)| [angle.cos(), angle.sin()].map(|share| share * log_size.exp());
    let mut solve = |at: (f64, f64)| {
        let [vertical_mpa, horizontal_mpa] = loads_mpa(at);
        beams.loads = hrm::Loads { vertical_mpa, horizontal_mpa, floor_mpa: floor_share * vertical_mpa, ..typed.loads };
        Some(hrm::solve(&beams).ok()?.response?.nodes.iter().map(Node::from).collect::<Vec<_>>())
    };
    let nodes = solve((0.5, LOADS_MPA.0.ln())).ok_or(NoFit::NoBeamSolution)?;
    let thickness_m = typed.lining.map_or(0.0, |lining| lining.section.thickness_m);
    let observe = |(segment, measure): (&Segment, Measure)| {
        let change_mm = measure.change_mm(segment.datum(), segment.readings.last()?);
        let error_mm = SQRT_2 * measure.error_mm(&input.errors).max(LEAST_ERROR_MM);
        Some((Targets::place(&nodes, thickness_m, segment, segment.position_deg?)?, measure, change_mm, error_mm))
    };
    let observations: Vec<_> = series(input).filter_map(observe).collect();
    let freedoms = observations.len().checked_sub(2).ok_or(NoFit::TooFewChanges)?;
    let cost = &mut |angle, log_size| {
        solve((angle, log_size)).map_or(f64::INFINITY, |nodes| {
            let misfit = |(targets, measure, change_mm, error_mm): &(Targets, Measure, f64, f64)| {
                ((targets.change_mm(&nodes, *measure) - change_mm) / error_mm).powi(2)
            };
            observations.iter().map(misfit).sum()
        })
    };
    let minimum = MinimumOfTwo::new(cost, (0.0, FRAC_PI_2), (LOADS_MPA.0.ln(), LOADS_MPA.1.ln()));
    let tolerance = Tolerance::new(minimum.cost, freedoms);
    let members = minimum.below(cost, tolerance.level);
    let (smallest, largest) = min_max(members.iter().map(|member| member.1));
    if smallest <= LOADS_MPA.0.ln() || largest >= LOADS_MPA.1.ln() || largest - smallest > WIDEST_RANGE.ln() {
        return Err(NoFit::LoadsUndetermined);
    }
    let fitted = |unknown: Unknown, index: usize, share: f64| {
        let (least, most) = min_max(members.iter().map(|member| share * loads_mpa(*member)[index]));
        Fitted { unknown, value: share * loads_mpa(minimum.best)[index], range: [least, most] }
    };
    let mut values = vec![fitted(Unknown::VerticalLoad, 0, 1.0), fitted(Unknown::HorizontalLoad, 1, 1.0)];
    values.extend((floor_share > 0.0).then(|| fitted(Unknown::FloorLoad, 0, floor_share)));
    Ok(BackAnalysis::new(values, minimum.cost, observations.len(), tolerance))
}
