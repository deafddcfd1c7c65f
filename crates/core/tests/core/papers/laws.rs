//! The laws that every optimum obeys.

use lotplan_core::{Method, ModelKind};
use serde_json::Value;

use super::{hsu, isik, lee, lee_hong};
use crate::support::random::Random;
use crate::support::{assert_close, problem, seeds, solve};

/// Applies `change` to every number in the fields with these keys, at any depth.
fn map_numbers(json: &mut Value, keys: &[&str], is_within: bool, change: &impl Fn(f64) -> f64) {
    match json {
        Value::Number(number) if is_within => *json = change(number.as_f64().unwrap()).into(),
        Value::Array(entries) => {
            entries.iter_mut().for_each(|entry| map_numbers(entry, keys, is_within, change))
        }
        Value::Object(fields) => {
            fields
                .iter_mut()
                // A resource's `unit` is time, and not money.
                .filter(|(key, _)| *key != "uses")
                .for_each(|(key, field)| map_numbers(field, keys, keys.contains(&key.as_str()), change));
        }
        _ => {}
    }
}

pub fn changed(scenario: &Value, keys: &[&str], change: impl Fn(f64) -> f64) -> Value {
    let mut scenario = scenario.clone();
    map_numbers(&mut scenario, keys, false, &change);
    scenario
}

/// Infinite where there is no plan.
pub fn cost(scenario: Value, method: Method) -> f64 {
    solve(&problem(scenario), method).cost.unwrap_or(f64::INFINITY)
}

#[track_caller]
pub fn assert_same(actual: f64, expected: f64, scenario: &Value) {
    assert_eq!(actual.is_finite(), expected.is_finite(), "{scenario}");
    if expected.is_finite() {
        assert_close(actual, expected, scenario);
    }
}

/// A scenario of each model for `mip`, and one for each of the papers' methods that accepts it.
fn trials(seed: u64) -> Vec<(Value, Method)> {
    let random = &mut Random::new(seed);
    let mut trials: Vec<_> =
        ModelKind::ALL.iter().map(|&model| (random.scenario(model), Method::Mip)).collect();
    trials.extend([
        (hsu::uncapacitated(random), Method::Hsu),
        (random.scenario(ModelKind::TwoStage), Method::Hwang),
        (random.scenario(ModelKind::Shipping), Method::WakinagaSawaki),
        (lee::nested(random), Method::Lee),
        (isik::capacitated(random), Method::Isik),
        (lee_hong::classroom(random, 1.0), Method::LeeHong),
    ]);
    trials.retain(|(scenario, method)| method.accepts(&problem(scenario.clone())).is_ok());
    trials
}

#[test]
fn scaling_all_costs_scales_the_answer() {
    for (scenario, method) in seeds(25).flat_map(trials) {
        let dearer = changed(&scenario, &["fixed", "unit", "scale"], |cost| cost * 7.0);
        assert_same(cost(dearer, method), 7.0 * cost(scenario.clone(), method), &scenario);
    }
}

#[test]
fn more_capacity_never_costs_more() {
    let trials =
        seeds(40).flat_map(trials).filter(|(_, method)| matches!(method, Method::Mip | Method::Hwang));
    for (scenario, method) in trials.filter(|(scenario, _)| !scenario["capacity"].is_null()) {
        let roomier = changed(&scenario, &["capacity", "shipping_capacity"], |limit| limit * 1.25);
        assert!(cost(roomier, method) <= cost(scenario.clone(), method) * (1.0 + 2e-7), "{scenario}");
    }
}
