//! The verification problems: published values, closed forms and other programs' results.

use crate::common::{in_repository, read};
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
    // Every value is counted once, under its method and under its source.
    let values: usize = problems.iter().map(|problem| problem.checks.len()).sum();
    let files = std::fs::read_dir(in_repository("tests/problems")).unwrap();
    let files = files.filter(|file| file.as_ref().unwrap().path().extension().unwrap() == "json").count();
    assert_eq!(
        found.sentence,
        format!("{values} of {values} values in the program's {files} test problems agree on this device.")
    );
    assert_eq!(found.methods.iter().map(|(_, own)| own.len()).sum::<usize>(), files);
    assert_eq!(found.origins.rows.iter().map(|row| row[1].parse::<usize>().unwrap()).sum::<usize>(), values);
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
    let methods: Vec<_> = caveats(CAVEATS[0]).into_iter().map(|topic| topic.heading).collect();
    assert_eq!(methods, ["Ground reaction", "Lining forces", "Early age", "Section", "Monitoring"]);
}
