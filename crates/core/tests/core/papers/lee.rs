use lotplan_core::{Lots, Method, Plan};
use serde_json::{Value, json};

use crate::support::random::Random;
use crate::support::tables::{step, table, traced};
use crate::support::{
    assert_agrees_with_mip, assert_close, assert_declines, case, optimum, problem, seeds, solve,
};

/// A scenario with the paper's cost structure.
pub fn nested(random: &mut Random) -> Value {
    let falling = |random: &mut Random, most: u32| {
        let mut values: Vec<f64> = (0..random.horizon).map(|_| random.whole(0, most)).collect();
        values.sort_by(|a, b| b.total_cmp(a));
        if random.chance(0.4) { json!(values[0]) } else { json!(values) }
    };
    let retailers: Value = (0..random.whole(1, 3) as usize)
        .map(|_| {
            json!({ "demand": random.demand(), "shipping": { "unit": falling(random, 4) },
                "holding": { "unit": random.series(|random| random.whole(2, 5)) } })
        })
        .collect();
    json!({ "model": "multi-retailer", "retailers": retailers,
        "production": { "fixed": falling(random, 200), "unit": falling(random, 6) },
        "dispatch": { "fixed": random.series(|random| random.whole(0, 70)), "unit": falling(random, 1) },
        "holding": { "unit": random.series(|random| random.whole(0, 2)) },
        "discount": if random.chance(0.2) { 0.9 } else { 1.0 } })
}

#[test]
fn gives_the_papers_plan_and_horizons() {
    let answer = solve(&case("papers", "lee").problem, Method::Lee);
    let deliveries = Lots::Rows(vec![vec![1.0, 4.0, 3.0, 4.0], vec![2.0, 5.0, 3.0, 4.0]]);
    assert_eq!(answer.plan, Some(Plan::shipping(Lots::Row(vec![3.0, 15.0, 0.0, 8.0]), deliveries)));
    assert_eq!(answer.cost, Some(56.0));
    assert_eq!(json!(answer)["horizons"], json!([{ "planning": 1, "forecast": 4 }]));
}

#[test]
fn fills_in_tables_1_and_2() {
    let (_, trace) = traced(&case("papers", "lee").problem, Method::Lee);
    let table_1 = [
        "1: [15] | [29] | 46 | -",
        "2: - | 30 | [41] | 62",
        "3: - | - | 44 | 57",
        "4: - | - | - | [56]",
        "F(t): 15 | 29 | 41 | 56",
        "j*(t): 1 | 1 | 2 | 4",
        "f*(t): 1 | 2 | 1 | 1",
        "L(t): {} | {} | {1} | {2, 3}",
        "E(t): {1} | {1, 2} | {2, 3} | {4}",
        "R(t): {0} | {0, 1} | {1, 2} | {3}",
    ];
    assert_eq!(table(&trace, "F_{j}(t)"), table_1);
    let table_2 = ["1: 5 | 19 | 36 | -", "2: - | 5 | 16 | 37", "3: - | - | 5 | 18", "4: - | - | - | 5"];
    assert_eq!(table(&trace, "C(j, t)"), table_2);
    // Proposition 3 spares C₂(2, 4).
    let compared: Vec<_> = step(&trace, "C(2, 4)").candidates.iter().map(|option| option.value).collect();
    assert_eq!(compared, [Some(40.0), Some(37.0)]);
}

#[test]
fn prunes_safely_beside_zero_demand() {
    assert_eq!(optimum(&case("papers", "pruning-trap").problem, Method::Lee), 78.0);
}

#[test]
fn agrees_with_mip() {
    for seed in seeds(300) {
        assert_agrees_with_mip(&problem(nested(&mut Random::new(seed))), Method::Lee);
    }
}

#[test]
fn a_planning_horizon_stands_whatever_demand_follows_its_forecast_horizon() {
    let mut tried = 0;
    for seed in seeds(120) {
        let mut random = Random::new(seed);
        random.horizon = 8;
        let scenario = nested(&mut random);
        let answer = solve(&problem(scenario.clone()), Method::Lee);
        for horizon in answer.horizons.iter().filter(|horizon| horizon.forecast < 8) {
            let mut changed = scenario.clone();
            let scale = [0.0, 0.1, 1.0, 20.0][random.whole(0, 3) as usize];
            for retailer in changed["retailers"].as_array_mut().unwrap() {
                for (t, demand) in random.demand().iter().enumerate().skip(horizon.forecast) {
                    retailer["demand"][t] = json!(demand * scale);
                }
            }
            let changed = problem(changed);
            let later = solve(&changed, Method::Lee);
            let start = |plan: &Option<Plan>| -> Vec<Vec<f64>> {
                let Plan { production, shipping, .. } = plan.as_ref().unwrap();
                let rows = production.rows().iter().chain(shipping.as_ref().unwrap().rows());
                rows.map(|row| row[..horizon.planning].to_vec()).collect()
            };
            assert_eq!(start(&later.plan), start(&answer.plan), "{scenario}");
            assert_close(later.cost.unwrap(), optimum(&changed, Method::Mip), &scenario);
            tried += 1;
        }
    }
    assert!(tried > 100, "{tried}");
}

#[test]
fn declines_each_broken_assumption_by_its_cell() {
    let with = |key: &str, value: Value| {
        let mut scenario = case("papers", "lee").problem.scenario().as_value().clone();
        let owner = if key == "shipping" { &mut scenario["retailers"][1] } else { &mut scenario };
        owner[key] = value;
        scenario
    };
    for (key, value, cell, words) in [
        ("capacity", json!(50), "capacity", "no capacity"),
        ("production", json!({ "fixed": [9, 9, 10, 9] }), "production.fixed[2]", "never rises"),
        ("production", json!({ "unit": [1, 2, 2, 2] }), "production.unit[1]", "never rises"),
        ("discount", json!(1.1), "production.fixed[1]", "never rises"),
        ("dispatch", json!({ "unit": [1, 1, 1, 2] }), "dispatch.unit[3]", "never rises"),
        ("shipping", json!({ "unit": [1, 1, 1, 2] }), "retailers[1].shipping.unit[3]", "never rises"),
        ("shipping", json!({ "fixed": 1 }), "retailers[1].shipping.fixed", "no fixed cost"),
        ("holding", json!({ "unit": [1, 3, 1, 1] }), "retailers[0].holding.unit[1]", "than at the plant"),
        ("holding", json!({ "power": { "scale": 1, "exponent": 0.5 } }), "holding.power", "every unit"),
        ("retailers", json!([{ "demand": vec![1; 5000] }]), "", "too many periods"),
    ] {
        assert_declines(with(key, value), Method::Lee, cell, words);
    }
}
