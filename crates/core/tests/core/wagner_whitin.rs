use lotplan_core::{Method, Path, Plan};
use serde_json::json;

use crate::support::random::Random;
use crate::support::tables::{table, traced};
use crate::support::{assert_agrees_with_mip, case, optimum, problem, solve};

#[test]
fn gives_the_plan_of_the_1958_paper() {
    let answer = solve(&case("textbook", "wagner-whitin-1958").problem, Method::WagnerWhitin);
    let printed = [98, 0, 97, 0, 121, 0, 0, 112, 0, 67, 135, 0];
    assert_eq!((answer.cost, answer.plan), (Some(864.0), Some(Plan::making(printed.map(f64::from).into()))));
}

#[test]
fn charges_holding_at_each_periods_own_rate() {
    // One set-up of 25, then 10 units held at 1 and at 10. A second set-up would cost 1000.
    let item = problem(json!({ "model": "single-item", "demand": [10, 0, 10],
        "production": { "fixed": [25, 1000, 1000] }, "holding": { "unit": [1, 10, 1] } }));
    assert_eq!(optimum(&item, Method::WagnerWhitin), 25.0 + 10.0 + 100.0);
}

#[test]
fn agrees_with_mip() {
    for seed in 0..300 {
        let mut random = Random::new(seed);
        (random.curved, random.overtime) = (0.6, 0.0);
        let item = json!({ "model": "single-item", "demand": random.demand(), "production": random.cost(120, 8),
            "holding": random.holding(), "opening_stock": random.quantity(0, 40) * random.whole(0, 1), "discount": 0.95 });
        assert_agrees_with_mip(&problem(item), Method::WagnerWhitin);
    }
}

#[test]
fn declines_overtime_by_its_cell() {
    let item = problem(json!({ "model": "single-item", "demand": [5, 5], "periods": ["May", "June"],
        "production": { "unit": 3, "breaks": [{ "above": 4, "unit": [2, 9] }] } }));
    let declined = Method::WagnerWhitin.accepts(&item).unwrap_err();
    assert_eq!(declined.cell, Some(Path::of("production").key("breaks").index(0).key("unit").index(1)));
    assert!(declined.reason.contains("concave") && declined.reason.contains("June"), "{declined}");
}

#[test]
fn fills_in_the_triangle() {
    let (_, trace) = traced(&case("textbook", "snyder-shen-example-3-9").problem, Method::WagnerWhitin);
    // Demand 90, 120, 80, 70; a set-up is 500, and holding 2. From period 1 to 4, holding is 980.
    let triangle = [
        "1: [500] | [740] | [1,060] | 1,480",
        "2: - | 1,000 | 1,160 | 1,440",
        "3: - | - | 1,240 | [1,380]",
        "4: - | - | - | 1,560",
        "F(t): 500 | 740 | 1,060 | 1,380",
        "j*(t): 1 | 1 | 1 | 3",
    ];
    assert_eq!(table(&trace, "Least cost"), triangle);
}
