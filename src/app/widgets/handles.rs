//! The points of a chart that can be dragged to change an input. Its field does the same from the keyboard.

use crate::state::{Shared, Store};
use intrados::format::text::{exact, rounded};
use intrados::mechanics::numerics::interpolate;
use intrados::view::chart::{Axis, Chart, Frame, Handle, Theme, Xy};
use leptos::prelude::*;
use web_sys::PointerEvent;

/// A drag in progress. The axes stay as they were, or the point would move from under the pointer.
#[derive(Clone, PartialEq)]
pub struct Drag {
    pub axes: (Axis, Axis),
    handle: Handle,
    from_px: i32,
    px_per_unit: f64,
}

/// The points of a chart that can be dragged.
#[component]
pub fn Handles(chart: Memo<Shared<Chart>>, size_px: RwSignal<Xy>, drag: RwSignal<Option<Drag>>) -> impl IntoView {
    let store: Store = expect_context();
    let theme: RwSignal<Theme> = expect_context();
    // The first lies on top.
    let paths =
        Memo::new(move |_| chart.read().handles.iter().rev().map(|handle| handle.path.clone()).collect::<Vec<_>>());
    let handle_view = move |path: String| {
        let own = path.clone();
        let handle = Memo::new(move |_| chart.read().handles.iter().find(|handle| handle.path == own).cloned());
        let pixel = move |at: Xy| Frame::new(&chart.read(), size_px.get()).pixel(at);
        let at_px = Memo::new(move |_| handle.read().as_ref().map(|handle| pixel(handle.at)).unwrap_or_default());
        let start = move |event: PointerEvent| {
            let Some(handle) = handle.get_untracked().filter(|handle| !handle.scale.is_empty()) else { return };
            _ = event_target::<web_sys::Element>(&event).set_pointer_capture(event.pointer_id());
            let (x, y) = chart.with_untracked(|chart| (chart.x.clone(), chart.y.clone()));
            let px_per_unit = untrack(|| pixel((x.to, y.from)).0 - pixel((x.from, y.from)).0) / (x.to - x.from);
            drag.set(Some(Drag { axes: (x, y), handle, from_px: event.client_x(), px_per_unit }));
        };
        let follow = move |event: PointerEvent| {
            let Some(Drag { axes: (axis, _), handle, from_px, px_per_unit }) = drag.get_untracked() else { return };
            let x = handle.at.0 + f64::from(event.client_x() - from_px) / px_per_unit;
            let value = interpolate(&handle.scale, x.max(axis.from).min(axis.to));
            store.type_text(&handle.path, exact(rounded((100.0 * value).round() / 100.0, 3)));
        };
        let finish = move |_| {
            drag.set(None);
            store.finish_typing();
        };
        view! {
            <span
                class="handle"
                aria-hidden="true"
                data-input=path
                title=move || handle.read().as_ref().map(|handle| format!("{}: drag to place", handle.name))
                style:left=move || format!("{}px", at_px.get().0)
                style:top=move || format!("{}px", at_px.get().1)
                style:color=move || handle.read().as_ref().map(|handle| handle.ink.css(theme.get())).unwrap_or_default()
                on:pointerdown=start
                on:pointermove=follow
                on:lostpointercapture=finish
            />
        }
    };
    view! { <For each=move || paths.get() key=String::clone children=handle_view /> }
}
