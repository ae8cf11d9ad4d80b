//! What if? One or two inputs over a range, and any result. Points are numbered along `x`, row by row.

pub use super::measures::{SAFETY, UTILISATION};

use super::inputs::{is_used, set_number};
use super::measures::measure;
use super::trial::Trial;
use super::variants::Variants;
use crate::case::derived::number_at;
use crate::case::intake::Intake;
use crate::case::plans::study::{RATING, Range, Sweep};
use crate::format::path::{self, path_of};
use crate::format::text::excerpt;
use crate::inputs::advance::fields::ADVANCE;
use crate::inputs::ground::fields::{
    COHESION, CRITERION, Criterion, DILATANCY, FRICTION, GROUND, GSI, MODULUS, Q, RESIDUAL_COHESION, RESIDUAL_FRICTION,
    RMR, STRENGTH,
};
use crate::mechanics::ground::{Ground, Strength};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

/// A map with more points than this is worth a coarse look first.
const MOST_IN_ONE_ROUND: usize = 150;
/// The most values along each axis of that look.
const COARSE_VALUES: usize = 8;

/// One input of a sweep, with the values that it took.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Varied {
    pub path: String,
    /// The case's own value.
    pub current: Option<f64>,
    pub values: Vec<f64>,
    pub logarithmic: bool,
}

/// One result and the verdict at each point.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Results {
    pub x: Varied,
    pub y: Option<Varied>,
    pub result: String,
    /// A row for each value of `y`, or one row; in it, an entry for each value of `x`.
    pub values: Vec<Vec<f64>>,
    pub points: Vec<Vec<Trial>>,
    /// The keys of the case's analyses that have no part in its points.
    pub left_out: Vec<String>,
    /// Whether it varies the ground's rating while the modulus stays as it was typed.
    pub keeps_typed_modulus: bool,
}

/// One point that has been run.
#[derive(Serialize, Deserialize)]
pub(super) struct Point {
    number: usize,
    /// `None` if its results have no such key.
    value: Option<f64>,
    trial: Trial,
}

impl Results {
    /// `x`, and `y` if there is one.
    pub fn inputs(&self) -> impl Iterator<Item = &Varied> {
        [&self.x].into_iter().chain(&self.y)
    }

    /// Of every point, row by row.
    pub fn trials(&self) -> impl Iterator<Item = &Trial> {
        self.points.iter().flatten()
    }

    /// Whether the cycle time and the achieved rate may differ between its points.
    pub fn varies_the_advance(&self) -> bool {
        self.inputs().any(|varied| path::is_within(&varied.path, ADVANCE.key))
    }
}

pub(super) fn point_count(sweep: &Sweep) -> usize {
    sweep.x.values.len() * sweep.y.as_ref().map_or(1, |y| y.values.len())
}

/// Evenly spread places in a range, with both of its ends.
fn coarse_places(range: &Range) -> Vec<usize> {
    let count = range.values.len();
    if count <= COARSE_VALUES {
        return (0..count).collect();
    }
    let spacing = (count - 1) as f64 / (COARSE_VALUES - 1) as f64;
    (0..COARSE_VALUES).map(|step| (step as f64 * spacing).round() as usize).collect()
}

/// The numbers of the points of each round. A large map has a coarse grid first, and then the rest.
pub(super) fn rounds(sweep: &Sweep) -> Vec<Vec<usize>> {
    let all = 0..point_count(sweep);
    let Some(y) = sweep.y.as_ref().filter(|_| all.len() > MOST_IN_ONE_ROUND) else { return vec![all.collect()] };
    let width = sweep.x.values.len();
    let columns = coarse_places(&sweep.x);
    let rows = coarse_places(y);
    let (coarse, rest) = all.partition(|point| columns.contains(&(point % width)) && rows.contains(&(point / width)));
    vec![coarse, rest]
}

/// Gives a case the whole ground that follows from a rock mass rating.
fn set_rating(case: &mut Value, rmr: f64) {
    let ground = Ground::from_rating(rmr, f64::NAN, f64::NAN);
    let Strength::MohrCoulomb { peak, residual } = ground.strength else { return };
    let strength = json!({
        CRITERION.key: Criterion::MohrCoulomb.key(),
        COHESION.key: peak.cohesion_mpa,
        FRICTION.key: peak.friction_deg,
        RESIDUAL_COHESION.key: residual.cohesion_mpa,
        RESIDUAL_FRICTION.key: residual.friction_deg,
    });
    path::set(case, &path_of!(GROUND, STRENGTH), strength);
    path::set(case, &path_of!(GROUND, MODULUS), ground.modulus_mpa.into());
    path::set(case, &path_of!(GROUND, DILATANCY), ground.dilatancy_deg.into());
}

