//! The points of a chart that can be dragged to change an input. Its field does the same from the keyboard.

use crate::state::{Shared, Store};
use intrados::format::text::{exact, rounded};
use intrados::mechanics::numerics::{interpolate, min_max};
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

/// Of the two coordinates of a point, the one along which a handle moves.
fn along<T>(handle: &Handle, (x, y): (T, T)) -> T {
    if handle.is_upright { y } else { x }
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
        // The point follows the pointer at once, though the chart waits for its worker.
        let dragged_to = RwSignal::new(None);
        let at = move || dragged_to.get().or_else(|| Some(handle.read().as_ref()?.at));
        let at_px = Memo::new(move |_| at().map(pixel).unwrap_or_default());
        let start = move |event: PointerEvent| {
            let Some(handle) = handle.get_untracked().filter(|handle| !handle.scale.is_empty()) else { return };
            _ = event_target::<web_sys::Element>(&event).set_pointer_capture(event.pointer_id());
            let (x, y) = chart.with_untracked(|chart| (chart.x.clone(), chart.y.clone()));
            let [from_px, to_px] = untrack(|| [(x.from, y.from), (x.to, y.to)].map(|end| along(&handle, pixel(end))));
            let px_per_unit = (to_px - from_px) / along(&handle, (x.to - x.from, y.to - y.from));
            let from_px = along(&handle, (event.client_x(), event.client_y()));
            drag.set(Some(Drag { axes: (x, y), handle, from_px, px_per_unit }));
        };
        let follow = move |event: PointerEvent| {
            let Some(Drag { axes, handle, from_px, px_per_unit }) = drag.get_untracked() else { return };
            let moved = f64::from(along(&handle, (event.client_x(), event.client_y())) - from_px) / px_per_unit;
            let axis = along(&handle, axes);
            let (least, most) = min_max(handle.scale.iter().map(|point| point.0));
            let position = (along(&handle, handle.at) + moved).max(axis.from.max(least)).min(axis.to.min(most));
            dragged_to.set(Some(if handle.is_upright { (handle.at.0, position) } else { (position, handle.at.1) }));
            let value = interpolate(&handle.scale, position);
            let text = exact(rounded((100.0 * value).round() / 100.0, 3));
            store.with_editor(move |editor| (editor.type_text)(store, &handle.path, text));
        };
        let finish = move |_| {
            drag.set(None);
            dragged_to.set(None);
            store.finish_typing();
        };
        view! {
            <span
                class="handle"
                class:upright=move || handle.read().as_ref().is_some_and(|handle| handle.is_upright)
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
