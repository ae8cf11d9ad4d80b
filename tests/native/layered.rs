//! Strengthening under computed loads, and forces from a table.

use crate::common::{assert_near, changed, check, has_warning, input_of, number, problem_case, refusals, run};
use intrados::analyses::lining_forces::LiningForces;
use intrados::mechanics::hrm;
use intrados::mechanics::hrm::LaterLoad;
use intrados::tables;
use intrados::tables::forces::Mapping;
use serde_json::{Value, json};

/// A ring of radius 4 m under even pressure, with a second layer for a later even pressure.
fn strengthened(first_mpa: f64, later_mpa: f64) -> Value {
    let bars = [0.05, 0.15].map(|depth_m| json!({"depth_m": depth_m, "area_cm2_per_m": 5}));
    let layer = json!({"thickness_m": 0.2, "modulus_mpa": 20000, "poisson": 0.2, "fck_mpa": 30, "bars": bars});
    let even = |mpa: f64| json!({"vertical_load_mpa": mpa, "horizontal_load_mpa": mpa, "floor_load_mpa": mpa});
    let springs = json!({"stiffness_mpa_per_m": 200, "limit_mpa": 2});
    json!({
        "tunnel": {"shape": "circle", "radius_m": 4},
        "lining": {"layers": [layer, layer], "rebar": {"fyk_mpa": 500}},
        "hrm": changed(even(first_mpa), json!({"horizontal_load_limit_deg": 90, "elements": 100, "springs": springs})),
        "strengthening": {"stages": [changed(even(later_mpa), json!({"layers": 2}))]},
        "ultimate": {},
    })
}

/// The verdict's highest utilisation in the second of two typed stages.
fn typed(case: &Value, forces: [(f64, f64); 2]) -> f64 {
    let stage = |layers: usize| json!({"layers": layers, "axial_kn_per_m": forces[layers - 1].0, "moment_knm_per_m": forces[layers - 1].1});
    let results = run(&json!({"lining": case["lining"], "section": {"stages": [stage(1), stage(2)]}}));
    ["utilisation", "eccentricity_utilisation"]
        .map(|key| number(&results, &format!("section.stages.1.{key}")))
        .into_iter()
        .fold(0.0, f64::max)
}

#[test]
fn a_strengthened_ring_matches_its_hoop_forces_typed_under_the_worse_factor() {
    let case = strengthened(0.5, 0.4);
    let by_hand = [1.0, 1.35].map(|factor| typed(&case, [(factor * 2000.0, 0.0), (1.35 * 1600.0, 0.0)]));
    assert!((by_hand[0] / by_hand[1] - 1.0).abs() > 0.05);
    assert_near(number(&run(&case), "strengthening.stages.1.bending"), by_hand[0].max(by_hand[1]), 2e-3);
}

#[test]
fn prestrain_fails_a_lining_that_would_hold_if_sprayed_in_one() {
    let results = run(&strengthened(0.6, 0.7));
    assert_eq!(check(&results, "strengthening.stages.1.bending")["status"], "fail");
    let bars = [0.05, 0.35].map(|depth_m| json!({"depth_m": depth_m, "area_cm2_per_m": 10}));
    let in_one = json!({"strengthening": "-", "lining.layers.0.thickness_m": 0.4, "lining.layers.0.bars": bars});
    assert_eq!(run(&changed(strengthened(1.3, 0.0), in_one))["verdict"]["status"], "pass");
}

#[test]
fn a_young_second_layer_is_weaker_and_draws_the_load_towards_the_first() {
    let hardening = json!({"modulus_rate_per_h": 0.05, "strength_rate_per_h": 0.03});
    let aged = json!({"lining.layers.1.hardening": hardening, "strengthening.stages.0.age_h": 12});
    let (hard, young) = (run(&strengthened(0.3, 0.3)), run(&changed(strengthened(0.3, 0.3), aged)));
    let stage = |results: &Value, key: &str| number(results, &format!("strengthening.stages.1.{key}"));
    assert!(stage(&young, "bending") > 1.1 * stage(&hard, "bending"));
    // The thrust acts at the elastic centroid, outside the mid-depth.
    let modulus_share = 1.0 - f64::exp(-0.05 * 12.0);
    let lever_m = 0.2 - (0.1 + 0.3 * modulus_share) / (1.0 + modulus_share);
    assert_near(stage(&young, "moment_knm_per_m"), 1.35 * 1200.0 * lever_m, 2e-3);
    let no_hardening = changed(strengthened(0.3, 0.3), json!({"strengthening.stages.0.age_h": 12}));
    assert_eq!(refusals(&no_hardening)[0].path, "cases.0.strengthening.stages.0.age_h");
}

