//! Forecast and back-analysis on invented readings with a known truth and survey noise.

use crate::common::{assert_near, changed, has_warning, mohr_coulomb, number, offered, project_of, run};
use intrados::format::cases::add_variant;
use rand_distr::{Distribution, Normal};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::SeedableRng;
use serde_json::{Value, json};

const AGES_H: [f64; 13] = [6.0, 12.0, 24.0, 36.0, 48.0, 72.0, 96.0, 120.0, 168.0, 240.0, 336.0, 504.0, 672.0];
const ERROR_MM: f64 = 0.5;
const FORECAST: &str = "monitoring.segments.0.forecast";

fn noise_mm(seed: u64) -> impl FnMut() -> f64 {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    move || Normal::new(0.0, ERROR_MM).unwrap().sample(&mut random)
}

fn distance_m(age_h: f64) -> f64 {
    1.0 + age_h / 8.0
}

/// Sulem, Panet and Guenot's law with C∞ = 30 mm, X = 6 m, m = 1 and T = 48 h.
fn sulem_mm(age_h: f64) -> f64 {
    30.0 * (1.0 - (6.0 / (distance_m(age_h) + 6.0)).powi(2)) * (2.0 - (48.0 / (age_h + 48.0)).powf(0.3))
}

fn time_alone_mm(age_h: f64) -> f64 {
    60.0 * (1.0 - (48.0 / (age_h + 48.0)).powf(0.3))
}

/// A tape line 9 m long that shortens by `law_mm`.
fn tape(law_mm: impl Fn(f64) -> f64, has_distances: bool, mut noise_mm: impl FnMut() -> f64) -> Value {
    let reading = |age_h: f64| {
        let reading = json!({"age_h": age_h, "span_m": 9.0 - (law_mm(age_h) + noise_mm()) / 1000.0});
        changed(reading, if has_distances { json!({"face_distance_m": distance_m(age_h)}) } else { json!({}) })
    };
    json!({"monitoring": {"span_error_mm": ERROR_MM, "segments": [{"readings": AGES_H.map(reading)}]}})
}

/// The claim is 90 %. The count of hits must lie within three standard deviations of that.
#[track_caller]
fn assert_covers(runs: u64, truths: &[(&str, f64)], case: impl Fn(u64) -> Value) {
    let results: Vec<_> = (0..runs).map(|seed| run(&case(seed))).collect();
    for (range, truth) in truths {
        let holds = |results: &&Value| {
            let [from, to] = [0, 1].map(|end| intrados::format::path::get(results, &format!("{range}.{end}")).unwrap());
            from.as_f64().unwrap() <= *truth && to.as_f64().is_none_or(|to| *truth <= to)
        };
        let share = results.iter().filter(holds).count() as f64 / runs as f64;
        println!("{range} holds the truth in {share:.3} of {runs} runs");
        assert!((share - 0.9).abs() <= 3.0 * (0.09 / runs as f64).sqrt(), "{range}: {share}");
    }
}

#[test]
fn exact_readings_give_back_the_law() {
    let levels = json!({"monitoring.triggers": {"amber_mm": 38, "red_mm": 80}, "monitoring.span_error_mm": 0});
    let results = run(&changed(tape(sulem_mm, true, || 0.0), levels));
    let forecast = |key: &str| number(&results, &format!("{FORECAST}.{key}"));
    assert_near(forecast("final_mm"), 60.0 - sulem_mm(6.0), 0.002);
    assert_near(forecast("length_m"), 6.0, 0.005);
    assert_near(forecast("time_h"), 48.0, 0.01);
    assert_near(sulem_mm(forecast("amber_age_h")) - sulem_mm(6.0), 38.0, 0.001);
    assert_eq!(results["monitoring"]["segments"][0]["forecast"]["earliest_red_age_h"], Value::Null);
}

#[test]
fn the_band_with_face_distances_covers_as_it_claims() {
    let truth = [(&*format!("{FORECAST}.final_range_mm"), 60.0 - sulem_mm(6.0))];
    assert_covers(200, &truth, |seed| tape(sulem_mm, true, noise_mm(seed)));
}

#[test]
fn the_band_with_time_alone_covers_as_it_claims_even_if_the_error_is_understated() {
    let truth = [(&*format!("{FORECAST}.final_range_mm"), 60.0 - time_alone_mm(6.0))];
    for error_mm in [ERROR_MM, 0.1] {
        let case =
            |seed| changed(tape(time_alone_mm, false, noise_mm(seed)), json!({"monitoring.span_error_mm": error_mm}));
        assert_covers(400, &truth, case);
    }
}

#[test]
fn too_few_still_or_unslowed_readings_give_no_final_movement() {
    let segment = |case: Value| run(&case)["monitoring"]["segments"][0].take();
    let mut few = tape(sulem_mm, true, || 0.0);
    few["monitoring"]["segments"][0]["readings"].as_array_mut().unwrap().truncate(6);
    assert_eq!(segment(few)["no_forecast"], "too_few_readings");
    assert_eq!(segment(tape(|_| 0.0, true, noise_mm(1)))["no_forecast"], "no_trend");
    for has_distances in [false, true] {
        let steady = segment(tape(|age_h| 0.05 * age_h, has_distances, noise_mm(1)));
        assert_eq!(steady["forecast"]["final_mm"], Value::Null, "{}", steady["forecast"]);
    }
}

