//! All that can be said of a case by reading it, without solving anything. The page's forms are made from this.

use super::fields::{CASE, field_at, path_in_words};
use super::plans::study_fields::STUDIES;
use super::plans::study_plan::StudyPlan;
use super::plans::uncertainty_fields::UNCERTAINTY;
use super::plans::uncertainty_plan::UncertaintyPlan;
use crate::analyses::monitoring::read::levels_alone;
use crate::analyses::parts::Reader;
use crate::analyses::{AnalysisId, FIRST_READERS, is_monitored};
use crate::format::commas::comma_readings;
use crate::format::derived::Derivations;
use crate::format::document::NAME;
use crate::format::field::{Field, Kind};
use crate::format::note::{Note, UNKNOWN_KEY};
use crate::format::path::{self, path_of};
use crate::format::reader::{self, Record, Use};
use crate::format::starters::{STARTER_VALUE, starters};
use crate::format::text::{exact, excerpt, with_unit};
use crate::format::validate::Findings;
use crate::inputs::eurocode::fields::ULTIMATE;
use crate::inputs::lining::creep::{CREEP, SHRINKAGE};
use crate::inputs::lining::fields::{LAYERS, LINING, MODULUS};
use serde_json::Value;
use std::collections::{BTreeMap, HashSet};

/// What one analysis made of the case.
#[derive(Clone, Debug)]
pub struct Reading {
    pub analysis: AnalysisId,
    /// Whether it has a whole and valid input.
    pub is_accepted: bool,
    /// The keys that it asked for, their sources, and what it found wrong or doubtful.
    pub record: Record,
}

/// Paths start from the case.
#[derive(Clone, Debug)]
pub struct Intake {
    pub name: Option<String>,
    /// One for each analysis that runs on the case.
    pub readings: Vec<Reading>,
    /// While there is one, the case has no verdict.
    pub refusals: Vec<Note>,
    pub studies: Vec<StudyPlan>,
    pub uncertainty: Option<UncertaintyPlan>,
    /// Each stops its own study, or the uncertainty analysis, and nothing else.
    pub study_refusals: Vec<Note>,
    /// About single values, whichever analysis uses them.
    pub value_warnings: Vec<Note>,
    pub has_ultimate: bool,
    /// The reading of the trigger levels, while the case has no readings of movement.
    pub levels: Record,
}

/// The studies and the uncertainty of a case. Reading them takes the reader of every analysis.
#[derive(Default)]
pub struct Plans {
    studies: Vec<StudyPlan>,
    refusals_of_studies: Vec<Note>,
    uncertainty: Option<UncertaintyPlan>,
}

impl Plans {
    /// Reads them all.
    pub fn of(case: &Value) -> Self {
        let (studies, refusals_of_studies) = StudyPlan::all(case);
        Self { studies, refusals_of_studies, uncertainty: UncertaintyPlan::of(case) }
    }

    /// For a program that gives only the verdict, in which they have no part.
    pub fn unread(_case: &Value) -> Self {
        Self::default()
    }
}

/// Several analyses can find the same thing.
pub fn distinct<'a>(notes: impl IntoIterator<Item = &'a Note>) -> Vec<Note> {
    let mut seen = HashSet::new();
    let mut kept = Vec::new();
    for note in notes {
        if seen.insert((note.code, &note.path, &note.message)) {
            kept.push(note.clone());
        }
    }
    kept
}

/// Whether a path lies within a study or the uncertainty, which have no part in the verdict.
pub fn is_in_a_study(at: &str) -> bool {
    [&STUDIES, &UNCERTAINTY].iter().any(|block| at != block.key && path::is_within(at, block.key))
}

impl Reading {
    /// Reads for the form alone.
    fn by(read: Reader, analysis: AnalysisId, case: &Value) -> Self {
        let (is_whole, record) = reader::read(case, read);
        Self { analysis, is_accepted: is_whole == Some(true), record }
    }

    /// For an analysis that this program does not hold.
    pub(super) fn left_for_later(analysis: AnalysisId) -> Self {
        Self { analysis, is_accepted: true, record: Record::default() }
    }

    /// Says so if the analysis takes the shotcrete's modulus, but not the creep or the shrinkage that the case gives it.
    pub(super) fn warning_on_creep(&self, case: &Value) -> Option<Note> {
        let in_layer = |field: &Field| path_of!(LINING, LAYERS, 0, field);
        let is_used = |at: &String| self.record.uses.contains_key(at);
        let is_left_out = |at: &String| path::get(case, at).is_some_and(Value::is_object) && !is_used(at);
        let at = [&CREEP, &SHRINKAGE].map(in_layer).into_iter().find(is_left_out)?;
        let message = format!("{} leaves out the creep and the shrinkage of the layer.", self.analysis.title());
        is_used(&in_layer(&MODULUS)).then(|| Note::new("creep_left_out", at, message))
    }
}

impl Intake {
    /// Reads every analysis and study of a case.
    pub fn of(case: &Value) -> Self {
        let read = |analysis: AnalysisId| Reading::by(analysis.form().read, analysis, case);
        Self::from_readings(case, AnalysisId::all_in(case).map(read).collect(), Plans::of(case))
    }

    /// Reads only the analyses that load first, so that a first visit need not download the readers of the others.
    pub fn of_first(case: &Value) -> Self {
        let read = |analysis: AnalysisId| match FIRST_READERS[analysis.index()] {
            Some(read) => Reading::by(read, analysis, case),
            None => Reading::left_for_later(analysis),
        };
        Self::from_readings(case, AnalysisId::all_in(case).map(read).collect(), Plans::unread(case))
    }

