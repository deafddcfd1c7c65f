//! A scenario's own formulation.

use serde_json::{Value, json};

use crate::support::{case, cases, problem};

fn formulas(json: Value) -> Vec<String> {
    problem(json).statement(50).unwrap().lines.into_iter().map(|(formula, _)| formula).collect()
}

#[test]
fn it_has_the_scenarios_numbers_and_rules_and_no_others() {
    let mut item = json!({ "model": "single-item", "demand": [10, 20], "production": { "fixed": 50 }, "holding": { "unit": 2 } });
    let plain = [
        "min Σ_{t} [50 δ(x_{t})]",
        "+ Σ_{t} [2 I_{t}]",
        "x_{t} + I_{t−1} = I_{t} + d_{t}",
        "every variable ≥ 0",
    ];
    assert_eq!(formulas(item.clone()), plain);
    (item["capacity"], item["min_lot"], item["safety_stock"]) = (40.into(), 15.into(), 3.into());
    item["pins"] = json!({ "production": [25, null] });
    let added = Vec::from_iter(formulas(item).into_iter().filter(|line| !plain.contains(&line.as_str())));
    assert_eq!(added, ["x_{t} ≤ 40", "x_{t} ≥ 15 δ(x_{t})", "x_{1} = 25", "I_{t} ≥ 3"]);
}

#[test]
fn a_shipping_schedule_with_waiting_has_made_on_time() {
    let lines = case("papers", "wakinaga-2").problem.statement(50).unwrap().lines;
    assert_eq!(lines.iter().filter(|(_, words)| words.starts_with("Made on time")).count(), 1);
}

#[test]
fn every_recorded_case_has_a_balance_for_each_stock_unless_it_is_too_large() {
    for case in ["papers", "awkward", "priced", "chain"].into_iter().flat_map(cases) {
        let lines = case.problem.statement(usize::MAX).unwrap().lines;
        let is_balance = |words: &str| words.ends_with("what goes out.") || words.starts_with("Made on time");
        let balances = lines.iter().filter(|(_, words)| is_balance(words)).count();
        assert_eq!(balances, case.problem.network().places().len(), "{}", case.name);
        assert_eq!(case.problem.statement(0), None);
    }
}
