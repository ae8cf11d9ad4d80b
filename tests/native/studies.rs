//! Studies against brute force: the same cases, typed out and run one by one.

use crate::common::{
    assert_near, changed, mohr_coulomb, number, only, problem_case, project_of, read, refusals, run, whole,
};
use crate::workers::ask;
use intrados::case::intake::Intake;
use intrados::jobs::messages::{DrawWork, Join, Rounds, RunBatch};
use intrados::jobs::runner::Runner;
use intrados::studies;
use intrados::studies::presets::PRESETS;
use intrados::studies::work::{Work, WorkView};
use intrados::studies::{Results, uncertainty};
use intrados::view::chart::export;
use intrados::view::gallery::{Drawable, Picks};
use intrados::view::packed::Packed;
use serde_json::{Value, json};

fn study(case: &Value, study: Value) -> Value {
    run(&changed(case.clone(), json!({"studies": [study]})))["studies"][0].take()
}

/// The unbroken runs of `values` whose case passes.
fn by_brute_force(values: impl Iterator<Item = f64>, case: impl Fn(f64) -> Value) -> Vec<[f64; 2]> {
    let mut ranges: Vec<[f64; 2]> = Vec::new();
    let mut was_passing = false;
    for value in values {
        let passes = project_of(&case(value)).run().is_ok_and(|results| results.passes());
        match ranges.last_mut() {
            Some(last) if passes && was_passing => last[1] = value,
            _ if passes => ranges.push([value, value]),
            _ => {}
        }
        was_passing = passes;
    }
    ranges
}

fn hundredths(from: i32, to: i32, step: usize) -> impl Iterator<Item = f64> {
    (from..=to).step_by(step).map(|count| f64::from(count) / 100.0)
}

#[test]
fn in_stiff_ground_a_thicker_ring_is_less_safe_and_the_search_shows_it() {
    let case = changed(problem_case("staged-example-2"), json!({"staged": "-", "advance.rate_m_per_day": 12}));
    let at = |thickness_m: f64| changed(case.clone(), json!({"lining.layers.0.thickness_m": thickness_m}));
    let factor = |thickness_m| number(&run(&at(thickness_m)), "ccm.safety.minimum");
    assert!(factor(0.5) < 0.9 * factor(0.05));

    let required = json!({"ccm.required_safety": factor(0.205)});
    let found = study(
        &changed(case.clone(), required.clone()),
        json!({"kind": "thickness", "from_m": 0.05, "to_m": 0.5, "step_m": 0.01}),
    );
    let expected = by_brute_force(hundredths(5, 50, 1), |thickness_m| changed(at(thickness_m), required.clone()));
    assert_eq!((&found["passing_ranges"], &expected[..]), (&json!(expected), &[[0.05, 0.2]][..]));
}

#[test]
fn the_thickness_search_moves_the_bars_and_finds_what_brute_force_finds() {
    let found = study(&whole(), json!({"kind": "thickness", "from_m": 0.16, "to_m": 0.4, "step_m": 0.02}));
    let expected = by_brute_force(hundredths(16, 40, 2), |thickness_m| {
        changed(
            whole(),
            json!({"lining.layers.0.thickness_m": thickness_m, "lining.layers.0.bars.1.depth_m": thickness_m - 0.05}),
        )
    });
    assert!(expected[0][0] > 0.16);
    assert_eq!((&found["passing_ranges"], &found["choice"]), (&json!(expected), &json!(expected[0][0])));
}

