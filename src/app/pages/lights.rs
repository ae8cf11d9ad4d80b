//! The lights of the monitored sections. They need no Monte Carlo, and so are worked out here, before any worker.

use crate::state::{Lights, Page, SectionLight, Store};
use crate::widgets::verdict::{Badge, LightBadge};
use crate::{browser, turns};
use intrados::Project;
use intrados::analyses::is_monitored;
use intrados::analyses::monitoring::fields::MONITORING;
use intrados::analyses::monitoring::watch::{Signal, Watched};
use intrados::analyses::monitoring::words::NOT_WATCHED;
use intrados::format::cases::case_name;
use intrados::format::clock;
use intrados::format::document::CaseHandle;
use intrados::format::text::excerpt;
use intrados::mechanics::monitoring::Light;
use intrados::view::headline::light_word;
use leptos::prelude::*;
use std::collections::BTreeMap;

/// The cases whose light is known, by their address, which an edit changes.
type Known = BTreeMap<(usize, usize), (CaseHandle, Signal)>;

/// Works out the lights that are not known, for as long as this turn lasts. Those that it does not reach have none.
fn sections(project: &Project, known: &mut Known) -> Vec<SectionLight> {
    let mut earlier = std::mem::take(known);
    let mut may_go_on = true;
    let mut sections = Vec::new();
    for (index, case) in project.handles().enumerate().filter(|(_, case)| is_monitored(&case.own)) {
        let address = case.address();
        let mut signal = earlier.remove(&address).map(|(_, signal)| signal);
        if signal.is_none() && may_go_on {
            let unread = || Signal { light: None, share_of_red: 0.0, sentence: "It has no readings.".into() };
            signal = Some(Watched::of(&case.whole()).map_or_else(unread, |watched| watched.signal()));
            may_go_on = !turns::is_used_up();
        }
        known.extend(signal.clone().map(|signal| (address, (case.clone(), signal))));
        sections.push((index, signal.unwrap_or(Signal { light: None, share_of_red: 0.0, sentence: String::new() })));
    }
    sections.sort_by(|(_, one), (_, other)| one.worst_first(other));
    let shown = |(case_index, Signal { light, sentence, .. }): (usize, Signal)| SectionLight {
        case_index,
        name: excerpt(&case_name(&project.cases()[case_index], case_index)),
        light,
        sentence,
    };
    sections.into_iter().map(shown).collect()
}

/// Keeps [`Lights`] in step with the project for as long as its view, which is empty, lives.
pub(super) fn watch() -> AnyView {
    let store: Store = expect_context();
    let Lights(lights) = expect_context();
    let next_turn = Trigger::new();
    let mut known = Known::new();
    browser::react(move || {
        next_turn.track();
        clock::set_now(browser::now_ms());
        let sections = sections(&store.project.read(), &mut known);
        if sections.iter().any(|section| section.sentence.is_empty()) {
            browser::after_unless_cleaned_up(0.0, move || next_turn.notify());
        }
        if *lights.read_untracked() != sections {
            lights.set(sections);
        }
    });
    on_cleanup(move || _ = lights.try_set(Vec::new()));
    ().into_any()
}

/// Each section as a button that leads to its readings. Any but a green one says why.
pub(super) fn list() -> AnyView {
    let store: Store = expect_context();
    let Lights(lights) = expect_context();
    let button = move |SectionLight { case_index, name, light, sentence }| {
        let show = move |_| {
            store.go_to_case(case_index);
            store.go_to_page(Page::from_key(MONITORING.key));
        };
        let badge = match light {
            Some(light) => view! { <LightBadge light /> }.into_any(),
            None => view! { <Badge status=None word=if sentence.is_empty() { "Calculating" } else { "No light" } /> }
                .into_any(),
        };
        let is_explained = light != Some(Light::Green) && !sentence.is_empty();
        let is_blind = sentence.ends_with(NOT_WATCHED);
        let remark = if is_explained {
            sentence
        } else if is_blind {
            "Sinking is not watched.".into()
        } else {
            String::new()
        };
        view! {
            <li class:explained=is_explained>
                <button type="button" on:click=show>{badge} " " <span>{name} " " <small>{remark}</small></span></button>
            </li>
        }
    };
    let is_busy = move || lights.read().iter().any(|section| section.sentence.is_empty()).to_string();
    let identity = |section: &SectionLight| {
        (section.case_index, section.name.clone(), section.sentence.clone(), section.light.map(light_word))
    };
    view! {
        <h2 class="rubric">"Monitored sections, the worst first"</h2>
        <ul class="lights" aria-label="Monitored sections" aria-busy=is_busy>
            <For each=move || lights.get() key=identity children=button />
        </ul>
    }
    .into_any()
}
