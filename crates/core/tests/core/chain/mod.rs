//! What is particular to supply chains: their references, their limits and their causes of having no plan.

mod causes;
mod inputs;

use serde_json::{Value, json};

/// Stools and benches on one line, both made of legs, and sold at a shop.
fn works() -> Value {
    let made = |name, unit, legs| {
        json!({ "name": name, "site": "Works", "production": { "fixed": 100 },
            "uses": [{ "resource": "Assembly", "unit": unit, "setup": 2 }], "components": [{ "item": "Leg", "quantity": legs }] })
    };
    json!({
        "model": "supply-chain", "periods": ["week 1", "week 2", "week 3"],
        "resources": [{ "name": "Assembly", "capacity": 40 }],
        "items": [
            { "name": "Leg", "site": "Works", "production": { "fixed": 10 } }, made("Stool", 1, 3), made("Bench", 2, 4),
            { "name": "Stool", "site": "Shop", "demand": [10, 10, 10] }, { "name": "Bench", "site": "Shop", "demand": [5, 5, 5] },
        ],
        "lanes": [{ "from": "Works", "to": "Shop" }],
    })
}

/// [`works`], with values put at these JSON pointers.
fn works_with(changes: &[(&str, Value)]) -> Value {
    let mut json = works();
    for (pointer, value) in changes {
        let (owner, key) = pointer.rsplit_once('/').unwrap();
        json.pointer_mut(owner).unwrap()[key] = value.clone();
    }
    json
}
