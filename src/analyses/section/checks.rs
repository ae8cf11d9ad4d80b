//! Judges each stage of a section: bending, minimum eccentricity, shear, the joint and clause 12.

use super::fields::{SECTION, STAGES};
use crate::analyses::judgement::Judgement;
use crate::analyses::shared::eurocode_checks::TOKEN_BARS;
use crate::analyses::shared::eurocode_workings;
use crate::format::path::path_of;
use crate::format::text::figure;
use crate::inputs::lining::limit_words::limited_by;
use crate::mechanics::section::{Forces, Input, LEAST_AREA_RATIO, Results, StageResult, TOKEN_STEEL};
use crate::view::verdict::Check;

/// The checks and warnings of every stage that is reached.
pub fn judge(input: &Input, results: &Results) -> Judgement {
    let mut judgement = Judgement::default();
    // The stages end with the first whose load is outside its envelope.
    for (index, stage) in results.stages.iter().map_while(Option::as_ref).enumerate() {
        let name = StageName { index };
        let mut checks = bending(&name, input.stages[index].added.significant(), stage);
        checks.extend(shear(&name, stage));
        if stage.leans_on_token_bars() {
            for check in &mut checks {
                check.put_out_of_range(TOKEN_BARS);
            }
        }
        judgement.checks.extend(checks.into_iter().chain(joint(&name, input, stage)));
        warn(&mut judgement, &name, input, stage);
    }
    let unused = input.section.layers.len() - input.stages.last().map_or(0, |stage| stage.layers);
    if unused > 0 {
        let message = format!("No stage has all {} layers.", input.section.layers.len());
        judgement.warn("unused_layer", path_of!(SECTION, STAGES), message);
    }
    judgement
}

/// Names the checks of one stage.
struct StageName {
    index: usize,
}

impl StageName {
    fn path(&self) -> String {
        path_of!(SECTION, STAGES, self.index)
    }

    fn id(&self, key: &str) -> String {
        format!("section.stages.{}.{key}", self.index)
    }

    fn label(&self, words: &str) -> String {
        format!("Stage {}: {words}", self.index + 1)
    }
}

/// On the envelope, at the minimum eccentricity and, for plain concrete, by clause 12.
fn bending(name: &StageName, added: Forces, stage: &StageResult) -> Vec<Check> {
    let on_envelope = utilisation(name, "utilisation", "utilisation", stage.utilisation)
        .at(stage.governing.map_or(String::new(), limited_by))
        .worked(eurocode_workings::added(added, stage.utilisation));
    let mut checks = vec![on_envelope];
    if let Some((value, load)) = stage.eccentricity_utilisation.zip(stage.eccentric_load) {
        let check = utilisation(name, "eccentricity_utilisation", "utilisation at minimum eccentricity", value);
        checks.push(check.worked(eurocode_workings::at_least_eccentricity(&stage.before, stage.total, load, value)));
    }
    if let Some(resistance_kn_per_m) = stage.plain_axial_resistance_kn_per_m() {
        let id = name.id("plain.axial_resistance_kn_per_m");
        let label = name.label("axial resistance of plain concrete");
        let check = Check::at_least(id, label, resistance_kn_per_m, stage.total.axial_kn_per_m, "kN/m")
            .worked(eurocode_workings::plain_axial(&stage.before, stage.total))
            .failing_if(resistance_kn_per_m == 0.0, "The force lies outside the section: it needs mesh or fibres.");
        checks.push(check);
    }
    checks
}

fn utilisation(name: &StageName, key: &str, words: &str, value: f64) -> Check {
    Check::at_most(name.id(key), name.label(words), value, 1.0, "")
        .failing_if(value.is_infinite(), "The section has no capacity left in this direction.")
}

