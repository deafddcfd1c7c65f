//! The views for students and lecturers.

mod attempt;
mod exercises;
mod formulation;
mod lessons;
mod ranking;
mod steps;

use leptos::prelude::*;
use lotplan_classroom::{exercise, taught_models, teaching_method, typeset};
use lotplan_core::{Method, ModelKind};

use super::declined::{copy_without_cause, in_words};
use crate::app::App;
use crate::view::View;

/// One of [`View::LEARNING`], or word that the scenario's model is not taught.
pub fn learn(view: View) -> AnyView {
    let app = App::current();
    let is_taught = |model: ModelKind| taught_models().any(|taught| taught == model);
    let untaught = Memo::new(move |_| {
        app.scenario.read().model().filter(|&model| view.shows_scenario() && !is_taught(model))
    });
    // The lesson and the exercise follow the table's model, but not to one that has neither.
    Effect::new(move || {
        for chosen in
            [app.place.lesson, app.place.exercise].into_iter().filter(|chosen| !is_taught(chosen.get()))
        {
            taught_models().take(1).for_each(|first| chosen.set(first));
        }
    });
    let content = move || match (untaught.get(), view) {
        (Some(model), _) => {
            let lessons =
                view! { <button on:click=move |_| app.show(View::Lessons)>"Go to the lessons"</button> };
            let reason =
                format!("Learn covers the models for one item. “{}” is not among them.", model.title());
            view! { <div class="panel">{obstacle(app, reason, lessons.into_any())}</div> }.into_any()
        }
        (_, View::Steps) => view! { <steps::Steps /> }.into_any(),
        (_, View::TryIt) => view! { <attempt::TryIt /> }.into_any(),
        (_, View::Ranking) => view! { <ranking::Ranking /> }.into_any(),
        (_, View::Model) => view! { <formulation::ModelPage /> }.into_any(),
        (_, View::Exercises) => view! { <exercises::Exercises /> }.into_any(),
        _ => view! { <lessons::Lessons /> }.into_any(),
    };
    content.into_any()
}

/// The methods that belong to a model.
fn methods_of(model: Option<ModelKind>) -> impl Iterator<Item = Method> {
    Method::ALL.iter().copied().filter(move |method| model.is_some() && method.model() == model)
}

fn maths(text: &str) -> AnyView {
    view! { <span inner_html=typeset(text) /> }.into_any()
}

fn model_picker(label: &'static str, model: RwSignal<ModelKind>) -> AnyView {
    let option = move |kind: ModelKind| {
        view! {
            <option value=kind.name() selected=move || model.get() == kind>
                {kind.title()}
            </option>
        }
    };
    let choose = move |event| {
        let name = event_target_value(&event);
        taught_models().filter(|kind| kind.name() == name).for_each(|kind| model.set(kind));
    };
    view! {
        <label class="field">
            {label} <select on:change=choose>{taught_models().map(option).collect_view()}</select>
        </label>
    }
    .into_any()
}

/// Stands in for a view that cannot work on the scenario as it is.
fn obstacle(app: App, reason: String, other_ways: AnyView) -> AnyView {
    view! {
        <div class="invitation">
            <p>{reason}</p>
            <div class="buttons">
                {other_ways} <button on:click=move |_| app.view.set(View::Plan)>"Back to the table"</button>
            </div>
        </div>
    }
    .into_any()
}

/// Why a method will not take the scenario, and the ways round that; none if it will.
fn refusal(app: App, method: Method) -> Option<AnyView> {
    let declined = method.accepts(&*app.planner().problem()?).err()?;
    let ways = view! {
        {copy_without_cause(app, &declined)}
        {small_example(app)}
    };
    Some(obstacle(app, in_words(&declined), ways.into_any()))
}

/// A button that opens a scenario that the model's own methods accept.
fn small_example(app: App) -> AnyView {
    let open = move |_| {
        let Some(model) = app.scenario.read().model() else { return };
        app.workspace
            .update(|workspace| workspace.open_example(exercise(model, 5, 1), teaching_method(model)));
    };
    view! { <button on:click=open>"Use a small example"</button> }.into_any()
}
