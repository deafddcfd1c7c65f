//! A forecast of many products as a chain, and one set of costs for all of them.

use lotplan_core::{ModelKind, Path, Scenario};
use serde_json::{Value, json};

use super::{entries, is_chain};
use crate::entry::number;

/// What every item is to cost.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Costs {
    /// For each lot.
    pub set_up: f64,
    /// For each unit and period.
    pub holding: f64,
    /// For each unit. None leaves each item's own.
    pub unit: Option<f64>,
}

/// An item for each series, with that demand and no costs.
pub fn chain_of<'a>(
    name: &str,
    periods: &[String],
    series: impl Iterator<Item = (&'a str, Vec<f64>)>,
) -> Scenario {
    let item = |(name, demand): (&str, Vec<f64>)| json!({ "name": name, "demand": Value::from_iter(demand.into_iter().map(number)), "production": {} });
    let items = Value::from_iter(series.map(item));
    let chain = json!({ "format": Scenario::FORMAT, "name": name, "model": ModelKind::SupplyChain.name(), "periods": periods, "items": items });
    Scenario::from_value(chain).unwrap_or_default()
}

/// Whether any of a chain's items has a set-up or a holding cost.
pub fn has_costs(chain: &Scenario) -> bool {
    let mut items = chain.as_value()["items"].as_array().into_iter().flatten();
    items.any(|item| !item["production"]["fixed"].is_null() || !item["holding"].is_null())
}

impl Costs {
    /// Gives them to a chain's items, or to each row of another model that has such a cost.
    /// An item that cannot be made at its site gets only the holding cost.
    pub fn give_to_all(self, scenario: &mut Scenario) {
        let rows = if is_chain(scenario) { Vec::new() } else { scenario.layout().rows };
        let costs = rows.iter().filter_map(|row| Some(row.path.split_last()?.0));
        let of_items = entries(scenario, &Path::of("items"))
            .flat_map(|item| [item.key("production"), item.key("holding")]);
        for cost in costs.chain(of_items) {
            if cost.to_string().ends_with("holding") {
                scenario.set(&cost.key("unit"), number(self.holding));
            } else if cost.to_string().ends_with("production") && scenario.get(&cost).is_some() {
                scenario.set(&cost.key("fixed"), number(self.set_up));
                self.unit.into_iter().for_each(|unit| scenario.set(&cost.key("unit"), number(unit)));
            }
        }
    }
}
