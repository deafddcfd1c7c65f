//! What the student's plan costs, which rules it breaks, and how far it is from the optimum.

use leptos::prelude::*;
use lotplan_core::{Role, Status};

use super::{Replayed, has_begun};
use crate::app::App;
use crate::solving::Planner;

const RULES_LISTED: usize = 5;

#[component]
pub fn Verdict(best: Planner, replayed: Replayed) -> impl IntoView {
    let app = App::current();
    let is_revealed = RwSignal::new(false);
    let cost = move || replayed.read().0.cost();
    let distance = move || {
        let Some(best) = best.outcome() else { return "It holds.".to_owned() };
        let name = if best.answer.status == Status::Optimal { "the optimum" } else { "the best plan found" };
        match 100.0 * (cost() - best.flow.cost()) / best.flow.cost().max(f64::MIN_POSITIVE) {
            ..1e-4 => format!("It holds, and is as cheap as {name}."),
            percent => format!("It holds, and costs {}% more than {name}.", app.locale.show(percent, 1)),
        }
    };
    let judgement = move || {
        let violations = replayed.read().1.clone();
        let listed = violations
            .iter()
            .take(RULES_LISTED)
            .map(|violation| view! { <li>{violation.reason.clone()}</li> });
        match violations.len() {
            _ if !has_begun(app) => {
                view! { <p>"Meet each period's demand as cheaply as you can. The costs are below."</p> }
                    .into_any()
            }
            0 => view! { <p class="holds">{distance}</p> }.into_any(),
            _ => view! { <ul class="broken">{listed.collect_view()}</ul> }.into_any(),
        }
    };
    let optimum = move || {
        let outcome = best.outcome().filter(|_| is_revealed.get())?;
        let line = |(lane, about): (usize, &lotplan_core::Lane)| {
            let quantities: Vec<_> =
                outcome.lane(lane).iter().map(|quantity| app.locale.rounded(*quantity)).collect();
            view! { <p>{format!("{}: {}", about.name, quantities.join(" · "))}</p> }
        };
        let decisions =
            outcome.lanes_of(Role::Make).chain(outcome.lanes_of(Role::Ship)).map(line).collect_view();
        Some(view! {
            <p>
                <strong>{format!("The best plan costs {}.", app.money(outcome.flow.cost()))}</strong>
            </p>
            {decisions}
        })
    };
    view! {
        <header>
            <div>
                <p class="muted">"Type or drag your own plan. It costs"</p>
                <output class="cost" aria-label="Cost of your plan">
                    {move || app.money(cost())}
                </output>
            </div>
            <div role="status">{judgement}</div>
            <div class="optimum">
                {optimum}
                <button on:click=move |_| {
                    is_revealed.set(!is_revealed.get())
                }>{move || if is_revealed.get() { "Hide the optimum" } else { "Show the optimum" }}</button>
            </div>
        </header>
    }
}
