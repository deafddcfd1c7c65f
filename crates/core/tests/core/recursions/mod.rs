//! The dynamic programs of `auto`, each held against `mip` and asserted to be the route taken.

mod perishable;
mod retailers;
mod serial;
mod single;

use lotplan_core::{Method, Problem, Status};
use serde_json::Value;

use crate::support::random::Random;
use crate::support::{assert_agrees_with_mip, assert_close, cases, problem, solve};

/// Asserts that `auto` proves what `mip` does, on `count` scenarios. Returns the route of each that has a plan.
fn routes_agreeing_with_mip(count: u64, draw: impl Fn(&mut Random) -> Value) -> Vec<(String, Problem)> {
    let with_plans = (0..count).filter_map(|seed| {
        let problem = problem(draw(&mut Random::new(seed)));
        assert_agrees_with_mip(&problem, Method::Auto);
        let answer = solve(&problem, Method::Auto);
        answer.plan.map(|_| (answer.method, problem))
    });
    let routes: Vec<_> = with_plans.collect();
    assert!(routes.len() as u64 > count / 2, "only {} of {count} have a plan", routes.len());
    routes
}

/// As above, where every plan must come from one of `routes`.
fn assert_routes_agree_with_mip(routes: &[&str], count: u64, draw: impl Fn(&mut Random) -> Value) {
    for (route, problem) in routes_agreeing_with_mip(count, draw) {
        assert!(routes.contains(&route.as_str()), "{route} for {}", problem.scenario().as_value());
    }
}

/// The optimum, which `route` must be the one to prove.
#[track_caller]
fn optimum_by(route: &str, problem: &Problem) -> f64 {
    let answer = solve(problem, Method::Auto);
    assert_eq!((answer.status, answer.method.as_str()), (Status::Optimal, route));
    answer.cost.unwrap()
}

#[test]
fn the_bench_cases_are_proved_by_their_routes() {
    let routes = [
        ("single-free", "lower-hull"),
        ("single", "value-curves"),
        ("two-stage", "next-shipment"),
        ("shipping", "nested-grids"),
        ("retailers-nested", "joint-dispatch"),
        ("perishable-free", "service-runs"),
    ];
    let mut proved = 0;
    for case in cases("bench") {
        if let Some((_, route)) = routes.iter().find(|(family, _)| case.name.starts_with(family)) {
            assert_close(optimum_by(route, &case.problem), case.optimum.unwrap(), &case.name);
            proved += 1;
        }
    }
    assert_eq!(proved, 19);
}
