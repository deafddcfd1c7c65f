//! Helpers that the test modules share.

use lotplan_classroom::Topic;
use lotplan_core::trace::Trace;
use lotplan_core::{Answer, Method, Options, Problem, Scenario};
use serde_json::Value;

/// A problem from JSON that may leave out its `format`.
pub fn problem(mut json: Value) -> Problem {
    json["format"] = 1.into();
    Problem::new(&Scenario::from_value(json).unwrap()).unwrap()
}

pub fn solve(problem: &Problem, method: Method) -> Answer {
    lotplan_core::solve(problem, &Options::new(method)).unwrap()
}

pub fn is_close(one: f64, other: f64) -> bool {
    (one - other).abs() <= 1e-6 * other.abs().max(1.0)
}

/// The problems of `tests/cases/{file}.jsonl`.
pub fn cases(file: &str) -> Vec<Problem> {
    let path = format!("{}/../../tests/cases/{file}.jsonl", env!("CARGO_MANIFEST_DIR"));
    let read = |line| problem(serde_json::from_str::<Value>(line).unwrap()["scenario"].take());
    std::fs::read_to_string(path).unwrap().lines().map(read).collect()
}

/// A published example.
pub fn paper(name: &str) -> Problem {
    ["papers", "textbook"]
        .into_iter()
        .flat_map(cases)
        .find(|case| case.scenario().as_value()["name"] == name)
        .unwrap()
}

pub fn traced(problem: &Problem, method: Method) -> (Answer, Trace) {
    let mut options = Options::new(method);
    options.trace = true;
    let mut answer = lotplan_core::solve(problem, &options).unwrap();
    let trace = answer.trace.take().unwrap();
    (answer, trace)
}

/// Each of the 15 methods that keep a trace, on some exercises and the papers' examples that it accepts.
pub fn worked_examples() -> Vec<(Problem, Answer, Trace)> {
    let (papers, mut examples, mut methods) = (cases("papers"), Vec::new(), 0);
    for (method, model) in Method::ALL.iter().filter_map(|&method| Some((method, method.model()?))) {
        let exercises =
            (0..3).map(|seed| Problem::new(&Topic::named(model.name()).exercise(4, seed)).unwrap());
        let before = examples.len();
        for problem in exercises.chain(papers.clone()).filter(|problem| method.accepts(problem).is_ok()) {
            let (answer, trace) = traced(&problem, method);
            examples.push((problem, answer, trace));
        }
        methods += usize::from(examples.len() > before);
    }
    assert_eq!(methods, 15);
    examples
}

/// The seeds of a property test: `count` of them, times `LOTPLAN_SEEDS` for a longer run.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("LOTPLAN_SEEDS").map_or(1, |times| times.parse().unwrap())
}
