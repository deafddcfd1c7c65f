//! Beside a plan that is not proved the cheapest: why not, and how far it is from the optimum.

use leptos::prelude::*;
use lotplan_core::{Answer, Method, Status};

use crate::app::App;
use crate::solving::{Live, Run, Task};
use crate::views::banner::LONGER_SEARCH_SECONDS;
use crate::views::summary::route;

#[component]
pub fn Proof() -> impl IntoView {
    let app = App::current();
    let unproved = Memo::new(move |_| match &*app.planner().live.run.read() {
        Run::Solved(answer) if answer.status == Status::Feasible => {
            Some((answer.cost?, answer.reason.clone(), route(answer)))
        }
        _ => None,
    });
    let chosen_task = move || app.planner().task.get().filter(|task| task.method != Method::Auto);
    let optimum = Live::new(move || {
        unproved.get().and_then(|_| chosen_task()).map(|task| Task::automatic(task.scenario))
    });
    move || {
        let (cost, reason, route) = unproved.get()?;
        let rest = move || match &*optimum.run.read() {
            Run::Idle => {
                let search = move |_| app.planner().live.try_again(Some(LONGER_SEARCH_SECONDS));
                view! {
                    <div class="buttons">
                        <button on:click=search>"Search for longer"</button>
                    </div>
                }
                .into_any()
            }
            Run::Solving(_) => view! { <p class="muted">"Finding the optimum…"</p> }.into_any(),
            Run::Solved(best) => view! { <p class="optimum">{against(app, cost, best)}</p> }.into_any(),
            Run::Failed(failure) => view! { <p class="muted">{failure.to_string()}</p> }.into_any(),
        };
        Some(view! {
            <section class="caution">
                <p>{reason}</p>
                <p class="muted">{format!("Method: {route}")}</p>
                {rest}
            </section>
        })
    }
}

fn against(app: App, cost: f64, best: &Answer) -> Option<String> {
    let least = best.cost?;
    let name = if best.status == Status::Optimal { "The optimum" } else { "The best plan found otherwise" };
    let difference = match cost - least {
        excess if excess.abs() <= 1e-7 * cost => "this plan costs the same".to_owned(),
        excess if excess < 0.0 => "this plan is cheaper".to_owned(),
        excess if least <= 0.0 => format!("this plan costs {} more", app.money(excess)),
        excess => format!(
            "this plan costs {} more ({}%)",
            app.money(excess),
            app.locale.show(100.0 * excess / least, 1)
        ),
    };
    Some(format!("{name} is {}: {difference}.", app.money(least)))
}
