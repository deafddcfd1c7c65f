//! The routes of `auto` that branch, against `mip` and against the optima that HiGHS recorded.

mod general;
mod long;
mod retailers;

use lotplan_core::{Method, Problem, Status};

use crate::support::{assert_close, case, solve};

/// Asserts that `auto` ends as `mip` does, and reaches an optimum by `route` without its help.
#[track_caller]
fn assert_route_agrees_with_mip(problem: &Problem, route: &str) {
    let json = problem.scenario().as_value();
    let (answer, reference) = (solve(problem, Method::Auto), solve(problem, Method::Mip));
    assert_eq!(answer.status, reference.status, "{json}");
    if answer.status != Status::Infeasible {
        assert_eq!((answer.status, answer.method.as_str()), (Status::Optimal, route), "{json}");
        assert_close(answer.cost.unwrap(), reference.cost.unwrap(), json);
    }
}

#[track_caller]
fn assert_route_proves(name: &str, route: &str) {
    let case = case("bench", name);
    let answer = solve(&case.problem, Method::Auto);
    assert_eq!((answer.status, answer.method.as_str()), (Status::Optimal, route), "{name}");
    assert_close(answer.cost.unwrap(), case.optimum.unwrap(), name);
}
