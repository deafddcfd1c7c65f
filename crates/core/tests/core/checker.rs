use lotplan_core::{Plan, Problem};
use serde_json::{Value, json};

use crate::support::{assert_close, case, problem};

fn price(problem: &Problem, plan: Value) -> Result<f64, Vec<String>> {
    let checked = problem.network().check(&serde_json::from_value(plan).unwrap());
    checked.map(|flow| flow.cost()).map_err(|broken| broken.iter().map(ToString::to_string).collect())
}

#[test]
fn prices_the_papers_printed_plans() {
    let printed = [
        (
            "lee-hong",
            json!({ "production": [[2, 3, 0], [2, 0, 1]], "shipping": [[0, 1, 1], [0, 0, 0]] }),
            195.95,
        ),
        ("wakinaga-1", json!({ "production": [22, 34, 0, 48, 0], "shipping": [22, 34, 0, 23, 25] }), 2832.0),
        (
            "wakinaga-2",
            json!({ "production": [45, 30, 0, 35, 50, 0], "shipping": [40, 35, 0, 35, 40, 10] }),
            4005.0,
        ),
        ("lee", json!({ "production": [3, 15, 0, 8], "shipping": [[1, 4, 3, 4], [2, 5, 3, 4]] }), 56.0),
    ];
    for (name, plan, cost) in printed {
        assert_close(price(&case("papers", name).problem, plan).unwrap(), cost, name);
    }
}

#[test]
fn names_every_broken_rule_in_order_of_time() {
    let item =
        problem(json!({ "model": "single-item", "demand": [0, 0, 0, 70], "capacity": 30, "min_lot": 10,
        "lot_multiple": 5, "safety_stock": [8, 0, 0, 0] }));
    assert_eq!(
        price(&item, json!({ "production": [5, 35, 12, 0] })).unwrap_err(),
        [
            "In period 1, Make is 5, under the minimum lot of 10.",
            "In period 1, Stock is 5, under its minimum of 8.",
            "In period 2, Make is 35, over its limit of 30.",
            "In period 3, Make is 12, not a multiple of 5.",
            "In period 4, Stock is 18 short.",
        ]
    );
}

#[test]
fn refuses_what_has_no_way_to_go() {
    let refused = |name: &str, plan: Value, words: &str| {
        let broken = price(&case("papers", name).problem, plan).unwrap_err();
        assert!(broken.iter().any(|reason| reason.contains(words)), "{broken:?}");
    };
    refused(
        "lee-hong",
        json!({ "production": [[5, 0, 0], [3, 0, 0]], "shipping": [[3, 0, 0], [1, 0, 0]] }),
        "not exist",
    );
    refused(
        "lee-hong",
        json!({ "production": [[6, 0, 0], [3, 0, 0]], "shipping": [[2, 0, 0], [0, 0, 0]] }),
        "left over",
    );
    refused("isik-hsu-2", json!({ "production": [64, 0, 0, 0, 0, 0], "serves": [[0, 5, 10]] }), "too old");
    refused("wakinaga-1", json!({ "production": [22, 34, 0, 48, 0] }), "each period and row");
    refused(
        "wakinaga-1",
        json!({ "production": [22, 34, 0, 49, -1], "shipping": [22, 34, 0, 23, 25] }),
        "minimum of 0",
    );
    let made_late = json!({ "production": [40, 35, 0, 35, 50, 0], "shipping": [40, 35, 0, 35, 40, 10] });
    refused("wakinaga-2", made_late, "Production is 5 short");
}

#[test]
fn follows_perishable_goods_as_they_age() {
    let goods = problem(json!({ "model": "perishable", "demand": [0, 6], "discount": 0.5,
        "ages": [{ "loss": [0.25, 0], "holding": { "unit": [2, 100] } }] }));
    let flow = goods.network().check(&Plan::serving(vec![10.0, 0.0], vec![(0, 1, 6.0)])).unwrap();
    // 10 are held at 2; 2.5 spoil, and the 1.5 not used then expire.
    assert_eq!((flow.cost(), flow.spoilage(goods.network())), (20.0, vec![2.5, 1.5]));
}
