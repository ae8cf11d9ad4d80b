//! Projects to start from, and short ways to change and run them.

use intrados::analyses::ALL_SOLVERS;
use intrados::analyses::analysis::Analysis;
use intrados::analyses::lining_forces::fields::LoadEstimate;
use intrados::analyses::lining_forces::loads::{Estimated, Estimator, Lack};
use intrados::case::outcome::Outcome;
use intrados::format::edit::Shelf;
use intrados::format::path;
use intrados::view::offer::Change;
use intrados::{Note, Project};
use serde_json::{Value, json};
use std::path::PathBuf;

pub fn in_repository(relative: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join(relative)
}

pub fn read(relative: &str) -> String {
    std::fs::read_to_string(in_repository(relative)).unwrap()
}

/// The first case of a verification problem.
pub fn problem_case(name: &str) -> Value {
    serde_json::from_str::<Value>(&read(&format!("tests/problems/{name}.json"))).unwrap()["project"]["cases"][0].take()
}

/// The opening ring without early age or Eurocode 2 on computed forces.
pub fn ring() -> Value {
    changed(whole(), json!({"staged": "-", "ultimate": "-"}))
}

/// The closed ring of the opening project.
pub fn whole() -> Value {
    serde_json::from_str::<Value>(&read("assets/examples/road-tunnel.json")).unwrap()["cases"][0].take()
}

/// `case` with each dotted path of `changes` set, or removed if its value is "-".
pub fn changed(mut case: Value, changes: Value) -> Value {
    for (at, value) in changes.as_object().unwrap() {
        if value == "-" {
            path::remove(&mut case, at).expect(at);
        } else {
            path::set(&mut case, at, value.clone());
        }
    }
    case
}

pub fn project_of(case: &Value) -> Project {
    Project::from_json(json!({"format": 1, "cases": [case]}).to_string()).unwrap()
}

pub fn results(project: &Project) -> Value {
    serde_json::to_value(project.run().unwrap_or_else(|refusal| panic!("{refusal}"))).unwrap()
}

pub fn run(case: &Value) -> Value {
    results(&project_of(case))["cases"][0].take()
}

pub fn refusals(case: &Value) -> Vec<Note> {
    project_of(case).run().expect_err("should be refused").notes
}

pub fn number(results: &Value, at: &str) -> f64 {
    path::get(results, at).and_then(Value::as_f64).unwrap_or_else(|| panic!("no number at {at}"))
}

#[track_caller]
pub fn assert_near(actual: f64, expected: f64, relative: f64) {
    assert!((actual - expected).abs() <= relative * expected.abs(), "{actual} is not within {relative} of {expected}");
}

/// The ring with one analysis alone, and then `changes`.
pub fn only(block: &str, changes: Value) -> Value {
    let mut case = ring();
    for other in ["ccm", "hrm", "section"].into_iter().filter(|other| *other != block) {
        path::remove(&mut case, other);
    }
    changed(case, changes)
}

/// One plain layer, 0.2 m of C30, under one stage of forces.
pub fn plain_section(axial_kn_per_m: f64, moment_knm_per_m: f64) -> Value {
    json!({
        "lining": {"layers": [{"thickness_m": 0.2, "fck_mpa": 30}]},
        "section": {"stages": [{"layers": 1, "axial_kn_per_m": axial_kn_per_m, "moment_knm_per_m": moment_knm_per_m}]},
    })
}

pub fn mohr_coulomb(cohesion_mpa: f64, friction_deg: f64) -> Value {
    json!({"criterion": "mohr_coulomb", "cohesion_mpa": cohesion_mpa, "friction_deg": friction_deg})
}

/// The verdict of a case's results; "none" if it has none.
pub fn status(results: &Value) -> &str {
    results["verdict"]["status"].as_str().unwrap_or("none")
}

/// The summary that the command prints for a case, with plain spaces.
pub fn summary(case: &Value) -> String {
    printed(&project_of(case))
}

pub fn has_warning(results: &Value, code: &str) -> bool {
    results["warnings"].as_array().unwrap().iter().any(|warning| warning["code"] == code)
}

pub fn check<'a>(results: &'a Value, id: &str) -> &'a Value {
    let checks = results["verdict"]["checks"].as_array().unwrap();
    checks.iter().find(|check| check["id"] == id).unwrap_or_else(|| panic!("no check {id} in {checks:?}"))
}

/// The accepted input of one analysis.
pub fn input_of<A: Analysis>(case: &Value) -> A::Input
where
    A::Input: Clone,
{
    Outcome::quick(case, &[]).input::<A>().expect("should be accepted").clone()
}

/// What the button with these words would do.
pub fn offered(case: &Value, button: &str) -> Change {
    let offers = Outcome::new(case, None).offers(&ALL_SOLVERS, case);
    offers.into_iter().find(|offer| offer.button == button).and_then(|offer| offer.change).expect(button)
}

/// Presses a button of the app.
pub fn press(case: &mut Value, button: &str) {
    let change = offered(case, button);
    intrados::case::edit::accept(case, &change, &mut Shelf::new());
}

/// What `intrados run` prints.
pub fn printed(project: &Project) -> String {
    intrados::report::summary::summary(project, &|_, _| {}).unwrap().0
}

pub fn estimated(case: &Value, estimate: LoadEstimate) -> Result<Estimated, Lack> {
    intrados::format::reader::read(case, |case| Estimator::new(case).estimate(estimate)).0.unwrap()
}
