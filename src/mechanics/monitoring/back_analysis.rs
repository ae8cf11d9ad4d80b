//! The inputs of the design that would have given the readings, with the range that fits as well.

use super::fit::{LEAST_ERROR_MM, Tolerance, centred};
use super::input::{Input, Measured, Subject};
use super::placement::{Node, Targets, movement_near_mm, places_on_m};
use super::prediction::Design;
use super::survey::{Measure, Segment};
use super::target::Component;
use super::track::Track;
use super::trial_meshes::TrialMeshes;
use crate::mechanics::numerics::minimum::{Minimum, MinimumOfTwo};
use crate::mechanics::numerics::{dot, min_max};
use crate::mechanics::{ccm, hrm, sequence};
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
pub(super) fn solve(input: &Input, subject: &Subject, progress: &mut dyn FnMut(f64)) -> BackAnalysis {
    let fitted = match (subject, &input.sequence, &input.design) {
        (Subject::GroundModulus, Some(sequence), _) => modulus_by_sequence(&input.measured, sequence, progress),
        (Subject::GroundModulus, None, Some(design)) => modulus_by_ground_reaction(&input.measured, design),
        (Subject::GroundModulus, None, None) => Err(NoFit::NoSeries),
        (Subject::Loads(beams), ..) => loads(&input.measured, beams),
    };
    fitted.unwrap_or_else(|reason| BackAnalysis { reason: Some(reason), ..BackAnalysis::default() })
}

/// Each measure of each segment that has been read twice.
fn series(input: &Measured) -> impl Iterator<Item = (&Segment, Measure)> + Clone {
    let read_twice = input.segments.iter().filter(|segment| segment.readings.len() > 1);
    read_twice.flat_map(|segment| segment.measures().iter().map(move |measure| (segment, *measure)))
}

/// The measured changes of every series that a design predicts, and the predicted ones, in survey errors. Each
/// series is free to shift, and so has its mean taken away.
#[derive(Default)]
struct Comparison {
    measured: Vec<f64>,
    predicted: Vec<f64>,
    series_count: usize,
}

impl Comparison {
    fn new(input: &Measured, design: &Design) -> Self {
        let mut comparison = Self::default();
        for (segment, measure) in series(input) {
            let track = Track::of_segment(segment, &input.errors, None);
            let Some(predicted) = design.of_segment(segment, &track, measure) else { continue };
            let measured_mm = segment.readings.iter().map(|reading| measure.change_mm(segment.datum(), reading));
            comparison.add(measured_mm.zip(predicted.at_readings_mm).collect(), measure.error_mm(&input.errors));
        }
        for (target, place_m) in input.targets.iter().zip(design.places_m(&input.targets)) {
            let track = Track::of_target(target, &input.errors, None);
            let Some(both) = place_m.and_then(|place_m| design.of_target(&track, place_m)) else { continue };
            for (component, predicted) in Component::IN_PLANE.into_iter().zip(both) {
                let pairs = target.sightings.iter().zip(predicted.at_readings_mm);
                comparison.add(pairs.filter_map(|(at, mm)| Some((at.mm(component)?, mm))).collect(), track.error_mm());
            }
        }
        comparison
    }

    /// Each pair is a measured and a predicted change.
    fn add(&mut self, pairs_mm: Vec<(f64, f64)>, error_mm: f64) {
        if pairs_mm.len() > 1 {
            let error_mm = error_mm.max(LEAST_ERROR_MM);
            self.measured.extend(centred(pairs_mm.iter().map(|pair| pair.0 / error_mm).collect()));
            self.predicted.extend(centred(pairs_mm.iter().map(|pair| pair.1 / error_mm).collect()));
            self.series_count += 1;
        }
    }

    /// The sum of squared misfits of another prediction of the same series.
    fn cost(&self, predicted: Option<Vec<f64>>) -> f64 {
        let Some(predicted) = predicted.filter(|other| other.len() == self.measured.len()) else {
            return f64::INFINITY;
        };
        let misfits: Vec<_> = self.measured.iter().zip(predicted).map(|(measured, other)| measured - other).collect();
        dot(&misfits, &misfits)
    }

    /// The modulus that fits best. `predict` takes the logarithm of a trial modulus.
    fn fit(&self, typed_mpa: f64, predict: &dyn Fn(f64) -> Option<Vec<f64>>) -> Result<BackAnalysis, NoFit> {
        let observations = self.measured.len() - self.series_count;
        let freedoms = observations.checked_sub(1).ok_or(NoFit::NoSeries)?;
        let cost = &mut |log_modulus| self.cost(predict(log_modulus));
        let minimum = Minimum::new(cost, log_reach(typed_mpa));
        if !minimum.cost.is_finite() {
            return Err(NoFit::NoSeries);
        }
        let tolerance = Tolerance::new(minimum.cost, freedoms);
        let (least, most) = minimum.below(cost, tolerance.level).ok_or(NoFit::NoSeries)?;
        let range = [least.exp(), most.exp()];
        let fitted = Fitted { unknown: Unknown::GroundModulus, value: minimum.best.exp(), range };
        Ok(BackAnalysis::new(vec![fitted], minimum.cost, observations, tolerance))
    }
}

/// The logarithms of the least and the greatest modulus that is tried.
fn log_reach(typed_mpa: f64) -> (f64, f64) {
    ((typed_mpa / MODULUS_REACH).ln(), (typed_mpa * MODULUS_REACH).ln())
}

