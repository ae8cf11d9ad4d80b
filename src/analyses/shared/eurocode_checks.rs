//! Turns a Eurocode 2 utilisation into a check, with the cause where it has no bound.

use crate::analyses::judgement::{Judgement, TOKEN_STEEL};
use crate::analyses::shared::eurocode_workings as eurocode;
use crate::mechanics::section::Section;
use crate::mechanics::ultimate::{Design, Usage, counted};
use crate::view::verdict::{Check, Kind};

const NEEDS_REINFORCEMENT: &str = "The force lies outside the plain section: it needs mesh or fibres.";

/// `section` is what resists there and then.
pub(crate) fn bending(id: String, label: String, usage: Usage, section: &Section) -> Check {
    Check::at_most(id, label, usage.utilisation, 1.0, "")
        .of_kind(Kind::FactoredShotcrete)
        .worked(eurocode::bending(section, usage))
        .failing_if(usage.utilisation.is_infinite(), NEEDS_REINFORCEMENT)
}

pub(crate) fn shear(id: String, label: String, usage: Usage, section: &Section) -> Check {
    let forces = usage.design.forces;
    let is_compressed = forces.moment_knm_per_m.abs() < 0.5 * section.depth_m() * forces.axial_kn_per_m;
    let cause = if is_compressed {
        "The concrete is crushed, which leaves no shear resistance."
    } else {
        "Cracked through, or in tension, it has no shear resistance: it needs mesh in the stretched half."
    };
    Check::at_most(id, label, usage.utilisation, 1.0, "")
        .of_kind(Kind::FactoredShotcrete)
        .worked(eurocode::shear(section, usage))
        .failing_if(usage.utilisation.is_infinite(), cause)
}

pub(crate) fn warn_of_tokens(judgement: &mut Judgement, design: &Design) {
    for (index, layer) in design.section.layers.iter().enumerate() {
        let (counted, at) = (counted(layer), format!("lining.layers.{index}"));
        if counted.bars.is_empty() && layer.steel().next().is_some() {
            let message = format!("The bars of layer {} are under 0.2\u{a0}% of it, and count as none.", index + 1);
            judgement.warn(TOKEN_STEEL, format!("{at}.bars"), message);
        }
        if counted.concrete != layer.concrete {
            let message = format!("The fibres of layer {} are under 0.3\u{a0}MPa, and count as none.", index + 1);
            judgement.warn("token_fibres", format!("{at}.fibre_tension_mpa"), message);
        }
    }
}

pub(crate) const TOKEN_BARS: &str =
    "As plain concrete it fails, and bars under 0.2\u{a0}% of the section cannot be relied on.";
