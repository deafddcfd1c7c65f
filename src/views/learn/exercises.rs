//! Exercises from a topic, a size and a seed, to print one by one, or as variants with their answer key.

use std::collections::HashSet;
use std::sync::Arc;

use leptos::prelude::*;
use lotplan_classroom::{EXERCISE_PERIODS, LARGEST_SEED, Topic};
use lotplan_core::{Method, Problem, Scenario};
use lotplan_workspace::{Outcome, Table, is_chain};

use super::solution::{Solved, answer_key, worked_solution};
use super::topic_picker;
use crate::app::App;
use crate::place::Place;
use crate::solving::{Task, solve, spawn_until_cleanup};
use crate::view::View;
use crate::views::plain_table::plain_tables;

const MOST_VARIANTS: u64 = 40;

#[component]
pub fn Exercises() -> impl IntoView {
    let app = App::current();
    let Place { exercise, exercise_periods: periods, seed, .. } = app.place;
    let topic = Memo::new(move |_| Topic::named(&exercise.read()));
    let (has_solution, count) = (RwSignal::new(false), RwSignal::new("1".to_owned()));
    // Each has the next seed. There are none while a field is out of range.
    let variants = Memo::new(move |_| {
        let periods = periods.get().parse().ok().filter(|periods| EXERCISE_PERIODS.contains(periods))?;
        let seed: u64 = seed.get().parse().ok().filter(|seed| *seed <= LARGEST_SEED)?;
        let count: u64 = count.get().parse().ok().filter(|count| (1..=MOST_VARIANTS).contains(count))?;
        let seeds = (seed..seed + count).map(|seed| seed % (LARGEST_SEED + 1));
        Some(Vec::from_iter(seeds.map(|seed| (seed, Arc::new(topic.get().exercise(periods, seed))))))
    });
    let is_missing = move || variants.read().is_none();
    let answers = RwSignal::new(None::<Result<Vec<Solved>, String>>);
    Effect::new(move || {
        let (all, has_solution) = (variants.get().unwrap_or_default(), has_solution.get());
        let (is_wanted, method) =
            (has_solution || all.len() > 1, topic.get().method().filter(|_| has_solution));
        answers.set((!is_wanted).then_some(Ok(Vec::new())));
        if is_wanted {
            spawn_until_cleanup(async move { answers.set(Some(solve_all(all, method).await)) });
        }
    });
    let first = move || variants.get().and_then(|all| Some(all.first()?.1.clone()));
    let try_it = move |_| {
        let Some(problem) = first() else { return };
        let view = if is_chain(&problem) { View::Mrp } else { View::TryIt };
        // Someone who only came back for the solution keeps their plan.
        if problem != app.scenario.get() {
            app.place.attempt.set(None);
            app.workspace
                .update(|workspace| workspace.open_example(Arc::unwrap_or_clone(problem), Method::Auto));
        }
        app.view.set(view);
    };
    let (fewest, most) = EXERCISE_PERIODS.into_inner();
    let sheets = move || {
        let Some(all) = variants.get() else {
            let rule = format!(
                "Give {fewest} to {most} periods, 1 to {MOST_VARIANTS} variants, and as the seed a whole number of up to 15 digits."
            );
            return view! { <p class="refusal" role="alert">{rule}</p> }.into_any();
        };
        let each = (1..).zip(&all).map(|(number, (_, problem))| {
            sheet(app, topic.get(), problem, (all.len() > 1).then_some(number))
        });
        each.collect_view().into_any()
    };
    let solutions = move || match answers.get() {
        None => view! { <p class="report muted" role="status">"Solving…"</p> }.into_any(),
        Some(Err(failure)) => view! { <p class="refusal" role="alert">{failure}</p> }.into_any(),
        Some(Ok(all)) => {
            let worked = (1..).zip(&all).filter(|_| has_solution.get_untracked()).map(
                |(number, solved): (usize, _)| {
                    let heading =
                        (all.len() > 1).then(|| view! { <h2>{format!("Solution to variant {number}")}</h2> });
                    view! { <article class="report">{heading} {worked_solution(app, solved)}</article> }
                },
            );
            ((all.len() > 1).then(|| answer_key(app, &all)), worked.collect_view()).into_any()
        }
    };
    view! {
        <div class="panel form-row exercises">
            {topic_picker("Topic", exercise)}
            <label class="field short">
                {format!("Periods, {fewest} to {most}")}
                <input type="number" min=fewest max=most bind:value=periods />
            </label>
            <label class="field short">"Seed" <input type="number" min="0" max=LARGEST_SEED bind:value=seed /></label>
            <label class="field short">"Variants" <input type="number" min="1" max=MOST_VARIANTS bind:value=count /></label>
            <label class="check">
                <input type="checkbox" bind:checked=has_solution />
                "With the worked solution"
            </label>
            <div class="buttons">
                <button disabled=is_missing on:click=try_it>"Try it here"</button>
                <button class="primary" disabled=move || is_missing() || answers.read().is_none() on:click=|_| window().print().unwrap_or(())>
                    "Print"
                </button>
            </div>
            <div class="whole">{sheets} {solutions}</div>
        </div>
    }
}

/// With a method, each is worked by it too.
async fn solve_all(
    variants: Vec<(u64, Arc<Scenario>)>,
    method: Option<Method>,
) -> Result<Vec<Solved>, String> {
    let answer = async |task: Task| {
        solve(&task.request(None), |_| {})
            .await
            .map(|solved| solved.answer)
            .map_err(|failure| failure.to_string())
    };
    let mut all = Vec::new();
    for (seed, scenario) in variants {
        let problem = Arc::new(Problem::new(&scenario).map_err(|invalid| invalid.to_string())?);
        let task = Task::automatic(scenario);
        let best = Outcome::new(problem, answer(task.clone()).await?)
            .ok_or_else(|| format!("No plan was found for seed {seed}."))?;
        let worked = match method {
            Some(method) => Some((method, answer(Task { method, is_traced: true, ..task }).await?)),
            None => None,
        };
        all.push(Solved { seed, best: Arc::new(best), worked });
    }
    Ok(all)
}

fn sheet(app: App, topic: Topic, problem: &Arc<Scenario>, variant: Option<usize>) -> AnyView {
    view! {
        <article class="report">
            <h2>
                {variant.map(|number| format!("Variant {number}. "))}
                {problem.as_value()["name"].as_str().map(str::to_owned)}
            </h2>
            <p>{topic.task()}</p>
            {plain_tables(&Table::new(problem.clone(), None, app.locale))}
            <dl>{glossary(problem)}</dl>
        </article>
    }
    .into_any()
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
