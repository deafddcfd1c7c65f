use lotplan_core::{Method, ModelKind};
use serde_json::json;

use super::{assert_routes_agree_with_mip, optimum_by};
use crate::support::random::Random;
use crate::support::{assert_close, optimum, problem};

#[test]
fn the_hull_agrees_with_mip() {
    assert_routes_agree_with_mip(&["lower-hull"], 400, |random| {
        (random.curved, random.overtime) = (0.8, 0.0);
        let mut production = random.cost(120, 8);
        production["power"].take();
        json!({
            "model": "single-item", "demand": random.demand(), "production": production,
            "holding": { "unit": random.series(|random| random.whole(0, 4)) }, "discount": random.whole(9, 11) / 10.0,
            "opening_stock": random.quantity(0, 60) * random.whole(0, 1), "lead_time": random.whole(0, 1),
            "safety_stock": random.series(|random| random.quantity(0, 20) * random.whole(0, 1)),
        })
    });
}

#[test]
fn the_hull_agrees_with_wagner_whitin_over_long_horizons() {
    for seed in 0..20 {
        let mut random = Random::new(seed);
        (random.horizon, random.curved) = (400, 0.0);
        let item = problem(json!({ "model": "single-item", "demand": random.demand(),
            "production": random.cost(900, 8), "holding": random.holding() }));
        assert_close(optimum_by("lower-hull", &item), optimum(&item, Method::WagnerWhitin), seed);
    }
}

#[test]
fn every_rule_and_cost_agrees_with_mip() {
    assert_routes_agree_with_mip(&["lower-hull", "wagner-whitin", "value-curves"], 600, |random| {
        random.curved = 0.4;
        random.scenario(ModelKind::SingleItem)
    });
}

#[test]
fn curves_agree_with_mip_where_their_far_ends_are_cut() {
    assert_routes_agree_with_mip(&["value-curves"], 40, |random| {
        (random.horizon, random.curved) = (13, 0.0);
        json!({
            "model": "single-item", "demand": random.demand(), "production": random.cost(300, 8),
            "holding": { "unit": random.whole(0, 2) / 4.0 }, "backlog": { "unit": random.whole(0, 4) / 4.0 },
            "capacity": random.limit(), "min_lot": random.quantity(0, 14),
        })
    });
}

#[test]
fn curves_widen_when_the_best_plan_holds_much_stock() {
    // Holding is free and the first 50 set-ups cost 1 to 50, the rest 1000. Demand is 100 × 7 = 700 and a lot
    // is at most 23, so 31 lots are needed, and the first 31 are in time.
    let fixed: Vec<u32> = (1..=100).map(|t| if t <= 50 { t } else { 1000 }).collect();
    let item = problem(json!({ "model": "single-item", "demand": vec![7; 100], "capacity": 23,
        "production": { "fixed": fixed } }));
    assert_eq!(optimum_by("value-curves", &item), 31.0 * 32.0 / 2.0);
}

#[test]
fn a_small_multiple_of_large_lots_is_no_harder() {
    // Two lots of at most 200,000,000.5 must cover 300,000,000.5 in whole units: 100,000,001, then 200,000,000.
    // All of the first is held for a period, and half a unit is left at the end.
    let item =
        problem(json!({ "model": "single-item", "demand": [0, 300_000_000.5], "capacity": 200_000_000.5,
        "lot_multiple": 1, "holding": { "unit": 1 } }));
    assert_eq!(optimum_by("value-curves", &item), 100_000_001.5);
}
