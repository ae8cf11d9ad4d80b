//! A page's form, made from the tree of fields and cut down to those that its analysis reads.

mod controls;
mod cycle;
pub mod entry;
mod folds;
mod groups;
mod import;
mod import_readings;
mod import_strengths;
pub mod inheritance;
mod loads;
mod offers;
mod outline;
mod parts;
mod readings;
pub mod slot;
pub mod source;
mod stage_order;
mod strays;
mod studies;
mod uncertainty;
pub mod values;

use crate::state::Live;
use intrados::Note;
use intrados::analyses::AnalysisId;
use intrados::analyses::imported_forces::fields::IMPORTED;
use intrados::analyses::monitoring::fields::{MONITORING, TRIGGERS};
use intrados::case::edit;
use intrados::case::fields::CASE;
use intrados::case::intake::Intake;
use intrados::case::plans::study_fields::{STUDIES, STUDY};
use intrados::case::plans::uncertainty_fields::UNCERTAINTY;
use intrados::case::view::Remark;
use intrados::format::derived::Derivations;
use intrados::format::edit::Shelf;
use intrados::format::field::Field;
use intrados::format::path::{self, path_of};
use intrados::format::reader::Use;
use intrados::inputs::eurocode::fields::ULTIMATE;
use leptos::prelude::*;
use serde_json::Value;
use slot::{Form, Slot, field_id};
use std::collections::BTreeMap;

/// Whose inputs a form holds.
#[derive(Clone, Copy)]
enum Owner {
    Analysis(AnalysisId),
    /// All of its analyses together.
    Case,
    /// The trigger levels of a case with no readings.
    Levels,
    Study(usize),
    Uncertainty,
}

/// What any analysis of the design asks for. A list is whole if any of them reads more than its first item.
fn uses_of_design(intake: &Intake) -> BTreeMap<String, Use> {
    let mut all = BTreeMap::new();
    for reading in intake.readings.iter().filter(|reading| !reading.analysis.about().is_as_built) {
        for (at, usage) in &reading.record.uses {
            if all.get(at).is_none_or(|known| *known == Use::FirstItem) {
                all.insert(at.clone(), *usage);
            }
        }
    }
    all
}

impl Owner {
    fn uses(self, intake: &Intake) -> Option<BTreeMap<String, Use>> {
        Some(match self {
            Self::Analysis(analysis) => intake.reading(analysis)?.record.uses.clone(),
            Self::Case => uses_of_design(intake),
            Self::Levels => intake.levels.uses.clone(),
            Self::Study(index) => intake.studies.get(index)?.uses.clone(),
            Self::Uncertainty => intake.uncertainty.as_ref()?.uses.clone(),
        })
    }

    fn derived(self, intake: &Intake) -> Derivations {
        match self {
            Self::Analysis(_) | Self::Case => intake.derived(),
            Self::Study(index) => intake.studies.get(index).map(|plan| plan.derived.clone()).unwrap_or_default(),
            Self::Levels | Self::Uncertainty => Derivations::new(),
        }
    }

    fn refusals(self, live: Live) -> Vec<Note> {
        match self {
            Self::Analysis(_) | Self::Case | Self::Levels => live.refusals.get(),
            Self::Study(_) | Self::Uncertainty => live.intake().study_refusals.clone(),
        }
    }

    fn warnings(self, live: Live) -> Vec<Remark> {
        match self {
            Self::Analysis(analysis) => [live.starters(analysis), live.warnings(analysis)].concat(),
            Self::Case | Self::Levels | Self::Study(_) | Self::Uncertainty => {
                live.intake().value_warnings.iter().map(Remark::from).collect()
            }
        }
    }

    fn form(self) -> Form {
        let live: Live = expect_context();
        Form {
            store: expect_context(),
            uses: Memo::new(move |_| self.uses(&live.intake()).unwrap_or_default()),
            derived: Memo::new(move |_| self.derived(&live.intake())),
            refusals: Memo::new(move |_| self.refusals(live)),
            warnings: Memo::new(move |_| self.warnings(live)),
            control: controls::control,
        }
    }
}

/// The form of an analysis.
pub fn analysis_inputs(analysis: AnalysisId) -> AnyView {
    let case = Slot { form: Owner::Analysis(analysis).form(), field: &CASE, at: StoredValue::default(), depth: 0 };
    let own =
        if analysis.has_block(&MONITORING) { readings::form(case) } else { folds::own_first(case, Some(analysis)) };
    [inheritance::base_line(), strays::strays(case), own].into_any()
}

/// The inputs of all analyses of the case, each group folded.
pub fn case_inputs() -> AnyView {
    folds::own_first(Slot { form: Owner::Case.form(), field: &CASE, at: StoredValue::default(), depth: 0 }, None)
}

/// The trigger levels of a case that has no readings yet.
pub fn level_inputs() -> AnyView {
    let at = StoredValue::new(path_of!(MONITORING, TRIGGERS));
    let levels = Slot { form: Owner::Levels.form(), field: &TRIGGERS, at, depth: 1 };
    let switch_on = |case: &mut Value, at: &str, shelf: &mut Shelf| edit::switch_on(case, at, shelf);
    // An empty block would ask for readings.
    let switch_off = |case: &mut Value, at: &str, shelf: &mut Shelf| {
        edit::switch_off(case, at, shelf);
        if case[MONITORING.key].as_object().is_some_and(|keys| keys.is_empty()) {
            path::remove(case, MONITORING.key);
        }
    };
    view! {
        <div class="levels">
            <p class="quiet">"Trigger levels can be set before the first reading. They go on the site card, and to every section that is imported."</p>
            {groups::switch_both_ways(levels, Box::new(switch_on), Box::new(switch_off))}
        </div>
    }
    .into_any()
}

/// The form of one study.
pub fn study_inputs(index: usize) -> AnyView {
    let at = StoredValue::new(path_of!(STUDIES, index));
    groups::members(Slot { form: Owner::Study(index).form(), field: &STUDY, at, depth: 1 })
}

/// The form of the uncertainty analysis.
pub fn uncertainty_inputs() -> AnyView {
    let at = StoredValue::new(UNCERTAINTY.key.into());
    groups::group(Slot { form: Owner::Uncertainty.form(), field: &UNCERTAINTY, at, depth: 1 })
}

/// Whether an analysis cannot begin with starter values.
pub fn needs_real_data(analysis: AnalysisId) -> bool {
    analysis.has_block(&IMPORTED) || analysis.has_block(&MONITORING)
}

/// The way to add an analysis that [`needs_real_data`].
pub fn first_data(analysis: AnalysisId) -> AnyView {
    if analysis.has_block(&IMPORTED) {
        import::import_button("Paste or open a table")
    } else {
        readings::first_readings()
    }
}

/// The main groups of an analysis's form: the name of each, and the id of its element.
pub fn places(analysis: AnalysisId, intake: &Intake) -> Vec<(&'static str, String)> {
    if analysis.has_block(&MONITORING) {
        return readings::places();
    }
    let name = |group: &'static Field| match AnalysisId::from_key(group.key) {
        Some(owner) => owner.about().jump,
        None => (*group != ULTIMATE).then_some(group.label),
    };
    let mut used: Vec<_> =
        CASE.children().iter().copied().filter(|group| intake.is_used_by(analysis, group.key)).collect();
    used.sort_by_key(|group| !folds::is_own(group, Some(analysis)));
    used.into_iter().filter_map(|group| Some((name(group)?, field_id(group.key)))).collect()
}
