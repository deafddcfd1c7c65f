use lotplan_core::Method;
use serde_json::{Value, json};

use super::{assert_route_agrees_with_mip, assert_route_proves};
use crate::support::random::Random;
use crate::support::{optimum, problem, seeds};

const ROUTE: &str = "shared-set-ups";

fn own_trucks(random: &mut Random, count: usize) -> Value {
    random.curved = 0.0;
    let mut retailers: Vec<Value> = (0..count)
        .map(|_| json!({ "demand": random.demand(), "shipping": random.cost(60, 4), "holding": random.holding() }))
        .collect();
    // A truck that is always paid for, so that no recursion applies.
    retailers[0]["shipping"]["fixed"] = random.quantity(5, 40).into();
    json!({ "model": "multi-retailer", "production": random.cost(200, 8), "holding": random.holding(),
        "dispatch": random.cost(70, 1), "retailers": retailers, "discount": if random.chance(0.2) { 0.9 } else { 1.0 } })
}

#[test]
fn proves_the_bench_case() {
    assert_route_proves("retailers-own-trucks-24-10", ROUTE);
}

#[test]
fn agrees_with_mip() {
    for seed in seeds(200) {
        let mut random = Random::new(seed);
        assert_route_agrees_with_mip(&problem(own_trucks(&mut random, 2 + seed as usize % 3)), ROUTE);
    }
}

#[test]
fn branches_where_no_division_of_the_set_ups_is_a_proof() {
    // Each retailer has a free truck in two of three periods, and each pair is someone's. Half of
    // every dispatch would serve them all for 150, but a plan needs two whole ones.
    let retailers = [[0, 0, 999], [0, 999, 0], [999, 0, 0]]
        .map(|fixed| json!({ "demand": [0, 0, 1], "shipping": { "fixed": fixed } }));
    let plant = json!({ "model": "multi-retailer", "dispatch": { "fixed": 100 }, "retailers": retailers });
    assert_eq!(optimum(&problem(plant), Method::Auto), 200.0);
}

#[test]
fn one_unit_beside_a_billion_pays_its_set_ups() {
    // Holding the billion costs more than a second lot and truck. The other's one unit rides free.
    let shop =
        |demand, fixed| json!({ "demand": demand, "shipping": { "fixed": fixed }, "holding": { "unit": 1 } });
    let plant = json!({ "model": "multi-retailer", "production": { "fixed": 100 }, "holding": { "unit": 1 },
        "retailers": [shop([1.0, 1e9], 10), shop([0.0, 1.0], 0)] });
    assert_eq!(optimum(&problem(plant), Method::Auto), 220.0);
}
