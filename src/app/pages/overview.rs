//! The Overview: the shown case at a glance, and every check of every case.

use super::{survey, verdicts};
use crate::state::{self, Autosave, Lights, Live, Page, Shared, Store, Tab};
use crate::turns::in_turn;
use crate::widgets::canvas::ShownChart;
use crate::widgets::chart::Figure;
use crate::widgets::checks::CheckTable;
use crate::widgets::export_name::name_exports;
use crate::widgets::later::{Part, later};
use crate::widgets::list::keyed;
use crate::widgets::method::Method;
use crate::widgets::notices::{Refusals, Remedies};
use crate::widgets::progress::Progress;
use crate::widgets::show::Show;
use crate::widgets::verdict::{Badge, Banner, TunnelVerdict, Verdict};
use intrados::analyses::judgement::AMBER_REACHED;
use intrados::analyses::{AnalysisId, not_checked};
use intrados::case::examples::WORKED;
use intrados::case::finding::Finding;
use intrados::format::cases::case_name;
use intrados::format::text::excerpt;
use intrados::report::method::Subject;
use intrados::view::gallery::PackedChart;
use intrados::view::verdict::Status;
use leptos::prelude::*;

/// The page that the app opens on.
#[component]
pub fn Overview() -> impl IntoView {
    let store: Store = expect_context();
    let live: Live = expect_context();
    let (survey, remotes) = survey::start(store, live);
    let jobs = StoredValue::new(remotes.clone());
    let is_halted = move || jobs.read_value().iter().any(|remote| remote.is_halted());
    let is_busy = Signal::derive(move || jobs.read_value().iter().any(|remote| remote.is_busy()));
    let is_whole = Memo::new(move |_| live.project_refusals.read().is_empty());
    let lights: Lights = expect_context();
    let has_zones = move || store.project.read().alignment().is_some();
    let of_tunnel = TunnelVerdict(RwSignal::new(Verdict::calculating("The zones of the whole tunnel are being run.")));
    provide_context(of_tunnel);
    let overall = Memo::new(move |_| {
        let verdict = match live.project_refusals.read().first() {
            Some(note) => Verdict::new(None, note.to_string()),
            None => survey::verdict(&survey.read(), is_halted()),
        };
        let verdict = if has_zones() { verdict.or_worse(of_tunnel.0.get()) } else { verdict };
        match lights.0.read().first().filter(|_| lights.red_count() > 0 && verdict.status != Some(Status::Fail)) {
            Some(red) => verdict.after_light(red.light, format!("“{}”: {}", red.name, red.sentence)),
            None => verdict,
        }
    });
    let share = Signal::derive(move || survey.with(|survey| survey::done(survey) as f64 / survey.len() as f64));
    let findings = move || {
        let found = |(index, (name, finding)): (usize, (String, Option<_>))| Some((index, name, finding?));
        survey.get().into_iter().enumerate().filter_map(found).collect::<Vec<_>>()
    };
    // Readings close no gap, and copying them all would take long.
    let left_out = move || {
        let project = store.project.read();
        let designs: Vec<_> = (0..project.cases().len()).map(|index| project.handed_on_by(index)).collect();
        not_checked(designs.iter())
    };
    let glances = move || {
        let shown = move || {
            let pages = Tab::ALL.into_iter().flat_map(|tab| store.pages_under(tab));
            pages.filter_map(Page::analysis).map(AnalysisId::index).collect()
        };
        let glance = |index| AnalysisId::all().nth(index).map(|analysis| view! { <Glance analysis /> }).into_any();
        view! { <div class="glances">{keyed(shown, glance)}</div> }
    };
    let autosave: Autosave = expect_context();
    let is_untouched_example =
        move || autosave.status.get() == state::Status::Unlisted && store.project.read().title() == Some(WORKED.name);
    let shown_fails = Memo::new(move |_| live.with_view(|view| view.finding.as_ref()?.status) == Some(Status::Fail));
    view! {
        <main class="overview">
            <h1 class="unseen">"Overview"</h1>
            <Banner verdict=overall is_old=false.into() is_busy>
                <Progress remotes share />
            </Banner>
            <Show when=move || !lights.0.read().is_empty()>{later(Part::Lights)}</Show>
            <Refusals />
            <Show when=has_zones>{later(Part::TunnelGlance)}</Show>
            <div class="rubric with-hint">
                <h2>{move || excerpt(&case_name(&store.case.read(), store.case_index.get()))}</h2>
                <p class="quiet" hidden=move || !is_untouched_example()>"This is an example. Press " <strong>"New"</strong> " to start your own tunnel."</p>
            </div>
            <Show when=move || shown_fails.get()>{later(Part::Advice(None))}</Show>
            <Remedies />
            {in_turn(move || glances().into_any())}
            <Show when=move || is_whole.get()>
                <h2 class="rubric">"Every check of every case"</h2>
                <For
                    each=findings
                    key=row_key
                    children=|(index, name, finding)| view! { <CaseChecks index name finding /> }
                />
            </Show>
            <p class="quiet"><strong>"Not checked: "</strong>{left_out} "."</p>
            <Method subject=Subject::Verdict />
            <div class="basis">
                <p>"Intrados " {env!("CARGO_PKG_VERSION")} ". Everything is computed on this device."</p>
                <button type="button" on:click=move |_| store.go_to_page(Page::Verification)>"Verification"</button>
            </div>
        </main>
    }
}

