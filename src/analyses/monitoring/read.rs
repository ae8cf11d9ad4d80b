//! Reads the readings of a section, and what is needed to judge them.

use super::fields::*;
use super::read_series::read_series;
use crate::analyses::early_age::fields::STAGED;
use crate::analyses::ground_reaction::fields::CCM;
use crate::analyses::ground_reaction::placing::place_lining;
use crate::analyses::ground_reaction::read::{CcmCase, ccm};
use crate::analyses::lining_forces::fields::HRM;
use crate::analyses::lining_forces::read::hrm;
use crate::analyses::sequence::fields::SEQUENCE;
use crate::analyses::sequence::read as read_sequence;
use crate::format::clock;
use crate::format::field::Field;
use crate::format::note::Note;
use crate::format::path::path_of;
use crate::format::reader::Node;
use crate::format::text::{exact, with_unit};
use crate::inputs::lining::creep::{self, read_creep};
use crate::inputs::lining::fields::{
    HARDENING, LAYERS, LINING, MODULUS, MODULUS_RATE, STRENGTH, STRENGTH_RATE, TENSILE_STRENGTH, THICKNESS,
};
use crate::inputs::tunnel::read::tunnel;
use crate::mechanics::lining::{Hardening, Shotcrete, StrengthLaw};
use crate::mechanics::monitoring::{Errors, Input, Measured, Model, Subject, Survey, Triggers};
use crate::mechanics::outline::Tunnel;
use crate::mechanics::sequence;

const FORCE_NEEDS_DESIGN: &str = "The force at the first reading needs a complete Ground reaction in this case.";
const FIT_NEEDS_DESIGN: &str = "This back-analysis needs a complete Ground reaction or Sequence in this case.";
const FIT_NEEDS_BEAMS: &str = "This back-analysis needs complete Lining forces, with a lining, in this case.";

/// The method's input, with what is needed to judge and draw its results.
#[derive(Clone, Debug, PartialEq)]
pub struct MonitoringCase {
    pub input: Input,
    pub target_beta: f64,
    pub tunnel: Option<Tunnel>,
    /// Whether the design has sets with no distance of their own.
    pub sets_follow_lining: bool,
    pub sprayed_at: Option<String>,
}

/// Reads a case's readings, and its design if that is complete. It must go through `placed` before it is solved.
pub fn monitoring(case: &Node) -> Option<MonitoringCase> {
    let node = case.group(&MONITORING);
    case.optional_number(&CHAINAGE);
    let (segments, targets) = read_series(&node);
    let has_arcs = segments.iter().any(|segment| segment.survey == Survey::RiseAndSpan);
    let (has_segments, has_targets) = (!segments.is_empty() || targets.is_empty(), !targets.is_empty());
    let sprayed_at = spraying_time(&node);
    let error_m = |field: &Field, is_needed: bool| if is_needed { node.number(field) / 1000.0 } else { 0.0 };
    let errors =
        Errors { rise_m: error_m(&RISE_ERROR, has_arcs || has_targets), span_m: error_m(&SPAN_ERROR, has_segments) };
    refuse_creep_counted_twice(case, &node);
    let (triggers, target_triggers) = node.switch(&TRIGGERS).map(|node| triggers(&node, has_segments)).unzip();
    let measured = Measured { segments, targets, errors, triggers, target_triggers, present_h: f64::INFINITY };

    let sequence = complete_sequence(case);
    let design = complete_design(case);
    let model = if has_arcs { model(case, &node) } else { None };
    if model.is_some_and(|model| model.adds_design_force) && design.is_none() {
        node.refuse(&INITIAL_FORCE, FORCE_NEEDS_DESIGN);
    }
    let back_analysis = back_analysis(case, &node, design.is_some() || sequence.is_some());
    let target_beta = if has_arcs { node.number(&TARGET_BETA) } else { 0.0 };
    if has_arcs && model.is_none() {
        return None;
    }
    let sets_follow_lining = design.as_ref().is_some_and(|design| design.sets_follow_lining);
    let design = design.map(|design| design.input);
    let input = Input { measured, model, design, sequence, back_analysis };
    let tunnel = case.if_complete(tunnel).flatten();
    Some(MonitoringCase { input, target_beta, tunnel, sets_follow_lining, sprayed_at })
}

