//! Holding on to a plan: all of it, to compare with, or its first periods, for steadiness.

use std::collections::{HashMap, VecDeque};

use lotplan_core::{Path, Scenario};
use lotplan_sheets::offset_between;
use serde_json::Value;

use crate::Outcome;
use crate::entry::number;
use crate::pins::{pin_at, write_rows_of_pins};

/// The scenario under a name that says from when it is. Its plan is pinned, since a later search might find another.
pub fn as_it_was(scenario: &Scenario, outcome: Option<&Outcome>) -> Scenario {
    let (mut kept, periods) = (scenario.clone(), scenario.periods());
    let name = scenario.as_value()["name"].as_str().unwrap_or("Untitled");
    kept.set(&Path::of("name"), format!("{name}, as of {}", periods.name(0)).into());
    if let Some(outcome) = outcome {
        freeze(&mut kept, outcome, periods.count());
    }
    kept
}

/// Whether every lot and shipment is pinned, as [`as_it_was`] leaves them.
pub fn is_wholly_firm(scenario: &Scenario) -> bool {
    let is_firm = |row: &Path| {
        scenario.get(row).and_then(Value::as_array).is_some_and(|pins| !pins.contains(&Value::Null))
    };
    scenario.get(&Path::of("pins")).is_some()
        && scenario.layout_within(&|_| false).pin_rows.iter().all(|row| is_firm(&row.path))
}

/// Pins the first periods at what the last plan has for their dates, be that nothing. The scenario's own pins stay.
///
/// Returns how many of those periods the last plan has. An item that it lacks stays free.
pub fn freeze(scenario: &mut Scenario, last: &Outcome, periods: usize) -> usize {
    let (layout, earlier) = (scenario.layout_within(&|_| false), last.network().periods());
    let Some(offset) = offset_between(earlier, &layout.periods) else { return 0 };
    let then =
        |t: usize| t.checked_add_signed(offset).filter(|then| *then < earlier.count()).map(|then| (t, then));
    let shared = Vec::from_iter((0..periods.min(layout.periods.count())).filter_map(then));
    // Two lanes between the same sites have one name.
    let mut lanes = HashMap::<&str, VecDeque<usize>>::new();
    for (_, lane) in last.problem.pin_lanes() {
        lanes.entry(&last.network().lanes()[lane].name).or_default().push_back(lane);
    }
    let mut rows = Vec::new();
    for row in layout.pin_rows {
        let Some(lane) = lanes.get_mut(row.label.as_str()).and_then(VecDeque::pop_front) else { continue };
        let free = shared.iter().filter(|(t, _)| pin_at(scenario, &row.path, *t).is_none());
        let entries = free.map(|&(t, then)| (t + 1, number(last.lane(lane)[then]))).collect();
        rows.push((row.path, entries));
    }
    write_rows_of_pins(scenario, rows.into_iter());
    shared.len()
}
