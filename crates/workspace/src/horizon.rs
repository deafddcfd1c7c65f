//! Adding and removing periods, in every row that has a value for each.

use lotplan_core::{Leeway, Path, Row, RowKind, Scenario, Step};
use serde_json::Value;

use crate::calendar::redate;
use crate::entry::usual_value;
use crate::pins::change_pin_rows;

pub(crate) const FORECAST_PERIODS: &str = "forecast_periods";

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

/// The periods that rolling forward has added, and that still have no demand at all.
pub fn awaiting_forecast(scenario: &Scenario) -> Vec<usize> {
    let Some(known) = forecast_periods(scenario) else { return Vec::new() };
    let demands = demand_rows(scenario);
    let has_none = |t: &usize| demands.iter().all(|row| scenario.get(row).is_none_or(|row| row[*t] == 0.0));
    (known..scenario.periods().count()).filter(has_none).collect()
}

/// Says that no period awaits a forecast.
pub fn accept_no_demand(scenario: &mut Scenario) {
    scenario.remove(&Path::of(FORECAST_PERIODS));
}

pub(crate) fn forecast_periods(scenario: &Scenario) -> Option<usize> {
    scenario.as_value()[FORECAST_PERIODS].as_f64().map(|count| count as usize)
}

/// Marks the periods after the first `known` as awaiting a forecast.
pub(crate) fn set_forecast_periods(scenario: &mut Scenario, known: usize) {
    match known < scenario.periods().count() {
        true => scenario.set(&Path::of(FORECAST_PERIODS), known.into()),
        false => accept_no_demand(scenario),
    }
}

/// Far quicker than the layout, on a large chain.
pub(crate) fn demand_rows(scenario: &Scenario) -> Vec<Path> {
    let mut owners = vec![Path::default()];
    for list in ["items", "retailers", "regions", "products"] {
        owners.extend(Vec::from_iter(
            owners.iter().flat_map(|owner| crate::entries(scenario, &owner.key(list))),
        ));
    }
    owners.iter().map(|owner| owner.key("demand")).filter(|row| scenario.get(row).is_some()).collect()
}

/// The last field of a path.
pub(crate) fn field_of(path: &Path) -> &str {
    let mut keys =
        path.steps().iter().filter_map(|step| if let Step::Key(key) = step { Some(key) } else { None });
    keys.next_back().map_or("", String::as_str)
}

/// Puts `added` periods in the place of `removed` ones.
pub(crate) fn splice(scenario: &mut Scenario, at: usize, removed: usize, added: usize) {
    let (layout, known) = (scenario.layout(), forecast_periods(scenario));
    let spliced = |values: &[Value], new: Value| {
        let (start, end) = (at.min(values.len()), (at + removed).min(values.len()));
        [&values[..start], &vec![new; added], &values[end..]].concat()
    };
    for row in &layout.rows {
        if let Some(old @ Value::Array(values)) = scenario.get(&row.path) {
            scenario.set(&row.path, spliced(values, value_of_new_period(row, old, at)).into());
        }
    }
    change_pin_rows(scenario, &mut |pins| spliced(pins, Value::Null));
    redate(scenario, &layout.periods, at, removed, added);
    if let Some(known) = known.filter(|known| at < *known) {
        set_forecast_periods(scenario, known.saturating_sub(removed).max(at) + added);
    }
}

/// The usual one, or else the one before. An order is not repeated, and nor is a shutdown.
fn value_of_new_period(row: &Row, series: &Value, at: usize) -> Value {
    let values = series.as_array().map_or(&[][..], Vec::as_slice);
    let is_open = |value: &&Value| {
        row.leeway != Some(Leeway::Raise) || field_of(&row.path) == "overtime_limit" || **value != 0.0
    };
    let nearest = || values.iter().take(at.max(1)).rev().chain(values).find(is_open);
    let is_none = row.kind == RowKind::Demand || field_of(&row.path) == "receipts";
    usual_value(series).filter(is_open).or_else(nearest).filter(|_| !is_none).cloned().unwrap_or(0.into())
}
