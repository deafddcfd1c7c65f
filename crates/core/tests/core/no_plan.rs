//! Each reason's figure is worked out in the comment above its scenario.

use lotplan_core::{Method, Path, Status};
use serde_json::{Value, json};

use crate::support::{problem, solve};

fn reason(json: Value) -> String {
    let answer = solve(&problem(json), Method::Auto);
    assert_eq!((answer.status, answer.cost, answer.plan), (Status::Infeasible, None, None));
    answer.reason.unwrap()
}

#[test]
fn capacity_falls_short() {
    // 80 + 100 + 160 = 340 against 3 × 100.
    for model in ["single-item", "two-stage", "shipping"] {
        let scenario = json!({ "model": model, "periods": ["January", "February", "March", "April"],
            "demand": [80, 100, 160, 0], "capacity": 100 });
        assert_eq!(reason(scenario.clone()), "By March, demand is 40 more than can be made.");
        assert!(solve(&problem(scenario), Method::Mip).cells.contains(&Path::of("capacity").index(2)));
    }
    // 6 + 6 against 10.
    let shops = json!({ "model": "multi-retailer", "capacity": 10, "retailers": [{ "demand": [6] }, { "demand": [6] }] });
    assert_eq!(reason(shops), "By period 1, demand is 2 more than can be made.");
}

#[test]
fn a_single_items_rules_are_each_named() {
    let expected = [
        // 4 on hand, and nothing arrives until period 2.
        (
            json!({ "lead_time": 1, "opening_stock": 4 }),
            "By period 1, demand is 6 more than can be had before",
        ),
        // 5 can be stored and 20 made, against 30.
        (
            json!({ "capacity": 20, "storage_limit": 5 }),
            "By period 2, demand is 5 more than can be made and stored",
        ),
        // Lots of 16 at most, so 32 against 40.
        (
            json!({ "capacity": 20, "lot_multiple": 8 }),
            "By period 2, demand is 8 more than can be made in lots",
        ),
        // 40 + 3 against 40.
        (json!({ "capacity": 20, "safety_stock": 3 }), "By period 2, demand with safety stock is 3 more"),
        // 25 − 10 against 5.
        (
            json!({ "opening_stock": 25, "storage_limit": 5 }),
            "opening stock is 10 more than the storage limit",
        ),
        (
            json!({ "safety_stock": 9, "storage_limit": 5 }),
            "the safety stock is 4 more than the storage limit",
        ),
        // 25 − 10 against 5.
        (
            json!({ "min_lot": 25, "storage_limit": 5 }),
            "By period 1, lots of at least the minimum leave more stock",
        ),
        // Lateness moves the shortage to the end: 40 against 2 × 8.
        (json!({ "capacity": 8, "backlog": {} }), "By period 2, demand is 24 more than can be made"),
    ];
    for (mut rules, words) in expected {
        (rules["model"], rules["demand"]) = (json!("single-item"), json!([10, 30]));
        let reason = reason(rules);
        assert!(reason.contains(words), "{reason}");
    }
}

#[test]
fn the_lane_falls_short() {
    // 10 + 30 against 2 × 15.
    let lane = json!({ "model": "shipping", "demand": [10, 30], "shipping_capacity": 15 });
    assert_eq!(reason(lane), "By period 2, demand is 10 more than can be shipped.");
}

#[test]
fn two_products_must_balance() {
    let regions = |a: [u32; 2], b: [u32; 2]| {
        let region =
            |demand: [u32; 2]| json!({ "products": demand.map(|wanted| json!({ "demand": [wanted] })) });
        json!({ "model": "two-region", "regions": [region(a), region(b)] })
    };
    let unequal = reason(regions([5, 3], [3, 6]));
    assert!(
        unequal.contains("8 for Product 1 and 9 for Product 2") && unequal.contains("allow leftover"),
        "{unequal}"
    );
    assert!(reason(regions([5, 3], [3, 5])).starts_with("Region 1 must make 2 more of Product 2"));
}

#[test]
fn spoilage_counts_against_capacity() {
    // Half of the first period's 10 survives, so 15 against 18.
    let goods =
        json!({ "model": "perishable", "demand": [0, 18, 0], "capacity": 10, "ages": [{ "loss": 0.5 }] });
    assert_eq!(reason(goods), "By period 2, demand is 3 more than can be made and kept fresh.");
}
