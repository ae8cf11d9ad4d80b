//! The verification problems: published values, closed forms and other programs' results.

use crate::common::read;
use intrados::project::verification;
use intrados::project::verification::Problem;
use intrados::report::verification::{CAVEATS, Verification, caveats};

#[test]
fn every_problem_agrees_with_its_source() {
    let problems = verification::run(&mut |_| {});
    for problem in &problems {
        let misses: Vec<_> = problem.checks.iter().filter(|check| !check.agrees).collect();
        assert!(problem.agrees(), "{}: {:?} {misses:#?}", problem.name, problem.error);
    }
    let found = Verification::new(&problems);
    assert_eq!(found.sentence, "797 of 797 values in the program's 49 test problems agree on this device.");
    assert_eq!(found.methods.iter().map(|(_, own)| own.len()).collect::<Vec<_>>(), [14, 10, 5, 12, 3, 5]);
    let by_origin: Vec<_> = found.origins.rows.iter().map(|row| &row[1]).collect();
    assert_eq!(by_origin, ["74", "52", "14", "342", "315"]);
}

#[test]
fn a_wrong_result_a_lost_key_and_a_refused_project_do_not_agree() {
    let whole = read("tests/problems/section-plain.json");
    assert!(Problem::run("section-plain", &whole).agrees());
    for (old, new) in
        [("\"fck_mpa\": ", "\"fck_mpa\": 0."), ("/section/", "/lost/"), ("\"layers\"", "\"lost\""), ("{", "")]
    {
        let found = Verification::new(&[Problem::run("section-plain", &whole.replace(old, new))]);
        assert!(!found.agrees && found.text().lines().last().unwrap().starts_with("FAIL"), "{new}");
    }
}

#[test]
fn each_of_the_five_methods_says_where_it_differs_from_its_paper() {
    let methods: Vec<_> = caveats(CAVEATS[0]).into_iter().map(|(method, _)| method).collect();
    assert_eq!(methods, ["Ground reaction", "Lining forces", "Early age", "Section", "Monitoring"]);
}
