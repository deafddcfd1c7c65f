//! Stopping at a gap, and starting from a plan.

use lotplan_core::{BadOption, Method, Options, Plan, Status, solve};
use serde_json::json;

use crate::support::{assert_close, case, cases, problem};

fn starting(method: Method, start: Option<Plan>, time_limit: f64) -> Options {
    let mut options = Options::new(method);
    (options.start, options.time_limit) = (start, time_limit);
    options
}

#[test]
fn a_search_stopped_at_a_gap_is_feasible_and_its_bound_is_true() {
    let recorded = case("bench-chain", "line-6x12");
    let (optimum, options) = (recorded.optimum.unwrap(), Options::default().with_gap(Some(0.2)).unwrap());
    let answer = solve(&recorded.problem, &options).unwrap();
    let (cost, bound) = (answer.cost.unwrap(), answer.bound.unwrap());
    assert_eq!(answer.status, Status::Feasible);
    assert!(0.8 * cost <= bound && bound < optimum && optimum <= cost + 1e-6, "{bound} and {cost}");
    assert!(answer.reason.unwrap().contains("within the gap"));
}

#[test]
fn a_gap_must_be_a_share() {
    for gap in [-0.01, 1.0, 5.0, f64::NAN] {
        assert_eq!(Options::default().with_gap(Some(gap)), Err(BadOption::Gap));
    }
}

#[test]
fn with_no_time_the_answer_is_no_dearer_than_a_start_that_holds() {
    let recorded = case("bench-chain", "line-6x12");
    let best = solve(&recorded.problem, &Options::default()).unwrap().plan;
    for method in [Method::Auto, Method::Mip] {
        let answer = solve(&recorded.problem, &starting(method, best.clone(), 0.0)).unwrap();
        assert_close(answer.cost.unwrap(), recorded.optimum.unwrap(), method.name());
    }
}

#[test]
fn a_start_from_another_scenario_changes_no_optimum() {
    let mut start = None;
    for recorded in cases("chain").into_iter().filter(|case| case.optimum.is_some()).take(150) {
        let answer = solve(&recorded.problem, &starting(Method::Auto, start, 30.0)).unwrap();
        assert_eq!(answer.status, Status::Optimal, "{}", recorded.name);
        assert_close(answer.cost.unwrap(), recorded.optimum.unwrap(), recorded.name);
        start = answer.plan;
    }
}

#[test]
fn a_rule_of_thumb_gives_its_own_plan_whatever_the_start() {
    let item = problem(json!({ "model": "single-item", "demand": [10, 10], "production": { "fixed": 100 } }));
    let one_lot = solve(&item, &Options::default()).unwrap().plan;
    assert_eq!(solve(&item, &starting(Method::LotForLot, one_lot, 30.0)).unwrap().cost, Some(200.0));
}

#[test]
fn with_no_time_each_of_many_lines_still_gets_a_plan() {
    // Making each period's demand as it comes takes at most 10 × (179 + 20) hours.
    let item = |index: usize| {
        let demand = Vec::from_iter((0..104).map(|t| 20 + (t + index) * 7_919 % 160));
        json!({ "name": format!("Item {index}"), "demand": demand, "production": { "fixed": 600 },
            "holding": { "unit": 1 }, "uses": [{ "resource": format!("Line {}", index % 40), "unit": 1, "setup": 20 }] })
    };
    let lines =
        Vec::from_iter((0..40).map(|line| json!({ "name": format!("Line {line}"), "capacity": 2_000 })));
    let plant =
        json!({ "model": "supply-chain", "items": Vec::from_iter((0..400).map(item)), "resources": lines });
    assert_eq!(solve(&problem(plant), &starting(Method::Auto, None, 0.0)).unwrap().status, Status::Feasible);
}
