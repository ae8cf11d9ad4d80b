//! Reads the readings of a section, and what is needed to judge them.

use crate::analyses::early_age::fields::STAGED;
use crate::analyses::ground_reaction::fields::CCM;
use crate::analyses::ground_reaction::read as ccm;
use crate::analyses::lining_forces::fields::HRM;
use crate::analyses::lining_forces::read as hrm;
use crate::analyses::monitoring::fields::*;
use crate::format::field::Field;
use crate::format::reader::Node;
use crate::format::text::{exact, excerpt, quantity, with_unit};
use crate::inputs::lining::fields as layer;
use crate::inputs::tunnel::read as tunnel;
use crate::mechanics::lining::{Hardening, Shotcrete, StrengthLaw};
use crate::mechanics::monitoring::{Errors, Input, Model, Reading, Segment, Subject, Survey, Triggers};
use crate::mechanics::outline::Tunnel;

/// The method's input, with what is needed to judge and draw its results.
#[derive(Clone, Debug, PartialEq)]
pub struct MonitoringCase {
    pub input: Input,
    pub target_beta: f64,
    pub tunnel: Option<Tunnel>,
}

pub fn monitoring(case: &Node) -> Option<MonitoringCase> {
    let node = case.group(&MONITORING);
    let segments: Vec<_> = node.needed_items(&SEGMENTS).iter().enumerate().map(segment).collect();
    let has_arcs = segments.iter().any(|segment| segment.survey == Survey::RiseAndSpan);
    if node.optional_text(&SPRAYED_AT).is_some_and(|time| !is_clock_time(time)) {
        node.warn(
            &SPRAYED_AT,
            "unreadable_time",
            "The spraying time is not used unless it reads like 2026-04-03T14:30.",
        );
    }
    let rise_m = if has_arcs { node.number(&RISE_ERROR) / 1000.0 } else { 0.0 };
    let errors = Errors { rise_m, span_m: node.number(&SPAN_ERROR) / 1000.0 };
    let triggers = node.switch(&TRIGGERS).map(|node| triggers(&node));

    let has_design = case.has(&CCM) || case.has(&STAGED);
    let design = has_design.then(|| case.if_complete(ccm::ccm).flatten()).flatten().map(|case| case.input);
    let model = has_arcs.then(|| model(case, &node));
    if model.flatten().is_some_and(|model| model.adds_design_force) && design.is_none() {
        node.refuse(&INITIAL_FORCE, "The force at the first reading needs a complete Ground reaction in this case.");
    }
    let beams = || case.has(&HRM).then(|| case.if_complete(hrm::hrm).flatten()).flatten().map(|case| case.input);
    let lacks = |what: &str| {
        node.refuse(&BACK_ANALYSIS, format!("This back-analysis needs {what} in this case."));
        None
    };
    let back_analysis = match node.choice(&BACK_ANALYSIS) {
        "ground_modulus" if design.is_none() => lacks("a complete Ground reaction"),
        "ground_modulus" => Some(Subject::GroundModulus),
        "loads" => match beams().filter(|beams| beams.lining.is_some()) {
            Some(beams) => Some(Subject::Loads(Box::new(beams))),
            None => lacks("complete Lining forces, with a lining,"),
        },
        _ => None,
    };
    let target_beta = if has_arcs { node.number(&TARGET_BETA) } else { 0.0 };
    let model = model.map_or(Some(None), |model| model.map(Some))?;
    let input = Input { segments, errors, triggers, model, design, back_analysis };
    Some(MonitoringCase { input, target_beta, tunnel: case.if_complete(tunnel::tunnel).flatten() })
}

fn is_clock_time(text: &str) -> bool {
    let pattern: String = text.chars().map(|letter| if letter.is_ascii_digit() { '0' } else { letter }).collect();
    matches!(&*pattern, "0000-00-00T00:00" | "0000-00-00T00:00:00")
}

