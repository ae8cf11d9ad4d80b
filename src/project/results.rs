//! Runs a whole project, and gives its results the form that `intrados run --json` prints.

use crate::case::calculation::Solved;
use crate::case::outcome::Outcome;
use crate::case::plans::uncertainty_fields::UNCERTAINTY;
use crate::format::document::{FORMAT_VERSION, Project};
use crate::format::note::{Note, Refusal};
use crate::inputs::eurocode::fields::ULTIMATE;
use crate::mechanics::numerics::greatest_by;
use crate::mechanics::staged;
use crate::mechanics::staged::Contact;
use crate::mechanics::ultimate::StageUse;
use crate::studies;
use crate::studies::uncertainty;
use crate::view::verdict;
use crate::view::verdict::Status;
use serde::{Serialize, Serializer};
use serde_json::{Map, Value, json};

/// The results of every case. They serialise to the documented results format.
#[derive(Clone, Debug)]
pub struct Results {
    pub(crate) title: Option<String>,
    pub(crate) cases: Vec<CaseResults>,
}

#[derive(Clone, Debug)]
pub(crate) struct CaseResults {
    pub outcome: Outcome,
    /// One for each of the outcome's studies.
    pub studies: Vec<Result<studies::Results, String>>,
    pub uncertainty: Option<uncertainty::Results>,
}

fn in_project(by_case: impl Iterator<Item = Vec<Note>>) -> impl Iterator<Item = Note> {
    by_case.enumerate().flat_map(|(index, notes)| notes.into_iter().map(move |note| note.in_case(index)))
}

/// Maps in order. Only the command has threads.
fn on_all_cores<T: Send, U: Send>(items: Vec<T>, work: impl Fn(T) -> U + Sync + Send) -> Vec<U> {
    #[cfg(feature = "cli")]
    if items.len() > 1 {
        use rayon::prelude::*;
        return items.into_par_iter().map(work).collect();
    }
    items.into_iter().map(work).collect()
}

impl Project {
    /// Runs every analysis and every study of every case.
    ///
    /// # Errors
    /// If any input is missing, unknown or impossible. An analysis that has no solution is not an
    /// error here: see [`Results::errors`].
    pub fn run(&self) -> Result<Results, Refusal> {
        self.run_with_progress(&|_, _| {})
    }

    /// `progress` is told the name of a study and the share of it that is done.
    #[doc(hidden)]
    pub fn run_with_progress(&self, progress: &(dyn Fn(&str, f64) + Sync)) -> Result<Results, Refusal> {
        let refuse_any = |notes: Vec<Note>| if notes.is_empty() { Ok(()) } else { Err(Refusal { notes }) };
        let unsolved = self.cases().iter().map(|case| crate::case::outcome::refusals(case));
        refuse_any(self.own_refusals().into_iter().chain(in_project(unsolved)).collect())?;
        let outcomes = on_all_cores(self.cases().iter().collect(), |case| Outcome::new(case, None));
        refuse_any(in_project(outcomes.iter().map(|outcome| outcome.refusals.clone())).collect())?;
        let with_studies = |(index, (outcome, case)): (usize, (Outcome, &std::sync::Arc<Value>))| {
            let sampled = uncertainty::run(case, &mut |share| progress(UNCERTAINTY.label, share));
            let uncertainty = sampled.map_err(|note| note.in_case(index))?;
            let plans = outcome.studies.iter().filter_map(|plan| Some((&plan.name, plan.study.as_ref()?)));
            let studies =
                plans.map(|(name, study)| studies::run(case, study, &mut |share| progress(name, share))).collect();
            Ok(CaseResults { outcome, studies, uncertainty })
        };
        let cases = on_all_cores(outcomes.into_iter().zip(self.cases()).enumerate().collect(), with_studies);
        let cases = cases.into_iter().collect::<Result<_, Note>>()?;
        Ok(Results { title: self.title().map(String::from), cases })
    }
}

impl Results {
    /// Whether every case has checks, and all of them pass.
    pub fn passes(&self) -> bool {
        self.cases.iter().all(|case| case.outcome.status() == Some(Status::Pass))
    }

    /// One note for each analysis or study that has no solution.
    pub fn errors(&self) -> Vec<Note> {
        in_project(self.cases.iter().map(CaseResults::errors)).collect()
    }
}

impl CaseResults {
    fn errors(&self) -> Vec<Note> {
        let of_study = |(index, study): (usize, &Result<_, String>)| {
            Some(Note::new("no_study", format!("studies.{index}"), study.as_ref().err()?))
        };
        let mut errors: Vec<_> = self.outcome.runs.iter().filter_map(|run| run.no_solution.clone()).collect();
        // The rings have no solution for the same reason as the ground reaction.
        errors.dedup();
        errors.into_iter().chain(self.studies.iter().enumerate().filter_map(of_study)).collect()
    }

