use lotplan_core::{Lots, Method, Plan, Status};
use serde_json::{Value, json};

use crate::support::random::{Numbers, Random};
use crate::support::tables::{table, traced};
use crate::support::{assert_agrees_with_mip, assert_declines, case, paper_with, problem, seeds, solve};

/// A scenario in small multiples of `unit`, with equal demand for the two products.
pub fn classroom(random: &mut Random, unit: f64) -> Value {
    (random.horizon, random.numbers, random.overtime) = (random.horizon.min(5), Numbers::Whole, 0.0);
    let mut demand = [(); 2].map(|()| {
        [(); 2].map(|()| (0..random.horizon).map(|_| unit * random.whole(0, 3)).collect::<Vec<_>>())
    });
    let gap: f64 =
        demand.iter().map(|[first, second]| first.iter().sum::<f64>() - second.iter().sum::<f64>()).sum();
    let period = random.whole(1, random.horizon as u32) as usize - 1;
    demand[random.whole(0, 1) as usize][usize::from(gap > 0.0)][period] += gap.abs();
    let regions = demand.map(|rows| {
        let products = rows.map(|row| json!({ "demand": row, "holding": random.holding() }));
        let shipping = random.chance(0.8).then(|| random.cost(15, 4));
        json!({ "production": random.cost(50, 8), "shipping": shipping, "products": products })
    });
    json!({ "model": "two-region", "regions": regions, "discount": if random.chance(0.3) { 0.9 } else { 1.0 } })
}

#[test]
fn gives_the_papers_plan() {
    let answer = solve(&case("papers", "lee-hong").problem, Method::LeeHong);
    let production = Lots::Rows(vec![vec![2.0, 3.0, 0.0], vec![2.0, 0.0, 1.0]]);
    let shipping = Lots::Rows(vec![vec![0.0, 1.0, 1.0], vec![0.0; 3]]);
    assert_eq!(answer.plan, Some(Plan::shipping(production, shipping)));
    assert_eq!((answer.status, answer.cost), (Status::Optimal, Some(195.95)));
}

#[test]
fn fills_in_tables_2_to_4() {
    let (_, trace) = traced(&case("papers", "lee-hong").problem, Method::LeeHong);
    assert_eq!(table(&trace, "The start"), ["(0, 0; 0, 0): 206.5 | 195.95"]);
    let period_2 = [
        "(0, 0; 1, 0): 55.08 | 55.08",
        "(0, 0; 2, 1): 30.78 | 30.78",
        "(0, 1; 0, 0): 59.13 | 59.13",
        "(0, 1; 1, 1): 34.83 | 34.83",
        "(0, 2; 0, 1): 38.88 | 38.88",
        "(1, 1; 1, 0): 24.3 | 24.3",
        "(1, 2; 0, 0): 28.35 | 28.35",
        "(1, 3; 0, 1): 8.1 | 8.1",
    ];
    assert_eq!(table(&trace, "period 2"), period_2);
    let period_1 = [
        ("(0, 0; 1, 0)", "111.15"),
        ("(0, 0; 2, 1)", "90.45"),
        ("(0, 0; 3, 2)", "75.15"),
        ("(0, 1; 0, 0)", "115.2"),
        ("(0, 1; 1, 1)", "94.95"),
        ("(0, 1; 2, 2)", "79.2"),
        ("(1, 0; 2, 0)", "99.9"), // Printed as 106.20.
        ("(1, 0; 3, 1)", "79.2"),
        ("(1, 0; 4, 2)", "63.9"),   // Printed as 78.48.
        ("(1, 1; 1, 0)", "103.95"), // Left out of the paper.
        ("(1, 2; 0, 0)", "108"),    // Left out of the paper.
        ("(2, 1; 2, 0)", "80.28"),
        ("(2, 2; 1, 0)", "84.33"),
        ("(2, 3; 0, 0)", "88.38"), // Printed as 63.90.
        ("(3, 2; 2, 0)", "58.5"),
        ("(3, 3; 1, 0)", "62.55"),
        ("(3, 4; 0, 0)", "66.6"),
    ];
    let rows = table(&trace, "period 1");
    let found: Vec<_> =
        rows.iter().map(|row| (row.split_once(": ").unwrap().0, row.rsplit_once(" | ").unwrap().1)).collect();
    assert_eq!(found, period_1);
    let sequence: Vec<_> = trace.stages.last().unwrap().steps.iter().map(|step| &step.formula).collect();
    assert_eq!(
        sequence,
        ["(0, 0; 0, 0) → (0, 1; 1, 1)", "(0, 1; 1, 1) → (1, 2; 0, 0)", "(1, 2; 0, 0) → (0, 0; 0, 0)"]
    );
}

#[test]
fn agrees_with_mip() {
    for seed in seeds(300) {
        let unit = [1.0, 5.0, 1000.0][seed as usize % 3];
        assert_agrees_with_mip(&problem(classroom(&mut Random::new(seed), unit)), Method::LeeHong);
    }
}

#[test]
fn declines_each_broken_assumption_by_its_cell() {
    assert_declines(paper_with("lee-hong", json!({ "leftover": true })), Method::LeeHong, "leftover", "left");
    let overtime = json!({ "unit": 1, "breaks": [{ "above": 3, "unit": 2 }] });
    for (pointer, value, cell, words) in [
        ("/regions/1/products/0/demand/2", json!(1.5), "regions[1].products[0].demand[2]", "whole-number"),
        ("/regions/0/shipping", overtime, "regions[0].shipping.breaks[0].unit[0]", "concave"),
        ("/regions/0/products/0/demand/2", json!(1e9), "", "too many whole stock levels"),
    ] {
        let mut regions = paper_with("lee-hong", json!({}));
        *regions.pointer_mut(pointer).unwrap() = value;
        assert_declines(regions, Method::LeeHong, cell, words);
    }
    assert!(Method::LeeHong.accepts(&case("bench", "two-region-12").problem).is_err());
}
