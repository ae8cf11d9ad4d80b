//! One web worker at one job. An idle worker is kept for the next.
//!
//! The first view waits only for the small first worker. Once the full one has loaded, that takes every job.

use crate::browser;
use intrados::analyses::AnalysisId;
use intrados::analyses::about::Loading;
use intrados::jobs::messages::{BUILD, CaseJob, Job, Reply, Survey, Task};
use intrados::view::packed::Packed;
use js_sys::Uint8Array;
use leptos::prelude::{TimeoutHandle, queue_microtask, set_timeout_with_handle, window};
use serde_json::Value;
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::Duration;
use wasm_bindgen::prelude::*;
use web_sys::{MessageEvent, Worker};

/// A worker whose files are missing may raise no error at all.
const LONGEST_START: Duration = Duration::from_secs(120);
/// More workers than this would cost more memory than they save time.
const MOST_CORES: usize = 16;
/// Tells assets/offline.js that the first view no longer needs the connection.
const ANSWERED: &str = "intrados:answered";
const NOT_STARTED: &str = "The calculation could not be loaded. Check the connection.";
const OTHER_BUILD: &str = "A new release has replaced this one. Reload the page: the address keeps your project.";
/// For a worker that ended, or whose answer cannot be read.
pub const BROKE: &str = "The calculation broke off. It may have run out of memory.";

thread_local! {
    static IDLE: RefCell<Vec<Idle>> = const { RefCell::new(Vec::new()) };
    static IS_FULL_LOADED: Cell<bool> = const { Cell::new(false) };
    /// The threads that no part of the page holds, until their jobs end.
    static UNATTENDED: RefCell<Vec<Thread>> = const { RefCell::new(Vec::new()) };
}

#[wasm_bindgen]
extern "C" {
    /// From assets/start.js, which downloads and compiles each program only once.
    #[wasm_bindgen(catch, js_name = intradosWorker)]
    fn start_worker(program: &str) -> Result<Worker, JsValue>;
}

/// What a worker runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Program {
    /// Small, and only for the analyses of the case that opens first.
    First,
    Full,
}

impl Program {
    /// The least that can run a case.
    pub fn for_case(case: &Value) -> Self {
        let loads_later = |analysis: AnalysisId| analysis.about().loading == Loading::Later;
        if AnalysisId::all_in(case).any(loads_later) { Self::Full } else { Self::First }
    }

    fn file_stem(self) -> &'static str {
        match self {
            Self::First => "intrados-first-worker",
            Self::Full => "intrados-worker",
        }
    }

    /// The best one that needs no download, unless this one is needed.
    fn or_better(self) -> Self {
        if IS_FULL_LOADED.get() { Self::Full } else { self }
    }

    fn note_loaded(self) {
        if self == Self::Full && !IS_FULL_LOADED.replace(true) {
            IDLE.take().into_iter().for_each(|idle| idle.worker.terminate());
        }
    }
}

/// A job, ready to send.
#[derive(Clone, PartialEq)]
pub struct Errand {
    message: Packed,
    program: Program,
    /// Whether it is for the one worker that keeps the results of the shown case.
    is_view: bool,
}

impl Errand {
    /// For the full worker.
    pub fn new(task: impl Task) -> Self {
        Self::of(task.job(), Program::Full)
    }

    /// For any worker from `program` up.
    pub fn of(job: Job, program: Program) -> Self {
        Self { is_view: matches!(job, Job::Case(CaseJob::View(_))), message: Packed::of(&job), program }
    }
}

struct Idle {
    worker: Worker,
    program: Program,
    has_viewed: bool,
}

/// How many workers may share one piece of work.
pub fn cores() -> usize {
    (window().navigator().hardware_concurrency() as usize).clamp(1, MOST_CORES)
}

/// The worker that keeps the shown case's results takes no other job, so that a keystroke never waits for a study.
fn take_idle(program: Program, is_view: bool) -> Option<Worker> {
    IDLE.with_borrow_mut(|idle| {
        let find = |has_viewed| idle.iter().position(|idle| idle.program == program && idle.has_viewed == has_viewed);
        let position = find(is_view).or_else(|| find(false))?;
        Some(idle.remove(position).worker)
    })
}

/// Edits need its speed, so the first one starts it on an empty job.
pub fn load_full_worker_on_first_edit() {
    let is_asked = Cell::new(false);
    let load = Closure::<dyn Fn()>::new(move || {
        if !IS_FULL_LOADED.get() && !is_asked.replace(true) {
            run_unattended(&Errand::new(Survey(Vec::new())), Box::new(|_| {}));
        }
    });
    let _ = window().add_event_listener_with_callback("input", load.into_js_value().unchecked_ref());
}

