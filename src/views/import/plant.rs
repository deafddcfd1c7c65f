//! Which table and column was taken for what, in a planner's workbook. Nothing opens until it is accepted.

use leptos::prelude::*;
use lotplan_core::{Method, Scenario};
use lotplan_sheets::TableRead;
use lotplan_workspace::{has_costs, openable};

use super::costs;
use crate::app::{App, Incoming};
use crate::view::View;

#[component]
pub fn PlantPreview(
    file: Incoming,
    plant: Result<(String, Vec<TableRead>, Vec<String>), String>,
    is_open: RwSignal<bool>,
    is_forecast: RwSignal<bool>,
) -> impl IntoView {
    let app = App::current();
    let name = if file.others.is_empty() {
        file.name
    } else {
        format!("{} and {} more", file.name, file.others.len())
    };
    let other_ways = view! {
        <button hidden=!file.others.is_empty() on:click=move |_| is_forecast.set(true)>
            "Read only a forecast"
        </button>
        <button on:click=move |_| is_open.set(false)>"Cancel"</button>
    };
    let opened = plant.and_then(|(json, tables, notes)| {
        Ok((
            Scenario::from_json(&json).and_then(openable).map_err(|invalid| invalid.to_string())?,
            tables,
            notes,
        ))
    });
    let (scenario, tables, notes) = match opened {
        Ok(opened) => opened,
        Err(reason) => {
            return view! {
                <p class="refusal" role="alert">{format!("{name} was not read as a plant's tables. {reason}")}</p>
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
    let (costs, fields) = (!has_costs(&scenario)).then(|| costs::ask(app)).unzip();
    let accept = move |_| {
        let mut scenario = scenario.clone();
        costs.and_then(|costs| costs.get()).iter().for_each(|costs| costs.give_to_all(&mut scenario));
        app.workspace.update(|workspace| workspace.open(scenario, Method::Auto));
        app.view.set(View::Plan);
        is_open.set(false);
    };
    view! {
        <p>
            <strong>{summary}</strong>
        </p>
        <div class="plant-tables" tabindex="0" role="region" aria-label="Tables found">
            <dl>{tables.into_iter().map(table).collect_view()}</dl>
            <ul class="assumptions">{notes.into_iter().map(|note| view! { <li>{note}</li> }).collect_view()}</ul>
        </div>
        {fields.map(|fields| view! { <p>"It gives no set-up or holding costs. These will be every item's:"</p> {fields} })}
        <footer>
            {other_ways}
            <button class="primary" disabled=move || costs.is_some_and(|costs| costs.get().is_none()) on:click=accept>
                "Accept"
            </button>
        </footer>
    }
    .into_any()
}

fn table(TableRead { name, kind, columns, .. }: TableRead) -> impl IntoView {
    let column = |(heading, meaning): (String, String)| {
        let is_plain = heading.to_lowercase() == meaning;
        view! { <span>{heading} <small hidden=is_plain>{format!(" as {meaning}")}</small></span> }
    };
    let is_plain = name == kind;
    view! {
        <dt>{kind} <small hidden=is_plain>{name}</small></dt>
        <dd>{columns.into_iter().map(column).collect_view()}</dd>
    }
}
