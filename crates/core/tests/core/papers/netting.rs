//! The textbooks' methods with a lead time, stock on hand, receipts and safety stock.

use lotplan_core::{Method, Status};
use serde_json::json;

use crate::support::random::Random;
use crate::support::tables::{table, traced};
use crate::support::{assert_agrees_with_mip, assert_true_to_mip, problem, seeds};

#[test]
fn the_record_is_as_textbooks_draw_it() {
    let item = problem(json!({ "model": "single-item", "demand": [20, 30, 40, 10, 50], "opening_stock": 30,
        "receipts": [0, 25, 0, 0, 0], "safety_stock": 5, "lead_time": 2,
        "production": { "fixed": 60 }, "holding": { "unit": 1 } }));
    // 30 − 20 leaves 10, and 10 + 25 − 30 the safety stock. Holding 10 once beats a set-up, and 50 twice does not.
    let (answer, trace) = traced(&item, Method::WagnerWhitin);
    let record = [
        "Gross requirements: 20 | 30 | 40 | 10 | 50",
        "Scheduled receipts: 0 | 25 | 0 | 0 | 0",
        "Projected on hand: 10 | 5 | 15 | 5 | 5",
        "Net requirements: 0 | 0 | 40 | 10 | 50",
        "Planned receipts: 0 | 0 | 50 | 0 | 50",
        "Planned releases: 50 | 0 | 50 | 0 | 0",
    ];
    assert_eq!(table(&trace, "MRP record"), record);
    assert_eq!((answer.status, answer.cost), (Status::Optimal, Some(160.0)));
}

#[test]
fn wagner_whitin_stays_exact_and_each_rule_has_a_plan_whenever_there_is_one() {
    let mut planned = 0;
    for seed in seeds(400) {
        let mut random = Random::new(seed);
        random.overtime = 0.0;
        let mut item = json!({ "model": "single-item", "demand": random.demand(),
            "production": random.cost(120, 8), "holding": random.holding(),
            "opening_stock": random.quantity(0, 70), "lead_time": random.whole(0, 2),
            "receipts": random.series(|random| random.quantity(0, 30) * random.whole(0, 1)),
            "safety_stock": random.series(|random| random.quantity(0, 8)) });
        if Method::WagnerWhitin.accepts(&problem(item.clone())).is_ok() {
            assert_agrees_with_mip(&problem(item.clone()), Method::WagnerWhitin);
        }
        (item["production"], item["holding"]) = (json!({ "fixed": 80 }), json!({ "unit": 1 }));
        for rule in Method::lot_rules() {
            let (answer, best) = assert_true_to_mip(&problem(item.clone()), rule);
            assert_eq!(answer.plan.is_some(), best.plan.is_some(), "{rule:?} on {item}");
            planned += usize::from(answer.plan.is_some() && rule == Method::Groff);
        }
    }
    assert!(planned > 200, "{planned}");
}
