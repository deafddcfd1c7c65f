use std::sync::Arc;

use lotplan_core::{Options, Problem, Scenario, solve};
use lotplan_workspace::{Cell, Locale, Outcome, Selection, Table};
use serde_json::{Value, json};

pub fn scenario(mut fields: Value) -> Scenario {
    fields["format"] = 1.into();
    Scenario::from_value(fields).unwrap()
}

/// Its lines are the labels, demand, set-up cost and holding cost. Its optimum is 1,380.
pub fn small() -> Scenario {
    scenario(json!({ "name": "Small", "model": "single-item", "periods": ["Jan", "Feb", "Mar", "Apr"],
        "demand": [90, 120, 80, 70], "production": { "fixed": 500 }, "holding": { "unit": 2 } }))
}

pub fn examples() -> Vec<Scenario> {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples")).unwrap();
    let mut files: Vec<_> = folder.map(|file| file.unwrap().path()).collect();
    files.sort();
    files.iter().map(|file| Scenario::from_bytes(&std::fs::read(file).unwrap()).unwrap()).collect()
}

pub fn table(scenario: &Scenario) -> Table {
    Table::new(Arc::new(scenario.clone()), None, Locale::default())
}

pub fn outcome(scenario: &Scenario) -> Outcome {
    let problem = Problem::new(scenario).unwrap();
    let answer = solve(&problem, &Options::default()).unwrap();
    Outcome::new(Arc::new(problem), answer).unwrap()
}

pub fn cell(line: usize, column: usize) -> Cell {
    Cell { line, column }
}

pub fn range(from: (usize, usize), to: (usize, usize)) -> Selection {
    Selection { cursor: cell(from.0, from.1), reach: cell(to.0, to.1) }
}

pub fn type_in(scenario: &mut Scenario, line: usize, column: usize, text: &str) {
    table(scenario).type_into(scenario, cell(line, column), text);
}

/// Legs go into stools, which take the saw's time and go by one of two lanes. Each has a pin in the first period.
pub fn works() -> Scenario {
    scenario(json!({ "model": "supply-chain", "periods": ["W1", "W2"],
        "resources": [{ "name": "Saw", "capacity": [40, 0], "overtime": { "unit": 5 }, "overtime_limit": 0 }],
        "items": [
            { "name": "Leg", "site": "Works", "production": { "unit": [2, 3] } },
            { "name": "Stool", "site": "Works", "production": { "fixed": 50 }, "components": [{ "item": "Leg", "quantity": 3 }],
              "uses": [{ "resource": "Saw", "unit": 1 }] },
            { "name": "Stool", "site": "North", "demand": [1, 3] },
            { "name": "Stool", "site": "South", "demand": [2, 0] }],
        "lanes": [{ "from": "Works", "to": "North" }, { "from": "Works", "to": "South" }],
        "pins": { "production": [[18, null], [6, null], [null, null], [null, null]], "shipping": [[1, null], [2, null]] } }))
}

/// The cases that have an optimum, each with it. Theirs is from HiGHS and SCIP.
pub fn recorded(file: &str) -> Vec<(Scenario, f64)> {
    let text =
        std::fs::read_to_string(format!("{}/../../tests/cases/{file}.jsonl", env!("CARGO_MANIFEST_DIR")))
            .unwrap();
    let cases = text.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let solved = cases.filter(|case| case["expect"]["status"] == "optimal");
    solved
        .map(|mut case| (scenario(case["scenario"].take()), case["expect"]["cost"].as_f64().unwrap()))
        .collect()
}

/// Four weeks across a new year, the third a shutdown and the last with a firm order. A lot costs 100, and holding 1.
pub fn winter() -> Scenario {
    scenario(
        json!({ "name": "Winter", "model": "single-item", "periods": ["21.12.2026", "28.12.2026", "04.01.2027", "11.01.2027"],
        "demand": [10, 20, 30, 40], "production": { "fixed": 100 }, "holding": { "unit": 1 },
        "capacity": [90, 90, 0, 90], "pins": { "production": [null, null, null, 45] } }),
    )
}

#[track_caller]
pub fn assert_has(scenario: &Scenario, fields: Value) {
    for (field, value) in fields.as_object().unwrap() {
        assert_eq!(
            scenario.as_value().pointer(&format!("/{field}")).unwrap_or(&Value::Null),
            value,
            "{field}"
        );
    }
}

#[track_caller]
pub fn assert_says(sentences: &[String], words: &str) {
    assert!(sentences.iter().any(|sentence| sentence.contains(words)), "{words:?} in {sentences:#?}");
}
