//! The excavation sequence on its own: what it refuses, how it ends, and closed forms that no problem reaches.

use crate::charts::{all_of, assert_readable};
use crate::common::*;
use intrados::analyses::sequence::Sequence;
use intrados::analyses::sequence::edit::set_part_count;
use intrados::case::edit;
use intrados::case::intake::Intake;
use intrados::case::outcome::Outcome;
use intrados::format::edit::Shelf;
use intrados::mechanics::sequence::{Contour, bolts, schedule};
use intrados::view::chart::export;
use serde_json::{Value, json};

fn in_parts() -> Value {
    problem_case("sequence-heading-bench-invert")
}

/// An unlined circle under one diameter of clay, with next to no weight and a surcharge of `number` times its strength.
fn under_surcharge(number: f64, modulus_mpa: f64) -> Value {
    json!({
        "tunnel": {"shape": "circle", "radius_m": 3},
        "ground": {
            "overburden": {"depth_m": 9, "unit_weight_kn_per_m3": 1},
            "modulus_mpa": modulus_mpa, "poisson": 0.5, "strength": mohr_coulomb(1.0, 0.0),
        },
        "sequence": {"surcharge_mpa": number},
    })
}

fn message_of(results: &Value, code: &str) -> String {
    let warning = results["warnings"].as_array().unwrap().iter().find(|warning| warning["code"] == code);
    warning.expect(code)["message"].as_str().unwrap().replace('\u{a0}', " ")
}

#[test]
fn impossible_input_is_refused_at_its_field() {
    let rows = [
        (json!({"sequence.parts.0.down_to_m": 11}), "sequence.parts.0.down_to_m"),
        (json!({"sequence.parts.1.down_to_m": 5}), "sequence.parts.1.down_to_m"),
        (json!({"sequence.parts.1.down_to_m": "-"}), "sequence.parts.1.down_to_m"),
        (json!({"sequence.parts.2.down_to_m": 10}), "sequence.parts.2.down_to_m"),
        (json!({"sequence.parts.2.behind_m": 23}), "sequence.parts.2.behind_m"),
        (json!({"sequence.parts.0.behind_m": 1}), "sequence.parts.0.behind_m"),
        (json!({"sequence.parts.0.foot_width_m": 1.6}), "sequence.parts.0.foot_width_m"),
        (json!({"sequence.parts.0.relaxation": 1.1}), "sequence.parts.0.relaxation"),
        (json!({"sequence.parts.3": {}, "sequence.parts.4": {}}), "sequence.parts"),
        (json!({"ground.overburden.depth_m": 5.6, "sequence.bolts": "-"}), "ground.overburden.depth_m"),
        (json!({"ground.overburden.depth_m": 10}), "sequence.bolts.length_m"),
        (json!({"sequence.bolts.ring_spacing_m": 0.05}), "sequence.bolts.ring_spacing_m"),
        (json!({"sequence.base_below_m": 0.3}), "sequence.base_below_m"),
        (json!({"ground.k0": 0.1}), "ground.k0"),
        (
            json!({"ground.overburden": "-", "ground.stress_mpa": 1, "sequence.surcharge_mpa": 0.1}),
            "sequence.surcharge_mpa",
        ),
        (json!({"sequence.hinges": true, "lining.layers.0.bars": "-"}), "sequence.hinges"),
        (json!({"advance.rate_m_per_day": "-", "lining.layers.0.hardening": "-"}), "advance.rate_m_per_day"),
        (
            json!({"monitoring": {"modulus_kind": "reduced", "span_error_mm": 1, "segments": [{"readings": [{"age_h": 1, "span_m": 9}]}]}}),
            "lining.layers.0.creep",
        ),
    ];
    for (changes, field) in rows {
        let paths: Vec<_> = refusals(&changed(in_parts(), changes)).into_iter().map(|note| note.path).collect();
        assert_eq!(paths, [format!("cases.0.{field}")]);
    }
}

/// Davis, Gunn, Mair and Seneviratne (1980), for C/D = 1: it stands up to 2·ln 3 = 2.20, and falls above 2·√2 = 2.83.
#[test]
fn a_shallow_tunnel_in_clay_collapses_between_the_bounds_of_plasticity() {
    assert!(run(&under_surcharge(2.15, 1000.0))["sequence"]["unrest"].is_null());

    let fallen = run(&under_surcharge(2.9, 1000.0));
    assert_eq!((status(&fallen), &fallen["verdict"]["governing"]), ("fail", &json!("sequence.collapse")));
    assert_eq!(fallen["sequence"]["unrest"]["kind"], "collapse");
    assert!(fallen["sequence"]["crown"].is_null() && fallen["errors"] == json!([]));
    let message = message_of(&fallen, "collapse");
    assert!(
        message.contains("more than 0.600 m") && message.contains("full face") && message.contains("behind the face")
    );
}

