use std::sync::Arc;

use lotplan_app::charts::{Chart, charts_of, plot};
use lotplan_core::{Options, Problem, Scenario, solve};
use lotplan_workspace::{Locale, Outcome};
use serde_json::{Value, json};
use wasm_bindgen_test::wasm_bindgen_test;

fn charts(mut scenario: Value) -> Vec<Chart> {
    scenario["format"] = 1.into();
    let problem = Problem::new(&Scenario::from_value(scenario).unwrap()).unwrap();
    let answer = solve(&problem, &Options::default()).unwrap();
    charts_of(&Outcome::new(Arc::new(problem), answer).unwrap())
}

fn series(chart: &Chart) -> Vec<(&str, &[f64])> {
    chart.series.iter().map(|series| (series.name.as_str(), series.values.as_slice())).collect()
}

#[wasm_bindgen_test]
fn backlog_is_drawn_below_zero() {
    // Only the second period can make anything: 10 are owed after the first, and 30 held after the second.
    let charts = charts(json!({ "model": "single-item", "demand": [10, 20, 30], "capacity": [0, 60, 0],
        "holding": { "unit": 1 }, "backlog": { "unit": 1 } }));
    let [production, inventory] = charts.as_slice() else { panic!("{charts:?}") };
    assert_eq!(
        series(production),
        [("Make", &[0.0, 60.0, 0.0][..]), ("Demand", &[10.0, 20.0, 30.0]), ("Capacity", &[0.0, 60.0, 0.0])]
    );
    assert_eq!(series(inventory), [("Stock", &[0.0, 30.0, 0.0][..]), ("Backlog", &[-10.0, 0.0, 0.0])]);
    assert_eq!(inventory.range(), (-10.0, 30.0));
}

#[wasm_bindgen_test]
fn a_pin_is_not_drawn_as_a_capacity() {
    let pinned = json!({ "model": "single-item", "demand": [5, 5], "capacity": 9, "pins": { "production": [7, null] } });
    assert_eq!(series(&charts(pinned)[0])[2], ("Capacity", &[9.0, 9.0][..]));
}

#[wasm_bindgen_test]
fn each_level_of_a_capacity_is_one_dashed_line() {
    let production =
        &charts(json!({ "model": "single-item", "demand": [5, 5, 5], "capacity": [6, 6, 8] }))[0];
    assert_eq!(plot(production, 0..3, (300, 80), Locale::default()).matches("stroke-dasharray").count(), 2);
}

#[wasm_bindgen_test]
fn spoilage_has_a_chart_only_where_there_is_some() {
    let with_loss = |loss: f64| {
        charts(
            json!({ "model": "perishable", "demand": [0, 8], "capacity": [20, 0], "production": { "unit": 1 },
            "ages": [{ "loss": loss }] }),
        )
    };
    // Half is lost, so 16 are made to deliver 8.
    assert_eq!(series(&with_loss(0.5)[2]), [("Spoiled", &[8.0, 0.0][..])]);
    assert_eq!(with_loss(0.0).len(), 2);
}

#[wasm_bindgen_test]
fn many_lanes_are_merged_without_losing_any_goods() {
    let retailers = vec![json!({ "demand": [5] }); 20];
    let shipments = &charts(json!({ "model": "multi-retailer", "retailers": retailers }))[2];
    assert_eq!(shipments.series.last().unwrap().name, "15 others");
    assert_eq!(shipments.stack_at(0), (100.0, 0.0));
}

#[wasm_bindgen_test]
fn a_plan_of_nothing_and_one_of_huge_numbers_are_both_drawn() {
    for (demand, bars) in [(0.0, 0), (1e15, 1)] {
        let production = &charts(json!({ "model": "single-item", "demand": [demand] }))[0];
        let svg = plot(production, 0..1, (100, 80), Locale::default());
        assert!(svg.contains("<polyline"));
        assert_eq!(svg.matches("<rect").count(), bars);
    }
}
