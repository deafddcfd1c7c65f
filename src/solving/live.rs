//! A solve that follows a signal: a new task cancels the old one, whose result never shows.

use std::sync::Arc;
use std::time::Duration;

use futures::future::AbortHandle;
use leptos::prelude::*;
use lotplan_core::{Answer, Method, Notes, Plan, Scenario};
use lotplan_worker::solver::{LARGE_PLAN, Request};
use lotplan_workspace::Outcome;

use super::{first_plan, solve, spawn_until_cleanup};
use crate::workers::Failure;

const TICK: Duration = Duration::from_millis(100);
/// The solve of a large plant waits for this pause in the typing, or a key would wait for its plan to be drawn.
pub(super) const PAUSE: Duration = Duration::from_millis(300);
const NOTICEABLE_SECONDS: f64 = 0.15;

#[derive(Clone)]
pub struct Task {
    pub scenario: Arc<Scenario>,
    pub method: Method,
    /// For [`Method::Mrp`].
    pub lot_rule: Method,
    pub is_traced: bool,
    /// A plan to start from, in place of the last.
    pub start: Option<Arc<Outcome>>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Run {
    Idle,
    /// With the best answer so far.
    Solving(Option<Answer>),
    Solved(Answer),
    Failed(Failure),
}

#[derive(Clone, Copy)]
pub struct Live {
    pub run: RwSignal<Run>,
    /// How long the solve has been running, in ticks of a tenth of a second.
    pub seconds: RwSignal<f64>,
    /// The gap at which this solve and later ones may stop.
    pub gap: RwSignal<Option<f64>>,
    task: Memo<Option<Task>>,
    /// The task that `run` is about, which lags behind `task` until effects have run.
    begun: RwSignal<Option<Task>>,
    handle: StoredValue<Option<AbortHandle>>,
    /// The time limit for a second try at the same task.
    retry: RwSignal<Option<f64>>,
    /// The latest plan, which the next solve starts from so that an edit is not lost in the noise of a search.
    start: StoredValue<Option<Plan>>,
    notes: StoredValue<Notes>,
    /// An answer with a better plan than the search had, which came from elsewhere.
    adopted: StoredValue<Option<Answer>>,
}

/// Scenarios are replaced, never changed, so identity is enough.
impl PartialEq for Task {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.scenario, &other.scenario)
            && (self.method, self.is_traced) == (other.method, other.is_traced)
            && (self.method != Method::Mrp || self.lot_rule == other.lot_rule)
    }
}

impl Task {
    pub fn automatic(scenario: impl Into<Arc<Scenario>>) -> Self {
        Self {
            scenario: scenario.into(),
            method: Method::Auto,
            lot_rule: Method::LotForLot,
            is_traced: false,
            start: None,
        }
    }

    pub fn request(&self, time_limit: Option<f64>) -> Request {
        let method = Some(self.method.name().to_owned());
        Request {
            scenario: self.scenario.as_value().to_string(),
            method,
            lot_rule: Some(self.lot_rule.name().to_owned()),
            time_limit,
            is_traced: self.is_traced,
            // On two cores a helper would hold up typing, so it is kept for a search that the user waits for.
            is_alone: time_limit.is_none() && window().navigator().hardware_concurrency() <= 2.0,
            ..Request::default()
        }
    }

    pub fn request_from(&self, start: Option<&Plan>, time_limit: Option<f64>) -> Request {
        Request { start: start.and_then(|plan| serde_json::to_string(plan).ok()), ..self.request(time_limit) }
    }
}

impl Run {
    pub fn answer(&self) -> Option<&Answer> {
        match self {
            Self::Solving(best) => best.as_ref(),
            Self::Solved(answer) => Some(answer),
            Self::Idle | Self::Failed(_) => None,
        }
    }
}

impl Live {
    pub fn new(task: impl Fn() -> Option<Task> + Send + Sync + 'static) -> Self {
        Self::reporting(task, |_, _| {})
    }

