//! What the case's design expects at each reading: by its excavation sequence, or by its ground reaction.

use super::placement::{Node, Targets, movement_near_mm, places_m, places_on_m};
use super::survey::{Measure, Segment, Survey};
use super::target::Target;
use super::track::{Step, Track};
use crate::mechanics::ccm::Installation;
use crate::mechanics::numerics::lerp;
use crate::mechanics::{ccm, sequence};

/// One moment of the design.
#[derive(Clone, Copy, Debug)]
struct Moment {
    distance_m: f64,
    age_h: f64,
}

/// The wall at each moment.
enum Wall {
    /// It shrinks and keeps its shape. The strain is the radial displacement over the radius.
    Ring { radius_m: f64, strains: Vec<f64>, axial_mn: Vec<f64> },
    /// It moves as the mesh of the ground does.
    Outline { shapes: Vec<Vec<Node>>, thickness_m: f64 },
}

/// The course of the wall, as the design has it.
pub(super) struct Design {
    /// In order of distance, to equilibrium.
    moments: Vec<Moment>,
    has_ages: bool,
    wall: Wall,
}

/// What the design expects of one measure, since the first reading.
pub(super) struct Predicted {
    pub at_readings_mm: Vec<f64>,
    pub final_mm: f64,
}

impl Design {
    /// By the ground reaction. `None` unless the supports go in at a distance and find an equilibrium.
    pub fn new(input: &ccm::Input) -> Option<Self> {
        let Installation::DistanceM(sprayed_m) = input.installation else { return None };
        let by_advance_h = |distance_m: f64| Some(input.advance?.time_h(distance_m - sprayed_m));
        let moment = |state: &ccm::State| Moment {
            distance_m: state.distance_m,
            age_h: if state.age_h.is_finite() {
                state.age_h
            } else {
                by_advance_h(state.distance_m).unwrap_or(f64::NAN)
            },
        };
        let states = ccm::trace(input);
        let wall = Wall::Ring {
            radius_m: input.radius_m,
            strains: states.iter().map(|state| state.displacement_m / input.radius_m).collect(),
            axial_mn: states.iter().map(|state| state.lining_pressure_mpa * input.radius_m).collect(),
        };
        let moments: Vec<_> = states.iter().map(moment).collect();
        (!moments.is_empty()).then_some(Self { moments, has_ages: input.advance.is_some(), wall })
    }

    /// By the excavation sequence. Ages are those of the first part's lining. `None` unless every step comes to rest.
    pub fn of_sequence(input: &sequence::Input) -> Option<Self> {
        let run = sequence::solve(input, &mut |_| {}).filter(|run| run.failure.is_none())?;
        let contour = &run.mesh.contour;
        let walls = || contour.edges.iter().filter(|edge| edge.side.is_some());
        let foot_m = walls().next()?.start_m;
        let places_m: Vec<_> = walls().map(|edge| edge.start_m).chain([contour.length_m()]).collect();
        let shape = |state: &sequence::State| {
            let node = |&along_m: &f64| {
                let (position_m, normal) = contour.at(along_m);
                Node {
                    arc_length_m: along_m - foot_m,
                    position_m,
                    normal,
                    movement_m: run.outline_movement_m(state, along_m),
                }
            };
            places_m.iter().map(node).collect()
        };
        let moment = |state: &sequence::State| {
            let distance_m = state.step.distance_m;
            Moment { distance_m, age_h: input.age_h(0, distance_m) }
        };
        let thickness_m = input.lining.as_ref().map_or(0.0, |lining| lining.shotcrete.thickness_m);
        Some(Self {
            moments: run.states.iter().map(moment).collect(),
            has_ages: input.advance.is_some(),
            wall: Wall::Outline { shapes: run.states.iter().map(shape).collect(), thickness_m },
        })
    }

