//! The chart of a step: as much of a plan as the method has by then.

use std::sync::Arc;

use leptos::prelude::*;
use lotplan_classroom::{Player, periods_shown, scenario_of};
use lotplan_core::{Plan, Problem, Scenario};
use lotplan_workspace::is_chain;

use crate::charts::FlowFigure;
use crate::charts::of_lots::{Figures, loads, lots, most_loaded};

pub fn picture(scenario: &Scenario, player: &Player, index: usize) -> Option<AnyView> {
    let partial = player.plan_at(index);
    let drawn_on = partial.filter(|_| !is_chain(scenario)).map(|partial| scenario_of(scenario, partial));
    let problem = Arc::new(Problem::new(drawn_on.as_ref().unwrap_or(scenario)).ok()?);
    // Before the first decision there is only the demand.
    let (flow, _) =
        problem.network().replay(partial.map_or(&Plan::making(Vec::new()), |partial| &partial.plan));
    if !is_chain(scenario) {
        let periods = partial.map_or(0..1, periods_shown);
        return Some(view! { <FlowFigure problem flow periods /> }.into_any());
    }
    // MRP has a stage for each item, named after it, and a last one for the loads.
    let stage = player.trace().stages[player.stage_of(index)].title.split_once(": ").map(|(_, item)| item);
    let place = problem.network().places().iter().position(|place| Some(place.name.as_str()) == stage);
    let load = || loads(&problem, &flow, &most_loaded(&problem, &flow, 1)).pop().filter(|_| place.is_none());
    let charts = Vec::from_iter(load().or_else(|| lots(&problem, &flow, place.unwrap_or(0))));
    Some(view! { <Figures problem charts height=150 /> }.into_any())
}
