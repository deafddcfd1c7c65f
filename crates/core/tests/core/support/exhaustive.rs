//! A search that uses no big-M: the checker's price for every plan in small whole numbers.

use lotplan_core::{Method, Plan, Problem, Role, Status};

use super::solve;

/// About how many plans are tried. The fewer decisions there are, the higher each goes.
const PLANS: f64 = 15_000.0;

/// Infinite if none of them holds.
pub fn least_cost(problem: &Problem) -> f64 {
    let (network, nodes) = (problem.network(), problem.network().nodes());
    let blank = network.plan_on([]);
    let is_delivery = |role| blank.serves.is_some() && matches!(role, Role::Serve | Role::Owe);
    let is_decided = |role| matches!(role, Role::Make | Role::Ship | Role::Forgo) || is_delivery(role);
    let arcs: Vec<_> = network.arcs().iter().filter(|arc| is_decided(network.role(arc))).collect();
    let choices_up_to = |most: f64| {
        let limit = |arc: &lotplan_core::Arc| {
            if is_delivery(network.role(arc)) { nodes[arc.to.unwrap()].demand } else { arc.limit }
        };
        arcs.iter().map(|arc| (arc.floor, limit(arc).min(most).floor().max(arc.floor))).collect::<Vec<_>>()
    };
    let count =
        |choices: &[(f64, f64)]| choices.iter().map(|(least, most)| most - least + 1.0).product::<f64>();
    let choices =
        (3..200).map(|most| choices_up_to(most.into())).take_while(|choices| count(choices) <= PLANS).last();
    let choices = choices.unwrap_or_else(|| choices_up_to(2.0));

    let mut least = f64::INFINITY;
    let mut rows = vec![vec![0.0; network.periods().count()]; network.lanes().len()];
    for mut number in 0..count(&choices) as usize {
        let mut serves = Vec::new();
        for (arc, (low, high)) in arcs.iter().zip(&choices) {
            let options = (high - low) as usize + 1;
            let quantity = low + (number % options) as f64;
            number /= options;
            match arc.from.filter(|_| is_delivery(network.role(arc))).map(|from| &nodes[from]) {
                // A shelf's place is the age of its goods.
                Some(shelf) => serves.push((shelf.period as i64 - shelf.place as i64, arc.period, quantity)),
                None => rows[arc.lane][arc.period] = quantity,
            }
        }
        let mut plan: Plan = network.plan_on(rows.iter().map(Vec::as_slice).enumerate());
        plan.serves = plan.serves.map(|_| serves);
        least = network.check(&plan).map_or(least, |flow| least.min(flow.cost()));
    }
    least
}

/// Asserts that no listed plan beats what any method proves, and that the general ones prove an answer.
/// Returns whether a listed plan is optimal, in which case the two agree exactly.
#[track_caller]
pub fn assert_unbeaten(problem: &Problem) -> bool {
    let (least, json) = (least_cost(problem), problem.scenario().as_value());
    let mut optimum = f64::INFINITY;
    for &method in Method::ALL.iter().filter(|method| method.accepts(problem).is_ok()) {
        let answer = solve(problem, method);
        let is_proved = matches!(answer.status, Status::Optimal | Status::Infeasible);
        assert!(is_proved || method.model().is_some(), "{method:?} proves nothing of {json}");
        let claimed =
            if is_proved { answer.cost.unwrap_or(f64::INFINITY) } else { answer.bound.unwrap_or(0.0) };
        optimum = optimum.min(answer.cost.unwrap_or(f64::INFINITY));
        assert!(
            claimed <= least.min(optimum) * (1.0 + 2e-7),
            "{method:?} claims {claimed}, but {least} can be had: {json}"
        );
    }
    least <= optimum * (1.0 + 2e-7)
}
