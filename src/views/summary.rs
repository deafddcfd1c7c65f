//! The headline: what the plan costs, how far that is proved, and the plan in a few numbers.

use leptos::prelude::*;
use lotplan_core::{Answer, Method, Role, Status};
use lotplan_workspace::{Outcome, is_within_gaps};

use crate::app::App;
use crate::deferred::rest;
use crate::solving::{Planner, Run};
use crate::widgets::Icon;
use crate::workers::Failure;

#[derive(Clone, PartialEq)]
struct Verdict {
    /// A class of the style sheet.
    tone: &'static str,
    text: String,
    detail: String,
    /// How it was solved, for those who ask.
    route: Option<String>,
}

#[component]
pub fn Summary() -> impl IntoView {
    let app = App::current();
    let is_slow = Memo::new(move |_| {
        let live = app.planner().live;
        matches!(*live.run.read(), Run::Solving(_)) && !live.has_just_begun()
    });
    let verdict = Memo::new(move |shown: Option<&Verdict>| match (&*app.planner().live.run.read(), shown) {
        (Run::Solving(_), Some(shown)) if !is_slow.get() => shown.clone(),
        (run, _) => verdict_on(app, run),
    });
    let icon = move || match verdict.read().tone {
        "proved" => Icon::Check.view(),
        "solving" => view! { <i class="spinner" /> }.into_any(),
        _ => Icon::Warning.view(),
    };
    let cost = move || app.outcome.get().and_then(|outcome| outcome.answer.cost);
    // An example that has just been opened is no variant of the baseline.
    let baseline = Memo::new(move |_| {
        let workspace = app.workspace.read();
        let (base, active) = (workspace.baseline(), workspace.active());
        (base.id != active.id && !active.is_untouched).then_some(base.id)
    });
    let change = move || {
        let base = app.planner_of(baseline.get()?).outcome()?;
        let is_alike = rest()?.has_same_horizon;
        let outcome = app.outcome.get().filter(|outcome| is_alike(&base, outcome))?;
        Some(view! {
            <span class="change of-plan">
                {change_in_cost(app, &base, &outcome)} <small>" from baseline"</small>
            </span>
        })
    };
    view! {
        <div class="summary">
            <output class="cost of-plan" aria-label="Total cost">
                {move || cost().map_or("–".to_owned(), |cost| app.money(cost))}
            </output>
            {change}
            <span class="old-tag">"Old plan"</span>
            <span class=move || {
                format!("verdict {}", verdict.read().tone)
            }>{icon} <strong role="status">{move || verdict.get().text}</strong></span>
            <span class="detail" title=move || verdict.get().route>{move || verdict.get().detail}</span>
            <Show when=move || is_slow.get()>
                <button on:click=move |_| app.planner().live.stop()>"Stop"</button>
                <Show when=move || app.planner().live.gap.get().is_none()>
                    <button on:click=move |_| app.planner().live.gap.set(Some(0.01))>"1% is good enough"</button>
                </Show>
            </Show>
            <span class="figures of-plan">
                {move || app.outcome.get().map(|outcome| figures(app, &outcome))}
            </span>
        </div>
    }
}

/// The tone and the words for the state of a solve.
pub fn status_of(run: &Run) -> (&'static str, &'static str) {
    match run {
        Run::Idle => ("bad", "Check the input"),
        Run::Solving(_) => ("solving", "Solving"),
        Run::Failed(Failure::Stopped) => ("unproved", "Stopped"),
        Run::Failed(_) => ("bad", "Not solved"),
        Run::Solved(answer) => match answer.status {
            Status::Optimal => ("proved", "Proven optimal"),
            Status::Feasible => ("unproved", "Not proven optimal"),
            Status::Infeasible => ("bad", "No plan"),
            Status::Unknown => ("unproved", "No plan found"),
        },
    }
}

/// The cost and status of a planner's scenario, and the reason for any that is not optimal.
pub fn result_in_words(app: App, planner: Planner) -> String {
    let run = planner.live.run.read();
    let reason =
        planner.invalid().map(|invalid| invalid.to_string()).or_else(|| run.answer()?.reason.clone());
    let cost =
        planner.outcome().map(|outcome| app.locale.money_in(outcome.problem.scenario(), outcome.flow.cost()));
    [cost, Some(status_of(&run).1.to_owned()), reason].into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

/// "▲ €312 (1.1%)".
pub fn change_in_cost(app: App, from: &Outcome, to: &Outcome) -> String {
    let (base, change) = (from.flow.cost(), to.flow.cost() - from.flow.cost());
    if change.abs() <= 1e-9 * base {
        return "No change".to_owned();
    }
    let share = if base > 0.0 {
        format!(" ({}%)", app.locale.show(100.0 * change.abs() / base, 1))
    } else {
        String::new()
    };
    let doubt = if is_within_gaps(&from.answer, &to.answer) { ", within the gaps" } else { "" };
    format!(
        "{} {}{share}{doubt}",
        if change > 0.0 { '▲' } else { '▼' },
        app.locale.money_in(to.problem.scenario(), change.abs())
    )
}

fn verdict_on(app: App, run: &Run) -> Verdict {
    let (tone, text) = status_of(run);
    let gap = run.answer().filter(|answer| answer.status == Status::Feasible).and_then(Answer::gap);
    let gap = gap.map(|gap| within(app, gap));
    let parts = match run {
        Run::Solving(_) => vec![Some(format!("{:.0} s", app.planner().live.seconds.get().floor())), gap],
        Run::Solved(answer) if answer.plan.is_some() => {
            vec![Some(format!("Solved in {}", duration(app, answer.seconds))), gap]
        }
        _ => Vec::new(),
    };
    Verdict {
        tone,
        text: text.to_owned(),
        detail: parts.into_iter().flatten().collect::<Vec<_>>().join(" · "),
        route: run.answer().map(|answer| format!("By {}", route(answer))),
    }
}

/// Rounded up, so that it stays true.
pub fn within(app: App, gap: f64) -> String {
    let scale = if gap < 0.001 { 100.0 } else { 10.0 };
    format!(
        "within {}% of the best possible",
        app.locale.show((gap * 100.0 * scale - 1e-9).ceil().max(1.0) / scale, 2)
    )
}

pub fn route(answer: &Answer) -> String {
    let method = Method::ALL.iter().find(|method| method.name() == answer.method);
    method.map_or_else(|| answer.method.replace('-', " "), |method| method.title().to_owned())
}

fn duration(app: App, seconds: f64) -> String {
    match seconds {
        ..0.001 => "under 1 ms".to_owned(),
        ..1.0 => format!("{:.0} ms", seconds * 1e3),
        _ => format!("{} s", app.locale.show(seconds, 1)),
    }
}

pub fn figures(app: App, outcome: &Outcome) -> String {
    let stock = outcome.average_stock();
    let parts = [
        Some(app.locale.counted(outcome.count(Role::Make), "run")),
        shipments(app, outcome),
        Some(format!("average stock {}", app.quantity(if stock < 10.0 { stock } else { stock.round() }))),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

/// Goods that travel together are one shipment, which is paid for once.
fn shipments(app: App, outcome: &Outcome) -> Option<String> {
    outcome.lanes_of(Role::Ship).next()?;
    let (paid, parts) = (outcome.shipments(), outcome.count(Role::Ship));
    let shipments = app.locale.counted(paid, "shipment");
    Some(if paid == parts {
        shipments
    } else {
        format!("{shipments} ({} deliveries)", app.locale.show(parts as f64, 0))
    })
}
