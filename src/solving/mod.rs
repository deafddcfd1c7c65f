//! Solving in a worker.

mod exchange;
mod live;
mod planner;

use std::cell::Cell;
use std::rc::Rc;

use futures::future::LocalBoxFuture;
use lotplan_core::{Answer, Method, Problem, solve_if_small};
use lotplan_worker::solver::Request;
use wasm_split_helpers::SplitLoaderError;

pub use live::{Live, Run, Task};
pub use planner::Planner;

use crate::workers::{Failure, Pool};

thread_local! {
    static SOLVERS: Rc<Pool> = Rc::new(Pool::new("solver"));
    static IS_FIRST_TASK: Cell<bool> = const { Cell::new(true) };
}

pub struct Solved {
    pub answer: Answer,
    pub worker_bytes: f64,
}

/// The page solves its first scenario itself if that is small, so that no chart waits for the solver's download.
fn first_plan(task: &Task) -> Option<Answer> {
    let is_due = IS_FIRST_TASK.replace(false) && task.method == Method::Auto && !task.is_traced;
    is_due.then(|| solve_if_small(&Problem::of_single_item(&task.scenario)?.ok()?))?
}

/// Loads the solver and starts a worker, ahead of need. A failure is reported when it is needed.
pub async fn warm_up() {
    let pool = SOLVERS.with(Rc::clone);
    pool.take().await.into_iter().for_each(|worker| pool.give_back(worker));
}

/// Solves in a worker of its own, or two. Dropping the future cancels the solve.
pub async fn solve(request: &Request, mut report: impl FnMut(Answer)) -> Result<Solved, Failure> {
    let exchange = fetch_exchange().await.map_err(|_| Failure::NotLoaded("its second file".to_owned()))?;
    exchange(request, &mut report).await
}

type Exchange =
    for<'a> fn(&'a Request, &'a mut dyn FnMut(Answer)) -> LocalBoxFuture<'a, Result<Solved, Failure>>;
const EXCHANGE: Exchange = |request, report| Box::pin(exchange::run(request, report));

/// The first chart does without the code that reads a worker's answers, so that is in the page's second file.
#[cfg(split)]
#[wasm_split_helpers::wasm_split(rest, fallible)]
fn fetch_exchange() -> Result<Exchange, SplitLoaderError> {
    Ok(EXCHANGE)
}

#[cfg(not(split))]
async fn fetch_exchange() -> Result<Exchange, SplitLoaderError> {
    Ok(EXCHANGE)
}

/// Runs a future until it ends, or until the current effect runs again or is removed.
pub fn spawn_until_cleanup(work: impl Future<Output = ()> + 'static) -> futures::future::AbortHandle {
    let (work, handle) = futures::future::abortable(work);
    leptos::task::spawn_local(async { work.await.unwrap_or(()) });
    let on_cleanup = handle.clone();
    leptos::prelude::on_cleanup(move || on_cleanup.abort());
    handle
}
