//! The lines of a DXF drawing, as chains of points in the drawing's own unit.

use super::limits::MAX_BYTES;
use dxfscan::{Entity, GroupValue};
use nalgebra::Vector2;
use std::f64::consts::TAU;

type Point = Vector2<f64>;

/// With so many chords, a circle of 10 m radius is missed by 0.4 mm.
const CHORDS_OF_A_CIRCLE: f64 = 360.0;
/// A cross-section has far fewer. More is a whole drawing sheet.
pub const MOST_CURVES: usize = 2000;
const MOST_POINTS: usize = 200_000;
const BINARY_START: &[u8] = b"AutoCAD Binary DXF";
const NOT_DXF: &str = "This file cannot be read as DXF. In the CAD program, save the outline as DXF, not as DWG.";

/// What can be read of a drawing.
#[derive(Clone, Debug, Default)]
pub struct Drawing {
    /// Each with the name of its layer.
    pub curves: Vec<(String, Vec<Point>)>,
    /// The length of its unit, if it names one.
    pub unit_m: Option<f64>,
    /// Whether it has splines or blocks, which are not read.
    pub has_unread_curves: bool,
}

/// Points of an ellipse with the half axes `major` and `minor`, from one angle over `turn_rad`.
fn swept(centre: Point, [major, minor]: [Point; 2], from_rad: f64, turn_rad: f64) -> Vec<Point> {
    let chords = (CHORDS_OF_A_CIRCLE * turn_rad.abs() / TAU).ceil().clamp(1.0, CHORDS_OF_A_CIRCLE);
    let angles = (0..=chords as usize).map(|step| from_rad + turn_rad * step as f64 / chords);
    angles.map(|angle| centre + major * angle.cos() + minor * angle.sin()).collect()
}

fn arc(centre: Point, radius: f64, from_rad: f64, turn_rad: f64) -> Vec<Point> {
    swept(centre, [radius * Point::x(), radius * Point::y()], from_rad, turn_rad)
}

/// DXF arcs run anticlockwise. Equal angles mean the whole way round.
fn turn_between(from_rad: f64, to_rad: f64) -> f64 {
    Some((to_rad - from_rad).rem_euclid(TAU)).filter(|turn_rad| *turn_rad > 1e-9).unwrap_or(TAU)
}

/// A vertex has a bulge: the tangent of a quarter of the angle of the arc that leaves it.
fn polyline(mut vertices: Vec<(Point, f64)>, is_closed: bool) -> Vec<Point> {
    vertices.extend(vertices.first().copied().filter(|_| is_closed));
    let mut points = Vec::from_iter(vertices.first().map(|(at, _)| *at));
    for pair in vertices.windows(2) {
        let [(from, bulge), (to, _)] = [pair[0], pair[1]];
        if bulge.abs() > 1e-9 && points.len() <= MOST_POINTS {
            let chord = to - from;
            let centre = from + chord / 2.0 + Point::new(-chord.y, chord.x) * (1.0 - bulge * bulge) / (4.0 * bulge);
            let spoke = from - centre;
            points.extend(arc(centre, spoke.norm(), spoke.y.atan2(spoke.x), 4.0 * bulge.atan()).into_iter().skip(1));
        } else {
            points.push(to);
        }
    }
    points
}

/// `None` for text, dimensions, hatches and the like.
fn points_of(entity: &Entity) -> Option<Vec<Point>> {
    let flat = |at: &dxfscan::Point3| Point::new(at.x, at.y);
    // A mirrored arc or polyline is stored as it is seen from behind.
    let side = entity.common().extrusion.z.signum();
    let as_seen = |points: Vec<Point>| points.iter().map(|at| Point::new(side * at.x, at.y)).collect();
    Some(match entity {
        Entity::Line(_, line) => vec![flat(&line.p1), flat(&line.p2)],
        Entity::Circle(_, circle) => as_seen(arc(flat(&circle.center), circle.radius, 0.0, TAU)),
        Entity::Arc(_, own) => {
            let from_rad = own.start_angle.to_radians();
            as_seen(arc(flat(&own.center), own.radius, from_rad, turn_between(from_rad, own.end_angle.to_radians())))
        }
        Entity::Ellipse(_, own) => {
            let major = flat(&own.major_axis);
            let minor = side * own.minor_axis_ratio * Point::new(-major.y, major.x);
            swept(
                flat(&own.center),
                [major, minor],
                own.start_parameter,
                turn_between(own.start_parameter, own.end_parameter),
            )
        }
        Entity::LwPolyline(_, own) => as_seen(polyline(
            own.vertices.iter().map(|at| (Point::new(at.x, at.y), at.bulge)).collect(),
            own.is_closed(),
        )),
        Entity::Polyline(_, own) => {
            as_seen(polyline(own.vertices.iter().map(|at| (flat(&at.location), at.bulge)).collect(), own.is_closed()))
        }
        _ => return None,
    })
}

/// By the codes of the header variable $INSUNITS.
fn unit_m(code: &GroupValue) -> Option<f64> {
    let units = [(1, 0.0254), (2, 0.3048), (4, 0.001), (5, 0.01), (6, 1.0)];
    units.iter().find(|(own, _)| Some(*own) == code.as_i16()).map(|(_, unit_m)| *unit_m)
}

/// Reads what is visible of a DXF file, in text or in binary form. The error is a message for the user.
pub fn read(bytes: &[u8]) -> Result<Drawing, String> {
    if bytes.len() > MAX_BYTES {
        return Err(format!("This file is past the limit of {} MB. Save the outline alone.", MAX_BYTES / 1_000_000));
    }
    let mut binary = Vec::new();
    if bytes.starts_with(BINARY_START) {
        binary = bytes.to_vec();
    } else {
        let text = crate::format::bytes::text_of(bytes);
        let lines: Vec<_> = text.trim_end().lines().map(str::trim_end).collect();
        dxfbin::convert_all(lines.join("\n").as_bytes(), &mut dxfbin::BinarySink::new(&mut binary))
            .map_err(|_| NOT_DXF)?;
    }
    let file = dxfscan::scan(&binary).map_err(|_| NOT_DXF)?;
    let is_shown = |entity: &&Entity| {
        let layer = file.layer_by_name(entity.common().layer);
        entity.common().is_visible && layer.is_none_or(|layer| layer.is_on() && !layer.is_frozen())
    };
    let mut drawing = Drawing { unit_m: file.header("$INSUNITS").and_then(unit_m), ..Drawing::default() };
    let mut point_count = 0;
    for entity in file.entities.iter().filter(is_shown) {
        drawing.has_unread_curves |= matches!(entity, Entity::Spline(..) | Entity::Insert(..));
        let Some(points) = points_of(entity).filter(|points| points.len() > 1) else { continue };
        point_count += points.len();
        if drawing.curves.len() == MOST_CURVES || point_count > MOST_POINTS {
            return Err(format!(
                "The drawing is past the limit of {MOST_CURVES} lines and arcs. Save the outline alone."
            ));
        } else if !points.iter().all(|at| at.norm() < 1e12) {
            return Err("The drawing has a coordinate that is not a number, or is too large.".into());
        }
        drawing.curves.push((String::from_utf8_lossy(entity.common().layer).into(), points));
    }
    Ok(drawing)
}
