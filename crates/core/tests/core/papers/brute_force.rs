//! `mip`, which the other methods are held against, is itself held against a list of every plan.

use lotplan_core::{Lots, Method, ModelKind, Plan, Problem};
use serde_json::Value;

use super::laws::{assert_same, changed, cost};
use crate::support::random::{Numbers, Random};
use crate::support::{problem, seeds};

type Rows = Vec<Vec<f64>>;

/// A scenario so small that every plan can be listed, and whose optimum is in whole numbers.
fn tiny(seed: u64, model: ModelKind) -> Value {
    let mut random = Random::new(seed);
    let longest = match model {
        ModelKind::SingleItem => 4,
        ModelKind::TwoRegion => 2,
        _ => 3,
    };
    (random.horizon, random.numbers) = (1 + seed as usize % longest, Numbers::Whole);
    let quantities = [
        "demand",
        "capacity",
        "shipping_capacity",
        "above",
        "safety_stock",
        "storage_limit",
        "opening_stock",
        "min_lot",
        "lot_multiple",
    ];
    let mut scenario = changed(&random.scenario(model), &quantities, |quantity| (quantity / 21.0).ceil());
    if model == ModelKind::TwoRegion {
        // Four rows of decisions allow only the smallest demands.
        scenario = changed(&scenario, &["demand"], |demand| demand.min(1.0));
    }
    scenario = changed(&scenario, &["loss"], |_| 0.0);
    if let Some(retailers) = scenario.get_mut("retailers").and_then(Value::as_array_mut) {
        retailers.truncate(if random.horizon < 3 { 2 } else { 1 });
    }
    scenario
}

/// Every list of `count` whole numbers whose sum is at most `most`.
fn rows(count: usize, most: usize) -> Rows {
    let Some(rest) = count.checked_sub(1) else { return vec![Vec::new()] };
    let after = |first: usize| {
        rows(rest, most - first).into_iter().map(move |row| [vec![first as f64], row].concat())
    };
    (0..=most).flat_map(after).collect()
}

/// Every choice of one entry from each list.
fn choices(lists: &[Rows]) -> Vec<Rows> {
    lists.iter().fold(vec![Vec::new()], |so_far, list| {
        let with = |chosen: &Rows| {
            list.iter().map(|row| [&chosen[..], std::slice::from_ref(row)].concat()).collect::<Vec<_>>()
        };
        so_far.iter().flat_map(with).collect()
    })
}

fn every_plan(problem: &Problem) -> Vec<Plan> {
    let (json, demand) = (problem.scenario().as_value(), problem.network().demand());
    let (horizon, total) = (demand.len(), demand.iter().sum::<f64>() as usize);
    let sum = |row: &Value| row.as_array().unwrap().iter().map(|q| q.as_f64().unwrap()).sum::<f64>() as usize;
    let row = |most: usize| rows(horizon, most);
    let (lists, plan): (Vec<_>, fn(Rows) -> Plan) = match problem.kind() {
        // Safety stock, a minimum lot and a multiple add at most 1, 2 and 1.
        ModelKind::SingleItem => (vec![row(total + 4)], |rows| Plan::making(rows[0].clone())),
        ModelKind::TwoStage | ModelKind::Shipping => (vec![row(total); 2], |rows| {
            Plan::shipping(Lots::Row(rows[0].clone()), Lots::Row(rows[1].clone()))
        }),
        ModelKind::MultiRetailer => {
            let deliveries =
                json["retailers"].as_array().unwrap().iter().map(|shop| row(sum(&shop["demand"])));
            let lists = std::iter::once(row(total)).chain(deliveries).collect();
            (lists, |rows| Plan::shipping(Lots::Row(rows[0].clone()), Lots::Rows(rows[1..].to_vec())))
        }
        ModelKind::TwoRegion => {
            let product = |k: usize, i: usize| sum(&json["regions"][k]["products"][i]["demand"]);
            let second = product(0, 1) + product(1, 1);
            let lots = [0, 1].map(|k| row(product(k, 0).max(second)));
            let lists = lots.into_iter().chain([row(second), row(second)]).collect();
            (lists, |rows| Plan::shipping(Lots::Rows(rows[..2].to_vec()), Lots::Rows(rows[2..].to_vec())))
        }
        // A row for each demand, of what each lot gives to it.
        _ => (demand.iter().map(|&wanted| row(wanted as usize)).collect(), |rows| {
            let made = |lot: usize| rows.iter().map(|row| row[lot]).sum();
            let serves =
                rows.iter().enumerate().flat_map(|(t, row)| (0..).zip(row).map(move |(lot, &q)| (lot, t, q)));
            Plan::serving((0..rows.len()).map(made).collect(), serves.collect())
        }),
    };
    choices(&lists).into_iter().map(plan).collect()
}

#[test]
fn mip_agrees_with_brute_force() {
    // A chain's optimum need not be in whole numbers, so `big_m` lists its plans instead.
    for &model in ModelKind::ALL.iter().filter(|&&model| model != ModelKind::SupplyChain) {
        for seed in seeds(36) {
            let scenario = tiny(seed, model);
            let problem = problem(scenario.clone());
            let flows =
                every_plan(&problem).into_iter().filter_map(|plan| problem.network().check(&plan).ok());
            let least = flows.map(|flow| flow.cost()).fold(f64::INFINITY, f64::min);
            assert_same(cost(scenario.clone(), Method::Mip), least, &scenario);
        }
    }
}
