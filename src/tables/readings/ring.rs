//! Which targets of a section make an arc, and which a line from wall to wall.

use super::interview::{Interview, Stop, Topic};
use super::plane::{Point, from_centroid};
use super::series::{Gathered, Series};
use super::site::KnownSection;
use super::wording::{at_section, name_key, quoted};
use crate::mechanics::numerics::greatest_by;

/// A target this far round from the crown is in the invert, and closes the ring.
const INVERT_DEG: f64 = 160.0;

/// The indices of a segment's three targets, clockwise.
pub(super) type Triple = [usize; 3];

/// The targets in their order round the opening.
pub(super) struct Ring<'a> {
    targets: &'a [Series],
    /// Their indices, from the lower left.
    pub clockwise: Vec<usize>,
    is_closed: bool,
}

impl<'a> Ring<'a> {
    /// `points` has the place of each target.
    pub fn new(targets: &'a [Series], points: &[Point]) -> Self {
        let bearings_deg: Vec<_> = from_centroid(points).iter().map(|arm| arm.x.atan2(arm.y).to_degrees()).collect();
        let mut clockwise: Vec<_> = (0..targets.len()).collect();
        clockwise.sort_by(|one, other| bearings_deg[*one].total_cmp(&bearings_deg[*other]));
        let is_closed = targets.len() > 3 && bearings_deg.iter().any(|bearing_deg| bearing_deg.abs() > INVERT_DEG);
        Self { targets, clockwise, is_closed }
    }

    /// The names of some targets, with something between them.
    pub fn names(&self, indices: &[usize], between: &str) -> String {
        indices.iter().map(|index| self.targets[*index].name.as_str()).collect::<Vec<_>>().join(between)
    }

    /// The targets of each segment of the case that is named after `count` of them.
    fn of_known_segments(&self, known: &KnownSection, count: usize) -> Vec<Vec<usize>> {
        let index = |name: &str| self.targets.iter().position(|target| name_key(&target.name) == name_key(name));
        let named =
            known.segments.iter().filter_map(|(name, _)| name.split('-').map(index).collect::<Option<Vec<_>>>());
        named.filter(|indices| indices.len() == count).collect()
    }

    /// The lines from wall to wall that no arc spans already: the widest and, in an open ring, the lowest.
    pub fn lines(&self, points: &[Point], triples: &[Triple], known: &KnownSection) -> Vec<[usize; 2]> {
        let end = |side: f64| greatest_by(0..points.len(), |index| side * points[*index].x).unwrap_or(0);
        let lowest = [self.clockwise[0], self.clockwise[points.len() - 1]];
        let mut wanted: Vec<_> = self.of_known_segments(known, 2).iter().map(|ends| [ends[0], ends[1]]).collect();
        wanted.extend([[end(-1.0), end(1.0)]].into_iter().chain((!self.is_closed).then_some(lowest)));
        let mut spanned: Vec<_> = triples.iter().map(|triple| [triple[0], triple[2]]).collect();
        wanted.retain(|&[left, right]| {
            let is_new = left != right && !spanned.contains(&[left, right]) && !spanned.contains(&[right, left]);
            spanned.push([left, right]);
            is_new
        });
        wanted
    }

    fn neighbours(&self) -> Vec<Triple> {
        let length = self.clockwise.len();
        let count = if self.is_closed { length } else { length - 2 };
        (0..count).map(|start| [0, 1, 2].map(|step| self.clockwise[(start + step) % length])).collect()
    }

    /// Three different targets, as in "A, B, C". They may be named either way round.
    fn typed_triple(&self, text: &str) -> Option<Triple> {
        let place =
            |name: &str| self.clockwise.iter().position(|index| name_key(&self.targets[*index].name) == name_key(name));
        let places: [usize; 3] = text.split(',').map(place).collect::<Option<Vec<_>>>()?.try_into().ok()?;
        let [start, middle, end] = places.map(|place| self.clockwise[place]);
        if start == middle || middle == end || start == end {
            return None;
        }
        // Going once round clockwise, two of the three steps lead to a later place.
        let forward_steps = (0..3).filter(|at| places[*at] < places[(at + 1) % 3]).count();
        Some(if forward_steps == 2 { [start, middle, end] } else { [end, middle, start] })
    }

    /// One triple or more, with semicolons between and none twice.
    fn typed_triples(&self, text: &str) -> Option<Vec<Triple>> {
        let mut triples = Vec::new();
        for part in text.split(';').filter(|part| !part.trim().is_empty()) {
            triples.push(self.typed_triple(part).filter(|triple| !triples.contains(triple))?);
        }
        (!triples.is_empty()).then_some(triples)
    }

    /// The arcs that the case has, and those of three neighbours with a target that is new to it. The user may name
    /// others.
    pub fn ask_triples(&self, section: &Gathered, interview: &mut Interview) -> Result<Vec<Triple>, Stop> {
        let mut usual: Vec<_> =
            self.of_known_segments(&section.known, 3).iter().map(|at| [at[0], at[1], at[2]]).collect();
        let is_known = |index: &usize| section.known.target(&self.targets[*index].name).is_some();
        for triple in self.neighbours() {
            let is_there = usual.contains(&triple) || usual.contains(&[triple[2], triple[1], triple[0]]);
            let is_named = section.known.segment(&self.names(&triple, "-")).is_some();
            if !is_there && (is_named || !triple.iter().all(is_known) || section.known.segments.is_empty()) {
                usual.push(triple);
            }
        }
        let listed = usual.iter().map(|triple| self.names(triple, ", ")).collect::<Vec<_>>().join("; ");
        let wanted = format!("must name three different targets for each segment, as in {}.", quoted(&listed));
        // Our own list is not read back, since a name may hold a comma.
        let read = |text: &str| if text == listed { Ok(usual) } else { self.typed_triples(text).ok_or(wanted) };
        let label = format!("Targets of each segment{}", at_section(&section.name));
        interview.typed(Topic::Segments.of(&section.name, ""), &label, Ok(listed.clone()), read)
    }
}
