//! Starting an empty plan, or turning the scenario into another model.

use leptos::prelude::*;
use leptos::task::spawn_local;
use lotplan_core::{Method, ModelKind, Path, Scenario};
use lotplan_workspace::{Converted, Workspace, convert, empty_plan};

use super::export::save_template;
use crate::app::App;
use crate::browser::attention::focus_soon;
use crate::view::View;

const MOST_LISTED: usize = 30;

pub fn new_plans(is_open: RwSignal<bool>) -> AnyView {
    let (app, target) = (App::current(), RwSignal::new(None));
    let open = move |how: fn(&mut Workspace, Scenario, Method), scenario: Scenario, view: View| {
        app.workspace.update(|workspace| how(workspace, scenario, Method::Auto));
        app.wanted_focus.set(Path::default());
        app.view.set(view);
        is_open.set(false);
    };
    let line = move |&model: &ModelKind| {
        let (title, is_own) = (model.title(), app.scenario.read_untracked().model() == Some(model));
        let view = if model == ModelKind::SupplyChain { View::Data } else { View::Plan };
        let ask = move |_| {
            target.set(Some(model));
            focus_soon("dialog[open] footer button:last-child");
        };
        view! {
            <li>
                <span><strong>{title}</strong> <small>{model.outline()}</small></span>
                <button aria-label=format!("Start empty: {title}") on:click=move |_| open(Workspace::open, empty_plan(model), view)>"Start empty"</button>
                <button aria-label=format!("Convert to: {title}") title=format!("Turn this scenario into: {title}") disabled=is_own on:click=ask>"Convert…"</button>
            </li>
        }
    };
    let content = move || match target.get() {
        None => view! {
            <ul class="models">{ModelKind::ALL.iter().map(line).collect_view()}</ul>
            <footer>
                <span class="muted">"Or fill in a plant's tables in your spreadsheet:"</span>
                <button on:click=move |_| spawn_local(save_template(app))>"Save a template"</button>
            </footer>
        }
        .into_any(),
        Some(model) => {
            let name = app.workspace.read_untracked().active().name().to_owned();
            let (account, scenario) = match convert(&app.scenario.read_untracked(), model) {
                Ok(converted) => (account_of(&converted), Some(converted.scenario)),
                Err(invalid) => {
                    (view! { <p class="refusal" role="alert">{invalid.to_string()}</p> }.into_any(), None)
                }
            };
            let (is_refused, title) =
                (scenario.is_none(), format!("{name}, as {}", model.title().to_lowercase()));
            let heading = title.clone();
            let accept = move |_| {
                let Some(mut scenario) = scenario.clone() else { return };
                scenario.set(&Path::of("name"), title.as_str().into());
                open(Workspace::open_beside, scenario, View::Plan);
            };
            view! {
                <p><strong>{heading}</strong></p>
                {account}
                <footer>
                    <button on:click=move |_| target.set(None)>"Back"</button>
                    <button class="primary" hidden=is_refused on:click=accept>"Open beside the original"</button>
                </footer>
            }
            .into_any()
        }
    };
    content.into_any()
}

fn account_of(Converted { lost, notes, .. }: &Converted) -> AnyView {
    let more =
        lost.len().checked_sub(MOST_LISTED).filter(|more| *more > 0).map(|more| format!("And {more} more"));
    let listed = lost.iter().take(MOST_LISTED).cloned().chain(more).map(|label| view! { <li>{label}</li> });
    view! {
        <div class="account">
            {notes.iter().map(|note| view! { <p>{note.clone()}</p> }).collect_view()}
            <p>{if lost.is_empty() { "Every input carries over." } else { "These inputs do not carry over:" }}</p>
            <ul>{listed.collect_view()}</ul>
        </div>
    }
    .into_any()
}
