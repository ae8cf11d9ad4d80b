//! Whose results a part of the page shows. Files and pictures that are saved from it carry that name.

use crate::state::Store;
use intrados::format::cases::case_name;
use intrados::format::text::excerpt;
use leptos::prelude::*;

#[derive(Clone, Copy)]
struct ExportName(Callback<(), String>);

/// For the part of the page that is being built, if it does not show the case that is picked.
pub fn name_exports(name: impl Fn() -> String + Send + Sync + 'static) {
    provide_context(ExportName(Callback::new(move |()| untrack(&name))));
}

/// Gives the name at the moment of a click.
pub(super) fn export_name() -> Callback<(), String> {
    let store: Store = expect_context();
    let of_shown_case = move |()| excerpt(&case_name(&store.case.get_untracked(), store.case_index.get_untracked()));
    use_context().map_or_else(|| Callback::new(of_shown_case), |ExportName(name)| name)
}
