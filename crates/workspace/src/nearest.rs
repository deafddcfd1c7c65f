//! The scenario nearest to one that a method declines, among those that it takes.

use lotplan_core::{Declined, Method, Path, Problem, Row, RowKind, Scenario};
use serde_json::Value;

use crate::entry::number;
use crate::{remove_input, remove_pins, resize_horizon};

/// Each change meets one of the method's objections.
const MOST_CHANGES: usize = 60;

/// With what was changed, as phrases such as "no Capacity". None if it is invalid, or no such changes will do.
pub fn nearest_for(method: Method, scenario: &Scenario) -> Option<(Scenario, Vec<String>)> {
    let (mut nearest, mut changes) = (scenario.clone(), Vec::<String>::new());
    for _ in 0..MOST_CHANGES {
        let Err(declined) = method.accepts(&Problem::new(&nearest).ok()?) else {
            return Some((nearest, changes));
        };
        let change = meet(&mut nearest, &declined).filter(|_| method.model() == scenario.model())?;
        changes.retain(|earlier| {
            *earlier != change && !(earlier.starts_with("only") && change.starts_with("only"))
        });
        changes.push(change);
    }
    None
}

fn meet(scenario: &mut Scenario, declined: &Declined) -> Option<String> {
    let (layout, capacity) = (scenario.layout(), Path::of("capacity"));
    let Some(cell) = &declined.cell else {
        if declined.method == Method::Isik && scenario.get(&capacity).is_none() {
            scenario.set(&capacity, layout.additions.into_iter().find(|new| new.path == capacity)?.value);
            return Some("a capacity".to_owned());
        }
        let half = Some(layout.periods.count() / 2).filter(|half| *half > 0)?;
        resize_horizon(scenario, half);
        return Some(format!("only the first {half} periods"));
    };
    if cell.starts_with(&Path::of("pins")) {
        remove_pins(scenario);
        return Some("no firm orders".to_owned());
    }
    let is_cause = |row: &&Row| cell.starts_with(&row.path) || row.path.starts_with(cell);
    let row = layout.rows.iter().find(is_cause)?;
    let values =
        Vec::from_iter(scenario.get(&row.path)?.as_array().into_iter().flatten().filter_map(Value::as_f64));
    let (label, most) = (row.label.to_lowercase(), values.iter().copied().fold(0.0, f64::max));
    match (row.kind, &row.removal) {
        (RowKind::Demand, _) if declined.method == Method::LeeHong => {
            scenario.set(&row.path, values.iter().map(|demand| number(demand.round())).collect());
            Some("whole demands".to_owned())
        }
        // The demand is over a limit of the method's policy.
        (RowKind::Demand, _) => {
            let limit = ["shipping_capacity", "capacity"]
                .into_iter()
                .find(|limit| scenario.get(&Path::of(limit)).is_some())?;
            scenario.remove(&Path::of(limit));
            Some(format!("no {}", limit.replace('_', " ")))
        }
        // Whether it is the changes over time that it minds is seen in the next round.
        _ if cell.starts_with(&row.path) && *cell != row.path && !values.is_empty() => {
            scenario.set(&row.path, number(most));
            Some(format!("one {label} throughout"))
        }
        (_, removal) => {
            remove_input(
                scenario,
                if row.path.starts_with(cell) && *cell != row.path { cell } else { removal.as_ref()? },
            );
            Some(format!("no {label}"))
        }
    }
}