/// The age past which a reading is dated in the future. It stays the same while the clock passes no reading.
pub(super) fn present_h(measured: &Measured, sprayed_h: Option<f64>) -> f64 {
    let now_h = sprayed_h.map_or(f64::INFINITY, |sprayed_h| clock::latest_h() - sprayed_h);
    measured.ages_h().filter(|age_h| *age_h > now_h).map(f64::next_down).fold(f64::INFINITY, f64::min)
}

/// The case as it can be solved, with the lining of its design placed.
///
/// A design whose lining cannot be placed is not complete, and the ground reaction says why. The readings
/// are then judged without it, unless they need it.
pub fn placed(mut case: MonitoringCase) -> Result<MonitoringCase, Note> {
    case.input.measured.present_h =
        present_h(&case.input.measured, case.sprayed_at.as_deref().and_then(clock::hours_of));
    let Some(design) = &mut case.input.design else { return Ok(case) };
    if place_lining(design, case.sets_follow_lining).is_ok() {
        return Ok(case);
    }
    if case.input.model.is_some_and(|model| model.adds_design_force) {
        return Err(Note::new("conflict", path_of!(MONITORING, INITIAL_FORCE), FORCE_NEEDS_DESIGN));
    }
    if matches!(case.input.back_analysis, Some(Subject::GroundModulus)) && case.input.sequence.is_none() {
        return Err(Note::new("conflict", path_of!(MONITORING, BACK_ANALYSIS), FIT_NEEDS_DESIGN));
    }
    case.input.design = None;
    Ok(case)
}

/// The case's ground reaction, if it has one that is not refused. Its inputs stay its own.
fn complete_design(case: &Node) -> Option<CcmCase> {
    if case.has(&CCM) || case.has(&STAGED) { case.if_complete(ccm).flatten() } else { None }
}

/// The same for its excavation sequence. The normal mesh is close enough for a movement, and much quicker.
fn complete_sequence(case: &Node) -> Option<sequence::Input> {
    let own = case.has(&SEQUENCE).then(|| case.if_complete(read_sequence::sequence))???;
    Some(sequence::Input { is_fine: false, ..own.input })
}

/// Only this block can mark the layer's modulus as reduced, and the sequence would then let it creep once more.
fn refuse_creep_counted_twice(case: &Node, node: &Node) {
    let is_reduced = node.peek(&MODULUS_KIND).as_choice(&MODULUS_KIND) == Some(ModulusKind::Reduced);
    let creep = case.peek(&LINING).if_complete(|lining| read_creep(&lining.first_item(&LAYERS)?)).flatten();
    if is_reduced && case.has(&SEQUENCE) && creep.is_some_and(|creep| creep.coefficient > 0.0) {
        let message = "Creep needs the short-term modulus, and Monitoring marks it as already reduced for creep.";
        if let Some(first) = case.group(&LINING).first_item(&LAYERS) {
            first.refuse(&creep::CREEP, message);
        }
    }
}

fn back_analysis(case: &Node, node: &Node, has_design: bool) -> Option<Subject> {
    match node.choice(&BACK_ANALYSIS)? {
        BackAnalysisKind::None => None,
        BackAnalysisKind::GroundModulus => {
            if !has_design {
                node.refuse(&BACK_ANALYSIS, FIT_NEEDS_DESIGN);
            }
            Some(Subject::GroundModulus)
        }
        BackAnalysisKind::Loads => {
            let beams = if case.has(&HRM) { case.if_complete(hrm).flatten() } else { None };
            let lined = beams.filter(|beams| beams.input.lining.is_some());
            if lined.is_none() {
                node.refuse(&BACK_ANALYSIS, FIT_NEEDS_BEAMS);
            }
            Some(Subject::Loads(Box::new(lined?.input)))
        }
    }
}

fn spraying_time(node: &Node) -> Option<String> {
    let time = node.optional_text(&SPRAYED_AT)?;
    if !clock::looks_like_a_time(time) {
        let message = "The spraying time is not used unless it reads like 2026-04-03T14:30.";
        node.warn(&SPRAYED_AT, "unreadable_time", message);
    }
    Some(time.into())
}

