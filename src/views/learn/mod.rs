//! The views for students and lecturers.

mod attempt;
mod exercises;
mod formulation;
mod lessons;
mod mrp;
mod ranking;
mod solution;
mod steps;

use leptos::prelude::*;
use lotplan_classroom::{Topic, taught_models, typeset};
use lotplan_core::{Method, ModelKind};

use super::declined::{in_words, nearest_copy};
use crate::app::App;
use crate::view::View;

/// One of [`View::LEARNING`].
pub fn learn(view: View) -> AnyView {
    let app = App::current();
    let is_taught = Memo::new(move |_| {
        app.scenario.read().model().is_none_or(|model| taught_models().any(|taught| taught == model))
    });
    let content = move || match view {
        View::TryIt if !is_taught.get() => {
            let lessons =
                view! { <button on:click=move |_| app.show(View::Lessons)>"Go to the lessons"</button> };
            let reason = "Try it takes the models for one item. In a plant, type your own lots into the plan: they are kept as firm orders.";
            view! { <div class="panel">{obstacle(app, reason.to_owned(), lessons.into_any())}</div> }
                .into_any()
        }
        View::Steps => view! { <steps::Steps /> }.into_any(),
        View::TryIt => view! { <attempt::TryIt /> }.into_any(),
        View::Ranking => view! { <ranking::Ranking /> }.into_any(),
        View::Mrp => view! { <mrp::AgainstMrp /> }.into_any(),
        View::Model => view! { <formulation::ModelPage /> }.into_any(),
        View::Exercises => view! { <exercises::Exercises /> }.into_any(),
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

/// A list to choose from, whose entries each have a name and a title.
fn picker(
    label: &'static str,
    entries: Vec<(String, String)>,
    chosen: Signal<String>,
    choose: impl Fn(String) + 'static,
) -> AnyView {
    let option = move |(name, title): (String, String)| {
        view! { <option value=name.clone() selected=move || chosen.get() == name>{title}</option> }
    };
    view! {
        <label class="field">
            {label}
            <select on:change=move |event| choose(event_target_value(&event))>{entries.into_iter().map(option).collect_view()}</select>
        </label>
    }
    .into_any()
}

fn topic_picker(label: &'static str, name: RwSignal<String>) -> AnyView {
    let entries = Topic::all().map(|topic| (topic.name().to_owned(), topic.title().to_owned()));
    let chosen = Signal::derive(move || Topic::named(&name.read()).name().to_owned());
    picker(label, entries.collect(), chosen, move |chosen| name.set(chosen))
}

fn lot_rule_picker(app: App) -> AnyView {
    let entries = Method::lot_rules().map(|rule| (rule.name().to_owned(), rule.title().to_owned()));
    let choose = move |name| {
        Method::lot_rules().filter(|rule| rule.name() == name).for_each(|rule| app.lot_rule.set(rule))
    };
    picker(
        "Lot rule",
        entries.collect(),
        Signal::derive(move || app.lot_rule.get().name().to_owned()),
        choose,
    )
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
        {nearest_copy(app, method)}
        {small_example(app)}
    };
    Some(obstacle(app, in_words(&declined), ways.into_any()))
}

/// A button that opens a scenario that the model's own methods accept.
fn small_example(app: App) -> AnyView {
    let open = move |_| {
        let Some(model) = app.scenario.read().model() else { return };
        let topic = Topic::named(model.name());
        app.workspace.update(|workspace| {
            workspace.open_example(topic.exercise(5, 1), topic.method().unwrap_or(Method::Auto))
        });
    };
    view! { <button on:click=open>"Use a small example"</button> }.into_any()
}
