//! An exercise's working ends at its answer.

use lotplan_classroom::{Solution, Topic, mrp_record};
use lotplan_core::{Method, Problem, show_number};
use serde_json::json;

use crate::support::{is_close, problem, seeds, solve, traced};

fn solution(problem: &Problem, method: Option<Method>) -> Solution {
    let best = problem.network().check(&solve(problem, Method::Auto).plan.unwrap()).unwrap();
    let worked = method.map(|method| {
        let (mut answer, trace) = traced(problem, method);
        answer.trace = Some(trace);
        (method, answer)
    });
    Solution::of(problem, worked.as_ref().map(|(method, answer)| (*method, answer)), &best)
}

/// Works out the left side of "3 × 2 + 1 = 7", and holds it against the right.
fn value_of(equation: &str) -> f64 {
    let number = |text: &str| text.replace(',', "").parse::<f64>().unwrap();
    let sum = |side: &str| side.split(" + ").map(|term| term.split(" × ").map(number).product::<f64>()).sum();
    let sides: Vec<f64> = equation.split(" = ").map(sum).collect();
    // Each term is rounded to cents.
    assert!((sides[0] - sides[sides.len() - 1]).abs() < 0.05, "{equation}");
    sides[sides.len() - 1]
}

#[test]
fn for_every_topic_the_arithmetic_adds_up_to_the_optimum() {
    for (topic, seed) in Topic::all().flat_map(|topic| seeds(40).map(move |seed| (topic, seed))) {
        let problem = Problem::new(&topic.exercise(3 + seed as usize % 3, seed)).unwrap();
        let (solution, best) =
            (solution(&problem, topic.method()), solve(&problem, Method::Mip).cost.unwrap());
        let rows: f64 = solution.costing.iter().map(|(_, sum)| value_of(sum)).sum();
        let what = format!("{}, seed {seed}", topic.name());
        assert!((rows - best).abs() < 0.05 && is_close(solution.cost, best), "{what}");
        assert_eq!(show_number(value_of(&solution.total), 2), show_number(best, 2), "{what}");
        let Some(method) = topic.method() else { continue };
        let reaches = solve(&problem, method).cost.is_some_and(|cost| is_close(cost, best));
        assert_eq!((solution.steps.is_empty(), solution.shortfall.is_none()), (false, reaches), "{what}");
    }
}

#[test]
fn a_solution_shows_its_arithmetic() {
    let item = problem(json!({ "model": "single-item", "demand": [10, 20],
        "production": { "fixed": 50 }, "holding": { "unit": 2 } }));
    let solution = solution(&item, Some(Method::WagnerWhitin));
    let sums = Vec::from_iter(solution.costing.iter().map(|(_, sum)| sum.as_str()));
    assert_eq!((sums, solution.total.as_str()), (vec!["50", "20 × 2 = 40"], "50 + 40 = 90"));
    let (working, is_chosen) = &solution.steps[1].options[0];
    assert!(*is_chosen && working.ends_with("50 + 40 = 90"), "{working}");
}

#[test]
fn any_plan_can_be_read_as_an_mrp_record() {
    let item = problem(json!({ "model": "single-item", "demand": [10, 20, 30], "opening_stock": 15,
        "receipts": [0, 5, 0], "lead_time": 1, "production": { "fixed": 50 }, "holding": { "unit": 1 } }));
    let flow = item.network().check(&solve(&item, Method::Auto).plan.unwrap()).unwrap();
    let rows = Vec::from_iter(mrp_record(&item, &flow, 0).into_iter().map(|(_, row)| row));
    let wanted = [[10, 20, 30], [0, 5, 0], [5, 30, 0], [0, 10, 0], [0, 40, 0], [40, 0, 0]];
    assert_eq!(rows, wanted.map(|row| row.map(f64::from)));
}