/// The fit, unless its range is too wide or runs to the end of the search.
fn if_determined(fit: BackAnalysis, typed_mpa: f64) -> Result<BackAnalysis, NoFit> {
    let (from, to) = log_reach(typed_mpa);
    let [least, most] = fit.values[0].range.map(f64::ln);
    let is_open = least <= from + 1e-9 || most >= to - 1e-9 || most - least > WIDEST_RANGE.ln();
    if is_open { Err(NoFit::ModulusUndetermined) } else { Ok(fit) }
}

/// The ground modulus with which the ground reaction follows the readings best.
fn modulus_by_ground_reaction(input: &Measured, typed: &ccm::Input) -> Result<BackAnalysis, NoFit> {
    let compare = |log_modulus: f64| {
        let mut trial = ccm::Input { long_term: None, ..typed.clone() };
        trial.ground.modulus_mpa = log_modulus.exp();
        Some(Comparison::new(input, &Design::new(&trial)?))
    };
    let typed_mpa = typed.ground.modulus_mpa;
    // Ground that finds no equilibrium as it is typed may find one if it is stiffer.
    let first = compare(typed_mpa.ln()).or_else(|| compare(log_reach(typed_mpa).1)).ok_or(NoFit::NoSeries)?;
    if_determined(first.fit(typed_mpa, &|log_modulus| Some(compare(log_modulus)?.predicted))?, typed_mpa)
}

/// The same with the excavation sequence. That is too slow for a search, so the search runs between a few meshes, and
/// one more is solved wherever its answer is far from them.
fn modulus_by_sequence(
    input: &Measured,
    typed: &sequence::Input,
    progress: &mut dyn FnMut(f64),
) -> Result<BackAnalysis, NoFit> {
    const MOST_MESHES: usize = 12;
    let compare = |log_modulus: f64| {
        let mut trial = typed.clone();
        trial.ground.modulus_mpa = log_modulus.exp();
        Some(Comparison::new(input, &Design::of_sequence(&trial)?))
    };
    let typed_mpa = typed.ground.modulus_mpa;
    let first = compare(typed_mpa.ln()).ok_or(NoFit::NoSeries)?;
    let mut meshes = TrialMeshes::new(typed_mpa.ln(), first.predicted.clone());
    for count in 1..=MOST_MESHES {
        progress(count as f64 / MOST_MESHES as f64);
        let fit = first.fit(typed_mpa, &|log_modulus| meshes.predict(log_modulus))?;
        match meshes.next_to_solve(fit.values[0].value.ln(), fit.values[0].range.map(f64::ln)) {
            Some(log_modulus) => meshes.add(log_modulus, compare(log_modulus).map(|trial| trial.predicted)),
            None if meshes.is_beside_a_failure(fit.values[0].range[0].ln()) => break,
            None => return if_determined(fit, typed_mpa),
        }
    }
    Err(NoFit::ModulusUndetermined)
}

/// What the beam model can be compared with, from the first reading to the last.
enum Observed {
    Change(Targets, Measure),
    /// At a place, and with the index of its component.
    Movement([f64; 2], usize),
}

impl Observed {
    fn modelled_mm(&self, nodes: &[Node]) -> f64 {
        match self {
            Self::Change(targets, measure) => targets.change_mm(nodes, *measure),
            Self::Movement(place_m, part) => movement_near_mm(nodes, *place_m)[*part],
        }
    }
}

/// Each with its measured value and the error of that, mm.
fn observations(input: &Measured, nodes: &[Node], thickness_m: f64) -> Vec<(Observed, f64, f64)> {
    let error_mm = |measure: Measure| SQRT_2 * measure.error_mm(&input.errors).max(LEAST_ERROR_MM);
    let observe = |(segment, measure): (&Segment, Measure)| {
        let targets = Targets::place(nodes, thickness_m, segment, segment.position_deg?)?;
        let change_mm = measure.change_mm(segment.datum(), segment.readings.last()?);
        Some((Observed::Change(targets, measure), change_mm, error_mm(measure)))
    };
    let mut observations: Vec<_> = series(input).filter_map(observe).collect();
    for (target, place_m) in input.targets.iter().zip(places_on_m(nodes, &input.targets)) {
        for (part, component) in Component::IN_PLANE.into_iter().enumerate() {
            let last_mm = target.sightings.iter().filter_map(|sighting| sighting.mm(component)).skip(1).last();
            if let Some((place_m, last_mm)) = place_m.zip(last_mm) {
                observations.push((Observed::Movement(place_m, part), last_mm, error_mm(Measure::Rise)));
            }
        }
    }
    observations
}

/// Oreste (2007): the two loads under which the beam model moves as the lining has, from first reading to last.
fn loads(input: &Measured, typed: &hrm::Input) -> Result<BackAnalysis, NoFit> {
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
    let observations = observations(input, &nodes, thickness_m);
    let freedoms = observations.len().checked_sub(2).ok_or(NoFit::TooFewChanges)?;
    let cost = &mut |angle, log_size| {
        solve((angle, log_size)).map_or(f64::INFINITY, |nodes| {
            let misfit = |(observed, measured_mm, error_mm): &(Observed, f64, f64)| {
                ((observed.modelled_mm(&nodes) - measured_mm) / error_mm).powi(2)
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
