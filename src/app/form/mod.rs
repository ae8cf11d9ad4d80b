//! A page's form, made from the tree of fields and cut down to those that its analysis reads.

mod controls;
mod cycle;
mod groups;
mod import;
mod import_readings;
mod import_strengths;
mod loads;
mod offers;
mod parts;
mod readings;
pub mod slot;
mod source;
mod stage_order;
mod strays;
mod studies;
mod uncertainty;
pub mod values;

use crate::state::Live;
use intrados::Note;
use intrados::analyses::AnalysisId;
use intrados::analyses::imported_forces::fields::IMPORTED;
use intrados::analyses::monitoring::fields::MONITORING;
use intrados::case::fields::CASE;
use intrados::case::intake::Intake;
use intrados::case::plans::study_fields::{STUDIES, STUDY};
use intrados::case::plans::uncertainty_fields::UNCERTAINTY;
use intrados::case::view::Remark;
use intrados::format::derived::Derivations;
use intrados::format::field::Field;
use intrados::format::path::path_of;
use intrados::format::reader::Use;
use intrados::inputs::eurocode::fields::ULTIMATE;
use leptos::prelude::*;
use slot::{Form, Slot, field_id};
use std::collections::BTreeMap;

/// Whose inputs a form holds.
#[derive(Clone, Copy)]
enum Owner {
    Analysis(AnalysisId),
    Study(usize),
    Uncertainty,
}

impl Owner {
    fn uses(self, intake: &Intake) -> Option<&BTreeMap<String, Use>> {
        match self {
            Self::Analysis(analysis) => Some(&intake.reading(analysis)?.record.uses),
            Self::Study(index) => Some(&intake.studies.get(index)?.uses),
            Self::Uncertainty => Some(&intake.uncertainty.as_ref()?.uses),
        }
    }

    fn derived(self, intake: &Intake) -> Derivations {
        match self {
            Self::Analysis(_) => intake.derived(),
            Self::Study(index) => intake.studies.get(index).map(|plan| plan.derived.clone()).unwrap_or_default(),
            Self::Uncertainty => Derivations::new(),
        }
    }

    fn refusals(self, live: Live) -> Vec<Note> {
        match self {
            Self::Analysis(_) => live.refusals.get(),
            Self::Study(_) | Self::Uncertainty => live.intake().study_refusals.clone(),
        }
    }

    fn warnings(self, live: Live) -> Vec<Remark> {
        match self {
            Self::Analysis(analysis) => [live.starters(analysis), live.warnings(analysis)].concat(),
            Self::Study(_) | Self::Uncertainty => live.intake().value_warnings.iter().map(Remark::from).collect(),
        }
    }

    fn form(self) -> Form {
        let live: Live = expect_context();
        Form {
            store: expect_context(),
            uses: Memo::new(move |_| self.uses(&live.intake()).cloned().unwrap_or_default()),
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
    let own = if analysis.has_block(&MONITORING) { readings::form(case) } else { groups::members(case) };
    [strays::strays(case), own].into_any()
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
    let used = CASE.children().iter().copied().filter(|group| intake.is_used_by(analysis, group.key));
    used.filter_map(|group| Some((name(group)?, field_id(group.key)))).collect()
}
