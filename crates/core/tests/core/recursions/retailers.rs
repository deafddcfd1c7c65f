use lotplan_core::Method;
use serde_json::{Value, json};

use super::{assert_routes_agree_with_mip, optimum_by, routes_agreeing_with_mip};
use crate::support::random::Random;
use crate::support::{case, optimum, problem};

/// Plant holding is at most 2 and a delivery's unit cost varies by at most 1, so retailers who pay 3 or more
/// to hold never gain by early goods.
fn shared_dispatch(random: &mut Random, least_holding: u32) -> Value {
    (random.curved, random.overtime) = (0.4, 0.0);
    let retailers: Value = (0..random.whole(1, 3) as usize)
        .map(|_| {
            json!({ "demand": random.demand(), "shipping": { "unit": random.series(|random| random.whole(2, 3)) },
                "holding": { "unit": random.series(|random| random.whole(least_holding, 5)) } })
        })
        .collect();
    json!({
        "model": "multi-retailer", "retailers": retailers, "production": random.cost(300, 8),
        "holding": { "unit": random.series(|random| random.whole(0, 2)) }, "discount": random.whole(9, 10) / 10.0,
        "dispatch": { "unit": 1, "fixed": random.series(|random| random.quantity(0, 150)) },
    })
}

#[test]
fn agrees_with_mip() {
    assert_routes_agree_with_mip(&["joint-dispatch"], 400, |random| shared_dispatch(random, 3));
}

#[test]
fn claims_nothing_false_when_early_goods_pay_or_capacity_binds() {
    let routes = routes_agreeing_with_mip(200, |random| {
        let mut scenario = shared_dispatch(random, 1);
        scenario["capacity"] = random.quantity(50, 150).into();
        scenario
    });
    let taken = routes.iter().filter(|(route, _)| route == "joint-dispatch").count();
    assert!(0 < taken && taken < routes.len(), "{taken} of {}", routes.len());
}

#[test]
fn is_not_caught_by_the_pruning_trap() {
    assert_eq!(optimum_by("joint-dispatch", &case("papers", "pruning-trap").problem), 78.0);
}

#[test]
fn a_retailer_who_gains_by_early_goods_gets_them() {
    // Both periods have a dispatch, for the first retailer. The second's 10 go early, at 1 + 1 and not 9.
    let scenario = json!({ "model": "multi-retailer", "retailers": [
        { "demand": [5, 5], "holding": { "unit": 100 } },
        { "demand": [0, 10], "shipping": { "unit": [1, 9] }, "holding": { "unit": 1 } } ] });
    assert_eq!(optimum(&problem(scenario), Method::Auto), 20.0);
}
