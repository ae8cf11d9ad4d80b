//! A chart on a canvas that stays sharp, follows its box and reads values under the pointer.

use super::handles::{Drag, Handles};
use crate::browser::{self, SizeWatch};
use crate::state::Shared;
use crate::turns;
use intrados::view::chart::{Chart, Frame, Surface, Theme, Xy, draw, export};
use intrados::view::gallery::PackedChart;
use leptos::html;
use leptos::prelude::*;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

/// A chart from a worker. Each of its two forms is unpacked only when something reads it.
#[derive(Clone, Copy)]
pub struct ShownChart {
    /// Without its readings.
    pub drawing: Memo<Shared<Chart>>,
    pub whole: Memo<Shared<Chart>>,
}

impl ShownChart {
    /// Follows `packed`.
    pub fn new(packed: Memo<PackedChart>) -> Self {
        let unpacked = |unpack: fn(&PackedChart) -> Chart| Memo::new(move |_| Shared::new(unpack(&packed.read())));
        Self { drawing: unpacked(PackedChart::drawing), whole: unpacked(PackedChart::whole) }
    }
}

/// Clears a canvas to a size in its own pixels.
fn surface(canvas: &HtmlCanvasElement, size: (u32, u32), scale: f64, theme: Theme) -> Option<Surface<CanvasBackend>> {
    let context = canvas.get_context("2d").ok()??.unchecked_into::<CanvasRenderingContext2d>();
    // Setting the size makes a new bitmap and a new layout, even if it is the same size.
    if canvas.has_attribute("width") && (canvas.width(), canvas.height()) == size {
        context.clear_rect(0.0, 0.0, size.0.into(), size.1.into());
    } else {
        canvas.set_width(size.0);
        canvas.set_height(size.1);
    }
    context.set_line_join("round");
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

/// Keeps a canvas drawn. The signal is true while a drawing waits for its turn.
fn keep_painted(canvas: NodeRef<html::Canvas>, chart: Memo<Shared<Chart>>, size_px: RwSignal<Xy>) -> RwSignal<bool> {
    let theme: RwSignal<Theme> = expect_context();
    let is_queued = RwSignal::new(false);
    let paint_latest = move || {
        // The page may have changed since it joined the queue.
        is_queued.try_update(|is_queued| *is_queued = false)?;
        paint(&canvas.get_untracked()?, &chart.get_untracked(), size_px.get_untracked(), theme.get_untracked())
    };
    browser::react(move || {
        chart.with(|_| theme.track());
        if size_px.get().0 > 0.0 && !is_queued.get_untracked() {
            is_queued.set(true);
            turns::push(Box::new(move || _ = paint_latest()));
        }
    });
    is_queued
}

struct ReadOut {
    at_px: Xy,
    name: String,
    values: Vec<(String, String)>,
}

/// With `has_handles`, points that stand for inputs can be dragged.
#[component]
pub fn Plot(chart: ShownChart, has_handles: bool) -> impl IntoView {
    let drag = RwSignal::new(None::<Drag>);
    let framed = move |chart: Shared<Chart>| match drag.get() {
        Some(Drag { axes: (x, y), .. }) => Shared::new(Chart { x, y, ..Chart::clone(&chart) }),
        None => chart,
    };
    let drawing = Memo::new(move |_| framed(chart.drawing.get()));
    let canvas = NodeRef::<html::Canvas>::new();
    let size_px = RwSignal::new((0.0, 0.0));
    let watch = StoredValue::new_local(None);
    canvas.on_load(move |canvas| {
        watch.try_set_value(SizeWatch::new(canvas.into(), move |size| _ = size_px.try_set(size)));
    });
    let is_queued = keep_painted(canvas, drawing, size_px);

    let pointer_px = RwSignal::new(None);
    let point =
        move |event: web_sys::PointerEvent| pointer_px.set(Some((event.offset_x().into(), event.offset_y().into())));
    // A finger has to lift for its reading to be seen.
    let leave = move |event: web_sys::PointerEvent| {
        if event.pointer_type() != "touch" {
            pointer_px.set(None);
        }
    };
    let read_out = move || {
        let pointer_px = pointer_px.get()?;
        let chart = framed(chart.whole.get());
        let (reading, at_px) = Frame::new(&chart, size_px.get()).nearest(&chart, pointer_px)?;
        Some(read_out_view(
            ReadOut { at_px, name: reading.name.clone(), values: chart.describe(reading) },
            size_px.get(),
        ))
    };
    view! {
        <div class="plot" aria-busy=move || is_queued.get().to_string()>
            <canvas
                node_ref=canvas
                role="img"
                tabindex="-1"
                aria-label=move || drawing.read().title.clone()
                on:pointerdown=point
                on:pointermove=point
                on:pointerleave=leave
                on:pointercancel=move |_| pointer_px.set(None)
                on:blur=move |_| pointer_px.set(None)
            />
            {has_handles.then(|| view! { <Handles chart=drawing size_px drag /> })}
            {read_out}
        </div>
    }
}

/// The box keeps to the corner farthest from its point.
fn read_out_view(ReadOut { at_px: (x, y), name, values }: ReadOut, size_px: Xy) -> impl IntoView {
    let row = |(name, value)| view! { <dt>{name}</dt><dd>{value}</dd> };
    let is_left = x > 0.5 * size_px.0;
    let is_low = y < 0.5 * size_px.1;
    view! {
        <span class="marker" style:left=format!("{x}px") style:top=format!("{y}px") />
        <div class="read-out" class:left=is_left class:low=is_low>
            <strong>{name}</strong>
            <dl>{values.into_iter().map(row).collect_view()}</dl>
        </div>
    }
}
