use lotplan_core::{Lots, Method, ModelKind, Plan};
use serde_json::json;

use crate::support::random::Random;
use crate::support::tables::{step, table, traced};
use crate::support::{assert_agrees_with_mip, assert_close, assert_declines, case, optimum, problem, seeds};

#[test]
fn ships_before_the_customer_runs_out_when_the_supplier_cannot_hold() {
    // Period 2 needs 15 and a lot is at most 10, so period 1 makes 10 for its own 5. Holding the
    // other 5 costs 1 each at the customer and 9 at the supplier: period 2 is a transfer period.
    let chain = problem(json!({ "model": "two-stage", "demand": [5, 15], "capacity": 10,
        "production": { "fixed": 20 }, "shipping": { "fixed": 3 },
        "holding": { "unit": 9 }, "customer_holding": { "unit": 1 } }));
    let (answer, trace) = traced(&chain, Method::Hwang);
    let lots = Lots::Row(vec![10.0, 10.0]);
    assert_eq!(
        (answer.cost, answer.plan),
        (Some(40.0 + 6.0 + 5.0), Some(Plan::shipping(lots.clone(), lots)))
    );
    assert_eq!(table(&trace, "F(β, γ)"), ["1: 23 | ∞", "2: - | 51"]);
    assert_eq!(step(&trace, "f_{EF}").formula, "f_{EF}(s = 1) = 28");
    assert_eq!(step(&trace, "f_{FE}").formula, "f_{FE}(s = 2) = 51");
}

#[test]
fn agrees_with_mip() {
    for seed in seeds(400) {
        let mut random = Random::new(seed);
        (random.curved, random.overtime) = (0.4, 0.0);
        let mut chain = random.scenario(ModelKind::TwoStage);
        chain["capacity"] = if seed % 8 == 0 { json!(null) } else { json!(random.quantity(12, 40)) };
        assert_agrees_with_mip(&problem(chain), Method::Hwang);
    }
}

#[test]
fn proves_the_recorded_optima_of_two_years() {
    for name in ["two-stage-24", "two-stage-discounts-24", "two-stage-24-large"] {
        let case = case("bench", name);
        assert_close(optimum(&case.problem, Method::Hwang), case.optimum.unwrap(), name);
    }
}

#[test]
fn declines_each_broken_assumption_by_its_cell() {
    let overtime = json!({ "unit": 1, "breaks": [{ "above": 3, "unit": 2 }] });
    for (key, value, cell, words) in [
        ("capacity", json!([9, 8]), "capacity[1]", "same capacity"),
        ("production", overtime.clone(), "production.breaks[0].unit[0]", "concave"),
        ("shipping", overtime.clone(), "shipping.breaks[0].unit[0]", "concave"),
        ("holding", overtime.clone(), "holding.breaks[0].unit[0]", "concave"),
        ("customer_holding", overtime, "customer_holding.breaks[0].unit[0]", "concave"),
        ("demand", json!(vec![5; 200]), "", "too many periods"),
    ] {
        let mut chain = json!({ "model": "two-stage", "demand": [5, 5], "capacity": 9 });
        chain[key] = value;
        assert_declines(chain, Method::Hwang, cell, words);
    }
}
