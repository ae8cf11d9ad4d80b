//! The verification problems, rerun on this device, and what they leave open.

use crate::state::{Page, Remote, Store};
use crate::widgets::method::points_view;
use crate::widgets::progress::Progress;
use crate::widgets::table::{TableCards, TableTools, TableView};
use crate::widgets::verdict::{Badge, Headline, Verdict};
use intrados::Project;
use intrados::jobs::{Answer, Job};
use intrados::report::verification::{CAVEATS, ProblemSheet, TRUST, caveats};
use intrados::view::verdict::Status;
use leptos::prelude::*;
use std::sync::Arc;

fn status(agrees: bool) -> Option<Status> {
    Some(if agrees { Status::Pass } else { Status::Fail })
}

fn word(agrees: bool) -> &'static str {
    if agrees { "Agrees" } else { "Differs" }
}

#[component]
pub fn Verification() -> impl IntoView {
    let remote = Remote::new(Memo::new(|_| Some(Arc::new(Job::Verify))), false.into());
    let found = move || match remote.answer().as_deref()? {
        Answer::Verify(found) => Some(found.clone()),
        _ => None,
    };
    let verdict = Memo::new(move |_| match found() {
        // "Pass" under the project's title would be taken for the project's verdict.
        Some(found) => Verdict { status: status(found.agrees), word: word(found.agrees), sentence: found.sentence },
        None if remote.is_halted() => Verdict::new(None, "The problems have not been run."),
        None => Verdict::calculating("The verification problems are being run on this device."),
    });
    let method = |(name, problems): (String, Vec<ProblemSheet>)| {
        view! { <section class="card problems"><h3>{name}</h3>{problems.into_iter().map(problem).collect_view()}</section> }
    };
    let problems = move || {
        found().map(|found| {
            view! {
                <TableCards tables=vec![found.origins] />
                <h2 class="rubric">"Problems"</h2>
                {found.methods.into_iter().map(method).collect_view()}
            }
        })
    };
    let caveat = |heading: &'static str| {
        let of_method = |(name, points)| points_view(name, points);
        view! {
            <h2 class="rubric">{heading}</h2>
            <div class="card method">{caveats(heading).into_iter().map(of_method).collect_view()}</div>
        }
    };
    view! {
        <main class="overview verification">
            <Headline verdict>
                <Progress remote />
            </Headline>
            <h1 class="rubric">"Verification of Intrados " {env!("CARGO_PKG_VERSION")}</h1>
            <p class="quiet">"This checks the program, not your project. " {TRUST}</p>
            {problems}
            {CAVEATS.map(caveat)}
        </main>
    }
}

/// Its table is drawn only once it is unfolded: together they have 800 rows.
fn problem(ProblemSheet { note, agrees, tally, project, table }: ProblemSheet) -> impl IntoView {
    let (store, is_open, title): (Store, _, _) = (expect_context(), RwSignal::new(!agrees), table.title.clone());
    let body = move || {
        let open = |project: String| {
            let name = table.title.clone();
            let open = move |_| {
                store.go_to_page(Page::Overview);
                crate::shell::open_project(store, &name, Project::from_json(&project));
            };
            view! { <button type="button" on:click=open>"Open as a project"</button> }
        };
        is_open.get().then(|| {
            view! {
                <div class="basis"><p>{note.clone()}</p>{project.clone().map(open)}</div>
                <TableView table=table.clone() />
                <TableTools table=table.clone() />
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
