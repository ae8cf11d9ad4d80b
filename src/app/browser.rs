//! The few things that the app asks of the browser beyond showing a page.

use crate::turns;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, Element, HtmlAnchorElement, HtmlElement, Url};
use web_sys::{IntersectionObserver, IntersectionObserverEntry, ResizeObserver};

/// The time since 1970.
pub fn now_ms() -> f64 {
    js_sys::Date::now()
}

/// Tells the scripts in `assets` of something.
pub fn announce(name: &str, detail: &str) {
    let Ok(event) = web_sys::Event::new(name) else { return };
    let _ = js_sys::Reflect::set(&event, &"detail".into(), &detail.into());
    let _ = window().dispatch_event(&event);
}

/// `None` where the browser blocks it.
pub fn storage() -> Option<web_sys::Storage> {
    window().local_storage().ok()?
}

/// Without this, a browser may delete the storage of a site that is not used for a week. Firefox asks the user.
pub fn ask_to_keep_storage() {
    static ASKED: std::sync::Once = std::sync::Once::new();
    ASKED.call_once(|| {
        if window().is_secure_context() {
            let _ = window().navigator().storage().persist();
        }
    });
}

/// A moment in the user's own time zone, such as "3 Mar 2026, 14:05".
pub fn local_time(since_1970_ms: f64) -> String {
    let style = js_sys::JSON::parse(r#"{"dateStyle": "medium", "timeStyle": "short"}"#).unwrap_or_default();
    js_sys::Date::new(&since_1970_ms.into()).to_locale_string("en-GB", &style).into()
}

/// Has the browser save what is at an address.
pub fn download_url(file_name: &str, url: &str) -> Result<(), JsValue> {
    let link: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    link.set_href(url);
    link.set_download(file_name);
    link.click();
    Ok(())
}

/// Has the browser save a text as a file.
pub fn download_text(file_name: &str, media_type: &str, text: &str) -> Result<(), JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let blob = Blob::new_with_str_sequence_and_options(&js_sys::Array::of1(&text.into()), &options)?;
    let url = Url::create_object_url_with_blob(&blob)?;
    download_url(file_name, &url)?;
    // Safari reads the blob only after the user has confirmed.
    set_timeout(move || drop(Url::revoke_object_url(&url)), std::time::Duration::from_secs(120));
    Ok(())
}

/// The files that were picked. The picker is cleared, so that the same ones can be picked again.
pub fn take_files(picker: &web_sys::HtmlInputElement) -> Vec<web_sys::File> {
    let files = (0..).map_while(|index| picker.files()?.get(index)).collect();
    picker.set_value("");
    files
}

/// The start of a file, up to `most_bytes`.
pub async fn read_file(file: &Blob, most_bytes: usize) -> Result<Vec<u8>, JsValue> {
    let buffer = JsFuture::from(file.slice_with_f64_and_f64(0.0, most_bytes as f64)?.array_buffer()).await?;
    Ok(js_sys::Uint8Array::new(&buffer).to_vec())
}

/// Whether it worked. A site on plain HTTP has no clipboard.
pub async fn copy_text(text: &str) -> bool {
    window().is_secure_context() && JsFuture::from(window().navigator().clipboard().write_text(text)).await.is_ok()
}

/// Acts on an element once the page has caught up with the last change.
fn when_drawn(id: String, act: Box<dyn FnOnce(HtmlElement)>) {
    let find_and_act = move || match document().get_element_by_id(&id) {
        Some(found) => act(found.unchecked_into()),
        // It may be in a part of the page that is still being loaded or built.
        None if has_element(".loading, [aria-busy=true][hidden]") => when_drawn(id, act),
        None => {}
    };
    request_animation_frame(move || turns::push(Box::new(find_and_act)));
}

/// Sends the focus to the element with this id.
pub fn focus(id: String) {
    let options = web_sys::FocusOptions::new();
    options.set_prevent_scroll(true);
    when_drawn(id, Box::new(move |element| drop(element.focus_with_options(&options))));
}

/// Puts the cursor in a new field, with its text selected.
pub fn select_when_drawn(input: NodeRef<leptos::html::Input>) {
    request_animation_frame(move || {
        if let Some(input) = input.try_get_untracked().flatten() {
            let _ = input.focus();
            input.select();
        }
    });
}