/// Kirsch: u = p·R/(2G), which is 0.15 R here.
#[test]
fn large_movement_is_out_of_range_and_is_no_collapse() {
    let soft = json!({"ground.k0": 1, "ground.modulus_mpa": 5.0 * 1.25 / 0.15});
    let results = run(&changed(problem_case("sequence-kirsch"), soft));
    assert_near(number(&results, "sequence.crown.displacement_mm"), 750.0, 0.01);
    assert_eq!(status(&results), "out_of_range");
    assert!(message_of(&results, "large_movement").contains("passes 500 mm") && !has_warning(&results, "collapse"));
}

#[test]
fn a_collapse_names_the_part_that_was_dug_last_and_every_chart_still_draws() {
    let weak = json!({"ground.strength.cohesion_mpa": 0.07, "ground.modulus_mpa": 15, "ground.k0": 1, "sequence.install_distance_m": 2});
    let case = changed(problem_case("sequence-shallow-clay-hinges"), weak);
    let outcome = Outcome::new(&case, None);
    let blocks = Value::from(outcome.result_blocks());
    let part = ["top heading", "bench"][number(&blocks, "sequence.unrest.part") as usize];
    assert!(outcome.checks().next().unwrap().sentence().contains(part));
    assert!(blocks["ultimate"]["sequence"].is_null());
    assert!(outcome.checks().all(|check| check.status().word() != "Pass"));
    all_of(&outcome).iter().for_each(|(_, chart)| assert_readable(&export::svg(chart)));
}

#[test]
fn the_steps_reach_every_digging_and_lining_and_no_share_falls_by_more_than_a_tenth() {
    let input = input_of::<Sequence>(&in_parts()).input;
    let steps = schedule::steps(&input, &Contour::new(&input));
    for distance_m in [0.0, 0.6, 1.8, 24.0, 24.6, 25.8, 36.0, 36.6, f64::INFINITY] {
        assert!(steps.iter().any(|step| step.distance_m == distance_m || (step.distance_m - distance_m).abs() < 1e-9));
    }
    for pair in steps.windows(2) {
        assert!((0..3).all(|part| (-1e-12..=0.1 + 1e-9).contains(&(pair[0].shares[part] - pair[1].shares[part]))));
    }
    // Two stops of 4 h, and 2.4 m at 4 m a day.
    assert_near(input.age_h(1, 27.0), 2.0 * 4.0 + 14.4, 1e-12);
}

#[test]
fn the_bolts_of_a_circle_start_half_a_spacing_from_the_crown_and_end_before_119_degrees() {
    let input = input_of::<Sequence>(&problem_case("sequence-bolts")).input;
    let heads = bolts::layout(&input, &Contour::new(&input));
    let arcs_m: Vec<_> = heads.iter().map(|bolt| 5.0 * bolt.head_m.x.atan2(bolt.head_m.y)).collect();
    assert_eq!(arcs_m.len(), 10);
    arcs_m.iter().enumerate().for_each(|(index, arc_m)| assert_near(*arc_m, index as f64 + 0.5, 1e-4));
}

/// Two springs: the ring takes k/(k + 2G/R) of what is left, with k = (E′·h + Es·A/S)/R², and shares it by stiffness.
#[test]
fn sets_and_shotcrete_share_the_load_as_springs_do() {
    let sets = json!({"area_m2": 0.005, "inertia_m4": 2.5e-5, "height_m": 0.16, "spacing_m": 1, "yield_mpa": 355});
    let changes = json!({"lining.layers.0.creep": "-", "lining.layers.0.shrinkage": "-", "lining.steel_sets": sets});
    let results = run(&changed(problem_case("sequence-creep-shrinkage"), changes));
    let (of_shotcrete_mn, of_sets_mn) = (25_000.0 / 0.96 * 0.25, 210_000.0 * 0.005);
    let strain = 0.5 * 3.0 / ((of_shotcrete_mn + of_sets_mn) / 25.0 + 1200.0 / 1.3 / 5.0) / 5.0;
    assert_near(number(&results, "sequence.crown.axial_kn_per_m"), 1000.0 * of_shotcrete_mn * strain, 0.01);
    assert_near(number(&results, "sequence.safety.minimum"), 60.0 * 0.25 / (of_shotcrete_mn * strain), 0.03);
    assert_near(number(&results, "sequence.safety.steel_sets"), 355.0 / (210_000.0 * strain), 0.03);
}

