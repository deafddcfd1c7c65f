//! The big-Ms against a search that uses none, where it pays to make more than is ever demanded.

use lotplan_core::{Method, Status};
use serde_json::{Value, json};

use crate::support::exhaustive::assert_unbeaten;
use crate::support::random::Random;
use crate::support::{optimum, problem, seeds, solve};

#[track_caller]
fn assert_optimum(json: Value, cost: f64) {
    for method in [Method::Auto, Method::Mip] {
        assert_eq!(optimum(&problem(json.clone()), method), cost, "{method:?}");
    }
}

#[test]
fn a_tier_is_worth_more_than_the_demand() {
    // 100 at 1, with 90 held at 0.5, against 10 at 20.
    let production = json!({ "unit": 20, "tiers": [{ "from": 100, "unit": 1 }] });
    assert_optimum(
        json!({ "model": "single-item", "demand": [10], "production": production, "holding": { "unit": 0.5 } }),
        145.0,
    );
}

#[test]
fn a_component_that_is_dear_to_hold_is_used_up() {
    // All 50 parts become product, at 1 each, rather than 49 being held at 10.
    let items = json!([
        { "name": "Product", "demand": [1], "production": { "unit": 1 }, "components": [{ "item": "Part", "quantity": 1 }] },
        { "name": "Part", "opening_stock": 50, "holding": { "unit": 10 } },
    ]);
    assert_optimum(json!({ "model": "supply-chain", "items": items }), 50.0);
}

#[test]
fn two_multiples_come_out_even_only_at_their_common_multiple() {
    // Only 70 products leave neither part over, and then just the set-up is paid.
    let part = |name, multiple| json!({ "name": name, "production": {}, "lot_multiple": multiple, "holding": { "unit": 9 } });
    let components = json!([{ "item": "Tens", "quantity": 1 }, { "item": "Sevens", "quantity": 1 }]);
    let product =
        json!({ "name": "Product", "demand": [1], "production": { "fixed": 5 }, "components": components });
    assert_optimum(
        json!({ "model": "supply-chain", "items": [product, part("Tens", 10), part("Sevens", 7)] }),
        5.0,
    );
}

/// Pulp gives off steam, which is dear to keep, and paper takes as much of both.
fn mill(unit: f64) -> Value {
    let components = json!([{ "item": "Pulp", "quantity": 1 }, { "item": "Steam", "quantity": 1 }]);
    json!({ "model": "supply-chain", "items": [
        { "name": "Paper", "demand": [2], "production": { "fixed": 10 }, "components": components },
        { "name": "Pulp", "production": { "fixed": 20, "unit": unit }, "by_products": [{ "item": "Steam", "quantity": 1 }] },
        { "name": "Steam", "holding": { "unit": 1 } },
    ] })
}

#[test]
fn a_by_product_that_feeds_back_is_proved_by_what_a_surplus_costs() {
    assert_optimum(mill(3.0), 10.0 + 20.0 + 2.0 * 3.0);
    assert!(problem(mill(3.0)).lp_caveat().unwrap().contains("assumed"));
}

#[test]
fn where_no_big_m_can_be_proved_the_answer_says_so() {
    let answer = solve(&problem(mill(0.0)), Method::Auto);
    assert_eq!(answer.cost, Some(10.0 + 20.0));
    assert_eq!(answer.status, Status::Feasible);
    assert!(answer.reason.unwrap().contains("no limit could be proved"));
}

#[test]
fn a_surplus_far_beyond_any_assumed_big_m_is_still_found() {
    // One lot of 2,100,000 uses up all the dear stock, for its set-up alone.
    let chain = json!({ "model": "supply-chain", "items": [
        { "name": "Sachet", "demand": [1], "production": { "fixed": 1 },
          "components": [{ "item": "Powder", "quantity": 0.01 }] },
        { "name": "Powder", "opening_stock": 21_000, "holding": { "unit": 100 } },
    ] });
    for method in [Method::Auto, Method::Mip] {
        assert_eq!(solve(&problem(chain.clone()), method).cost, Some(1.0), "{method:?}");
    }
}

/// Three entries over one period or two entries over two, joined by components, by-products or a lane.
fn surplus_chain(random: &mut Random) -> Value {
    random.horizon = 1 + usize::from(random.chance(0.4));
    let (count, has_lane) = (4 - random.horizon, random.chance(0.25));
    let names = ["A", "B", "C"];
    let mut items = Vec::new();
    for index in 0..count {
        let mut item = json!({ "name": names[index], "site": "Plant", "holding": { "unit": random.whole(0, 2).powi(3) } });
        item["production"] = json!({ "fixed": random.whole(0, 9), "unit": random.whole(1, 4) });
        item["demand"] = (0..random.horizon).map(|_| random.whole(0, 2 - index.min(1) as u32)).collect();
        let tier = json!([{ "from": random.whole(3, 8), "unit": 0.25 }]);
        item["production"]["tiers"] = random.chance(0.25).then_some(tier).into();
        for (key, most) in [
            ("opening_stock", 9),
            ("min_lot", 7),
            ("lot_multiple", 5),
            ("safety_stock", 3),
            ("storage_limit", 4),
        ] {
            item[key] = random.chance(0.2).then(|| random.whole(1, most)).into();
        }
        item["shortfall"] = random.chance(0.3).then(|| json!({ "unit": 9 })).into();
        for (list, chance) in [("components", 0.6), ("by_products", 0.2)] {
            let mut entries = Vec::new();
            for name in &names[index + 1..count] {
                if random.chance(chance) {
                    entries.push(json!({ "item": name, "quantity": random.whole(1, 2) }));
                }
            }
            item[list] = entries.into();
        }
        items.push(item);
    }
    let mut chain = json!({ "model": "supply-chain", "whole_units": random.chance(0.5) });
    if has_lane {
        let mut shop = items.pop().unwrap();
        items.iter_mut().for_each(|item| item["by_products"] = Value::Null);
        items.iter_mut().for_each(|item| {
            item["components"].as_array_mut().unwrap().retain(|line| line["item"] != shop["name"])
        });
        chain["lanes"] = json!([{ "from": "Plant", "to": "Shop", "shipping": shop["production"].take() }]);
        (shop["name"], shop["site"]) = ("A".into(), "Shop".into());
        items.push(shop);
    }
    chain["items"] = items.into();
    chain
}

#[test]
fn no_listed_plan_of_a_chain_beats_the_optimum() {
    let chains = seeds(300).map(|seed| problem(surplus_chain(&mut Random::new(seed))));
    let matched = chains.filter(assert_unbeaten).count() as u64;
    // The rest have an optimum in fractions, or beyond the numbers that are listed.
    assert!(10 * matched >= 8 * seeds(300).end, "only {matched} optima were among the listed plans");
}

#[test]
fn a_lot_of_just_a_tiers_size_follows_any_earlier_total() {
    // The 10 of period 2 cost 10 in all, and period 1 makes the other 4 at 2.
    let production = json!({ "unit": [2, 9, 9], "tiers": [{ "from": 10, "unit": [2, 1, 9] }] });
    let item = json!({ "model": "single-item", "demand": [1, 0, 13], "production": production, "capacity": [9, 10, 0], "holding": { "unit": [0, 0, 5] } });
    assert_optimum(item, 10.0 + 4.0 * 2.0);
}
