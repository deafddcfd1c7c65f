//! Keeps a scenario validated and solved as it changes.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;
use lotplan_core::{Answer, Declined, Invalid, Method, Problem};
use lotplan_workspace::{Outcome, with_plan_of};

use super::live::PAUSE;
use super::{Live, Task};
use crate::deferred::{knows, problem_of, rest};

#[derive(Clone, Copy)]
pub struct Planner {
    /// None once the scenario is closed.
    pub task: Memo<Option<Task>>,
    checked: Memo<Option<Result<(), Invalid>>>,
    /// Built only when it is read, which a keystroke does not do.
    problem: Memo<Option<Arc<Problem>>>,
    pub live: Live,
    /// The last good plan, with the task that it answers.
    last: RwSignal<Option<(Task, Arc<Outcome>)>>,
}

impl Planner {
    pub fn new(task: impl Fn() -> Option<Task> + Send + Sync + 'static) -> Self {
        let task = Memo::new(move |_| task());
        let checked = Memo::new(move |_| {
            task.get().filter(|task| knows(&task.scenario)).map(|task| task.scenario.check().map(drop))
        });
        let problem = Memo::new_with_compare(
            move |_| problem_of(&task.get()?.scenario)?.ok().map(Arc::new),
            |_, _| true,
        );
        let last = RwSignal::new(None::<(Task, Arc<Outcome>)>);
        // While the worker solves, so that building it and drawing the plan are two short tasks and not one long one.
        Effect::new(move || {
            let wait =
                if task.read().is_some() && last.read_untracked().is_some() { PAUSE } else { Duration::ZERO };
            let timer = set_timeout_with_handle(move || drop(problem.try_get_untracked()), wait).ok();
            on_cleanup(move || timer.iter().for_each(TimeoutHandle::clear));
        });
        let keep_plan = move |solved: &Task, answer: &Answer| {
            let Some(problem) = answer.plan.as_ref().and_then(|_| problem.get_untracked()) else { return };
            // Most reports of progress only raise the bound, which redraws nothing.
            let is_shown = |(task, outcome): &(Task, Arc<Outcome>)| {
                let shown = &outcome.answer;
                let adds_nothing = answer.trace.is_none() && answer.horizons.is_empty();
                task == solved
                    && shown.plan == answer.plan
                    && shown.status == answer.status
                    && shown.reason == answer.reason
                    && adds_nothing
            };
            let is_news = task.get_untracked().as_ref() == Some(solved)
                && !last.with_untracked(|last| last.as_ref().is_some_and(is_shown));
            if let Some(outcome) = is_news.then(|| Outcome::new(problem, answer.clone())).flatten() {
                last.set(Some((solved.clone(), Arc::new(outcome))));
            }
        };
        let valid_task =
            move || task.get().filter(|_| checked.with(|checked| matches!(checked, Some(Ok(())))));
        Self { task, checked, problem, live: Live::reporting(valid_task, keep_plan), last }
    }

    /// If this is a copy of another's scenario, starts from that one's plan and shows it until it has its own.
    pub fn inherit(self, original: Self) -> bool {
        let Some(((own, other), last)) = self.task.get().zip(original.task.get()).zip(original.last.get())
        else {
            return false;
        };
        let [own, other] = [&own, &other].map(|task| {
            let fields = task.scenario.as_value().as_object().into_iter().flatten();
            fields.filter(|(key, _)| *key != "name" && *key != "notes")
        });
        let is_copy = own.eq(other);
        if is_copy {
            self.live.start_from(last.1.answer.plan.clone());
            self.last.set(Some(last));
        }
        is_copy
    }

    /// Takes another scenario's plan if that holds here and is cheaper, so that no difference is only a search's luck.
    pub fn try_plan_of(self, other: &Outcome) {
        let better = || {
            let task = self.task.get().filter(|task| task.method == Method::Auto)?;
            Some((task, with_plan_of(&self.problem()?, self.live.run.read().answer()?, other)?))
        };
        if let Some((task, outcome)) = untrack(better) {
            self.live.adopt(outcome.answer.clone());
            self.last.set(Some((task, Arc::new(outcome))));
        }
    }

    pub fn problem(self) -> Option<Arc<Problem>> {
        self.problem.get()
    }

    /// Why the chosen method will not take the scenario.
    pub fn declined(self) -> Option<Declined> {
        let method = Some(self.task.get()?.method).filter(|method| *method != Method::Auto)?;
        (rest()?.accepts)(method, &*self.problem()?).err()
    }

    pub fn invalid(self) -> Option<Invalid> {
        self.checked.with(|checked| checked.as_ref()?.as_ref().err().cloned())
    }

    /// The last good plan, which may be for an earlier version of the scenario.
    pub fn last_outcome(self) -> Option<Arc<Outcome>> {
        self.last.with(|last| last.as_ref().map(|(_, outcome)| outcome.clone()))
    }

    /// The plan for the scenario as it is now.
    pub fn outcome(self) -> Option<Arc<Outcome>> {
        let (task, outcome) = self.last.get()?;
        (self.task.get() == Some(task)).then_some(outcome)
    }
}
