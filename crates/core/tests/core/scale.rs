//! Tolerances are relative: neither the unit of money nor a large neighbour changes what is proved.

use lotplan_core::{Method, Plan, Status};
use serde_json::json;

use crate::papers::laws::changed;
use crate::support::{cases, optimum, problem, solve};

#[track_caller]
fn assert_near(actual: f64, expected: f64, what: impl std::fmt::Debug) {
    assert!((actual - expected).abs() <= 1e-6 * expected, "{what:?}: {actual}, not {expected}");
}

#[test]
fn tiny_costs_are_not_taken_for_none() {
    // One set-up in period 2 for the 19 that the opening stock leaves, with 6 held through period 1.
    let item = problem(json!({ "model": "single-item", "demand": [5, 25], "opening_stock": 11,
        "production": { "fixed": 4e-9, "unit": [4e-10, 0] }, "holding": { "unit": 2e-10 } }));
    for method in [Method::Auto, Method::Mip, Method::WagnerWhitin] {
        assert_near(optimum(&item, method), 4e-9 + 6.0 * 2e-10, method);
    }
}

#[test]
fn multiplying_all_costs_multiplies_the_answer() {
    let sample = ["awkward", "firm", "priced", "chain"].into_iter().flat_map(cases).step_by(9);
    for (case, factor) in sample.zip([1e-10, 1e8, 3e-7, 1e4].into_iter().cycle()) {
        let json = changed(case.problem.scenario().as_value(), &["fixed", "unit", "scale", "each"], |cost| {
            cost * factor
        });
        let scaled = problem(json);
        for &method in Method::ALL.iter().filter(|method| method.accepts(&scaled).is_ok()) {
            let (answer, what) = (solve(&scaled, method), (&case.name, method, factor));
            assert_eq!(answer.status, solve(&case.problem, method).status, "{what:?}");
            if answer.status == Status::Optimal {
                assert_near(answer.cost.unwrap(), factor * case.optimum.unwrap(), what);
            }
        }
    }
}

#[test]
fn a_small_demand_beside_a_huge_one_is_still_met() {
    for (small, huge) in [(5.0, 1e13), (1.0, 1e15), (0.5, 1e11)] {
        let chain =
            problem(json!({ "model": "two-stage", "demand": [small, huge], "production": { "fixed": 1000 },
            "shipping": { "fixed": 100 }, "holding": { "unit": 1 }, "customer_holding": { "unit": 1 } }));
        // Holding the huge demand even once costs more than a second lot and shipment.
        for method in [Method::Auto, Method::Mip, Method::Hwang] {
            let answer = solve(&chain, method);
            assert_eq!(answer.cost, Some(2.0 * 1100.0), "{method:?} on {huge}");
            assert!(answer.status == Status::Optimal || huge > 1e13, "{method:?} on {huge}");
        }
        let late = json!({ "production": [0, small + huge], "shipping": [0, small + huge] });
        assert!(chain.network().check(&serde_json::from_value::<Plan>(late).unwrap()).is_err());
    }
}

#[test]
fn screws_by_the_million_do_not_hide_a_machine() {
    // Each machine is made when it is wanted, since holding it costs more than a set-up. So are the screws.
    let chain = problem(json!({ "model": "supply-chain", "items": [
        { "name": "Machine", "demand": [1, 0, 2], "production": { "fixed": 500 }, "holding": { "unit": 400 },
          "components": [{ "item": "Screw", "quantity": 1e6 }] },
        { "name": "Screw", "demand": [4e12, 0, 4e12], "production": { "fixed": 70 }, "holding": { "unit": 1e-6 } },
    ] }));
    for method in [Method::Auto, Method::Mip] {
        assert_eq!(optimum(&chain, method), 2.0 * (500.0 + 70.0), "{method:?}");
    }
    let no_first_machine = json!({ "production": [[0, 0, 3], [4e12, 0, 4e12 + 3e6]] });
    let broken = chain.network().check(&serde_json::from_value(no_first_machine).unwrap()).unwrap_err();
    assert_eq!(broken[0].reason, "In period 1, Machine is 1 short.");
}
