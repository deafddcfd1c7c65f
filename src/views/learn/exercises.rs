//! Exercises from a model, a size and a seed, to print with or without the worked solution.

use std::collections::HashSet;
use std::sync::Arc;

use leptos::prelude::*;
use lotplan_classroom::{EXERCISE_PERIODS, Player, exercise, teaching_method};
use lotplan_core::{Method, ModelKind, Scenario};
use lotplan_workspace::{Outcome, Table};

use super::model_picker;
use super::steps::trace_tables;
use crate::app::App;
use crate::solving::{Planner, Task};
use crate::view::View;
use crate::views::plain_table::plain_tables;
use crate::views::summary::result_in_words;

const MOST_STEPS_PRINTED: usize = 120;

#[component]
pub fn Exercises() -> impl IntoView {
    let app = App::current();
    let model = RwSignal::new(app.scenario.read_untracked().model().unwrap_or(ModelKind::SingleItem));
    let (periods, seed) = (RwSignal::new("5".to_owned()), RwSignal::new("1".to_owned()));
    let has_solution = RwSignal::new(false);
    let problem = Memo::new(move |_| {
        Arc::new(exercise(model.get(), periods.get().parse().unwrap_or(5), seed.get().parse().unwrap_or(0)))
    });
    let when_wanted = move |task: Task| has_solution.get().then_some(task);
    let worked = Planner::new(move || {
        when_wanted(Task { scenario: problem.get(), method: teaching_method(model.get()), is_traced: true })
    });
    let best = Planner::new(move || when_wanted(Task::automatic(problem.get())));
    let try_it = move |_| {
        app.workspace
            .update(|workspace| workspace.open_example(Arc::unwrap_or_clone(problem.get()), Method::Auto));
        app.view.set(View::TryIt);
    };
    let name = move || problem.read().as_value()["name"].as_str().map(str::to_owned);
    view! {
        <div class="panel form-row exercises">
            {model_picker("Model", model)}
            <label class="field short">
                {format!("Periods, {} to {}", EXERCISE_PERIODS.start(), EXERCISE_PERIODS.end())}
                <input
                    type="number"
                    min=*EXERCISE_PERIODS.start()
                    max=*EXERCISE_PERIODS.end()
                    bind:value=periods
                />
            </label>
            <label class="field short">
                "Seed" <input type="number" min="0" max=u32::MAX bind:value=seed />
            </label> <label class="check">
                <input type="checkbox" bind:checked=has_solution />
                "With the worked solution"
            </label> <div class="buttons">
                <button on:click=try_it>"Try it here"</button>
                <button class="primary" on:click=|_| window().print().unwrap_or(())>
                    "Print"
                </button>
            </div> <div class="whole">
                <article class="report">
                    <h2>{name}</h2>
                    <p>"Find the cheapest plan that meets all demand, and its cost."</p>
                    {move || plain_tables(&Table::new(problem.get(), None, app.locale))}
                    <dl>{move || glossary(&problem.read())}</dl>
                    {move || {
                        worked.outcome().map(|outcome| working(app, teaching_method(model.get()), &outcome))
                    }}
                    {move || {
                        best.outcome()
                            .map(|outcome| {
                                view! {
                                    <h2>"The cheapest plan"</h2>
                                    <p>
                                        <strong>{result_in_words(app, best)}</strong>
                                    </p>
                                    {plain_tables(
                                        &Table::new(problem.get_untracked(), Some(outcome), app.locale),
                                    )}
                                }
                            })
                    }}
                </article>
            </div>
        </div>
    }
}

/// What each kind of row means, so that the sheet can be worked without the page.
fn glossary(problem: &Scenario) -> Vec<AnyView> {
    let mut explained = HashSet::new();
    let rows = problem
        .layout()
        .rows
        .into_iter()
        .filter(|row| !row.help.is_empty() && explained.insert(row.help.clone()));
    rows.map(|row| {
        view! {
            <dt>{row.label}</dt>
            <dd>{row.help}</dd>
        }
        .into_any()
    })
    .collect()
}

fn working(app: App, method: Method, outcome: &Outcome) -> Option<AnyView> {
    let player = Player::new(outcome.answer.trace.clone()?);
    let reasons = (0..player.len().min(MOST_STEPS_PRINTED)).filter_map(|index| player.step(index));
    let unlisted = player.len().saturating_sub(MOST_STEPS_PRINTED);
    let view = view! {
        <h2>{format!("Worked solution: {}", method.title())}</h2>
        {trace_tables(app, &player, player.len().saturating_sub(1))}
        <ol>{reasons.map(|step| view! { <li>{step.why.clone()}</li> }).collect_view()}</ol>
        {(unlisted > 0)
            .then(|| {
                view! {
                    <p class="muted">{format!("And {unlisted} more steps, which Step through shows.")}</p>
                }
            })}
    };
    Some(view.into_any())
}
