//! Offers to make a back-analysis into a case.

use super::fields::{BACK_ANALYSIS, MONITORING};
use super::summary;
use super::unknowns::{fields_of, input_path};
use crate::analyses::lining_forces::fields::{HRM, LOAD_ESTIMATE, LOAD_SOURCE};
use crate::format::path::path_of;
use crate::format::text::rounded;
use crate::mechanics::monitoring::Results;
use crate::view::offer::{Change, NewValue, Offer, Place};

/// A copy of the case, with the fitted values in place of the typed ones.
pub fn offer(results: &Results) -> Option<Offer> {
    let fit = results.back_analysis.as_ref().filter(|fit| !fit.values.is_empty())?;
    let mut values = vec![(path_of!(MONITORING, BACK_ANALYSIS), NewValue::Removed)];
    for fitted in &fit.values {
        values.push((input_path(fitted.unknown), NewValue::Number(rounded(fitted.value, 3))));
    }
    let mut blocks = fit.values.iter().map(|fitted| fields_of(fitted.unknown).0);
    if blocks.any(|block| *block == HRM) {
        values.push((path_of!(HRM, LOAD_SOURCE), NewValue::Text("back-analysis of the readings".into())));
        values.push((path_of!(HRM, LOAD_ESTIMATE), NewValue::Removed));
    }
    let figures: Vec<_> = summary::back_analysis(fit).rows.iter().map(|row| row.join(" ")).collect();
    Some(Offer {
        place: Place::Results(MONITORING.key.into()),
        button: "Apply as a new case".into(),
        text: format!("Back-analysis. {}.", figures.join(". ")),
        change: Some(Change {
            values,
            in_a_copy: Some("back-analysed".into()),
            then_show: None,
            done: Some("This is the new case. The one it came from is unchanged.".into()),
        }),
    })
}
