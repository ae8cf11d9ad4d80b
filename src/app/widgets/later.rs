//! Stands in for a part of the page whose code is in the app's second file, which a first verdict does not wait for.

use super::dialog::Modal;
use crate::browser;
use crate::state::{Editor, Message, Store};
use intrados::analyses::AnalysisId;
use intrados::report::document::Kind;
use leptos::prelude::*;
use leptos::task::spawn_local;
use std::pin::Pin;

const NOT_LOADED: &str = "This part of Intrados could not be loaded. Check the connection, or reload the page.";

/// All that is built by the second file.
#[derive(Clone, Copy)]
pub enum Part {
    /// The page of an analysis that is not in the case.
    Absent(AnalysisId),
    Inputs(AnalysisId),
    Results(AnalysisId),
    /// Shows nothing, and keeps the lights of the monitored sections up to date.
    Watch,
    /// The list of those lights.
    Lights,
    Drive,
    Design,
    Uncertainty,
    Compare,
    Tunnel,
    /// The card of the whole tunnel on the Overview.
    TunnelGlance,
    Add,
    /// What to try for the check that fails: of one analysis, or of the whole case.
    Advice(Option<AnalysisId>),
    Document(Kind),
    Verification,
    /// What the dialogs of the bar hold.
    Projects(Modal),
    NewProject(Modal),
    Examples(Modal),
    Share(Modal),
}

/// Builds any part.
pub type Builder = fn(Part) -> AnyView;

/// Downloads the second file. It gives `None` if that fails.
pub type Download = fn() -> Pin<Box<dyn Future<Output = Option<(Builder, Editor)>>>>;

#[derive(Clone, Copy)]
enum Stage {
    Unasked,
    Loading,
    Loaded(Builder),
    Failed,
}

/// The second file, and how far it has got.
#[derive(Clone, Copy)]
pub struct SecondFile {
    download: Download,
    store: Store,
    stage: RwSignal<Stage>,
}

impl SecondFile {
    /// Nothing is downloaded until a part is shown, or the store needs its editor.
    pub fn new(download: Download, store: Store) -> Self {
        let file = Self { download, store, stage: RwSignal::new(Stage::Unasked) };
        browser::react(move || {
            if store.needs_editor() {
                file.load();
            }
        });
        file
    }

    fn load(self) {
        if !matches!(self.stage.get_untracked(), Stage::Unasked | Stage::Failed) {
            return;
        }
        self.stage.set(Stage::Loading);
        spawn_local(async move {
            let Some((build, editor)) = (self.download)().await else {
                if untrack(|| self.store.needs_editor()) {
                    self.store.message.set(Some(Message::Failed(NOT_LOADED.into())));
                }
                return self.stage.set(Stage::Failed);
            };
            self.store.receive(editor);
            self.stage.set(Stage::Loaded(build));
        });
    }
}

/// The view of a part, as soon as its code has arrived.
pub fn later(part: Part) -> AnyView {
    let file: SecondFile = expect_context();
    file.load();
    let shown = move || match file.stage.get() {
        Stage::Loaded(build) => untrack(|| build(part)),
        Stage::Unasked | Stage::Loading => view! { <p class="loading" aria-busy="true">"Loading…"</p> }.into_any(),
        Stage::Failed => view! {
            <div class="progress halted not-loaded" role="alert">
                <p>{NOT_LOADED}</p>
                <button type="button" on:click=move |_| file.load()>"Try again"</button>
            </div>
        }
        .into_any(),
    };
    shown.into_any()
}
