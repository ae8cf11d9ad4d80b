//! Outlines by width and height, and from DXF. scripts/draw_outlines.py wrote the drawings with ezdxf.

use crate::common::{assert_near, in_repository};
use intrados::format::reader;
use intrados::inputs::tunnel::read::tunnel;
use intrados::mechanics::outline::Tunnel;
use intrados::project::outline::{Proposal, Request, put_into, sizes};
use serde_json::{Value, json};
use std::f64::consts::PI;

fn taken(proposal: &Proposal) -> (Value, Tunnel) {
    let mut case = json!({});
    put_into(&mut case, proposal);
    let (outline, record) = reader::read(&case, tunnel);
    (case["tunnel"].take(), outline.flatten().unwrap_or_else(|| panic!("{:?}", record.refusals)))
}

fn drawing(name: &str) -> Vec<u8> {
    std::fs::read(in_repository(&format!("tests/drawings/{name}.dxf"))).unwrap()
}

fn of_bytes(bytes: Vec<u8>, layer: Option<&str>) -> Result<Proposal, String> {
    Request { bytes, layer: layer.map(String::from) }.run()?.proposal
}

fn drawn(name: &str) -> (Value, Tunnel) {
    taken(&of_bytes(drawing(name), None).unwrap_or_else(|cause| panic!("{name}: {cause}")))
}

#[test]
fn the_preview_of_an_outline_holds_all_of_it() {
    let (_, preview) = sizes::propose(&json!({"width_m": 12, "height_m": 9, "floor": "invert"})).unwrap();
    assert!(preview.x.from <= -6.0 && preview.x.to >= 6.0 && preview.y.to - preview.y.from >= 9.0);
}

#[test]
fn every_usual_outline_has_the_width_and_the_height_that_were_asked_for() {
    for floor in ["invert", "flat"] {
        for width_m in [4.3, 7.0, 11.9] {
            for percent in 36..250 {
                let height_m = width_m * f64::from(percent) / 100.0;
                let proposed = sizes::propose(&json!({"width_m": width_m, "height_m": height_m, "floor": floor}));
                let (_, outline) = taken(&proposed.unwrap_or_else(|_| panic!("{floor} {width_m} {percent}")).0);
                assert!((outline.width_m() - width_m).abs() < 0.003 && (outline.height_m() - height_m).abs() < 0.003);
                assert_eq!(outline.is_closed(), floor == "invert");
            }
        }
    }
    assert_eq!(sizes::propose(&json!({"width_m": 10, "height_m": 2})).unwrap_err()[0].path, "height_m");
}

#[test]
fn lines_arcs_and_polylines_of_one_outline_give_the_same_inputs() {
    for name in ["walls-lines-r12", "walls-polyline-mm", "walls-mirrored-binary"] {
        assert_eq!(drawn(name).0, json!({"shape": "arch_walls", "radius_m": 2.5, "wall_height_m": 3}), "{name}");
    }
    let text = String::from_utf8(drawing("walls-lines-r12")).unwrap();
    for saved in [text.replace('\n', "  \r\n"), format!("\u{feff}{text}\n\n"), format!("999\nA comment\n{text}")] {
        assert_eq!(of_bytes(saved.into(), None), of_bytes(text.clone().into(), None));
    }
}

#[test]
fn the_radii_of_a_drawn_profile_are_found_again() {
    let (block, _) = drawn("five-centre");
    assert_eq!(block["shape"], "five_centre_invert");
    for (key, drawn_m) in [("radius_m", 5.5), ("shoulder_radius_m", 8.0), ("side_radius_m", 1.8)] {
        assert_near(block[key].as_f64().unwrap(), drawn_m, 0.01);
    }
    let (block, outline) = drawn("corner-invert");
    assert_eq!((&block["shape"], &block["radius_m"]), (&json!("arch_invert"), &json!(5)));
    assert_near(outline.height_m(), 8.5, 1e-3);
}

#[test]
fn a_flat_roof_on_straight_walls_and_a_polyline_of_chords_keep_their_area() {
    // Walls 3 m high and 8 m apart, under half an oval of R = 2 and R = 6, which meet at 30° from the crown.
    let oval_m2 = 36.0 * PI / 6.0 + 4.0 * PI / 3.0 - 2.0 * 12f64.sqrt();
    assert_near(drawn("flat-roof").1.area_m2(), 24.0 + oval_m2, 1e-3);
    assert_near(drawn("chords").1.area_m2(), 9.0 * PI, 5e-3);
}

#[test]
fn an_outline_that_cannot_be_used_is_refused_with_the_reason() {
    for (name, words) in [
        ("open", "not closed: its two ends are 5.00\u{a0}m apart"),
        ("skew", "not symmetric"),
        ("two-lines", "2 closed outlines"),
        ("box", "corner"),
    ] {
        let cause = of_bytes(drawing(name), None).unwrap_err();
        assert!(cause.contains(words), "{name}: {cause}");
    }
    assert_eq!(taken(&of_bytes(drawing("two-lines"), Some("EXCAVATION")).unwrap()).0["radius_m"], 3.3);
    assert!(of_bytes(b"AC1032 is how a DWG file starts".into(), None).unwrap_err().contains("not as DWG"));
}

#[test]
fn a_damaged_drawing_never_panics() {
    let whole = String::from_utf8(drawing("corner-invert")).unwrap();
    let lines: Vec<_> = whole.lines().collect();
    let first = lines.iter().position(|line| *line == "ENTITIES").unwrap();
    let mut refused = 0;
    for index in first..lines.len() {
        for other in ["0", "nan", "1e300", "-7"] {
            let damaged = [&lines[..index], &[other], &lines[index + 1..]].concat().join("\n");
            refused += usize::from(of_bytes(damaged.into(), None).is_err());
        }
    }
    assert!(refused > lines.len() - first);
}
