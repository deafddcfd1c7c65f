//! Steps through a method's own trace of its work on the scenario in the table.

mod controls;
mod course;
mod picture;
mod working;

use std::sync::Arc;

use leptos::prelude::*;
use lotplan_classroom::{Player, idea_of};
use lotplan_core::Method;
use lotplan_workspace::{Table, resize_horizon};

use self::controls::Controls;
use self::course::Course;
use self::picture::picture;
pub use self::working::trace_tables;
use self::working::working;
use super::{lot_rule_picker, methods_of, obstacle, refusal, small_example};
use crate::app::App;
use crate::browser::attention::scroll_soon_to;
use crate::solving::{Live, Run, Task};
use crate::views::plain_table::plain_tables;
use crate::views::summary::status_of;

#[component]
pub fn Steps() -> impl IntoView {
    let app = App::current();
    let method = Memo::new(move |_| traced_method(app));
    let task = move || {
        Some(Task {
            method: method.get()?,
            lot_rule: app.lot_rule.get(),
            is_traced: true,
            ..Task::automatic(app.scenario.get())
        })
    };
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
            view! { <Playing player verdict method=method.get_untracked().unwrap_or(Method::Auto) /> }
                .into_any()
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
        app.place.rewind_trace();
        app.workspace.update(|workspace| chosen.into_iter().for_each(|method| workspace.set_method(*method)));
    };
    view! {
        <div class="panel form-row steps">
            {move || (method.get() == Some(Method::Mrp)).then(|| lot_rule_picker(app))}
            <label class="field" hidden=move || method.get() == Some(Method::Mrp)>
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
fn Playing(player: Arc<Player>, verdict: String, method: Method) -> impl IntoView {
    let app = App::current();
    let (last, is_cut) = (player.len() - 1, player.trace().is_truncated);
    let course @ Course { player, index, .. } = Course::new(player, app.place);
    Effect::new(move || {
        index.track();
        app.is_presenting.track();
        scroll_soon_to(".trace-table .current");
    });
    let title = move || {
        let (player, chapter) = (player.read_value(), course.chapter().filter(|_| course.is_in_chapters()));
        chapter.map_or_else(
            || player.trace().stages[player.stage_of(index.get())].title.clone(),
            |(_, chapter)| chapter.title,
        )
    };
    let ending = StoredValue::new(if is_cut {
        "The trace stops here, at its size limit.".to_owned()
    } else {
        verdict
    });
    let step = move || {
        Some(working(
            app,
            method,
            player.read_value().step(index.get())?,
            (index.get() == last).then(|| ending.get_value()),
        ))
    };
    view! {
        <Controls course />
        <div class="halves">
            <div class="working" tabindex="0" role="group" aria-label="This step">
                <div class="working" aria-live="polite">
                    <p class="idea" hidden={move || course.stop() > 0}>{idea_of(method)}</p>
                    <h2>{title}</h2>
                    {step}
                </div>
                {is_cut.then(|| shorter_horizon(app))}
                <details class="inputs">
                    <summary>"The scenario's numbers"</summary>
                    {plain_tables(&Table::new(app.scenario.get_untracked(), None, app.locale))}
                </details>
            </div>
            <div class="board-work" role="group" aria-label="Chart and tables">
                <div class="step-chart">{move || picture(&app.scenario.read_untracked(), &player.read_value(), index.get())}</div>
                <div class="tables" tabindex="0" role="group" aria-label="Tables">
                    {move || trace_tables(app, &player.read_value(), index.get())}
                </div>
            </div>
        </div>
    }
}

fn shorter_horizon(app: App) -> AnyView {
    let periods = (app.scenario.read_untracked().periods().count() / 2).clamp(2, 8);
    let shorten = move |_| {
        app.place.rewind_trace();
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
