//! What if? One or two inputs over a range, and any result.

use super::{Bench, Trial, is_used, set_number};
use crate::case::derived::number_at;
use crate::case::outcome::Outcome;
use crate::case::plans::study::{RATING, Range, Sweep};
use crate::format::path;
use crate::format::text::excerpt;
use crate::mechanics::ground::{Ground, Strength};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

/// In place of the path of a result: the two numbers of a [`Trial`].
pub const UTILISATION: &str = "utilisation";
pub const SAFETY: &str = "safety";

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Varied {
    pub path: String,
    /// The case's own value.
    pub current: Option<f64>,
    pub values: Vec<f64>,
    pub logarithmic: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Results {
    pub x: Varied,
    pub y: Option<Varied>,
    pub result: String,
    /// A row for each value of `y`, or one row; in it, an entry for each value of `x`.
    pub values: Vec<Vec<f64>>,
    pub points: Vec<Vec<Trial>>,
}

impl Results {
    pub fn varies_the_advance(&self) -> bool {
        [&self.x].into_iter().chain(&self.y).any(|varied| path::is_within(&varied.path, "advance"))
    }
}

fn set_rating(case: &mut Value, rmr: f64) {
    let ground = Ground::from_rating(rmr, f64::NAN, f64::NAN);
    let Strength::MohrCoulomb { peak, residual } = ground.strength else { return };
    let strength = json!({
        "criterion": "mohr_coulomb",
        "cohesion_mpa": peak.cohesion_mpa,
        "friction_deg": peak.friction_deg,
        "residual_cohesion_mpa": residual.cohesion_mpa,
        "residual_friction_deg": residual.friction_deg,
    });
    path::set(case, "ground.strength", strength);
    path::set(case, "ground.modulus_mpa", ground.modulus_mpa.into());
    path::set(case, "ground.dilatancy_deg", ground.dilatancy_deg.into());
}

fn varied(bench: &Bench, range: &Range) -> Result<Varied, String> {
    let is_rating = range.path == RATING;
    if !is_used(&bench.last.intake, if is_rating { "ground.modulus_mpa" } else { &range.path }) {
        return Err(format!("No analysis of this case uses {}.", excerpt(&range.path)));
    }
    let current = number_at(&bench.case, &range.path);
    Ok(Varied { path: range.path.clone(), current, values: range.values.clone(), logarithmic: range.is_logarithmic })
}

/// `None` if the results have no such key.
pub(super) fn measure(result: &str, outcome: &Outcome, trial: &Trial) -> Option<f64> {
    match result {
        UTILISATION => Some(trial.utilisation),
        SAFETY => Some(trial.safety),
        _ if !outcome.refusals.is_empty() => None,
        at => match path::get(&outcome.result_blocks().into(), at)? {
            Value::Null => Some(f64::NAN),
            value => value.as_f64(),
        },
    }
}

pub(super) fn run(mut bench: Bench, sweep: &Sweep) -> Result<Results, String> {
    let (x, y) = (varied(&bench, &sweep.x)?, sweep.y.as_ref().map(|y| varied(&bench, y)).transpose()?);
    let rows: Vec<_> =
        y.as_ref().map_or(vec![None], |y| y.values.iter().map(|value| Some((&*y.path, *value))).collect());
    bench.total = rows.len() * x.values.len();
    let (mut values, mut points, mut is_found) = (Vec::new(), Vec::<Vec<Trial>>::new(), false);
    for row in rows {
        let point = |value: &f64| {
            let mut changes: Vec<_> = [(&*x.path, *value)].into_iter().chain(row).collect();
            // The rating goes first, so that it does not undo the other change.
            changes.sort_by_key(|(at, _)| *at != RATING);
            let set = |case: &mut Value, (at, value)| {
                if at == RATING { set_rating(case, value) } else { set_number(case, at, value) }
            };
            let outcome = bench.run(|case| changes.into_iter().for_each(|change| set(case, change)));
            let trial = Trial::of(outcome);
            let value = measure(&sweep.result, outcome, &trial);
            is_found |= value.is_some();
            (value.unwrap_or(f64::NAN), trial)
        };
        let (row_values, row_points) = x.values.iter().map(point).unzip();
        values.push(row_values);
        points.push(row_points);
    }
    if !is_found && points.iter().flatten().any(|trial| trial.error.is_none()) {
        return Err(format!("The results of this case have no number at {}.", excerpt(&sweep.result)));
    }
    Ok(Results { x, y, result: sweep.result.clone(), values, points })
}
