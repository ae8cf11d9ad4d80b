//! Blocks, joints, the face and large strain, each against a closed form.

use crate::charts::all_of;
use crate::common::{assert_near, changed, check, has_warning, mohr_coulomb, number, only, refusals, run, whole};
use crate::ratings::derived;
use intrados::case::outcome::Outcome;
use intrados::format::path;
use intrados::mechanics::numerics::interpolate;
use serde_json::{Value, json};
use std::f64::consts::{PI, TAU};

/// R = 5 m and p0 = 4 MPa, in ground that stays elastic: u = 0.01·(4 − p) metres.
fn elastic(changes: Value) -> Value {
    let ground = json!({"stress_mpa": 4, "modulus_mpa": 625, "poisson": 0.25, "strength": mohr_coulomb(20.0, 30.0)});
    changed(json!({"tunnel": {"shape": "circle", "radius_m": 5}, "ground": ground, "ccm": {}}), changes)
}

fn hard_ring() -> Value {
    json!([{"thickness_m": 0.25, "modulus_mpa": 10_000, "poisson": 0, "strength_mpa": 40}])
}

/// Of [`hard_ring`] at any radius, by Lamé.
fn ring_stiffness_mpa_per_m(radius_m: f64) -> f64 {
    let (outer, inner) = (radius_m.powi(2), (radius_m - 0.25).powi(2));
    10_000.0 * (outer - inner) / (outer + inner) / radius_m
}

fn sets(changes: Value) -> Value {
    changed(
        json!({"area_m2": 0.005, "inertia_m4": 2.5e-5, "height_m": 0.16, "spacing_m": 1, "yield_mpa": 300}),
        changes,
    )
}

fn on_blocks(count: usize, changes: Value) -> Value {
    let blocks = json!({"count": count, "thickness_m": 0.2, "width_m": 0.16, "modulus_mpa": 10_000});
    run(&elastic(json!({"lining.steel_sets": changed(sets(json!({"blocks": blocks})), changes)})))["ccm"]["steel_sets"]
        .take()
}

/// Two pairs of opposite loads, superposed from Timoshenko's ring under one pair.
#[test]
fn a_set_on_four_blocks_is_a_ring_under_two_pairs_of_loads() {
    let (load, sets) = (TAU * 5.0 / 4.0, on_blocks(4, json!({})));
    let moment = load * 5.0 * (1.0 / PI - (0.5 - 1.0 / PI));
    assert_near(number(&sets, "capacity_mpa"), 300.0 / (0.5 * load / 0.005 + moment * 0.08 / 2.5e-5), 1e-9);
    let bending = 0.5 * ((PI / 4.0 - 2.0 / PI) - (2.0 / PI - 0.5)) * load * 125.0 / (210_000.0 * 2.5e-5);
    let (hoop, block) = (25.0 / (210_000.0 * 0.005), load * 0.2 / (10_000.0 * 0.16 * 0.16));
    assert_near(number(&sets, "stiffness_mpa_per_m"), 1.0 / (bending + hoop + block), 1e-9);
}

#[test]
fn many_blocks_are_full_contact_and_a_thin_web_shears() {
    let sets = on_blocks(1000, json!({"blocks.modulus_mpa": 1e7}));
    assert_near(number(&sets, "capacity_mpa"), 300.0 * 0.005 / 5.0, 1e-3);
    assert_near(number(&sets, "stiffness_mpa_per_m"), 210_000.0 * 0.005 / 25.0, 1e-5);
    let thin = on_blocks(24, json!({"shear_area_m2": 1e-6}));
    assert_near(number(&thin, "capacity_mpa"), 300.0 / 3f64.sqrt() * 1e-6 / (0.5 * TAU * 5.0 / 24.0), 1e-5);
}