#[test]
fn the_other_searches_find_what_brute_force_finds() {
    let spacing = study(&whole(), json!({"kind": "set_spacing", "from_m": 0.6, "to_m": 2.4, "step_m": 0.2}));
    let expected = by_brute_force(hundredths(60, 240, 20), |value| {
        changed(whole(), json!({"lining.steel_sets.spacing_m": value}))
    });
    assert!(expected[0][1] < 2.4);
    assert_eq!((&spacing["passing_ranges"], &spacing["choice"]), (&json!(expected), &json!(expected[0][1])));

    let concrete = study(&whole(), json!({"kind": "concrete", "from_mpa": 20, "to_mpa": 40, "step_mpa": 4}));
    let expected = by_brute_force(hundredths(2000, 4000, 400), |value| {
        changed(whole(), json!({"lining.layers.0.fck_mpa": value, "lining.layers.0.strength_mpa": value + 8.0}))
    });
    assert_eq!((&concrete["passing_ranges"], expected[0][0]), (&json!(expected), 32.0));

    let arch = changed(
        problem_case("ultimate-mesh-arch"),
        json!({"hrm.vertical_load_mpa": 0.04, "hrm.horizontal_load_mpa": 0.08}),
    );
    let mesh = study(&arch, json!({"kind": "mesh", "from_cm2_per_m": 0, "to_cm2_per_m": 10, "step_cm2_per_m": 1}));
    let expected = by_brute_force(hundredths(0, 1000, 100), |value| {
        changed(
            arch.clone(),
            json!({"lining.layers.0.bars.0.area_cm2_per_m": value, "lining.layers.0.bars.1.area_cm2_per_m": value}),
        )
    });
    assert!(expected[0][0] > 2.0);
    assert_eq!(mesh["passing_ranges"], json!(expected));
}

#[test]
fn a_map_holds_each_single_run_and_goes_on_past_points_without_a_solution() {
    let case = only("hrm", json!({"hrm.springs.limit_mpa": 0.25}));
    let x = json!({"path": "hrm.vertical_load_mpa", "from": 0.1, "to": 0.3, "points": 3});
    let y = json!({"path": "tunnel.radius_m", "from": 0.4, "to": 6.4, "points": 3, "logarithmic": true});
    let map = study(&case, json!({"kind": "sweep", "result": "hrm.crown.moment_knm_per_m", "x": x, "y": y}));
    let single = run(&changed(case, json!({"hrm.vertical_load_mpa": 0.2, "tunnel.radius_m": 1.6})));
    assert_eq!(map["values"][1][1], single["hrm"]["crown"]["moment_knm_per_m"]);
    assert!(map["values"][2][2].is_null() && map["points"][2][2]["error"].as_str().unwrap().contains("sinks"));
    assert!(
        map["points"][0][0]["status"].is_null() && map["points"][0][0]["error"].as_str().unwrap().contains("Thickness")
    );
}

#[test]
fn a_rating_of_30_is_the_rock_of_the_2003_paper() {
    let case = changed(
        problem_case("ccm-oreste-2003-example-1"),
        json!({"ground.strength": mohr_coulomb(1.0, 40.0), "ground.modulus_mpa": 500}),
    );
    let x = json!({"path": "rmr", "from": 30, "to": 40, "points": 2});
    assert_near(
        number(&study(&case, json!({"kind": "sweep", "result": "safety", "x": x})), "values.0.0"),
        0.875269,
        1e-3,
    );
}

#[test]
fn a_support_table_agrees_with_table_16_of_the_paper() {
    let tunnel = json!({"shape": "arch_walls", "radius_m": 7, "wall_height_m": 2.5});
    let case = only("hrm", json!({"tunnel": tunnel, "hrm.foot": "hinged"}));
    let text = read("tests/problems/design-tables.csv");
    let cells: Vec<Vec<&str>> =
        text.lines().map(|line| line.split(',').collect()).filter(|cell: &Vec<&str>| cell[0] == "16").collect();
    let agrees = |cell: &&Vec<&str>| {
        let [size, ratio, load] = [2, 4, 5].map(|column| [cell[column].parse::<f64>().unwrap()]);
        let table = study(
            &case,
            json!({"kind": "support_table", "sizes": size, "load_ratios": ratio, "vertical_loads_mpa": load}),
        );
        let ground =
            table["grounds"].as_array().unwrap().iter().position(|name| *name == format!("RMR {}", cell[3])).unwrap();
        let support = table["cells"][0][0][ground][0]["support"].as_u64();
        support.map_or("none", |index| table["supports"][index as usize].as_str().unwrap()) == cell[6]
    };
    assert!(cells.iter().filter(agrees).count() as f64 >= 0.95 * 120.0);
}