/// Runs a job that nobody can cancel. The error is a message for the user.
pub fn run_unattended(errand: &Errand, then: Box<dyn Fn(Result<Packed, String>)>) {
    let hear = move |report: Report| {
        match report {
            Ok(Reply::Progress(_) | Reply::Meanwhile(_)) => return,
            Ok(Reply::Done(answer)) => then(answer),
            Err(cause) => then(Err(cause.into())),
        }
        queue_microtask(|| UNATTENDED.with_borrow_mut(|threads| threads.retain(Thread::is_at_work)));
    };
    let thread = Thread::run(errand, Rc::new(hear));
    UNATTENDED.with_borrow_mut(|threads| threads.extend(thread));
}

/// What a worker says about its job, or why it cannot work at all.
pub type Report = Result<Reply, &'static str>;

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Starting,
    Working,
    Done,
    Broken,
}

/// What the worker's listener shares with its thread.
struct Line {
    worker: Worker,
    program: Program,
    message: Uint8Array,
    stage: Cell<Stage>,
    report: Rc<dyn Fn(Report)>,
}

impl Line {
    /// A message that is sent before the worker is ready would be lost.
    fn send(&self) {
        self.stage.set(Stage::Working);
        if self.worker.post_message(&self.message).is_err() {
            self.fail(NOT_STARTED);
        }
    }

    fn fail(&self, cause: &'static str) {
        self.stage.set(Stage::Broken);
        browser::announce(ANSWERED, "");
        (self.report)(Err(cause));
    }

    fn hear(&self, event: JsValue) {
        let Some(data) = event.dyn_ref::<MessageEvent>().map(MessageEvent::data) else {
            return self.fail(if self.stage.get() == Stage::Starting { NOT_STARTED } else { BROKE });
        };
        match data.as_string().as_deref() {
            Some(BUILD) => {
                self.program.note_loaded();
                self.send();
            }
            Some("missing") => self.fail(NOT_STARTED),
            Some(_) => self.fail(OTHER_BUILD),
            None => match Packed(Uint8Array::new(&data).to_vec()).unpack() {
                Some(reply) => self.pass_on(reply),
                None => self.fail(BROKE),
            },
        }
    }

    fn pass_on(&self, reply: Reply) {
        if matches!(reply, Reply::Done(_)) {
            self.stage.set(Stage::Done);
            browser::announce(ANSWERED, "");
        }
        (self.report)(Ok(reply));
    }
}

/// A worker at one job. Dropping it before the job is done ends the worker.
pub struct Thread {
    line: Rc<Line>,
    is_view: bool,
    start_timer: Option<TimeoutHandle>,
    _listener: Closure<dyn Fn(JsValue)>,
}

impl Thread {
    /// Starts a job. If there can be no worker at all, `report` is told so, and there is no thread.
    pub fn run(errand: &Errand, report: Rc<dyn Fn(Report)>) -> Option<Self> {
        let program = errand.program.or_better();
        let idle = take_idle(program, errand.is_view);
        let is_ready = idle.is_some();
        let Some(worker) = idle.or_else(|| start_worker(program.file_stem()).ok()) else {
            queue_microtask(move || report(Err(NOT_STARTED)));
            return None;
        };
        let message = Uint8Array::from(&errand.message.0[..]);
        let line = Rc::new(Line { worker, program, message, stage: Cell::new(Stage::Starting), report });
        let heard = line.clone();
        let listener = Closure::new(move |event| heard.hear(event));
        line.worker.set_onmessage(Some(listener.as_ref().unchecked_ref()));
        line.worker.set_onerror(Some(listener.as_ref().unchecked_ref()));
        let start_timer = if is_ready {
            line.send();
            None
        } else {
            let waited = line.clone();
            let give_up = move || (waited.stage.get() == Stage::Starting).then(|| waited.fail(NOT_STARTED));
            set_timeout_with_handle(move || _ = give_up(), LONGEST_START).ok()
        };
        Some(Self { line, is_view: errand.is_view, start_timer, _listener: listener })
    }

    fn is_at_work(&self) -> bool {
        matches!(self.line.stage.get(), Stage::Starting | Stage::Working)
    }
}

impl Drop for Thread {
    fn drop(&mut self) {
        let Line { worker, program, stage, .. } = &*self.line;
        self.start_timer.inspect(TimeoutHandle::clear);
        worker.set_onmessage(None);
        worker.set_onerror(None);
        IDLE.with_borrow_mut(|idle| {
            if stage.get() == Stage::Done && program.or_better() == *program && idle.len() <= cores() {
                idle.push(Idle { worker: worker.clone(), program: *program, has_viewed: self.is_view });
            } else {
                worker.terminate();
            }
        });
    }
}
