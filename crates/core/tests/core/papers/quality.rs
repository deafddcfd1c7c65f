//! How often each heuristic finds a plan, and how near to the optimum that `mip` proves.
//! The floors lie a little under what these seeds give, so that a method that gets worse fails.

use lotplan_core::{Method, Problem};
use serde_json::{Value, json};

use super::{hsu, isik};
use crate::support::random::Random;
use crate::support::{problem, solve};

/// Over the cases that have a plan and that the method takes.
#[derive(Debug)]
struct Record {
    cases: usize,
    planned: usize,
    optimal: usize,
    /// In percent, over those planned.
    mean_gap: f64,
}

fn record(method: Method, draw: impl Fn(&mut Random) -> Value) -> Record {
    let cases = (0..300).map(|seed| problem(draw(&mut Random::new(seed))));
    let costs = |case: Problem| Some((solve(&case, Method::Mip).cost?, solve(&case, method).cost));
    let costs = Vec::from_iter(cases.filter(|case| method.accepts(case).is_ok()).filter_map(costs));
    let gap = |(best, found): &(f64, Option<f64>)| Some(100.0 * ((*found)? - best) / best.max(1.0));
    let gaps = Vec::from_iter(costs.iter().filter_map(gap));
    Record {
        cases: costs.len(),
        planned: gaps.len(),
        optimal: gaps.iter().filter(|gap| **gap < 1e-4).count(),
        mean_gap: gaps.iter().sum::<f64>() / gaps.len() as f64,
    }
}

/// `planned` and `optimal` are the least shares of the cases, in percent.
#[track_caller]
fn assert_at_least(record: &Record, planned: usize, optimal: usize, mean_gap: f64) {
    let has = |count: usize, percent: usize| 100 * count >= percent * record.cases;
    assert!(record.cases >= 100 && has(record.planned, planned), "{record:?}");
    assert!(has(record.optimal, optimal) && record.mean_gap <= mean_gap, "{record:?}");
}

#[test]
fn the_methods_for_perishable_goods_are_mostly_optimal() {
    assert_at_least(&record(Method::Hsu, hsu::uncapacitated), 100, 95, 0.1);
    assert_at_least(&record(Method::Isik, isik::capacitated), 98, 85, 1.0);
}

#[test]
fn the_shipping_policy_comes_near() {
    let draw = |random: &mut Random| random.scenario(lotplan_core::ModelKind::Shipping);
    assert_at_least(&record(Method::WakinagaSawaki, draw), 100, 55, 10.0);
}

#[test]
fn each_rule_that_weighs_costs_comes_near() {
    let draw = |random: &mut Random| {
        let demand = Vec::from_iter((0..8).map(|_| random.whole(10, 60)));
        json!({ "model": "single-item", "demand": demand,
            "production": { "fixed": random.whole(50, 200) }, "holding": { "unit": 1 } })
    };
    for (rule, optimal, mean_gap) in [
        (Method::Eoq, 12, 10.0),
        (Method::PeriodOrderQuantity, 20, 6.0),
        (Method::SilverMeal, 42, 3.0),
        (Method::LeastUnitCost, 12, 10.0),
        (Method::PartPeriod, 25, 7.5),
        (Method::Groff, 42, 3.0),
    ] {
        assert_at_least(&record(rule, draw), 100, optimal, mean_gap);
    }
}
