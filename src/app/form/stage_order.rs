//! The stages of a table of forces in the order in which they will be loaded, which the user can change.

use crate::browser;
use crate::widgets::list::indexed;
use crate::widgets::show::Show;
use intrados::format::text::excerpt;
use intrados::tables::Grid;
use intrados::tables::forces::{Mapping, StageOrder};
use leptos::prelude::*;

fn button_id(index: usize) -> String {
    format!("stage-{index}-earlier")
}

pub(super) fn stage_order(grid: StoredValue<Grid>, mapping: RwSignal<Mapping>) -> AnyView {
    let order: Memo<StageOrder> = Memo::new(move |_| mapping.read().stages(&grid.read_value()).unwrap_or_default());
    let stage = move |index: usize| {
        let name = move || order.read().names.get(index).map(|name| excerpt(name)).unwrap_or_default();
        let move_up = move |_| {
            let mut names = order.get_untracked().names;
            names.swap(index - 1, index);
            mapping.write().stage_order = names;
            browser::focus(button_id((index - 1).max(1)));
        };
        let label = move || format!("Move {} earlier", name());
        let button = (index > 0).then(
            || view! { <button type="button" id=button_id(index) aria-label=label on:click=move_up>"Earlier"</button> },
        );
        view! { <li><span>{index + 1} ". " {name}</span>{button}</li> }.into_any()
    };
    let confirm = move |_| mapping.write().stage_order = order.get_untracked().names;
    view! {
        <Show when=move || { order.read().names.len() > 1 }>
            <h3>"Stages, in the order of construction"</h3>
            <ol class="stage-order" aria-label="Order of the stages">{indexed(move || order.read().names.len(), stage)}</ol>
            <Show when=move || order.read().is_doubtful>
                <div class="actions"><button type="button" on:click=confirm>"This order is right"</button></div>
            </Show>
        </Show>
    }
    .into_any()
}
