//! Finds the lightest support of a new project that passes, and marks all that was assumed.

use super::brief::{Brief, PURPOSE};
use super::support::{permanent_layer, primary_lining};
use crate::analyses::analysis::Progress;
use crate::analyses::face::fields::FACE;
use crate::analyses::final_lining::fields::FINAL_LINING;
use crate::analyses::loose_blocks::fields::LOOSE_BLOCKS;
use crate::analyses::monitoring::fields::{AMBER, AMBER_SETTLEMENT, MONITORING, RED, RED_SETTLEMENT, TRIGGERS};
use crate::analyses::monitoring::proposal::levels_mm;
use crate::analyses::sequence::Sequence;
use crate::analyses::sequence::fields::SEQUENCE;
use crate::analyses::sequence::site::expected_movement;
use crate::case::edit::with_starters;
use crate::case::fields::field_at;
use crate::case::outcome::Outcome;
use crate::case::plans::study::Study;
use crate::case::plans::study_fields::STUDIES;
use crate::case::plans::study_plan::StudyPlan;
use crate::format::document::FORMAT_VERSION;
use crate::format::field::Kind;
use crate::format::patch::leaves;
use crate::format::path::{self, path_of};
use crate::format::starters::set_starters;
use crate::format::text::exact;
use crate::inputs::lining::fields::{LAYERS, LINING, REBAR};
use crate::inputs::tunnel::fields::{SHAPE, TUNNEL};
use crate::mechanics::numerics::greatest_by;
use crate::studies::{self, search};
use crate::view::verdict::{self, Check, Status};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

/// The numbers of face bolts that are tried, for each square metre of the face.
const FACE_BOLTS_PER_M2: [f64; 4] = [0.25, 0.5, 0.75, 1.0];
/// A survey cannot tell less than this from its own noise.
const LEAST_AMBER_MM: f64 = 5.0;
/// The keys whose values the form gave.
const ENTERED: [&str; 10] = [
    "depth_m",
    "criterion",
    "gsi",
    "from_rmr",
    "from_q",
    "q",
    "intact_strength_mpa",
    "cohesion_mpa",
    "friction_deg",
    "above_crown_m",
];

/// Asks for a new project.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Request {
    /// The values of the form, as JSON.
    pub form: String,
}

/// The case with only these analyses, which is quicker to run.
fn with_only(case: &Value, keys: &[&str]) -> Value {
    let mut part = case.clone();
    for analysis in crate::analyses::AnalysisId::all().filter(|analysis| !keys.contains(&analysis.key())) {
        path::remove(&mut part, analysis.key());
    }
    part
}

/// Adds the check of the face, with the fewest bolts that pass, or else with the most.
fn secure_face(case: &mut Value, area_m2: f64) {
    case[FACE.key] = json!({});
    for density in FACE_BOLTS_PER_M2 {
        if Outcome::new(&with_only(case, &[FACE.key]), None).status() != Some(Status::Fail) {
            return;
        }
        case[FACE.key] = json!({"bolts": {"count": (density * area_m2).ceil() as u32, "capacity_kn": 200}});
    }
}

/// The tunnel with its face made safe, and no lining yet.
fn unlined(brief: &Brief) -> Value {
    let mut case = json!({"name": "Design section"});
    json_patch::merge(&mut case, &brief.bare_case());
    if brief.needs_face_check() {
        secure_face(&mut case, 0.8 * brief.width_m * brief.height_m);
    }
    case
}

/// A primary lining that was tried.
struct Trial {
    brief: Brief,
    case: Value,
    outcome: Outcome,
}

impl Trial {
    fn new(mut case: Value, brief: &Brief, thickness_m: f64) -> Self {
        case[LINING.key] = primary_lining(brief, thickness_m);
        if let Some(block) = brief.loose_blocks() {
            with_starters(&mut case, |case| case[LOOSE_BLOCKS.key] = block);
        }
        Self { brief: *brief, outcome: Outcome::new(&case, None), case }
    }

    /// Its status, and by how much it fails. The lower, the better.
    fn shortfall(&self) -> (Status, f64) {
        // The face and the surface do not depend on the lining, so they must not drive it thicker.
        let own = self.outcome.checks().filter(|check| [SEQUENCE.key, LOOSE_BLOCKS.key].contains(&check.block));
        match verdict::status(own.clone()).filter(|_| self.outcome.refusals.is_empty()) {
            None => (Status::Fail, f64::INFINITY),
            Some(Status::Fail) => {
                let highest = verdict::governing(own).and_then(Check::utilisation);
                (Status::Fail, highest.map_or(f64::MAX, |utilisation| utilisation.ratio().min(f64::MAX)))
            }
            Some(status) => (status, 0.0),
        }
    }
}