/// Rigid ground holds the ring, so all of its shrinkage opens cracks: 1 ‰ of the 20 ‰ that are allowed.
#[test]
fn shrinkage_pulls_an_elastic_ring_apart_and_only_opens_one_with_hinges() {
    let layer = json!({
        "thickness_m": 0.25, "modulus_mpa": 25_000, "poisson": 0, "strength_mpa": 38, "fck_mpa": 30,
        "fibre_tension_mpa": 1, "shrinkage": {"strain_permille": 1, "half_time_h": 1},
    });
    let rigid = json!({"lining.layers.0": layer, "ground.modulus_mpa": 1e6, "ground.stress_mpa": 1, "ultimate": {}});
    let strong = json!({"ground.strength": {"criterion": "hoek_brown", "intact_strength_mpa": 200, "m": 5, "s": 1}});
    let elastic = changed(changed(problem_case("sequence-creep-shrinkage"), rigid), strong);
    let results = run(&elastic);
    assert_near(number(&results, "sequence.crown.axial_kn_per_m"), -6250.0, 0.01);
    assert_eq!(status(&results), "fail");

    let results = run(&changed(elastic, json!({"sequence.hinges": true})));
    assert_eq!(number(&results, "sequence.crown.axial_kn_per_m"), 0.0);
    assert_near(number(&results, "ultimate.sequence.rotation"), 0.05, 0.02);
}

#[test]
fn a_design_that_only_seems_to_hold_gets_no_pass() {
    let sound = problem_case("sequence-round-by-round");
    assert_eq!(status(&run(&sound)), "pass");
    let sets = json!({"profile": "HEB160", "spacing_m": 1, "yield_mpa": 460, "install_distance_m": 5});
    let rows = [
        (json!({"sequence.install_distance_m": 12}), "open_span"),
        (json!({"lining.layers.0.modulus_mpa": 1}), "open_span"),
        (json!({"sequence.parts": [{"relaxation": 0.97}]}), "relaxes_too_soon"),
        (json!({"sequence.face_length_ratio": 0.02}), "relaxes_too_soon"),
        (json!({"lining.steel_sets": sets}), "sets_apart"),
        (json!({"ground.stress_mpa": 0.4}), "face_unchecked"),
    ];
    for (changes, code) in rows {
        let results = run(&changed(sound.clone(), changes));
        assert!(status(&results) == "out_of_range" && has_warning(&results, code), "{code}");
    }
    let limited = run(&changed(sound, json!({"advance.longest_round_m": 1})));
    assert_eq!(check(&limited, "sequence.round_length_m")["status"], "fail");
}

#[test]
fn bolts_alone_give_no_pass_in_ground_that_yields_and_short_ones_get_a_warning() {
    let results = run(&changed(problem_case("sequence-bolts"), json!({"sequence.bolts.length_m": 1})));
    assert!(status(&results) == "out_of_range" && has_warning(&results, "short_bolts"));
    assert!(!has_warning(&run(&problem_case("sequence-bolts")), "short_bolts"));
}

#[test]
fn near_the_limit_a_button_tries_the_fine_mesh_and_both_are_shown() {
    let mut case = changed(problem_case("sequence-horseshoe-sets"), json!({"lining.steel_sets.yield_mpa": 460}));
    assert!(has_warning(&run(&case), "try_fine_mesh"));
    press(&mut case, "Try the fine mesh");
    let summary = summary(&case);
    let row =
        summary.lines().skip_while(|line| !line.contains("The two meshes")).find(|line| line.contains("Steel sets"));
    let values: Vec<f64> = row.unwrap().split_whitespace().filter_map(|word| word.parse().ok()).collect();
    assert_eq!(values.len(), 2);
    // The problem's 1.082 is for S355.
    values.iter().for_each(|value| assert_near(*value, 1.082 * 355.0 / 460.0, 0.1));
}

#[test]
fn every_way_of_digging_starts_valid_on_every_shape_and_keeps_what_was_typed() {
    let shapes =
        ["circle", "arch", "arch_walls", "arch_invert", "arch_walls_invert", "three_centre", "five_centre_invert"];
    for shape in shapes {
        let mut case = changed(whole(), json!({"ccm": "-", "staged": "-", "hrm": "-"}));
        edit::with_starters(&mut case, |case| edit::switch_on(case, "sequence", &mut Shelf::new()));
        edit::with_starters(&mut case, |case| edit::choose(case, "tunnel.shape", shape, &mut Shelf::new()));
        assert_eq!(case["sequence"]["hinges"], true);
        for count in [2, 3, 4, 2, 4, 1] {
            set_part_count(&mut case, count, &mut Shelf::new());
            assert_eq!(Intake::of(&case).refusals, [], "{shape} in {count} parts");
        }
    }
    let mut case = in_parts();
    set_part_count(&mut case, 2, &mut Shelf::new());
    assert_eq!(case["sequence"]["parts"], json!([{"down_to_m": 6}, {"behind_m": 24}]));
}