    /// At each reading, from one value for each moment. It goes by the face distance where the readings have one,
    /// since the real advance is seldom the planned one.
    fn at_readings(&self, track: &Track, values: &[f64]) -> Option<Vec<f64>> {
        let by_distance = track.steps.iter().all(|step| step.face_distance_m.is_some());
        let clock = |moment: &Moment| if by_distance { moment.distance_m } else { moment.age_h };
        let at_reading = |reading: &Step| {
            let time = reading.face_distance_m.filter(|_| by_distance).unwrap_or(reading.age_h);
            let next = self.moments.partition_point(|moment| clock(moment) <= time);
            let before = next.max(1) - 1;
            let after = next.min(self.moments.len() - 1);
            let since = time - clock(&self.moments[before]);
            let length = clock(&self.moments[after]) - clock(&self.moments[before]);
            // On the way to equilibrium, what is left of the face's support fades as one over the distance.
            let length = if length.is_finite() { length } else { time };
            lerp(values[before], values[after], if length > 0.0 { since / length } else { 0.0 })
        };
        (by_distance || self.has_ages).then(|| track.steps.iter().map(at_reading).collect())
    }

    /// From one value for each moment, times `mm_per_value`.
    fn predicted(&self, track: &Track, values: &[f64], mm_per_value: f64) -> Option<Predicted> {
        let at_readings = self.at_readings(track, values)?;
        let since_first_mm = |value: &f64| (value - at_readings[0]) * mm_per_value;
        let final_mm = since_first_mm(values.last()?);
        Some(Predicted { at_readings_mm: at_readings.iter().map(since_first_mm).collect(), final_mm })
    }

    /// How much a measure of a segment shrinks.
    pub fn of_segment(&self, segment: &Segment, track: &Track, measure: Measure) -> Option<Predicted> {
        match &self.wall {
            _ if segment.survey == Survey::TapeChange => None,
            Wall::Ring { strains, .. } => self.predicted(track, strains, 1000.0 * measure.length_m(segment.datum())),
            Wall::Outline { shapes, thickness_m } => {
                // A segment with no position is taken to span the crown.
                let targets = Targets::place(&shapes[0], *thickness_m, segment, segment.position_deg.unwrap_or(0.0))?;
                let changes_mm: Vec<_> = shapes.iter().map(|nodes| targets.change_mm(nodes, measure)).collect();
                self.predicted(track, &changes_mm, 1.0)
            }
        }
    }

    /// Where each target is on this wall.
    pub fn places_m(&self, targets: &[Target]) -> Vec<Option<[f64; 2]>> {
        match &self.wall {
            Wall::Ring { radius_m, .. } => places_m(targets, *radius_m, 0.0),
            Wall::Outline { shapes, .. } => places_on_m(&shapes[0], targets),
        }
    }

    /// The settlement and the lateral movement of a target at one of [`Self::places_m`].
    pub fn of_target(&self, track: &Track, place_m: [f64; 2]) -> Option<[Predicted; 2]> {
        let [down, across] = match &self.wall {
            Wall::Ring { radius_m, strains, .. } => {
                let (sin, cos) = place_m[0].atan2(place_m[1]).sin_cos();
                [cos, -sin].map(|share| self.predicted(track, strains, 1000.0 * radius_m * share))
            }
            Wall::Outline { shapes, .. } => [0, 1].map(|part| {
                let moved_mm: Vec<_> = shapes.iter().map(|nodes| movement_near_mm(nodes, place_m)[part]).collect();
                self.predicted(track, &moved_mm, 1.0)
            }),
        };
        Some([down?, across?])
    }

    /// N in the shotcrete of a ring at the first reading, and at equilibrium, MN.
    pub fn forces_mn(&self, track: &Track) -> Option<(f64, f64)> {
        let Wall::Ring { axial_mn, .. } = &self.wall else { return None };
        Some((self.at_readings(track, axial_mn)?[0], *axial_mn.last()?))
    }
}