/// Unfolds an element, brings it to the top and gives it the focus.
pub fn reveal(id: String) {
    let unfold_and_focus = |element: HtmlElement| {
        let closest = |selector| element.closest(selector).ok().flatten();
        while closest("details:not([open])").is_some_and(|details| details.set_attribute("open", "").is_ok()) {}
        let page_y_px = window().scroll_y().unwrap_or_default();
        element.scroll_into_view();
        // Where the form scrolls by itself, the results beside it stay where they are.
        if closest(".inputs").is_some_and(|pane| pane.client_width() < window_width_px()) {
            window().scroll_to_with_x_and_y(0.0, page_y_px);
        }
        let _ = element.focus();
    };
    when_drawn(id, Box::new(unfold_and_focus));
}

/// Whether a dialog lies over the page.
pub fn has_open_dialog() -> bool {
    has_element("dialog[open]")
}

fn has_element(selector: &str) -> bool {
    document().query_selector(selector).is_ok_and(|found| found.is_some())
}

fn window_width_px() -> i32 {
    document().body().map_or(0, |body| body.client_width())
}

/// A double click on a button acts once, unless the button has `data-repeats`. By its second click the page has
/// changed, and something else may lie under the pointer.
pub fn count_double_clicks_once() {
    let began_on_a_button = std::cell::Cell::new(false);
    let guard = Closure::<dyn Fn(web_sys::MouseEvent)>::new(move |click: web_sys::MouseEvent| {
        if click.detail() == 1 {
            let button = event_target::<Element>(&click).closest("button:not([data-repeats])");
            began_on_a_button.set(button.is_ok_and(|found| found.is_some()));
        } else if click.detail() > 1 && began_on_a_button.get() {
            click.stop_immediate_propagation();
            click.prevent_default();
        }
    });
    let _ = window().add_event_listener_with_callback_and_bool("click", guard.into_js_value().unchecked_ref(), true);
}

/// A phone's keyboard pans the page under what is stuck to its top. `--viewport-top` says by how much.
pub fn follow_visual_viewport() {
    let Some(viewport) = window().visual_viewport() else { return };
    let followed = viewport.clone();
    let follow = Closure::<dyn Fn()>::new(move || {
        let is_zoomed = followed.scale() > 1.01;
        let top = format!("{}px", if is_zoomed { 0.0 } else { followed.offset_top() });
        let _ = document().body().map(|body| body.style().set_property("--viewport-top", &top));
    });
    let follow = follow.into_js_value();
    viewport.set_onscroll(Some(follow.unchecked_ref()));
    viewport.set_onresize(Some(follow.unchecked_ref()));
}

/// Reports an element's size in CSS pixels, until it is dropped.
pub struct SizeWatch {
    observer: ResizeObserver,
    _callback: Closure<dyn Fn()>,
}

impl SizeWatch {
    /// `report` gets the width and the height in CSS pixels.
    pub fn new(element: Element, report: impl Fn((f64, f64)) + 'static) -> Option<Self> {
        let watched = element.clone();
        let callback = Closure::new(move || report((watched.client_width().into(), watched.client_height().into())));
        let observer = ResizeObserver::new(callback.as_ref().unchecked_ref()).ok()?;
        observer.observe(&element);
        Some(Self { observer, _callback: callback })
    }
}

impl Drop for SizeWatch {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

/// Reports whether any of an element is in the window, until it is dropped.
pub struct ViewWatch {
    observer: IntersectionObserver,
    _callback: Closure<dyn Fn(js_sys::Array)>,
}

impl ViewWatch {
    /// `report` is also called once at the start.
    pub fn new(element: &Element, report: impl Fn(bool) + 'static) -> Option<Self> {
        let callback = Closure::new(move |changes: js_sys::Array| {
            report(changes.at(-1).unchecked_into::<IntersectionObserverEntry>().is_intersecting());
        });
        let observer = IntersectionObserver::new(callback.as_ref().unchecked_ref()).ok()?;
        observer.observe(element);
        Some(Self { observer, _callback: callback })
    }
}

impl Drop for ViewWatch {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

/// Runs `act` now, and again whenever a signal that it read has changed. Being boxed, all effects share one copy of
/// Leptos's code in the page.
pub fn react(act: impl FnMut() + 'static) {
    fn boxed(mut act: Box<dyn FnMut()>) {
        Effect::new(move |_: Option<()>| act());
    }
    boxed(Box::new(act));
}

/// Acts after a delay, unless the effect or the view that calls this runs again or goes away before then.
pub fn after_unless_cleaned_up(delay_ms: f64, act: impl FnOnce() + 'static) {
    if let Ok(timer) = set_timeout_with_handle(act, std::time::Duration::from_millis(delay_ms as u64)) {
        on_cleanup(move || timer.clear());
    }
}

/// The present on this device's clock, in hours since 1970.
pub fn local_now_h() -> f64 {
    now_ms() / 3.6e6 - js_sys::Date::new_0().get_timezone_offset() / 60.0
}
