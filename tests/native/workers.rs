//! The page only draws: what its workers answer, through the same messages as in the browser.

use crate::common::{changed, problem_case, whole};
use intrados::analyses::about::Loading;
use intrados::analyses::{AnalysisId, FIRST_SOLVERS};
use intrados::case::examples::EXAMPLES;
use intrados::case::finding::Finding;
use intrados::case::intake::Intake;
use intrados::case::outcome::Outcome;
use intrados::case::view::{CaseView, Focus, Request};
use intrados::jobs::messages::{Reply, Survey, Task};
use intrados::jobs::runner::Runner;
use intrados::view::gallery::Picks;
use intrados::view::packed::{Packed, PackedJson};
use serde_json::{Value, json};
use std::cell::RefCell;

/// The answer, and every reply before it.
pub fn ask<T: Task>(runner: &mut Runner, task: T) -> (Result<T::Answer, String>, Vec<Reply>) {
    let replies = RefCell::new(Vec::new());
    runner.run(&Packed::of(&task.job()), &|reply| replies.borrow_mut().push(Packed::of(&reply).unpack().unwrap()));
    let mut replies = replies.into_inner();
    let Some(Reply::Done(answer)) = replies.pop() else { panic!("no answer") };
    (answer.map(|packed| packed.unpack().unwrap()), replies)
}

fn request(case: &Value, key: &str) -> Request {
    let focus = AnalysisId::from_key(key).map_or(Focus::Overview, Focus::Analysis);
    Request { case: PackedJson::of(case), focus, picks: Picks::default(), last_accepted: None }
}

fn view(runner: &mut Runner, request: Request) -> CaseView {
    ask(runner, request).0.unwrap()
}

#[test]
fn the_first_worker_holds_the_analyses_of_the_case_that_opens_first_and_no_other() {
    let opening = EXAMPLES[0].project().unwrap();
    for analysis in AnalysisId::all() {
        let is_needed = analysis.is_in(&opening.cases()[0]);
        assert_eq!(analysis.about().loading == Loading::First, is_needed, "{}", analysis.title());
        assert_eq!(FIRST_SOLVERS[analysis.index()].is_some(), is_needed);
    }
}

#[test]
fn both_workers_give_the_verdict_of_the_command() {
    let expected = Finding::new(&Outcome::new(&whole(), None));
    for mut runner in [Runner::first(), Runner::full()] {
        assert_eq!(view(&mut runner, request(&whole(), "overview")).finding.unwrap(), expected);
        assert_eq!(ask(&mut runner, Survey(vec![PackedJson::of(&whole())])).0.unwrap()[0], expected);
    }
}

#[test]
fn a_worker_that_lacks_an_analysis_gives_the_case_no_verdict() {
    let case = changed(whole(), json!({"shotcrete": {}}));
    assert_eq!(view(&mut Runner::first(), request(&case, "overview")).finding, None);
    assert_eq!(ask(&mut Runner::first(), Survey(vec![PackedJson::of(&case)])).0.unwrap()[0].status, None);
}

#[test]
fn another_step_of_the_slider_is_drawn_without_solving_again_but_another_input_is_solved() {
    let mut runner = Runner::full();
    let (governing, replies) = ask(&mut runner, request(&whole(), "staged"));
    let Some(Reply::Meanwhile(waiting)) = replies.first() else { panic!("the sketch should come first") };
    let waiting = &waiting.unpack::<CaseView>().unwrap().analyses[0];
    assert!(waiting.sketch.is_some() && waiting.verdict.is_none() && waiting.gallery.is_none());

    let picks = Picks { options: [Some(3), None], ..Picks::default() };
    let (early, replies) = ask(&mut runner, Request { picks, ..request(&whole(), "staged") });
    assert!(replies.is_empty(), "{replies:?}");
    let [governing, early] = [governing, early].map(|view| view.unwrap().analyses.remove(0));
    assert_eq!(early.verdict, governing.verdict);
    assert_ne!(early.gallery.unwrap().cards[0], governing.gallery.unwrap().cards[0]);

    let (other, replies) = ask(&mut runner, request(&changed(whole(), json!({"ground.k0": 0.7})), "staged"));
    assert!(!replies.is_empty());
    assert_ne!(other.unwrap().analyses[0].verdict, governing.verdict);
}

#[test]
fn a_page_does_not_wait_for_a_long_analysis_that_it_does_not_show() {
    let (view, replies) = ask(&mut Runner::full(), request(&whole(), "ccm"));
    assert!(replies.is_empty() && view.unwrap().analyses[0].verdict.is_some());
}

#[test]
fn refused_input_keeps_the_last_charts_and_loses_its_verdict() {
    let mut runner = Runner::full();
    let accepted = view(&mut runner, request(&whole(), "hrm")).analyses.remove(0);
    let refused = request(&changed(whole(), json!({"hrm.vertical_load_mpa": "x"})), "hrm");
    let shown =
        view(&mut runner, Request { last_accepted: Some(PackedJson::of(&whole())), ..refused }).analyses.remove(0);
    assert_eq!(shown.verdict, None);
    assert_eq!(shown.gallery, accepted.gallery);
}

#[test]
fn a_refusal_that_needs_a_solver_reaches_the_page() {
    let case = changed(whole(), json!({"ccm.install_distance_m": 0, "ccm.install_displacement_mm": 0.001}));
    let view = view(&mut Runner::first(), request(&case, "overview"));
    assert_eq!(view.late_refusals[0].path, "ccm.install_displacement_mm");
    assert_eq!(view.finding.unwrap().status, None);
}

#[test]
fn a_chart_arrives_as_it_was_built() {
    let case = problem_case("hrm-walls-invert");
    let outcome = Outcome::new(&case, None);
    let panels = outcome.runs[0].solution().unwrap().governing_panels();
    let cards = view(&mut Runner::first(), request(&case, "hrm")).analyses.remove(0).gallery.unwrap().cards;
    assert_eq!(cards.len(), panels.len());
    for (card, panel) in cards.iter().zip(&panels) {
        assert_eq!(format!("{:?}", card.chart.whole()), format!("{:?}", (panel.tabs[0].build)()));
        assert!(card.chart.drawing().readings.is_empty());
    }
}

#[test]
fn the_first_file_of_the_page_reads_the_opening_case_as_the_second_does() {
    let case = changed(whole(), json!({"lining.layers.0.thickness_m": -1, "hrm.vertical_load_mpa": "-"}));
    assert!(Intake::first_reads_all(&case));
    assert_eq!(Intake::of_first(&case).refusals, Intake::of(&case).refusals);
    assert_eq!(Intake::of(&case).refusals.len(), 2);
    for later in [json!({"face": {}}), json!({"studies": []})] {
        assert!(!Intake::first_reads_all(&changed(whole(), later)));
    }
}
