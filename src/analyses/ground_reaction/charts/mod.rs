//! The charts of the ground reaction.

mod envelope;
mod history;
mod longitudinal;
mod placing;
mod plastic_zone;
mod reaction;

use crate::analyses::ground_reaction::read::CcmCase;
use crate::mechanics::ccm::{Installation, Results};
use crate::view::gallery::Panel;
use history::{History, Over};

pub(crate) fn panels<'a>(case: &'a CcmCase, results: &'a Results) -> Vec<Panel<'a>> {
    let input = &case.input;
    let follows_face = matches!(input.installation, Installation::DistanceM(_));
    let is_loaded = results.equilibrium.is_some_and(|end| end.pressure_mpa > 0.0);
    let lining_is_loaded = results.safety.is_some_and(|safety| safety.minimum.is_finite());
    let hardens = input.lining.is_some_and(|lining| lining.hardening.is_some());
    let history = move |over| History::new(case, results, over);
    let over_both = |key, chart: fn(&History) -> crate::view::chart::Chart| {
        Panel::new(key, "Distance", move || chart(&history(Over::Distance)))
            .second_view_if(hardens, "Age", move || chart(&history(Over::Age)))
    };
    let panels = [
        Some(Panel::new("reaction", "", || reaction::overall(case, results))),
        is_loaded.then(|| Panel::new("close-up", "", || reaction::close_up(case, results))),
        (follows_face && lining_is_loaded).then(|| over_both("safety", history::safety)),
        (follows_face && lining_is_loaded).then(|| over_both("stress", history::stress)),
        (follows_face && is_loaded)
            .then(|| Panel::new("transfer", "", move || history::transfer(&history(Over::Distance)))),
        Some(
            Panel::new("plastic-zone", "Across", || plastic_zone::chart(case, results))
                .tab_if(follows_face && input.is_supported(), "Along", || longitudinal::chart(case, results))
                .tab_if(true, "Strength", || envelope::chart(case, results)),
        ),
    ];
    panels.into_iter().flatten().collect()
}
