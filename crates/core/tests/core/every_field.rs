//! Every field of every model, as the schema lists them, is held against brute force with every method
//! that accepts it. A new field fails here until `sample` can give it a value that makes a difference.

use lotplan_core::{Method, Path, Problem, Scenario, Step};
use serde_json::{Value, json};

use crate::support::exhaustive::assert_unbeaten;
use crate::support::random::Random;
use crate::support::{scenario, solve};

/// They name things, and change no plan.
const LABELS: [&str; 9] =
    ["$schema", "format", "model", "name", "notes", "periods", "calendar", "forecast_periods", "units"];
const TRIES: u64 = 30_000;

/// The path of each field that a scenario can do without, in the first entry of each list that it is in.
fn optional_fields(schema: &Value, node: &Value, path: &Path, found: &mut Vec<Path>) {
    let node = node["$ref"].as_str().map_or(node, |target| schema.pointer(&target[1..]).unwrap());
    if node["type"] == "array" {
        return optional_fields(schema, &node["items"], &path.index(0), found);
    }
    for (key, field) in node["properties"]
        .as_object()
        .into_iter()
        .flatten()
        .filter(|(key, _)| !LABELS.contains(&key.as_str()))
    {
        let is_required = node["required"].as_array().is_some_and(|keys| keys.contains(&json!(key)));
        // Without sites there are no lanes, so `lanes` stands for both.
        found.extend((!is_required && key != "site").then(|| path.key(key)));
        optional_fields(schema, field, &path.key(key), found);
    }
}

fn demand(random: &mut Random) -> Value {
    (0..random.horizon).map(|_| if random.chance(0.02) { 0.5 } else { random.whole(0, 2) }).collect()
}

/// A value for the field at `path`, in numbers so small that every plan can be listed.
fn sample(model: &str, path: &Path, random: &mut Random) -> Value {
    let keys: Vec<&str> = path
        .steps()
        .iter()
        .filter_map(|step| if let Step::Key(key) = step { Some(key.as_str()) } else { None })
        .collect();
    let mut series = |low, high| random.series(|random| random.whole(low, high));
    match keys[..] {
        ["pins"] => json!({ "production": sample(model, &path.key("production"), random) }),
        ["pins", part] => {
            let rows = match (model, part) {
                ("two-region", _) => 2,
                ("supply-chain", "production") => 3,
                ("supply-chain", _) | ("multi-retailer", "shipping") => 1,
                _ => 0,
            };
            let mut row = || {
                (0..random.horizon).map(|_| random.chance(0.3).then(|| random.whole(0, 3))).collect::<Value>()
            };
            if rows == 0 { row() } else { (0..rows).map(|_| row()).collect() }
        }
        ["opening_stock"] if model == "perishable" => json!([random.whole(1, 3)]),
        [.., key] => match key {
            "production" | "shipping" | "dispatch" | "cost" => {
                json!({ "fixed": series(0, 9), "unit": series(3, 5) })
            }
            "holding" | "customer_holding" | "backlog" | "waiting" | "shortfall" | "overtime" => {
                json!({ "unit": series(0, 4) })
            }
            "lost_sales" => json!({ "unit": series(2, 12) }),
            "fixed" => series(1, 9),
            "unit" | "setup" if keys.contains(&"uses") => random.whole(1, 2).into(),
            "unit" => series(3, 6),
            "breaks" => json!([{ "above": series(1, 2), "unit": series(0, 9) }]),
            "power" => json!({ "scale": series(1, 6), "exponent": 0.5 }),
            "batch" => json!({ "each": series(1, 9), "size": random.whole(1, 3) }),
            "tiers" => json!([{ "unit": series(0, 1), "from": random.whole(2, 4) }]),
            "capacity" | "shipping_capacity" => random.series(|random| random.whole(2, 8) / 2.0),
            "storage_limit" | "overtime_limit" | "safety_stock" | "receipts" => series(0, 2),
            "opening_stock" | "customer_opening_stock" | "min_lot" | "lot_multiple" | "size" => {
                random.whole(2, 3).into()
            }
            "lead_time" | "loss" => 1.into(),
            "discount" => 0.5.into(),
            "whole_units" | "made_on_time" | "leftover" => true.into(),
            "demand" => demand(random),
            "ages" => json!([{ "loss": 0, "holding": { "unit": series(0, 2) } }]),
            "delays" => json!([{ "unit": series(0, 3) }]),
            "uses" => json!([{ "resource": "Line", "unit": 1 }]),
            "components" | "by_products" => json!([{ "item": "Other", "quantity": random.whole(1, 2) }]),
            "resources" => json!([{ "name": "Line", "capacity": series(1, 4) }]),
            "lanes" => json!([{ "from": "Depot", "to": "Shop" }]),
            _ => panic!("{model} has no sample of {path}"),
        },
        [] => Value::Null,
    }
}

