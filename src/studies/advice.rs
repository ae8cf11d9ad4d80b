//! What to try when a check fails, and the ready-made studies that look for it.

use super::presets::{PRESETS, Preset};
use crate::analyses::face::fields::FACE;
use crate::analyses::final_lining::fields::FINAL_LINING;
use crate::analyses::loose_blocks::fields::LOOSE_BLOCKS;
use crate::analyses::monitoring::fields::MONITORING;
use crate::analyses::sequence::fields::SEQUENCE;
use crate::analyses::settlement::fields::SETTLEMENT;
use crate::case::finding::CheckLine;
use crate::case::intake::Intake;
use crate::format::field::Field;
use crate::view::verdict::Kind;

/// For one failed check.
#[derive(Clone, PartialEq)]
pub struct Advice {
    pub text: &'static str,
    /// Those that the case can run, each with the words of its button.
    pub searches: Vec<(&'static str, &'static str)>,
}

/// The name of a preset, and the words of its button.
type Search = (&'static str, &'static str);

const THICKNESS: Search = ("Thickness", "Search the thickness");
const CONCRETE: Search = ("Concrete strength", "Search the concrete strength");
const MESH: Search = ("Mesh", "Search the mesh");
const SETS: Search = ("Set spacing", "Search the set spacing");
const CLOSURE: Search = ("Ring closure", "Search the ring closure");
const CYCLE: Search = ("Advance rate and round length", "Map the advance");
const PERMANENT: Search = ("Permanent lining", "Search thickness and bars");
const VOLUME_LOSS: Search = ("Volume loss", "Find the volume loss that passes");

fn for_check(check: &CheckLine) -> (&'static str, &'static [Search]) {
    let is_of = |block: &Field| check.analysis.is_some_and(|analysis| analysis.has_block(block));
    match check.kind {
        _ if is_of(&MONITORING) => {
            ("Follow the site's action plan, and check the reading. Then look at the support.", &[])
        }
        _ if is_of(&FINAL_LINING) => {
            ("Try a thicker permanent lining, larger bars, or a rounder invert.", &[PERMANENT])
        }
        _ if is_of(&SETTLEMENT) => {
            ("Lose less ground: shorten the round, close the ring sooner, or support the face.", &[VOLUME_LOSS])
        }
        _ if is_of(&FACE) => ("Try a shorter open length, bolts in the face, or a support pressure.", &[]),
        _ if is_of(&LOOSE_BLOCKS) => ("Try closer bolts, wider plates, or thicker shotcrete.", &[THICKNESS]),
        Kind::RingSafety => (
            "Try thicker or stronger shotcrete, or a slower advance. Shotcrete that is placed later takes less load.",
            &[THICKNESS, CYCLE],
        ),
        Kind::Shotcrete | Kind::FactoredShotcrete if is_of(&SEQUENCE) => (
            "Try thicker or stronger shotcrete, more mesh, a rounder outline, or a slower advance.",
            &[THICKNESS, CONCRETE, CLOSURE],
        ),
        Kind::Shotcrete | Kind::FactoredShotcrete => {
            ("Try thicker or stronger shotcrete, or more steel in it.", &[THICKNESS, CONCRETE, MESH])
        }
        Kind::FactoredSets | Kind::Support => (
            "Try closer or heavier steel sets or bolts, or let thicker shotcrete take more of the load.",
            &[SETS, THICKNESS],
        ),
        Kind::Ground => {
            ("The ground needs more support, or needs it sooner. In weak ground, support the face too.", &[THICKNESS])
        }
        Kind::Test => {
            ("The shotcrete is weaker than specified. Check the mix and the accelerator, and test again.", &[])
        }
        Kind::Reentry => {
            ("Wait longer before work goes on under the shotcrete, or use a mix that hardens faster.", &[])
        }
        Kind::RoundLength => ("Shorten the round to the designer's limit.", &[]),
        Kind::Reading => ("Check the reading, and then look at the support.", &[]),
        Kind::NoSolution => {
            ("The support does not hold the ground. Try a closed ring, more support, or support sooner.", &[THICKNESS])
        }
    }
}

/// The ready-made study of a name.
pub fn preset_named(name: &str) -> Option<&'static Preset> {
    PRESETS.iter().find(|preset| preset.name == name)
}

impl Advice {
    /// `intake` is that of the check's case.
    pub fn of(check: &CheckLine, intake: &Intake) -> Self {
        let (text, searches) = for_check(check);
        let can_run = |(name, _): &&Search| preset_named(name).is_some_and(|preset| preset.lacks(intake).is_none());
        Self { text, searches: searches.iter().filter(can_run).copied().collect() }
    }
}
