//! An exercise's answer on paper: worked in full, or as a line of an answer key.

use std::sync::Arc;

use leptos::prelude::*;
use lotplan_classroom::{Player, Solution, WorkedStep, key_to};
use lotplan_core::{Answer, Method, Role, Status};
use lotplan_workspace::{Outcome, Table};

use super::maths;
use super::steps::trace_tables;
use crate::app::App;
use crate::views::plain_table::plain_tables;

const MOST_STEPS_PRINTED: usize = 120;

#[derive(Clone)]
pub struct Solved {
    pub seed: u64,
    pub best: Arc<Outcome>,
    /// The traced answer of the topic's method.
    pub worked: Option<(Method, Answer)>,
}

pub fn worked_solution(app: App, Solved { best, worked, .. }: &Solved) -> AnyView {
    let Solution { steps, shortfall, costing, total, .. } =
        Solution::of(&best.problem, worked.as_ref().map(|(method, answer)| (*method, answer)), &best.flow);
    let unlisted = steps.len().saturating_sub(MOST_STEPS_PRINTED);
    let working = worked.as_ref().and_then(|(method, answer)| {
        let player = Player::new(answer.trace.clone()?);
        Some(view! {
            <h2>{format!("Worked solution: {}", method.title())}</h2>
            <p class="muted">{key_to(*method)}</p>
            {trace_tables(app, &player, player.len().saturating_sub(1))}
            <ol class="worked">{steps.into_iter().take(MOST_STEPS_PRINTED).map(step).collect_view()}</ol>
            <p class="muted" hidden=unlisted == 0>{format!("And {unlisted} more steps, which Step through shows.")}</p>
            <p>{shortfall}</p>
        })
    });
    let line = |(name, sum)| view! { <tr><th scope="row">{name}</th><td class="sum">{sum}</td></tr> };
    let table = Table::new(Arc::new(best.problem.scenario().clone()), Some(best.clone()), app.locale);
    view! {
        {working}
        <h2>"The cheapest plan"</h2>
        <p><strong>{cost_of(app, best)}</strong></p>
        {plain_tables(&table)}
        <table class="numbers costing" aria-label="Its cost, term by term">
            <tbody>{costing.into_iter().chain([("Total".to_owned(), total)]).map(line).collect_view()}</tbody>
        </table>
    }
    .into_any()
}

fn step(WorkedStep { formula, options, why }: WorkedStep) -> AnyView {
    let option = |(text, is_chosen): (String, bool)| view! { <li class:chosen=is_chosen>{maths(&text)}</li> };
    view! {
        <li>
            {maths(&formula)}
            <ul>{options.into_iter().map(option).collect_view()}</ul>
            {why}
        </li>
    }
    .into_any()
}

pub fn answer_key(app: App, all: &[Solved]) -> AnyView {
    let line = |(number, Solved { seed, best, .. }): (usize, &Solved)| {
        let decided = best.lanes_of(Role::Make).chain(best.lanes_of(Role::Ship)).map(|(index, lane)| {
            let lots = Vec::from_iter(best.lane(index).iter().map(|lot| app.locale.show(*lot, 2)));
            view! { <div>{format!("{}: {}", lane.name, lots.join("; "))}</div> }
        });
        view! {
            <tr>
                <th scope="row">{number}</th>
                <td>{*seed}</td>
                <td>{cost_of(app, best)}</td>
                <td class="words">{decided.collect_view()}</td>
            </tr>
        }
    };
    let headings = ["Variant", "Seed", "Least cost"].map(|heading| view! { <th scope="col">{heading}</th> });
    view! {
        <article class="report">
            <h2>"Answer key"</h2>
            <table class="numbers">
                <thead><tr>{headings}<th scope="col" class="words">"A cheapest plan, by period"</th></tr></thead>
                <tbody>{(1..).zip(all).map(line).collect_view()}</tbody>
            </table>
        </article>
    }
    .into_any()
}

fn cost_of(app: App, best: &Outcome) -> String {
    let proof = if best.answer.status == Status::Optimal { "Proven optimal" } else { "Not proven optimal" };
    format!("{} · {proof}", app.locale.money_in(best.problem.scenario(), best.flow.cost()))
}
