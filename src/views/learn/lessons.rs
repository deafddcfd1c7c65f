//! Lessons: each step sets a scenario, asks for a prediction, and then shows the result.

use std::sync::Arc;

use leptos::prelude::*;
use lotplan_classroom::{LessonStep, Topic};
use lotplan_core::Method;
use lotplan_workspace::{Table, is_chain};

use super::topic_picker;
use crate::app::App;
use crate::browser::attention::scroll_soon_to;
use crate::charts::of_lots::{Figures, loads, lots, most_loaded};
use crate::charts::{FlowFigure, PlanFigures};
use crate::solving::{Planner, Task};
use crate::view::View;
use crate::views::keys::step_by_keys;
use crate::views::pickers::title_of;
use crate::views::plain_table::plain_tables;
use crate::views::summary::{result_in_words, status_of};

#[component]
pub fn Lessons() -> impl IntoView {
    let app = App::current();
    let topic = Memo::new(move |_| Topic::named(&app.place.lesson.read()));
    let current = Memo::new(move |_| topic.get().lesson().map(Arc::new));
    let count = move || current.read().as_ref().map_or(1, |lesson| lesson.steps.len());
    let index = Memo::new(move |_| app.place.lesson_step.get().min(count() - 1));
    // None until the student answers, or asks to be shown.
    let answer = RwSignal::new(None::<Option<usize>>);
    let go = move |by: isize| {
        let to = index.get_untracked().saturating_add_signed(by).min(untrack(count) - 1);
        if to != index.get_untracked() {
            app.place.lesson_step.set(to);
        }
    };
    step_by_keys(
        move |by| if by == 1 && answer.get_untracked().is_none() { answer.set(Some(None)) } else { go(by) },
    );
    let step = move || {
        let step = current.get()?.steps.get(index.get())?.clone();
        answer.set(None);
        Some(view! { <Question step lot_rule=topic.get().lot_rule(index.get()) answer /> })
    };
    let next_lesson = move || {
        let next = Topic::all().skip_while(|other| *other != topic.get()).nth(1)?;
        let start = move |_| app.place.turn_to_lesson(next.name());
        (index.get() + 1 == count())
            .then(|| view! { <button on:click=start>{format!("On to: {}", next.title())}</button> })
    };
    view! {
        <div class="panel form-row lesson" on:change=move |_| app.place.lesson_step.set(0)>
            {topic_picker("Lesson", app.place.lesson)}
            <div class="buttons">
                <button disabled=move || index.get() == 0 on:click=move |_| go(-1)>
                    "Back"
                </button>
                <button disabled=move || index.get() + 1 == count() on:click=move |_| go(1)>
                    "Next"
                </button>
                {next_lesson}
            </div>
            <output class="muted">
                {move || {
                    current
                        .get()
                        .map(|lesson| format!("{} · step {} of {}", lesson.title, index.get() + 1, count()))
                }}
            </output>
            {step}
        </div>
    }
}

#[component]
fn Question(step: LessonStep, lot_rule: Method, answer: RwSignal<Option<Option<usize>>>) -> impl IntoView {
    let app = App::current();
    let LessonStep { title, setting, scenario, method, question, options, correct, explanation, .. } = step;
    let task = StoredValue::new(Task { method, lot_rule, ..Task::automatic(scenario) });
    let planner = Planner::new(move || Some(task.get_value()));
    let is_answered = move || answer.get().is_some();
    let option = move |(index, text): (usize, String)| {
        let mark = move || match answer.get()? {
            _ if index == correct => Some("✓"),
            chosen => (chosen == Some(index)).then_some("✗"),
        };
        view! {
            <button
                class:right=move || mark() == Some("✓")
                class:wrong=move || mark() == Some("✗")
                aria-disabled=move || is_answered().to_string()
                on:click=move |_| answer.update(|answer| _ = answer.get_or_insert(Some(index)))
            >
                {text}
                <span>{mark}</span>
            </button>
        }
    };
    // Which lot serves which period shows only as flows.
    let picture = move || {
        if let Some(chart) = chain_picture(planner) {
            return Some(chart);
        }
        let outcome = planner.outcome()?;
        Some(if outcome.answer.plan.as_ref()?.serves.is_some() {
            view! { <FlowFigure problem=outcome.problem.clone() flow=outcome.flow.clone() /> }.into_any()
        } else {
            view! { <PlanFigures planner height=120 /> }.into_any()
        })
    };
    let response = move || {
        scroll_soon_to(".question [role=status] p");
        let opening = answer.get()?.map(|chosen| if chosen == correct { "Right. " } else { "Not quite. " });
        let open = move |_| {
            let Task { scenario, method, .. } = task.get_value();
            app.workspace.update(|workspace| workspace.open_example(Arc::unwrap_or_clone(scenario), method));
            app.lot_rule.set(lot_rule);
            app.view.set(View::Plan);
        };
        Some(view! {
            <p>
                <strong>{opening}</strong>
                {explanation.clone()}
            </p>
            <button class="link" on:click=open>
                "Change the numbers yourself"
            </button>
        })
    };
    view! {
        <div class="halves">
            <div class="question" tabindex="0" role="group" aria-label="The question">
                <h2>{title}</h2>
                <p>{setting}</p>
                <p>
                    <strong>{question}</strong>
                </p>
                <div class="options">{options.into_iter().enumerate().map(option).collect_view()}</div>
                <div role="status">{response}</div>
            </div>
            <div tabindex="0" role="group" aria-label="The scenario">
                <Show when=is_answered>
                    <p class="result">{move || format!("{}: {}", title_of(method, lot_rule), result(app, planner))}</p>
                    {picture}
                </Show>
                {plain_tables(&Table::new(task.get_value().scenario, None, app.locale))}
            </div>
        </div>
    }
}

/// For several items: the load on their machine, which MRP's lots may overload, or else the lots of each.
fn chain_picture(planner: Planner) -> Option<AnyView> {
    let problem = planner.problem().filter(|problem| is_chain(problem.scenario()))?;
    let flow = planner.live.run.with(|run| {
        let answer = run.answer()?;
        Some(problem.network().replay(answer.plan.as_ref().or(answer.attempt.as_ref())?).0)
    })?;
    let mut charts = loads(&problem, &flow, &most_loaded(&problem, &flow, 1));
    if charts.is_empty() {
        charts.extend((0..problem.network().places().len()).filter_map(|place| lots(&problem, &flow, place)));
    }
    let height = if charts.len() > 1 { 110 } else { 170 };
    Some(view! { <Figures problem charts height /> }.into_any())
}

/// Why a heuristic falls short is left to the lesson, which may be about to ask.
fn result(app: App, planner: Planner) -> String {
    match planner.outcome() {
        Some(outcome) => {
            let cost = app.locale.money_in(outcome.problem.scenario(), outcome.flow.cost());
            format!("{cost} · {}", status_of(&planner.live.run.read()).1)
        }
        None => result_in_words(app, planner),
    }
}