#[test]
fn a_load_in_two_parts_on_one_section_gives_the_forces_of_the_whole() {
    let case = input_of::<LiningForces>(&problem_case("hrm-ring-near-capacity"));
    let (whole, loads) = (hrm::solve(&case.input).unwrap().response.unwrap(), case.input.loads);
    let half =
        hrm::Loads { vertical_mpa: 0.5 * loads.vertical_mpa, horizontal_mpa: 0.5 * loads.horizontal_mpa, ..loads };
    let later = [LaterLoad { loads: half, added_layers: Vec::new() }];
    let (first, added) =
        hrm::solve_later(&hrm::Input { loads: half, ..case.input.clone() }, &case.input.lining.unwrap(), &later)
            .unwrap();
    for ((whole, first), added) in whole.nodes.iter().zip(&first.nodes).zip(&added[0]) {
        assert!(
            (first.point.moment_knm_per_m + added.point.moment_knm_per_m - whole.point.moment_knm_per_m).abs() < 1e-3
        );
    }
}

#[test]
fn a_later_load_can_sink_the_ring() {
    let results = run(&changed(strengthened(0.3, 0.3), json!({"strengthening.stages.0.vertical_load_mpa": 2.4})));
    assert_eq!(
        (&results["errors"][0]["code"], &results["verdict"]["status"]),
        (&json!("no_equilibrium"), &json!("fail"))
    );
}

fn imported(table: &str, holds: &str, axis: &str) -> Value {
    let stages = [json!({"layers": 1}), json!({"layers": 2})];
    let table = format!("label,stage,axial_kn_per_m,moment_knm_per_m\n{table}");
    json!({"lining": problem_case("ccm-road-tunnel")["lining"], "imported": {"table": table, "holds": holds, "axis": axis, "stages": stages}})
}

#[test]
fn totals_and_increments_about_either_axis_give_the_reference_utilisation() {
    // The stages of ccm-road-tunnel. The second layer moves the mid-depth 0.1 m inwards.
    let rows = [
        ("2000,100", "increments", "mid_depth"),
        ("2000,-100", "increments", "first_layer"),
        ("4700,425", "totals", "mid_depth"),
        ("4700,-45", "totals", "first_layer"),
    ];
    for (second, holds, axis) in rows {
        let results = run(&imported(&format!("A,1,2700,55\nA,2,{second}\nB,2,100,0\nB,1,100,0"), holds, axis));
        assert_near(number(&results, "imported.points.0.stages.1.bending"), 0.634283, 2e-3);
        assert_eq!(results["imported"]["ranking"], json!([0, 1]));
    }
}

#[test]
fn one_failing_point_fails_the_case_and_a_sliver_is_warned_of() {
    let results = run(&imported("A,1,100,0\nA,2,100,0\nB,1,2700,55\nB,2,2000,225", "increments", "mid_depth"));
    assert_eq!((&results["verdict"]["status"], &results["imported"]["ranking"][0]), (&json!("fail"), &json!(1)));
    assert!(has_warning(&run(&imported("B,1,2700,55\nB,2,3000,150", "increments", "mid_depth")), "sliver"));
}

#[test]
fn a_faulty_table_is_refused_with_its_line() {
    let rows = [
        ("A,1,1,1", "no row for stage 2"),
        ("A,1,1,1\nA,1,2,2", "Line 3"),
        ("A,3,1,1", "Line 2"),
        ("A,1,NaN,1", "Line 2"),
        ("", "0 rows"),
    ];
    for (table, words) in rows {
        let note = refusals(&imported(table, "totals", "mid_depth")).remove(0);
        assert!(note.path == "cases.0.imported.table" && note.message.contains(words), "{note}");
    }
}

/// The user's answers for a program with tension positive.
fn convert(bytes: &[u8]) -> Result<String, String> {
    let grid = tables::read(bytes)?;
    let mapping = Mapping {
        compression_is_positive: Some(false),
        positive_stretches_inside: Some(true),
        ..Mapping::guess(&grid)
    };
    mapping.convert(&grid).map(|table| table.text)
}

