//! The monitored sections of a project, and where the face is.

use crate::analyses::monitoring::watch::{Signal, Watched};
use crate::format::cases::case_name;
use crate::format::document::Project;
use crate::format::text::excerpt;
use crate::mechanics::monitoring::{Component, Step, Track};
use crate::mechanics::numerics::{greatest_by, min_max};
use crate::tables::readings::name_key;

/// One monitored case.
pub struct Section {
    pub name: String,
    pub watched: Watched,
    pub signal: Signal,
}

/// Every monitored case, in order of chainage. Those without one come last.
pub struct Drive {
    pub sections: Vec<Section>,
}

/// Where the face was at the latest reading that gives its distance.
pub struct Face<'a> {
    pub from: &'a Section,
    pub distance_m: f64,
    /// `None` if the section has no chainage, or if it is not known which way the drive runs.
    pub chainage_m: Option<f64>,
}

/// What the views follow in each section.
#[derive(Clone, Debug, PartialEq)]
pub enum Followed {
    GreatestSettlement,
    /// Of the target with this name.
    Settlement(String),
    /// Of any segment.
    GreatestConvergence,
}

/// The course of what is followed in one section: each reading, and its value in mm.
pub type Course<'a> = Vec<(&'a Step, f64)>;

impl Section {
    /// The age at its latest reading that is not dated in the future.
    pub fn latest_age_h(&self) -> Option<f64> {
        let measured = &self.watched.measured;
        measured.ages_h().filter(|age_h| *age_h <= measured.present_h).reduce(f64::max)
    }

    /// The time of that reading, in hours since 1970.
    pub fn latest_time_h(&self) -> Option<f64> {
        Some(self.watched.sprayed_h? + self.latest_age_h()?)
    }

    /// Its latest reading that has a face distance.
    fn latest_with_face(&self) -> Option<(f64, f64)> {
        let steps = self.watched.tracks.iter().flat_map(|track| &track.steps);
        let known = steps.filter_map(|step| Some((step.age_h, step.face_distance_m?)));
        greatest_by(known.filter(|(age_h, _)| *age_h <= self.watched.measured.present_h), |(age_h, _)| *age_h)
    }

    /// The face distance at its latest reading that has one.
    pub fn face_distance_m(&self) -> Option<f64> {
        self.latest_with_face().map(|(_, distance_m)| distance_m)
    }

    /// The tracks of its targets that have a settlement.
    fn settling(&self) -> impl Iterator<Item = &Track> {
        let targets = self.watched.measured.targets.iter();
        let tracks = self.watched.tracks.iter().filter(|track| track.is_target);
        targets.zip(tracks).filter(|(target, _)| target.has(Component::Settlement)).map(|(_, track)| track)
    }

    /// The track that is followed, if this section has it.
    pub fn track(&self, followed: &Followed) -> Option<&Track> {
        match followed {
            Followed::GreatestSettlement => {
                greatest_by(self.settling(), |track| min_max(track.steps.iter().map(|step| step.changes_mm[0])).1)
            }
            Followed::Settlement(name) => self.settling().find(|track| name_key(&track.name) == name_key(name)),
            Followed::GreatestConvergence => {
                let segments = self.watched.tracks.iter().filter(|track| !track.is_target);
                greatest_by(segments, |track| min_max(track.steps.iter().map(|step| step.changes_mm[1].abs())).1)
            }
        }
    }

    /// Empty if this section does not have what is followed.
    pub fn course(&self, followed: &Followed) -> Course<'_> {
        let part = usize::from(*followed == Followed::GreatestConvergence);
        self.track(followed)
            .into_iter()
            .flat_map(|track| &track.steps)
            .map(|step| (step, step.changes_mm[part]))
            .collect()
    }
}

