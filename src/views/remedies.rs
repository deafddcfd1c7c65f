//! One-click changes that give the scenario a plan.

use leptos::prelude::*;
use lotplan_core::Scenario;
use lotplan_workspace::{Remedy, find_remedies};

use crate::app::{App, Notice};
use crate::solving::{Task, solve, spawn_until_cleanup};

const SECONDS_FOR_EACH_TRIAL: f64 = 1.0;

#[component]
pub fn Remedies() -> impl IntoView {
    let app = App::current();
    let remedies = RwSignal::new(Vec::<Remedy>::new());
    Effect::new(move || {
        let scenario = app.scenario.get();
        remedies.set(Vec::new());
        spawn_until_cleanup(async move {
            find_remedies(&scenario, app.locale, has_plan, |remedy| remedies.write().push(remedy)).await;
        });
    });
    let button = move |remedy: Remedy| {
        let label = remedy.label.clone();
        let apply = move |_| {
            let adds_rows = remedy.scenario.layout().rows.len() > app.scenario.read().layout().rows.len();
            let caution =
                if adds_rows { " Its cost in the table is only a first guess: put in your own." } else { "" };
            app.notice.set(Some(Notice::Undoable(format!("Done: {}.{caution}", remedy.label))));
            app.edit(|scenario| scenario.clone_from(&remedy.scenario));
        };
        view! { <button on:click=apply>{label}</button> }
    };
    view! { <For each=move || remedies.get() key=|remedy| remedy.label.clone() children=button /> }
}

async fn has_plan(trial: Scenario) -> bool {
    let request = Task::automatic(trial).request(Some(SECONDS_FOR_EACH_TRIAL));
    solve(&request, |_| {}).await.is_ok_and(|solved| solved.answer.plan.is_some())
}