#[test]
fn tables_as_people_save_them_give_the_same_forces() {
    let clean = "Node,Phase,N [kN/m],Q [kN/m],M [kNm/m]\nTé,2,-1250.5,3,-20\nTé,1,-800,0,10.25\n";
    let expected = "label,stage,axial_kn_per_m,moment_knm_per_m,shear_kn_per_m\nTé,1,800,10.25,0\nTé,2,1250.5,-20,3\n";
    let semicolons = "Tunnel 7;;\r\n\r\nNode;Phase;N;Q;M\r\n;;kN/m;kN/m;kNm/m\r\nTé;Phase 10;-1.250,5;3;-20\r\n;;;;\r\nTé;Phase 9;-800;0;10,25\r\n";
    let variants = [
        clean.as_bytes().to_vec(),
        clean.replace(',', "\t").replace('\n', "\r").into_bytes(),
        clean.replace(',', "   ").replace('.', ",").into_bytes(),
        clean.replace("-1250.5", "\"-1,250.5\"").into_bytes(),
        format!("\u{feff}{clean}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        encoding_rs::WINDOWS_1252.encode(semicolons).0.into_owned(),
        "Stage,M (MNm/m),V (MN/m),N (MN/m),Label\n1,1.025E-2,0,-0.8,Té\n2,-0.02,0.003,-1.2505,Té".as_bytes().to_vec(),
    ];
    for bytes in variants {
        assert_eq!(convert(&bytes).as_deref(), Ok(expected), "{}", String::from_utf8_lossy(&bytes));
    }
    let japanese = encoding_rs::SHIFT_JIS.encode("Node,N [kN/m],M [kNm/m]\n天端,-1,2").0;
    assert!(convert(&japanese).unwrap().contains("天端"));
}

#[test]
fn what_a_table_leaves_open_is_asked_and_never_guessed() {
    let rows = [
        ("N [kN/m];M [kNm/m]\n1,250;20\n2,000;30", "decimal mark"),
        ("N;M\n1;2", "units"),
        ("N;M [kNm/m]\n1;2", "units"),
        ("N [kN/m];M [Nmm]\n1;2", "units"),
        ("1;2\n3;4", "columns"),
        ("N min [kN/m];N max [kN/m];M [kNm/m]\n1;2;3", "columns"),
        ("N [kN/m];M [kNm/m]\n1;2\n\n3;\n", "Line 4: M is empty"),
        ("N [kN/m];M [kNm/m]\n1.5;2.5\n3,5;1", "Line 3"),
        ("N [kN/m];M [kNm/m]\n1;2\nSum;n/a", "Line 3"),
        ("just words", "No row"),
    ];
    for (table, words) in rows {
        assert!(convert(table.as_bytes()).unwrap_err().contains(words), "{table}: {:?}", convert(table.as_bytes()));
    }
    let grid = tables::read(b"N [kN/m];M [kNm/m]\n1;2").unwrap();
    assert!(Mapping::guess(&grid).convert(&grid).unwrap_err().contains("signs"));
}

#[test]
fn splitting_a_load_into_stages_escapes_neither_a_combination_nor_buckling() {
    let bars = [0.04, 0.11].map(|depth_m| json!({"depth_m": depth_m, "area_cm2_per_m": 12}));
    let soft = json!({"ground.modulus_mpa": 300, "tunnel.wall_height_m": 3});
    let slender = json!({
        "lining.layers.0.thickness_m": 0.15, "lining.layers.0.bars": bars,
        "tunnel.wall_height_m": 5, "ground.strength.cohesion_mpa": 1,
    });
    for (changes, horizontal_mpa) in [(soft, 0.08), (slender, 0.004)] {
        let case = changed(problem_case("ultimate-mesh-arch"), changes);
        let loads =
            |share: f64| json!({"vertical_load_mpa": share * 0.2, "horizontal_load_mpa": share * horizontal_mpa});
        let first = |share: f64| changed(loads(share), json!({"foot": "hinged", "elements": 40}));
        assert_eq!(run(&changed(case.clone(), json!({"hrm": first(1.0)})))["verdict"]["status"], "fail");
        let later = changed(loads(0.3), json!({"layers": 1}));
        let split = run(&changed(case, json!({"hrm": first(0.7), "strengthening.stages": [later]})));
        assert_eq!(check(&split, "strengthening.stages.0.bending")["status"], "pass");
        assert_eq!(check(&split, "strengthening.stages.1.bending")["status"], "fail");
    }
}
