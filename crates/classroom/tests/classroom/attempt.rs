//! A student's rows, as a plan that the checker prices.

use lotplan_classroom::Attempt;
use lotplan_core::{Method, ModelKind, Problem};
use serde_json::json;

use crate::support::{cases, is_close, paper, problem, solve};

fn making(problem: &Problem, lots: &[f64]) -> Attempt {
    let mut attempt = Attempt::new(problem);
    attempt.rows[0].quantities = lots.to_vec();
    attempt
}

#[test]
fn typing_in_the_optimum_costs_the_optimum() {
    let west_ships = problem(json!({ "model": "two-region", "regions": [
        { "products": [{ "demand": [1, 1] }, { "demand": [2, 2] }] },
        { "shipping": { "unit": 3 }, "products": [{ "demand": [2, 2] }, { "demand": [1, 1] }] }] }));
    let mut problems = cases("papers");
    problems.retain(|problem| problem.kind() != ModelKind::Perishable);
    for problem in problems.into_iter().chain([west_ships, paper("interval-trap"), paper("isik-f")]) {
        let (network, answer) = (problem.network(), solve(&problem, Method::Mip));
        let lanes = network.check(&answer.plan.unwrap()).unwrap().by_lane(network);
        let mut attempt = Attempt::new(&problem);
        attempt.rows.iter_mut().for_each(|row| row.quantities.clone_from(&lanes[row.lane]));
        let cost = network.check(&attempt.plan(&problem)).unwrap().cost();
        assert!(is_close(cost, answer.cost.unwrap()), "{}", problem.scenario().as_value());
    }
}

#[test]
fn a_blank_attempt_has_the_shape_of_any_problem() {
    for problem in cases("awkward") {
        let (flow, violations) = problem.network().replay(&Attempt::new(&problem).plan(&problem));
        assert!(violations.iter().all(|violation| violation.period.is_some()) && flow.cost().is_finite());
    }
}

#[test]
fn the_oldest_goods_go_first() {
    let goods = problem(json!({ "model": "perishable", "demand": [2, 6], "ages": [{ "loss": 0.5 }] }));
    // Of the first lot, 8 are kept and 4 survive.
    assert_eq!(
        making(&goods, &[10.0, 5.0]).plan(&goods).serves.unwrap(),
        [(0, 0, 2.0), (0, 1, 4.0), (1, 1, 2.0)]
    );
}

#[test]
fn demand_that_can_wait_no_longer_goes_first() {
    let goods = problem(json!({ "model": "perishable", "demand": [10, 10, 10], "delays": [{ "unit": 1 }] }));
    let plan = making(&goods, &[0.0, 10.0, 20.0]).plan(&goods);
    assert_eq!(plan.serves.unwrap(), [(1, 0, 10.0), (2, 1, 10.0), (2, 2, 10.0)]);
}

#[test]
fn an_attempt_at_another_problem_is_refused() {
    let (goods, attempt) = (paper("isik-f"), Attempt::new(&paper("lee")));
    assert!(attempt.fits(&paper("lee")) && !attempt.fits(&goods) && !making(&goods, &[1.0]).fits(&goods));
    assert_eq!(goods.network().check(&attempt.plan(&goods)).unwrap_err()[0].period, None);
}
