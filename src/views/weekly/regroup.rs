//! Summing periods into longer ones, once the user has seen what that cannot do exactly.

use leptos::ev::SubmitEvent;
use leptos::prelude::*;
use lotplan_core::Span;
use lotplan_workspace::{longer_spans, regroup};

use super::{refusal, sentences};
use crate::app::{App, Notice};

pub fn form(is_open: RwSignal<bool>, step: Option<Span>) -> AnyView {
    let (app, scenario) = (App::current(), App::current().scenario.get_untracked());
    let (spans, horizon) = (longer_spans(&scenario), scenario.periods().count());
    let Some(first) = step.or(spans.first().copied()) else {
        return refusal(
            "Only dated days, weeks or months can be regrouped. Give the periods dates under “Length and calendar”.",
        );
    };
    if let Err(invalid) = scenario.check() {
        return refusal(format!("Mend the inputs first. {invalid}"));
    }
    let chosen = RwSignal::new(first.name().to_owned());
    let options = spans
        .iter()
        .map(|span| view! { <option value=span.name()>{format!("{}s", span.name())}</option> })
        .collect_view();
    let regrouped =
        Memo::new(move |_| regroup(&scenario, *spans.iter().find(|span| span.name() == *chosen.read())?));
    let summary = move || {
        let count = regrouped.read().as_ref()?.scenario.periods().count();
        Some(format!(
            "{} become {}. Demand, capacities, open orders and pins are summed. Holding costs, lead times and any discount factor are converted.",
            app.locale.counted(horizon, "period"),
            app.locale.counted(count, &chosen.read())
        ))
    };
    let apply = move |event: SubmitEvent| {
        event.prevent_default();
        regrouped.get().into_iter().for_each(|regrouped| app.edit(|scenario| *scenario = regrouped.scenario));
        app.notice.set(Some(Notice::Undoable(format!("Regrouped into {}s.", chosen.get()))));
        is_open.set(false);
    };
    view! {
        <form class="chore" on:submit=apply>
            <div class="in-a-row">
                <label class="field short">"Into"<select bind:value=chosen>{options}</select></label>
                <p>{summary}</p>
            </div>
            <h3>"What cannot be converted exactly"</h3>
            {move || regrouped.get().map(|regrouped| sentences(regrouped.inexact))}
            <footer><button class="primary">"Regroup"</button></footer>
        </form>
    }
    .into_any()
}
