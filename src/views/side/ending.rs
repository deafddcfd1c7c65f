//! What the far end of the horizon lacks: a forecast, or a reason to keep any stock.

use leptos::prelude::*;
use lotplan_sheets::dates_of;
use lotplan_workspace::{Ending, accept_no_demand, awaiting_forecast, keep_closing_stock, periods_in_words};

use crate::app::{App, Notice};
use crate::view::Chore;

#[component]
pub fn AwaitedForecast() -> impl IntoView {
    let app = App::current();
    let awaiting = Memo::new(move |_| {
        let (scenario, periods) = (app.scenario.get(), awaiting_forecast(&app.scenario.read()));
        (!periods.is_empty()).then(|| periods_in_words(&scenario.periods(), &periods))
    });
    move || {
        let periods = awaiting.get()?;
        Some(view! {
            <section class="awaiting">
                <h2>"Needs a forecast"</h2>
                <p>{format!("There is none yet for {periods}, so no demand is planned then.")}</p>
                <div class="buttons">
                    <button on:click=move |_| app.chore.set(Some(Chore::Update))>"Update from a file…"</button>
                    <button on:click=move |_| app.edit(accept_no_demand)>"None is due"</button>
                </div>
            </section>
        })
    }
}

/// An exercise's horizon really ends. One with dates or a lead time is a planner's, whose work goes on.
#[component]
pub fn HorizonEnd() -> impl IntoView {
    let (app, is_open) = (App::current(), RwSignal::new(false));
    let ending = Memo::new(move |_| {
        let outcome = app.outcome.get()?;
        let periods = outcome.network().periods();
        let goes_on =
            outcome.problem.scenario().as_value()["lead_time"].is_number() || dates_of(periods).is_some();
        goes_on.then(|| Ending::of(&outcome)).flatten().map(|ending| (periods.name(ending.from), ending))
    });
    let keep = move |_| {
        app.edit(keep_closing_stock);
        app.notice.set(Some(Notice::Undoable(
            "Asked for a closing stock of one period's average demand.".to_owned(),
        )));
    };
    move || {
        let (from, ending) = ending.get()?;
        let how = if ending.has_safety_stock {
            "as the last period's safety stock"
        } else {
            "added to the last demand"
        };
        Some(view! {
            <section class="ending-note of-plan">
                <details prop:open=is_open.get_untracked() on:toggle=move |event| is_open.set(event_target::<web_sys::Element>(&event).has_attribute("open"))>
                    <summary>{format!("From {from} on, the horizon's end shapes the plan")}</summary>
                    <p>{ending.account}</p>
                    <p class="muted">{format!("A closing stock would be one period's average demand, {how}.")}</p>
                    <div class="buttons"><button on:click=keep>"Keep a closing stock"</button></div>
                </details>
            </section>
        })
    }
}
