//! Puts estimated loads into a case, and notices when their estimate no longer gives them.

use super::fields::{
    FLOOR_LOAD, HORIZONTAL_LIMIT, HORIZONTAL_LOAD, HRM, LOAD_ESTIMATE, LOAD_SOURCE, LoadEstimate, RATINGS,
    VERTICAL_LOAD,
};
use super::loads::{Estimated, Estimator, Lack, name};
use crate::analyses::analysis::Peers;
use crate::format::choice::Choice;
use crate::format::edit::{Action, Edit};
use crate::format::note::Note;
use crate::format::path;
use crate::format::path::path_of;
use crate::format::text::{quantity, rounded_up};
use crate::view::offer::{Change, NewValue, Offer, Place};
use serde_json::Value;
use strum::VariantArray;

const OUTDATED_LOADS: &str = "outdated_loads";

/// A project without the key `load_estimate` names the estimate only in the words of `load_source`. The first release
/// wrote them thus, so these beginnings are part of format 1, and stay whatever the estimates come to be called.
const FORMAT_1_SOURCES: [(&str, LoadEstimate); 6] = [
    ("Unal (", LoadEstimate::Unal),
    ("Barton (", LoadEstimate::Barton),
    ("Goel (", LoadEstimate::Goel),
    ("Terzaghi's silo (", LoadEstimate::Silo),
    ("Weight of the plastic zone (", LoadEstimate::PlasticZone),
    ("Ground-curve pressure (", LoadEstimate::GroundCurve),
];

/// The estimate that the block's loads came from, if any.
fn recorded_estimate(hrm: &Value) -> Option<LoadEstimate> {
    if let Some(key) = hrm.get(LOAD_ESTIMATE.key) {
        return LoadEstimate::from_key(key.as_str()?);
    }
    let source = hrm.get(LOAD_SOURCE.key)?.as_str()?;
    FORMAT_1_SOURCES.into_iter().find(|(start, _)| source.starts_with(start)).map(|(_, estimate)| estimate)
}

/// The estimate that the loads came from and what it gives now, if that is something else.
fn outdated(case: &Value, peers: &Peers) -> Option<(LoadEstimate, Result<Estimated, Lack>)> {
    let hrm = case.get(HRM.key)?;
    let estimate = recorded_estimate(hrm)?;
    let typed_mpa = hrm.get(VERTICAL_LOAD.key)?.as_f64()?;
    let stands = |now: &Estimated| {
        let has_same_inputs = hrm.get(LOAD_SOURCE.key).is_none_or(|source| *source == now.source);
        has_same_inputs && (rounded_up(now.loads.vertical_mpa) / typed_mpa - 1.0).abs() < 0.011
    };
    let now = Estimator::new(case, peers).estimate(estimate);
    (!now.as_ref().is_ok_and(stands)).then_some((estimate, now))
}

fn vertical_load_text(estimated: &Estimated) -> String {
    quantity(rounded_up(estimated.loads.vertical_mpa), "MPa")
}

/// Says so if the loads are out of date.
pub fn warning(case: &Value, peers: &Peers) -> Option<Note> {
    let (estimate, now) = outdated(case, peers)?;
    let now = now.map_or_else(String::from, |estimated| format!("gives {}", vertical_load_text(&estimated)));
    let message = format!("The loads are out of date: their source, {}, now {now}.", name(estimate));
    Some(Note::new(OUTDATED_LOADS, path_of!(HRM, LOAD_SOURCE), message))
}

/// Loads the beam model, adding it if need be.
pub fn change(Estimated { estimate, loads, source }: Estimated) -> Change {
    let values = vec![
        (path_of!(HRM, VERTICAL_LOAD), NewValue::Number(rounded_up(loads.vertical_mpa))),
        (path_of!(HRM, HORIZONTAL_LOAD), NewValue::Number(rounded_up(loads.horizontal_mpa))),
        (path_of!(HRM, FLOOR_LOAD), NewValue::Number(rounded_up(loads.floor_mpa))),
        (path_of!(HRM, HORIZONTAL_LIMIT), NewValue::Number(loads.horizontal_limit_deg)),
        (path_of!(HRM, LOAD_SOURCE), NewValue::Text(source)),
        (path_of!(HRM, LOAD_ESTIMATE), NewValue::Text(estimate.key().into())),
    ];
    Change { values, ..Change::default() }
}

/// A button for each estimate, and the one that brings the loads up to date.
pub fn offers(case: &Value, peers: &Peers) -> Vec<Offer> {
    let estimator = Estimator::new(case, peers);
    let mut offers = Vec::new();
    for &estimate in LoadEstimate::VARIANTS {
        let estimated = estimator.estimate(estimate);
        offers.push(Offer {
            place: Place::Field(path_of!(HRM, RATINGS)),
            button: name(estimate).into(),
            text: estimated.as_ref().map_or_else(|lack| lack.to_string(), vertical_load_text),
            change: estimated.ok().map(change),
        });
    }
    if let Some((_, Ok(now))) = outdated(case, peers) {
        offers.push(Offer::remedy(OUTDATED_LOADS, "Update", change(now).values));
    }
    offers
}

/// A load that is typed no longer comes from an estimate.
pub fn follow_edit(case: &mut Value, edit: &Edit) {
    let is_load = [&VERTICAL_LOAD, &HORIZONTAL_LOAD, &FLOOR_LOAD, &HORIZONTAL_LIMIT].contains(&edit.field);
    if is_load && edit.action == Action::Typed {
        path::remove(case, &path_of!(HRM, LOAD_SOURCE));
        path::remove(case, &path_of!(HRM, LOAD_ESTIMATE));
    }
}
