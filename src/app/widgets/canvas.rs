//! A chart on a canvas that stays sharp, follows its box and reads values under the pointer.

use super::handles::{Drag, Handles};
use crate::browser::SizeWatch;
use crate::state::{Page, Store};
use intrados::analyses::AnalysisId;
use intrados::view::chart::{Chart, Frame, Surface, Theme, Xy, draw, export};
use leptos::html;
use leptos::prelude::*;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

/// Clears a canvas to a size in its own pixels.
fn surface(canvas: &HtmlCanvasElement, size: (u32, u32), scale: f64, theme: Theme) -> Option<Surface<CanvasBackend>> {
    canvas.set_width(size.0);
    canvas.set_height(size.1);
    canvas.get_context("2d").ok()??.unchecked_into::<CanvasRenderingContext2d>().set_line_join("round");
    Some(Surface::new(CanvasBackend::with_canvas_object(canvas.clone())?, scale, theme))
}

fn paint(canvas: &HtmlCanvasElement, chart: &Chart, size_px: Xy, theme: Theme) -> Option<()> {
    let scale = window().device_pixel_ratio().clamp(2.0, 4.0);
    let size = ((scale * size_px.0).round() as u32, (scale * size_px.1).round() as u32);
    draw(&surface(canvas, size, scale, theme)?, chart, size_px).ok()
}

/// The chart with its title and legend, as the address of a PNG image.
pub fn png_url(chart: &Chart) -> Option<String> {
    let canvas: HtmlCanvasElement = document().create_element("canvas").ok()?.unchecked_into();
    export::picture(&surface(&canvas, export::picture_size(chart), export::SCALE, Theme::Light)?, chart).ok()?;
    canvas.to_data_url().ok()
}

#[derive(Clone, PartialEq)]
struct ReadOut {
    at_px: Xy,
    name: String,
    values: Vec<(String, String)>,
}

#[component]
pub fn Plot(chart: Memo<Chart>) -> impl IntoView {
    let (store, theme): (Store, RwSignal<Theme>) = (expect_context(), expect_context());
    let drag = RwSignal::new(None::<Drag>);
    let chart = Memo::new(move |_| match drag.get() {
        Some(Drag { axes: (x, y), .. }) => Chart { x, y, ..chart.get() },
        None => chart.get(),
    });
    // Elsewhere the field that a handle changes is out of sight.
    let has_handles = move || store.page.get() == Page::Analysis(AnalysisId::Ccm);
    let (canvas, size_px) = (NodeRef::<html::Canvas>::new(), RwSignal::new((0.0, 0.0)));
    let watch = StoredValue::new_local(None);
    canvas.on_load(move |canvas| {
        watch.try_set_value(SizeWatch::new(canvas.into(), move |size| _ = size_px.try_set(size)));
    });
    Effect::new(move |_| {
        let (canvas, size_px) = (canvas.get()?, Some(size_px.get()).filter(|size| size.0 > 0.0)?);
        paint(&canvas, &chart.read(), size_px, theme.get())
    });

    let pointer_px = RwSignal::new(None);
    let point =
        move |event: web_sys::PointerEvent| pointer_px.set(Some((event.offset_x().into(), event.offset_y().into())));
    // A finger has to lift for its reading to be seen.
    let leave = move |event: web_sys::PointerEvent| {
        if event.pointer_type() != "touch" {
            pointer_px.set(None);
        }
    };
    let read_out = Memo::new(move |_| {
        let (pointer_px, chart) = (pointer_px.get()?, chart.read());
        let (reading, at_px) = Frame::new(&chart, size_px.get()).nearest(&chart, pointer_px)?;
        Some(ReadOut { at_px, name: reading.name.clone(), values: chart.describe(reading) })
    });
    view! {
        <div class="plot">
            <canvas
                node_ref=canvas
                role="img"
                tabindex="-1"
                aria-label=move || chart.read().title.clone()
                on:pointerdown=point
                on:pointermove=point
                on:pointerleave=leave
                on:pointercancel=move |_| pointer_px.set(None)
                on:blur=move |_| pointer_px.set(None)
            />
            {move || has_handles().then(|| view! { <Handles chart size_px drag /> })}
            {move || read_out.get().map(|read_out| read_out_view(read_out, size_px.get()))}
        </div>
    }
}

/// The box keeps to the corner farthest from its point.
fn read_out_view(ReadOut { at_px: (x, y), name, values }: ReadOut, size_px: Xy) -> impl IntoView {
    let row = |(name, value)| view! { <dt>{name}</dt><dd>{value}</dd> };
    let (is_left, is_low) = (x > 0.5 * size_px.0, y < 0.5 * size_px.1);
    view! {
        <span class="marker" style:left=format!("{x}px") style:top=format!("{y}px") />
        <div class="read-out" class:left=is_left class:low=is_low>
            <strong>{name}</strong>
            <dl>{values.into_iter().map(row).collect_view()}</dl>
        </div>
    }
}