/// With the bars of the stretched half or as plain concrete, whichever resists more. `None` without a shear force.
fn shear(name: &StageName, stage: &StageResult) -> Option<Check> {
    let shear_kn_per_m = stage.total_shear_kn_per_m;
    if shear_kn_per_m == 0.0 {
        return None;
    }
    let id = name.id("shear_resistance_kn_per_m");
    let label = name.label("shear resistance");
    if let Some(resistance_kn_per_m) = stage.shear_by_bars_kn_per_m {
        let check = Check::at_least(id, label, resistance_kn_per_m, shear_kn_per_m, "kN/m");
        return Some(check.worked(eurocode_workings::shear_with_bars(&stage.before, stage.total, shear_kn_per_m)));
    }
    let Some(plain) = stage.plain else {
        let reason = "With no compression, it needs bars of 0.1\u{a0}% of the section in the stretched half.";
        return Some(Check::failed(id, label, reason));
    };
    if stage.before.shear_chord(stage.total.moment_knm_per_m).is_some() {
        let resistance_kn_per_m = shear_kn_per_m.abs() * plain.shear_strength_mpa / plain.shear_stress_mpa;
        let working = eurocode_workings::plain_shear(&stage.before, stage.total, shear_kn_per_m)
            .map(|working| working.then("V_Rd", "Resistance", "1000·f_cvd·x/1.5", "kN/m"));
        let check = Check::at_least(id, label, resistance_kn_per_m, shear_kn_per_m, "kN/m");
        return Some(check.at("as plain concrete, which resists more than VRd,c").worked(working));
    }
    let id = name.id("plain.shear_strength_mpa");
    let label = name.label("shear strength of plain concrete");
    let check = Check::at_least(id, label, plain.shear_strength_mpa, plain.shear_stress_mpa, "MPa")
        .worked(eurocode_workings::plain_shear(&stage.before, stage.total, shear_kn_per_m))
        .failing_if(plain.shear_strength_mpa == 0.0, "Its compressed part is crushed, or there is none.");
    Some(check)
}

/// `None` if the case has no joint, or no shear has been added since the layer was placed.
fn joint(name: &StageName, input: &Input, stage: &StageResult) -> Option<Check> {
    let joint = stage.interface.filter(|_| stage.joint_shear_kn_per_m != 0.0)?;
    let id = name.id("interface.stress_mpa");
    let label = name.label("shear stress in the joint");
    let working = eurocode_workings::joint(
        &stage.before,
        &input.interface?,
        stage.total.moment_knm_per_m,
        stage.joint_shear_kn_per_m,
    );
    Some(match joint.stress_mpa {
        Some(stress_mpa) => Check::at_most(id, label, stress_mpa, joint.resistance_mpa, "MPa").worked(working),
        None => Check::undecided(id, label, "It needs a lever arm, and so bars in the stretched half."),
    })
}

fn warn(judgement: &mut Judgement, name: &StageName, input: &Input, stage: &StageResult) {
    let section = &stage.before;
    let stages = &input.stages;
    let has_new_layers = name.index == 0 || stages[name.index].layers > stages[name.index - 1].layers;
    let mut warn = |code, words: &str| judgement.warn(code, name.path(), name.label(words));
    if has_new_layers && section.layers.len() > 1 && input.interface.is_none() {
        warn("joint_unchecked", "full bond between the layers is assumed, and their joint is not checked.");
    }
    if has_new_layers && section.layers.len() > 1 && input.interface.is_some() && stage.joint_shear_kn_per_m == 0.0 {
        warn("joint_unchecked", "the joint is not checked, since no shear is added.");
    }
    if has_new_layers && section.steel_ratio() > 0.0 && section.steel_ratio() < TOKEN_STEEL - 1e-12 {
        let share = figure(100.0 * section.steel_ratio());
        warn("token_steel", &format!("the bars are only {share}\u{a0}% of the section. Minimum steel is not checked."));
    }
    if stage.total_shear_kn_per_m != 0.0 && stage.has_token_tension_bars() {
        warn("token_shear_steel", "the bars in the stretched half are under 0.1\u{a0}%, and count as none in shear.");
    }
    if let Some(layer) = section.layers.iter().position(|layer| section.has_yielded(layer)) {
        let words = format!(
            "bars of layer {} have already yielded. Their unloading is taken to retrace the loading curve.",
            layer + 1
        );
        warn("yielded_bars", &words);
    }
    if section.is_strained() && stage.area_ratio < LEAST_AREA_RATIO {
        let share = figure(100.0 * stage.area_ratio);
        warn("sliver", &format!("pre-strain leaves only {share}\u{a0}% of the envelope's area."));
    } else if stage.is_a_sliver() {
        warn("sliver", "10\u{a0}% more or less added axial force would leave the envelope.");
    }
}
