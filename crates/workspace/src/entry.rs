//! How what is typed into one input row is kept in the scenario.
//!
//! Text that is no number is kept as a string: validation then marks it, and nothing is lost.

use lotplan_core::{Path, Row, RowKind, Scenario, is_dash, narrow};
use serde_json::Value;

use crate::locale::read_with;
use crate::{Locale, arithmetic};

/// What is put in one column of a line. `Null` is a blank.
pub(crate) type Entry = (usize, Value);

/// A whole number is written without a decimal point.
pub(crate) fn number(value: f64) -> Value {
    if value.fract() == 0.0 && value.abs() < 1e15 { (value as i64).into() } else { value.into() }
}

/// Where text comes from.
#[derive(Clone, Copy)]
pub(crate) enum Origin {
    Typed,
    /// With the one decimal mark of all that was pasted.
    Pasted(char),
}

/// A percentage is a number only if the row `holds_shares`: 90% of a capacity is not 0.9.
pub(crate) fn typed_number(text: &str, locale: Locale, origin: Origin, holds_shares: bool) -> Value {
    let value = match (text.trim().strip_prefix(['=', '＝']), origin) {
        (Some(sum), _) => arithmetic::evaluate(sum, locale),
        _ if text.contains(['%', '％']) && !holds_shares => None,
        (None, Origin::Typed) => locale.parse(text),
        (None, Origin::Pasted(_)) if is_dash(text) => Some(0.0),
        (None, Origin::Pasted(decimal)) => read_with(text, decimal),
    };
    match value {
        Some(value) => number(value),
        None if is_dash(text) || matches!(text.trim().trim_matches(['$', '€', '£', ' ']), "" | "·") => {
            Value::Null
        }
        None => text.into(),
    }
}

/// The change, in percent, that `+10%` or `-10%` asks for.
pub fn scaling_in(text: &str, locale: Locale) -> Option<f64> {
    let plain: String = text.trim().chars().map(narrow).collect();
    locale.parse(
        plain.strip_suffix('%').filter(|rest| rest.starts_with(['+', '-', '−']) && !rest.contains('%'))?,
    )
}

pub(crate) fn typed_flag(text: &str) -> Value {
    let word = text.trim().to_lowercase();
    ["yes", "y", "true", "1"].contains(&word.as_str()).into()
}

/// Whether two values are the same, as 2 and 2.0 are.
pub(crate) fn same(a: &Value, b: &Value) -> bool {
    a.as_f64().map_or(a == b, |number| Some(number) == b.as_f64())
}

/// The value of a series in most periods, which the table shows once.
pub(crate) fn usual_value(series: &Value) -> Option<&Value> {
    let Some(values) = series.as_array() else { return Some(series) };
    // Boyer and Moore's vote leaves the only value that can have a majority.
    let vote = |(leader, lead): (Option<_>, usize), value| match leader {
        Some(known) if same(known, value) => (leader, lead + 1),
        _ if lead == 0 => (Some(value), 1),
        _ => (leader, lead - 1),
    };
    let leader = values.iter().fold((None, 0), vote).0?;
    (values.iter().filter(|value| same(leader, value)).count() * 2 > values.len()).then_some(leader)
}

pub(crate) fn write_row(scenario: &mut Scenario, row: &Row, entries: &[Entry]) {
    let horizon = scenario.periods().count().max(1);
    let old = scenario.get(&row.path).cloned().unwrap_or(0.into());
    let for_all = entries.iter().find(|(column, _)| *column == 0).map(|(_, value)| value.clone());
    let new = match (row.kind, for_all) {
        (RowKind::Demand, _) => by_period(&old, horizon, entries, &0.into()).into(),
        (RowKind::Series(_), for_all) => series(&old, horizon, entries, for_all),
        (RowKind::Name, Some(Value::Null)) => return scenario.remove(&row.path),
        (_, Some(Value::Null)) => "".into(),
        (_, Some(value)) => value,
        (_, None) => return,
    };
    scenario.set(&row.path, new);
}

pub(crate) fn write_labels(scenario: &mut Scenario, entries: &[Entry]) {
    let periods = scenario.periods();
    let old: Value = (0..periods.count()).map(|t| periods.label(t)).collect();
    let labels = by_period(&old, periods.count(), entries, &"".into());
    if old.as_array() != Some(&labels) {
        scenario.set(&Path::of("periods"), labels.into());
    }
}

pub(crate) fn series(old: &Value, horizon: usize, entries: &[Entry], for_all: Option<Value>) -> Value {
    let usual = usual_value(old);
    let mut values = by_period(old, horizon, &[], &0.into());
    let for_all = for_all.map(|value| if value.is_null() { "".into() } else { value });
    if let Some(new) = &for_all {
        // Periods with a value of their own keep it.
        let follows = |value: &&mut Value| usual.is_none_or(|usual| same(usual, value));
        values.iter_mut().filter(follows).for_each(|value| value.clone_from(new));
    }
    let blank = for_all.or(usual.cloned()).unwrap_or(0.into());
    let values = by_period(&values.into(), horizon, entries, &blank);
    if values.iter().all(|value| same(value, &values[0])) { values[0].clone() } else { values.into() }
}

/// A value for each period: the entry's where there is one, and otherwise the old one.
pub(crate) fn by_period(old: &Value, horizon: usize, entries: &[Entry], blank: &Value) -> Vec<Value> {
    let mut values = old.as_array().cloned().unwrap_or_else(|| vec![old.clone(); horizon]);
    values.resize(horizon, blank.clone());
    for (column, value) in entries {
        if let Some(slot) = column.checked_sub(1).and_then(|t| values.get_mut(t)) {
            slot.clone_from(if value.is_null() { blank } else { value });
        }
    }
    values
}
