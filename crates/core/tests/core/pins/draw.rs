//! Seeded opening stock and pins.

use lotplan_core::{ModelKind, Plan};
use serde_json::{Value, json};

use crate::support::random::{Numbers, Random};

/// Gives about half of the places an opening stock of up to `most`.
pub fn add_opening_stock(scenario: &mut Value, random: &mut Random, most: u32) {
    let mut stock = || if random.chance(0.5) { random.quantity(1, most) } else { 0.0 };
    match scenario["model"].as_str().unwrap() {
        "two-region" => {
            let regions = scenario["regions"].as_array_mut().unwrap().iter_mut();
            let products = regions.flat_map(|region| region["products"].as_array_mut().unwrap());
            products.for_each(|product| product["opening_stock"] = stock().into());
            balance(scenario);
        }
        "perishable" => scenario["opening_stock"] = json!([stock(), stock()]),
        "supply-chain" => {
            scenario["items"]
                .as_array_mut()
                .unwrap()
                .iter_mut()
                .for_each(|item| item["opening_stock"] = stock().into());
        }
        model => {
            let is_two_stage = model == "two-stage";
            scenario["opening_stock"] = stock().into();
            scenario["customer_opening_stock"] = is_two_stage.then(&mut stock).into();
            let retailers = scenario.get_mut("retailers").and_then(Value::as_array_mut);
            retailers.into_iter().flatten().for_each(|shop| shop["opening_stock"] = stock().into());
        }
    }
}

/// Adds to a demand until two regions need as much of one product as of the other.
fn balance(scenario: &mut Value) {
    let need = |i: usize| -> f64 {
        let products = [0, 1].map(|k| &scenario["regions"][k]["products"][i]);
        products.iter().map(|product| total(&product["demand"]) - total(&product["opening_stock"])).sum()
    };
    let gap = need(0) - need(1);
    if scenario["leftover"] != true {
        let demand = &mut scenario["regions"][0]["products"][usize::from(gap > 0.0)]["demand"];
        let last = demand.as_array_mut().unwrap().last_mut().unwrap();
        *last = (total(last) + gap.abs()).into();
    }
}

/// The sum of a number, or of every number in a list or object.
pub fn total(json: &Value) -> f64 {
    match json {
        Value::Array(entries) => entries.iter().map(total).sum(),
        Value::Object(fields) => fields.values().map(total).sum(),
        _ => json.as_f64().unwrap_or(0.0),
    }
}

/// Pins in the shape of `plan`. `pin` is given each period and its quantity.
pub fn pins_from(plan: &Plan, pin: &mut impl FnMut(usize, f64) -> Option<f64>) -> Value {
    fn convert(lots: &Value, pin: &mut impl FnMut(usize, f64) -> Option<f64>) -> Value {
        let Some(entries) = lots.as_array() else { return Value::Null };
        let entry = |(t, entry): (usize, &Value)| match entry.as_f64() {
            Some(quantity) => pin(t, quantity).into(),
            None => convert(entry, pin),
        };
        entries.iter().enumerate().map(entry).collect()
    }
    let plan = json!(plan);
    json!({ "production": convert(&plan["production"], pin), "shipping": convert(&plan["shipping"], pin) })
}

/// A scenario so small that every plan can be tried, and whose optimum is in whole numbers.
pub fn tiny(seed: u64, model: ModelKind) -> Value {
    let mut random = Random::new(seed);
    let longest = if matches!(model, ModelKind::TwoRegion | ModelKind::MultiRetailer) { 3 } else { 4 };
    (random.horizon, random.numbers) = (1 + seed as usize % longest, Numbers::Whole);
    let mut scenario = random.scenario(model);
    shrink(&mut scenario, "", if model == ModelKind::TwoRegion { 1.0 } else { 2.0 });
    if let Some(retailers) = scenario.get_mut("retailers").and_then(Value::as_array_mut) {
        retailers.truncate(2);
    }
    add_opening_stock(&mut scenario, &mut random, if model == ModelKind::TwoRegion { 2 } else { 4 });

    let share = [0.0, 0.15, 0.15, 0.4][random.whole(0, 3) as usize];
    let mut row = || -> Value {
        (0..random.horizon).map(|_| random.chance(share).then(|| random.whole(0, 3))).collect()
    };
    scenario["pins"] = match model {
        ModelKind::SingleItem | ModelKind::Perishable => json!({ "production": row() }),
        ModelKind::TwoRegion => json!({ "production": [row(), row()], "shipping": [row(), row()] }),
        ModelKind::SupplyChain => json!({ "production": [row(), row(), null], "shipping": [row()] }),
        ModelKind::MultiRetailer => {
            let deliveries: Value = scenario["retailers"].as_array().unwrap().iter().map(|_| row()).collect();
            json!({ "production": row(), "shipping": deliveries })
        }
        _ => json!({ "production": row(), "shipping": row() }),
    };
    scenario
}

fn shrink(json: &mut Value, key: &str, most_demand: f64) {
    match json {
        Value::Array(entries) => entries.iter_mut().for_each(|entry| shrink(entry, key, most_demand)),
        Value::Object(fields) => fields.iter_mut().for_each(|(key, field)| shrink(field, key, most_demand)),
        Value::Number(number) => {
            let number = number.as_f64().unwrap();
            *json = json!(match key {
                "demand" => (number / 15.0).ceil().min(most_demand),
                "above" => (number / 21.0).ceil(),
                "capacity" | "shipping_capacity" | "storage_limit" | "min_lot" | "fixed" =>
                    (number / 12.0).ceil(),
                "safety_stock" | "lot_multiple" => (number / 5.0).ceil(),
                "loss" => number.round(),
                _ => number,
            });
        }
        _ => {}
    }
}
