//! MRP against the optimum: what each costs, the loads that each makes, and an item's record in each.

use std::sync::Arc;

use leptos::prelude::*;
use lotplan_classroom::mrp_record;
use lotplan_core::{Flow, Method, ModelKind, Problem, Status};
use lotplan_workspace::{convert, is_chain};

use super::{lot_rule_picker, obstacle, picker};
use crate::app::App;
use crate::charts::of_lots::{Figures, loads, lots, most_loaded};
use crate::solving::{Planner, Task};
use crate::view::View;
use crate::views::summary::{result_in_words, status_of, within};

const MOST_LOADS: usize = 3;
const CHART_HEIGHT: u32 = 150;

#[component]
pub fn AgainstMrp() -> impl IntoView {
    let app = App::current();
    // MRP plans chains, as which most of the other models can be written.
    let chain = Memo::new(move |_| match app.scenario.get() {
        scenario if is_chain(&scenario) => Some(scenario),
        other => {
            let is_same = other
                .model()
                .is_some_and(|model| !matches!(model, ModelKind::Shipping | ModelKind::Perishable));
            let converted = convert(&other, ModelKind::SupplyChain)
                .ok()
                .filter(|converted| is_same && converted.lost.is_empty());
            converted.map(|converted| Arc::new(converted.scenario))
        }
    });
    let by_mrp = Planner::new(move || {
        Some(Task { method: Method::Mrp, lot_rule: app.lot_rule.get(), ..Task::automatic(chain.get()?) })
    });
    let is_on_show =
        Memo::new(move |_| app.is_chain.get() && app.workspace.read().active().method == Method::Auto);
    let own = Planner::new(move || chain.get().filter(|_| !is_on_show.get()).map(Task::automatic));
    let best = move || if is_on_show.get() { app.planner() } else { own };
    let item = RwSignal::new(0);
    let items = move || {
        let problem = by_mrp.problem()?;
        let entries = problem
            .network()
            .places()
            .iter()
            .enumerate()
            .map(|(index, place)| (index.to_string(), place.name.clone()));
        let choose = move |index: String| item.set(index.parse().unwrap_or(0));
        Some(picker("Item", entries.collect(), Signal::derive(move || item.get().to_string()), choose))
    };
    let step_through = move |_| {
        app.workspace.update(|workspace| workspace.set_method(Method::Mrp));
        app.show(View::Steps);
    };
    let sides = move || {
        let (problem, run) = (by_mrp.problem()?, by_mrp.live.run.get());
        let answer = run.answer()?;
        let flow = problem.network().replay(answer.plan.as_ref().or(answer.attempt.as_ref())?).0;
        let (lanes, is_plan) = (most_loaded(&problem, &flow, MOST_LOADS), answer.plan.is_some());
        let place = item.get().min(problem.network().places().len().saturating_sub(1));
        let optimum = best().outcome();
        let verdict = optimum.as_ref().map(|optimum| verdict(app, flow.cost(), is_plan, optimum.flow.cost()));
        let trouble = answer.reason.clone().filter(|_| !is_plan);
        Some(view! {
            <p class="result whole" role="status">{verdict.unwrap_or_else(|| result_in_words(app, best()))}</p>
            <div class="halves">
                <section>
                    <h2>{format!("MRP: {}", app.money(flow.cost()))}</h2>
                    <p class=if is_plan { "muted" } else { "broken" }>
                        {trouble.unwrap_or_else(|| "Level by level, each item by itself. Not proven optimal.".to_owned())}
                    </p>
                    <div>{pictures(app, &problem, &flow, &lanes, place)}</div>
                </section>
                {optimum.map(|optimum| view! {
                    <section>
                        <h2>{format!("Planned together: {}", app.money(optimum.flow.cost()))}</h2>
                        <p class="muted">{move || proof(app, best())}</p>
                        <div>{pictures(app, &optimum.problem, &optimum.flow, &lanes, place)}</div>
                    </section>
                })}
            </div>
        })
    };
    move || {
        let invalid = app.planner().invalid().map(|invalid| invalid.to_string());
        let no_chain = || {
            "MRP plans items, lead times and lanes. This scenario has rules that it does not know.".to_owned()
        };
        match invalid.or_else(|| chain.read().is_none().then(no_chain)) {
            Some(reason) => {
                let lesson = move |_| {
                    app.place.turn_to_lesson(ModelKind::SupplyChain.name());
                    app.show(View::Lessons);
                };
                let way = view! { <button on:click=lesson>"Go to the lesson on MRP"</button> };
                view! { <div class="panel">{obstacle(app, reason, way.into_any())}</div> }.into_any()
            }
            None => view! {
                <div class="panel form-row mrp" tabindex="0" role="region" aria-label="MRP against the best plan">
                    {lot_rule_picker(app)}
                    {items}
                    <div class="buttons"><button hidden=move || !app.is_chain.get() on:click=step_through>"Step through MRP"</button></div>
                    {sides}
                </div>
            }
            .into_any(),
        }
    }
}

fn verdict(app: App, cost: f64, is_plan: bool, least: f64) -> String {
    let (difference, is_same) = (app.money((cost - least).abs()), (cost - least).abs() <= 1e-7 * cost);
    let share = if cost > 0.0 {
        format!(" ({}%)", app.locale.show(100.0 * (cost - least).abs() / cost, 1))
    } else {
        String::new()
    };
    match (is_plan, cost > least) {
        (true, _) if is_same => "Here MRP costs the same as planning together.".to_owned(),
        (true, true) => format!("Planning together saves {difference}{share}."),
        (true, false) => format!("MRP is {difference} cheaper than the best plan that the search has found."),
        (false, _) if is_same => {
            "MRP's lots cannot be carried out. The best plan holds, and costs the same.".to_owned()
        }
        (false, true) => {
            format!(
                "MRP's lots cannot be carried out. The best plan holds, and costs {difference} less{share}."
            )
        }
        (false, false) => format!("MRP's lots look {difference} cheaper, but cannot be carried out."),
    }
}

fn proof(app: App, planner: Planner) -> String {
    let run = planner.live.run.read();
    let gap = run.answer().filter(|answer| answer.status == Status::Feasible).and_then(|answer| answer.gap());
    format!("{}{}.", status_of(&run).1, gap.map_or(String::new(), |gap| format!(": {}", within(app, gap))))
}

fn pictures(app: App, problem: &Arc<Problem>, flow: &Flow, lanes: &[usize], place: usize) -> AnyView {
    let (periods, mut charts) = (problem.network().periods(), loads(problem, flow, lanes));
    charts.extend(lots(problem, flow, place));
    let line = |(name, values): (&'static str, Vec<f64>)| {
        let cell = |value: f64| view! { <td class:broken={value < -1e-6}>{Some(app.locale.show(value, 2)).filter(|text| text != "0")}</td> };
        view! { <tr><th scope="row">{name}</th>{values.into_iter().map(cell).collect_view()}</tr> }
    };
    view! {
        <Figures problem=problem.clone() charts height=CHART_HEIGHT />
        <div class="trace-table" tabindex="0" role="group" aria-label="MRP record">
            <table class="numbers" style=("--columns", periods.count().to_string())>
                <thead>
                    <tr><td>"Period"</td>{(0..periods.count()).map(|t| view! { <th scope="col">{periods.label(t)}</th> }).collect_view()}</tr>
                </thead>
                <tbody>{mrp_record(problem, flow, place).into_iter().map(line).collect_view()}</tbody>
            </table>
        </div>
    }
    .into_any()
}
