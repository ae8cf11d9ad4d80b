//! Runs every case for the Overview in the worker, a few at a time.

use crate::state::{Remote, Shared, Store};
use crate::widgets::verdict::Verdict;
use intrados::analyses::AnalysisId;
use intrados::case::finding::Finding;
use intrados::format::cases::case_name;
use intrados::format::text::excerpt;
use intrados::jobs::{Answer, Job};
use intrados::mechanics::numerics::greatest_by;
use intrados::view::verdict::Status;
use leptos::prelude::*;
use std::collections::HashMap;
use std::sync::Arc;

const CASES_A_JOB: usize = 20;

/// The name of each case, and its finding once it has been run.
pub type Survey = Vec<(String, Option<Shared<Finding>>)>;

pub fn start(store: Store) -> (Memo<Survey>, Remote) {
    let cases = Memo::new(move |_| store.project.read().cases().to_vec());
    let texts = Memo::new(move |_| cases.read().iter().map(ToString::to_string).collect::<Vec<_>>());
    let known = RwSignal::new(HashMap::<String, Shared<Finding>>::new());
    let wanted = Memo::new(move |_| {
        let known = known.read();
        let cases: Vec<_> =
            texts.read().iter().filter(|text| !known.contains_key(*text)).take(CASES_A_JOB).cloned().collect();
        (!cases.is_empty()).then(|| Arc::new(Job::Survey { cases }))
    });
    let remote = Remote::new(wanted, store.is_typing.into());
    Effect::new(move || {
        if let Some(answered) = remote.answered.get()
            && let (Job::Survey { cases }, Ok(Answer::Survey(findings))) = (&*answered.job, answered.answer.as_deref())
        {
            known.write().extend(cases.iter().cloned().zip(findings.iter().cloned().map(Shared::new)));
        }
    });
    let survey = Memo::new(move |_| {
        let (known, texts) = (known.read(), texts.read());
        let entry =
            |(index, case): (usize, &Arc<_>)| (excerpt(&case_name(case, index)), known.get(&texts[index]).cloned());
        cases.read().iter().enumerate().map(entry).collect()
    });
    (survey, remote)
}

pub fn done(survey: &Survey) -> usize {
    survey.iter().filter(|(_, finding)| finding.is_some()).count()
}

/// The verdict of the whole project. A case that fails outweighs one that cannot be judged.
pub fn verdict(survey: &Survey, is_halted: bool) -> Verdict {
    if done(survey) < survey.len() {
        let sentence = format!("{} of {} cases done.", done(survey), survey.len());
        return if is_halted { Verdict::new(None, sentence) } else { Verdict::calculating(sentence) };
    }
    let findings = || survey.iter().filter_map(|(name, finding)| Some((name, finding.as_ref()?)));
    let worst = findings().filter_map(|(_, finding)| finding.status).max();
    let alike = || {
        findings()
            .filter(|(_, finding)| finding.status == worst)
            .filter_map(|(name, finding)| Some((name, finding.deciding.as_ref()?)))
    };
    let deciding = greatest_by(alike(), |(_, (check, _))| check.utilisation.max(-1.0));
    let refused = findings().find_map(|(name, finding)| Some((name, finding.refusals.first()?)));
    match (deciding, refused) {
        (Some((name, (check, sentence))), refused) if refused.is_none() || check.status == Status::Fail => {
            let (count, idle) = (alike().count(), findings().filter(|(_, other)| other.status.is_none()).count());
            let verbs =
                if count == 1 { ["passes", "is out of range", "fails"] } else { ["pass", "are out of range", "fail"] };
            let idle = if idle > 0 { format!(", {idle} without a verdict") } else { String::new() };
            let page = check.analysis.map_or("", AnalysisId::title);
            let lead = match survey.len() {
                1 => format!("{page} governs."),
                all => format!(
                    "{count} of {all} cases {}{idle}. {page} of “{name}” governs.",
                    verbs[check.status as usize]
                ),
            };
            Verdict::new(worst, format!("{lead} {sentence}"))
                .with_starters_if(findings().any(|(_, finding)| finding.has_starters))
        }
        (_, Some((name, refusal))) => Verdict::new(None, format!("Input of “{name}” was refused. {refusal}")),
        _ => Verdict::new(None, "There is nothing to check."),
    }
}
