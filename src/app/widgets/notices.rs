//! What stands between the input and a verdict, and what to bear in mind about it, each with its remedy.

use super::icon;
use super::icon::Icon;
use super::verdict::VERDICT_ID;
use crate::browser;
use crate::form::{comma_reading, field_id};
use crate::state::{Live, Page, Store};
use intrados::Note;
use intrados::analyses::AnalysisId;
use intrados::analyses::lining_forces::loads;
use intrados::case::calculation::Solved;
use intrados::case::edit;
use intrados::case::fields::field_at;
use intrados::case::finding::located;
use intrados::format::cases::{accept_faults, remove_own_key, remove_stray_key};
use intrados::format::field::Kind;
use intrados::format::starters::{STARTER_VALUE, STARTERS, confirm_starters};
use intrados::format::text::excerpt;
use leptos::prelude::*;

const MOST_SHOWN: usize = 12;

fn notice(tone: &'static str, text: impl IntoView, remedy: impl IntoView) -> AnyView {
    view! {
        <li class=format!("notice {tone}")>
            <Icon path=if tone == "fail" { icon::FAIL } else { icon::WARNING } />
            <p>{text}</p>
            {remedy}
        </li>
    }
    .into_any()
}

fn remedy(label: &'static str, act: impl Fn() + 'static) -> AnyView {
    // The button goes away with its notice, so the focus needs somewhere else to be.
    let click = move |_| {
        browser::focus(VERDICT_ID.into());
        act();
    };
    view! { <button type="button" on:click=click>{label}</button> }.into_any()
}

/// The key too, for whoever mends a link or a file by hand.
fn with_key(note: &Note) -> AnyView {
    let has_field = !note.path.is_empty() && field_at(&note.path).is_some();
    view! { {located(note)}{has_field.then(|| view! { " " <code class="quiet">{excerpt(&note.path)}</code> })} }
        .into_any()
}

/// A button that leads to the field at a path, if any page has it. The shown page comes first.
fn show_field(store: Store, live: Live, at: &str) -> Option<AnyView> {
    let outcome = live.outcome();
    let has_field = |analysis: &AnalysisId| outcome.run(*analysis).is_some_and(|run| run.uses.contains_key(at));
    let of_analysis =
        store.page.get().analysis().into_iter().chain(AnalysisId::ALL).find(has_field).map(Page::Analysis);
    let of_study = outcome.studies.iter().position(|plan| plan.uses.contains_key(at));
    let of_uncertainty = outcome.uncertainty.as_ref().filter(|plan| plan.uses.contains_key(at));
    let page = of_analysis.or(of_study.map(|_| Page::Design)).or(of_uncertainty.map(|_| Page::Uncertainty))?;
    let id = field_id(at);
    Some(remedy("Show", move || {
        store.go_to_page(page);
        of_study.inspect(|index| store.study.set(Some(*index)));
        browser::reveal(id.clone());
    }))
}

fn case_refusal(store: Store, live: Live, note: &Note) -> AnyView {
    let is_value = field_at(&note.path).is_some_and(|field| !matches!(field.kind, Kind::Group(_) | Kind::List { .. }));
    let on_form = show_field(store, live, &note.path).filter(|_| is_value || note.code != "invalid");
    let at = note.path.clone();
    let remove = move || store.edit(&at, |case, _| remove_stray_key(case, &at));
    notice("fail", with_key(note), on_form.or_else(|| (!note.path.is_empty()).then(|| remedy("Remove key", remove))))
}

fn project_refusal(store: Store, note: &Note) -> AnyView {
    let (is_damage, key) = (store.project.read().faults().contains(note), note.path.clone());
    let mend = move || {
        store.edit_project(|project, case_index| {
            if is_damage {
                accept_faults(project)
            } else {
                remove_own_key(project, &key)
            }
            case_index
        });
    };
    notice("fail", with_key(note), remedy(if is_damage { "I have checked the inputs" } else { "Remove key" }, mend))
}