    /// Also passes each answer, final or not, to `report` with the task that it answers.
    pub fn reporting(
        task: impl Fn() -> Option<Task> + Send + Sync + 'static,
        report: impl Fn(&Task, &Answer) + Copy + 'static,
    ) -> Self {
        let task = Memo::new(move |_| task());
        let live = Self {
            run: RwSignal::new(Run::Idle),
            seconds: RwSignal::new(0.0),
            gap: RwSignal::new(None),
            task,
            begun: RwSignal::new(None),
            handle: StoredValue::new(None),
            retry: RwSignal::new(None),
            start: StoredValue::new(None),
            notes: StoredValue::default(),
            adopted: StoredValue::new(None),
        };
        Effect::new(move || {
            let (task, retry) = (task.get(), live.retry.get());
            live.gap.track();
            let time_limit = retry.filter(|_| live.begun.get_untracked() == task);
            live.begun.set(task.clone());
            live.seconds.set(0.0);
            live.adopted.set_value(None);
            live.run.set(if task.is_some() { Run::Solving(None) } else { Run::Idle });
            live.handle.set_value(task.map(|task| spawn_until_cleanup(live.work(task, time_limit, report))));
        });
        live
    }

    /// Whether it is solving, and has been for too short a time for that to be worth showing.
    pub fn has_just_begun(self) -> bool {
        let is_about_to = self.task.with(|task| task.is_some() && *task != *self.begun.read());
        is_about_to || matches!(*self.run.read(), Run::Solving(_)) && self.seconds.get() < NOTICEABLE_SECONDS
    }

    /// Ends the search, keeping its best plan.
    pub fn stop(self) {
        let Run::Solving(best) = self.run.get_untracked() else { return };
        self.handle.get_value().iter().for_each(AbortHandle::abort);
        self.run.set(best.filter(|best| best.plan.is_some()).map_or(
            Run::Failed(Failure::Stopped),
            |mut best| {
                best.reason = Some("The search was stopped.".to_owned());
                Run::Solved(best)
            },
        ));
    }

    /// With a time limit, it is a longer search, which stops at no gap.
    pub fn try_again(self, time_limit: Option<f64>) {
        if time_limit.is_some() {
            self.gap.set(None);
        }
        self.retry.set(time_limit);
    }

    pub fn start_from(self, plan: Option<Plan>) {
        self.start.set_value(plan);
    }

    /// Takes a better answer to the present task. A search that is running goes on.
    pub fn adopt(self, answer: Answer) {
        self.start.set_value(answer.plan.clone());
        self.adopted.set_value(Some(answer.clone()));
        self.run.update(|run| {
            *run =
                if matches!(run, Run::Solving(_)) { Run::Solving(Some(answer)) } else { Run::Solved(answer) }
        });
    }

    async fn work(self, task: Task, time_limit: Option<f64>, report: impl Fn(&Task, &Answer)) {
        let started = js_sys::Date::now();
        let tick = move || self.seconds.try_set((js_sys::Date::now() - started) / 1e3).map_or((), drop);
        let _clock = Clock(set_interval_with_handle(tick, TICK).ok());
        let receive = |mut answer: Answer| {
            self.adopted.with_value(|adopted| adopted.iter().for_each(|adopted| answer.merge(adopted)));
            if answer.plan.is_some() {
                self.start.set_value(answer.plan.clone());
                answer.notes.take().into_iter().for_each(|notes| self.notes.set_value(notes));
            }
            report(&task, &answer);
            answer
        };
        let progress = |best: Answer| self.run.set(Run::Solving(Some(receive(best))));
        let result = match first_plan(&task) {
            Some(answer) => Ok(answer),
            None => {
                task.start.iter().for_each(|outcome| self.start.set_value(outcome.answer.plan.clone()));
                if self.start.with_value(|start| start.as_ref().is_some_and(|plan| plan.size() > LARGE_PLAN))
                {
                    let (done, wait) = futures::channel::oneshot::channel();
                    set_timeout(move || done.send(()).unwrap_or(()), PAUSE);
                    wait.await.unwrap_or(());
                }
                let request = self.start.with_value(|start| task.request_from(start.as_ref(), time_limit));
                let request =
                    Request { gap: self.gap.get_untracked(), notes: Some(self.notes.get_value()), ..request };
                solve(&request, progress).await.map(|solved| solved.answer)
            }
        };
        self.run.set(result.map(receive).map_or_else(Run::Failed, Run::Solved));
    }
}

/// Ticks until it is dropped.
struct Clock(Option<IntervalHandle>);

impl Drop for Clock {
    fn drop(&mut self) {
        self.0.iter().for_each(IntervalHandle::clear);
    }
}
