//! The verification problems, rerun on this device, and what they leave open.

use crate::state::{Page, Query, Store};
use crate::widgets::export_name::name_exports;
use crate::widgets::progress::Progress;
use crate::widgets::table::{TableCards, TableView, table_tools};
use crate::widgets::verdict::{Badge, Banner, Verdict};
use intrados::Project;
use intrados::jobs::messages::Verify;
use intrados::report::verification::{ProblemSheet, TRUST};
use intrados::view::verdict::Status;
use leptos::prelude::*;

fn status(agrees: bool) -> Option<Status> {
    Some(if agrees { Status::Pass } else { Status::Fail })
}

fn word(agrees: bool) -> &'static str {
    if agrees { "Agrees" } else { "Differs" }
}

/// Runs them as soon as it is opened.
#[component]
pub fn Verification() -> impl IntoView {
    name_exports(|| "Verification".into());
    let run = Query::new(|| Some(Verify));
    let remote = run.remote;
    let found = move || run.answer().map(|found| (*found).clone());
    let verdict = Memo::new(move |_| match found() {
        // "Pass" under the project's title would be taken for the project's verdict.
        Some(found) => Verdict { status: status(found.agrees), word: word(found.agrees), sentence: found.sentence },
        None if remote.is_halted() => Verdict::new(None, "The problems have not been run."),
        None => Verdict::calculating("The verification problems are being run on this device."),
    });
    let method = |(name, problems): (String, Vec<ProblemSheet>)| {
        view! { <section class="card problems"><h3>{name}</h3>{problems.into_iter().map(problem).collect_view()}</section> }
    };
    let caveat = |(heading, html): (String, String)| {
        view! { <h2 class="rubric">{heading}</h2><div class="card method" inner_html=html /> }
    };
    let origins = Memo::new(move |_| run.answer().map(|found| found.origins.clone()).into_iter().collect());
    let problems = move || {
        found().map(|found| {
            view! {
                <TableCards tables=origins />
                <h2 class="rubric">"Problems"</h2>
                {found.methods.into_iter().map(method).collect_view()}
                {found.caveats.into_iter().map(caveat).collect_view()}
            }
        })
    };
    view! {
        <main class="overview verification">
            <Banner verdict is_old=false.into() is_busy=Signal::derive(move || remote.is_busy())>
                <Progress remotes=vec![remote] />
            </Banner>
            <h1 class="rubric">"Verification of Intrados " {env!("CARGO_PKG_VERSION")}</h1>
            <p class="quiet">"This checks the program, not your project. " {TRUST}</p>
            {problems}
        </main>
    }
}

/// Its table is drawn only once it is unfolded: together they have many hundreds of rows.
fn problem(ProblemSheet { note, agrees, tally, project, table }: ProblemSheet) -> impl IntoView {
    let store: Store = expect_context();
    let is_open = RwSignal::new(!agrees);
    let title = table.title.clone();
    let body = move || {
        let open = |project: String| {
            let name = table.title.clone();
            let open = move |_| {
                store.go_to_page(Page::Overview);
                store.open_named(&name, Project::from_json_text(&project));
            };
            view! { <button type="button" on:click=open>"Open as a project"</button> }
        };
        is_open.get().then(|| {
            view! {
                <div class="basis"><p>{note.clone()}</p>{project.clone().map(open)}</div>
                <TableView table=table.clone() />
                {let table = table.clone(); table_tools(move || table.clone())}
            }
        })
    };
    view! {
        <details open=!agrees on:toggle=move |_| is_open.set(true)>
            <summary>
                <span>{title}</span>
                <small>{tally}</small>
                <Badge status=status(agrees) word=word(agrees) />
            </summary>
            {body}
        </details>
    }
}
