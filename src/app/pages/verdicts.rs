//! The verdicts of the shown case, as they stand at this moment.

use crate::state::{Live, Remote};
use crate::widgets::verdict::Verdict;
use intrados::analyses::AnalysisId;
use intrados::case::finding::located;
use intrados::report::headline;
use intrados::view::verdict;
use leptos::prelude::*;

/// Why there is no verdict yet, if there is none. An error on the page of `analysis` comes first.
fn withheld(live: Live, analysis: Option<AnalysisId>, remotes: &[Remote]) -> Option<Verdict> {
    if live.is_behind.get() {
        return Some(Verdict::calculating("The results follow when you pause."));
    }
    let (outcome, of_project) = (live.outcome(), live.project_refusals.get());
    let own = analysis.and_then(|analysis| outcome.run(analysis));
    let on_this_page = outcome.refusals.iter().find(|note| own.is_some_and(|run| run.uses.contains_key(&note.path)));
    let refusal = on_this_page
        .map(|note| note.message.clone())
        .or_else(|| of_project.first().or(outcome.refusals.first()).map(located));
    let is_waiting =
        outcome.runs.iter().any(|run| run.waiting.is_some() && analysis.is_none_or(|own| own == run.analysis));
    match refusal {
        Some(sentence) => Some(Verdict::new(None, sentence)),
        None if is_waiting && remotes.iter().any(|remote| remote.is_halted()) => {
            Some(Verdict::new(None, "The calculation was stopped."))
        }
        None => is_waiting.then(|| Verdict::calculating("")),
    }
}

pub(super) fn of_analysis(live: Live, analysis: AnalysisId, remote: Remote) -> Verdict {
    withheld(live, Some(analysis), &[remote]).unwrap_or_else(|| {
        let outcome = live.outcome();
        let (status, sentence) = headline(&outcome, analysis);
        let warnings = outcome.run(analysis).map(|run| outcome.warnings_of(run)).unwrap_or_default();
        let light = outcome.light().filter(|_| analysis == AnalysisId::Monitoring);
        Verdict::new(status, sentence).with_light(light).minding_starters(&warnings)
    })
}

pub(super) fn of_case(live: Live, remotes: &[Remote]) -> Verdict {
    withheld(live, None, remotes).unwrap_or_else(|| {
        let outcome = live.outcome();
        let sentence = verdict::deciding(outcome.checks()).map_or("There is nothing to check.".into(), |check| {
            format!("As typed, {} governs. {}", check.analysis().map_or("", AnalysisId::title), check.sentence())
        });
        Verdict::new(outcome.status(), sentence).minding_starters(&outcome.warnings())
    })
}
