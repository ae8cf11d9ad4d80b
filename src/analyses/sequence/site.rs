//! What the sequence adds to the site card.

use super::read::SequenceCase;
use super::results::Results;
use super::words::part_name;
use crate::analyses::analysis::SiteLine;
use crate::format::text::{capitalised, exact, rounded, with_unit};
use crate::mechanics::sequence::{Input, Landmark};

fn metres(length_m: f64) -> String {
    with_unit(&exact(rounded(length_m, 4)), "m")
}

/// The order of digging, the bolts, and the movement to expect.
pub(super) fn lines(case: &SequenceCase, results: &Results) -> Vec<SiteLine> {
    let excavation = SiteLine::Support { name: "Excavation", text: excavation(&case.input) };
    [Some(excavation), bolts(case, results), movement(case, results)].into_iter().flatten().collect()
}

fn excavation(input: &Input) -> String {
    let thickness_m = input.lining.as_ref().map(|lining| lining.shotcrete.thickness_m);
    let mut sentences = Vec::new();
    for (index, part) in input.parts.iter().enumerate() {
        let mut words = vec![capitalised(part_name(input, index).into())];
        words.extend(part.down_to_m.map(|floor_m| format!("floor {} below the crown", metres(floor_m))));
        words.extend((index > 0).then(|| format!("{} behind the first face", metres(part.behind_m))));
        let has_own_foot = part.foot_width_m > 0.0 && Some(part.foot_width_m) != thickness_m;
        words.extend(has_own_foot.then(|| format!("foot {} wide", metres(part.foot_width_m))));
        words.extend(part.relaxation.map(|share| format!("calculated with a relaxation of {}", exact(share))));
        sentences.push(words.join(", "));
    }
    if input.is_supported() {
        let whose = if input.parts.len() > 1 { "each" } else { "the" };
        sentences.push(format!("Support placed {} behind {whose} face", metres(input.install_distance_m)));
    }
    if input.parts.len() > 1 && input.tunnel.is_closed() && input.lining.is_some() {
        sentences
            .push(format!("Ring closed {} behind the first face", metres(input.lined_at_m(input.parts.len() - 1))));
    }
    sentences.join(". ") + "."
}

fn bolts(case: &SequenceCase, results: &Results) -> Option<SiteLine> {
    let bolts = case.input.bolts?;
    let own =
        format!("Ø {}, {}", with_unit(&exact(bolts.diameter_mm), "mm"), with_unit(&exact(bolts.capacity_kn), "kN"));
    let text = format!(
        "{}, {} long. {} in a ring, {} apart. Rings {} apart.",
        case.bolt_name.map_or(own, String::from),
        metres(bolts.length_m),
        2 * results.run.bolts.len(),
        metres(bolts.ring_spacing_m),
        metres(bolts.axial_spacing_m)
    );
    Some(SiteLine::Support { name: "Grouted bolts", text })
}

/// How far the lining moves inwards.
pub(crate) struct Movement {
    pub crown_mm: f64,
    pub width_mm: f64,
}

/// From the first lining on, which is when a target can first be read.
pub(crate) fn expected_movement(case: &SequenceCase, results: &Results) -> Option<Movement> {
    let (before, last) =
        results.before_lining().zip(results.run.final_state()).filter(|_| case.input.is_supported())?;
    let since_mm = |landmark| results.run.inward_mm(last, landmark) - results.run.inward_mm(before, landmark);
    Some(Movement { crown_mm: since_mm(Landmark::Crown), width_mm: 2.0 * since_mm(Landmark::Springline) })
}

fn movement(case: &SequenceCase, results: &Results) -> Option<SiteLine> {
    let expected = expected_movement(case, results)?;
    let words = |change_mm: f64, inwards: &str, outwards: &str| {
        let size = if change_mm.abs() < 1.0 { "less than 1".into() } else { format!("about {:.0}", change_mm.abs()) };
        format!("{} by {}", if change_mm < 0.0 { outwards } else { inwards }, with_unit(&size, "mm"))
    };
    Some(SiteLine::Movement(format!(
        "Expected by Sequence, after the first support is placed: the crown {} and the width {}.",
        words(expected.crown_mm, "settles", "rises"),
        words(expected.width_mm, "shortens", "grows")
    )))
}
