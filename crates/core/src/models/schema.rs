//! The JSON Schema of the format, from the same fields as validation, and the test that keeps
//! `docs/format-1.schema.json` current. With `LOTPLAN_WRITE_SCHEMA=1`, the test rewrites that file.

use serde_json::{Map, Value, json};

use super::ModelKind;
use crate::quantities::Span;
use crate::scenario::cost_fields::{CONTINUOUS_PARTS, COST_PARTS, PARTS_BUT_TIERS};
use crate::scenario::field::{COMMON, Field, LABELS, Need, Shape, Unit};
use crate::scenario::{MAX_NUMBER, PINS, Scenario, text};

fn schema() -> Value {
    let row_of_pins = json!({ "type": ["array", "null"], "items": { "anyOf": [number(Unit::Quantity), { "type": "null" }] } });
    let pinned = json!({ "anyOf": [row_of_pins, { "type": "array", "items": row_of_pins }] });
    json!({
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "A lotplan scenario",
        "description": "Beyond this, every series and row of pins must be as long as the demand, breaks and tiers must rise, and a name must match what it refers to.",
        "oneOf": ModelKind::ALL.iter().map(|kind| model(*kind)).collect::<Value>(),
        "$defs": {
            "cost": object(&COST_PARTS[..CONTINUOUS_PARTS]),
            "batched_cost": object(&COST_PARTS[..PARTS_BUT_TIERS]),
            "tiered_cost": object(COST_PARTS),
            PINS: { "type": "object", "properties": { "production": pinned, "shipping": pinned }, "additionalProperties": false },
        },
    })
}

fn model(kind: ModelKind) -> Value {
    let mut schema = object(&[kind.form().fields, COMMON, LABELS].concat());
    schema["title"] = kind.title().into();
    schema["properties"]["$schema"] =
        json!({ "description": "For editors. lotplan keeps it, and does not read it." });
    schema["properties"]["format"] = json!({ "const": Scenario::FORMAT });
    schema["properties"]["model"] = json!({ "const": kind.name() });
    let calendar = &mut schema["properties"]["calendar"]["properties"];
    calendar["start"]["format"] = "date".into();
    calendar["step"]["enum"] = Span::ALL.map(Span::name).as_slice().into();
    schema["properties"][PINS] = json!({ "$ref": format!("#/$defs/{PINS}") });
    schema["required"].as_array_mut().unwrap().extend([json!("format"), json!("model")]);
    schema
}

fn object(fields: &[Field]) -> Value {
    let property = |field: &Field| {
        let mut schema = shape(field.shape);
        if !field.help.is_empty() {
            schema["description"] = field.help.into();
        }
        (field.key.to_owned(), schema)
    };
    json!({
        "type": "object",
        "properties": fields.iter().map(property).collect::<Map<_, _>>(),
        "required": fields.iter().filter(|field| field.need == Need::Required).map(|field| field.key).collect::<Value>(),
        "additionalProperties": false,
    })
}

fn shape(of: Shape) -> Value {
    let list = |items: Value, least: usize, most: usize| json!({ "type": "array", "items": items, "minItems": least, "maxItems": most });
    let by_period = |items| list(items, 1, Scenario::MAX_PERIODS);
    match of {
        Shape::Demand => by_period(number(Unit::Quantity)),
        Shape::Series(unit) => json!({ "anyOf": [number(unit), by_period(number(unit))] }),
        Shape::Number(unit) => number(unit),
        Shape::Flag => json!({ "type": "boolean" }),
        Shape::Text => json!({ "type": "string" }),
        Shape::Labels => by_period(json!({ "type": ["string", "number"] })),
        Shape::Cost { parts: CONTINUOUS_PARTS, .. } => json!({ "$ref": "#/$defs/cost" }),
        Shape::Cost { parts: PARTS_BUT_TIERS, .. } => json!({ "$ref": "#/$defs/batched_cost" }),
        Shape::Cost { .. } => json!({ "$ref": "#/$defs/tiered_cost" }),
        Shape::Object(fields) => object(fields),
        Shape::List(entries) => list(shape(entries.entry.shape), entries.least, entries.most),
    }
}

fn number(unit: Unit) -> Value {
    match unit {
        Unit::Fraction => json!({ "type": "number", "minimum": 0, "maximum": 1 }),
        Unit::Exponent => json!({ "type": "number", "exclusiveMinimum": 0, "maximum": 1 }),
        Unit::Periods => json!({ "type": "integer", "minimum": 0, "maximum": MAX_NUMBER as u64 }),
        _ => json!({ "type": "number", "minimum": 0, "maximum": MAX_NUMBER as u64 }),
    }
}

#[test]
fn the_published_schema_is_current() {
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/format-1.schema.json");
    if std::env::var_os("LOTPLAN_WRITE_SCHEMA").is_some() {
        std::fs::write(file, text::pretty(&schema())).unwrap();
    }
    let published: Value = serde_json::from_slice(&std::fs::read(file).unwrap()).unwrap();
    assert!(published == schema(), "Run this test with LOTPLAN_WRITE_SCHEMA=1 to update {file}");
}
