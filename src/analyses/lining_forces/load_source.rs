//! The buttons that link the loads to an estimate, and the warning on typed loads that their estimate no longer gives.

use super::fields::{
    FLOOR_LOAD, HORIZONTAL_FROM, HORIZONTAL_LIMIT, HORIZONTAL_LOAD, HRM, LOAD_ESTIMATE, LOAD_SOURCE, LOADS_FROM,
    LoadEstimate, RATINGS, SideEstimate, VERTICAL_LOAD,
};
use super::loads::{Estimated, Estimator, Lack, name};
use crate::format::choice::Choice;
use crate::format::edit::{Action, Edit};
use crate::format::note::Note;
use crate::format::path::path_of;
use crate::format::reader::Node;
use crate::format::text::quantity;
use crate::format::{path, reader};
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
fn outdated(
    case: &Value,
    estimated_by: impl FnOnce(LoadEstimate) -> Option<Result<Estimated, Lack>>,
) -> Option<(LoadEstimate, Result<Estimated, Lack>)> {
    let hrm = case.get(HRM.key).filter(|hrm| hrm.get(LOADS_FROM.key).is_none())?;
    let estimate = recorded_estimate(hrm)?;
    let typed_mpa = hrm.get(VERTICAL_LOAD.key)?.as_f64()?;
    let stands = |now: &Estimated| {
        let has_same_inputs = hrm.get(LOAD_SOURCE.key).is_none_or(|source| *source == now.source);
        has_same_inputs && (now.loads.vertical_mpa / typed_mpa - 1.0).abs() < 0.011
    };
    let now = estimated_by(estimate)?;
    (!now.as_ref().is_ok_and(stands)).then_some((estimate, now))
}

fn vertical_load_text(estimated: &Estimated) -> String {
    quantity(estimated.loads.vertical_mpa, "MPa")
}

/// Says so if the loads are out of date.
pub fn warning(case: &Value) -> Option<Note> {
    let (estimate, now) =
        outdated(case, |estimate| reader::read(case, |case| Estimator::new(case).estimate(estimate)).0)?;
    let now = now.map_or_else(String::from, |estimated| format!("gives {}", vertical_load_text(&estimated)));
    let message = format!("The loads are out of date: their source, {}, now {now}.", name(estimate));
    Some(Note::new(OUTDATED_LOADS, path_of!(HRM, LOAD_SOURCE), message))
}

/// Links the loads to an estimate, in place of any that are typed.
fn link(estimate: LoadEstimate) -> Change {
    let values = vec![(path_of!(HRM, LOADS_FROM), NewValue::Choice(estimate.key().into()))];
    Change { values, ..Change::default() }
}

/// The button that links the horizontal load alone.
fn side_wedges(case: &Node, estimator: &Estimator) -> Offer {
    let hrm = case.peek(&HRM);
    let linked = hrm.peek(&LOADS_FROM).as_choice(&LOADS_FROM).and_then(|estimate| estimator.estimate(estimate).ok());
    let vertical_mpa =
        hrm.if_complete(|hrm| hrm.number(&VERTICAL_LOAD)).or(linked.map(|estimated| estimated.loads.vertical_mpa));
    let load_mpa =
        vertical_mpa.ok_or("needs the vertical load").and_then(|load_mpa| estimator.side_wedges_mpa(load_mpa));
    let values = vec![(path_of!(HRM, HORIZONTAL_FROM), NewValue::Choice(SideEstimate::SideWedges.key().into()))];
    Offer {
        place: Place::Field(path_of!(HRM, RATINGS)),
        button: "Side wedges".into(),
        text: load_mpa.map_or_else(String::from, |load_mpa| format!("{}, horizontal", quantity(load_mpa, "MPa"))),
        change: load_mpa.is_ok().then(|| Change { values, ..Change::default() }),
    }
}

/// A button for each estimate, and the one that brings the loads up to date.
pub fn offers(case: &Value) -> Vec<Offer> {
    let of_estimate = |estimator: &Estimator, estimate: LoadEstimate| {
        let estimated = estimator.estimate(estimate);
        Offer {
            place: Place::Field(path_of!(HRM, RATINGS)),
            button: name(estimate).into(),
            text: estimated.as_ref().map_or_else(|lack| lack.to_string(), vertical_load_text),
            change: estimated.is_ok().then(|| link(estimate)),
        }
    };
    let (offers, _) = reader::read(case, |node| {
        let estimator = Estimator::new(node);
        let mut offers: Vec<_> =
            LoadEstimate::VARIANTS.iter().map(|estimate| of_estimate(&estimator, *estimate)).collect();
        offers.push(side_wedges(node, &estimator));
        if let Some((estimate, Ok(_))) = outdated(case, |estimate| Some(estimator.estimate(estimate))) {
            offers.push(Offer::remedy(OUTDATED_LOADS, "Update", link(estimate).values));
        }
        offers
    });
    offers.unwrap_or_default()
}

/// The words on where typed loads came from hold only until a load is typed again, or the loads are linked.
pub fn follow_edit(case: &mut Value, edit: &Edit) {
    let is_load = [&VERTICAL_LOAD, &HORIZONTAL_LOAD, &FLOOR_LOAD, &HORIZONTAL_LIMIT].contains(&edit.field);
    if (is_load && edit.action == Action::Typed) || *edit.field == LOADS_FROM {
        path::remove(case, &path_of!(HRM, LOAD_SOURCE));
        path::remove(case, &path_of!(HRM, LOAD_ESTIMATE));
    }
}