    fn json(&self, index: usize) -> Value {
        let outcome = &self.outcome;
        let located = |notes: Vec<Note>| notes.iter().map(|note| json!(note.in_case(index))).collect::<Value>();
        let mut keys = Map::new();
        keys.insert("name".into(), json!(outcome.name));
        keys.insert("warnings".into(), located(outcome.warnings()));
        keys.insert("errors".into(), located(self.errors()));
        keys.insert("derived".into(), json!(outcome.derived()));
        keys.extend(case_blocks(outcome));
        let governing = verdict::governing(outcome.checks()).map(|check| &check.id);
        let checks: Vec<_> = outcome.checks().collect();
        keys.insert("verdict".into(), json!({ "status": outcome.status(), "governing": governing, "checks": checks }));
        let study = |study: &Result<studies::Results, String>| match study {
            Ok(studies::Results::Search(results)) => json!(results),
            Ok(studies::Results::Sweep(results)) => json!(results),
            Ok(studies::Results::Table(results)) => json!(results),
            Err(_) => Value::Null,
        };
        keys.insert("studies".into(), self.studies.iter().map(study).collect());
        keys.extend(self.uncertainty.as_ref().map(|results| (UNCERTAINTY.key.into(), json!(results.summary))));
        keys.into()
    }
}

impl Serialize for Results {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let cases: Vec<_> = self.cases.iter().enumerate().map(|(index, case)| case.json(index)).collect();
        json!({ "format": FORMAT_VERSION, "version": env!("CARGO_PKG_VERSION"), "cases": cases }).serialize(serializer)
    }
}

/// The results of each analysis of a case, by its key.
pub(crate) fn case_blocks(outcome: &Outcome) -> Map<String, Value> {
    let mut blocks: Map<_, _> =
        outcome.runs.iter().map(|run| (run.analysis.key().into(), json!(run.solved().map(block)))).collect();
    if outcome.has_ultimate {
        let mut parts = json!({ "ccm": null, "hrm": null, "bonded": null, "frictionless": null });
        for (key, part) in outcome.runs.iter().flat_map(|run| &run.judgement.ultimate) {
            parts[key] = part.clone();
        }
        blocks.insert(ULTIMATE.key.into(), parts);
    }
    blocks
}

fn block(solved: Solved) -> Value {
    match solved {
        Solved::Ccm(_, results) => json!(results),
        Solved::Hrm(_, results) => json!(results),
        Solved::Section(_, results) => json!(results),
        Solved::Monitoring(_, results) => json!(results),
        Solved::Shotcrete(_, results) => json!(results),
        Solved::LooseBlocks(_, results) => json!(results),
        Solved::Staged(_, results) => {
            Contact::ALL.map(|contact| (contact.key(), ring(&results.staged, contact))).into_iter().collect()
        }
        Solved::Strengthening(case, results) => {
            json!({
                "stages": worst_by_stage(case.input.layer_counts().len(), results.places.iter().map(|place| &place.uses[..])),
                "steel_sets": case.worst_sets(results).map(|(_, utilisation)| utilisation),
                "movement_mm": 1000.0 * results.largest_movement_m,
            })
        }
        Solved::Imported(input, results) => {
            let point = |(index, uses): (usize, &Vec<StageUse>)| {
                let stages = worst_by_stage(input.layers.len(), [&uses[..]].into_iter());
                json!({ "label": input.points[index].label, "utilisation": results.utilisation(index), "stages": stages })
            };
            json!({
                "stages": worst_by_stage(input.layers.len(), results.points.iter().map(Vec::as_slice)),
                "ranking": results.ranking(),
                "points": results.points.iter().enumerate().map(point).collect::<Value>(),
            })
        }
    }
}

fn ring(results: &staged::Results, contact: Contact) -> Value {
    let ring = results.ring(contact);
    let last = ring.states.last().map_or(&[][..], |state| &state.points);
    json!({
        "crown": last.last().copied().unwrap_or_default(),
        "springline": last.first().copied().unwrap_or_default(),
        "min": ring.min,
        "max": ring.max,
        "safety": results.safety(contact),
        "tension_mpa": ring.largest_tension_mpa(),
    })
}

/// For each stage, the highest utilisations of any point, and the forces of the worst in bending.
fn worst_by_stage<'a>(stages: usize, points: impl Iterator<Item = &'a [StageUse]> + Clone) -> Value {
    let stage = |stage: usize| {
        let uses = points.clone().filter_map(|uses| uses.get(stage));
        let worst = greatest_by(uses.clone(), |used| used.bending)?;
        Some(json!({
            "bending": worst.bending,
            "shear": uses.clone().map(|used| used.shear).reduce(f64::max),
            "interface": uses.filter_map(|used| used.joint).reduce(f64::max),
            "axial_kn_per_m": worst.added.forces.axial_kn_per_m,
            "moment_knm_per_m": worst.added.forces.moment_knm_per_m,
        }))
    };
    (0..stages).map(|index| json!(stage(index))).collect()
}