/// What a model cannot do without. In a chain, the first item is at a shop, with another that it may use.
fn skeleton(model: &str, random: &mut Random) -> Scenario {
    let mut json = match model {
        "multi-retailer" => json!({ "retailers": [{ "demand": demand(random) }] }),
        "two-region" => {
            let mut region = || json!({ "products": [{ "demand": demand(random) }, { "demand": demand(random) }], "production": { "unit": random.whole(0, 4) }, "shipping": {} });
            json!({ "regions": [region(), region()], "leftover": random.chance(0.7) })
        }
        "supply-chain" => json!({
            "items": [
                { "name": "Item", "site": "Shop", "demand": demand(random), "uses": [{ "resource": "Line", "unit": 1 }] },
                { "name": "Other", "site": "Shop", "demand": vec![0; random.horizon], "holding": { "unit": 1 }, "opening_stock": 3 },
                { "name": "Item", "site": "Depot", "opening_stock": 4, "holding": { "unit": random.whole(0, 1) } },
            ],
            "resources": [{ "name": "Line" }],
        }),
        _ => json!({ "demand": demand(random) }),
    };
    json["model"] = model.into();
    scenario(json)
}

/// A scenario with `field` and some `others`, and the same without `field`.
fn pair(model: &str, field: &Path, others: &[Path], seed: u64) -> Option<[Problem; 2]> {
    let mut random = Random::new(seed);
    random.horizon = 2 + usize::from(model == "single-item");
    let mut with = skeleton(model, &mut random);
    let is_part = |other: &Path| others.iter().any(|whole| whole != other && other.starts_with(whole));
    for other in others {
        let is_cost = ["production", "holding"].iter().any(|key| other.to_string().ends_with(key))
            && !other.starts_with(&Path::of("pins"));
        let has_owner = with.get(&other.split_last()?.0).is_some();
        let chance = if is_cost {
            0.8
        } else if is_part(other) {
            0.1
        } else {
            0.3
        };
        if (field.starts_with(other) && with.get(other).is_none())
            || other == field
            || (has_owner && random.chance(chance))
        {
            with.set(other, sample(model, other, &mut random));
        }
    }
    let mut without = with.clone();
    without.remove(field);
    // What refers to a resource goes with it, and a lane's load is sized where goods are sent from.
    if *field == Path::of("resources") {
        without.remove(&Path::of("items").index(0).key("uses"));
    } else if field.to_string() == "items[0].size" {
        with.set(&Path::of("items").index(2).key("size"), with.get(field)?.clone());
    }
    Some([Problem::new(&with).ok()?, Problem::new(&without).ok()?])
}

fn assert_every_field(model: &str) {
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/format-1.schema.json");
    let schema: Value = serde_json::from_slice(&std::fs::read(file).unwrap()).unwrap();
    let own = schema["oneOf"]
        .as_array()
        .unwrap()
        .iter()
        .find(|own| own["properties"]["model"]["const"] == model)
        .unwrap();
    let mut fields = Vec::new();
    optional_fields(&schema, own, &Path::default(), &mut fields);
    fields.retain(|field| {
        field.to_string() != "pins.shipping" || !["single-item", "perishable"].contains(&model)
    });
    for (field, first_seed) in fields.iter().zip((0..).step_by(TRIES as usize)) {
        let pairs = (first_seed..first_seed + TRIES).filter_map(|seed| pair(model, field, &fields, seed));
        let mut telling = pairs.filter(|[with, without]| {
            let cost = |problem| solve(problem, Method::Mip).cost.map(|cost| (cost * 1e6).round());
            cost(with).is_some_and(|own| Some(own) != cost(without))
        });
        assert!(
            telling.any(|[with, _]| assert_unbeaten(&with)),
            "no scenario of {model} shows what {field} does"
        );
    }
}

#[test]
fn of_every_model() {
    std::thread::scope(|scope| {
        lotplan_core::ModelKind::ALL
            .iter()
            .for_each(|model| _ = scope.spawn(|| assert_every_field(model.name())))
    });
}
