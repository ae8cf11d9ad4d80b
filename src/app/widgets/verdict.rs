//! A verdict, told by word and icon as well as by colour.

use super::icon;
use super::icon::Icon;
use intrados::mechanics::monitoring::Light;
use intrados::view::headline::{Headline, light_look, light_word};
use intrados::view::verdict::Status;
use leptos::prelude::*;

/// Of the element that holds the verdict, to which the focus can be sent.
pub const VERDICT_ID: &str = "verdict";
const CALCULATING: &str = "Calculating";

/// What the badge and the sentence of a verdict say.
#[derive(Clone, PartialEq)]
pub struct Verdict {
    pub status: Option<Status>,
    pub word: &'static str,
    pub sentence: String,
}

/// The verdict of the zones, which the Overview takes into its own.
#[derive(Clone, Copy)]
pub struct TunnelVerdict(pub RwSignal<Verdict>);

impl Verdict {
    /// The one of two that must not be missed. Nothing is a pass unless both are.
    pub fn or_worse(self, other: Self) -> Self {
        let is_outweighed = match self.status {
            Some(Status::Pass) => other.status != Some(Status::Pass),
            Some(Status::Fail) => false,
            Some(Status::OutOfRange | Status::Information) | None => other.status == Some(Status::Fail),
        };
        if is_outweighed { other } else { self }
    }

    /// One with the usual word for its status.
    pub fn new(status: Option<Status>, sentence: impl Into<String>) -> Self {
        Self { status, word: Status::word_of(status), sentence: sentence.into() }
    }

    /// An amber light must not look like a pass, nor a green one hide that there is none.
    pub fn of_headline(headline: &Headline) -> Self {
        match headline.light.filter(|light| Some(light_look(*light)) >= headline.status) {
            Some(light) => {
                Self { status: Some(light_look(light)), word: light_word(light), sentence: headline.sentence.clone() }
            }
            None => Self::new(headline.status, headline.text()),
        }
    }

    /// Leads with a light and its sentence, where this verdict would hide them.
    pub fn after_light(self, light: Option<Light>, sentence: String) -> Self {
        let Some(light) = light else { return self };
        Self {
            status: Some(light_look(light)),
            word: light_word(light),
            sentence: format!("{sentence} {}", self.sentence),
        }
    }

    /// Says so if it rests on values that the user never gave.
    pub fn with_starters_if(self, has_starters: bool) -> Self {
        Self { sentence: self.sentence + if has_starters { " Some inputs are starter values." } else { "" }, ..self }
    }

    /// Stands where there has been no verdict yet.
    pub fn calculating(sentence: impl Into<String>) -> Self {
        Self { word: CALCULATING, ..Self::new(None, sentence) }
    }
}

/// The class that colours a status.
pub fn tone(status: Option<Status>) -> &'static str {
    match status {
        Some(Status::Pass) => "pass",
        Some(Status::OutOfRange) => "doubt",
        Some(Status::Fail) => "fail",
        Some(Status::Information) | None => "undecided",
    }
}

/// A status as icon and word.
#[component]
pub fn Badge(status: Option<Status>, #[prop(optional)] word: Option<&'static str>) -> impl IntoView {
    let path = match status {
        Some(Status::Pass) => icon::PASS,
        Some(Status::OutOfRange) => icon::WARNING,
        Some(Status::Fail) => icon::FAIL,
        Some(Status::Information) | None => icon::UNDECIDED,
    };
    let word = word.unwrap_or(Status::word_of(status));
    view! { <strong class=format!("badge {}", tone(status))><Icon path />{word}</strong> }
}

/// The same for the light of a monitored section.
#[component]
pub fn LightBadge(light: Light) -> impl IntoView {
    view! { <Badge status=Some(light_look(light)) word=light_word(light) /> }
}

/// The sentence that leads a page. While `is_old`, it is greyed and labelled, and keeps its size.
#[component]
pub fn Banner(
    verdict: Memo<Verdict>,
    is_old: Signal<bool>,
    is_busy: Signal<bool>,
    children: Children,
) -> impl IntoView {
    let badge = move || verdict.with(|verdict| view! { <Badge status=verdict.status word=verdict.word /> });
    let is_marked = Memo::new(move |_| is_old.get() && verdict.read().word != CALCULATING);
    let class = move || format!("verdict {}", if is_marked.get() { "old" } else { tone(verdict.read().status) });
    view! {
        <div class="headline" id=VERDICT_ID tabindex="-1">
            <p class=class role="status" aria-label="Verdict" aria-busy=move || is_busy.get().to_string()>
                {move || is_marked.get().then(|| view! { <small class="old-tag">"Old result. Calculating… "</small> })}
                {badge}
                " "
                <span>{move || verdict.read().sentence.clone()}</span>
            </p>
            {children()}
        </div>
    }
}
