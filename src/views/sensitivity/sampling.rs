//! Solves a sweep's values one by one.

use std::sync::Arc;

use futures::future::AbortHandle;
use leptos::prelude::*;
use lotplan_core::{Plan, Problem, Status};
use lotplan_workspace::{Outcome, Sample, Sweep};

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
                let mut plan = None;
                for value in values {
                    let sample = sample(&sweep, value, &mut plan).await;
                    sampling.samples.write().push(sample);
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

    pub fn table(self, app: App) -> AnyView {
        let line = move |sample: &Sample| {
            let cost = match (sample.plan, sample.status) {
                (Some((cost, _)), Some(Status::Optimal)) => app.money(cost),
                (Some((cost, _)), _) => format!("at most {}", app.money(cost)),
                (None, Some(Status::Infeasible)) => "No plan".to_owned(),
                (None, Some(_)) => "No plan found".to_owned(),
                (None, None) => "Not a valid scenario".to_owned(),
            };
            vec![
                app.locale.show(sample.value, 4),
                cost,
                sample.plan.map_or(String::new(), |(_, runs)| runs.to_string()),
            ]
        };
        as_table("The curves as a table", move || {
            let headings = ["Value", "Cost", "Runs"].map(String::from).into();
            Some(Numbers { headings, lines: self.samples.read().iter().map(line).collect() })
        })
    }
}

/// Starts from `plan`, its neighbour's, and leaves its own there.
async fn sample(sweep: &Sweep, value: f64, plan: &mut Option<Plan>) -> Sample {
    let task = Task::automatic(sweep.scenario_at(value));
    let Ok(problem) = Problem::new(&task.scenario) else { return Sample::without_plan(value, None) };
    let request = task.request_from(plan.as_ref(), Some(SECONDS_FOR_EACH));
    let answer = solve(&request, |_| {}).await.ok().map(|solved| solved.answer);
    *plan = answer.as_ref().and_then(|answer| answer.plan.clone()).or(plan.take());
    let status = answer.as_ref().map_or(Status::Unknown, |answer| answer.status);
    let outcome = answer.and_then(|answer| Outcome::new(Arc::new(problem), answer));
    outcome.map_or_else(|| Sample::without_plan(value, Some(status)), |outcome| Sample::new(value, &outcome))
}
