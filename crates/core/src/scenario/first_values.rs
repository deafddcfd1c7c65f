//! Valid first values for what is added to a scenario.

use serde_json::{Map, Value};

use super::field::{Field, List, Need, Shape, Unit};

/// A new tier takes this share off the price before it.
const FIRST_DISCOUNT: f64 = 0.1;

pub(super) struct FirstValues {
    horizon: usize,
    /// The most that is demanded in a period, and at least 1.
    peak: f64,
}

impl FirstValues {
    pub fn new(demand: &[&[Value]], horizon: usize) -> Self {
        let total_in = |t| demand.iter().filter_map(|row| row.get(t).and_then(Value::as_f64)).sum();
        Self { horizon, peak: (0..horizon).map(total_in).fold(1.0, f64::max) }
    }

    pub fn of(&self, field: &Field) -> Value {
        match field.shape {
            Shape::Demand => vec![0; self.horizon].into(),
            Shape::Series(Unit::Quantity) | Shape::Number(Unit::Quantity) => {
                number((field.start * self.peak).ceil())
            }
            Shape::Series(_) | Shape::Number(_) => number(field.start),
            Shape::Flag => true.into(),
            Shape::Cost { .. } => Map::from_iter([("unit".to_owned(), number(field.start))]).into(),
            Shape::Object(fields) => {
                let needed = fields.iter().filter(|field| field.need != Need::Optional);
                needed.map(|field| (field.key.to_owned(), self.of(field))).collect::<Map<_, _>>().into()
            }
            Shape::Text | Shape::Labels | Shape::List(_) => Value::Null,
        }
    }

    /// A new entry starts as a copy of the last, less what must differ. `cost` is what the list is part of.
    pub fn next_entry(&self, list: &List, entries: &[Value], cost: &Value) -> Value {
        let mut entry = self.of(&list.entry);
        let Some(fields) = entry.as_object_mut() else { return entry };
        for (key, value) in entries.last().and_then(Value::as_object).into_iter().flatten() {
            match key.as_str() {
                "name" | "demand" | "opening_stock" => None,
                "above" | "from" => {
                    fields.insert(key.clone(), mapped(value, &|edge| edge + self.peak.ceil()))
                }
                _ => fields.insert(key.clone(), value.clone()),
            };
        }
        if fields.contains_key("from") {
            let cheaper = |price: f64| ((price * (1.0 - FIRST_DISCOUNT) * 100.0).round() / 100.0).min(price);
            fields.insert("unit".to_owned(), mapped(&entries.last().unwrap_or(cost)["unit"], &cheaper));
        }
        entry
    }
}

/// A series with each number changed.
fn mapped(series: &Value, change: &dyn Fn(f64) -> f64) -> Value {
    match series {
        Value::Array(values) => values.iter().map(|value| mapped(value, change)).collect(),
        value => number(change(value.as_f64().unwrap_or(0.0))),
    }
}

/// A whole number is written without a decimal point.
fn number(value: f64) -> Value {
    if value.fract() == 0.0 { (value as i64).into() } else { value.into() }
}
