//! The steps in which the faces pass the section, and the share of each part's support that is left after each.

use super::contour::Contour;
use super::input::{Input, Lining, MOST_PARTS};

/// No share falls by more than this in one step.
const MOST_FALL: f64 = 0.1;
/// A step may merge rounds, up to this share of those that have passed since the lining was placed.
const MERGED_SHARE: f64 = 0.3;
/// Hardening, creep, shrinkage and the face's support have run out when this share of each is left.
const RUN_OUT: f64 = 0.01;
/// However slowly the shotcrete hardens, the rest after this many rounds is one step.
const MOST_ROUNDS: f64 = 1e7;
/// Distances nearer to each other than this are the same.
const SAME_M: f64 = 1e-9;

/// One step of the excavation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Step {
    /// How far the first face has gone past the section, before the step and after it. The last step is endless.
    pub from_m: f64,
    pub distance_m: f64,
    /// How many parts are dug, and how many are lined, during the step.
    pub dug_parts: usize,
    pub lined_parts: usize,
    /// The share of each part's digging forces that is left after it.
    pub shares: [f64; MOST_PARTS],
}

/// How the support of one part's face fades: `at_face`/(1 + x/`length_m`)^`exponent`.
struct Fading {
    behind_m: f64,
    at_face: f64,
    length_m: f64,
    exponent: f64,
    /// The share never lies above this. With a typed relaxation, it stays there until the part is lined.
    most: f64,
}

impl Fading {
    fn new(input: &Input, contour: &Contour, index: usize) -> Self {
        let part = input.parts[index];
        let law = input.face_law;
        let length_m = law.length_radii * contour.dug_radius_m(index);
        let most = part.relaxation.map_or(law.at_face, |relaxation| 1.0 - relaxation);
        let until_m = if part.relaxation.is_some() { input.install_distance_m } else { 0.0 };
        let at_face = most * libm::pow(1.0 + until_m / length_m, law.exponent);
        Self { behind_m: part.behind_m, at_face, length_m, exponent: law.exponent, most }
    }

    fn share(&self, distance_m: f64) -> f64 {
        let past_m = (distance_m - self.behind_m).max(0.0);
        (self.at_face / libm::pow(1.0 + past_m / self.length_m, self.exponent)).min(self.most)
    }

    /// The end of the first of the equal falls that lead from one distance to another.
    fn next_split_m(&self, from_m: f64, to_m: f64) -> f64 {
        let fall = self.share(from_m) - self.share(to_m);
        let count = fall_count(fall);
        if count <= 1.0 {
            return to_m;
        }
        let share = self.share(from_m) - fall / count;
        self.behind_m + self.length_m * (libm::pow(self.at_face / share, 1.0 / self.exponent) - 1.0)
    }
}

/// The share of a part's digging forces that is left when the first face has gone `distance_m` past the section.
pub fn share_left(input: &Input, contour: &Contour, part: usize, distance_m: f64) -> f64 {
    Fading::new(input, contour, part).share(distance_m)
}

/// That share when the part is lined.
pub fn share_when_lined(input: &Input, contour: &Contour, part: usize) -> f64 {
    share_left(input, contour, part, input.lined_at_m(part))
}

fn fall_count(fall: f64) -> f64 {
    (fall / MOST_FALL - 1e-9).ceil().max(1.0)
}

/// The age by which the shotcrete has all but stopped changing.
fn settled_age_h(lining: &Lining) -> f64 {
    let time_constants = -RUN_OUT.ln();
    let hardening_h = lining.shotcrete.hardening.map(|hardening| time_constants / hardening.slowest_rate_per_h());
    let creep_h = lining.creep.map(|creep| time_constants * creep.time_h);
    let shrinkage_h = lining.shrinkage.map(|shrinkage| shrinkage.half_time_h / RUN_OUT);
    [hardening_h, creep_h, shrinkage_h].into_iter().flatten().fold(0.0, f64::max)
}

/// The end of the next round, or of several late ones, for a part that is lined. `None` once nothing changes there.
fn next_round_m(input: &Input, part: usize, fading: &Fading, distance_m: f64) -> Option<f64> {
    let round_m = input.advance?.round_length_m;
    let done = ((distance_m - input.lined_at_m(part)) / round_m + 1e-6).floor();
    let is_changing = input.age_h(part, distance_m) < input.lining.as_ref().map_or(0.0, settled_age_h);
    let is_due = (is_changing || fading.share(distance_m) > RUN_OUT) && done < MOST_ROUNDS;
    is_due.then(|| input.lined_at_m(part) + round_m * (done + (MERGED_SHARE * done).floor().max(1.0)))
}

/// Every step, from the digging of the first part to infinity.
pub fn steps(input: &Input, contour: &Contour) -> Vec<Step> {
    let parts = 0..input.parts.len();
    let fadings: Vec<_> = parts.clone().map(|part| Fading::new(input, contour, part)).collect();
    let mut steps = Vec::new();
    let mut now = Step { from_m: 0.0, distance_m: 0.0, dug_parts: 0, lined_parts: 0, shares: [1.0; MOST_PARTS] };
    while now.distance_m.is_finite() {
        let here_m = now.distance_m;
        let newly_dug = now.dug_parts..input.parts.partition_point(|part| part.behind_m <= here_m + SAME_M);
        now = Step { from_m: here_m, dug_parts: newly_dug.end, ..now };
        // The ground ahead of a face has already relaxed when that face arrives.
        let count = newly_dug.clone().map(|part| fall_count(1.0 - fadings[part].most)).fold(0.0, f64::max);
        for done in 1..=count as usize {
            for part in newly_dug.clone() {
                now.shares[part] = 1.0 - (1.0 - fadings[part].most) * done as f64 / count;
            }
            steps.push(now);
        }
        now.lined_parts = parts.clone().filter(|part| input.lined_at_m(*part) <= here_m + SAME_M).count();

        let next_digging_m = input.parts.get(now.dug_parts).map(|part| part.behind_m);
        let next_lining_m = (now.lined_parts < parts.end).then(|| input.lined_at_m(now.lined_parts));
        let rounds_m = (0..now.lined_parts).filter_map(|part| next_round_m(input, part, &fadings[part], here_m));
        let mark_m = rounds_m.chain(next_digging_m).chain(next_lining_m).fold(f64::INFINITY, f64::min);
        let dug = &fadings[..now.dug_parts];
        while now.distance_m < mark_m {
            let from_m = now.distance_m;
            let split_m = dug.iter().map(|fading| fading.next_split_m(from_m, mark_m)).fold(mark_m, f64::min);
            now = Step { from_m, distance_m: split_m.max(from_m.next_up()), ..now };
            for (share, fading) in now.shares.iter_mut().zip(dug) {
                *share = fading.share(now.distance_m);
            }
            steps.push(now);
        }
    }
    steps
}
