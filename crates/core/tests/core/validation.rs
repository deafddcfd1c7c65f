use lotplan_core::{Problem, Scenario};
use serde_json::{Value, json};

use crate::support::{cases, scenario};

fn errors(json: Value) -> Vec<String> {
    Problem::new(&scenario(json)).unwrap_err().errors.iter().map(ToString::to_string).collect()
}

#[test]
fn gives_every_fault_with_its_cell() {
    let faults = errors(
        json!({ "model": "single-item", "periods": ["Jan", "Feb", "Mar"], "demand": [1, "lots", -3],
        "production": { "fixd": 5, "breaks": [{ "above": 9, "unit": 1 }, { "above": 4 }] },
        "holding": { "unit": [1, 2], "power": { "scale": 1, "exponent": 2 } }, "lead_time": 0.5, "capacty": 9 }),
    );
    assert_eq!(
        faults,
        [
            r#"demand[1] (Demand, Feb): "lots" is not a number."#,
            "demand[2] (Demand, Mar): -3 is negative; it must be 0 or more.",
            "production.breaks[1].unit (Production break 2 cost): This is missing.",
            r#"production.fixd: There is no such field here. Did you mean "fixed"?"#,
            "production.breaks[1].above (Production break 2 above): Breaks must rise, but 4 is not above the 9 before it.",
            "holding.unit (Holding cost): This has 2 entries, but the demand has 3: one for each period.",
            "holding.power.exponent (Holding curve exponent): 2 must be above 0 and at most 1.",
            "lead_time (Lead time): 0.5 must be a whole number of periods.",
            r#"capacty: There is no such field here. Did you mean "capacity"?"#,
        ]
    );
}

#[test]
fn names_a_retailers_cell_by_the_retailer() {
    let shops = json!({ "model": "multi-retailer", "retailers": [{ "demand": [1] }, { "name": "Leeds", "demand": [null] }] });
    assert_eq!(
        errors(shops),
        ["retailers[1].demand[0] (Leeds · Demand, period 1): A number is needed here."]
    );
}

#[test]
fn refuses_what_it_cannot_read_by_saying_why() {
    let refusal =
        |text: &str| Scenario::from_json(text).and_then(|read| Problem::new(&read)).unwrap_err().to_string();
    assert!(refusal("{\n \"format\": 1,,").contains("line 2 column 14"));
    assert!(refusal("[]").contains("must be a JSON object"));
    assert!(refusal(r#"{ "format": 2, "model": "seventh" }"#).contains("newer lotplan"));
    assert!(refusal(r#"{ "model": "single-item", "demand": [1] }"#).contains(r#""format": 1"#));
    assert!(refusal(r#"{ "format": 1, "model": "single" }"#).contains("The models are single-item, "));
    assert!(
        refusal(r#"{ "format": 1, "model": "single-item", "demand": [] }"#).contains("at least one period")
    );
    assert!(refusal(r#"{ "format": 1, "model": "two-region", "regions": [] }"#).contains("exactly 2"));
    assert!(
        errors(json!({ "model": "single-item", "demand": vec![1; 20_001] }))[0].contains("limit is 20,000")
    );
}

#[test]
fn reads_marks_and_utf16() {
    let text = "\u{feff}{ \"name\": \"Işık\" }\r\n";
    let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    for bytes in [text.as_bytes(), &little, &big] {
        assert_eq!(Scenario::from_bytes(bytes).unwrap().as_value(), &json!({ "name": "Işık" }));
    }
}

#[test]
fn saved_text_reads_back_the_same() {
    for case in cases("awkward") {
        let scenario = case.problem.scenario();
        assert_eq!(&Scenario::from_json(&scenario.to_json()).unwrap(), scenario);
    }
}

/// Every JSON pointer within `value`.
fn pointers(value: &Value, here: &str) -> Vec<String> {
    let children: Vec<(String, &Value)> = match value {
        Value::Object(fields) => fields.iter().map(|(key, field)| (format!("{here}/{key}"), field)).collect(),
        Value::Array(entries) => {
            entries.iter().enumerate().map(|(i, entry)| (format!("{here}/{i}"), entry)).collect()
        }
        _ => Vec::new(),
    };
    children
        .into_iter()
        .flat_map(|(pointer, child)| [pointers(child, &pointer), vec![pointer]].concat())
        .collect()
}

#[test]
fn any_damaged_value_is_accepted_or_blamed_on_a_cell() {
    let damage =
        [json!(null), json!("x"), json!(-1), json!(1e300), json!([]), json!([[1]]), json!({}), json!(true)];
    for case in cases("awkward").iter().step_by(20) {
        let sound = case.problem.scenario().as_value();
        for (pointer, value) in
            pointers(sound, "").iter().flat_map(|p| damage.iter().map(move |value| (p, value)))
        {
            let mut damaged = sound.clone();
            *damaged.pointer_mut(pointer).unwrap() = value.clone();
            if let Err(invalid) = Problem::new(&Scenario::from_value(damaged).unwrap()) {
                assert!(
                    invalid.errors.iter().all(|error| !error.path.steps().is_empty()),
                    "{pointer}: {invalid}"
                );
            }
        }
    }
}
