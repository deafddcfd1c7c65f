//! One item of a supply chain as each of the other models: the first that has a demand.

use lotplan_core::ModelKind;
use serde_json::{Value, json};

use super::{ITEM, MAKER, joined, list_in, moved, take};
use crate::entry::number;

/// The item's entries.
struct Item<'a> {
    chain: &'a mut Value,
    maker: usize,
    customers: Vec<usize>,
}

pub(super) fn fields(model: ModelKind, chain: &mut Value, notes: &mut Vec<String>) -> Value {
    let items = &*list_in(chain, "items");
    let name = items
        .iter()
        .find(|item| item["demand"].is_array())
        .map(|item| item["name"].clone())
        .unwrap_or_default();
    let with = |field: &str| {
        Vec::from_iter(
            (0..items.len()).filter(|&index| items[index]["name"] == name && !items[index][field].is_null()),
        )
    };
    let (makers, customers) = (with("production"), with("demand"));
    notes.extend(items.iter().any(|item| item["name"] != name).then(|| format!("Only {name} is planned.")));
    let mut item =
        Item { maker: makers.first().or(customers.first()).copied().unwrap_or(0), customers, chain };
    let customer = item.customers.first().copied().unwrap_or(0);
    if model == ModelKind::MultiRetailer {
        return item.retailers();
    }
    notes.extend(
        (item.customers.len() > 1)
            .then(|| format!("The demand of {} sites is added up.", item.customers.len())),
    );
    let demand = json!({ "demand": item.total_demand() });
    let rest = match model {
        ModelKind::TwoStage => {
            let (made, lane) = (item.take(item.maker, &MAKER), item.lane_to(customer, &["shipping"]));
            let mut kept =
                item.take(customer, &["holding:customer_holding", "opening_stock:customer_opening_stock"]);
            // Otherwise goods would wait at the customer's for nothing.
            if customer == item.maker {
                kept["customer_holding"] = made["holding"].clone();
            }
            joined(joined(made, lane), kept)
        }
        ModelKind::Shipping => {
            notes.push("Goods that are shipped early cost nothing at the customer.".to_owned());
            let lane = item.lane_to(customer, &["shipping", "capacity:shipping_capacity"]);
            joined(joined(item.take(item.maker, &MAKER), lane), item.take(customer, &["backlog:waiting"]))
        }
        ModelKind::Perishable => {
            notes
                .push("Goods keep for one period, with no loss. Add an age for each period more.".to_owned());
            let age = joined(json!({ "loss": 0 }), item.take(item.maker, &["holding"]));
            joined(item.take(item.maker, &["production", "capacity"]), json!({ "ages": [age] }))
        }
        ModelKind::TwoRegion => {
            notes.push(
                "It is the first product of the first region. The others have no demand yet.".to_owned(),
            );
            let idle = json!({ "demand": vec![0; demand["demand"].as_array().map_or(0, Vec::len)] });
            let product = joined(demand, item.take(item.maker, &["holding", "opening_stock"]));
            let first =
                joined(item.take(item.maker, &["production"]), json!({ "products": [product, idle] }));
            return json!({ "leftover": true, "regions": [first, { "products": [idle, idle] }] });
        }
        _ => item.take(item.maker, &ITEM),
    };
    joined(demand, rest)
}

impl Item<'_> {
    fn take(&mut self, entry: usize, keys: &[&str]) -> Value {
        moved(&mut self.chain["items"][entry], keys)
    }

    /// From the first lane that leads to an entry's site.
    fn lane_to(&mut self, entry: usize, keys: &[&str]) -> Value {
        let site = self.chain["items"][entry]["site"].clone();
        list_in(self.chain, "lanes")
            .iter_mut()
            .find(|lane| lane["to"] == site)
            .map_or(json!({}), |lane| moved(lane, keys))
    }

    fn total_demand(&mut self) -> Value {
        let mut total = Vec::new();
        for &customer in &self.customers {
            let demand = take(&mut self.chain["items"][customer], "demand");
            let demand = Vec::from_iter(demand.as_array().into_iter().flatten().filter_map(Value::as_f64));
            total.resize(demand.len(), 0.0);
            total.iter_mut().zip(demand).for_each(|(total, wanted)| *total += wanted);
        }
        total.into_iter().map(number).collect()
    }

    fn retailers(mut self) -> Value {
        let (mut plant, mut retailers) = (self.take(self.maker, &MAKER), Vec::new());
        for customer in self.customers.clone() {
            let own = joined(
                json!({ "name": self.chain["items"][customer]["site"] }),
                self.take(customer, &["demand", "holding", "opening_stock"]),
            );
            let own = if customer == self.maker {
                joined(own, json!({ "holding": plant["holding"] }))
            } else {
                own
            };
            retailers.push(joined(own, self.lane_to(customer, &["shipping"])));
        }
        let is_dock = |entry: &Value| entry["storage_limit"] == 0 && entry["demand"].is_null();
        if let Some(dock) = list_in(self.chain, "items").iter().position(is_dock) {
            self.take(dock, &["storage_limit"]);
            plant = joined(plant, self.lane_to(dock, &["shipping:dispatch"]));
        }
        joined(plant, json!({ "retailers": retailers }))
    }
}
