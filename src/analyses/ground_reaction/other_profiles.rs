//! The answers of the other face profiles. The choice among them can move the lining's load several times.

use super::fields::FaceProfileKind;
use super::read::CcmCase;
use crate::format::choice::Choice;
use crate::format::text::{NO_VALUE, figure};
use crate::mechanics::ccm::{self, FaceProfile, Input, Installation, PressureLaw, Results};
use crate::mechanics::numerics::min_max;
use crate::view::table::Table;

/// The case under each published profile, and under its own.
pub(crate) struct Comparison {
    /// The chosen one is the first. `None` where a profile has no solution.
    answers: Vec<(String, Option<Answer>)>,
}

#[derive(Clone, Copy)]
struct Answer {
    pressure_mpa: f64,
    displacement_mm: f64,
    lowest_safety: f64,
}

impl Answer {
    fn of(results: &Results) -> Option<Self> {
        let end = results.equilibrium?;
        let lowest_safety = results.safety.map_or(f64::NAN, |safety| safety.minimum);
        Some(Self { pressure_mpa: end.pressure_mpa, displacement_mm: end.displacement_mm, lowest_safety })
    }
}

fn published() -> [(&'static str, FaceProfile); 6] {
    [
        (FaceProfileKind::Oreste.label(), FaceProfile::Oreste(PressureLaw::PUBLISHED)),
        ("Oreste with a = b = 0.75, n = 2", FaceProfile::Oreste(PressureLaw::SQUARED)),
        (FaceProfileKind::VlachopoulosDiederichs.label(), FaceProfile::VlachopoulosDiederichs),
        (FaceProfileKind::Chern.label(), FaceProfile::Chern),
        (FaceProfileKind::Panet.label(), FaceProfile::Panet),
        (FaceProfileKind::UnluGercek.label(), FaceProfile::UnluGercek),
    ]
}

impl Comparison {
    /// `None` where the face plays no part, or the case gives the wall's displacement in its place.
    /// `own` are the results with the chosen profile.
    pub fn of(case: &CcmCase, own: &Results) -> Option<Self> {
        let input = &case.input;
        let is_by_distance =
            matches!(input.installation, Installation::DistanceM(_)) && !case.is_placed_by_displacement;
        if !input.is_supported() || !is_by_distance {
            return None;
        }
        let (chosen, others): (Vec<_>, Vec<_>) =
            published().into_iter().partition(|(_, profile)| *profile == input.face_profile);
        let name = chosen.first().map_or("As typed", |(name, _)| name);
        let mut answers = vec![(format!("{name} (chosen)"), Answer::of(own))];
        for (name, face_profile) in others {
            let results = ccm::estimate(&Input { face_profile, ..input.clone() });
            answers.push((name.into(), results.as_ref().ok().and_then(Answer::of)));
        }
        Some(Self { answers })
    }

    /// The spread of the other answers, as a sentence that follows another. Empty if there is nothing to compare.
    pub fn sentence(&self) -> String {
        let Some(((_, Some(chosen)), others)) = self.answers.split_first() else { return String::new() };
        let shares = others.iter().filter_map(|(_, answer)| Some((*answer)?.pressure_mpa / chosen.pressure_mpa));
        let (least, most) = min_max(shares);
        if !least.is_finite() || !most.is_finite() {
            return String::new();
        }
        let mut ends = [least, most].map(|share| format!("{share:.2}")).to_vec();
        ends.dedup();
        format!(" Other profiles give {} times its ground pressure.", ends.join(" to "))
    }

    /// A row for each profile.
    pub fn table(&self) -> Table {
        let columns = ["Face profile", "Pressure, MPa", "Wall, mm", "Lowest factor"];
        let mut table = Table::new("Ground reaction with each face profile", &columns);
        for (name, answer) in &self.answers {
            let cells = match answer {
                Some(answer) => [answer.pressure_mpa, answer.displacement_mm, answer.lowest_safety].map(figure),
                None => ["no solution", NO_VALUE, NO_VALUE].map(String::from),
            };
            table.rows.push([name.clone()].into_iter().chain(cells).collect());
        }
        table
    }
}
