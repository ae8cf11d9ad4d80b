//! Judges each stage of a section: bending, minimum eccentricity, shear, the joint and clause 12.

use crate::analyses::judgement::Judgement;
use crate::analyses::shared::eurocode_checks::TOKEN_BARS;
use crate::analyses::shared::eurocode_workings as eurocode;
use crate::format::text::figure;
use crate::mechanics::section::{Forces, Input, LEAST_AREA_RATIO, Limit, Results, StageResult, TOKEN_STEEL};
use crate::view::verdict::Check;

pub fn judge(input: &Input, results: &Results) -> Judgement {
    let mut judgement = Judgement::default();
    for (index, stage) in results.stages.iter().enumerate().filter_map(|(index, stage)| Some((index, stage.as_ref()?)))
    {
        let name = Name { index };
        let mut checks = bending(&name, input.stages[index].added.significant(), stage);
        checks.extend(shear(&name, stage));
        if stage.leans_on_token_bars() {
            checks.iter_mut().for_each(|check| check.put_out_of_range(TOKEN_BARS));
        }
        judgement.checks.extend(checks.into_iter().chain(joint(&name, input, stage)));
        warn(&mut judgement, &name, input, stage);
    }
    let unused = input.section.layers.len() - input.stages.last().map_or(0, |stage| stage.layers);
    if unused > 0 {
        judgement.warn(
            "unused_layer",
            "section.stages",
            format!("No stage has all {} layers.", input.section.layers.len()),
        );
    }
    judgement
}

/// Names the checks of one stage.
struct Name {
    index: usize,
}

impl Name {
    fn path(&self) -> String {
        format!("section.stages.{}", self.index)
    }

    fn id(&self, key: &str) -> String {
        format!("{}.{key}", self.path())
    }

    fn label(&self, words: &str) -> String {
        format!("Stage {}: {words}", self.index + 1)
    }
}

fn bending(name: &Name, added: Forces, stage: &StageResult) -> Vec<Check> {
    const NO_CAPACITY: &str = "The section has no capacity left in this direction.";
    let utilisation = |key, words, value: f64| {
        Check::at_most(name.id(key), name.label(words), value, 1.0, "").failing_if(value.is_infinite(), NO_CAPACITY)
    };
    let limit = stage.governing.map_or(String::new(), |limit| match limit {
        Limit::PivotC => "limited by overall compression (pivot C)".into(),
        limit => format!("limited by {limit}"),
    });
    let mut checks = vec![
        utilisation("utilisation", "utilisation", stage.utilisation)
            .at(limit)
            .worked(eurocode::added(added, stage.utilisation)),
    ];
    let least = |(value, load)| {
        utilisation("eccentricity_utilisation", "utilisation at minimum eccentricity", value)
            .worked(eurocode::at_least_eccentricity(&stage.before, stage.total, load, value))
    };
    checks.extend(stage.eccentricity_utilisation.zip(stage.eccentric_load).map(least));
    checks.extend(stage.plain_axial_resistance_kn_per_m().map(|resistance| {
        let (id, label) =
            (name.id("plain.axial_resistance_kn_per_m"), name.label("axial resistance of plain concrete"));
        Check::at_least(id, label, resistance, stage.total.axial_kn_per_m, "kN/m")
            .worked(eurocode::plain_axial(&stage.before, stage.total))
            .failing_if(resistance == 0.0, "The force lies outside the section: it needs mesh or fibres.")
    }));
    checks
}

fn shear(name: &Name, stage: &StageResult) -> Option<Check> {
    let shear_kn_per_m = stage.total_shear_kn_per_m;
    let (id, label) = (name.id("shear_resistance_kn_per_m"), name.label("shear resistance"));
    (shear_kn_per_m != 0.0).then(|| {
        match (stage.shear_resistance_kn_per_m.filter(|_| stage.has_tension_steel), stage.plain) {
            (Some(resistance), _) => Check::at_least(id, label, resistance, shear_kn_per_m, "kN/m")
                .worked(eurocode::shear_with_bars(&stage.before, stage.total, shear_kn_per_m)),
            (None, Some(plain)) => {
                let (id, label) = (name.id("plain.shear_strength_mpa"), name.label("shear strength of plain concrete"));
                Check::at_least(id, label, plain.shear_strength_mpa, plain.shear_stress_mpa, "MPa")
                    .worked(eurocode::plain_shear(&stage.before, stage.total, shear_kn_per_m))
                    .failing_if(plain.shear_strength_mpa == 0.0, "Its compressed part is crushed, or there is none.")
            }
            (None, None) => {
                let reason = "With no compression and no bars in the stretched half, Eurocode 2 gives none.";
                Check::failed(id, label, reason)
            }
        }
    })
}

fn joint(name: &Name, input: &Input, stage: &StageResult) -> Option<Check> {
    let joint = stage.interface.filter(|_| stage.joint_shear_kn_per_m != 0.0)?;
    let (id, label) = (name.id("interface.stress_mpa"), name.label("shear stress in the joint"));
    let working =
        eurocode::joint(&stage.before, &input.interface?, stage.total.moment_knm_per_m, stage.joint_shear_kn_per_m);
    Some(match joint.stress_mpa {
        Some(stress_mpa) => Check::at_most(id, label, stress_mpa, joint.resistance_mpa, "MPa").worked(working),
        None => Check::undecided(id, label, "It needs a lever arm, and so bars in the stretched half."),
    })
}

fn warn(judgement: &mut Judgement, name: &Name, input: &Input, stage: &StageResult) {
    let (section, stages) = (&stage.before, &input.stages);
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
