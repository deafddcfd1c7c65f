//! An empty plan of any model, and a scenario turned into another model.
//!
//! Every model goes by way of a supply chain. Inputs are moved and not copied, so what stays behind is what is lost.

mod from_chain;
mod to_chain;

use lotplan_core::{Invalid, ModelKind, Path, Scenario};
use serde_json::{Value, json};

use crate::pins_of;

const NEW_PERIODS: usize = 12;
const SHARED: [&str; 8] =
    ["name", "notes", "periods", "calendar", "forecast_periods", "units", "discount", "whole_units"];
/// What the place that makes an item has, in every model with customers.
const MAKER: [&str; 4] = ["production", "holding", "capacity", "opening_stock"];
/// What an item has in a chain and as `single-item` alike.
const ITEM: [&str; 14] = [
    "demand",
    "production",
    "holding",
    "backlog",
    "lost_sales",
    "capacity",
    "safety_stock",
    "shortfall",
    "storage_limit",
    "opening_stock",
    "receipts",
    "min_lot",
    "lot_multiple",
    "lead_time",
];

/// A scenario in another model.
#[derive(Clone, Debug, PartialEq)]
pub struct Converted {
    /// Valid.
    pub scenario: Scenario,
    /// The inputs that did not carry over, by their labels.
    pub lost: Vec<String>,
    /// What else is not as it was, as sentences.
    pub notes: Vec<String>,
}

/// Twelve periods with no demand, and costs of 0 to type over.
pub fn empty_plan(model: ModelKind) -> Scenario {
    let (demand, lot, unit) = (json!(vec![0; NEW_PERIODS]), json!({ "fixed": 0 }), json!({ "unit": 0 }));
    let stocked = |name: &str| json!({ "name": name, "demand": demand, "holding": unit });
    let region = |name: &str| json!({ "name": name, "production": lot, "products": [stocked("Product 1"), stocked("Product 2")] });
    let mut fields = match model {
        ModelKind::TwoStage => {
            json!({ "demand": demand, "production": lot, "shipping": lot, "holding": unit, "customer_holding": unit })
        }
        ModelKind::Shipping => {
            json!({ "demand": demand, "production": lot, "shipping": lot, "holding": unit })
        }
        ModelKind::MultiRetailer => {
            json!({ "production": lot, "holding": unit, "dispatch": lot, "retailers": [stocked("Retailer 1")] })
        }
        ModelKind::TwoRegion => {
            json!({ "leftover": true, "regions": [region("Region 1"), region("Region 2")] })
        }
        ModelKind::Perishable => {
            json!({ "demand": demand, "production": lot, "ages": [{ "loss": 0, "holding": unit }] })
        }
        ModelKind::SupplyChain => {
            json!({ "items": [{ "name": "Item 1", "demand": demand, "production": lot, "holding": unit }] })
        }
        _ => json!({ "demand": demand, "production": lot, "holding": unit }),
    };
    scenario_of(model, &mut json!({ "name": "New plan" }), fields.take())
}

/// A single item, a two-stage chain, many retailers and two regions all keep their optimum as a supply chain.
///
/// # Errors
/// If the scenario is not valid, or would not be in the other model.
pub fn convert(scenario: &Scenario, model: ModelKind) -> Result<Converted, Invalid> {
    let (own, mut lost, mut notes) = (scenario.check()?, Vec::new(), Vec::new());
    let mut step = |from: &Scenario, to: ModelKind, change: &mut dyn FnMut(&mut Value) -> Value| {
        let mut rest = from.as_value().clone();
        let fields = change(&mut rest);
        let next = scenario_of(to, &mut rest, fields);
        let rest = Scenario::from_value(rest)?;
        let stays = |path: &Path| {
            rest.get(path)
                .is_some_and(|value| *value != 0 && *value != false && !path.to_string().ends_with("name"))
        };
        lost.extend(
            from.layout().rows.iter().filter(|row| stays(&row.path)).map(lotplan_core::Row::full_label),
        );
        lost.extend((pins_of(&next).len() < pins_of(from).len()).then(|| "Firm orders".to_owned()));
        Ok::<_, Invalid>(next)
    };
    let mut result = scenario.clone();
    if own != model && own != ModelKind::SupplyChain {
        result = step(&result, ModelKind::SupplyChain, &mut |rest| to_chain::fields(own, rest))?;
    }
    if own != model && model != ModelKind::SupplyChain {
        result = step(&result, model, &mut |rest| from_chain::fields(model, rest, &mut notes))?;
    }
    result.check()?;
    Ok(Converted { scenario: result, lost, notes })
}

/// Takes from `old` what every model has.
fn scenario_of(model: ModelKind, old: &mut Value, fields: Value) -> Scenario {
    let head = json!({ "format": Scenario::FORMAT, "name": take(old, "name"), "model": model.name() });
    Scenario::from_value(joined(joined(head, moved(old, &SHARED[1..])), fields)).unwrap_or_default()
}

fn take(from: &mut Value, key: &str) -> Value {
    from.as_object_mut().and_then(|fields| fields.shift_remove(key)).unwrap_or_default()
}

/// Each key is `old:new`, or one name for both.
fn moved(from: &mut Value, keys: &[&str]) -> Value {
    let pairs = keys.iter().map(|key| key.split_once(':').unwrap_or((key, key)));
    Value::Object(
        pairs
            .map(|(old, new)| (new.to_owned(), take(from, old)))
            .filter(|(_, value)| !value.is_null())
            .collect(),
    )
}

fn joined(mut first: Value, second: Value) -> Value {
    if let (Some(fields), Value::Object(more)) = (first.as_object_mut(), second) {
        fields.extend(more);
    }
    first
}

fn list_in<'a>(object: &'a mut Value, key: &str) -> &'a mut [Value] {
    object.get_mut(key).and_then(Value::as_array_mut).map_or(&mut [], Vec::as_mut_slice)
}
