//! Brings the zones in from a table.

use crate::form::source::{Source, SourcePicker, as_given};
use crate::state::{Message, Store};
use crate::widgets::dialog::{Dialog, Modal};
use crate::widgets::table::TableView;
use intrados::case::project_fields::{CLASSES, ZONES};
use intrados::format::path;
use intrados::project::alignment::paste::{self, Pasted};
use leptos::prelude::*;
use serde_json::Value;

/// With its dialog. `block` holds the classes that the table may name.
pub(super) fn button(base: Memo<Value>, block: Memo<Value>) -> AnyView {
    let store: Store = expect_context();
    let modal = Modal::default();
    let source = Source::default();
    let table = source.read_in_worker();
    let review = move || {
        let grid = table.current().filter(|_| modal.is_open.get())?;
        let read = paste::zones(&grid, &base.read(), path::items(&block.read(), CLASSES.key));
        let remark = |(is_left_out, text): &(bool, String)| view! { <li class:doubt=*is_left_out class:message=*is_left_out>{text.clone()}</li> };
        let remarks = read.iter().flat_map(|pasted| &pasted.remarks).map(remark).collect_view();
        let status = read.as_ref().map_or_else(Clone::clone, |pasted| {
            format!("{} zones will replace those that are there.", pasted.zones.len())
        });
        let is_refused = read.is_err();
        let import = move |_| {
            let Ok(Pasted { zones, .. }) = read.clone() else { return };
            modal.close();
            source.clear();
            store.message.set(Some(Message::Done(format!("Zones imported: {}. Undo takes them back.", zones.len()))));
            store.edit_alignment(None, |block| path::set(block, ZONES.key, zones.into()));
        };
        Some(view! {
            {source.sheet_question(&grid)}
            <TableView table=as_given(&grid) />
            <ul class="remarks">{remarks}</ul>
            <div class="actions">
                <button type="button" class="primary" prop:disabled=is_refused on:click=import>"Import"</button>
                <p role="status">{status}</p>
            </div>
        })
    };
    view! {
        <button type="button" on:click=move |_| modal.show()>"Paste or open zones"</button>
        <Dialog modal title="Zones from a table">
            <p>"Paste a table with the columns Zone, From and To. Further columns, such as GSI, Cover or Class, are found by their headings."</p>
            <SourcePicker source remote=table.remote />
            {review}
        </Dialog>
    }
    .into_any()
}
