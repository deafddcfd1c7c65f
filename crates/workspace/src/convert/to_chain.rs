//! Each model as a supply chain.

use lotplan_core::ModelKind;
use serde_json::{Value, json};

use super::{ITEM, MAKER, joined, list_in, moved, take};

const NAME: &str = "Item";

pub(super) fn fields(model: ModelKind, old: &mut Value) -> Value {
    let mut pins = take(old, "pins");
    let (lots, shipments) = (take(&mut pins, "production"), take(&mut pins, "shipping"));
    let (items, lanes, shipments) = match model {
        ModelKind::TwoStage => {
            let customer = entry(
                "Customer",
                old,
                &["demand", "customer_holding:holding", "customer_opening_stock:opening_stock"],
            );
            (
                vec![maker("Supplier", old), customer],
                vec![lane("Supplier", "Customer", old, &["shipping"])],
                vec![shipments],
            )
        }
        ModelKind::Shipping => {
            let (customer, keys) = (
                entry("Customer", old, &["demand", "waiting:backlog"]),
                ["shipping", "shipping_capacity:capacity"],
            );
            (
                vec![maker("Factory", old), customer],
                vec![lane("Factory", "Customer", old, &keys)],
                vec![shipments],
            )
        }
        ModelKind::MultiRetailer => retailers(old, shipments),
        ModelKind::TwoRegion => return regions(old, &lots, &shipments),
        ModelKind::Perishable => {
            let holding = list_in(old, "ages").first_mut().map(|age| take(age, "holding"));
            let item = joined(
                json!({ "name": NAME, "production": {}, "holding": holding }),
                moved(old, &["demand", "production", "capacity"]),
            );
            (vec![item], Vec::new(), Vec::new())
        }
        _ => (
            vec![joined(json!({ "name": NAME, "production": {} }), moved(old, &ITEM))],
            Vec::new(),
            Vec::new(),
        ),
    };
    let lots = (0..items.len()).map(|index| if index == 0 { lots.clone() } else { Value::Null }).collect();
    chain(items, lanes, lots, shipments)
}

fn chain(items: Vec<Value>, lanes: Vec<Value>, lots: Vec<Value>, shipments: Vec<Value>) -> Value {
    let any = |rows: Vec<Value>| Some(rows).filter(|rows| !rows.iter().all(Value::is_null));
    let pins = Some((any(lots), any(shipments))).filter(|pins| *pins != (None, None));
    json!({ "items": items, "lanes": any(lanes), "pins": pins.map(|(lots, shipments)| json!({ "production": lots, "shipping": shipments })) })
}

fn entry(site: &str, old: &mut Value, keys: &[&str]) -> Value {
    joined(json!({ "name": NAME, "site": site }), moved(old, keys))
}

fn maker(site: &str, old: &mut Value) -> Value {
    joined(json!({ "name": NAME, "site": site, "production": {} }), moved(old, &MAKER))
}

fn lane(from: &str, to: &str, old: &mut Value, keys: &[&str]) -> Value {
    joined(json!({ "from": from, "to": to }), moved(old, keys))
}

/// Its own name, or `noun` and its number; and never one of `taken`, to which it is added.
fn unique(entry: &Value, noun: &str, index: usize, taken: &mut Vec<String>) -> String {
    let own = entry["name"].as_str().filter(|name| !name.trim().is_empty());
    let mut name = own.map_or_else(|| format!("{noun} {}", index + 1), str::to_owned);
    while taken.contains(&name) {
        name = format!("{name} ({})", index + 1);
    }
    taken.push(name.clone());
    name
}

/// A joint dispatch is a lane to a dock that holds no stock, from which every delivery leaves.
fn retailers(old: &mut Value, shipments: Value) -> (Vec<Value>, Vec<Value>, Vec<Value>) {
    let (mut items, mut lanes, mut pins) = (vec![maker("Plant", old)], Vec::new(), Vec::new());
    let (origin, mut taken) = (
        if old["dispatch"].is_null() { "Plant" } else { "Dock" },
        vec!["Plant".to_owned(), "Dock".to_owned()],
    );
    if origin == "Dock" {
        items.push(json!({ "name": NAME, "site": origin, "storage_limit": 0 }));
        lanes.push(lane("Plant", origin, old, &["dispatch:shipping"]));
        pins.push(Value::Null);
    }
    for (index, retailer) in list_in(old, "retailers").iter_mut().enumerate() {
        let site = unique(retailer, "Retailer", index, &mut taken);
        items.push(entry(&site, retailer, &["demand", "holding", "opening_stock"]));
        lanes.push(lane(origin, &site, retailer, &["shipping"]));
        pins.push(shipments[index].clone());
    }
    (items, lanes, pins)
}

/// The second product is a by-product of the first, which has a name of its own in each region so that no lane carries it.
fn regions(old: &mut Value, lots: &Value, shipments: &Value) -> Value {
    let (may_remain, mut taken) = (take(old, "leftover") == true, Vec::new());
    let sites = [0, 1].map(|index| unique(&old["regions"][index], "Region", index, &mut taken));
    let second = unique(&old["regions"][0]["products"][1], "Product", 1, &mut taken);
    let (mut items, mut lanes, mut pins) = (Vec::new(), Vec::new(), Vec::new());
    for (index, region) in list_in(old, "regions").iter_mut().enumerate() {
        let first =
            format!("{}, {}", unique(&region["products"][0], "Product", 0, &mut Vec::new()), sites[index]);
        let made = joined(
            json!({ "production": {}, "by_products": [{ "item": second, "quantity": 1 }] }),
            moved(region, &["production"]),
        );
        if !region["shipping"].is_null() {
            lanes.push(lane(&sites[index], &sites[1 - index], region, &["shipping"]));
            pins.push(shipments[index].clone());
        }
        for ((name, making), product) in
            [(&first, made), (&second, json!({}))].into_iter().zip(list_in(region, "products"))
        {
            let mut item =
                joined(entry(&sites[index], product, &["demand", "holding", "opening_stock"]), making);
            item["name"] = name.as_str().into();
            items.push(item);
        }
    }
    if !may_remain {
        // All that can ever be in stock: it is either there at the start, or will be demanded.
        let amounts = items
            .iter()
            .flat_map(|item| item["demand"].as_array().into_iter().flatten().chain([&item["opening_stock"]]));
        let (most, horizon) = (
            amounts.filter_map(Value::as_f64).sum::<f64>().ceil(),
            items[0]["demand"].as_array().map_or(0, Vec::len),
        );
        let limits = Value::from_iter(
            (1..=horizon).map(|t| crate::entry::number(if t < horizon { most } else { 0.0 })),
        );
        items.iter_mut().for_each(|item| item["storage_limit"] = limits.clone());
    }
    chain(items, lanes, vec![lots[0].clone(), Value::Null, lots[1].clone(), Value::Null], pins)
}
