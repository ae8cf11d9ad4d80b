//! The charts of the ground reaction, and which of them a case has.

mod envelope;
mod handles;
mod history;
mod longitudinal;
mod plastic_zone;
mod reaction;

use super::read::CcmCase;
use super::results::Results;
use crate::analyses::shared::over::Over;
use crate::mechanics::ccm::Installation;
use crate::view::chart::Chart;
use crate::view::gallery::Panel;
use history::History;

/// The panels that have something to show for this case.
pub(super) fn panels<'a>(case: &'a CcmCase, results: &'a Results) -> Vec<Panel<'a>> {
    let input = &case.input;
    let follows_face = matches!(input.installation, Installation::DistanceM(_));
    let is_loaded = results.equilibrium.is_some_and(|end| end.pressure_mpa > 0.0);
    let lining_is_loaded = results.safety.is_some_and(|safety| safety.minimum.is_finite());
    let hardens = input.lining.is_some_and(|lining| lining.hardening.is_some());
    let history = move |over| History::new(case, results, over);
    let over_both = |key, chart: fn(&History) -> Chart| {
        let over_distance = Panel::new(key, "Distance", move || chart(&history(Over::Distance)));
        over_distance.second_view_if(hardens, "Age", move || chart(&history(Over::Age)))
    };

    let mut panels = vec![Panel::new("reaction", "", || reaction::overall(case, results))];
    if is_loaded {
        panels.push(Panel::new("close-up", "", || reaction::close_up(case, results)));
    }
    if follows_face && lining_is_loaded {
        panels.push(over_both("safety", history::safety));
        panels.push(over_both("stress", history::stress));
    }
    if follows_face && is_loaded {
        panels.push(Panel::new("transfer", "", move || history::transfer(&history(Over::Distance))));
    }
    panels.push(
        Panel::new("plastic-zone", "Across", || plastic_zone::chart(case, results))
            .tab_if(follows_face && input.is_supported(), "Along", || longitudinal::chart(case, results))
            .tab_if(true, "Strength", || envelope::chart(case, results)),
    );
    panels
}