/// A finding belongs to one text of a case, name included, and lives as long as the page.
fn row_key((index, _, finding): &(usize, String, Shared<Finding>)) -> (usize, usize) {
    (*index, std::sync::Arc::as_ptr(&finding.0) as usize)
}

/// One analysis of the shown case: its verdict and its most telling chart.
#[component]
fn Glance(analysis: AnalysisId) -> impl IntoView {
    let store: Store = expect_context();
    let live: Live = expect_context();
    let first_chart =
        move || live.with_analysis(analysis, |shown| Some(shown.gallery.as_ref()?.cards.first()?.chart.clone()));
    let packed = Memo::new(move |_| first_chart().unwrap_or_default());
    let chart = ShownChart::new(packed);
    let verdict = verdicts::of_analysis(live, analysis);
    let is_old = verdicts::is_old(live, Some(analysis));
    let sentence = move || {
        let Verdict { status, word, sentence } = verdict.get();
        let warning = live
            .warnings(analysis)
            .into_iter()
            .next()
            .filter(|remark| !sentence.contains(&remark.message) && remark.code != AMBER_REACHED)
            .map(|remark| view! { <p class="message doubt">{remark.message}</p> });
        view! { <div class="sentence" class:stale=is_old><p><Badge status word /> " " {sentence}</p>{warning}</div> }
    };
    view! {
        <section class="card glance" aria-label=analysis.title()>
            <div class="card-head">
                <h3>{analysis.title()}</h3>
                <button type="button" on:click=move |_| store.go_to_page(Page::Analysis(analysis))>"Inputs and results"</button>
            </div>
            {sentence}
            <Show when=move || *packed.read() != PackedChart::default()>
                <div class:stale=move || live.has_refusals() || is_old.get()>
                    <p class="chart-title">{move || chart.drawing.read().title.clone()}</p>
                    <Figure chart has_handles=false />
                </div>
            </Show>
        </section>
    }
}

#[component]
fn CaseChecks(index: usize, name: String, finding: Shared<Finding>) -> impl IntoView {
    let store: Store = expect_context();
    let own_name = name.clone();
    name_exports(move || own_name.clone());
    let lines = |tone: &'static str, texts: &[String]| {
        texts.iter().map(|text| view! { <p class=format!("message {tone}")>{text.clone()}</p> }).collect_view()
    };
    let table = (!finding.checks.is_empty())
        .then(|| view! { <CheckTable checks=finding.checks.clone().into() case_index=index /> });
    let show = move |_| {
        store.go_to_case(index);
        window().scroll_to_with_x_and_y(0.0, 0.0);
    };
    view! {
        <section class="card case">
            <div class="card-head">
                <h3><button type="button" class="link" on:click=show>{name}</button></h3>
                <Badge status=finding.status />
            </div>
            {table}
            {lines("fail", &finding.refusals)}
            {lines("doubt", &finding.warnings)}
        </section>
    }
}
