//! How far the workers have got, with the button that stops them or starts them again.

use crate::state::{Activity, Remote};
use leptos::prelude::*;

/// One bar for all of `remotes`. `share` replaces their own, where they are only a part of the work.
#[component]
pub fn Progress(remotes: Vec<Remote>, #[prop(optional)] share: Option<Signal<f64>>) -> impl IntoView {
    let remotes = StoredValue::new(remotes);
    let each = move |act: fn(Remote)| remotes.get_value().into_iter().for_each(act);
    // Most answers come so soon that they need no bar.
    let is_running = Memo::new(move |_| remotes.read_value().iter().any(|remote| remote.is_old() && remote.is_busy()));
    let own_share = |remote: &Remote| match remote.activity.get() {
        Activity::Running(share) => Some(share),
        Activity::Idle | Activity::Cancelled | Activity::Broken(_) => None,
    };
    let done = move || {
        let own = remotes.read_value().iter().find_map(own_share).unwrap_or(0.0);
        share.map_or(own, |share| share.get().max(own / remotes.read_value().len() as f64))
    };
    let halt = |remote: &Remote| match remote.activity.get() {
        Activity::Cancelled => Some("Cancelled."),
        Activity::Broken(cause) => Some(cause),
        Activity::Idle | Activity::Running(_) => None,
    };
    let halted = Memo::new(move |_| remotes.read_value().iter().find_map(halt));
    let bar = move || {
        view! {
            <div class="progress running">
                <p>"Calculating"</p>
                <progress aria-label="Calculating" prop:value=done />
                <button type="button" on:click=move |_| each(Remote::cancel)>"Cancel"</button>
            </div>
        }
    };
    let halt_notice = move |text| {
        view! {
            <div class="progress halted" role="alert">
                <p>{text}</p>
                <button type="button" on:click=move |_| each(Remote::resume)>"Run again"</button>
            </div>
        }
    };
    view! {
        {move || is_running.get().then(bar)}
        {move || halted.get().map(halt_notice)}
    }
}
