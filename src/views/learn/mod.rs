//! The views for students and lecturers.

mod attempt;
mod exercises;
mod formulation;
mod lessons;
mod ranking;
mod steps;

use leptos::prelude::*;
use lotplan_classroom::{exercise, teaching_method, typeset};
use lotplan_core::{Method, ModelKind};

pub use attempt::TryIt;
pub use exercises::Exercises;
pub use formulation::ModelPage;
pub use lessons::Lessons;
pub use ranking::Ranking;
pub use steps::Steps;

use super::declined::{copy_without_cause, in_words};
use crate::app::App;
use crate::view::View;

/// The methods that belong to a model.
fn methods_of(model: Option<ModelKind>) -> impl Iterator<Item = Method> {
    Method::ALL.iter().copied().filter(move |method| model.is_some() && method.model() == model)
}

fn maths(text: &str) -> AnyView {
    view! { <span inner_html=typeset(text) /> }.into_any()
}

fn model_picker(label: &'static str, model: RwSignal<ModelKind>) -> AnyView {
    let option = move |kind: &ModelKind| {
        let kind = *kind;
        view! {
            <option value=kind.name() selected=move || model.get() == kind>
                {kind.title()}
            </option>
        }
    };
    let choose = move |event| {
        let name = event_target_value(&event);
        ModelKind::ALL.iter().filter(|kind| kind.name() == name).for_each(|kind| model.set(*kind));
    };
    view! {
        <label class="field">
            {label} <select on:change=choose>{ModelKind::ALL.iter().map(option).collect_view()}</select>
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
