use lotplan_core::{Answer, Method, ModelKind, Options, Status};
use serde_json::json;

use crate::support::random::Random;
use crate::support::{assert_close, case, optimum, problem, solve};

#[test]
fn one_unit_beside_a_billion_pays_its_set_up() {
    for large in [1e7, 1e9] {
        // Holding the large demand even once costs more than a second set-up.
        let item = problem(json!({ "model": "single-item", "demand": [1, large],
            "production": { "fixed": 100 }, "holding": { "unit": 1 } }));
        assert_eq!(optimum(&item, Method::Mip), 200.0);
    }
}

#[test]
fn overtime_is_spread_and_discounts_are_gathered() {
    let with_price_beyond_ten = |unit: u32| {
        problem(json!({ "model": "single-item", "demand": [5, 15], "holding": { "unit": 1 },
            "production": { "unit": 5, "breaks": [{ "above": 10, "unit": unit }] } }))
    };
    // 10 and 10, with 5 held; against all 20 at once, with 15 held.
    assert_eq!(optimum(&with_price_beyond_ten(9), Method::Mip), 100.0 + 5.0);
    assert_eq!(optimum(&with_price_beyond_ten(1), Method::Mip), 50.0 + 10.0 + 15.0);
}

#[test]
fn a_curve_is_priced_exactly() {
    // One lot costs 10·√25 and holds 16 at 1; two lots would cost 10·(√9 + √16) = 70.
    let item = problem(json!({ "model": "single-item", "demand": [9, 16], "holding": { "unit": 1 },
        "production": { "power": { "scale": 10, "exponent": 0.5 } } }));
    assert_close(optimum(&item, Method::Mip), 66.0, "one lot");
}

#[test]
fn a_stopped_search_says_so_and_claims_only_what_is_true() {
    // How far it gets depends on the machine, so this holds wherever it stops.
    let hard = case("bench", "shipping-52");
    let optimum = hard.optimum.unwrap();
    let assert_true = |answer: &Answer| {
        assert_eq!(answer.status, if answer.plan.is_some() { Status::Feasible } else { Status::Unknown });
        assert!(answer.bound.is_none_or(|bound| bound <= optimum));
        assert!(answer.cost.is_none_or(|cost| cost >= optimum - 1e-6));
    };
    let mut options = Options::new(Method::Mip);
    options.time_limit = 0.2;
    let mut reports = Vec::new();
    let answer = lotplan_core::solve_with_progress(&hard.problem, &options, &mut |report| {
        reports.push(report.clone())
    })
    .unwrap();
    reports.iter().chain([&answer]).for_each(assert_true);
    assert!(answer.reason.unwrap().contains("time limit") && !reports.is_empty());
}

#[test]
fn a_program_too_large_for_memory_is_not_begun() {
    let long = problem(json!({ "model": "two-stage", "demand": vec![1; 20_000] }));
    let answer = solve(&long, Method::Mip);
    assert_eq!(answer.status, Status::Unknown);
    assert!(answer.reason.unwrap().contains("too large"));
}

#[test]
fn settles_every_model_at_every_size_of_number() {
    for &model in ModelKind::ALL {
        for seed in 0..100 {
            let mut random = Random::new(seed);
            if model == ModelKind::TwoRegion {
                // With eight curved costs a period, each further period takes several times as long.
                random.horizon = random.horizon.min(5);
            }
            let problem = problem(random.scenario(model));
            let status = solve(&problem, Method::Mip).status;
            assert!(
                matches!(status, Status::Optimal | Status::Infeasible),
                "{}",
                problem.scenario().as_value()
            );
        }
    }
}
