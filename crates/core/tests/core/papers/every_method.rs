//! What holds of every named method: the recorded cases, the time limit, and the form of its trace.

use lotplan_core::trace::Trace;
use lotplan_core::{Answer, Method, Options, Problem, Status};
use serde_json::json;

use crate::support::tables::{steps, traced};
use crate::support::{assert_close, case, cases, problem, solve};

/// But for `mrp`, which has tests of its own.
fn named_methods() -> impl Iterator<Item = Method> {
    Method::ALL.iter().copied().filter(|method| method.model().is_some() && *method != Method::Mrp)
}

#[test]
fn the_recorded_cases_are_answered_truly_and_traced_whole() {
    let recorded: Vec<_> = ["papers", "textbook", "awkward"].into_iter().flat_map(cases).collect();
    for method in named_methods() {
        // Lee and Hong's method takes seconds on the longer ones.
        let longest = if method == Method::LeeHong { 4 } else { 12 };
        let short = recorded.iter().filter(|case| case.problem.network().periods().count() <= longest);
        let accepted: Vec<_> = short.filter(|case| method.accepts(&case.problem).is_ok()).collect();
        assert!(accepted.len() >= 10, "{method:?} takes {}", accepted.len());
        for case in accepted {
            let (answer, what) = (solve(&case.problem, method), format!("{method:?} on {}", case.name));
            assert!(answer.trace.is_none());
            match (answer.status, case.optimum) {
                (Status::Optimal, Some(optimum)) => assert_close(answer.cost.unwrap(), optimum, &what),
                (Status::Feasible, Some(optimum)) => assert!(answer.cost.unwrap() > optimum - 1e-5, "{what}"),
                (Status::Infeasible, None) => continue,
                (Status::Unknown, _) if method == Method::Isik => continue,
                (status, _) => panic!("{what} is {status:?}"),
            }
            let (again, trace) = traced(&case.problem, method);
            assert_eq!(again.plan, answer.plan, "{what}");
            assert_well_formed(&case.problem, &answer, &trace, &what);
        }
    }
}

fn assert_well_formed(problem: &Problem, answer: &Answer, trace: &Trace, what: &str) {
    for step in steps(trace) {
        assert!(!step.formula.is_empty() && step.why.ends_with('.'), "{what}: {step:?}");
        let possible = step.candidates.iter().any(|candidate| candidate.value.is_some());
        assert_eq!(
            step.winner.is_some_and(|winner| step.candidates[winner].value.is_some()),
            possible,
            "{what}: {step:?}"
        );
        for entry in &step.entries {
            let table = &trace.tables[entry.table];
            assert!(entry.row < table.rows.len() && entry.column < table.columns.len(), "{what}");
        }
    }
    if !trace.is_truncated {
        let last = steps(trace).filter_map(|step| step.plan.as_ref()).last();
        let cost = last.map_or(0.0, |partial| problem.network().check(&partial.plan).unwrap().cost());
        assert_close(cost, answer.cost.unwrap(), what);
    }
}

#[test]
fn a_trace_survives_json_and_is_left_out_unless_asked_for() {
    let example = case("papers", "lee").problem;
    let (answer, trace) = traced(&example, Method::Lee);
    assert_eq!(serde_json::from_value::<Trace>(json!(trace)).unwrap(), trace);
    assert!(json!(answer).get("trace").is_none());
}

#[test]
fn a_long_trace_stops_and_the_method_goes_on() {
    let item = problem(json!({ "model": "single-item", "demand": vec![10; 2000],
        "production": { "fixed": 100 }, "holding": { "unit": 1 } }));
    let (answer, trace) = traced(&item, Method::WagnerWhitin);
    // A run of 4 or 5 periods costs 40 a period.
    assert_eq!((answer.status, answer.cost), (Status::Optimal, Some(80_000.0)));
    assert!(trace.is_truncated && steps(&trace).count() > 100);
    assert!(serde_json::to_string(&trace).unwrap().len() < 8 << 20);
}

#[test]
fn with_no_time_a_recursion_stops_with_a_plan_and_says_so() {
    for (method, file, name) in [
        (Method::WagnerWhitin, "textbook", "wagner-whitin-1958"),
        (Method::Hwang, "bench", "two-stage-12"),
        (Method::WakinagaSawaki, "papers", "wakinaga-2"),
        (Method::Lee, "papers", "lee"),
        (Method::LeeHong, "papers", "lee-hong"),
        (Method::Hsu, "bench", "perishable-free-52"),
        (Method::Isik, "papers", "isik-a"),
    ] {
        let mut options = Options::new(method);
        (options.time_limit, options.trace) = (0.0, true);
        let answer = lotplan_core::solve(&case(file, name).problem, &options).unwrap();
        assert_eq!((answer.status, answer.plan.is_some()), (Status::Feasible, true), "{method:?}");
        assert!(answer.reason.unwrap().contains("time limit"), "{method:?}");
        assert!(answer.trace.unwrap().stages.iter().all(|stage| stage.title != "Trace back"), "{method:?}");
    }
}

#[test]
fn a_method_declines_another_model() {
    let regions = case("papers", "lee-hong").problem;
    for method in named_methods().filter(|&method| method != Method::LeeHong) {
        assert!(method.accepts(&regions).unwrap_err().reason.contains(method.model().unwrap().name()));
    }
}
