//! The rings at one step: forces and utilisation around them, and their nodes inside the envelopes.

use super::rings::{Rings, ring_ink};
use crate::analyses::early_age::words::{ring_name, ring_place};
use crate::analyses::shared::capacity_charts::{self, Cloud};
use crate::analyses::shared::outline_charts::{self, DISPLACEMENT, Diagram, Half, Outline};
use crate::format::text::quantity;
use crate::mechanics::hrm::Location;
use crate::mechanics::numerics::{greatest_by, min_max};
use crate::mechanics::outline::Part;
use crate::mechanics::section::Forces;
use crate::mechanics::staged::{Contact, Point, Step};
use crate::mechanics::ultimate::{Aged, Design, Usage};
use crate::view::chart::Chart;

/// One quantity around both rings. All steps have one scale, so that the slider shows the growth.
pub(super) fn diagram(rings: Rings, diagram: &Diagram, value: fn(&Point) -> f64) -> Chart {
    let states = rings.results.staged.rings.iter().flat_map(|ring| &ring.states);
    let (_, full_scale) = min_max(states.flat_map(|state| &state.points).map(|point| value(point).abs()));
    let [left, right] = Contact::ALL.map(|contact| half(rings, contact, value));
    titled(rings, Outline::new(&left, &right, full_scale).chart(diagram))
}

/// How far the rings move in or out.
pub(super) fn displacement(rings: Rings) -> Chart {
    let caption = "This is the movement of the ring under its own load. It is not the tunnel's convergence.".into();
    Chart { caption, ..diagram(rings, &DISPLACEMENT, |at| at.displacement_mm) }
}

/// The higher of the utilisations in bending and in shear, around both rings.
pub(super) fn utilisation(rings: Rings, design: &Design) -> Chart {
    let aged = rings.resistance(design);
    let factors = &design.factors;
    let worst = |at: &Point| aged.bending(at.into(), factors).worse(aged.shear(at.into(), factors)).utilisation;
    let [left, right] = Contact::ALL.map(|contact| half(rings, contact, worst));
    let caption = "Each point shows bending or shear, whichever is higher.".into();
    titled(rings, Chart { caption, ..outline_charts::utilisation(&left, &right) })
}

/// Every node inside the N-M envelope of this age.
pub(super) fn bending_envelope(rings: Rings, design: &Design) -> Chart {
    let aged = rings.resistance(design);
    let clouds = clouds(rings, |at| aged.bending(at.into(), &design.factors));
    let path = path_of_worst_node(rings, &aged, design).unwrap_or_default();
    titled(rings, capacity_charts::bending(&aged, &clouds, path))
}

/// Every node inside the N-V envelope of this age.
pub(super) fn shear_envelope(rings: Rings, design: &Design) -> Chart {
    let aged = rings.resistance(design);
    titled(rings, capacity_charts::shear(&aged, &clouds(rings, |at| aged.shear(at.into(), &design.factors)), 0.0))
}

/// Adds the distance and the age of the step to a chart's title.
fn titled(rings: Rings, chart: Chart) -> Chart {
    let Step { distance_m, age_h, .. } = *rings.now();
    let age = if age_h.is_finite() { format!(", {}", quantity(age_h, "h")) } else { String::new() };
    let when =
        if distance_m.is_finite() { format!("{}{age}", quantity(distance_m, "m")) } else { "equilibrium".into() };
    Chart { title: format!("{} at {when}", chart.title), ..chart }
}

/// One ring from invert to crown, by mirroring its upper quarter.
fn half(rings: Rings, contact: Contact, value: impl Fn(&Point) -> f64) -> Half {
    let upper = rings.results.staged.angles_deg.iter().copied().zip(rings.points(contact).iter().copied());
    let mirrored = |(angle_deg, at): (f64, Point)| (-angle_deg, Point { shear_kn_per_m: -at.shear_kn_per_m, ..at });
    let mut nodes = Vec::new();
    let mut values = Vec::new();
    for (angle_deg, point) in upper.clone().skip(1).rev().map(mirrored).chain(upper) {
        nodes.push((on_circle(rings.case.input.ccm.radius_m, angle_deg), ring_place(angle_deg)));
        values.push(value(&point));
    }
    Half::new(ring_name(contact), nodes, values)
}

/// The place at an angle above the springline.
fn on_circle(radius_m: f64, angle_deg: f64) -> Location {
    let (sin, cos) = angle_deg.to_radians().sin_cos();
    Location {
        part: Part::Arch,
        is_crown: angle_deg == 90.0,
        arc_length_m: radius_m * (90.0 + angle_deg).to_radians(),
        position_m: (radius_m * cos, radius_m * sin),
        normal: (cos, sin),
    }
}

fn clouds(rings: Rings, usage: impl Fn(&Point) -> Usage) -> [Cloud; 2] {
    Contact::ALL.map(|contact| {
        let nodes = rings.results.staged.angles_deg.iter().zip(rings.points(contact));
        let points = nodes.map(|(angle_deg, point)| (ring_place(*angle_deg), usage(point))).collect();
        Cloud { name: ring_name(contact), ink: ring_ink(contact), points }
    })
}

/// The design forces after each step, at the drawn node that is nearest to the worst one.
fn path_of_worst_node(rings: Rings, aged: &Aged, design: &Design) -> Option<Vec<Forces>> {
    let worst = rings.results.worst_bending()?;
    let angles_deg = &rings.results.staged.angles_deg;
    let node = greatest_by(0..angles_deg.len(), |node| -(angles_deg[*node] - worst.peak.angle_deg).abs())?;
    let points = rings.results.staged.ring(worst.contact).states.iter().map(|state| &state.points[node]);
    Some(points.map(|point| aged.bending(point.into(), &design.factors).design.forces).collect())
}
