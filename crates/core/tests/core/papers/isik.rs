use std::collections::BTreeMap;

use lotplan_core::trace::Trace;
use lotplan_core::{Method, ModelKind, Status};
use microlp::{ComparisonOp, OptimizationDirection};
use serde_json::{Value, json};

use crate::support::random::Random;
use crate::support::tables::{step, table, traced};
use crate::support::{
    assert_close, assert_declines, assert_true_to_mip, case, paper_with, problem, seeds, solve,
};

pub fn capacitated(random: &mut Random) -> Value {
    random.overtime = 0.0;
    let mut goods = random.scenario(ModelKind::Perishable);
    goods["capacity"] = random.quantity(10, 40).into();
    goods
}

/// The cost of a component's combination, with the decimals cut off as in the thesis.
fn combination(trace: &Trace, component: &str, label: &str) -> f64 {
    let mut candidates = step(trace, component).candidates.iter();
    (candidates.find(|option| option.label == label).unwrap().value.unwrap() + 1e-9).floor()
}

#[test]
fn fills_in_table_5() {
    let (_, trace) = traced(&case("papers", "isik-set-4").problem, Method::Isik);
    // The thesis forgets the 5% that period 4's lot loses, and so prints 20, 3.36 and 4.42.
    let table_5 = [
        "1: 15 | 4.75 | - | - | - | - | 20",
        "2: - | 5.25 | 14.01 | - | - | - | 20",
        "3: - | - | 5.99 | 5 | 6.65 | - | 20",
        "4: - | - | - | - | 19 | - | 20",
        "5: - | - | - | - | 4.35 | 1 | 5.4",
        "6: - | - | - | - | - | - | 0",
    ];
    assert_eq!(table(&trace, "Feasibility"), table_5);
}

#[test]
fn works_example_f() {
    let (answer, trace) = traced(&case("papers", "isik-f").problem, Method::Isik);
    assert_eq!((answer.status, answer.cost.unwrap().floor()), (Status::Feasible, 1221.0));
    for (component, label, cost) in [
        ("P(1, 1, 1, 1)", "ε", 100.0),
        ("P(2, 2, 2, 2)", "ε", 480.0), // Printed as 600.
        ("P(3, 3, 3, 3)", "ε", 900.0),
        ("P(1, 2, 1, 2)", "K ε", 445.0),
        ("P(1, 2, 1, 2)", "ε K", 685.0),
        ("P(2, 3, 2, 3)", "K ε", 1332.0),
        ("P(2, 3, 2, 3)", "ε K", 1380.0),
        ("P(1, 3, 1, 3)", "K K ε", 1221.0),
        ("P(1, 3, 1, 3)", "ε K K", 1585.0),
        ("P(1, 3, 1, 3)", "K ε K", 1345.0),
    ] {
        assert_eq!(combination(&trace, component, label), cost, "{component} {label}");
    }
    let table_20 = ["1: 10 | 4.75 | - | 15", "2: - | 7.25 | 7.36 | 15", "3: - | - | 7.64 | 7.64"];
    assert_eq!(table(&trace, "Deliveries"), table_20);
}

#[test]
fn prices_the_combinations_of_examples_a_and_b() {
    let whole = "P(1, 6, 1, 6)";
    let (_, a) = traced(&case("papers", "isik-a").problem, Method::Isik);
    assert_eq!(combination(&a, whole, "K K 0 K ε K"), 3542.0);
    assert_eq!(combination(&a, whole, "K K 0 ε K K, second part"), 2285.0);
    assert!(combination(&a, whole, "K K 0 ε K K") > 2285.0);
    // Examples B and C have the same data.
    let (_, b) = traced(&case("papers", "isik-c").problem, Method::Isik);
    assert_eq!(combination(&b, whole, "ε 0 K K K 0"), 3368.0);
}

#[test]
fn reaches_the_printed_cost_of_example_d() {
    assert_eq!(solve(&case("papers", "isik-d").problem, Method::Isik).cost.unwrap().floor(), 1902.0);
}

const UNIT_COSTS: [f64; 6] = [10.0, 40.0, 60.0, 80.0, 10.0, 40.0];
const LATENESS: [f64; 5] = [5.0, 7.0, 10.0, 14.0, 20.0];

/// The thesis's optimum for one combination, by microlp: each full lot is all delivered, but for what spoils.
fn least_cost_of(combination: &str, demand: &[u32]) -> f64 {
    let mut program = microlp::Problem::new(OptimizationDirection::Minimize);
    let mut served = vec![Vec::new(); demand.len()];
    for (made, lot) in combination.split(' ').enumerate().filter(|(_, lot)| *lot != "0") {
        let share = |t: usize| {
            let (cost, left) = match t.checked_sub(made) {
                None => (LATENESS[made - t - 1], 1.0),
                Some(age) => [(0.0, 1.0), (1.0, 0.95), (1.0 + 0.95 * 5.0, 0.95 * 0.8)][age],
            };
            let part = program.add_var(UNIT_COSTS[made] + cost, (0.0, f64::INFINITY));
            served[t].push((part, left));
            (part, 1.0)
        };
        let parts = Vec::from_iter((0..demand.len().min(made + 3)).map(share));
        program.add_constraint(parts, if lot == "K" { ComparisonOp::Eq } else { ComparisonOp::Le }, 20.0);
    }
    for (parts, demand) in served.into_iter().zip(demand) {
        program.add_constraint(parts, ComparisonOp::Eq, (*demand).into());
    }
    program.solve().unwrap().solution().unwrap().objective()
}

