//! What stands between the input and a verdict, and what to bear in mind about it, each with its remedy.

use super::icon;
use super::icon::Icon;
use super::verdict::VERDICT_ID;
use crate::browser;
use crate::form::slot::field_id;
use crate::state::{Live, Page, Store};
use intrados::Note;
use intrados::analyses::AnalysisId;
use intrados::analyses::monitoring::fields::MONITORING;
use intrados::case::fields::{CASES, field_at};
use intrados::case::finding::located;
use intrados::case::plans::study_fields::STUDIES;
use intrados::case::view::Remark;
use intrados::format::cases::{accept_faults, has_room_for_a_case, remove_own_key, remove_stray_key};
use intrados::format::field::Kind;
use intrados::format::inheritance::NO_BASE;
use intrados::format::note::{INVALID, MISSING};
use intrados::format::path;
use intrados::format::starters::confirm_starters;
use intrados::format::text::excerpt;
use intrados::view::offer::{Offer, Place};
use leptos::prelude::*;

const MOST_SHOWN: usize = 12;

fn notice(tone: &'static str, text: impl IntoView + 'static, remedy: impl IntoView + 'static) -> AnyView {
    notice_of_views(tone, text.into_any(), remedy.into_any())
}

/// Apart from [`notice`], so that the page holds its code only once.
fn notice_of_views(tone: &'static str, text: AnyView, remedy: AnyView) -> AnyView {
    view! {
        <li class=format!("notice {tone}")>
            <Icon path=if tone == "fail" { icon::FAIL } else { icon::WARNING } />
            <p>{text}</p>
            {remedy}
        </li>
    }
    .into_any()
}

fn remedy(label: impl Into<String>, act: impl Fn() + 'static) -> AnyView {
    boxed_remedy(label.into(), Box::new(act))
}

/// Apart from [`remedy`], so that the page holds its code only once.
fn boxed_remedy(label: String, act: Box<dyn Fn()>) -> AnyView {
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
    let intake = live.intake();
    let mut analyses = store.page.get().analysis().into_iter().chain(AnalysisId::all());
    let has_it = |analysis: &AnalysisId| {
        intake.is_on_form_of(*analysis, at) || (intake.reading(*analysis).is_some() && intake.is_stray_value(at))
    };
    let of_analysis = analyses.find(has_it).map(Page::Analysis);
    let of_study = intake.studies.iter().position(|plan| plan.uses.contains_key(at));
    let of_uncertainty = intake.uncertainty.as_ref().filter(|plan| plan.uses.contains_key(at));
    let of_levels = intake.levels.uses.contains_key(at).then(|| Page::from_key(MONITORING.key));
    let page =
        of_analysis.or(of_levels).or(of_study.map(|_| Page::Design)).or(of_uncertainty.map(|_| Page::Uncertainty))?;
    let id = field_id(at);
    Some(remedy("Show", move || {
        store.go_to_page(page);
        of_study.inspect(|index| store.chosen.write().study = Some(*index));
        browser::reveal(id.clone());
    }))
}

fn case_refusal(store: Store, live: Live, note: &Note) -> AnyView {
    let kind = field_at(&note.path).map(|field| field.kind);
    // A form cannot show a group that is no group, and some texts have no input of their own.
    let is_malformed = note.code == INVALID && matches!(kind, Some(Kind::Group(_) | Kind::List { .. } | Kind::Text));
    let show = show_field(store, live, &note.path).filter(|_| !is_malformed);
    let is_there = note.code != MISSING && !note.path.is_empty();
    let can_remove = is_there && (show.is_none() || live.intake().is_stray_value(&note.path));
    let at = note.path.clone();
    let remove = move || {
        let at = at.clone();
        store.edit_soon(move |_, case, _| remove_stray_key(case, &at));
    };
    notice("fail", with_key(note), (show, can_remove.then(|| remedy("Remove key", remove))))
}

