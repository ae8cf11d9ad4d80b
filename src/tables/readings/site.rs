//! What a project knows already, so that the next table of a site needs no question.

use super::chainage::{is_chainage, section_key};
use super::wording::name_key;

/// Two chainages that are nearer than this are one.
const SAME_CHAINAGE_M: f64 = 0.01;

/// An answer that holds for every table with the same headings.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Remembered {
    /// The checksum of those headings.
    pub layout: String,
    /// The key of its topic.
    pub question: String,
    /// The column, if it is about one.
    pub about: String,
    pub answer: String,
}

/// A target that a case has.
#[derive(Clone, Debug, Default)]
pub struct KnownTarget {
    pub name: String,
    /// In the table's axes; empty if it did not come from coordinates or levels.
    pub zero_m: Vec<f64>,
    pub place_m: Option<[f64; 2]>,
}

/// What one case knows of its section.
#[derive(Clone, Debug, Default)]
pub struct KnownSection {
    /// The keys of its own name and of the surveyor's for it.
    pub keys: Vec<String>,
    /// Whether its name is a chainage, which then decides. Two tubes may share one.
    pub is_named_by_chainage: bool,
    pub chainage_m: Option<f64>,
    pub sprayed_at: Option<String>,
    pub bearing_deg: Option<f64>,
    /// The name of each segment, with its first rise and span if it has both.
    pub segments: Vec<(String, Option<[f64; 2]>)>,
    pub targets: Vec<KnownTarget>,
}

/// The project into which a table goes. The default is none at all.
#[derive(Clone, Debug, Default)]
pub struct Site {
    /// One for each case.
    pub sections: Vec<KnownSection>,
    /// The case that takes a section with no name.
    pub shown: usize,
    /// Whether that case also takes a section whose name no case has.
    pub takes_a_stranger: bool,
    pub remembered: Vec<Remembered>,
}

impl KnownSection {
    /// One that is known by these names.
    pub fn named(names: &[&str]) -> Self {
        let keys = names.iter().map(|name| section_key(name)).collect();
        Self { keys, is_named_by_chainage: names.iter().any(|name| is_chainage(name)), ..Self::default() }
    }

    /// The target with that name.
    pub(super) fn target(&self, name: &str) -> Option<&KnownTarget> {
        let key = name_key(name);
        self.targets.iter().find(|target| name_key(&target.name) == key)
    }

    /// The first rise and span of the segment with that name, if it has one.
    pub(super) fn segment(&self, name: &str) -> Option<Option<[f64; 2]>> {
        let key = name_key(name);
        self.segments.iter().find(|(other, _)| name_key(other) == key).map(|(_, first_m)| *first_m)
    }
}

impl Site {
    /// The index of the case that a section belongs to: by its name, or else by its chainage.
    pub fn case_of(&self, name: &str, chainage_m: Option<f64>) -> Option<usize> {
        let key = section_key(name);
        let cases = || [self.shown].into_iter().chain(0..self.sections.len()).filter(|at| *at < self.sections.len());
        let is_there = |index: &usize| {
            let known = &self.sections[*index];
            let is_near = |(one_m, other_m): (f64, f64)| (one_m - other_m).abs() < SAME_CHAINAGE_M;
            known.chainage_m.zip(chainage_m).is_some_and(is_near) && !(known.is_named_by_chainage && is_chainage(name))
        };
        let by_name = cases().find(|index| !name.is_empty() && self.sections[*index].keys.contains(&key));
        let could_be_here = |index: &usize| chainage_m.and(self.sections[*index].chainage_m).is_none();
        let takes_it = |index: &usize| self.takes_a_stranger || name.is_empty() && could_be_here(index);
        by_name.or_else(|| cases().find(is_there)).or(cases().next().filter(takes_it))
    }

    /// What is known of a section; nothing if it is a new one.
    pub(super) fn known(&self, name: &str, chainage_m: Option<f64>) -> KnownSection {
        self.case_of(name, chainage_m).map(|index| self.sections[index].clone()).unwrap_or_default()
    }
}
