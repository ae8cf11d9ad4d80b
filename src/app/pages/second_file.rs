//! Where scripts/split cuts the app in two. Code that only `builder` reaches goes into the second file.

use super::{add, advice, analysis, compare, design, drive, lights, report, tunnel, uncertainty, verification};
use crate::form;
use crate::shell::{examples, new_project, projects, share};
use crate::state::{Editor, Store};
use crate::widgets::later::{Builder, Part, SecondFile};
use intrados::case::edit;
use intrados::case::intake::Intake;
use leptos::prelude::*;
use leptos::wasm_split::{SplitLoaderError, wasm_split};

/// For the app's context.
pub fn second_file(store: Store) -> SecondFile {
    SecondFile::new(|| Box::pin(async { builder().await.ok() }), store)
}

// The macro makes this function async: it first has assets/start.js load the file.
#[wasm_split(second_file, fallible, wasm_split_path = ::leptos::wasm_split)]
fn builder() -> Result<(Builder, Editor), SplitLoaderError> {
    Ok((
        build,
        Editor {
            read: Intake::of,
            type_text: Store::type_text,
            accept: Store::accept,
            edit: Store::edit,
            switch_on: edit::switch_on,
            switch_off: edit::switch_off,
        },
    ))
}

fn build(part: Part) -> AnyView {
    match part {
        Part::Absent(analysis) => view! { <analysis::Absent analysis /> }.into_any(),
        Part::Inputs(analysis) => form::analysis_inputs(analysis),
        Part::Results(analysis) => view! { <analysis::Results analysis /> }.into_any(),
        Part::Watch => lights::watch(),
        Part::Lights => lights::list(),
        Part::Drive => view! { <drive::Drive /> }.into_any(),
        Part::Design => view! { <design::Design /> }.into_any(),
        Part::Uncertainty => view! { <uncertainty::Uncertainty /> }.into_any(),
        Part::Compare => view! { <compare::Compare /> }.into_any(),
        Part::Tunnel => view! { <tunnel::Tunnel /> }.into_any(),
        Part::TunnelGlance => view! { <tunnel::Glance /> }.into_any(),
        Part::Add => view! { <add::Add /> }.into_any(),
        Part::Advice(analysis) => view! { <advice::WhatToTry analysis /> }.into_any(),
        Part::NewProject(modal) => view! { <new_project::NewProjectForm modal /> }.into_any(),
        Part::Document(kind) => view! { <report::Report kind /> }.into_any(),
        Part::Verification => view! { <verification::Verification /> }.into_any(),
        Part::Projects(modal) => view! { <projects::ProjectList modal /> }.into_any(),
        Part::Examples(modal) => view! { <examples::ExampleList modal /> }.into_any(),
        Part::Share(modal) => view! { <share::Sharing modal /> }.into_any(),
    }
}
