use lotplan_core::{Path, Problem, Row};
use serde_json::{Value, json};

use crate::support::{cases, scenario};

/// The path of every number, row of numbers and flag within `value`.
fn inputs(value: &Value, path: &Path) -> Vec<Path> {
    match value {
        Value::Object(fields) => {
            fields.iter().flat_map(|(key, field)| inputs(field, &path.key(key))).collect()
        }
        Value::Array(entries) if entries.iter().all(Value::is_object) => {
            entries.iter().enumerate().flat_map(|(index, entry)| inputs(entry, &path.index(index))).collect()
        }
        Value::String(_) => Vec::new(),
        _ => vec![path.clone()],
    }
}

#[test]
fn every_input_has_a_row() {
    for case in cases("awkward") {
        let scenario = case.problem.scenario();
        let rows = scenario.layout().rows;
        for path in
            inputs(scenario.as_value(), &Path::default()).iter().filter(|path| **path != Path::of("format"))
        {
            assert!(rows.iter().any(|row| row.path == *path), "{}: {path}", case.name);
        }
    }
}

#[test]
fn every_addition_and_removal_leaves_a_valid_scenario() {
    for case in cases("awkward").iter().step_by(7) {
        let layout = case.problem.scenario().layout();
        for addition in &layout.additions {
            let mut grown = case.problem.scenario().clone();
            grown.set(&addition.path, addition.value.clone());
            assert_eq!(Problem::new(&grown).err(), None, "{}: adding {}", case.name, addition.path);
            assert!(grown.layout().rows.len() > layout.rows.len(), "{}: adding {}", case.name, addition.path);
        }
        for removal in layout.rows.iter().filter_map(|row| row.removal.as_ref()) {
            let mut shrunk = case.problem.scenario().clone();
            shrunk.remove(removal);
            assert_eq!(Problem::new(&shrunk).err(), None, "{}: removing {removal}", case.name);
            assert!(shrunk.layout().rows.len() < layout.rows.len(), "{}: removing {removal}", case.name);
        }
    }
}

#[test]
fn an_empty_backlog_keeps_a_row_that_removes_it() {
    let rows = scenario(json!({ "model": "single-item", "demand": [1], "backlog": {} })).layout().rows;
    assert_eq!(rows.iter().map(Row::full_label).collect::<Vec<_>>(), ["Demand", "Backlog cost"]);
    assert_eq!(rows[1].removal, Some(Path::of("backlog")));
}
