//! The common cases stay on the fast routes, and the reductions that keep them there are exact.

use lotplan_core::{Method, ModelKind};
use serde_json::{Value, json};

use super::draw::{add_opening_stock, pins_from};
use crate::support::random::Random;
use crate::support::{assert_agrees_with_mip, case, optimum, problem, seeds, solve};

fn bench(name: &str) -> Value {
    case("bench", name).problem.scenario().as_value().clone()
}

fn with(mut json: Value, key: &str, value: Value) -> Value {
    json[key] = value;
    json
}

/// With the first periods of its optimal plan pinned.
fn begun(json: Value, periods: usize) -> Value {
    let plan = solve(&problem(json.clone()), Method::Auto).plan.unwrap();
    with(json, "pins", pins_from(&plan, &mut |t, quantity| (t < periods).then_some(quantity)))
}

#[track_caller]
fn assert_route(json: Value, route: &str) {
    let answer = solve(&problem(json), Method::Auto);
    assert_eq!((answer.method.as_str(), answer.gap()), (route, Some(0.0)));
}

#[test]
fn a_single_item_keeps_its_route() {
    assert_route(begun(bench("single-free-52"), 3), "lower-hull");
    assert_route(begun(bench("single-capacity-52"), 3), "value-curves");
}

#[test]
fn a_plant_and_its_customer_keep_to_the_recursions() {
    assert_route(with(bench("two-stage-12"), "customer_opening_stock", json!(150)), "next-shipment");
    assert_route(with(bench("two-stage-12"), "opening_stock", json!(150)), "next-shipment");
    assert_route(begun(bench("two-stage-12"), 3), "next-shipment");
    assert_route(with(bench("shipping-12"), "opening_stock", json!(150)), "nested-grids");
    assert_route(begun(bench("shipping-12"), 3), "nested-grids");
}

#[test]
fn retailers_with_their_own_trucks_keep_their_route_while_the_plant_opens_with_little() {
    let mut json = with(bench("retailers-own-trucks-24-10"), "opening_stock", json!(40));
    json["retailers"][1]["opening_stock"] = json!(130.5);
    assert_route(json, "shared-set-ups");
}

#[test]
fn retailers_who_share_a_dispatch_keep_their_route() {
    let json = bench("retailers-nested-52-20");
    assert_route(with(json.clone(), "opening_stock", json!(4321)), "joint-dispatch");
    assert_route(begun(json.clone(), 2), "joint-dispatch");
    let lots: Value = (0..52).map(|t| [2500, 0, 1500].get(t).copied()).collect();
    assert_route(with(json, "pins", json!({ "production": lots })), "joint-dispatch");
}

#[test]
fn sending_a_plants_stock_first_is_exact() {
    let mut reduced = 0;
    for seed in seeds(200) {
        let mut random = Random::new(seed);
        (random.horizon, random.curved) = (random.horizon + 1, 0.0);
        let mut holding = || json!({ "unit": random.series(|random| random.whole(2, 5)) });
        let (first, second) = (holding(), holding());
        let mut json = json!({ "production": random.cost(200, 8), "holding": { "unit": random.whole(0, 2) },
            "discount": random.whole(9, 10) / 10.0 });
        if seed % 2 == 0 {
            json["model"] = "multi-retailer".into();
            json["dispatch"] = random.cost(70, 1);
            let shop = |holding| json!({ "demand": random.demand(), "holding": holding, "shipping": { "unit": random.whole(0, 3) } });
            json["retailers"] = [first, second].map(shop).to_vec().into();
        } else {
            json["model"] = "two-stage".into();
            (json["shipping"], json["customer_holding"]) = (random.cost(70, 1), first);
            (json["demand"], json["capacity"]) = (random.demand().into(), random.quantity(30, 60).into());
        }
        add_opening_stock(&mut json, &mut random, 60);
        let firm = random.whole(0, 2) as usize;
        let lots: Value = (0..random.horizon).map(|t| (t < firm).then(|| random.quantity(0, 30))).collect();
        let problem = problem(with(json, "pins", json!({ "production": lots })));
        assert_agrees_with_mip(&problem, Method::Auto);
        let route = solve(&problem, Method::Auto).method;
        reduced += usize::from(route == "joint-dispatch" || route == "next-shipment");
    }
    assert!(reduced > seeds(200).count() / 4, "{reduced}");
}

#[test]
fn pricing_a_plants_stock_never_overstates_the_bound() {
    let mut priced = 0;
    for seed in seeds(150) {
        let mut random = Random::new(seed);
        (random.horizon, random.curved) = (random.horizon.clamp(2, 5), 0.0);
        let mut json = with(random.scenario(ModelKind::MultiRetailer), "capacity", Value::Null);
        json["opening_stock"] = random.quantity(0, 70).into();
        let firm = random.whole(0, 3) as usize % 3;
        let lots: Value = (0..random.horizon).map(|t| (t < firm).then(|| random.quantity(0, 40))).collect();
        let problem = problem(with(json, "pins", json!({ "production": lots })));
        assert_agrees_with_mip(&problem, Method::Auto);
        priced += usize::from(solve(&problem, Method::Auto).method == "priced-stock");
    }
    assert!(priced > seeds(150).count() / 20, "{priced}");
}

#[test]
fn perishable_goods_keep_their_route() {
    let json = bench("perishable-free-52");
    assert_route(with(json.clone(), "opening_stock", json!([150, 60])), "service-runs");
    assert_route(begun(with(json, "delays", json!([])), 3), "service-runs");
}

#[test]
fn using_perishable_goods_oldest_first_is_exact() {
    let mut reduced = 0;
    for seed in seeds(300) {
        let mut random = Random::new(seed);
        let (mut loss, mut holding, mut lateness) = (0.0, 0.0, 0.0);
        let ages: Value = (0..random.whole(0, 4) as usize)
            .map(|_| {
                (loss, holding) = (loss + random.whole(0, 2) / 10.0, holding + random.whole(0, 3));
                json!({ "loss": loss, "holding": { "unit": holding } })
            })
            .collect();
        let delays: Value = (0..random.whole(0, 2) as usize)
            .map(|_| {
                lateness += random.whole(0, 4);
                json!({ "unit": lateness })
            })
            .collect();
        let first = if random.chance(0.6) { 0 } else { random.whole(1, 2) as usize };
        let pins: Value = (0..random.horizon).map(|t| (t < first).then(|| random.quantity(0, 60))).collect();
        let opening = [(); 3].map(|()| random.quantity(0, 30) * random.whole(0, 1));
        let problem = problem(
            json!({ "model": "perishable", "demand": random.demand(), "production": random.cost(90, 9),
            "ages": ages, "delays": delays, "opening_stock": opening, "pins": { "production": pins },
            "discount": random.whole(9, 10) / 10.0 }),
        );
        assert_agrees_with_mip(&problem, Method::Auto);
        reduced += usize::from(solve(&problem, Method::Auto).method == "service-runs");
    }
    assert!(reduced > seeds(300).count() / 4, "{reduced}");
}

#[test]
fn newer_goods_go_first_if_the_older_can_be_left_to_expire() {
    // Oldest first would hold the newer 5 at 9. To let the older expire and make 5 more at 1 is cheaper.
    let ages = json!([{ "holding": { "unit": 9 } }, { "holding": { "unit": 9 } }]);
    let json = json!({ "model": "perishable", "demand": [5, 5], "production": { "unit": 1 }, "ages": ages,
        "opening_stock": [5, 5] });
    assert_eq!(optimum(&problem(json), Method::Auto), 5.0);
}