#[component]
pub fn Refusals() -> impl IntoView {
    let (store, live): (Store, Live) = (expect_context(), expect_context());
    let notices = move || {
        let (of_project, outcome) = (live.project_refusals.get(), live.outcome());
        let page_of = |note: &Note| if note.path.starts_with("studies.") { Page::Design } else { Page::Uncertainty };
        let of_studies = outcome.study_refusals.iter().filter(|note| store.page.get() == page_of(note));
        let refusals: Vec<_> = outcome.refusals.iter().chain(of_studies).collect();
        let hidden = (of_project.len() + refusals.len()).saturating_sub(MOST_SHOWN);
        let of_case = refusals.into_iter().map(|note| case_refusal(store, live, note));
        let shown = of_project.iter().map(|note| project_refusal(store, note)).chain(of_case).take(MOST_SHOWN);
        shown.chain((hidden > 0).then(|| notice("fail", format!("And {hidden} more."), ()))).collect_view()
    };
    view! { <ul class="notices" aria-label="Refused input">{notices}</ul> }
}

#[component]
pub fn Warnings(analysis: AnalysisId) -> impl IntoView {
    let (store, live): (Store, Live) = (expect_context(), expect_context());
    let notes = live.warnings(analysis);
    let warnings = move || {
        let notes = notes.get();
        let warning = |note: &Note| {
            let is_input = field_at(&note.path).is_some_and(|field| field.children().is_empty());
            let update = (note.code == loads::OUTDATED).then(|| update_loads(store, live)).flatten();
            notice(
                "doubt",
                note.message.clone(),
                update.or_else(|| show_field(store, live, &note.path).filter(|_| is_input)),
            )
        };
        let (starters, others): (Vec<_>, Vec<_>) = notes.iter().partition(|note| note.code == STARTER_VALUE);
        starters_notice(store, live, &starters)
            .into_iter()
            .chain(others.into_iter().take(MOST_SHOWN).map(warning))
            .collect_view()
    };
    view! {
        <ul class="notices" aria-label="Warnings">
            {move || comma_readings(store, live)}
            {warnings}
            {move || matches!(analysis, AnalysisId::Ccm | AnalysisId::Staged).then(|| ground_curve_loads(store, live))}
        </ul>
    }
}

fn update_loads(store: Store, live: Live) -> Option<AnyView> {
    let offer = loads::outdated(&store.case.get(), &live.outcome())?.offer.ok()?;
    Some(remedy("Update", move || store.edit(AnalysisId::Hrm.key(), |case, _| loads::apply(case, &offer))))
}

fn starters_notice(store: Store, live: Live, notes: &[&Note]) -> Option<AnyView> {
    let text = match notes {
        [] => return None,
        [only] => only.message.clone(),
        all => format!("{} marked inputs hold starter values, not yours.", all.len()),
    };
    let paths: Vec<_> = notes.iter().map(|note| note.path.clone()).collect();
    let show = show_field(store, live, &paths[0]);
    let keep =
        move || store.edit(STARTERS.key, |case, _| confirm_starters(case, |at| paths.iter().any(|path| path == at)));
    Some(notice("doubt", text, (show, remedy("Keep", keep))))
}

/// A load that was read a thousand times too small must not pass unremarked.
fn comma_readings(store: Store, live: Live) -> Vec<AnyView> {
    let remark = |(at, draft): (&String, &String)| {
        let field = field_at(at)?;
        let text = format!("{} “{}”. {}", field.label, draft.trim(), comma_reading(field, draft)?);
        Some(notice("doubt", text, show_field(store, live, at)))
    };
    store.drafts.read().iter().filter_map(remark).collect()
}

/// The way from "out of range" to a verdict, for a closed shape that is no circle.
fn ground_curve_loads(store: Store, live: Live) -> Option<AnyView> {
    let outcome = live.outcome();
    let is_circle = matches!(outcome.run(AnalysisId::Ccm)?.solved()?, Solved::Ccm(case, _) if case.tunnel.is_circle());
    let offer = loads::ground_curve(&outcome).filter(|_| !is_circle && !outcome.carries_ground_curve_loads())?;
    let apply = move || {
        store.edit(AnalysisId::Hrm.key(), |case, _| loads::apply(case, &offer));
        store.go_to_page(Page::Analysis(AnalysisId::Hrm));
    };
    let text = "To check the true outline, replace the loads of Lining forces by the ground-curve pressure.";
    Some(notice("doubt", text, remedy("Apply the pressure", apply)))
}
