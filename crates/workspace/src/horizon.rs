//! Adding and removing periods, in every row that has a value for each.

use lotplan_core::{Calendar, Path, RowKind, Scenario};
use serde_json::Value;

use crate::calendar::next_label;
use crate::entry::usual_value;

/// Inserts a period without demand before period `at`, or at the end.
pub fn insert_period(scenario: &mut Scenario, at: usize) {
    let horizon = scenario.periods().count();
    if horizon < Scenario::MAX_PERIODS {
        splice(scenario, at.min(horizon), 0, 1);
    }
}

/// Removes period `at`, unless it is the only one.
pub fn remove_period(scenario: &mut Scenario, at: usize) {
    let horizon = scenario.periods().count();
    if horizon > 1 && at < horizon {
        splice(scenario, at, 1, 0);
    }
}

/// Cuts periods from the end, or adds periods without demand there.
pub fn resize_horizon(scenario: &mut Scenario, periods: usize) {
    let (old, new) = (scenario.periods().count(), periods.clamp(1, Scenario::MAX_PERIODS));
    splice(scenario, old.min(new), old.saturating_sub(new), new.saturating_sub(old));
}

fn splice(scenario: &mut Scenario, at: usize, removed: usize, added: usize) {
    let layout = scenario.layout();
    let mut change = |path: &Path, new_values: &dyn Fn(&Value, Option<&Value>) -> Vec<Value>| {
        let Some(old @ Value::Array(values)) = scenario.get(path) else { return };
        let mut values = values.clone();
        let (start, end) = (at.min(values.len()), (at + removed).min(values.len()));
        let inserted = new_values(old, values.get(start.saturating_sub(1)));
        values.splice(start..end, inserted);
        scenario.set(path, values.into());
    };
    for row in &layout.rows {
        change(&row.path, &|old, neighbour| {
            let usual = usual_value(old).or(neighbour).filter(|_| row.kind != RowKind::Demand);
            vec![usual.cloned().unwrap_or(0.into()); added]
        });
    }
    for row in &layout.pin_rows {
        change(&row.path, &|_, _| vec![Value::Null; added]);
    }
    change(&Path::of("periods"), &|_, _| {
        let is_at_end = at > 0 && at == layout.periods.count();
        let mut label = is_at_end.then(|| layout.periods.label(at - 1));
        let labels = (0..added).map(|_| {
            label = label.as_deref().and_then(next_label);
            label.clone().unwrap_or_default().into()
        });
        labels.collect()
    });
    // The periods that stay keep their dates.
    let moved = |calendar: Calendar| {
        Some(Calendar { start: calendar.date(removed as i32 - added as i32)?, ..calendar })
    };
    if let Some(calendar) = layout.periods.calendar().filter(|_| at == 0).and_then(moved) {
        scenario.set(&Path::of("calendar"), calendar.to_value());
    }
}