#[test]
fn each_support_starts_at_its_own_place_and_the_shares_add_up() {
    let late = json!([{"kind": "custom", "stiffness_mpa_per_m": 50, "capacity_mpa": 9, "install_distance_m": 0, "install_displacement_mm": 28}]);
    let strong = sets(json!({"install_distance_m": 4.225, "yield_mpa": 700}));
    let results = run(&elastic(json!({"lining.steel_sets": strong, "ccm.supports": late})));
    // At 0.845 R the face gives half of its 0.72 p0. Then 4 − 100u = 42(u − 0.0256) + 50(u − 0.028).
    assert_near(number(&results, "ccm.steel_sets.install_displacement_mm"), 25.6, 1e-9);
    let end_m = (4.0 + 42.0 * 0.0256 + 50.0 * 0.028) / 192.0;
    assert_near(number(&results, "ccm.supports.0.pressure_mpa"), 50.0 * (end_m - 0.028), 1e-9);
    assert_near(number(&results, "ccm.supports.0.share") + number(&results, "ccm.steel_sets.share"), 1.0, 1e-9);
}

#[test]
fn yielding_elements_cap_the_pressure_until_their_stroke_is_used_up() {
    let with_stroke = |stroke_mm: f64| {
        let elements = json!({"count": 4, "stroke_mm": stroke_mm, "force_kn_per_m": 1000});
        run(&elastic(json!({"lining.layers": hard_ring(), "ccm.yielding_elements": elements})))
    };
    let (open, closed, k) = (with_stroke(200.0), with_stroke(5.0 * PI), ring_stiffness_mpa_per_m(5.0));
    assert_near(number(&open, "ccm.equilibrium.pressure_mpa"), 1.0 / 5.0, 1e-9);
    assert_near(number(&open, "ccm.lining.stroke_used"), (0.038 - 0.0112 - 0.2 / k) * TAU / 0.8, 1e-9);
    // Four strokes of 5π mm are 10 mm of radius.
    assert_near(number(&closed, "ccm.equilibrium.pressure_mpa"), (0.0288 - 0.01) / (0.01 + 1.0 / k), 1e-9);
    assert!(has_warning(&closed, "stroke_used_up") && !has_warning(&open, "stroke_used_up"));
}

#[test]
fn elements_in_hardening_shotcrete_and_joints_in_sets_slide_at_their_force() {
    let changes = json!({
        "ccm.yielding_elements": {"count": 4, "stroke_mm": 150, "force_kn_per_m": 525},
        "lining.steel_sets.sliding_joints": {"count": 4, "stroke_mm": 150, "force_kn": 63},
    });
    let results = run(&only("ccm", changes));
    assert_near(number(&results, "ccm.equilibrium.lining_pressure_mpa"), 0.525 / 5.25, 1e-9);
    assert_near(number(&results, "ccm.steel_sets.pressure_mpa"), 0.063 / 1.2 / 5.25, 1e-9);
}

#[test]
fn the_coefficients_and_the_table_of_the_face_are_followed() {
    let placed_mm =
        |ccm| number(&run(&elastic(json!({"lining.layers": hard_ring(), "ccm": ccm}))), "ccm.install_displacement_mm");
    let law = json!({"install_distance_m": 5, "face_pressure_ratio": 0.6, "face_length_ratio": 1, "face_exponent": 2});
    assert_near(placed_mm(law), 40.0 * (1.0 - 0.6 / 4.0), 1e-9);
    let table =
        [(0, 30), (4, 70), (10, 100)].map(|(at_m, share)| json!({"distance_m": at_m, "displacement_percent": share}));
    let own = json!({"install_distance_m": 1, "face_profile": "table", "face_table": table});
    assert_near(placed_mm(own.clone()), 0.4 * 40.0, 1e-9);
    for (at, value) in
        [("0.distance_m", 1), ("2.distance_m", 4), ("1.displacement_percent", 20), ("2.displacement_percent", 90)]
    {
        let at = format!("ccm.face_table.{at}");
        assert_eq!(refusals(&elastic(json!({"ccm": own, &at: value})))[0].path, format!("cases.0.{at}"));
    }
}

