//! Every method of the model on the scenario in the table, ranked against the optimum.

use leptos::prelude::*;
use lotplan_core::{Answer, Method, Status};

use super::{methods_of, refusal};
use crate::app::App;
use crate::solving::{Task, solve, spawn_until_cleanup};
use crate::view::View;
use crate::views::declined::nearest_copy;
use crate::views::pickers::title_of;

const SECONDS_FOR_EACH: f64 = 10.0;

/// A method and, for MRP, its lot rule; with its answer, or why it has none.
type Entry = ((Method, Method), Result<Answer, String>);

#[component]
pub fn Ranking() -> impl IntoView {
    let app = App::current();
    let entries = RwSignal::new(Vec::<Entry>::new());
    Effect::new(move || {
        let scenario = app.scenario.get();
        entries.set(Vec::new());
        spawn_until_cleanup(async move {
            let rules = |method| {
                Method::lot_rules()
                    .take(if method == Method::Mrp { usize::MAX } else { 1 })
                    .map(move |rule| (method, rule))
            };
            for (method, lot_rule) in
                [Method::Auto].into_iter().chain(methods_of(scenario.model())).flat_map(rules)
            {
                let request = Task { method, lot_rule, ..Task::automatic(scenario.clone()) }
                    .request(Some(SECONDS_FOR_EACH));
                let answer = solve(&request, |_| {}).await.map(|solved| solved.answer);
                entries.write().push(((method, lot_rule), answer.map_err(|failure| failure.to_string())));
            }
        });
    });
    let lines = move || {
        let mut ranked = entries.get();
        let cost = |entry: &Entry| entry.1.as_ref().ok().and_then(|answer| answer.cost);
        ranked.sort_by(|a, b| cost(a).unwrap_or(f64::INFINITY).total_cmp(&cost(b).unwrap_or(f64::INFINITY)));
        let (least, most) = (ranked.first().and_then(cost), ranked.iter().rev().find_map(cost));
        ranked.iter().map(|entry| line(app, entry, least.unwrap_or(0.0), most.unwrap_or(0.0))).collect_view()
    };
    let own_methods = move || methods_of(app.scenario.read().model());
    let is_refused = Memo::new(move |_| {
        app.planner()
            .problem()
            .is_some_and(|problem| own_methods().all(|method| method.accepts(&problem).is_err()))
    });
    let refused =
        move || own_methods().next().filter(|_| is_refused.get()).and_then(|method| refusal(app, method));
    view! {
        <div class="panel">
            {refused} <table class="numbers ranking" hidden=move || is_refused.get()>
                <thead>
                    <tr>
                        <th scope="col">"Method"</th>
                        <th scope="col">"Cost"</th>
                        <th scope="col" colspan="2">
                            "Above the best"
                        </th>
                        <th scope="col">"Lots made in"</th>
                        <td />
                    </tr>
                </thead>
                <tbody>{lines}</tbody>
            </table>
        </div>
    }
}

fn line(app: App, (entrant, answer): &Entry, least: f64, most: f64) -> AnyView {
    let (method, lot_rule) = *entrant;
    let is_proved = answer.as_ref().is_ok_and(|answer| answer.status == Status::Optimal);
    let name = if method == Method::Auto && is_proved {
        "The optimum".to_owned()
    } else {
        title_of(method, lot_rule)
    };
    let Ok(Answer { cost: Some(cost), plan: Some(plan), .. }) = answer else {
        let declined = app.planner().problem().and_then(|problem| method.accepts(&problem).err());
        let reason =
            answer.as_ref().map_or_else(|reason| Some(reason.clone()), |answer| answer.reason.clone());
        let way_round = declined.as_ref().and_then(|_| nearest_copy(app, method));
        let reason = declined.map(|declined| format!("Does not apply: {}.", declined.reason)).or(reason);
        return view! {
            <tr>
                <th scope="row">{name}</th>
                <td colspan="5" class="words muted">
                    {reason} " " {way_round}
                </td>
            </tr>
        }
        .into_any();
    };
    let excess = cost - least;
    let periods = app.scenario.read().periods();
    let is_made_in =
        |t: &usize| plan.production.rows().iter().any(|row| row.get(*t).is_some_and(|lot| *lot > 0.0));
    let lots: Vec<String> =
        (0..periods.count()).filter(is_made_in).map(|t| periods.label(t)).take(26).collect();
    let step_through = move |_| {
        app.workspace.update(|workspace| workspace.set_method(method));
        app.lot_rule.set(lot_rule);
        app.show(View::Steps);
    };
    view! {
        <tr class:winner=is_proved>
            <th scope="row">{name} {(!is_proved).then(|| view! { <small>" not proven"</small> })}</th>
            <td>{app.money(*cost)}</td>
            <td>{format!("{}%", app.locale.show(100.0 * excess / least.max(f64::MIN_POSITIVE), 1))}</td>
            <td class="gauge">
                <i style:width=format!("{}%", 100.0 * excess / (most - least).max(1e-6 * most)) />
            </td>
            <td class="words">{lots.join(", ")}</td>
            <td>
                <button class="link" hidden={method == Method::Auto} on:click=step_through>
                    "Step through"
                </button>
            </td>
        </tr>
    }
    .into_any()
}
