use lotplan_core::ModelKind;
use serde_json::{Value, json};

use super::{assert_routes_agree_with_mip, optimum_by};
use crate::support::random::Random;
use crate::support::{assert_close, problem};

const EITHER: [&str; 2] = ["next-shipment", "nested-grids"];

/// Unit shipping costs vary widely, so that shipping ahead pays, and so would shipping back.
fn linear_holding(random: &mut Random) -> Value {
    random.overtime = 0.0;
    let mut shipping = random.cost(60, 9);
    shipping["power"].take();
    random.overtime = 0.5;
    json!({
        "model": "two-stage", "demand": random.demand(), "production": random.cost(120, 8), "shipping": shipping,
        "holding": { "unit": random.series(|random| random.whole(1, 3)) },
        "customer_holding": { "unit": random.series(|random| random.whole(2, 6)) },
        "capacity": random.limit(), "discount": random.whole(9, 10) / 10.0,
    })
}

#[test]
fn next_shipment_agrees_with_mip() {
    assert_routes_agree_with_mip(&["next-shipment"], 400, |random| {
        random.curved = 0.5;
        linear_holding(random)
    });
}

#[test]
fn the_two_routes_agree_beyond_the_reach_of_mip() {
    for seed in 0..30 {
        let mut random = Random::new(seed);
        (random.horizon, random.curved) = (24, 0.0);
        let mut scenario = linear_holding(&mut random);
        scenario["capacity"] = random.series(|random| random.quantity(30, 55));
        // Milder swings, or sending goods to and fro would pay and `next-shipment` would hand on.
        scenario["shipping"] = random.cost(60, 4);
        let expected = optimum_by("next-shipment", &problem(scenario.clone()));
        // This fixed cost is too small to show, but holding is no longer linear.
        scenario["holding"]["fixed"] = 1e-9.into();
        assert_close(optimum_by("nested-grids", &problem(scenario)), expected, seed);
    }
}

#[test]
fn two_stages_agree_with_mip() {
    assert_routes_agree_with_mip(&EITHER, 300, |random| random.scenario(ModelKind::TwoStage));
}

#[test]
fn shipping_agrees_with_mip() {
    assert_routes_agree_with_mip(&EITHER, 300, |random| random.scenario(ModelKind::Shipping));
}

#[test]
fn grids_agree_with_mip_on_numbers_with_no_common_divisor() {
    assert_routes_agree_with_mip(&["nested-grids"], 100, |random| {
        let demand: Vec<f64> = random.demand().iter().map(|wanted| wanted / 3f64.sqrt()).collect();
        let mut scenario = random.scenario(ModelKind::Shipping);
        (scenario["demand"], scenario["waiting"]) = (json!(demand), random.holding());
        scenario["holding"]["fixed"] = 1.into();
        scenario
    });
}
