//! Runs a study on a pool of workers, one a core, round by round. To its caller it speaks like a single worker.

use super::thread::{BROKE, Errand, Report, Thread, cores};
use intrados::jobs::messages::{Join, Reply, Rounds, RunBatch};
use intrados::studies::work::{Batch, Work};
use intrados::view::packed::Packed;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::{Rc, Weak};

/// What one worker of the pool is doing.
#[derive(Clone, Copy, PartialEq)]
enum Step {
    Planning,
    /// The batch with this number, counted through all rounds.
    Batch(usize),
    Joining,
}

#[derive(Default)]
struct State {
    /// Those that have not begun.
    rounds: VecDeque<Vec<Batch>>,
    /// The batches of this round that have not begun, with their numbers.
    queue: VecDeque<(usize, Batch)>,
    /// By number, for the rounds so far.
    parts: Vec<Packed>,
    /// By number, for all rounds: the share of the batch that is done.
    shares: Vec<f64>,
    threads: Vec<(Step, Thread)>,
}

/// Dropping it ends every worker that is still busy with it.
pub struct Pool {
    work: Work,
    report: Rc<dyn Fn(Report)>,
    state: RefCell<State>,
}

impl Pool {
    /// `report` gets the joined results after each round, and those of the last round as the answer.
    pub fn run(work: Work, report: Rc<dyn Fn(Report)>) -> Rc<Self> {
        let pool = Rc::new(Self { work: work.clone(), report, state: RefCell::default() });
        pool.start(Step::Planning, &Errand::new(Rounds { work, workers: cores() }));
        pool
    }

    fn start(self: &Rc<Self>, step: Step, errand: &Errand) {
        let pool = Rc::downgrade(self);
        let hear = move |report| Weak::upgrade(&pool).map_or((), |pool| pool.hear(step, report));
        let thread = Thread::run(errand, Rc::new(hear));
        self.state.borrow_mut().threads.extend(thread.map(|thread| (step, thread)));
    }

    fn hear(self: &Rc<Self>, step: Step, report: Report) {
        match (report, step) {
            (Ok(Reply::Progress(share)), Step::Batch(number)) => self.note_progress(number, share),
            (Ok(Reply::Done(Ok(answer))), _) => {
                self.state.borrow_mut().threads.retain(|(other, _)| *other != step);
                self.go_on(step, answer);
            }
            (Ok(Reply::Progress(_) | Reply::Meanwhile(_)), _) if !self.state.borrow().shares.is_empty() => {}
            (report, _) => (self.report)(report),
        }
    }

    fn note_progress(&self, number: usize, share: f64) {
        let mut state = self.state.borrow_mut();
        state.shares[number] = share;
        let overall = state.shares.iter().sum::<f64>() / state.shares.len() as f64;
        drop(state);
        (self.report)(Ok(Reply::Progress(overall)));
    }

    fn go_on(self: &Rc<Self>, done: Step, answer: Packed) {
        match done {
            Step::Planning => {
                let Some(rounds) = answer.unpack::<Vec<Vec<Batch>>>() else { return (self.report)(Err(BROKE)) };
                let shares = vec![0.0; rounds.iter().map(Vec::len).sum()];
                *self.state.borrow_mut() = State { rounds: rounds.into(), shares, ..State::default() };
                self.begin_round();
            }
            Step::Batch(number) => {
                if let Some(part) = answer.unpack() {
                    self.state.borrow_mut().parts[number] = part;
                }
                self.note_progress(number, 1.0);
                self.keep_busy();
            }
            Step::Joining if self.state.borrow().rounds.is_empty() => (self.report)(Ok(Reply::Done(Ok(answer)))),
            Step::Joining => {
                (self.report)(Ok(Reply::Meanwhile(answer)));
                self.begin_round();
            }
        }
    }

    fn begin_round(self: &Rc<Self>) {
        let mut state = self.state.borrow_mut();
        for batch in state.rounds.pop_front().unwrap_or_default() {
            let number = state.parts.len();
            state.queue.push_back((number, batch));
            state.parts.push(Packed::default());
        }
        drop(state);
        self.keep_busy();
    }

    /// Gives each free core a batch. Once the round is done, has its parts joined.
    fn keep_busy(self: &Rc<Self>) {
        while self.state.borrow().threads.len() < cores() {
            let Some((number, batch)) = self.state.borrow_mut().queue.pop_front() else { break };
            self.start(Step::Batch(number), &Errand::new(RunBatch { work: self.work.clone(), batch }));
        }
        if self.state.borrow().threads.is_empty() {
            let parts = self.state.borrow().parts.clone();
            self.start(Step::Joining, &Errand::new(Join { work: self.work.clone(), parts }));
        }
    }
}
