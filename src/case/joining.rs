//! What the analyses of one case mean for each other's checks. No rule gives a pass.

use super::run::Run;
use crate::analyses::judgement::{Doubt, Overrating, Proviso};
use crate::format::note::Note;
use crate::view::verdict::{self, Check, Status, Utilisation};

const ONLY_LIMITS: &str = "Nothing that carries load has been checked. Add a lining and an analysis of it.";
const LONG_TERM_OUTLINE: &str = "long_term_outline";
const LONG_TERM_REMEDY: &str = "Let Lining forces pass on the true outline under the ground-curve pressure or, if the \
    tunnel is shallow, under the whole overburden.";

/// Applies every rule. The first to take a pass away gives the reason.
pub(super) fn join(runs: &mut [Run]) {
    defer_to_the_true_shape(runs);
    hand_on_limits(runs);
    mind_weak_layer(runs);
    mind_weak_tests(runs);
    settle_provisos(runs);
    need_a_check_of_load(runs);
}

/// Where a method for deep circles does not hold, and the case has one that does, the first only informs. Its checks
/// of the cycle stay. So do those of the long term, with their doubt, since the better method has no such load.
fn defer_to_the_true_shape(runs: &mut [Run]) {
    let Some(better) = runs.iter().map(|run| run.analysis).find(|one| one.about().models_shape_and_cover) else {
        return;
    };
    let reason = format!("{} gives the verdict, since this method is for a deep circle.", better.title());
    for index in 0..runs.len() {
        let base = runs[index].analysis;
        let own = &mut runs[index].judgement;
        let mut doubts: Vec<_> = own.provisos.extract_if(.., |proviso| proviso.doubt.is_of_shape_or_cover()).collect();
        if doubts.is_empty() {
            continue;
        }
        // The better method has the same rules on the open length, for its own lining.
        own.provisos.clear();
        if own.checks.iter().any(|check| check.is_long_term) {
            let message = format!("{} does not model the long term. {LONG_TERM_REMEDY}", better.title());
            let for_long_term = |proviso: Proviso| Proviso {
                unmet: Note::new(LONG_TERM_OUTLINE, proviso.unmet.path.clone(), &message),
                ..proviso
            };
            own.provisos.extend(doubts.drain(..).map(for_long_term));
        }
        for run in runs.iter_mut().filter(|run| base.with_dependants().any(|bound| bound == run.analysis)) {
            let checks = run.judgement.checks.iter_mut();
            for check in checks.filter(|check| check.kind.is_of_load() && !check.is_long_term) {
                check.keep_for_information(&reason);
            }
            run.judgement.warnings.extend(doubts.iter().filter_map(|proviso| proviso.met.clone()));
        }
    }
}

/// An analysis is no better than the one that it builds on.
fn hand_on_limits(runs: &mut [Run]) {
    for index in 0..runs.len() {
        let base = runs.iter().find(|run| Some(run.analysis) == runs[index].analysis.builds_on());
        for note in base.map(|base| base.judgement.passed_limits.clone()).unwrap_or_default() {
            runs[index].judgement.withhold(note);
        }
    }
}

/// The young lining keeps a pass only if its margin covers what the tests fall short of its strength.
fn mind_weak_tests(runs: &mut [Run]) {
    let overratings: Vec<_> = runs.iter().filter_map(|run| run.judgement.overrating.clone()).collect();
    for Overrating { times, note } in overratings {
        let fails_as_tested = |check: &Check| {
            let as_tested = check.utilisation().map(|own| Utilisation::from(own.ratio() * times).status());
            check.kind.rests_on_shotcrete_strength() && as_tested == Some(Status::Fail)
        };
        for run in runs.iter_mut().filter(|run| run.analysis.about().takes_young_strength) {
            run.judgement.withhold_where(&note, fails_as_tested);
        }
    }
}

/// A layer that is not of its class passes nowhere, whatever its margin.
fn mind_weak_layer(runs: &mut [Run]) {
    let Some(note) = runs.iter().find_map(|run| run.judgement.weak_layer.clone()) else { return };
    for run in runs {
        run.judgement.withhold_where(&note, |check| check.kind.rests_on_shotcrete_strength());
    }
}

fn is_settled(runs: &[Run], doubt: Doubt) -> bool {
    let mut passing = runs.iter().filter(|run| verdict::status(run.checks()) == Some(Status::Pass));
    passing.any(|run| run.solution().is_some_and(|solution| solution.settles(doubt)))
}

/// A proviso holds for its own analysis and for those that build on it, until another analysis settles it.
fn settle_provisos(runs: &mut [Run]) {
    for index in 0..runs.len() {
        let base = runs[index].analysis;
        for proviso in runs[index].judgement.provisos.clone() {
            let is_met = is_settled(runs, proviso.doubt);
            let is_bound = |run: &&mut Run| base.with_dependants().any(|bound| bound == run.analysis);
            for run in runs.iter_mut().filter(is_bound).filter(|run| !run.is_waiting()) {
                if is_met || run.checks().is_empty() {
                    run.judgement.warnings.extend(proviso.met.clone());
                } else {
                    run.judgement.withhold(proviso.unmet.clone());
                }
            }
        }
    }
}

/// Limits on the inputs alone give no pass, and neither does a support that takes no load.
fn need_a_check_of_load(runs: &mut [Run]) {
    let is_evidence =
        |check: &Check| check.kind.is_of_load() && check.value.is_finite() && check.status() != Status::Information;
    let is_whole = runs.iter().all(|run| run.calculation().is_some());
    if is_whole && !runs.iter().flat_map(Run::checks).any(is_evidence) {
        for run in runs {
            run.judgement.withhold_where(&Note::new("no_load_checked", "", ONLY_LIMITS), |_| true);
        }
    }
}
