//! Keeps an answer from the workers in step with a question that changes. Every answer carries its question,
//! so a stale one is never taken for a newer one.

use super::pool::Pool;
use super::shared::Shared;
use super::thread::{BROKE, Errand, Report, Thread};
use crate::browser::{self, now_ms};
use intrados::jobs::messages::{Reply, Task};
use intrados::studies::work::Work;
use intrados::view::packed::Packed;
use leptos::prelude::*;
use serde::de::DeserializeOwned;
use std::any::Any;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::Arc;

/// A job that is no longer wanted may still finish within this time, which keeps its worker and what that knows.
const GRACE_MS: f64 = 250.0;
/// An answer that comes within this time replaces the old one with nothing shown between them.
const OLD_AFTER_MS: f64 = 100.0;
const MOST_REMEMBERED: usize = 12;

thread_local! {
    /// The latest studies, so that going back to one does not run it again.
    static STUDIES: RefCell<VecDeque<Answered>> = const { RefCell::new(VecDeque::new()) };
}

/// An answer of any type. [`Query`] gives it its own type back.
type Answer = Shared<dyn Any + Send + Sync>;

/// What the workers are asked.
#[derive(Clone, PartialEq)]
pub enum Question {
    /// A job for one worker, with a number by which the asker knows what it was about.
    Job(Errand, u64),
    /// Work for the pool.
    Study(Work),
}

/// What is being done about the question that is wanted now.
#[derive(Clone, Copy, PartialEq)]
pub enum Activity {
    Idle,
    /// With the share that is done.
    Running(f64),
    Cancelled,
    Broken(&'static str),
}

#[derive(Clone)]
struct Answered {
    question: Arc<Question>,
    /// The error is the job's own: a message for the user.
    answer: Result<Answer, String>,
    /// Whether no more of it is to come.
    is_whole: bool,
}

struct Running {
    question: Arc<Question>,
    since_ms: f64,
    /// Its thread or its pool. Dropping this ends the work.
    _workers: Box<dyn Any>,
}

/// The state of one question. It has no type of answer, so that the page holds its code only once.
#[derive(Clone, Copy)]
pub struct Remote {
    wanted: Memo<Option<Arc<Question>>>,
    unpack: fn(&Packed) -> Option<Answer>,
    answered: RwSignal<Option<Answered>>,
    pub activity: RwSignal<Activity>,
    /// The question that was cancelled or broke. It is not asked again unless the user says so.
    halted: RwSignal<Option<Arc<Question>>>,
    running: StoredValue<Option<Running>, LocalStorage>,
    is_old: RwSignal<bool>,
    /// How many have come.
    whole_answers: RwSignal<u64>,
}

type Wanted = Box<dyn Fn() -> Option<Question> + Send + Sync>;

impl Remote {
    fn new(wanted: Wanted, holds_back: Option<RwSignal<bool>>, unpack: fn(&Packed) -> Option<Answer>) -> Self {
        let remote = Self {
            wanted: Memo::new(move |_| wanted().map(Arc::new)),
            unpack,
            answered: RwSignal::new(None),
            activity: RwSignal::new(Activity::Idle),
            halted: RwSignal::new(None),
            running: StoredValue::new_local(None),
            is_old: RwSignal::new(false),
            whole_answers: RwSignal::new(0),
        };
        let grace_over = Trigger::new();
        browser::react(move || {
            grace_over.track();
            remote.keep_in_step(holds_back, grace_over);
        });
        remote.mark_when_old();
        remote
    }

    fn is_halted_on(self, question: &Arc<Question>) -> bool {
        self.halted.read().as_ref() == Some(question)
    }

    fn has_answered(self, question: &Arc<Question>) -> bool {
        self.answered.read().as_ref().is_some_and(|answered| answered.is_whole && answered.question == *question)
    }

    fn keep_in_step(self, holds_back: Option<RwSignal<bool>>, grace_over: Trigger) {
        let is_open = |question: &Arc<Question>| !self.has_answered(question) && !self.is_halted_on(question);
        let due = self.wanted.get().filter(is_open);
        let running = self.running.read_value().as_ref().map(|running| (running.question.clone(), running.since_ms));
        match running.filter(|(question, _)| is_open(question)) {
            Some((question, _)) if Some(&question) == due.as_ref() => return,
            Some((_, since_ms)) if now_ms() - since_ms < GRACE_MS => {
                return browser::after_unless_cleaned_up(GRACE_MS, move || grace_over.notify());
            }
            _ => self.running.set_value(None),
        }
        match due {
            Some(_) if holds_back.is_some_and(|holds_back| holds_back.get()) => {
                self.activity.set(Activity::Running(0.0))
            }
            Some(question) => self.start(question),
            None if self.wanted.get().is_some_and(|question| self.is_halted_on(&question)) => {}
            None => {
                self.halted.write_untracked().take();
                self.activity.set(Activity::Idle);
            }
        }
    }

    /// Each whole answer starts the clock again, so a drag that the worker keeps up with is never marked.
    fn mark_when_old(self) {
        let behind_after = Memo::new(move |_| self.is_behind().then(|| self.whole_answers.get()));
        browser::react(move || match behind_after.get() {
            Some(_) => browser::after_unless_cleaned_up(OLD_AFTER_MS, move || self.is_old.set(true)),
            None if self.is_old.get_untracked() => self.is_old.set(false),
            None => {}
        });
    }