#[test]
fn a_hardening_lining_is_placed_where_the_wall_has_moved_as_far_as_asked() {
    let bolts = json!([{"kind": "custom", "stiffness_mpa_per_m": 50, "capacity_mpa": 0.5, "install_distance_m": 0.3}]);
    let by_distance = run(&only("ccm", json!({"ccm.supports": bolts})));
    let placed = |at_mm: f64| {
        only("ccm", json!({"ccm.supports": bolts, "ccm.install_distance_m": "-", "ccm.install_displacement_mm": at_mm}))
    };
    let results = run(&placed(number(&by_distance, "ccm.install_displacement_mm")));
    assert_near(number(&results, "ccm.install_distance_m"), 1.2, 1e-6);
    assert_near(number(&results, "ccm.steel_sets.safety"), number(&by_distance, "ccm.steel_sets.safety"), 1e-4);
    for unreached_mm in [0.1, 1000.0] {
        assert_eq!(refusals(&placed(unreached_mm))[0].path, "cases.0.ccm.install_displacement_mm");
    }
}

#[test]
fn face_bolts_add_cohesion_until_the_long_term() {
    let weak = |cohesion_mpa| {
        elastic(
            json!({"lining.layers": hard_ring(), "ground.strength": mohr_coulomb(cohesion_mpa, 30.0), "ccm.install_distance_m": 8}),
        )
    };
    let bolted = run(&changed(weak(0.2), json!({"ccm.face_bolts": {"count": 50, "capacity_kn": 100.0 * PI}})));
    // 0.2 MPa of confinement, and tan 60°.
    let added_mpa = 0.1 * 3f64.sqrt();
    assert_near(derived(&bolted, "ccm.face_bolts.added_cohesion_mpa"), added_mpa, 1e-9);
    let typed = run(&changed(weak(0.2 + added_mpa), json!({"ccm.long_term.strength": mohr_coulomb(0.2, 30.0)})));
    for at in ["ccm.equilibrium.pressure_mpa", "ccm.long_term.pressure_mpa"] {
        assert_near(number(&bolted, at), number(&typed, at), 1e-9);
    }
}

#[test]
fn face_bolts_cannot_make_the_rings_pass() {
    let bolted = run(&changed(whole(), json!({"ccm.face_bolts": {"count": 40, "capacity_kn": 200}})));
    assert_eq!(run(&whole())["verdict"]["status"], "pass");
    assert_eq!(check(&bolted, "ultimate.bonded.bending")["status"], "out_of_range");
}

#[test]
fn bolts_that_end_in_yielded_ground_or_are_never_placed_are_warned_of() {
    let bolts = |changes| {
        let bolts = json!({
            "kind": "anchored_bolts", "install_distance_m": 1, "diameter_mm": 25, "length_m": 3, "ring_spacing_m": 5,
            "axial_spacing_m": 5, "capacity_kn": 10, "slip_mm_per_kn": 0.1,
        });
        run(&elastic(json!({"ground.strength": mohr_coulomb(2.0, 0.0), "ccm.supports": [changed(bolts, changes)]})))
    };
    // All but unsupported, the clay yields to 5·(e^0.5 − 1) = 3.24 m behind the wall.
    assert!(has_warning(&bolts(json!({})), "short_bolts"));
    let long = bolts(json!({"length_m": 3.5}));
    assert!(!has_warning(&long, "short_bolts") && !has_warning(&long, "never_placed"));
    assert!(has_warning(&bolts(json!({"install_displacement_mm": 500})), "never_placed"));
}

