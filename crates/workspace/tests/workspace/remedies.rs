use futures::FutureExt;
use lotplan_core::{Options, Problem, Scenario, solve};
use lotplan_workspace::{Locale, find_remedies};
use serde_json::{Value, json};

use crate::support::*;

fn has_plan(scenario: &Scenario) -> bool {
    solve(&Problem::new(scenario).unwrap(), &Options::default()).unwrap().plan.is_some()
}

fn remedies(fields: Value) -> Vec<String> {
    let (scenario, mut labels) = (scenario(fields), Vec::new());
    assert!(!has_plan(&scenario));
    let search = find_remedies(
        &scenario,
        Locale::default(),
        async |trial| has_plan(&trial),
        |remedy| {
            assert!(has_plan(&remedy.scenario), "{}", remedy.label);
            labels.push(remedy.label);
        },
    );
    search.now_or_never().unwrap();
    labels
}

#[test]
fn a_shortage_is_met_by_just_enough_capacity_or_by_lateness() {
    // Demand to date is 90, 210, 290 and 360, against 95, 190, 285 and 380.
    let found = remedies(json!({ "model": "single-item", "demand": [90, 120, 80, 70], "capacity": 95,
        "periods": ["Jan", "Feb", "Mar", "Apr"], "production": { "fixed": 500 } }));
    assert_eq!(found, ["Raise capacity by 20 in Feb", "Allow lateness"]);
}

#[test]
fn lateness_is_not_offered_where_the_total_falls_short() {
    let found = remedies(json!({ "model": "two-stage", "demand": [12.5, 0, 21], "capacity": 10 }));
    assert_eq!(found, ["Raise capacity by 2.5 in period 1, 1 in period 3"]);
    let found = remedies(json!({ "model": "single-item", "demand": [11, 11, 11, 11, 11], "capacity": 10 }));
    assert_eq!(found, ["Raise capacity by 1 in every period"]);
}

#[test]
fn only_the_limit_that_binds_is_raised() {
    let found =
        remedies(json!({ "model": "shipping", "demand": [50, 0], "capacity": 60, "shipping_capacity": 40 }));
    assert_eq!(found, ["Raise shipping capacity by 10 in period 1", "Allow lateness"]);
}

#[test]
fn unequal_totals_are_met_by_leftover() {
    let region = |second: u32| json!({ "products": [{ "demand": [2] }, { "demand": [second] }] });
    assert_eq!(
        remedies(json!({ "model": "two-region", "regions": [region(2), region(3)] })),
        ["Allow leftover"]
    );
}

#[test]
fn perishable_goods_get_as_many_more_periods_as_they_need() {
    let found = remedies(json!({ "model": "perishable", "demand": [5, 0, 0], "capacity": [0, 0, 9] }));
    assert_eq!(found, ["Raise capacity by 5 in period 1", "Allow lateness (2 periods)"]);
}

#[test]
fn a_rule_that_stands_in_the_way_can_be_dropped() {
    let found = remedies(json!({ "model": "single-item", "demand": [5], "capacity": 8, "min_lot": 10 }));
    assert_eq!(found, ["Raise capacity by 2 in period 1", "Drop “Minimum lot”"]);
}

#[test]
fn the_pin_that_stands_in_the_way_can_be_freed() {
    let found = remedies(json!({ "model": "two-stage", "demand": [0, 5], "pins": { "shipping": [0, 4] } }));
    assert_eq!(found, ["Unpin Ship, period 1"]);
}

#[test]
fn a_chain_is_mended_at_the_resource_or_the_item_that_is_in_the_way() {
    let item = |name: &str, first: u32| json!({ "name": name, "demand": [first, 10], "production": {}, "uses": [{ "resource": "Line", "unit": 2 }] });
    let mut items = vec![item("Stool", 30), item("Bench", 0), item("Table", 0)];
    items[1]["safety_stock"] = 1.into();
    // The first period takes 2 × (30 + 1) hours.
    let found = remedies(
        json!({ "model": "supply-chain", "items": items, "resources": [{ "name": "Line", "capacity": [60, 100] }] }),
    );
    let others = ["Allow overtime for Line", "Allow lateness for Stool", "Drop “Safety stock” for Bench"];
    assert_eq!(found, [&["Raise the capacity of Line by 2 in period 1"][..], &others].concat());
}
