//! Scenarios large enough to be planned a part at a time, built so that their optima are known.

use lotplan_core::{Method, Status};
use serde_json::json;

use crate::support::{assert_close, optimum, problem, solve};

#[test]
fn stock_is_built_further_ahead_than_a_stretch_looks() {
    // All 600 periods make their one unit, and hold it for 599, 598, … 0 periods.
    let mut demand = vec![0; 600];
    demand[599] = 600;
    let shop = json!({ "demand": demand, "holding": { "unit": 1 } });
    let idle = json!({ "demand": vec![0; 600] });
    let plant = json!({ "model": "multi-retailer", "capacity": 1, "holding": { "unit": 1 },
        "retailers": [shop, idle, idle, idle] });
    assert_close(optimum(&problem(plant), Method::Auto), 599.0 * 600.0 / 2.0, "holding");
}

#[test]
fn a_repeated_block_costs_as_many_times_its_optimum() {
    // Goods keep for one period and may be one late, so three idle periods part the blocks.
    let blocks = |count: usize, production| {
        problem(
            json!({ "model": "perishable", "demand": ([0, 30, 70, 20, 55, 0, 0].repeat(count)), "capacity": 60,
            "production": production, "delays": [{ "unit": 4 }],
            "ages": [{ "loss": 0.1, "holding": { "unit": 1 } }] }),
        )
    };
    for (count, production) in [(5, json!({ "fixed": 90, "unit": 2 })), (150, json!({ "unit": 2 }))] {
        let one = optimum(&blocks(1, production.clone()), Method::Mip);
        assert_close(optimum(&blocks(count, production), Method::Auto), count as f64 * one, count);
    }
}

#[test]
fn a_program_too_large_for_memory_still_has_a_plan_and_a_bound() {
    // Holding is dear, so each of 2,000 deliveries is of 100 units: one at 2, and the rest at 1.
    let breaks: Vec<_> = (1..=50).map(|above| json!({ "above": above, "unit": 1 })).collect();
    let shop = json!({ "demand": vec![100; 10], "holding": { "unit": 5 }, "shipping": { "unit": 2, "breaks": breaks } });
    let answer =
        solve(&problem(json!({ "model": "multi-retailer", "retailers": vec![shop; 200] })), Method::Auto);
    assert_eq!((answer.status, answer.cost), (Status::Feasible, Some(2_000.0 * 101.0)));
    assert_close(answer.bound.unwrap(), 2_000.0 * 100.0, "every unit at the lowest rate");
    assert_eq!(answer.method, "branch-and-cut");
    assert!(answer.reason.unwrap().contains("too large"));
}
