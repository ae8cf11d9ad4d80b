//! Three- and five-centre profiles and self-weight, against geometry and statics.

use crate::common::{assert_near, changed, input_of, number, only, refusals, run};
use intrados::analyses::lining_forces::LiningForces;
use intrados::case::edit;
use intrados::format::edit::Shelf;
use intrados::mechanics::outline::Tunnel;
use serde_json::{Value, json};
use std::f64::consts::PI;

/// The classical basket handle on a 3-4-5 triangle: 14 m wide and 5 m high.
fn basket_handle() -> Value {
    let crown_deg = 0.75f64.atan().to_degrees();
    json!({"shape": "three_centre", "radius_m": 9, "crown_angle_deg": crown_deg, "side_radius_m": 4, "foot_angle_deg": 90})
}

fn horseshoe() -> Value {
    json!({
        "shape": "five_centre_invert", "radius_m": 6, "crown_angle_deg": 40, "shoulder_radius_m": 3.5,
        "shoulder_angle_deg": 80, "side_radius_m": 9, "foot_angle_deg": 110, "invert_radius_m": 11,
    })
}

fn outline(tunnel: Value) -> Tunnel {
    let case = input_of::<LiningForces>(&determinate(tunnel, json!({})));
    case.input.tunnel
}

/// With sliding hinges and no springs to speak of, statics alone gives the forces.
fn determinate(tunnel: Value, loads: Value) -> Value {
    let hrm = json!({
        "vertical_load_mpa": 0, "horizontal_load_mpa": 0, "foot": "hinged_roller",
        "springs": {"stiffness_mpa_per_m": 1e-6, "limit_mpa": null},
    });
    let layer = json!({"thickness_m": 0.4, "modulus_mpa": 20000, "poisson": 0.2});
    json!({"tunnel": tunnel, "lining": {"layers": [layer]}, "hrm": changed(hrm, loads)})
}

#[test]
fn a_basket_handle_has_the_sizes_and_forces_of_its_construction() {
    let (tunnel, crown_rad) = (outline(basket_handle()), 0.75f64.atan());
    // Two kinds of sector, less the triangle between the centres.
    let area_m2 = 81.0 * crown_rad + 16.0 * (0.5 * PI - crown_rad) - 12.0;
    for (actual, expected) in [(tunnel.width_m(), 14.0), (tunnel.height_m(), 5.0), (tunnel.area_m2(), area_m2)] {
        assert_near(actual, expected, 1e-12);
    }
    let results = run(&determinate(basket_handle(), json!({"vertical_load_mpa": 0.01})));
    assert_near(number(&results, "hrm.crown.moment_knm_per_m"), 10.0 * 14.0 * 14.0 / 8.0, 1e-5);
    assert_near(number(&results, "hrm.foot.axial_kn_per_m"), 70.0, 1e-3);
}

#[test]
fn five_centres_join_without_a_gap_or_a_corner() {
    let tunnel = outline(horseshoe());
    let [invert, arch] = tunnel.segments()[..] else { panic!("there should be two parts") };
    assert!((invert.point_m(1.0) - arch.point_m(0.0)).norm() < 1e-12);
    let step_m = (6.0 * 40.0 + 3.5 * 40.0 + 9.0 * 30.0f64).to_radians() / 1000.0;
    for (from, to) in (0..1000).map(|step| (f64::from(step) / 1000.0, f64::from(step + 1) / 1000.0)) {
        let chord = arch.point_m(to) - arch.point_m(from);
        assert_near(chord.norm(), step_m, 1e-6);
        assert!(chord.dot(&arch.normal(from)).abs() < 2e-3 * step_m);
    }
    let points = tunnel.sample(2000);
    let polygon_m2: f64 = points.windows(2).map(|pair| pair[0].0.perp(&pair[1].0)).sum();
    assert_near(tunnel.area_m2(), polygon_m2, 1e-6);
}

#[test]
fn equal_radii_give_the_forces_of_the_plain_arch_with_invert() {
    // The two circles meet 120° from the crown.
    let plain = json!({"shape": "arch_invert", "radius_m": 5, "invert_radius_m": 75f64.sqrt(), "centre_distance_m": 5});
    let radii = json!({"radius_m": 5, "shoulder_radius_m": 5, "side_radius_m": 5, "invert_radius_m": 75f64.sqrt()});
    let centred = changed(changed(horseshoe(), radii), json!({"foot_angle_deg": 120}));
    let [plain, centred] = [plain, centred].map(|tunnel| run(&only("hrm", json!({"tunnel": tunnel}))));
    for at in ["hrm.crown.moment_knm_per_m", "hrm.min.moment_knm_per_m", "hrm.max.axial_kn_per_m"] {
        assert_near(number(&centred, at), number(&plain, at), 1e-6);
    }
}

#[test]
fn profiles_that_cannot_be_drawn_are_refused_at_their_field() {
    let faults = [
        (json!({"shoulder_angle_deg": 40}), "shoulder_angle_deg"),
        (json!({"foot_angle_deg": 70}), "foot_angle_deg"),
        (json!({"foot_angle_deg": 170}), "foot_angle_deg"),
        (json!({"invert_radius_m": 4.8}), "invert_radius_m"),
    ];
    for (changes, key) in faults {
        let notes = refusals(&determinate(changed(horseshoe(), changes), json!({})));
        assert_eq!(notes[0].path, format!("cases.0.tunnel.{key}"));
    }
    for shape in ["three_centre", "three_centre_invert", "five_centre", "five_centre_invert"] {
        let mut case = only("hrm", json!({}));
        edit::with_starters(&mut case, |case| edit::choose(case, "tunnel.shape", shape, &mut Shelf::new()));
        assert!(run(&case)["hrm"].is_object(), "{shape}");
    }
}

#[test]
fn a_semicircle_carries_its_own_weight_as_statics_says() {
    let (tunnel, weight_kpa) = (json!({"shape": "arch", "radius_m": 5, "half_angle_deg": 90}), 24.0 * 0.4);
    let results = run(&determinate(tunnel, json!({"lining_weight_kn_per_m3": 24})));
    assert_near(number(&results, "hrm.crown.moment_knm_per_m"), weight_kpa * 25.0 * (0.5 * PI - 1.0), 1e-4);
    assert_near(number(&results, "hrm.foot.axial_kn_per_m"), weight_kpa * 5.0 * 0.5 * PI, 1e-3);
}

#[test]
fn self_weight_counts_against_the_bearing_of_a_ring() {
    // The ring weighs π·γ·d = 0.0302 MPa over its width.
    let ring = |limit_mpa: f64| {
        let springs = json!({"stiffness_mpa_per_m": 100, "limit_mpa": limit_mpa});
        let loads = json!({"foot": "-", "lining_weight_kn_per_m3": 24, "springs": springs});
        run(&determinate(json!({"shape": "circle", "radius_m": 5}), loads))
    };
    assert_eq!((&ring(0.030)["errors"][0]["code"], &ring(0.031)["errors"]), (&json!("no_equilibrium"), &json!([])));
}
