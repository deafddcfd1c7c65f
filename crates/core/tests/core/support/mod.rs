//! Helpers that every test module shares.

pub mod exhaustive;
pub mod random;
pub mod tables;

use lotplan_core::{Answer, Method, Options, Problem, Scenario, Status};
use serde_json::Value;

/// A scenario from JSON that may leave out its `format`.
pub fn scenario(mut json: Value) -> Scenario {
    json["format"] = 1.into();
    Scenario::from_value(json).unwrap()
}

pub fn problem(json: Value) -> Problem {
    Problem::new(&scenario(json)).unwrap()
}

/// Solves, and checks that the answer's plan holds and costs what the answer says.
pub fn solve(problem: &Problem, method: Method) -> Answer {
    let answer = lotplan_core::solve(problem, &Options::new(method)).unwrap();
    if let Some(plan) = &answer.plan {
        assert_close(
            problem.network().check(plan).unwrap().cost(),
            answer.cost.unwrap(),
            "the checker's price",
        );
    }
    answer
}

/// The proven optimum.
#[track_caller]
pub fn optimum(problem: &Problem, method: Method) -> f64 {
    let answer = solve(problem, method);
    assert_eq!(answer.status, Status::Optimal, "{}", problem.scenario().as_value());
    answer.cost.unwrap()
}

#[track_caller]
pub fn assert_close(actual: f64, expected: f64, what: impl std::fmt::Display) {
    assert!((actual - expected).abs() <= 2e-7 * expected.abs() + 1e-6, "{what}: {actual}, not {expected}");
}

/// Asserts that `method` proves what `mip` proves.
#[track_caller]
pub fn assert_agrees_with_mip(problem: &Problem, method: Method) {
    let json = problem.scenario().as_value();
    let (answer, reference) = (solve(problem, method), solve(problem, Method::Mip));
    assert!(matches!(reference.status, Status::Optimal | Status::Infeasible), "mip did not settle {json}");
    assert_eq!(answer.status, reference.status, "{json}");
    assert_close(answer.cost.unwrap_or(0.0), reference.cost.unwrap_or(0.0), json);
}

/// A scenario with a known outcome.
pub struct Case {
    pub name: String,
    pub problem: Problem,
    /// None if it has no plan.
    pub optimum: Option<f64>,
}

/// The cases of `tests/cases/{file}.jsonl`.
pub fn cases(file: &str) -> Vec<Case> {
    let path = format!("{}/../../tests/cases/{file}.jsonl", env!("CARGO_MANIFEST_DIR"));
    let case = |line| {
        let json: Value = serde_json::from_str(line).unwrap();
        Case {
            name: json["scenario"]["name"].as_str().unwrap().to_owned(),
            problem: problem(json["scenario"].clone()),
            optimum: json["expect"]["cost"].as_f64(),
        }
    };
    std::fs::read_to_string(path).unwrap().lines().map(case).collect()
}

pub fn case(file: &str, name: &str) -> Case {
    cases(file).into_iter().find(|case| case.name == name).unwrap()
}

/// The seeds of a property test: `count` of them, times `LOTPLAN_SEEDS` for a longer run.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("LOTPLAN_SEEDS").map_or(1, |times| times.parse().unwrap())
}

/// Asserts that `method` declines, blaming `cell` with a reason that contains `words`.
#[track_caller]
pub fn assert_declines(json: Value, method: Method, cell: &str, words: &str) {
    let declined = lotplan_core::solve(&problem(json), &Options::new(method)).unwrap_err();
    assert_eq!(declined.cell.as_ref().map(ToString::to_string).unwrap_or_default(), cell);
    assert!(declined.reason.contains(words), "{declined}");
}

/// A scenario of `tests/cases/papers.jsonl`, with the top-level fields of `changes` put in.
pub fn paper_with(name: &str, changes: Value) -> Value {
    let mut json = case("papers", name).problem.scenario().as_value().clone();
    json.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    json
}

/// Asserts that `method` claims nothing that `mip` disproves. Returns its answer and `mip`'s.
#[track_caller]
pub fn assert_true_to_mip(problem: &Problem, method: Method) -> (Answer, Answer) {
    let json = problem.scenario().as_value();
    let (answer, reference) = (solve(problem, method), solve(problem, Method::Mip));
    match answer.status {
        Status::Optimal | Status::Infeasible => {
            assert_eq!(answer.status, reference.status, "{json}");
            assert_close(answer.cost.unwrap_or(0.0), reference.cost.unwrap_or(0.0), json);
        }
        Status::Feasible => assert!(answer.cost.unwrap() >= reference.cost.unwrap() * (1.0 - 2e-7), "{json}"),
        Status::Unknown => {}
    }
    assert_eq!(answer.reason.is_none(), answer.status == Status::Optimal, "{json}");
    (answer, reference)
}
