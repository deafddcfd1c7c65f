//! Level by level, with no regard for capacity.

use lotplan_core::{Answer, Method, Options, Status};
use serde_json::{Value, json};

use crate::support::tables::table;
use crate::support::{assert_close, cases, optimum, problem};

/// A table takes four legs. Each takes a period to make, and the legs take the saw's time.
fn tables(saw: u32) -> Value {
    json!({ "model": "supply-chain", "resources": [{ "name": "Saw", "capacity": saw }], "items": [
        { "name": "Leg", "opening_stock": 10, "lead_time": 1, "production": { "fixed": 30 }, "holding": { "unit": 0.5 },
          "uses": [{ "resource": "Saw", "unit": 1 }] },
        { "name": "Table", "demand": [0, 0, 10, 5, 20], "lead_time": 1, "production": { "fixed": 20 }, "holding": { "unit": 3 },
          "components": [{ "item": "Leg", "quantity": 4 }] }] })
}

fn mrp(chain: Value, rule: Option<&str>) -> Answer {
    let mut options = Options::new(Method::Mrp).with_lot_rule(rule).unwrap();
    options.trace = true;
    lotplan_core::solve(&problem(chain), &options).unwrap()
}

#[test]
fn a_parents_releases_are_its_components_requirements() {
    let answer = mrp(tables(100), None);
    let legs = [
        "Gross requirements: 0 | 40 | 20 | 80 | 0",
        "Scheduled receipts: 0 | 0 | 0 | 0 | 0",
        "Projected on hand: 10 | 0 | 0 | 0 | 0",
        "Net requirements: 0 | 30 | 20 | 80 | 0",
        "Planned receipts: 0 | 30 | 20 | 80 | 0",
        "Planned releases: 30 | 20 | 80 | 0 | 0",
    ];
    assert_eq!(table(answer.trace.as_ref().unwrap(), "Leg"), legs);
    // Three set-ups of each, and ten legs held once.
    assert_eq!((answer.status, answer.cost, answer.attempt), (Status::Feasible, Some(155.0), None));
}

#[test]
fn the_lot_rule_sizes_every_level() {
    // Holding 5 tables costs 15, under their set-up. Legs are then needed as 50, 0 and 80, too far apart to join.
    let answer = mrp(tables(100), Some("wagner-whitin"));
    assert_eq!(
        answer.plan.unwrap().production.rows(),
        [[50.0, 0.0, 80.0, 0.0, 0.0], [0.0, 15.0, 0.0, 20.0, 0.0]]
    );
    assert_eq!(answer.cost, Some(120.0));
    assert!(Options::default().with_lot_rule(Some("hwang")).is_err());
}

#[test]
fn an_overload_is_unknown_with_its_reason_and_its_lots() {
    let answer = mrp(tables(60), None);
    assert_eq!((answer.status, &answer.plan, answer.cost), (Status::Unknown, &None, None));
    assert_eq!(
        json!(answer)["attempt"]["production"],
        json!([[30, 20, 80, 0, 0], [0, 10, 5, 20, 0]].map(|row| row.map(f64::from)))
    );
    let reason = answer.reason.unwrap();
    assert!(["Saw", "80", "60"].iter().all(|word| reason.contains(word)), "{reason}");
    assert!(optimum(&problem(tables(60)), Method::Auto) > 0.0);
}

#[test]
fn on_the_recorded_chains_it_claims_nothing_false_and_fails_only_by_a_limit() {
    let (mut planned, chains) = (0, cases("chain"));
    for (case, rule) in chains.iter().zip(Vec::from_iter(Method::lot_rules()).into_iter().cycle()) {
        let json = case.problem.scenario().as_value();
        let answer = mrp(json.clone(), Some(rule.name()));
        let Some(plan) = &answer.plan else {
            let broken = answer.attempt.map(|lots| case.problem.network().replay(&lots).1);
            assert!(broken.map_or(case.optimum.is_none(), |broken| !broken.is_empty()), "{json}");
            let limits = ["capacity", "limit", "lead_time", "pins", "lost_sales", "shortfall"];
            let is_limited = limits.iter().any(|limit| json.to_string().contains(limit));
            assert!(is_limited || case.optimum.is_none(), "{json}");
            continue;
        };
        assert_close(case.problem.network().check(plan).unwrap().cost(), answer.cost.unwrap(), json);
        assert!(answer.cost.unwrap() >= case.optimum.unwrap() * (1.0 - 1e-6), "{json}");
        planned += 1;
    }
    assert!(4 * planned > 3 * chains.len(), "{planned}");
}