    fn start(self, question: Arc<Question>) {
        self.halted.write_untracked().take();
        self.activity.set(Activity::Running(0.0));
        let known = STUDIES.with_borrow(|studies| studies.iter().find(|known| known.question == question).cloned());
        if let Some(known) = known {
            // Not from within the effect that has just read it.
            return queue_microtask(move || _ = self.answered.try_set(Some(known)));
        }
        let asked = question.clone();
        let hear = Rc::new(move |report| self.hear(&asked, report));
        let workers: Box<dyn Any> = match &*question {
            Question::Job(errand, _) => Box::new(Thread::run(errand, hear)),
            Question::Study(work) => Box::new(Pool::run(work.clone(), hear)),
        };
        self.running.set_value(Some(Running { question, since_ms: now_ms(), _workers: workers }));
    }

    fn hear(self, question: &Arc<Question>, report: Report) {
        let (answer, is_whole) = match report {
            Ok(Reply::Progress(share)) => {
                self.activity.try_set(Activity::Running(share));
                return;
            }
            Ok(Reply::Meanwhile(part)) => (Ok(part), false),
            Ok(Reply::Done(answer)) => (answer, true),
            Err(cause) => {
                self.activity.try_set(Activity::Broken(cause));
                self.halted.try_set(Some(question.clone()));
                return;
            }
        };
        let answer = answer.and_then(|packed| (self.unpack)(&packed).ok_or(BROKE.into()));
        let answered = Answered { question: question.clone(), answer, is_whole };
        if is_whole && matches!(**question, Question::Study(_)) {
            STUDIES.with_borrow_mut(|studies| {
                studies.push_front(answered.clone());
                studies.truncate(MOST_REMEMBERED);
            });
        }
        self.whole_answers.try_update(|count| *count += u64::from(is_whole));
        self.answered.try_set(Some(answered));
    }

    /// Whether the answer is the whole one to the question that is wanted now.
    pub fn is_current(self) -> bool {
        self.wanted.read().as_ref().is_some_and(|question| self.has_answered(question))
    }

    /// Whether the answer is to the question that is wanted now, though more of it may be on its way.
    pub fn is_to_the_point(self) -> bool {
        self.answered.read().as_ref().is_some_and(|answered| Some(&answered.question) == self.wanted.read().as_ref())
    }

    /// Whether a question is wanted that has no whole answer yet.
    pub fn is_behind(self) -> bool {
        self.wanted.read().is_some() && !self.is_current()
    }

    /// Whether it has been behind for so long that what is shown must be marked as old.
    pub fn is_old(self) -> bool {
        self.is_old.get()
    }

    /// Whether work on the answer is going on or about to.
    pub fn is_busy(self) -> bool {
        self.is_behind() && !self.is_halted()
    }

    /// Why the question that is wanted now has no answer.
    pub fn error(self) -> Option<String> {
        self.answered.get().filter(|_| self.is_current())?.answer.err()
    }

    /// Whether it was cancelled, or broke.
    pub fn is_halted(self) -> bool {
        self.wanted.read().as_ref().is_some_and(|question| self.is_halted_on(question))
    }

    /// Stops the work, until the question changes or [`Remote::resume`] is called.
    pub fn cancel(self) {
        if untrack(|| self.is_busy()) {
            self.activity.set(Activity::Cancelled);
            self.halted.set(self.wanted.get_untracked());
        }
    }

    /// Asks again after a halt.
    pub fn resume(self) {
        self.halted.set(None);
    }

    /// Drops an answer to an earlier question.
    pub fn forget_if_stale(self) {
        if !untrack(|| self.is_to_the_point()) {
            self.answered.set(None);
        }
    }
}

/// A question whose answer is an `A`.
pub struct Query<A> {
    pub remote: Remote,
    answer: PhantomData<fn() -> A>,
}

impl<A> Clone for Query<A> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<A> Copy for Query<A> {}

impl<A: DeserializeOwned + Send + Sync + 'static> Query<A> {
    /// Keeps the full worker on the task that is wanted, for as long as the caller lives.
    pub fn new<T: Task<Answer = A>>(wanted: impl Fn() -> Option<T> + Send + Sync + 'static) -> Self {
        Self::asking(move || Some(Question::Job(Errand::new(wanted()?), 0)), None)
    }

    /// The same for any question that is answered by an `A`. Nothing starts while `holds_back` is true.
    pub fn asking(
        wanted: impl Fn() -> Option<Question> + Send + Sync + 'static,
        holds_back: Option<RwSignal<bool>>,
    ) -> Self {
        let unpack = |packed: &Packed| Some(Shared(Arc::new(packed.unpack::<A>()?) as Arc<dyn Any + Send + Sync>));
        Self { remote: Remote::new(Box::new(wanted), holds_back, unpack), answer: PhantomData }
    }

    /// The latest answer, current or not, with its question and whether it is whole.
    pub fn latest(self) -> Option<(Arc<Question>, Shared<A>, bool)> {
        let Answered { question, answer, is_whole } = self.remote.answered.get()?;
        Some((question, Shared(answer.ok()?.0.downcast().ok()?), is_whole))
    }

    /// The latest answer, current or not.
    pub fn answer(self) -> Option<Shared<A>> {
        self.latest().map(|(_, answer, _)| answer)
    }

    /// The whole answer to the question that is wanted now.
    pub fn current(self) -> Option<Shared<A>> {
        self.answer().filter(|_| self.remote.is_current())
    }
}
