//! Steps through a method's own trace of its work on the scenario in the table.

mod controls;
mod working;

use std::sync::Arc;

use leptos::prelude::*;
use lotplan_classroom::{Player, key_to, partial_scenario};
use lotplan_core::{Method, Problem};
use lotplan_workspace::{Table, resize_horizon};

use self::controls::Controls;
pub use self::working::trace_tables;
use self::working::working;
use super::{methods_of, obstacle, refusal, small_example};
use crate::app::App;
use crate::browser::attention::scroll_soon_to;
use crate::charts::FlowFigure;
use crate::solving::{Live, Run, Task};
use crate::views::plain_table::plain_tables;
use crate::views::summary::status_of;

/// More steps than this are too many to read, and a shorter horizon is offered.
const READABLE_STEPS: usize = 120;

#[component]
pub fn Steps() -> impl IntoView {
    let app = App::current();
    let method = Memo::new(move |_| traced_method(app));
    let task =
        move || Some(Task { method: method.get()?, is_traced: true, ..Task::automatic(app.scenario.get()) });
    let live = Live::new(task);
    let player = Memo::new_with_compare(
        move |_| {
            live.run
                .read()
                .answer()?
                .trace
                .clone()
                .map(Player::new)
                .filter(|player| !player.is_empty())
                .map(Arc::new)
        },
        |old, new| old.is_none_or(Option::is_some) || new.is_some_and(Option::is_some),
    );
    let content = move || match (player.get(), &*live.run.read()) {
        (Some(player), Run::Solved(answer)) => {
            let cost = answer.cost.map(|cost| format!("The plan costs {}. ", app.money(cost)));
            let verdict =
                format!("{}{}.", cost.unwrap_or_default(), status_of(&Run::Solved(answer.clone())).1);
            view! { <Playing player verdict key=method.get_untracked().and_then(key_to) /> }.into_any()
        }
        (_, Run::Failed(failure)) => {
            let refused = method.get().and_then(|method| refusal(app, method));
            refused.unwrap_or_else(|| obstacle(app, failure.to_string(), small_example(app)))
        }
        (_, Run::Solved(answer)) => {
            let reason =
                answer.reason.clone().unwrap_or_else(|| "There is nothing to work out here.".to_owned());
            obstacle(app, reason, small_example(app))
        }
        _ => view! {
            <p class="invitation" role="status">
                "Solving…"
            </p>
        }
        .into_any(),
    };
    let option = move |choice: Method| {
        view! {
            <option value=choice.name() selected=move || method.get() == Some(choice)>
                {choice.title()}
            </option>
        }
    };
    let choose = move |event| {
        let name = event_target_value(&event);
        let chosen = Method::ALL.iter().find(|method| method.name() == name);
        app.place.trace_step.set(0);
        app.workspace.update(|workspace| chosen.into_iter().for_each(|method| workspace.set_method(*method)));
    };
    view! {
        <div class="panel form-row steps">
            <label class="field">
                <select aria-label="Method to step through" on:change=choose>
                    {move || methods_of(app.scenario.read().model()).map(option).collect_view()}
                </select>
            </label>
            {content}
        </div>
    }
}

/// The chosen method if it keeps a trace, or else the first of the model's own that applies.
fn traced_method(app: App) -> Option<Method> {
    let (chosen, model) = (app.workspace.read().active().method, app.scenario.read().model());
    let applies =
        |method: &Method| app.planner().problem().is_some_and(|problem| method.accepts(&problem).is_ok());
    let own = || methods_of(model);
    own().find(|method| *method == chosen).or_else(|| own().find(applies)).or_else(|| own().next())
}

#[component]
fn Playing(player: Arc<Player>, verdict: String, key: Option<&'static str>) -> impl IntoView {
    let app = App::current();
    let (last, is_cut) = (player.len() - 1, player.trace().is_truncated);
    let player = StoredValue::new(player);
    let index = Memo::new(move |_| app.place.trace_step.get().min(last));
    Effect::new(move || {
        index.track();
        app.is_presenting.track();
        scroll_soon_to(".trace-table .new");
    });
    let partial_plan = move || {
        let player = player.get_value();
        let partial = player.plan_at(index.get())?;
        let problem =
            Problem::new(&partial_scenario(&app.scenario.read_untracked(), partial.periods.clone())).ok()?;
        let (flow, _) = problem.network().replay(&partial.plan);
        Some(view! { <FlowFigure problem=Arc::new(problem) flow /> })
    };
    let ending = if is_cut { "The trace stops here, at its size limit.".to_owned() } else { verdict };
    view! {
        <Controls player index />
        {(is_cut || last >= READABLE_STEPS).then(|| shorter_horizon(app))}
        <div class="halves">
            <div class="working" tabindex="0" role="group" aria-label="This step">
                <div class="working" aria-live="polite">
                    {move || working(app, &player.read_value(), index.get())}
                </div>
                <p class="ending" hidden={move || index.get() < last}>
                    {ending}
                </p>
                {partial_plan}
                <p class="key muted">{key}</p>
            </div>
            <div tabindex="0" role="group" aria-label="Tables">
                {move || trace_tables(app, &player.read_value(), index.get())}
                {plain_tables(&Table::new(app.scenario.get_untracked(), None, app.locale))}
            </div>
        </div>
    }
}

fn shorter_horizon(app: App) -> AnyView {
    let periods = (app.scenario.read_untracked().periods().count() / 2).clamp(2, 8);
    let shorten = move |_| {
        app.place.trace_step.set(0);
        app.workspace.update(|workspace| {
            workspace.duplicate();
            workspace.edit(|scenario| resize_horizon(scenario, periods));
        });
    };
    view! {
        <p class="advice">
            "This is a long trace. " <button class="link" on:click=shorten>
                {format!("Step through a copy with the first {periods} periods")}
            </button>
        </p>
    }
    .into_any()
}
