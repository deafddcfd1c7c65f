//! Solves a sweep's values one by one.

use std::sync::Arc;

use futures::future::AbortHandle;
use leptos::prelude::*;
use lotplan_core::{Answer, Problem, Status};
use lotplan_workspace::{Outcome, Sample, Sweep, with_plan_of};

use crate::app::App;
use crate::charts::{Numbers, as_table};
use crate::solving::{Task, solve, spawn_until_cleanup};

const SECONDS_FOR_EACH: f64 = 5.0;

#[derive(Clone, Copy)]
pub struct Sampling {
    /// In order of value.
    pub samples: RwSignal<Vec<Sample>>,
    wanted: Memo<Vec<f64>>,
    /// None once it has been stopped.
    work: RwSignal<Option<AbortHandle>>,
}

impl Sampling {
    pub fn new(sweep: StoredValue<Sweep>, range: Memo<(f64, f64)>) -> Self {
        let wanted = Memo::new(move |_| sweep.read_value().values(range.get().0, range.get().1));
        let sampling = Self { samples: RwSignal::new(Vec::new()), wanted, work: RwSignal::new(None) };
        Effect::new(move || {
            let (sweep, values) = (sweep.get_value(), wanted.get());
            sampling.samples.set(Vec::new());
            sampling.work.set(Some(spawn_until_cleanup(async move {
                let mut solved = Solved::default();
                for value in values {
                    solved.add(&sweep, value).await;
                    sampling.samples.set(solved.samples.clone());
                }
            })));
        });
        sampling
    }

    pub fn progress(self) -> AnyView {
        let (done, all) = (move || self.samples.read().len(), move || self.wanted.read().len());
        let is_running = Memo::new(move |_| done() < all() && self.work.read().is_some());
        let stop = move |_| self.work.write().take().iter().for_each(AbortHandle::abort);
        view! {
            <div class="progress">
                <span class="muted">{move || format!("{} of {} values solved", done(), all())}</span>
                <Show when=move || is_running.get()>
                    <progress aria-label="Values solved" value=done max=all />
                    <button on:click=stop>"Stop the sweep"</button>
                </Show>
            </div>
        }
        .into_any()
    }

    /// Says so if any step of the curve may be only a search's luck.
    pub fn doubt(self) -> Option<&'static str> {
        let has_doubt = self.samples.read().windows(2).any(|pair| pair[1].is_within_gaps_of(&pair[0]));
        has_doubt.then_some(
            " Some steps between them lie within the gaps, and may not be real: the table marks those.",
        )
    }

    pub fn table(self, app: App) -> AnyView {
        let line = move |(sample, before): (&Sample, Option<&Sample>)| {
            let cost = match (sample.plan, sample.status) {
                (Some((cost, _)), Some(Status::Optimal)) => app.money(cost),
                (Some((cost, _)), _) => format!("at most {}", app.money(cost)),
                (None, Some(Status::Infeasible)) => "No plan".to_owned(),
                (None, Some(_)) => "No plan found".to_owned(),
                (None, None) => "Not a valid scenario".to_owned(),
            };
            let doubt = if before.is_some_and(|before| sample.is_within_gaps_of(before)) {
                ", within the gaps"
            } else {
                ""
            };
            vec![
                app.locale.show(sample.value, 4),
                cost + doubt,
                sample.plan.map_or(String::new(), |(_, runs)| runs.to_string()),
            ]
        };
        as_table("The curves as a table", move || {
            let headings = ["Value", "Cost", "Runs"].map(String::from).into();
            let samples = self.samples.read();
            let befores = [None].into_iter().chain(samples.iter().map(Some));
            Some(Numbers { headings, lines: samples.iter().zip(befores).map(line).collect() })
        })
    }
}

/// Each value starts from the plan before it, and the unproved ones try every later plan.
#[derive(Default)]
struct Solved {
    samples: Vec<Sample>,
    latest: Option<Answer>,
    /// With their places among the samples.
    unproved: Vec<(usize, Arc<Problem>, Answer)>,
}

impl Solved {
    async fn add(&mut self, sweep: &Sweep, value: f64) {
        let task = Task::automatic(sweep.scenario_at(value));
        let Ok(problem) = Problem::new(&task.scenario).map(Arc::new) else {
            return self.samples.push(Sample::without_plan(value, None));
        };
        let (plan, notes) = self.latest.clone().map(|latest| (latest.plan, latest.notes)).unwrap_or_default();
        let mut request = task.request_from(plan.as_ref(), Some(SECONDS_FOR_EACH));
        request.notes = Some(notes.unwrap_or_default());
        let answer = solve(&request, |_| {}).await.ok().map(|solved| solved.answer);
        let (index, status) =
            (self.samples.len(), answer.as_ref().map_or(Status::Unknown, |answer| answer.status));
        self.samples.push(Sample::without_plan(value, Some(status)));
        let Some(answer) = answer else { return };
        if let Some(outcome) = Outcome::new(problem.clone(), answer.clone()) {
            self.samples[index] = Sample::new(value, &outcome);
            self.share(&outcome);
            self.latest = Some(outcome.answer);
        }
        self.unproved
            .extend(matches!(status, Status::Feasible | Status::Unknown).then_some((index, problem, answer)));
    }

    fn share(&mut self, outcome: &Outcome) {
        for (index, problem, answer) in &mut self.unproved {
            if let Some(better) = with_plan_of(problem, answer, outcome) {
                self.samples[*index] = Sample::new(self.samples[*index].value, &better);
                *answer = better.answer;
            }
        }
    }
}
