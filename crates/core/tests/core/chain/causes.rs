use lotplan_core::{Method, Status};
use serde_json::{Value, json};

use super::works_with;
use crate::support::{cases, problem, solve};

#[track_caller]
fn assert_cause(changes: &[(&str, Value)], reason: &str, cell: &str) {
    for method in [Method::Auto, Method::Mip] {
        let answer = solve(&problem(works_with(changes)), method);
        assert_eq!((answer.status, answer.reason.as_deref()), (Status::Infeasible, Some(reason)));
        assert!(answer.cells.iter().any(|blamed| blamed.to_string() == cell), "{:?}", answer.cells);
    }
}

#[test]
fn a_resource_is_short() {
    // 100 stools, 15 benches at 2 and a set-up of 2 for each come to 134 hours, of 120.
    let reason = "Assembly is 14 hours short by week 3, mostly for Stool and Bench.";
    assert_cause(&[("/items/3/demand", json!([10, 10, 80]))], reason, "resources[0].capacity[2]");
}

#[test]
fn a_resource_is_short_only_because_set_ups_repeat() {
    // The work is 116 hours of 120, but week 1 cannot hold all the benches, so there are five set-ups of 2.
    let reason = "Assembly is 6 hours short by week 3, mostly for Stool at Works and Bench at Works.";
    assert_cause(&[("/items/3/demand", json!([10, 10, 66]))], reason, "resources[0].capacity[2]");
}

#[test]
fn a_component_comes_too_late() {
    let reason = "Leg at Works is needed in week 1, but its lead time is 2 and none is on hand.";
    assert_cause(&[("/items/0/lead_time", json!(2))], reason, "items[0].lead_time");
    // Two weeks take 20 × 3 + 10 × 4 legs.
    let reason = "Leg at Works is needed in week 2, but its lead time is 2 and what is on hand or on order is 40 short.";
    assert_cause(
        &[("/items/0/lead_time", json!(2)), ("/items/0/opening_stock", json!(60))],
        reason,
        "items[0].lead_time",
    );
}

#[test]
fn demand_that_nothing_reaches_is_no_bad_input() {
    let reason = "Stool at Shop is needed in week 1, but it is not made or bought there, no lane brings it, and none is on hand.";
    assert_cause(&[("/lanes", json!([]))], reason, "items[3].demand[0]");
    let covered = works_with(&[
        ("/lanes", json!([])),
        ("/items/3/opening_stock", json!(30)),
        ("/items/4/lost_sales", json!({ "unit": 7 })),
    ]);
    assert_eq!(solve(&problem(covered), Method::Auto).cost, Some(15.0 * 7.0));
}

#[test]
fn a_lane_is_too_small() {
    let reason = "The capacity of Works → Shop is 3 short by week 1, mostly for Stool and Bench.";
    assert_cause(&[("/lanes/0/capacity", json!(12))], reason, "lanes[0].capacity[0]");
}

#[test]
fn a_firm_order_cannot_be_made() {
    let pins = json!({ "production": [null, null, null, [4, null, null], null] });
    let reason = "In week 1, the firm order of 4 (Make Stool at Shop) cannot be made, because the item has no production cost.";
    assert_cause(&[("/pins", pins)], reason, "pins.production[3][0]");
}

#[test]
fn every_recorded_case_without_a_plan_blames_a_cell() {
    for case in ["priced", "chain"].into_iter().flat_map(cases).filter(|case| case.optimum.is_none()) {
        let answer = solve(&case.problem, Method::Auto);
        let is_told =
            !answer.cells.is_empty() || case.problem.kind() == lotplan_core::ModelKind::MultiRetailer;
        assert!(is_told, "{}: {:?}", case.name, answer.reason);
    }
}
