//! A verdict, told by word and icon as well as by colour.

use super::icon;
use super::icon::Icon;
use intrados::Note;
use intrados::format::starters::STARTER_VALUE;
use intrados::mechanics::monitoring::Light;
use intrados::view::verdict::Status;
use leptos::prelude::*;

pub const VERDICT_ID: &str = "verdict";

#[derive(Clone, PartialEq)]
pub struct Verdict {
    pub status: Option<Status>,
    pub word: &'static str,
    pub sentence: String,
}

impl Verdict {
    pub fn new(status: Option<Status>, sentence: impl Into<String>) -> Self {
        Self { status, word: status.map_or("No verdict", Status::word), sentence: sentence.into() }
    }

    /// Says so if it rests on values that the user never gave.
    pub fn with_starters_if(self, has_starters: bool) -> Self {
        Self { sentence: self.sentence + if has_starters { " With starter values." } else { "" }, ..self }
    }

    pub fn minding_starters(self, warnings: &[Note]) -> Self {
        self.with_starters_if(warnings.iter().any(|note| note.code == STARTER_VALUE))
    }

    /// An amber light must not look like a pass, nor a green one hide that there is none.
    pub fn with_light(self, light: Option<Light>) -> Self {
        let Some(light) = light.filter(|light| Some(look(*light)) >= self.status) else { return self };
        let sentence = self.sentence.trim_start_matches(&format!("{} light. ", light.word())).into();
        Self { status: Some(look(light)), word: light.word(), sentence }
    }

    pub fn calculating(sentence: impl Into<String>) -> Self {
        Self { word: "Calculating", ..Self::new(None, sentence) }
    }
}

/// The status whose colour and icon a light takes.
fn look(light: Light) -> Status {
    [Status::Pass, Status::OutOfRange, Status::Fail][light as usize]
}

pub fn tone(status: Option<Status>) -> &'static str {
    match status {
        Some(Status::Pass) => "pass",
        Some(Status::OutOfRange) => "doubt",
        Some(Status::Fail) => "fail",
        None => "undecided",
    }
}

#[component]
pub fn Badge(status: Option<Status>, #[prop(optional)] word: Option<&'static str>) -> impl IntoView {
    let path = match status {
        Some(Status::Pass) => icon::PASS,
        Some(Status::OutOfRange) => icon::WARNING,
        Some(Status::Fail) => icon::FAIL,
        None => icon::UNDECIDED,
    };
    let word = word.unwrap_or(Verdict::new(status, "").word);
    view! { <strong class=format!("badge {}", tone(status))><Icon path />{word}</strong> }
}

#[component]
pub fn LightBadge(light: Light) -> impl IntoView {
    view! { <Badge status=Some(look(light)) word=light.word() /> }
}

/// The sentence that leads a page.
#[component]
pub fn Headline(verdict: Memo<Verdict>, children: Children) -> impl IntoView {
    let badge = move || verdict.with(|verdict| view! { <Badge status=verdict.status word=verdict.word /> });
    view! {
        <div class="headline" id=VERDICT_ID tabindex="-1">
            <p class=move || format!("verdict {}", tone(verdict.read().status)) role="status" aria-label="Verdict">
                {badge}
                " "
                <span>{move || verdict.read().sentence.clone()}</span>
            </p>
            {children()}
        </div>
    }
}
