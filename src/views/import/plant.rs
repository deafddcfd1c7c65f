//! The chain that a planner's workbook states, and what was assumed. Nothing opens until it is accepted.

use leptos::prelude::*;
use lotplan_core::{Method, Path, Scenario};
use lotplan_workspace::{has_costs, openable};

use super::{TakenFor, costs};
use crate::app::{App, Incoming};
use crate::view::View;

#[component]
pub(super) fn PlantPreview(
    file: Incoming,
    plant: Result<(String, Vec<String>), String>,
    listing: AnyView,
    is_open: RwSignal<bool>,
    is_stale: Signal<bool>,
    taken_for: RwSignal<TakenFor>,
    remember: impl Fn() + 'static,
    as_update: AnyView,
) -> impl IntoView {
    let app = App::current();
    let name = file.title();
    let other_ways = view! {
        {as_update}
        <button hidden=!file.others.is_empty() on:click=move |_| taken_for.set(TakenFor::Forecast)>
            "Read only a forecast"
        </button>
        <button on:click=move |_| is_open.set(false)>"Cancel"</button>
    };
    let opened = plant.and_then(|(json, notes)| {
        Ok((Scenario::from_json(&json).and_then(openable).map_err(|invalid| invalid.to_string())?, notes))
    });
    let (scenario, notes) = match opened {
        Ok(opened) => opened,
        Err(reason) => {
            return view! {
                <p class="refusal" role="alert">{format!("{name} was not read as a plant's tables. {reason}")}</p>
                <div class="plant-tables" tabindex="0" role="region" aria-label="Tables found">{listing}</div>
                <footer>{other_ways}</footer>
            }
            .into_any();
        }
    };
    let count = |list: &str, noun| {
        scenario.as_value()[list].as_array().map(|list| app.locale.counted(list.len(), noun))
    };
    let parts = Vec::from_iter(
        [count("items", "item"), count("resources", "resource"), count("lanes", "lane")]
            .into_iter()
            .flatten(),
    );
    let summary = format!(
        "{name}: {} over {}.",
        parts.join(", "),
        app.locale.counted(scenario.periods().count(), "period")
    );
    let (costs, fields) = (!has_costs(&scenario)).then(|| costs::ask(app, Signal::default())).unzip();
    let accept = move |_| {
        let mut scenario = scenario.clone();
        costs.and_then(|costs| costs.get()).iter().for_each(|costs| costs.give_to_all(&mut scenario));
        app.workspace.update(|workspace| workspace.open(scenario, Method::Auto));
        remember();
        app.wanted_focus.set(Path::default());
        app.view.set(View::Plan);
        is_open.set(false);
    };
    view! {
        <p>
            <strong>{summary}</strong>
        </p>
        <div class="plant-tables" tabindex="0" role="region" aria-label="Tables found">
            {listing}
            <ul class="assumptions">{notes.into_iter().map(|note| view! { <li>{note}</li> }).collect_view()}</ul>
        </div>
        {fields.map(|fields| view! { <p>"It gives no set-up or holding costs. These will be every item's:"</p> {fields} })}
        <footer>
            {other_ways}
            <button class="primary" disabled=move || is_stale.get() || costs.is_some_and(|costs| costs.get().is_none()) on:click=accept>
                "Accept"
            </button>
        </footer>
    }
    .into_any()
}
