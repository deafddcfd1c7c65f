//! Offers to read a holding cost of 20% as so much a year of the unit cost, with the arithmetic.

use leptos::ev::SubmitEvent;
use leptos::prelude::*;
use lotplan_workspace::YearlyRate;

use crate::app::App;

pub fn offer(app: App, rate: YearlyRate) -> AnyView {
    let words = format!("Use {} a year of the unit cost", rate.text.trim());
    let (periods, unit_cost) = (RwSignal::new(String::new()), RwSignal::new(String::new()));
    let (lacks_cost, rate) = (rate.unit_costs.is_empty(), StoredValue::new(rate));
    let positive =
        move |text: RwSignal<String>| app.locale.parse(&text.read()).filter(|number| *number > 0.0);
    let terms = move || {
        let costs =
            if lacks_cost { vec![positive(unit_cost)?] } else { rate.read_value().unit_costs.clone() };
        Some((costs, positive(periods)?))
    };
    let arithmetic = move || {
        let (rate, show) = (rate.read_value(), |number| app.locale.show(number, 4));
        let Some((costs, periods)) = terms() else {
            return "12 periods make a year of months, and 52 one of weeks.".to_owned();
        };
        let (cost, others) =
            (costs[0], if costs.len() > 1 { ", and so on with each period's unit cost" } else { "" });
        let result = show(rate.holding_cost(cost, periods));
        format!(
            "{} × {} ÷ {} = {result} to hold a unit for a period{others}.",
            rate.text.trim(),
            show(cost),
            show(periods)
        )
    };
    let apply = move |event: SubmitEvent| {
        event.prevent_default();
        if let Some((costs, periods)) = terms() {
            let rate = rate.get_value();
            app.edit(|scenario| rate.apply(scenario, &costs, periods));
        }
    };
    view! {
        <form on:submit=apply>
            <label class="field" hidden=!lacks_cost>
                "A unit costs"
                <input inputmode="decimal" bind:value=unit_cost />
            </label>
            <label class="field">"Periods in a year" <input inputmode="decimal" bind:value=periods /></label>
            <output>{arithmetic}</output>
            <button disabled=move || terms().is_none()>{words}</button>
        </form>
    }
    .into_any()
}