/// The levels for segments, and those for targets.
fn triggers(node: &Node, has_segments: bool) -> (Triggers, Triggers) {
    let amber_mm_per_day = node.optional_number(&AMBER_RATE);
    let red_mm_per_day = node.optional_number(&RED_RATE);
    let levels_mm = |of_segments: &Field, of_targets: &Field| match node.optional_number(of_targets) {
        Some(own_mm) if !has_segments => (node.optional_number(of_segments).unwrap_or(own_mm), own_mm),
        own_mm => (node.number(of_segments), own_mm.unwrap_or_else(|| node.peek(of_segments).as_number(of_segments))),
    };
    let (amber_mm, amber_settlement_mm) = levels_mm(&AMBER, &AMBER_SETTLEMENT);
    let (red_mm, red_settlement_mm) = levels_mm(&RED, &RED_SETTLEMENT);
    if node.has(&AMBER) && node.has(&RED) {
        check_red_level(node, &RED, amber_mm, red_mm);
    }
    if node.has(&AMBER_SETTLEMENT) && node.has(&RED_SETTLEMENT) {
        check_red_level(node, &RED_SETTLEMENT, amber_settlement_mm, red_settlement_mm);
    }
    if let Some((amber, red)) = amber_mm_per_day.zip(red_mm_per_day) {
        check_red_level(node, &RED_RATE, amber, red);
    }
    let of_segments = Triggers { amber_mm, red_mm, amber_mm_per_day, red_mm_per_day };
    (of_segments, Triggers { amber_mm: amber_settlement_mm, red_mm: red_settlement_mm, ..of_segments })
}

fn check_red_level(node: &Node, field: &Field, amber: f64, red: f64) {
    if red < amber {
        let least = with_unit(&exact(amber), field.unit);
        node.refuse(field, format!("{} must be at least the amber one, {least}.", field.label));
    }
}

/// What turns the readings of an arc into forces. `None` without a layer.
///
/// A refused choice does not stop it, so that a force with no design behind it is refused in the same pass.
fn model(case: &Node, node: &Node) -> Option<Model> {
    let is_modulus_reduced = match node.choice(&MODULUS_KIND) {
        Some(ModulusKind::ShortTerm) | None => false,
        Some(ModulusKind::Reduced) => true,
    };
    let creep_coefficient = if is_modulus_reduced && !node.has(&CREEP) { 0.0 } else { node.number(&CREEP) };
    if is_modulus_reduced && creep_coefficient > 0.0 {
        node.refuse(&CREEP, "The modulus is already reduced for creep, so the creep coefficient must be 0.");
    }
    let first = case.group(&LINING).needed_first_item(&LAYERS)?;
    Some(Model {
        shotcrete: shotcrete(&first),
        tensile_strength_mpa: first.number(&TENSILE_STRENGTH),
        cracking_eccentricity: node.number(&CRACKING_ECCENTRICITY),
        creep_coefficient,
        is_modulus_reduced,
        takes_middle_modulus: match node.choice(&MODULUS_AT) {
            Some(ModulusAt::End) | None => false,
            Some(ModulusAt::Middle) => true,
        },
        adds_design_force: match node.choice(&INITIAL_FORCE) {
            Some(InitialForce::Zero) | None => false,
            Some(InitialForce::Ccm) => true,
        },
        samples: node.number(&SAMPLES) as usize,
        seed: node.number(&SEED) as u64,
        thickness_cov: node.number(&THICKNESS_COV),
        material_cov: node.number(&MATERIAL_COV),
        modulus_correlation: node.optional_number(&MODULUS_CORRELATION),
    })
}

fn shotcrete(layer: &Node) -> Shotcrete {
    Shotcrete {
        thickness_m: layer.number(&THICKNESS),
        modulus_mpa: layer.number(&MODULUS),
        poisson: 0.0,
        strength_mpa: layer.number(&STRENGTH),
        hardening: layer.switch(&HARDENING).map(|node| hardening(&node)),
    }
}

/// Strength follows its own rate here, even where the ground reaction takes it from the modulus.
fn hardening(node: &Node) -> Hardening {
    let modulus_rate_per_h = node.number(&MODULUS_RATE);
    let strength_law = StrengthLaw::Exponential { rate_per_h: node.number(&STRENGTH_RATE) };
    Hardening { modulus_rate_per_h, strength_law }
}

/// Reads the trigger levels of a case that has no readings yet. They serve its site card, and the sections based on it.
pub fn levels_alone(case: &Node) {
    if let Some(levels) = case.group(&MONITORING).switch(&TRIGGERS) {
        triggers(&levels, false);
    }
}
