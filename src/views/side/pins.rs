//! What the firm orders cost.

use leptos::prelude::*;
use lotplan_core::{Scenario, Status};
use lotplan_workspace::{pins_of, remove_pins};

use crate::app::App;
use crate::solving::{Live, Run, Task};

#[component]
pub fn FirmOrders() -> impl IntoView {
    let app = App::current();
    let count = Memo::new(move |_| pins_of(&app.scenario.read()).len());
    let free = alternative(app, move |scenario| (count.get() > 0).then(|| remove_pins(scenario)));
    let price = move || {
        let (verb, pronoun) = if count.get() == 1 { ("costs", "it") } else { ("cost", "them") };
        let pins = app.locale.counted(count.get(), "pin");
        match change_in(app, free) {
            Some(Ok((0.0, _))) => format!("{pins} {verb} nothing: the plan is as cheap without {pronoun}."),
            Some(Ok((change, about))) => format!("{pins} {verb} {about}{}.", app.money(-change)),
            _ => format!("{pins}."),
        }
    };
    view! {
        <Show when={move || count.get() > 0}>
            <section class="firm">
                <h2>"Firm orders"</h2>
                <p>{price}</p>
                <div class="buttons">
                    <button on:click=move |_| app.edit(remove_pins)>"Free all"</button>
                </div>
            </section>
        </Show>
    }
}

/// Solves a variant of the scenario, once that has its own plan. `change` gives none if none is wanted.
pub fn alternative(app: App, change: impl Fn(&mut Scenario) -> Option<()> + Send + Sync + 'static) -> Live {
    let is_solved = Memo::new(
        move |_| matches!(&*app.planner().live.run.read(), Run::Solved(answer) if answer.plan.is_some()),
    );
    Live::new(move || {
        let mut scenario = is_solved.get().then(|| Scenario::clone(&app.scenario.read()))?;
        change(&mut scenario)
            .map(|()| Task { start: untrack(|| app.planner().outcome()), ..Task::automatic(scenario) })
    })
}

/// How much more the variant costs than the plan, with "about " unless both are proved; or else its status.
pub fn change_in(app: App, variant: Live) -> Option<Result<(f64, &'static str), Status>> {
    let (Run::Solved(other), outcome) = (variant.run.get(), app.planner().outcome()?) else { return None };
    let (Some(other_cost), cost) = (other.cost, outcome.flow.cost()) else { return Some(Err(other.status)) };
    let change = if (other_cost - cost).abs() <= 1e-7 * cost { 0.0 } else { other_cost - cost };
    let is_proved = other.status == Status::Optimal && outcome.answer.status == Status::Optimal;
    Some(Ok((change, if is_proved { "" } else { "about " })))
}