fn project_refusal(store: Store, note: &Note) -> AnyView {
    let is_damage = store.project.read().faults().contains(note);
    if let Some((index, _)) = path::item_of(&note.path, CASES.key).filter(|_| note.code == NO_BASE) {
        let choose = move || {
            store.go_to_case(index);
            store.go_to_page(Page::Add);
        };
        return notice("fail", format!("Case {}: {}", index + 1, note.message), remedy("Choose its base", choose));
    }
    let key = note.path.clone();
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

/// All input that stands in the way of the results of this page.
#[component]
pub fn Refusals() -> impl IntoView {
    let store: Store = expect_context();
    let live: Live = expect_context();
    let notices = move || {
        let of_project = live.project_refusals.get();
        let intake = live.intake();
        let of_case = live.refusals.get();
        let page_of =
            |note: &Note| if path::is_within(&note.path, STUDIES.key) { Page::Design } else { Page::Uncertainty };
        // They stop no verdict, but they do stop the report and the command.
        let lists_all = matches!(store.page.get(), Page::Overview | Page::Document(_));
        let of_studies = intake.study_refusals.iter().filter(|note| lists_all || store.page.get() == page_of(note));
        let refusals: Vec<_> = of_case.iter().chain(of_studies).collect();
        let hidden = (of_project.len() + refusals.len()).saturating_sub(MOST_SHOWN);
        let of_case = refusals.into_iter().map(|note| case_refusal(store, live, note));
        let shown = of_project.iter().map(|note| project_refusal(store, note)).chain(of_case).take(MOST_SHOWN);
        shown.chain((hidden > 0).then(|| notice("fail", format!("And {hidden} more."), ()))).collect_view()
    };
    view! { <ul class="notices" aria-label="Refused input">{notices}</ul> }
}

/// The warnings that bear on an analysis, and the buttons that it has to offer.
#[component]
pub fn Warnings(analysis: AnalysisId) -> impl IntoView {
    let store: Store = expect_context();
    let live: Live = expect_context();
    let warnings = Memo::new(move |_| live.warnings(analysis));
    let starters = Memo::new(move |_| live.starters(analysis));
    let warning = move |remark: &Remark| {
        let is_input = field_at(&remark.path).is_some_and(|field| field.children().is_empty());
        match remedy_for(live, remark) {
            Some(offer) => offered_notice(live, remark, offer),
            None => notice("doubt", remark.message.clone(), show_field(store, live, &remark.path).filter(|_| is_input)),
        }
    };
    view! {
        <ul class="notices" aria-label="Warnings">
            {move || starters_notice(store, live, &starters.read())}
            {move || warnings.read().iter().take(MOST_SHOWN).map(warning).collect_view()}
        </ul>
    }
}

/// Those warnings of the shown case that a button can mend, each of them once.
#[component]
pub fn Remedies() -> impl IntoView {
    let live: Live = expect_context();
    let offered = Memo::new(move |_| {
        let mut offered: Vec<(Remark, Offer)> = Vec::new();
        for remark in AnalysisId::all().flat_map(|analysis| live.warnings(analysis)) {
            let is_new = offered.iter().all(|(known, _)| known.code != remark.code);
            offered.extend(remedy_for(live, &remark).filter(|_| is_new).map(|offer| (remark, offer)));
        }
        offered
    });
    let notices =
        move || offered.get().into_iter().map(|(remark, offer)| offered_notice(live, &remark, offer)).collect_view();
    view! { <ul class="notices" aria-label="Remedies">{notices}</ul> }
}

/// What an analysis offers above its results.
#[component]
pub fn ResultOffers(analysis: AnalysisId) -> impl IntoView {
    let store: Store = expect_context();
    let live: Live = expect_context();
    let offers = Memo::new(move |_| live.offers(&Place::Results(analysis.key().into())));
    let offer = move |offer: Offer| {
        let makes_a_case = offer.change.as_ref().is_some_and(|change| change.in_a_copy.is_some());
        let is_off = move || makes_a_case && !has_room_for_a_case(&store.project.read());
        view! {
            <div class="notice">
                <p>{offer.text.clone()}</p>
                <button type="button" prop:disabled=is_off on:click={let offer = offer.clone(); move |_| live.press(&offer)}>
                    {offer.button.clone()}
                </button>
            </div>
        }
    };
    move || offers.get().into_iter().filter(|_| !live.has_refusals()).map(offer).collect_view()
}

/// The button that mends what a warning is about, if there is one.
fn remedy_for(live: Live, remark: &Remark) -> Option<Offer> {
    live.offers(&Place::Remedy(remark.code.clone())).pop()
}

/// A warning with its button.
fn offered_notice(live: Live, remark: &Remark, offer: Offer) -> AnyView {
    let text = format!("{} {}", remark.message, offer.text).trim_end().to_string();
    notice("doubt", text, remedy(offer.button.clone(), move || live.press(&offer)))
}

fn starters_notice(store: Store, live: Live, notes: &[Remark]) -> Option<AnyView> {
    let text = match notes {
        [] => return None,
        [only] => only.message.clone(),
        all => format!(
            "{} inputs on this page are starter values, which the program assumed. Check each of them.",
            all.len()
        ),
    };
    let paths: Vec<_> = notes.iter().map(|note| note.path.clone()).collect();
    let show = show_field(store, live, &paths[0]);
    let keep = move || {
        let paths = paths.clone();
        store.edit_soon(move |_, case, _| confirm_starters(case, |at| paths.iter().any(|path| path == at)));
    };
    Some(notice("doubt", text, (show, remedy("Confirm", keep))))
}
