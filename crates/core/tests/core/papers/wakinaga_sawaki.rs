use lotplan_core::{Lots, Method, ModelKind, Plan, Problem, Status};
use serde_json::json;

use crate::support::random::Random;
use crate::support::tables::{table, traced};
use crate::support::{
    assert_close, assert_declines, assert_true_to_mip, case, optimum, paper_with, problem, seeds,
};

fn plan<const N: usize>(production: [u32; N], shipping: [u32; N]) -> Option<Plan> {
    let row = |lots: [u32; N]| Lots::Row(lots.map(f64::from).into());
    Some(Plan::shipping(row(production), row(shipping)))
}

#[test]
fn gives_example_1_and_its_table() {
    let example = case("papers", "wakinaga-1").problem;
    let (answer, trace) = traced(&example, Method::WakinagaSawaki);
    assert_eq!((answer.status, answer.cost), (Status::Feasible, Some(2832.0)));
    assert_eq!(answer.plan, plan([22, 34, 0, 48, 0], [22, 34, 0, 23, 25]));
    assert_eq!(optimum(&example, Method::Auto), 2662.0);
    // The least total in each cell of Table 1, which has two slips. V₅₅ is 600 + 125 + 195, not 820,
    // which also adds 100 to V₄₄ and V₃₄. V₁₂ rests on Y₁₂ = 466 + 80 + 120 − 36, not 650.
    let least = [
        "1: [2,832] | - | - | - | -",
        "2: 3,182 | 3,276 | - | - | -",
        "3: - | [2,076] | [2,282] | - | -",
        "4: - | - | 2,432 | 1,504 | -",
        "5: - | - | - | [954] | [920]",
        "V_{i}: 2,832 | 2,076 | 2,282 | 954 | 920",
    ];
    assert_eq!(table(&trace, "V_{ij}"), least);
}

#[test]
fn gives_example_2_and_its_working() {
    let example = case("papers", "wakinaga-2").problem;
    let (answer, trace) = traced(&example, Method::WakinagaSawaki);
    assert_eq!((answer.status, answer.cost), (Status::Feasible, Some(4005.0)));
    assert_eq!(answer.plan, plan([45, 30, 0, 35, 50, 0], [40, 35, 0, 35, 40, 10]));
    assert_eq!(optimum(&example, Method::Auto), 3845.0);
    assert_eq!(trace.tables[0].columns, ["1", "2", "2, 5 waiting", "3", "4", "5", "6", "6, 10 waiting"]);
    // The paper has no column for period 2 with nothing waiting: 5 fewer save 2 + 1 + 3 each.
    assert_eq!(table(&trace, "V_{ij}")[6], "V_{i}: 4,005 | 3,050 | 3,080 | 2,800 | 1,960 | 1,280 | 0 | 190");
}

/// The paper's own way: lists every schedule of its policy. The checker prices them.
fn cheapest_schedule(problem: &Problem) -> f64 {
    let json = problem.scenario().as_value();
    let demand: Vec<f64> = serde_json::from_value(json["demand"].clone()).unwrap();
    let limit = &json["shipping_capacity"];
    let capacity = |t: usize| limit.as_f64().or(limit[t].as_f64()).unwrap_or(f64::INFINITY);
    // Each period starts nothing (0), a shipment (1), or a run and a shipment (2).
    let schedule = |code: usize| {
        let starts = |t: usize| if t == 0 { 2 } else { code / 3usize.pow(t as u32 - 1) % 3 };
        let until =
            |t: usize, kind| (t + 1..demand.len()).find(|&u| starts(u) >= kind).unwrap_or(demand.len());
        let due =
            |t: usize, kind| if starts(t) >= kind { demand[t..until(t, kind)].iter().sum() } else { 0.0 };
        let mut waiting = 0.0;
        let shipping = (0..demand.len()).map(|t| {
            let all = waiting + due(t, 1);
            let shipped =
                if starts(t) > 0 && until(t, 1) == t + 1 { f64::min(all, capacity(t)) } else { all };
            waiting = all - shipped;
            shipped
        });
        Plan::shipping(
            Lots::Row((0..demand.len()).map(|t| due(t, 2)).collect()),
            Lots::Row(shipping.collect()),
        )
    };
    let codes = 0..3usize.pow(demand.len() as u32 - 1);
    let flows = codes.filter_map(|code| problem.network().check(&schedule(code)).ok());
    flows.map(|flow| flow.cost()).fold(f64::INFINITY, f64::min)
}

#[test]
fn finds_the_best_schedule_of_its_policy_and_never_beats_mip() {
    let mut accepted = 0;
    for seed in seeds(300) {
        let mut random = Random::new(seed);
        let mut scenario = random.scenario(ModelKind::Shipping);
        scenario["shipping_capacity"] = random.series(|random| random.quantity(10, 35));
        let problem = problem(scenario);
        if Method::WakinagaSawaki.accepts(&problem).is_ok() {
            let (answer, _) = assert_true_to_mip(&problem, Method::WakinagaSawaki);
            assert_close(answer.cost.unwrap(), cheapest_schedule(&problem), problem.scenario().as_value());
            accepted += 1;
        }
    }
    assert!(accepted > 100, "{accepted}");
}

#[test]
fn blames_a_capacity_only_where_there_is_one() {
    let reason = |json| traced(&problem(json), Method::WakinagaSawaki).0.reason.unwrap();
    assert!(reason(paper_with("wakinaga-1", json!({}))).contains("capacity"));
    let free = paper_with("wakinaga-1", json!({ "capacity": null, "shipping_capacity": null }));
    assert!(!reason(free).contains("capacity"));
}

#[test]
fn declines_each_broken_assumption_by_its_cell() {
    for (changes, cell, words) in [
        (json!({ "capacity": 45 }), "demand[4]", "can be made in that period"),
        (json!({ "waiting": null }), "demand[0]", "fits in one shipment"),
        (json!({ "demand": [45, 25, 5, 35, 50, 31] }), "demand[5]", "by the last period"),
    ] {
        assert_declines(paper_with("wakinaga-2", changes), Method::WakinagaSawaki, cell, words);
    }
    let long = json!({ "model": "shipping", "demand": vec![1; 5000] });
    assert_declines(long, Method::WakinagaSawaki, "", "too many periods");
}