#[test]
fn chi_and_mu_of_a_free_semicircle_are_those_of_the_textbook() {
    let case = only(
        "hrm",
        json!({"tunnel": {"shape": "arch", "radius_m": 5, "half_angle_deg": 90}, "hrm.foot": "hinged_roller"}),
    );
    let ground = json!({"modulus_mpa": 0.01, "cohesion_mpa": 1, "friction_deg": 30});
    let support = json!({"thickness_m": 0.5, "modulus_mpa": 30000, "poisson": 0.2});
    let lists = json!({"sizes": [1], "load_ratios": [0], "vertical_loads_mpa": [0.01], "grounds": [ground], "supports": [support]});
    let table = study(&case, changed(lists, json!({"kind": "support_table"})));
    // On rollers it is a simply supported beam, and cracks.
    assert_near(number(&table, "cells.0.0.0.0.chi"), 1.0 / 8.0, 2e-3);
    assert_near(number(&table, "cells.0.0.0.0.mu"), 0.5, 2e-3);
    assert!(table["cells"][0][0][0][0]["support"].is_null());
}

#[test]
fn a_wrong_study_is_refused_and_one_that_does_not_apply_is_an_error() {
    let with = |study: Value| only("hrm", json!({"studies": [study]}));
    let sweep = |path: &str| json!({"kind": "sweep", "x": {"path": path, "from": 1, "to": 2}});
    let rows = [
        (sweep("tunnel.radius"), "x.path"),
        (changed(sweep("tunnel.radius_m"), json!({"x.to": 1})), "x.to"),
        (json!({"kind": "thickness", "from_m": 0.1, "to_m": 90, "step_m": 0.001}), "step_m"),
    ];
    for (study, at) in rows {
        assert_eq!(refusals(&with(study))[0].path, format!("cases.0.studies.0.{at}"));
    }
    for study in [sweep("advance.dead_time_h"), changed(sweep("tunnel.radius_m"), json!({"result": "hrm.nothing"}))] {
        let results = run(&with(study));
        assert!(
            results["studies"][0].is_null()
                && results["errors"][0]["path"] == "cases.0.studies.0"
                && results["hrm"].is_object()
        );
    }
}

#[test]
fn every_preset_runs_on_the_opening_project_and_draws() {
    for preset in &PRESETS {
        let mut case = changed(whole(), json!({"staged.elements": 4, "section": "-"}));
        if preset.name == "Ring closure" {
            assert_eq!(preset.lacks(&Intake::of(&case)), Some("Sequence, dug in parts"));
            continue;
        }
        if ["Permanent lining", "Volume loss", "Rock mass quality"].contains(&preset.name) {
            assert!(preset.lacks(&Intake::of(&case)).is_some());
            let metro: Value =
                serde_json::from_str(&crate::common::read("assets/examples/metro-under-houses.json")).unwrap();
            case = changed(metro["cases"][0].clone(), json!({"studies": "-", "ratings": {"q": 0.1}}));
        }
        assert_eq!(preset.lacks(&Intake::of(&case)), None);
        preset.add_to(&mut case);
        let study = Intake::of(&case).studies.remove(0).study.unwrap();
        let results = studies::run(&case, &study, &mut |_| {}).expect(preset.name);
        for tab in results.panels(&[0]).iter().flat_map(|panel| &panel.tabs) {
            crate::charts::assert_readable(&export::svg(&(tab.build)()));
        }
    }
}

