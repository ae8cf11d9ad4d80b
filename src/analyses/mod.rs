//! The analyses: a folder each, one trait, and one list.

pub mod about;
pub mod analysis;
pub mod calculation;
pub mod gaps;
pub mod judgement;
pub mod parts;
pub mod shared;

pub mod early_age;
pub mod face;
pub mod final_lining;
pub mod ground_reaction;
pub mod imported_forces;
pub mod lining_forces;
pub mod loose_blocks;
pub mod monitoring;
pub mod ratings;
pub mod section;
pub mod sequence;
pub mod settlement;
pub mod shotcrete_tests;
pub mod strengthening;

use crate::format::field::Field;
use crate::format::path;
use about::About;
use analysis::Analysis;
use gaps::Gap;
use parts::{FormPart, OutputPart, Reader, SolverPart};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::ops::Deref;

/// Makes a table of each part of the analyses, all in the order of the list.
macro_rules! list {
    ($($analysis:ty,)+) => {
        /// How many analyses there are.
        pub const COUNT: usize = [$(stringify!($analysis)),+].len();
        /// What is known of each.
        pub static ABOUT: [About; COUNT] = [$(<$analysis>::ABOUT),+];
        /// The solver of each.
        pub static ALL_SOLVERS: Solvers = [$(SolverPart::of::<$analysis>()),+];
        /// Only those that the first worker holds.
        pub static FIRST_SOLVERS: Solvers = [$(SolverPart::if_first::<$analysis>()),+];
        /// What reads the input of each of those.
        pub static FIRST_READERS: [Option<Reader>; COUNT] = [$(FormPart::reader_if_first::<$analysis>()),+];
        static FORMS: [FormPart; COUNT] = [$(FormPart::of::<$analysis>()),+];
        static OUTPUTS: [OutputPart; COUNT] = [$(OutputPart::of::<$analysis>()),+];
        static METHOD_PAGES: [&str; COUNT] = [$(<$analysis>::METHOD_PAGE),+];
    };
}

// The one list. Its order is that of the pages, the results and the report.
list![
    ground_reaction::GroundReaction,
    lining_forces::LiningForces,
    early_age::EarlyAge,
    sequence::Sequence,
    section::Section,
    strengthening::Strengthening,
    imported_forces::ImportedForces,
    monitoring::Monitoring,
    shotcrete_tests::ShotcreteTests,
    loose_blocks::LooseBlocks,
    face::Face,
    settlement::Settlement,
    ratings::Ratings,
    final_lining::FinalLining,
];

/// The solvers that a program holds, in the order of the list.
pub type Solvers = [Option<SolverPart>; COUNT];

/// Names one analysis of the list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct AnalysisId(usize);

impl AnalysisId {
    /// In the order of the list.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..COUNT).map(Self)
    }

    /// Those that run on a case.
    pub fn all_in(case: &Value) -> impl Iterator<Item = Self> + Clone {
        Self::all().filter(|analysis| analysis.is_in(case))
    }

    /// The one whose block has this key.
    pub fn from_key(key: &str) -> Option<Self> {
        Self::all().find(|analysis| analysis.key() == key)
    }

    /// Its place in the list.
    pub fn index(self) -> usize {
        self.0
    }

    /// What is known of it.
    pub fn about(self) -> &'static About {
        &ABOUT[self.0]
    }

    /// Whether this is its block.
    pub fn has_block(self, block: &Field) -> bool {
        self.about().block == block
    }

    /// The key of its block, in a case and in the results.
    pub fn key(self) -> &'static str {
        self.about().block.key
    }

    /// The name of its page.
    pub fn title(self) -> &'static str {
        self.about().title
    }

    /// What the page needs for its form.
    pub fn form(self) -> &'static FormPart {
        &FORMS[self.0]
    }

    /// What the results' JSON and the site card need.
    pub fn output(self) -> &'static OutputPart {
        &OUTPUTS[self.0]
    }

    /// Its Method panel, in Markdown.
    pub fn method_page(self) -> &'static str {
        METHOD_PAGES[self.0]
    }

    /// The analysis that it carries further, and whose checks it cannot do without.
    pub fn builds_on(self) -> Option<Self> {
        Self::from_key(self.about().builds_on?.key)
    }

    /// Itself, and those that build on it.
    pub fn with_dependants(self) -> impl Iterator<Item = Self> {
        Self::all().filter(move |other| *other == self || other.builds_on() == Some(self))
    }

    fn covers(self, gap: Gap, case: &Value) -> bool {
        let is_given = |at: &&str| path::get(case, at).is_some_and(|value| !value.is_null());
        let About { covers, covers_with, .. } = self.about();
        covers.contains(&gap) || covers_with.iter().any(|(own, paths)| *own == gap && paths.iter().all(is_given))
    }

    /// Whether it runs on a case.
    pub fn is_in(self, case: &Value) -> bool {
        self.with_dependants().any(|analysis| analysis.about().is_asked_for(case))
    }
}

/// What no analysis of these cases looks at. A gap is left out only if every case covers it.
pub fn not_checked(cases: impl Iterator<Item = impl Deref<Target = Value>> + Clone) -> String {
    let is_covered = |gap, case: &Value| AnalysisId::all_in(case).any(|analysis| analysis.covers(gap, case));
    gaps::not_checked(&|gap| cases.clone().all(|case| is_covered(gap, &case)))
}

/// Whether a case has readings of movement.
pub fn is_monitored(case: &Value) -> bool {
    monitoring::Monitoring::ABOUT.is_asked_for(case)
}
