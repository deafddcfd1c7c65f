//! Reads a trace's tables as a player would: by replaying its steps.

use std::collections::BTreeMap;

use lotplan_core::trace::{Figure, Step, Trace};
use lotplan_core::{Answer, Method, Options, Problem, show_number};

pub fn traced(problem: &Problem, method: Method) -> (Answer, Trace) {
    let mut options = Options::new(method);
    options.trace = true;
    let mut answer = lotplan_core::solve(problem, &options).unwrap();
    let trace = answer.trace.take().unwrap();
    (answer, trace)
}

pub fn steps(trace: &Trace) -> impl Iterator<Item = &Step> {
    trace.stages.iter().flat_map(|stage| &stage.steps)
}

/// The first step whose formula starts with `start`.
pub fn step<'a>(trace: &'a Trace, start: &str) -> &'a Step {
    steps(trace).find(|step| step.formula.starts_with(start)).unwrap()
}

/// The table whose title contains `words`, once filled in: a line for each row, as
/// "heading: cell | cell". Numbers have up to two decimals, and a circled one is in brackets.
pub fn table(trace: &Trace, words: &str) -> Vec<String> {
    let index = trace.tables.iter().position(|table| table.title.contains(words)).unwrap();
    let entries = steps(trace).flat_map(|step| &step.entries).filter(|entry| entry.table == index);
    let cells: BTreeMap<_, _> = entries.map(|entry| ((entry.row, entry.column), entry)).collect();
    let cell = |row, column| {
        let Some(entry) = cells.get(&(row, column)) else { return "-".to_owned() };
        let text = match &entry.value {
            Figure::Number(number) => show_number(*number, 2),
            Figure::Text(text) => text.clone(),
            other => panic!("{other:?}"),
        };
        if entry.is_circled { format!("[{text}]") } else { text }
    };
    let frame = &trace.tables[index];
    let line = |(row, heading)| {
        let cells: Vec<String> = (0..frame.columns.len()).map(|column| cell(row, column)).collect();
        format!("{heading}: {}", cells.join(" | "))
    };
    frame.rows.iter().enumerate().map(line).collect()
}
