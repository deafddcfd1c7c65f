//! Firm orders: quantities of the plan that the user has fixed.
//!
//! They are kept in the shape of the plan, with `null` where the solver is free.

use lotplan_core::{Order, Path, Role, Scenario, Step};
use serde_json::Value;

use crate::entry::{Entry, by_period};

const PINS: &str = "pins";

/// A quantity that is fixed.
#[derive(Clone, Debug, PartialEq)]
pub struct Pin {
    /// The row of pins that it is in.
    pub row: Path,
    /// Counted from 0.
    pub period: usize,
    /// Its cell in words, such as "Make, May".
    pub label: String,
}

/// Every pin of a scenario, in the order of the table.
pub fn pins_of(scenario: &Scenario) -> Vec<Pin> {
    if scenario.get(&Path::of(PINS)).is_none() {
        return Vec::new();
    }
    let layout = scenario.layout_within(&|_| false);
    let cells =
        layout.pin_rows.iter().flat_map(|row| (0..layout.periods.count()).map(move |period| (row, period)));
    let pinned = cells.filter(|(row, period)| pin_at(scenario, &row.path, *period).is_some());
    let pin = |(row, period): (&lotplan_core::PinRow, usize)| Pin {
        row: row.path.clone(),
        period,
        label: format!("{}, {}", row.label, layout.periods.name(period)),
    };
    pinned.map(pin).collect()
}

/// Fixes a quantity, or with none frees it.
pub fn set_pin(scenario: &mut Scenario, row: &Path, period: usize, quantity: Option<f64>) {
    write_pins(scenario, row, &[(period + 1, quantity.map(crate::entry::number).into())]);
}

/// Fixes each of these orders as it is.
pub fn firm(scenario: &mut Scenario, orders: &[Order]) {
    let row =
        |order: &Order| (order.pins.clone(), vec![(order.start + 1, crate::entry::number(order.quantity))]);
    write_rows_of_pins(scenario, orders.iter().map(row));
}

/// Frees every quantity.
pub fn remove_pins(scenario: &mut Scenario) {
    scenario.remove(&Path::of(PINS));
}

/// Adds an input. A new retailer gets a row of pins if the others have them.
pub fn add_input(scenario: &mut Scenario, path: &Path, value: Value) {
    scenario.set(path, value);
    keep_in_shape(scenario);
}

/// Removes an input. A retailer's pins go with it.
pub fn remove_input(scenario: &mut Scenario, path: &Path) {
    let shipments = scenario.plan_rows(Role::Ship);
    scenario.remove(path);
    if let [_, Step::Index(index)] = path.steps()
        && scenario.plan_rows(Role::Ship) < shipments
    {
        scenario.remove(&Path::of(PINS).key("shipping").index(*index));
        keep_in_shape(scenario);
    }
}

pub(crate) fn pin_at<'a>(scenario: &'a Scenario, row: &Path, period: usize) -> Option<&'a Value> {
    scenario.get(row)?.get(period).filter(|pin| !pin.is_null())
}

pub(crate) fn write_pins(scenario: &mut Scenario, row: &Path, entries: &[Entry]) {
    put_pins(scenario, row, entries, scenario.periods().count());
    keep_in_shape(scenario);
}

pub(crate) fn write_rows_of_pins(scenario: &mut Scenario, rows: impl Iterator<Item = (Path, Vec<Entry>)>) {
    let horizon = scenario.periods().count();
    rows.for_each(|(row, entries)| put_pins(scenario, &row, &entries, horizon));
    keep_in_shape(scenario);
}

/// Replaces each row that is written out, whether it has a lane or not.
pub(crate) fn change_pin_rows(scenario: &mut Scenario, change: &mut dyn FnMut(&[Value]) -> Vec<Value>) {
    for (key, role) in [("production", Role::Make), ("shipping", Role::Ship)] {
        let section = Path::of(PINS).key(key);
        let Some(Value::Array(mut rows)) = scenario.get(&section).cloned() else { continue };
        let is_one_row = scenario
            .layout_within(&|_| false)
            .pin_rows
            .iter()
            .any(|row| row.role == role && row.path == section);
        if is_one_row {
            rows = change(&rows);
        } else {
            rows.iter_mut().filter_map(Value::as_array_mut).for_each(|row| *row = change(row));
        }
        scenario.set(&section, rows.into());
    }
}

fn put_pins(scenario: &mut Scenario, row: &Path, entries: &[Entry], horizon: usize) {
    if let [_, Step::Key(section), Step::Index(_)] = row.steps()
        && scenario.as_value()[PINS][section].is_null()
    {
        scenario
            .set(&Path::of(PINS).key(section), vec![free_row(horizon); rows_of(scenario, section)].into());
    }
    let old = scenario.get(row).cloned().unwrap_or_default();
    scenario.set(row, by_period(&old, horizon, entries, &Value::Null).into());
}

/// Gives each row of the plan a row of pins, and drops whatever holds no pin.
pub(crate) fn keep_in_shape(scenario: &mut Scenario) {
    let horizon = scenario.periods().count();
    let Some(Value::Object(mut sections)) = scenario.get(&Path::of(PINS)).cloned() else { return };
    sections.retain(|_, section| holds_pin(section));
    for (section, rows) in &mut sections {
        let rows = rows.as_array_mut().filter(|rows| rows.iter().any(Value::is_array));
        rows.into_iter().for_each(|rows| rows.resize(rows_of(scenario, section), free_row(horizon)));
    }
    if sections.is_empty() { remove_pins(scenario) } else { scenario.set(&Path::of(PINS), sections.into()) }
}

fn holds_pin(value: &Value) -> bool {
    value.as_array().map_or(!value.is_null(), |values| values.iter().any(holds_pin))
}

fn free_row(horizon: usize) -> Value {
    vec![Value::Null; horizon].into()
}

fn rows_of(scenario: &Scenario, section: &str) -> usize {
    scenario.plan_rows(if section == "shipping" { Role::Ship } else { Role::Make })
}