impl Face<'_> {
    /// Where it is.
    pub fn sentence(&self) -> String {
        match self.chainage_m {
            Some(chainage_m) => format!("The face is at chainage {chainage_m:.1}\u{a0}m."),
            None => format!("The face is {:.1}\u{a0}m beyond “{}”.", self.distance_m, self.from.name),
        }
    }
}

impl Followed {
    /// As a list names it.
    pub fn name(&self) -> String {
        match self {
            Self::GreatestSettlement => "Greatest settlement".into(),
            Self::Settlement(name) => format!("Settlement of {name}"),
            Self::GreatestConvergence => "Greatest convergence".into(),
        }
    }

    /// The quantity.
    pub fn word(&self) -> &'static str {
        if *self == Self::GreatestConvergence { "Convergence" } else { "Settlement" }
    }
}

impl Drive {
    /// Reads the cases as far as they can be read.
    pub fn of(project: &Project) -> Self {
        let mut sections = Vec::new();
        for (index, case) in project.whole_cases().enumerate() {
            if let Some(watched) = Watched::of(&case) {
                sections.push(Section { name: excerpt(&case_name(&case, index)), signal: watched.signal(), watched });
            }
        }
        let chainage_m = |section: &Section| section.watched.chainage_m.unwrap_or(f64::INFINITY);
        sections.sort_by(|one, other| chainage_m(one).total_cmp(&chainage_m(other)));
        Self { sections }
    }

    /// The sections that have a chainage, each with it.
    pub fn placed(&self) -> impl DoubleEndedIterator<Item = (f64, &Section)> + Clone {
        self.sections.iter().filter_map(|section| Some((section.watched.chainage_m?, section)))
    }

    /// The time of the latest reading of any section, in hours since 1970.
    pub fn latest_time_h(&self) -> Option<f64> {
        self.sections.iter().filter_map(Section::latest_time_h).reduce(f64::max)
    }

    /// 1 if the chainage rises with the drive, and −1 if it falls. Sections nearer to the face were sprayed later.
    pub fn direction(&self) -> Option<f64> {
        let by = |lead: fn(&Section) -> Option<f64>| {
            let mut known = self.placed().filter_map(|(_, section)| lead(section));
            let first = known.next()?;
            Some(known.next_back()? - first).filter(|gain| *gain != 0.0).map(f64::signum)
        };
        by(|section| section.watched.sprayed_h).or_else(|| by(|section| Some(-section.face_distance_m()?)))
    }

    /// `None` if no reading has a face distance.
    pub fn face(&self) -> Option<Face<'_>> {
        let direction = self.direction();
        let faces = self.sections.iter().filter_map(|from| {
            let (age_h, distance_m) = from.latest_with_face()?;
            let chainage_m =
                from.watched.chainage_m.zip(direction).map(|(at_m, direction)| at_m + direction * distance_m);
            // With no clock, the section that is nearest to the face is the newest.
            Some((
                from.watched.sprayed_h.map_or(-distance_m, |sprayed_h| sprayed_h + age_h),
                Face { from, distance_m, chainage_m },
            ))
        });
        greatest_by(faces, |(recency, _)| *recency).map(|(_, face)| face)
    }

    /// All that can be followed, the most telling first. A target counts if several sections have its name.
    pub fn choices(&self) -> Vec<Followed> {
        const MOST_NAMES: usize = 12;
        let mut names: Vec<&str> = Vec::new();
        for track in self.sections.iter().flat_map(Section::settling) {
            if names.len() < MOST_NAMES && !names.iter().any(|name| name_key(name) == name_key(&track.name)) {
                names.push(&track.name);
            }
        }
        let count =
            |followed: &Followed| self.sections.iter().filter(|section| section.track(followed).is_some()).count();
        let named =
            names.into_iter().map(|name| Followed::Settlement(name.into())).filter(|followed| count(followed) > 1);
        let all = [Followed::GreatestSettlement].into_iter().chain(named).chain([Followed::GreatestConvergence]);
        all.filter(|followed| count(followed) > 0).collect()
    }
}