#[test]
fn a_forecast_never_ends_below_what_was_measured() {
    let with_bench_mm = |age_h: f64| sulem_mm(age_h) / 5.0 + if age_h > 600.0 { 6.0 } else { 0.0 };
    let at_rest_mm = |age_h: f64| 12.0 * (1.0 - (-age_h / 30.0).exp());
    for (seed, law_mm) in (0..40).zip([&with_bench_mm as &dyn Fn(f64) -> f64, &at_rest_mm].into_iter().cycle()) {
        let results = run(&tape(law_mm, seed % 4 < 2, noise_mm(seed)));
        let last_mm = number(&results, "monitoring.segments.0.readings.12.convergence_mm");
        let [week_mm, month_mm] =
            [7, 30].map(|days| number(&results, &format!("{FORECAST}.in_{days}_days.movement_mm")));
        let final_mm = results["monitoring"]["segments"][0]["forecast"]["final_mm"].as_f64().unwrap_or(f64::INFINITY);
        assert!([last_mm - 1e-9, week_mm, month_mm, final_mm].is_sorted(), "seed {seed}");
    }
}

/// The share of 60 drives in which the band holds the truth 7 and 30 days after two weeks of daily readings, and the
/// median of the forecast over the truth at 30 days.
fn coverage(law_mm: fn(f64) -> f64) -> [f64; 3] {
    const RUNS: u64 = 60;
    let forecast = |seed: u64| {
        let mut noise_mm = noise_mm(seed);
        let reading = |day: u32| {
            let age_h = f64::from(6 + 24 * day);
            json!({"age_h": age_h, "face_distance_m": distance_m(age_h), "settlement_mm": law_mm(age_h) + noise_mm()})
        };
        let targets = json!([{"readings": (0..=14).map(reading).collect::<Value>()}]);
        run(&json!({"monitoring": {"rise_error_mm": ERROR_MM, "targets": targets}}))["monitoring"]["targets"][0]["forecast"].take()
    };
    let forecasts: Vec<_> = (0..RUNS).map(forecast).collect();
    let truth_mm = |days: u32| law_mm(f64::from(342 + 24 * days)) - law_mm(6.0);
    let [week, month] = [7, 30].map(|days| {
        let edge_mm = |forecast: &Value, end: usize| number(forecast, &format!("in_{days}_days.range_mm.{end}"));
        forecasts.iter().filter(|one| (edge_mm(one, 0)..=edge_mm(one, 1)).contains(&truth_mm(days))).count() as f64
            / RUNS as f64
    });
    let mut ratios: Vec<_> = forecasts.iter().map(|one| number(one, "in_30_days.movement_mm") / truth_mm(30)).collect();
    ratios.sort_by(f64::total_cmp);
    [week, month, ratios[ratios.len() / 2]]
}

/// The Method page states these figures, so that nobody takes the band for more than it is.
#[test]
fn the_band_covers_other_laws_as_the_method_page_says() {
    type Law = fn(f64) -> f64;
    let laws: [(&str, Law); 5] = [
        ("The fitted law", |age_h| 0.5 * sulem_mm(age_h)),
        ("A hyperbola in time", |age_h| 25.0 * age_h / (age_h + 100.0)),
        ("Logarithmic creep", |age_h| 6.0 * (1.0 + age_h / 24.0).ln()),
        ("An exponential that comes to rest", |age_h| 20.0 * (1.0 - (-age_h / 90.0).exp())),
        ("Steady creep of 0.2 mm a day", |age_h| 15.0 * (1.0 - (-age_h / 40.0).exp()) + age_h / 120.0),
    ];
    let page = crate::common::read("src/analyses/monitoring/method.md");
    let sentences = laws.map(|(name, law_mm)| {
        let [week, month, ratio] = coverage(law_mm);
        format!("{name}: {:.0} % and {:.0} %, and {ratio:.2}.", 100.0 * week, 100.0 * month)
    });
    assert!(sentences.iter().all(|sentence| page.contains(sentence)), "{sentences:#?}");
}

/// Elastic ground of `modulus_mpa` behind Panet's face, with a support too soft to matter. The typed modulus is 2000.
fn elastic_tunnel(modulus_mpa: f64, noise_mm: impl FnMut() -> f64) -> Value {
    // Kirsch: the strain is (1 + ν)·p₀/E in the end.
    let strain = |age_h| 1.25 * 4.0 / modulus_mpa * (1.0 - 0.75 * (0.75 / (0.75 + distance_m(age_h) / 5.0)).powi(2));
    let design = json!({
        "tunnel": {"shape": "circle", "radius_m": 5},
        "ground": {"stress_mpa": 4, "modulus_mpa": 2000, "poisson": 0.25, "strength": mohr_coulomb(20.0, 30.0)},
        "ccm.face_profile": "panet",
        "ccm.supports": [{"kind": "custom", "install_distance_m": 0, "stiffness_mpa_per_m": 0.01, "capacity_mpa": 1}],
        "monitoring.back_analysis": "ground_modulus",
    });
    changed(tape(|age_h| 9000.0 * strain(age_h), true, noise_mm), design)
}

