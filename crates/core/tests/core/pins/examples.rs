//! Cases that are worked by hand.

use lotplan_core::Method;
use serde_json::{Value, json};

use crate::support::{assert_declines, optimum, paper_with, problem, solve};

#[track_caller]
fn assert_no_plan(json: Value, reason: &str, cells: &[&str]) {
    let answer = solve(&problem(json), Method::Auto);
    assert_eq!(answer.reason.as_deref(), Some(reason));
    assert_eq!(answer.cells.iter().map(ToString::to_string).collect::<Vec<_>>(), cells);
}

#[test]
fn a_pin_that_breaks_a_rule_is_blamed_with_that_rule() {
    for (rule, value, clause, cell) in [
        ("capacity", 6, "is over the capacity of 6", "capacity[1]"),
        ("min_lot", 9, "is under the minimum lot of 9", "min_lot"),
        ("lot_multiple", 2, "is not a multiple of 2", "lot_multiple"),
        ("lead_time", 1, "would arrive after the last period, because of the lead time", "lead_time"),
    ] {
        let json = json!({ "model": "single-item", "demand": [0, 4], rule: value, "pins": { "production": [null, 7] } });
        let reason = format!("In period 2, the firm order of 7 (Make) {clause}.");
        assert_no_plan(json, &reason, &["pins.production[1]", cell]);
    }
    let region = json!({ "products": [{ "demand": [1] }, { "demand": [1] }] });
    assert_no_plan(
        json!({ "model": "two-region", "regions": [region, region], "pins": { "shipping": [null, [1]] } }),
        "In period 1, the firm order of 1 (To Region 1) cannot be shipped, because the sending region has no shipping cost.",
        &["pins.shipping[1][0]", "regions[1].shipping"],
    );
}

#[test]
fn pins_that_leave_demand_short_are_blamed() {
    let pins = json!({ "production": [5, 1, null] });
    assert_no_plan(
        json!({ "model": "single-item", "demand": [4, 4, 4], "pins": pins }),
        "By period 2, the firm orders leave demand 2 short.",
        &["pins.production[0]", "pins.production[1]", "demand[1]"],
    );
    assert_no_plan(
        json!({ "model": "perishable", "demand": [4, 4, 4], "pins": pins }),
        "By period 2, demand is 3 more than can be made and kept fresh, given the firm orders.",
        &["pins.production[0]", "pins.production[1]", "demand[1]"],
    );
}

#[test]
fn stock_that_is_never_needed_goes_where_it_is_cheapest_to_hold() {
    // Shipping all 10 at once pays 3, and 9 and 8 are then held at 1. Keeping one back would pay 5 for it.
    let problem = problem(json!({ "model": "two-stage", "demand": [1, 1], "opening_stock": 10,
        "shipping": { "fixed": 3 }, "holding": { "unit": 5 }, "customer_holding": { "unit": 1 } }));
    assert_eq!([Method::Auto, Method::Mip].map(|method| optimum(&problem, method)), [20.0; 2]);
}

#[test]
fn perishable_opening_lots_serve_under_negative_periods() {
    // The 4 of age 2 serve now or never. The 6 of age 1 pay 1 each to be kept, and half of them last.
    let ages = json!([{ "loss": 0 }, { "loss": [0.5, 0], "holding": { "unit": [1, 7] } }]);
    let json = json!({ "model": "perishable", "demand": [4, 3], "production": { "fixed": 50 }, "ages": ages,
        "opening_stock": [6, 4] });
    for method in [Method::Auto, Method::Mip] {
        let answer = solve(&problem(json.clone()), method);
        assert_eq!(answer.cost, Some(6.0));
        assert_eq!(
            json!(answer.plan),
            json!({ "production": [0.0, 0.0], "serves": [[-2, 0, 4.0], [-1, 1, 3.0]] })
        );
    }
}

#[test]
fn named_methods_decline_what_they_cannot_honour() {
    let pinned = json!({ "model": "single-item", "demand": [4, 4], "pins": { "production": [null, 0] } });
    for method in [Method::WagnerWhitin, Method::SilverMeal] {
        assert_declines(
            pinned.clone(),
            method,
            "pins.production[1]",
            "no firm orders (see Firm order · Make, period 2)",
        );
    }
    let stocked = json!({ "model": "two-stage", "demand": [4], "capacity": 9, "customer_opening_stock": 1 });
    assert_declines(stocked, Method::Hwang, "customer_opening_stock", "no opening stock");
    let aged = paper_with("isik-hsu-2", json!({ "opening_stock": [0, 2] }));
    assert_declines(aged, Method::Hsu, "opening_stock[1]", "no opening stock");
}