    /// Whether [`Self::of_first`] reads all of a case.
    pub fn first_reads_all(case: &Value) -> bool {
        AnalysisId::all_in(case).all(|analysis| FIRST_READERS[analysis.index()].is_some())
            && [&STUDIES, &UNCERTAINTY].iter().all(|block| case[block.key].is_null())
    }

    /// Puts together what has been read.
    pub(super) fn from_readings(case: &Value, readings: Vec<Reading>, plans: Plans) -> Self {
        let findings = Findings::of(&CASE, case);
        let Plans { studies, refusals_of_studies: of_studies, uncertainty } = plans;
        // A key that this release does not know might have changed the verdict, wherever it stands.
        let stops_only_a_study = |note: &Note| is_in_a_study(&note.path) && note.code != UNKNOWN_KEY;
        let (in_studies, in_case): (Vec<_>, Vec<_>) = findings.refusals.into_iter().partition(stops_only_a_study);
        let of_uncertainty = uncertainty.iter().flat_map(|plan| &plan.refusals);
        let levels = if is_monitored(case) { Record::default() } else { reader::read(case, levels_alone).1 };
        let of_readings = readings.iter().flat_map(|reading| &reading.record.refusals).chain(&levels.refusals);
        let mut intake = Self {
            name: case.get(NAME.key).and_then(Value::as_str).map(String::from),
            refusals: distinct(in_case.iter().chain(of_readings)),
            study_refusals: distinct(in_studies.iter().chain(&of_studies).chain(of_uncertainty)),
            readings,
            levels,
            studies,
            uncertainty,
            value_warnings: findings.warnings,
            has_ultimate: case.get(ULTIMATE.key).is_some_and(Value::is_object),
        };
        intake.refuse_the_unread();
        intake.warn_of_commas(case);
        intake.warn_of_starters(case);
        if intake.readings.is_empty() {
            intake.value_warnings.push(Note::new("no_analysis", "", "This case has no analysis to run."));
        }
        intake
    }

    /// A reader that gives up without a word must not leave a verdict without its analysis.
    fn refuse_the_unread(&mut self) {
        let unread = self.readings.iter().find(|reading| !reading.is_accepted);
        if let Some(Reading { analysis, .. }) = unread.filter(|_| self.refusals.is_empty()) {
            let message = format!("{} cannot be calculated from these inputs.", analysis.title());
            self.refusals.push(Note::new("conflict", analysis.key(), message));
        }
    }

    fn warn_of_starters(&mut self, case: &Value) {
        for at in starters(case) {
            if path::get(case, &at).is_some() && self.uses().any(|uses| uses.contains_key(&at)) {
                let message = format!("{} is a starter value.", path_in_words(&at).unwrap_or_default());
                self.value_warnings.push(Note::new(STARTER_VALUE, at, message));
            }
        }
    }

    /// A load that was read a thousand times too small must not pass unremarked.
    fn warn_of_commas(&mut self, case: &Value) {
        for (at, typed, value) in comma_readings(case) {
            let Some(field) = field_at(at).filter(|_| self.uses().any(|uses| uses.contains_key(at))) else { continue };
            let read = with_unit(&exact(value), field.unit);
            let message = format!("{} “{}”. Read as {read}: a comma marks decimals.", field.label, excerpt(typed));
            self.value_warnings.push(Note::new("comma_reading", at, message));
        }
    }

    fn uses(&self) -> impl Iterator<Item = &BTreeMap<String, Use>> {
        let of_analyses = self.readings.iter().map(|reading| &reading.record.uses);
        let of_studies = self.studies.iter().map(|plan| &plan.uses);
        of_analyses.chain([&self.levels.uses]).chain(of_studies).chain(self.uncertainty.iter().map(|plan| &plan.uses))
    }

    /// The keys that any analysis or study asked for, some of them more than once.
    pub fn used_paths(&self) -> impl Iterator<Item = &String> {
        self.uses().flat_map(BTreeMap::keys)
    }

    /// That of one analysis, if it runs on the case.
    pub fn reading(&self, analysis: AnalysisId) -> Option<&Reading> {
        self.readings.iter().find(|reading| reading.analysis == analysis)
    }

    /// Whether an analysis asked for the key at a path.
    pub fn is_used_by(&self, analysis: AnalysisId, at: &str) -> bool {
        self.reading(analysis).is_some_and(|reading| reading.record.uses.contains_key(at))
    }

    /// Whether the form of an analysis has the field at a path. It needs every group and list above it too.
    pub fn is_on_form_of(&self, analysis: AnalysisId, at: &str) -> bool {
        let above = at.match_indices('.').map(|(dot, _)| &at[..dot]);
        above.chain([at]).all(|at| self.is_used_by(analysis, at))
    }

    /// Whether a path is that of a single value which the form of no analysis has.
    pub fn is_stray_value(&self, at: &str) -> bool {
        field_at(at).is_some_and(|field| !matches!(field.kind, Kind::Group(_) | Kind::List { .. }))
            && !is_in_a_study(at)
            && !self.levels.uses.contains_key(at)
            && self.readings.iter().all(|reading| !self.is_on_form_of(reading.analysis, at))
    }

    /// The inputs of its analyses that have a source.
    pub fn derived(&self) -> Derivations {
        let mut all = Derivations::new();
        for reading in &self.readings {
            all.extend(reading.record.derived.clone());
        }
        all
    }

    /// Those of the case, then those of its studies.
    pub fn all_refusals(&self) -> Vec<Note> {
        [&self.refusals[..], &self.study_refusals].concat()
    }
}