/// Gives a case the values of one point.
fn set_point(case: &mut Value, sweep: &Sweep, point: usize) {
    let width = sweep.x.values.len();
    let mut changes = vec![(&sweep.x.path, sweep.x.values[point % width])];
    changes.extend(sweep.y.as_ref().map(|y| (&y.path, y.values[point / width])));
    // The rating goes first, so that it does not undo the other change.
    changes.sort_by_key(|(at, _)| *at != RATING);
    for (at, value) in changes {
        if at == RATING { set_rating(case, value) } else { set_number(case, at, value) }
    }
}

fn check_inputs(base: &Value, sweep: &Sweep) -> Result<(), String> {
    let intake = Intake::of(base);
    for range in [&sweep.x].into_iter().chain(&sweep.y) {
        let needed = if range.path == RATING { path_of!(GROUND, MODULUS) } else { range.path.clone() };
        if !is_used(&intake, &needed) {
            return Err(format!("No analysis of this case uses {}.", excerpt(&range.path)));
        }
    }
    Ok(())
}

/// Runs the points with these numbers. The error names an input that the case does not use.
pub(super) fn run_points(
    base: &Value,
    sweep: &Sweep,
    numbers: impl Iterator<Item = usize>,
) -> Result<Vec<Point>, String> {
    check_inputs(base, sweep)?;
    let mut variants = Variants::of(base);
    let mut points = Vec::new();
    for number in numbers {
        let outcome = variants.run_in_column(number % sweep.x.values.len(), |case| set_point(case, sweep, number));
        let trial = Trial::of(&outcome);
        let value = measure(&[&sweep.result], &outcome, &trial).pop().flatten();
        points.push(Point { number, value, trial });
    }
    Ok(points)
}

/// `points` has every point once, in any order. The error names a result that no point has.
pub(super) fn join(base: &Value, sweep: &Sweep, points: Vec<Point>) -> Result<Results, String> {
    let is_found = points.iter().any(|point| point.value.is_some());
    if !is_found && points.iter().any(|point| point.trial.error.is_none()) {
        return Err(format!("The results of this case have no number at {}.", excerpt(&sweep.result)));
    }
    Ok(in_rows(base, sweep, points))
}

/// The map of the first round alone. `None` if `points` are not those of that round.
pub(super) fn join_coarse(base: &Value, sweep: &Sweep, points: Vec<Point>) -> Option<Results> {
    let thinned = |range: &Range| {
        let values = coarse_places(range).into_iter().map(|place| range.values[place]).collect();
        Range { values, ..range.clone() }
    };
    let coarse = Sweep { x: thinned(&sweep.x), y: sweep.y.as_ref().map(thinned), result: sweep.result.clone() };
    let is_first_round = points.iter().map(|point| &point.number).eq(rounds(sweep).first()?);
    is_first_round.then(|| in_rows(base, &coarse, points))
}

fn in_rows(base: &Value, sweep: &Sweep, mut points: Vec<Point>) -> Results {
    points.sort_by_key(|point| point.number);
    let ratings = [&GSI, &RMR, &Q].map(|rating| path_of!(GROUND, STRENGTH, rating));
    let ranges = || [&sweep.x].into_iter().chain(&sweep.y);
    let varies_a_rating = ranges().any(|range| ratings.contains(&range.path))
        && ranges().all(|range| range.path != path_of!(GROUND, MODULUS));
    let rows = points.chunks(sweep.x.values.len());
    Results {
        x: varied(base, &sweep.x),
        y: sweep.y.as_ref().map(|y| varied(base, y)),
        result: sweep.result.clone(),
        values: rows.clone().map(|row| row.iter().map(|point| point.value.unwrap_or(f64::NAN)).collect()).collect(),
        points: rows.map(|row| row.iter().map(|point| point.trial.clone()).collect()).collect(),
        left_out: Vec::new(),
        keeps_typed_modulus: varies_a_rating && path::get(base, &path_of!(GROUND, MODULUS)).is_some(),
    }
}

fn varied(base: &Value, range: &Range) -> Varied {
    let current = number_at(base, &range.path);
    Varied { path: range.path.clone(), current, values: range.values.clone(), logarithmic: range.is_logarithmic }
}