#[test]
fn the_modulus_of_a_closed_form_is_found_and_its_range_covers_as_it_claims() {
    let results = run(&elastic_tunnel(800.0, || 0.0));
    assert_near(number(&results, "monitoring.back_analysis.values.0.value"), 800.0, 0.005);
    // The design, with its stiffer ground, expects 800/2000 of the movement.
    let last = &results["monitoring"]["segments"][0]["readings"][12];
    assert_near(number(last, "predicted_mm"), 0.4 * number(last, "convergence_mm"), 0.005);
    assert_covers(100, &[("monitoring.back_analysis.values.0.range", 800.0)], |seed| {
        elastic_tunnel(800.0, noise_mm(seed))
    });
}

#[test]
fn movement_lost_in_noise_determines_no_modulus() {
    let results = run(&elastic_tunnel(50_000.0, noise_mm(1)));
    assert!(has_warning(&results, "undetermined"));
    assert_eq!(results["monitoring"]["back_analysis"]["values"], json!([]));
}

/// A free ring under 0.30 and 0.29 MPa, read along its two diameters.
fn free_ring(mut noise_mm: impl FnMut() -> f64) -> Value {
    let (vertical_mpa, horizontal_mpa, radius_m, depth_m, modulus_mpa) = (0.30, 0.29, 5.0_f64, 0.3_f64, 10_000.0);
    // Timoshenko's ring: each diameter changes by (pv − ph)·R⁴/(6EI), and shrinks by 2p·R²/(EA).
    let oval_m = (vertical_mpa - horizontal_mpa) * radius_m.powi(4) / (6.0 * modulus_mpa * depth_m.powi(3) / 12.0);
    let shrink_m = (vertical_mpa + horizontal_mpa) * radius_m.powi(2) / (modulus_mpa * depth_m);
    let mut line = |position_deg: f64, change_m: f64| {
        let reading =
            |(age_h, change_m): (f64, f64)| json!({"age_h": age_h, "span_m": 9.4 - change_m + noise_mm() / 1000.0});
        json!({"position_deg": position_deg, "readings": ([(0.0, 0.0), (500.0, change_m)].map(reading))})
    };
    json!({
        "tunnel": {"shape": "circle", "radius_m": radius_m},
        "lining": {"layers": [{"thickness_m": depth_m, "modulus_mpa": modulus_mpa, "poisson": 0}]},
        "hrm": {"vertical_load_mpa": 0.1, "floor_load_mpa": 0.1, "horizontal_load_mpa": 0.05, "elements": 32,
            "horizontal_load_limit_deg": 90, "springs": {"stiffness_mpa_per_m": 0.001, "limit_mpa": null}},
        "monitoring": {"span_error_mm": ERROR_MM, "back_analysis": "loads",
            "segments": [line(0.0, shrink_m - oval_m), line(90.0, shrink_m + oval_m)]},
    })
}

#[test]
fn the_loads_on_a_free_ring_are_found_and_their_ranges_cover_as_they_claim() {
    let results = run(&free_ring(|| 0.0));
    let [vertical, horizontal] =
        [0, 1].map(|index| number(&results, &format!("monitoring.back_analysis.values.{index}.value")));
    assert_near(vertical, 0.30, 0.02);
    assert_near(vertical - horizontal, 0.01, 0.02);
    let truths = [("monitoring.back_analysis.values.0.range", 0.30), ("monitoring.back_analysis.values.1.range", 0.29)];
    assert_covers(50, &truths, |seed| free_ring(noise_mm(seed)));
}

#[test]
fn one_tape_line_determines_no_two_loads() {
    let results = run(&changed(free_ring(|| 0.0), json!({"monitoring.segments.1": "-"})));
    assert!(has_warning(&results, "undetermined"));
    let twice = run(&changed(
        free_ring(|| 0.0),
        json!({"monitoring.segments.0": free_ring(|| 0.0)["monitoring"]["segments"][1]}),
    ));
    assert!(has_warning(&twice, "undetermined"), "{}", twice["monitoring"]["back_analysis"]);
}

#[test]
fn a_back_analysis_becomes_a_new_case_and_leaves_the_old_one() {
    let case = elastic_tunnel(800.0, || 0.0);
    let mut project = project_of(&case);
    let change = offered(&case, "Apply as a new case");
    let copy = add_variant(&mut project, 0, change.in_a_copy.as_ref().unwrap()).unwrap();
    project.change_case(copy, |case, _| change.apply(case));
    assert_eq!(project.cases()[0], project_of(&case).cases()[0]);
    assert_near(number(&project.cases()[1], "ground.modulus_mpa"), 800.0, 0.005);
}
