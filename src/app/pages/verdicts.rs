//! The verdicts of the shown case. While a new one is on its way, the one before stays.

use crate::state::{Lights, Live, SectionLight, Store};
use crate::widgets::verdict::Verdict;
use intrados::analyses::AnalysisId;
use intrados::analyses::monitoring::fields::MONITORING;
use intrados::case::finding::{Finding, located};
use intrados::mechanics::monitoring::Light;
use intrados::view::headline::NOTHING_TO_CHECK;
use leptos::prelude::*;

/// Why there can be no verdict, if there can be none. An error on the page of `analysis` comes first.
fn withheld(live: Live, analysis: Option<AnalysisId>) -> Option<Verdict> {
    let refusals = live.refusals.read();
    let is_on_this_page = |at: &str| analysis.is_some_and(|analysis| live.intake().is_used_by(analysis, at));
    let own = refusals.iter().find(|note| is_on_this_page(&note.path)).map(|note| note.message.clone());
    let refusal = own.or_else(|| live.project_refusals.read().first().or(refusals.first()).map(located));
    let is_stopped = live.remote.is_halted() && analysis.is_none_or(|analysis| !live.is_current(analysis));
    refusal.or(is_stopped.then(|| "The calculation was stopped.".into())).map(|sentence| Verdict::new(None, sentence))
}

/// `latest` gives the verdict of the latest view, if that has one.
fn standing(
    live: Live,
    analysis: Option<AnalysisId>,
    latest: Box<dyn Fn() -> Option<Verdict> + Send + Sync>,
) -> Memo<Verdict> {
    // Only a verdict of this visit stays. The reason why there was none does not, as it may no longer be true.
    let kept = Memo::new(move |earlier: Option<&Option<(u64, Verdict)>>| {
        let visit = live.visit_shown()?;
        let earlier = earlier.and_then(Option::as_ref).filter(|(of_visit, _)| *of_visit == visit);
        latest().map(|verdict| (visit, verdict)).or_else(|| earlier.cloned())
    });
    Memo::new(move |_| {
        let kept = kept.get().map(|(_, verdict)| verdict);
        withheld(live, analysis).or(kept).unwrap_or_else(|| Verdict::calculating(""))
    })
}

/// The amber or red light of the shown section, while Monitoring has no verdict of its own that would show it.
fn early_light(live: Live, analysis: Option<AnalysisId>) -> Memo<Option<SectionLight>> {
    let store: Store = expect_context();
    let Lights(lights) = expect_context();
    Memo::new(move |_| {
        let monitoring = analysis.filter(|analysis| analysis.has_block(&MONITORING))?;
        let is_behind = live.remote.is_old() && !live.is_current(monitoring);
        let own = lights.read().iter().find(|section| section.case_index == store.case_index.get())?.clone();
        (own.light > Some(Light::Green) && (is_behind || withheld(live, analysis).is_some())).then_some(own)
    })
}

/// Whether the verdict that is shown must be marked as old.
pub(super) fn is_old(live: Live, analysis: Option<AnalysisId>) -> Signal<bool> {
    let early = early_light(live, analysis);
    Signal::derive(move || {
        let is_current = analysis.is_some_and(|analysis| live.is_current(analysis));
        live.remote.is_old() && !is_current && withheld(live, analysis).is_none() && early.read().is_none()
    })
}

/// The verdict of one analysis.
pub(super) fn of_analysis(live: Live, analysis: AnalysisId) -> Memo<Verdict> {
    let latest = move || {
        let verdict =
            live.with_analysis(analysis, |shown| Some(Verdict::of_headline(&shown.verdict.as_ref()?.headline)));
        Some(verdict?.with_starters_if(!live.starters(analysis).is_empty()))
    };
    let standing = standing(live, Some(analysis), Box::new(latest));
    let early = early_light(live, Some(analysis));
    Memo::new(move |_| match early.get() {
        Some(own) => {
            withheld(live, Some(analysis)).unwrap_or(Verdict::calculating("")).after_light(own.light, own.sentence)
        }
        None => standing.get(),
    })
}

fn as_typed(finding: &Finding) -> Verdict {
    let sentence = finding.deciding.as_ref().map_or(NOTHING_TO_CHECK.into(), |(check, sentence)| {
        format!("As typed, {} governs. {sentence}", check.analysis_title())
    });
    Verdict::new(finding.status, sentence).with_starters_if(finding.has_starters)
}

/// The verdict of the whole case, beside a study of it.
pub(super) fn of_case(live: Live) -> Memo<Verdict> {
    let latest =
        move || live.with_view(|view| view.finding.as_ref().filter(|found| found.refusals.is_empty()).map(as_typed));
    standing(live, None, Box::new(latest))
}
