//! The Method panel: equations, sources, assumptions and what is not checked.

use intrados::view::method::topics;
use leptos::prelude::*;

pub fn points_view(heading: &'static str, points: Vec<String>) -> impl IntoView {
    // Between backticks, every second piece is a formula.
    let piece = |(index, text): (usize, &str)| match index % 2 {
        0 => text.to_string().into_any(),
        _ => view! { <code>{text.to_string()}</code> }.into_any(),
    };
    let point = move |text: String| view! { <li>{text.split('`').enumerate().map(piece).collect_view()}</li> };
    view! {
        <h3>{heading}</h3>
        <ul>{points.into_iter().map(point).collect_view()}</ul>
    }
}

#[component]
pub fn Method(page: &'static str) -> impl IntoView {
    view! {
        <details class="card method">
            <summary>"Method"</summary>
            {topics(page).into_iter().map(|topic| points_view(topic.heading, topic.points)).collect_view()}
        </details>
    }
}
