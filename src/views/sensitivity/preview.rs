//! The plan at the slider's value. The scenario itself is unchanged until the value is kept.

use leptos::prelude::*;
use lotplan_workspace::Sweep;

use crate::app::{App, View};
use crate::charts::{Fitted, charts_of, figure};
use crate::solving::{Planner, Task};
use crate::views::summary::status_of;

const CHART_HEIGHT: u32 = 150;

#[component]
pub fn Preview(sweep: StoredValue<Sweep>, value: Memo<f64>) -> impl IntoView {
    let app = App::current();
    let planner = Planner::new(move || Some(Task::automatic(sweep.read_value().scenario_at(value.get()))));
    let setting = move || {
        let sweep = sweep.read_value();
        format!(
            "{}: {}{}",
            sweep.label,
            app.locale.show(value.get(), 4),
            if sweep.is_percentage { "%" } else { "" }
        )
    };
    let result = move || {
        let run = planner.live.run.read();
        let reason =
            planner.invalid().map(|invalid| invalid.to_string()).or_else(|| run.answer()?.reason.clone());
        let cost = planner.outcome().map(|outcome| app.money(outcome.flow.cost()));
        [cost, Some(status_of(&run).1.to_owned()), reason]
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(" · ")
    };
    let keep = move |_| {
        let scenario = sweep.read_value().scenario_at(value.get());
        app.view.set(View::Plan);
        app.edit(|old| *old = scenario);
    };
    let charts = move |width| {
        let Some(outcome) = planner.last_outcome() else { return String::new() };
        let drawn = |chart| figure(chart, outcome.network().periods(), (width, CHART_HEIGHT), app.locale);
        charts_of(&outcome).iter().map(drawn).collect()
    };
    view! {
        <section class="preview" class:stale=move || planner.outcome().is_none()>
            <header>
                <div><h2>{setting}</h2><p>{result}</p></div>
                <button disabled=move || value.get() == sweep.read_value().current on:click=keep>"Use this value"</button>
            </header>
            <Fitted label="The plan at the slider's value" draw=charts />
        </section>
    }
}