#[test]
fn a_comparison_lists_only_what_differs() {
    let other = changed(whole(), json!({"name": "B", "ground.k0": 0.5, "tunnel.scale_x": 1, "lining.layers.1": "-"}));
    let table = studies::compare::tables::differing_inputs(&["A".into(), "B".into()], &[&whole(), &other]);
    assert_eq!(table.rows[0], ["Ground › Stress ratio", "0.8", "0.5"]);
    assert!(table.rows[1..].iter().all(|row| row[0].starts_with("Lining › Layer 2") && row[2] == "–"));
}

/// What is joined after each round, when every batch goes to a worker that knows nothing.
fn in_pool(work: &Work, workers: usize) -> Result<Vec<Packed>, String> {
    let mut parts = Vec::new();
    let mut joined = Vec::new();
    for round in ask(&mut Runner::full(), Rounds { work: work.clone(), workers }).0? {
        for batch in round {
            parts.push(ask(&mut Runner::full(), RunBatch { work: work.clone(), batch }).0?);
        }
        joined.push(ask(&mut Runner::full(), Join { work: work.clone(), parts: parts.clone() }).0?);
    }
    Ok(joined)
}

fn drawn(work: &Work, joined: &Packed) -> WorkView {
    let task = DrawWork { work: work.clone(), joined: joined.clone(), picks: Picks::default() };
    ask(&mut Runner::full(), task).0.unwrap()
}

/// The results that were joined, after the byte that tells their kind.
fn results_in(joined: &Packed) -> Packed {
    Packed(joined.0[1..].to_vec())
}

/// Gives the results, which must be the same to the bit in pools of any size.
fn same_in_any_pool(work: &Work) -> Packed {
    assert!(work.rounds(5).unwrap()[0].len() > 1);
    let [one, two, five] = [1, 2, 5].map(|workers| in_pool(work, workers).unwrap().pop().unwrap());
    assert!(one == two && one == five);
    assert!(drawn(work, &one) == drawn(work, &five) && !drawn(work, &one).gallery.cards.is_empty());
    results_in(&one)
}

fn by_the_command(case: &Value) -> Results {
    studies::run(case, &Intake::of(case).studies.remove(0).study.unwrap(), &mut |_| {}).unwrap()
}

fn map_case(columns: usize, rows: usize) -> Value {
    let x = json!({"path": "lining.layers.0.thickness_m", "from": 0.16, "to": 0.4, "points": columns});
    let y = json!({"path": "ccm.required_safety", "from": 1, "to": 4, "points": rows});
    only("ccm", json!({"studies": [{"kind": "sweep", "x": x, "y": y}]}))
}

#[test]
fn a_pool_of_any_size_gives_each_study_of_the_command() {
    let search = json!({"kind": "thickness", "from_m": 0.16, "to_m": 0.4, "step_m": 0.01});
    let table =
        json!({"kind": "support_table", "sizes": [1, 1.2], "load_ratios": [0.5, 1], "vertical_loads_mpa": [0.03, 0.1]});
    let search = only("ccm", json!({"studies": [search]}));
    let table = only("hrm", json!({"studies": [table], "hrm.elements": 12}));
    for case in [search, map_case(9, 9), table] {
        assert!(same_in_any_pool(&Work::Study { case: case.to_string() }) == Packed::of(&by_the_command(&case)));
    }
}

#[test]
fn a_pool_of_any_size_gives_the_uncertainty_of_the_command() {
    // Half of the peak cohesions fall below the residual one, and are refused.
    let strength = changed(mohr_coulomb(0.5, 30.0), json!({"residual_cohesion_mpa": 0.5}));
    let cohesion = json!({"path": "ground.strength.cohesion_mpa", "sd": 0.02});
    let inputs = json!([cohesion, {"path": "lining.layers.0.thickness_m", "sd": 0.02}]);
    let block = json!({"samples": 90, "inputs": inputs, "outputs": ["safety", "ccm.safety.minimum"]});
    let case = only("ccm", json!({"ground.strength": strength, "uncertainty": block}));
    let expected = uncertainty::run(&case, &mut |_| {}).unwrap().unwrap();
    assert!(expected.plots.band.is_some() && !expected.summary.causes.is_empty());
    let work = Work::Uncertainty { case: case.to_string() };
    assert!(same_in_any_pool(&work) == Packed::of(&expected));
    assert!(results_in(&work.join(&[], &mut |_| {}).unwrap()) == Packed::of(&expected));

    let huge = changed(case.clone(), json!({"uncertainty.samples": 1_000_000}));
    assert_eq!(Work::Uncertainty { case: huge.to_string() }.rounds(4), Ok(vec![vec![]]));
    let wrong = changed(case, json!({"uncertainty.outputs.1": "ccm.nothing"}));
    assert!(Work::Uncertainty { case: wrong.to_string() }.rounds(4).unwrap_err().contains("ccm.nothing"));
}

