//! One solve's messages: with its worker, and with a helper if it runs long and a core is free.

use std::cell::Cell;
use std::rc::Rc;

use futures::FutureExt;
use leptos::prelude::window;
use lotplan_core::{Answer, Method};
use lotplan_worker::solver::{Reply, Request};

use super::{SOLVERS, Solved};
use crate::workers::{Failure, Pool, Worker};

/// A worker never gives memory back, so one that has grown past this is ended.
const MOST_IDLE_BYTES: f64 = 128e6;

thread_local! {
    static BUSY_WORKERS: Cell<u32> = const { Cell::new(0) };
}

/// Counts a worker as busy until it is dropped.
struct Busy;

struct Helper {
    worker: Worker,
    best: Option<Answer>,
    _busy: Busy,
}

pub async fn run(request: &Request, report: &mut dyn FnMut(Answer)) -> Result<Solved, Failure> {
    let (pool, _busy) = (SOLVERS.with(Rc::clone), Busy::new());
    let mut worker = pool.take().await?;
    worker.post(request)?;
    let is_auto = request.method.as_deref().is_none_or(|name| name == Method::Auto.name());
    let (mut may_be_helped, mut helper) = (is_auto && !request.is_alone, None::<Helper>);
    let result = loop {
        match worker.next().await.inspect_err(|_| pool.end_idle())? {
            Reply::Progress(mut best) => {
                if may_be_helped && best.wants_helper() && Busy::leaves_a_core() {
                    (may_be_helped, helper) = (false, Helper::start(&pool, request, &best).await);
                }
                helper.iter_mut().for_each(|helper| helper.add_to(&mut best));
                report(best);
            }
            Reply::Done(mut answer, worker_bytes) => {
                helper.iter_mut().for_each(|helper| helper.add_to(&mut answer));
                break Ok(Solved { answer, worker_bytes });
            }
            Reply::Refused(reason) => break Err(Failure::Refused(reason)),
        }
    };
    if !result.as_ref().is_ok_and(|solved| solved.worker_bytes > MOST_IDLE_BYTES) {
        pool.give_back(worker);
    }
    result
}

impl Helper {
    /// The solve does as well without one, so a failure is no fault.
    async fn start(pool: &Pool, request: &Request, best: &Answer) -> Option<Self> {
        let (worker, start) = (pool.take().await.ok()?, serde_json::to_string(&best.plan).ok());
        worker.post(&Request { helper: 1, start, notes: best.notes.clone(), ..request.clone() }).ok()?;
        Some(Self { worker, best: None, _busy: Busy::new() })
    }

    /// Takes the messages that have come, and waits for none.
    fn add_to(&mut self, answer: &mut Answer) {
        while let Some(Ok(Reply::Progress(best) | Reply::Done(best, _))) = self.worker.next().now_or_never() {
            self.best = Some(best);
        }
        self.best.iter().for_each(|best| answer.merge(best));
    }
}

impl Busy {
    fn new() -> Self {
        BUSY_WORKERS.set(BUSY_WORKERS.get() + 1);
        Self
    }

    fn leaves_a_core() -> bool {
        f64::from(BUSY_WORKERS.get()) < window().navigator().hardware_concurrency()
    }
}

impl Drop for Busy {
    fn drop(&mut self) {
        BUSY_WORKERS.set(BUSY_WORKERS.get() - 1);
    }
}
