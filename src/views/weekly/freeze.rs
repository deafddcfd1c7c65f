//! Holding the first periods at the last plan's quantities, and what that costs.

use leptos::ev::SubmitEvent;
use leptos::prelude::*;
use lotplan_core::{Scenario, Status};
use lotplan_workspace::{freeze, periods_in_words, revisions};

use crate::app::{App, Notice};
use crate::solving::{Live, Run, Task};
use crate::views::summary::status_of;

pub fn form(is_open: RwSignal<bool>) -> AnyView {
    let (app, periods) = (App::current(), App::current().scenario.read_untracked().periods());
    let (text, horizon) = (RwSignal::new(periods.count().min(2).to_string()), periods.count());
    // The baseline's plan, or where that is of something else this one's own.
    let last = Memo::new(move |_| {
        let (own, baseline) = (app.planner().outcome()?, app.workspace.read().baseline().id);
        let earlier = app
            .planner_of(baseline)
            .outcome()
            .filter(|last| baseline != app.active.get() && revisions(last, &own).is_some());
        Some(earlier.map_or((own, "this plan".to_owned()), |last| {
            (last, format!("“{}”", app.workspace.read().label(baseline)))
        }))
    });
    let apply_to = move |scenario: &mut Scenario| {
        let wanted = text.read().parse().ok()?;
        Some(freeze(scenario, &last.get()?.0, wanted)).filter(|frozen| *frozen > 0)
    };
    let frozen = Memo::new(move |_| {
        let count = apply_to(&mut Scenario::clone(&app.scenario.read()))?;
        Some(periods_in_words(&periods, &Vec::from_iter(0..count)))
    });
    // It does not wait for the plan's own search, which on a large plant takes half a minute.
    let variant = Live::new(move || {
        let mut scenario = Scenario::clone(&app.scenario.read());
        apply_to(&mut scenario)
            .map(|_| Task { start: untrack(|| app.planner().outcome()), ..Task::automatic(scenario) })
    });
    let account = move || match (frozen.get(), last.get()) {
        (Some(frozen), Some((_, name))) => {
            format!("Every lot and shipment in {frozen} is pinned as {name} has it. Your own pins stay.")
        }
        (_, None) => "There is no plan to freeze yet.".to_owned(),
        _ => "Give a number of periods that the last plan has.".to_owned(),
    };
    let price = move || {
        let (run, own) = (variant.run.get(), app.planner().outcome()?);
        Some(match (run.answer().map(|answer| (answer, answer.cost)), matches!(run, Run::Solving(_))) {
            (Some((answer, Some(cost))), is_solving) => {
                let (change, are_proved) =
                    (cost - own.flow.cost(), [answer.status, own.answer.status] == [Status::Optimal; 2]);
                let amount = if change > 1e-7 * cost { app.money(change) } else { "nothing".to_owned() };
                let (about, so_far) =
                    (if are_proved { "" } else { "about " }, if is_solving { ", so far" } else { "" });
                format!("That steadiness costs {about}{amount}{so_far}.")
            }
            (_, true) => "Solving…".to_owned(),
            (answer, false) => {
                format!("{}. {}", status_of(&run).1, answer?.0.reason.as_deref().unwrap_or_default())
            }
        })
    };
    let apply = move |event: SubmitEvent| {
        event.prevent_default();
        let (mut next, words) = (Scenario::clone(&app.scenario.read()), frozen.get().unwrap_or_default());
        apply_to(&mut next);
        app.edit(|scenario| *scenario = next);
        app.notice.set(Some(Notice::Undoable(format!("Froze {words}."))));
        is_open.set(false);
    };
    view! {
        <form class="chore" on:submit=apply>
            <div class="in-a-row">
                <label class="field short">"Periods to freeze"<input type="number" required autofocus min="1" max=horizon bind:value=text /></label>
                <p>{account}</p>
            </div>
            <p role="status"><strong>{price}</strong></p>
            <footer><button class="primary" disabled=move || frozen.read().is_none()>"Freeze"</button></footer>
        </form>
    }
    .into_any()
}