/// Caquot's corresponding states: a shifted envelope acts as the same shift of every stress.
#[test]
fn face_bolts_shift_a_curved_envelope() {
    let friction_deg = number(&run(&only("ccm", json!({}))), "ccm.equivalent.friction_deg");
    let bolts = json!({"count": 1, "capacity_kn": 1, "added_cohesion_mpa": 0.1 * friction_deg.to_radians().tan()});
    let critical_mpa = |changes| number(&run(&only("ccm", changes)), "ccm.critical_pressure_mpa");
    let shifted_mpa = critical_mpa(json!({"ground.stress_mpa": 3.35})) - 0.1;
    assert_near(critical_mpa(json!({"ccm.face_bolts": bolts})), shifted_mpa, 1e-9);
}

#[test]
fn the_squeezing_class_follows_the_unsupported_strain() {
    for (strain_percent, class) in [(0.9, "A"), (1.1, "B"), (2.6, "C"), (5.1, "D"), (11.0, "E")] {
        let results = run(&elastic(json!({"ground.modulus_mpa": 500.0 / strain_percent})));
        assert_near(number(&results, "ccm.squeezing.strain_percent"), strain_percent, 1e-9);
        assert_eq!(results["ccm"]["squeezing"]["class"], class);
    }
}

/// Undrained clay with c/G = 0.005 and p0/c = 5.
fn clay(changes: Value) -> Value {
    let ground = json!({"stress_mpa": 4, "modulus_mpa": 480, "poisson": 0.5, "strength": mohr_coulomb(0.8, 0.0)});
    changed(elastic(json!({"ground": ground, "ccm.large_strain": true})), changes)
}

/// Clay keeps its volume: the wall sweeps the same area as the edge of the plastic zone, which moves by c/2G.
#[test]
fn large_strain_in_clay_keeps_the_volume() {
    let results = run(&clay(json!({})));
    let wall_m = 5.0 - number(&results, "ccm.unsupported.displacement_mm") / 1000.0;
    let zone_m = number(&results, "ccm.unsupported.plastic_radius_m");
    assert_near(zone_m / wall_m, 2f64.exp(), 1e-9);
    assert_near(25.0 - wall_m.powi(2), zone_m.powi(2) * (1.0025f64.powi(2) - 1.0), 2e-3);
}

#[test]
fn large_strain_meets_small_strain_and_shrinks_the_ring() {
    let at = "ccm.equilibrium.pressure_mpa";
    let pressure_mpa = |is_large| number(&run(&only("ccm", json!({"ccm.large_strain": is_large}))), at);
    assert_near(pressure_mpa(true), pressure_mpa(false), 5e-3);
    let late = json!({"lining.layers": hard_ring(), "ccm.install_displacement_mm": 520});
    let results = run(&clay(late.clone()));
    assert_near(number(&results, "ccm.lining.stiffness_mpa_per_m"), ring_stiffness_mpa_per_m(4.48), 1e-9);
    assert!(!has_warning(&results, "large_movement") && has_warning(&results, "shrinking"));
    assert!(has_warning(&run(&changed(clay(late), json!({"ccm.large_strain": false}))), "large_movement"));
}

#[test]
fn a_dragged_point_puts_its_support_where_it_is_dropped() {
    let bolts = json!([{"kind": "custom", "stiffness_mpa_per_m": 50, "capacity_mpa": 0.5, "install_distance_m": 0.5}]);
    let case = only("ccm", json!({"ccm.supports": bolts}));
    let (_, chart) = all_of(&Outcome::new(&case, None)).into_iter().find(|(key, _)| *key == "reaction").unwrap();
    assert_eq!(chart.handles.len(), 2);
    for (handle, at) in
        chart.handles.iter().zip(["ccm.install_displacement_mm", "ccm.supports.0.install_displacement_mm"])
    {
        let (mut moved, dropped_mm) = (case.clone(), handle.at.0 + 3.0);
        path::set(&mut moved, &handle.path, interpolate(&handle.scale, dropped_mm).into());
        assert_near(number(&run(&moved), at), dropped_mm, 1e-3);
        // Past the end of the curve, it stops within ten radii.
        assert!((45.0..=52.5).contains(&interpolate(&handle.scale, 1e3)));
    }
}