/// For the first two to six periods of a data set of section 4.8: how many combinations have the fewest lots
/// that hold the demand, and for how many of them the heuristic is optimal.
fn combinations_and_optima(demand: [u32; 6]) -> [(usize, usize); 5] {
    [2, 3, 4, 5, 6].map(|n| {
        let goods = json!({ "model": "perishable", "demand": demand[..n], "capacity": 20,
            "production": { "unit": UNIT_COSTS[..n] }, "delays": LATENESS.map(|unit| json!({ "unit": unit })),
            "ages": [{ "loss": 0.05, "holding": { "unit": 1 } }, { "loss": 0.2, "holding": { "unit": 5 } }] });
        let (_, trace) = traced(&problem(goods), Method::Isik);
        let lots = demand[..n].iter().sum::<u32>() as usize / 20 + 1;
        let mut least = BTreeMap::<&str, f64>::new();
        for option in &step(&trace, &format!("P(1, {n}, 1, {n})")).candidates {
            let combination = option.label.split(',').next().unwrap();
            if combination.matches(['K', 'ε']).count() == lots {
                let cost = least.entry(combination).or_insert(f64::INFINITY);
                *cost = cost.min(option.value.unwrap_or(f64::INFINITY));
            }
        }
        let gaps = least.iter().map(|(combination, cost)| cost - least_cost_of(combination, &demand[..n]));
        (least.len(), gaps.filter(|gap| gap.abs() < 1e-4).count())
    })
}

#[test]
fn gives_tables_21_22_24_and_25() {
    for (demand, printed) in [
        ([10, 15, 17, 20, 25, 27], [(2, 2), (3, 3), (4, 4), (5, 5), (6, 6)]),
        ([21, 17, 15, 12, 10, 8], [(2, 2), (3, 3), (4, 4), (20, 20), (30, 26)]),
        ([17; 6], [(2, 2), (3, 3), (4, 4), (5, 5), (6, 5)]),
        ([13, 14, 15, 16, 19, 25], [(2, 2), (3, 3), (12, 12), (20, 20), (6, 6)]),
    ] {
        assert_eq!(combinations_and_optima(demand), printed, "{demand:?}");
    }
}

#[test]
fn a_whole_number_of_lots_takes_one_more_for_what_spoils() {
    // Period 4's lot of 10 leaves 6. The other 4 take 4 / 0.36 of period 3, which is over its capacity:
    // so 10 of it leave 3.6, and the last 0.4 take 0.4 / 0.216 of period 2.
    let goods = json!({ "model": "perishable", "demand": [0, 0, 0, 0, 10], "capacity": 10,
        "production": { "unit": [100, 1, 1, 1, 100] }, "ages": vec![json!({ "loss": 0.4 }); 4] });
    assert_close(solve(&problem(goods), Method::Isik).cost.unwrap(), 20.0 + 0.4 / 0.216, "θ + 1");
}

#[test]
fn claims_nothing_false() {
    for seed in seeds(300) {
        assert_true_to_mip(&problem(capacitated(&mut Random::new(seed))), Method::Isik);
    }
}

#[test]
fn its_test_is_exact_when_losses_rise_with_age() {
    let mut without_plan = 0;
    for seed in seeds(300) {
        let mut random = Random::new(seed);
        let mut goods = capacitated(&mut random);
        goods["capacity"] = random.quantity(8, 20).into();
        let mut loss = 0.0;
        for age in goods["ages"].as_array_mut().unwrap() {
            loss += random.whole(0, 3) / 10.0;
            age["loss"] = loss.into();
        }
        let (answer, best) = assert_true_to_mip(&problem(goods), Method::Isik);
        assert_eq!(answer.status == Status::Infeasible, best.plan.is_none(), "{seed}");
        assert_eq!(answer.plan.is_some(), best.plan.is_some(), "{seed}");
        without_plan += usize::from(best.plan.is_none());
    }
    assert!(without_plan > 50, "{without_plan}");
}

#[test]
fn a_failed_test_proves_nothing_when_newer_goods_spoil_faster() {
    // First in, first out spends lot 1 on period 2, and lot 2 cannot keep. The other way round works.
    let goods = json!({ "model": "perishable", "demand": [0, 10, 20], "capacity": 10,
        "production": { "unit": 1 }, "ages": [{ "loss": [0, 1, 0] }, { "loss": 0 }] });
    let (answer, best) = assert_true_to_mip(&problem(goods), Method::Isik);
    assert_eq!((answer.cost, best.cost), (Some(30.0), Some(30.0)));
}

#[test]
fn declines_each_broken_assumption_by_its_cell() {
    let overtime = json!({ "unit": 1, "breaks": [{ "above": 3, "unit": 2 }] });
    for (changes, cell, words) in [
        (json!({ "capacity": null }), "", "use hsu"),
        (json!({ "capacity": [15, 15, 16] }), "capacity[2]", "same capacity"),
        (json!({ "production": overtime }), "production.breaks[0].unit[0]", "concave"),
        (json!({ "demand": vec![10; 300], "production": {} }), "", "too many periods"),
    ] {
        assert_declines(paper_with("isik-f", changes), Method::Isik, cell, words);
    }
}