/// The first primary lining that passes, or else the one that comes nearest.
fn find_primary_lining(usual: &Brief, progress: Progress) -> Option<Trial> {
    let ways = usual.ways();
    let mut best: Option<Trial> = None;
    for (way, brief) in ways.iter().enumerate() {
        let (bare, thicknesses_m) = (unlined(brief), brief.thicknesses_m());
        for (step, thickness_m) in thicknesses_m.iter().enumerate() {
            progress((way as f64 + step as f64 / thicknesses_m.len() as f64) / ways.len() as f64);
            let trial = Trial::new(bare.clone(), brief, *thickness_m);
            if trial.shortfall().0 == Status::Pass {
                return Some(trial);
            }
            if best.as_ref().is_none_or(|best| trial.shortfall() < best.shortfall()) {
                best = Some(trial);
            }
        }
    }
    best
}

/// The thickness with the lowest utilisation.
fn nearest_m(found: &search::Results) -> Option<f64> {
    let judged = found.values.iter().zip(&found.points).filter(|(_, point)| point.utilisation.is_finite());
    greatest_by(judged, |(_, point)| -point.utilisation).map(|(thickness_m, _)| *thickness_m)
}

/// Adds the permanent lining with the least thickness and bars that pass, or else with those that come nearest.
fn add_permanent_lining(case: &mut Value, block: Value, size_m: f64) {
    let least_m = if size_m > 8.0 {
        0.3
    } else if size_m > 4.0 {
        0.25
    } else {
        0.2
    };
    let most_m = ((2.0 * size_m).floor() / 20.0).clamp(least_m + 0.05, 0.8);
    path::set(case, &path_of!(LINING, LAYERS, 1), permanent_layer(most_m));
    path::set(case, &path_of!(LINING, REBAR), json!({"fyk_mpa": 500}));
    case[FINAL_LINING.key] = block;
    let mut alone = with_only(case, &[FINAL_LINING.key]);
    alone[STUDIES.key] =
        json!([{"kind": "thickness_and_bars", "layer": 2, "from_m": least_m, "to_m": most_m, "step_m": 0.05}]);
    let Some(study) = StudyPlan::all(&alone).0.pop().and_then(|plan| plan.study) else { return };
    if let (Study::Search(plan), Ok(studies::Results::Search(found))) =
        (&study, studies::run(&alone, &study, &mut |_| {}))
        && let Some(thickness_m) = found.choice.or_else(|| nearest_m(&found))
    {
        search::apply_with_bars(case, plan, thickness_m, found.bar_diameter_mm(thickness_m));
    }
}

/// Amber at the movement that the sequence expects, by the rule that Monitoring offers.
fn add_trigger_levels(case: &mut Value, outcome: &Outcome) {
    let Some(expected) = outcome.solved::<Sequence>().and_then(|(input, results)| expected_movement(input, results))
    else {
        return;
    };
    for (expected_mm, fields) in
        [(expected.width_mm, [&AMBER, &RED]), (expected.crown_mm, [&AMBER_SETTLEMENT, &RED_SETTLEMENT])]
    {
        for (field, level_mm) in fields.into_iter().zip(levels_mm(expected_mm.abs(), LEAST_AMBER_MM)) {
            path::set(case, &path_of!(MONITORING, TRIGGERS, field), crate::format::json::number(level_mm));
        }
    }
}

/// Every number and choice that the form did not give. The sizes of the outline follow from its shape.
fn assumed_paths(case: &Value) -> Vec<String> {
    let is_assumed = |at: &String| {
        let Some(field) = field_at(at).filter(|field| matches!(field.kind, Kind::Number { .. } | Kind::Choice(_)))
        else {
            return false;
        };
        let is_entered = ENTERED.contains(&field.key) && !path::is_within(at, LINING.key);
        !is_entered && (*field == SHAPE || !path::is_within(at, TUNNEL.key))
    };
    leaves(case, "").into_iter().filter(is_assumed).collect()
}

impl Request {
    /// The project, as JSON. The error is a message for the user.
    pub fn run(&self, progress: Progress) -> Result<String, String> {
        let form = serde_json::from_str(&self.form).unwrap_or_default();
        let brief =
            Brief::read(&form).map_err(|notes| notes.first().map(|note| note.message.clone()).unwrap_or_default())?;
        let Trial { brief, mut case, outcome } =
            find_primary_lining(&brief, progress).ok_or("No lining fits this tunnel.")?;
        if outcome.status() == Some(Status::Pass) {
            add_trigger_levels(&mut case, &outcome);
        }
        if let Some(block) = brief.permanent_block() {
            add_permanent_lining(&mut case, block, brief.width_m.min(brief.height_m));
        }
        let assumed = assumed_paths(&case);
        set_starters(&mut case, assumed);
        let [width, height, cover] = [brief.width_m, brief.height_m, brief.cover_m].map(exact);
        let title =
            format!("{}, {width} × {height} m, under {cover} m of cover", PURPOSE.choice_label(brief.purpose.key()));
        Ok(json!({"format": FORMAT_VERSION, "title": title, "cases": [case]}).to_string())
    }
}
