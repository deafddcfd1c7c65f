//! The column beside the board, which explains what is on it.

mod ending;
mod hour;
mod lot;
mod period;
mod pins;
mod proof;
mod row;

use leptos::prelude::*;

use super::chain::concerns;
use crate::app::App;
use crate::charts::{Numbers, cost_bars, horizon_in_focus, structure_on_show};
use crate::deferred::{Part, once_loaded};

/// The column's width inside its padding, in pixels.
const WIDTH: u32 = 255;

#[component]
pub fn Side() -> impl IntoView {
    let app = App::current();
    let notes = Memo::new(move |_| app.scenario.read().as_value()["notes"].as_str().map(str::to_owned));
    let bars = move || {
        app.outcome.get().map(|outcome| cost_bars(&outcome.costs(), None, WIDTH, |amount| app.money(amount)))
    };
    let table = move || {
        app.outcome.get().map(|outcome| Numbers::of_costs(app, &outcome.costs()).unseen("Cost by kind"))
    };
    view! {
        <aside class="side" aria-label="About the plan" tabindex="0">
            {once_loaded(Part::Explanations)}
            {move || {
                notes
                    .get()
                    .map(|notes| {
                        view! {
                            <section class="notes">
                                <p>{notes}</p>
                            </section>
                        }
                    })
            }}
            <section class="of-plan" hidden=move || app.outcome.read().is_none()>
                <h2>"Cost by kind"</h2>
                <div class="cost-bars" aria-hidden="true" inner_html=bars />
                {table}
            </section>
            <period::Period />
            <row::RowHelp />
        </aside>
    }
}

/// Why the plan is as it is.
pub fn explanations() -> AnyView {
    let app = App::current();
    let horizon = Memo::new(move |_| horizon_in_focus(app).map(|(_, claim)| claim));
    let section = |title: &'static str, claim: String| {
        view! {
            <section>
                <h2>{title}</h2>
                <p>{claim}</p>
            </section>
        }
    };
    view! {
        <proof::Proof />
        <ending::AwaitedForecast />
        <lot::WhyThisLot />
        {move || app.is_chain.get().then(|| view! { <hour::AnotherHour /> {concerns()} })}
        <pins::FirmOrders />
        <ending::HorizonEnd />
        {move || structure_on_show(app).map(|found| section("Structure", found.claim))}
        {move || horizon.get().map(|claim| section("Horizons", claim))}
    }
    .into_any()
}