fn segment((index, node): (usize, &Node)) -> Segment {
    let name = node.optional_text(&SEGMENT_NAME).filter(|name| !name.trim().is_empty());
    let items = node.needed_items(&READINGS);
    let any_has = |field: &Field| items.iter().any(|item| item.has(field));
    let survey = match (any_has(&RISE), any_has(&CONVERGENCE) && !any_has(&SPAN)) {
        (true, _) => Survey::RiseAndSpan,
        (false, true) => Survey::TapeChange,
        (false, false) => Survey::TapeLength,
    };
    let readings: Vec<_> = items.iter().map(|item| reading(item, survey)).collect();
    for (row, pair) in readings.windows(2).enumerate().filter(|(_, pair)| pair[1].age_h <= pair[0].age_h) {
        let before = with_unit(&exact(pair[0].age_h), "h");
        items[row + 1].refuse(&AGE, format!("The age of reading {} must be above the one before, {before}.", row + 2));
    }
    let name = name.map_or_else(|| format!("Segment {}", index + 1), excerpt);
    let segment = Segment { name, position_deg: node.optional_number(&POSITION), survey, readings };
    if any_has(&FACE_DISTANCE) && !segment.has_face_distances() {
        let message = format!("Some readings of {} have no face distance, so the ages alone are used.", segment.name);
        node.warn(&READINGS, "some_face_distances", message);
    }
    if let Some(first) =
        segment.readings.first().filter(|first| survey == Survey::TapeChange && first.span_m.abs() > 0.0)
    {
        let moved = quantity(-1000.0 * first.span_m, "mm");
        let message = format!("{} starts at {moved}, which the light leaves out. Add its zero reading.", segment.name);
        node.warn(&READINGS, "no_zero_reading", message);
    }
    segment
}

fn reading(node: &Node, survey: Survey) -> Reading {
    let needed = |field: &Field| {
        node.optional_number(field).unwrap_or_else(|| {
            node.missing(field, ", since other readings of this segment have one");
            f64::NAN
        })
    };
    if survey != Survey::TapeChange && node.has(&CONVERGENCE) {
        node.refuse(&CONVERGENCE, "Convergence stands in place of rise and span, in every reading of a tape line.");
    }
    Reading {
        age_h: node.number(&AGE),
        rise_m: if survey == Survey::RiseAndSpan { needed(&RISE) } else { 0.0 },
        span_m: if survey == Survey::TapeChange { -needed(&CONVERGENCE) / 1000.0 } else { node.number(&SPAN) },
        face_distance_m: node.optional_number(&FACE_DISTANCE),
    }
}

fn triggers(node: &Node) -> Triggers {
    let [amber_mm_per_day, red_mm_per_day] = [&AMBER_RATE, &RED_RATE].map(|field| node.optional_number(field));
    let (amber_mm, red_mm) = (node.number(&AMBER), node.number(&RED));
    for (field, levels) in [(&RED, Some((amber_mm, red_mm))), (&RED_RATE, amber_mm_per_day.zip(red_mm_per_day))] {
        if let Some((amber, _)) = levels.filter(|(amber, red)| red < amber) {
            let least = with_unit(&exact(amber), field.unit);
            node.refuse(field, format!("{} must be at least the amber one, {least}.", field.label));
        }
    }
    Triggers { amber_mm, red_mm, amber_mm_per_day, red_mm_per_day }
}

/// Strength follows its own rate here, even where the ground reaction takes it from the modulus.
fn hardening(node: &Node) -> Hardening {
    let modulus_rate_per_h = node.number(&layer::MODULUS_RATE);
    let strength_law = StrengthLaw::Exponential { rate_per_h: node.number(&layer::STRENGTH_RATE) };
    Hardening { modulus_rate_per_h, strength_law }
}

fn model(case: &Node, node: &Node) -> Option<Model> {
    let is_modulus_reduced = node.choice(&MODULUS_KIND) == "reduced";
    let creep_coefficient = if is_modulus_reduced && !node.has(&CREEP) { 0.0 } else { node.number(&CREEP) };
    if is_modulus_reduced && creep_coefficient > 0.0 {
        node.refuse(&CREEP, "The modulus is already reduced for creep, so the creep coefficient must be 0.");
    }
    let first = case.group(&layer::LINING).needed_first_item(&layer::LAYERS)?;
    let shotcrete = Shotcrete {
        thickness_m: first.number(&layer::THICKNESS),
        modulus_mpa: first.number(&layer::MODULUS),
        poisson: 0.0,
        strength_mpa: first.number(&layer::STRENGTH),
        hardening: first.switch(&layer::HARDENING).map(|node| hardening(&node)),
    };
    Some(Model {
        shotcrete,
        tensile_strength_mpa: first.number(&layer::TENSILE_STRENGTH),
        cracking_eccentricity: node.number(&CRACKING_ECCENTRICITY),
        creep_coefficient,
        is_modulus_reduced,
        takes_middle_modulus: node.choice(&MODULUS_AT) == "middle",
        adds_design_force: node.choice(&INITIAL_FORCE) == "ccm",
        samples: node.number(&SAMPLES) as usize,
        seed: node.number(&SEED) as u64,
        thickness_cov: node.number(&THICKNESS_COV),
        material_cov: node.number(&MATERIAL_COV),
        modulus_correlation: node.optional_number(&MODULUS_CORRELATION),
    })
}