#[test]
fn a_pool_of_any_size_gives_the_same_comparison() {
    let case = |k0: f64| changed(whole(), json!({"staged.elements": 4, "ground.k0": k0})).to_string();
    let work =
        Work::Compare { names: ["A", "B", "C"].map(String::from).into(), cases: [0.6, 0.8, 1.0].map(case).into() };
    same_in_any_pool(&work);
}

#[test]
fn a_large_map_first_shows_a_coarse_grid_of_its_own_points() {
    let case = map_case(17, 10);
    let work = Work::Study { case: case.to_string() };
    let rounds = work.rounds(2).unwrap();
    let sizes: Vec<usize> = rounds.iter().map(|round| round.iter().map(|batch| batch.items.len()).sum()).collect();
    assert_eq!(sizes, [64, 170 - 64]);

    let joined = in_pool(&work, 2).unwrap();
    assert!(results_in(&joined[1]) == Packed::of(&by_the_command(&case)));
    let sentence = drawn(&work, &joined[0]).sentence;
    assert!(sentence.contains("coarse first look, at 64 of 170 points") && !sentence.contains("pass"));
    assert!(!drawn(&work, &joined[1]).sentence.contains("coarse"));

    let maps = [&joined[0], &joined[1]].map(|joined| results_in(joined).unpack());
    let [Some(Results::Sweep(coarse)), Some(Results::Sweep(fine))] = maps else { panic!("both should be maps") };
    let places = |some: &[f64], all: &[f64]| -> Vec<usize> {
        some.iter().map(|value| all.iter().position(|other| other == value).unwrap()).collect()
    };
    let columns = places(&coarse.x.values, &fine.x.values);
    let rows = places(&coarse.y.unwrap().values, &fine.y.unwrap().values);
    assert_eq!([columns[0], columns[7], rows[0], rows[7]], [0, 16, 0, 9]);
    for (row, &fine_row) in rows.iter().enumerate() {
        for (column, &fine_column) in columns.iter().enumerate() {
            assert_eq!(coarse.values[row][column].to_bits(), fine.values[fine_row][fine_column].to_bits());
            assert_eq!(json!(coarse.points[row][column]), json!(fine.points[fine_row][fine_column]));
        }
    }
}

#[test]
fn tiny_work_is_one_batch_and_a_missing_part_is_an_error() {
    assert_eq!(Work::Study { case: map_case(3, 3).to_string() }.rounds(8).unwrap().concat().len(), 1);
    let work = Work::Study { case: map_case(6, 6).to_string() };
    let first = work.run_batch(&work.rounds(2).unwrap()[0][0], &mut |_| {}).unwrap();
    assert!(work.join(&[first], &mut |_| {}).is_err());
}

#[test]
fn a_sweep_of_gsi_says_that_the_modulus_stays_only_where_it_does() {
    let studies = json!([{"kind": "sweep", "x": {"path": "ground.strength.gsi", "from": 30, "to": 40, "points": 2}}]);
    let typed = crate::common::only("ccm", json!({"studies": studies}));
    let derived = changed(typed.clone(), json!({"ground.modulus_mpa": "-", "ground.modulus_from": "hoek_diederichs"}));
    assert_eq!([typed, derived].map(|case| crate::common::summary(&case).contains("does not follow")), [true, false]);
}
