//! A scenario comes back from CSV and xlsx as it went in, valid or not.

use fastrand::Rng;
use lotplan_core::{Path, RowKind, Scenario};
use lotplan_sheets::{DecimalMark, read_scenario, write_csv, write_csv_with, write_xlsx};
use serde_json::{Value, json};

use crate::support::{scenario, seeds, test_file};

/// A cell cannot tell 2 from 2.0, and nor does a scenario.
fn as_floats(value: &Value) -> Value {
    match value {
        Value::Number(number) => number.as_f64().into(),
        Value::Array(entries) => entries.iter().map(as_floats).collect(),
        Value::Object(fields) => {
            Value::Object(fields.iter().map(|(key, field)| (key.clone(), as_floats(field))).collect())
        }
        _ => value.clone(),
    }
}

#[track_caller]
fn assert_survives(scenario: &Scenario) {
    let csv = write_csv(scenario).unwrap();
    let files = [
        ("CSV", csv.clone().into_bytes()),
        ("CSV with decimal commas", write_csv_with(scenario, DecimalMark::Comma).unwrap().into_bytes()),
        ("xlsx", write_xlsx(scenario, None).unwrap()),
    ];
    for (format, file) in files {
        let back = read_scenario(&file).unwrap_or_else(|error| panic!("{format}: {error}\n{csv}"));
        assert_eq!(as_floats(back.as_value()), as_floats(scenario.as_value()), "{format}\n{csv}");
    }
}

fn recorded() -> Vec<Scenario> {
    let text = ["papers", "textbook", "awkward", "bench", "priced", "chain"]
        .map(|name| test_file(&format!("cases/{name}.jsonl")))
        .concat();
    let case = |line: &str| scenario(serde_json::from_str::<Value>(line).unwrap()["scenario"].take());
    String::from_utf8(text).unwrap().lines().map(case).collect()
}

fn awkward_text(rng: &mut Rng) -> String {
    let pieces = [
        "=SUM(A1)",
        "'",
        "\"",
        ",",
        ";",
        "\t",
        "\r\n",
        "\n",
        " ",
        "1",
        "1,5",
        "007",
        "true",
        "null",
        "{}",
        "-",
        "+",
        "@",
        "東京",
        "é",
        "_x000D_",
        "<r>",
        "</r>",
        "&amp;",
        "\0",
        "\u{a0}",
        "\u{feff}",
        "Field",
        "Notes",
        "2027-01-01",
        "🚚",
    ];
    (0..rng.usize(..4)).map(|_| rng.choice(pieces).unwrap()).collect()
}

fn awkward_number(rng: &mut Rng) -> Value {
    [rng.f64(), 1.125, 0.0, 1e15, 1e-300, 0.1 + 0.2, rng.f64() * 1e9, -4.0, 1e300][rng.usize(..9)].into()
}

#[test]
fn recorded_cases() {
    recorded().iter().for_each(assert_survives);
}

#[test]
fn cases_with_awkward_text_and_numbers() {
    let recorded = recorded();
    for seed in seeds(400) {
        let rng = &mut Rng::with_seed(seed);
        let mut scenario = rng.choice(&recorded).unwrap().clone();
        let layout = scenario.layout();
        let count = layout.periods.count();
        for addition in layout.additions.iter().filter(|_| rng.usize(..4) == 0) {
            scenario.set(&addition.path, addition.value.clone());
        }
        for path in [Path::of("name"), Path::of("notes"), Path::of("units").key("money")] {
            scenario.set(&path, awkward_text(rng).into());
        }
        let label = |t: usize| match seed % 4 {
            0 => json!(t + 1),
            1 => json!((t + 1).to_string()),
            _ => json!(awkward_text(rng)),
        };
        scenario.set(&Path::of("periods"), (0..count).map(label).collect());
        for row in scenario.layout().rows {
            let value = match (row.kind, rng.usize(..8)) {
                (RowKind::Name, _) | (RowKind::Number(_), 0) => awkward_text(rng).into(),
                (RowKind::Demand | RowKind::Series(_), 1) => {
                    (0..count).map(|_| awkward_number(rng)).collect()
                }
                (RowKind::Series(_), 2) => (0..count)
                    .map(|_| if rng.bool() { Value::Null } else { awkward_text(rng).into() })
                    .collect(),
                (RowKind::Series(_) | RowKind::Number(_), 3) => awkward_number(rng),
                _ => continue,
            };
            scenario.set(&row.path, value);
        }
        assert_survives(&scenario);
    }
}

#[test]
fn empty_parts_pins_and_misspelt_fields() {
    assert_survives(&scenario(json!({
        "format": 1, "model": "perishable", "demand": [1, 2], "units": {}, "production": { "breaks": [] },
        "ages": [{}, { "loss": 0.5 }], "delays": [{}], "opening_stock": [4, 0, 1], "capacity": [1],
        "pins": { "production": [3, null], "shipping": [[null, null], [null, 0]] }, "min lot": 1, "=x": { "a.b": 2 },
    })));
}

#[test]
fn a_horizon_wider_than_a_worksheet() {
    assert_survives(&scenario(
        json!({ "format": 1, "model": "single-item", "demand": vec![7; Scenario::MAX_PERIODS] }),
    ));
}

#[test]
fn names_in_a_chain_stay_text_and_its_quantities_stay_numbers() {
    let tiers = json!({ "unit": 2, "tiers": [{ "from": 50, "unit": 1 }] });
    assert_survives(&scenario(
        json!({ "format": 1, "model": "supply-chain", "resources": [{ "name": "007" }],
        "items": [
            { "name": "1", "site": "10", "demand": [4], "production": tiers, "uses": [{ "resource": "007", "unit": 1 }],
              "components": [{ "item": "=2", "quantity": 3 }] },
            { "name": "=2", "site": "10" }, { "name": "1", "site": "true" },
        ],
        "lanes": [{ "from": "10", "to": "true", "shipping": tiers }] }),
    ));
}

#[test]
fn a_chain_with_more_inputs_than_a_sheet_has_rows_for() {
    let site = |index: usize| format!("Site {}", index % 1_000);
    let item = |index: usize| {
        json!({ "name": format!("Item {}", index / 1_000), "site": site(index), "demand": vec![index % 7; 104],
            "production": { "fixed": 90, "unit": vec![2; 104], "batch": { "size": 5, "each": 1 } }, "holding": { "unit": 1 },
            "min_lot": 5, "lot_multiple": 5, "lead_time": 1, "opening_stock": 9, "safety_stock": 2,
            "uses": [{ "resource": format!("Line {}", index % 200), "unit": 1, "setup": 2 }] })
    };
    let lane = |index: usize| json!({ "from": site(index), "to": site(index + 1 + index / 1_000), "shipping": { "fixed": 5 } });
    let resource = |index: usize| json!({ "name": format!("Line {index}"), "capacity": vec![40; 104] });
    let chain = scenario(
        json!({ "format": 1, "model": "supply-chain", "items": (0..2_000).map(item).collect::<Value>(),
        "resources": (0..200).map(resource).collect::<Value>(), "lanes": (0..2_000).map(lane).collect::<Value>() }),
    );
    let back = read_scenario(&write_xlsx(&chain, None).unwrap()).unwrap();
    assert!(as_floats(back.as_value()) == as_floats(chain.as_value()));
}
