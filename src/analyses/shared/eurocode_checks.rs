//! Turns a Eurocode 2 utilisation into a check, with the cause where it has no bound.

use crate::analyses::judgement::{Judgement, TOKEN_STEEL};
use crate::analyses::shared::eurocode_workings;
use crate::format::path::path_of;
use crate::inputs::lining::fields::{BARS, FIBRE_TENSION, LAYERS, LINING};
use crate::mechanics::section::Section;
use crate::mechanics::ultimate::{Design, Usage, counted};
use crate::view::verdict::{Check, Kind};

const NEEDS_REINFORCEMENT: &str = "The force lies outside the plain section: it needs mesh or fibres.";

/// The check of bending with axial force. `section` is what resists there and then.
pub(crate) fn bending(id: impl Into<String>, label: impl Into<String>, usage: Usage, section: &Section) -> Check {
    Check::at_most(id, label, usage.utilisation, 1.0, "")
        .of_kind(Kind::FactoredShotcrete)
        .worked(eurocode_workings::bending(section, usage))
        .failing_if(usage.utilisation.is_infinite(), NEEDS_REINFORCEMENT)
}

/// The check of shear. `section` is what resists there and then.
pub(crate) fn shear(id: impl Into<String>, label: impl Into<String>, usage: Usage, section: &Section) -> Check {
    let forces = usage.design.forces;
    let is_compressed = forces.moment_knm_per_m.abs() < 0.5 * section.depth_m() * forces.axial_kn_per_m;
    let cause = if is_compressed {
        "The concrete is crushed, which leaves no shear resistance."
    } else {
        "Cracked through, or in tension, it has no shear resistance: it needs mesh in the stretched half."
    };
    Check::at_most(id, label, usage.utilisation, 1.0, "")
        .of_kind(Kind::FactoredShotcrete)
        .worked(eurocode_workings::shear(section, usage))
        .failing_if(usage.utilisation.is_infinite(), cause)
}

/// Warns of bars and fibres that are too few to count.
pub(crate) fn warn_of_tokens(judgement: &mut Judgement, design: &Design) {
    warn_of_tokens_from(judgement, design, 0);
}

/// The same for a design whose layers start at the index `first` of the lining.
pub(crate) fn warn_of_tokens_from(judgement: &mut Judgement, design: &Design, first: usize) {
    for (index, layer) in (first..).zip(&design.section.layers) {
        let counted = counted(layer);
        if counted.bars.is_empty() && layer.steel().next().is_some() {
            let message = format!("The bars of layer {} are under 0.2\u{a0}% of it, and count as none.", index + 1);
            judgement.warn(TOKEN_STEEL, path_of!(LINING, LAYERS, index, BARS), message);
        }
        if counted.concrete != layer.concrete {
            let message = format!("The fibres of layer {} are under 0.3\u{a0}MPa, and count as none.", index + 1);
            judgement.warn("token_fibres", path_of!(LINING, LAYERS, index, FIBRE_TENSION), message);
        }
    }
}

/// Why a section that holds only by such bars gets no pass.
pub(crate) const TOKEN_BARS: &str = "As plain concrete it fails, and bars under 0.2\u{a0}% of the section cannot be relied on. \
    Give it more steel, or more thickness.";
