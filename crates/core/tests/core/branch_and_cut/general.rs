use lotplan_core::{Method, ModelKind, Options, Status};
use serde_json::{Value, json};

use super::{assert_route_agrees_with_mip, assert_route_proves};
use crate::support::random::Random;
use crate::support::{assert_agrees_with_mip, assert_close, case, optimum, problem, seeds, solve};

const ROUTE: &str = "branch-and-cut";

#[test]
fn proves_the_two_region_bench_cases() {
    for name in ["two-region-12", "two-region-12-large", "two-region-24", "two-region-leftover-24"] {
        assert_route_proves(name, ROUTE);
    }
}

#[test]
fn proves_the_perishable_bench_cases() {
    for size in ["linear-52", "capacity-24", "capacity-24-large", "capacity-52"] {
        assert_route_proves(&format!("perishable-{size}"), ROUTE);
    }
}

#[test]
fn agrees_with_mip_on_two_regions() {
    for seed in seeds(150) {
        let mut random = Random::new(seed);
        random.horizon = random.horizon.min(4);
        assert_route_agrees_with_mip(&problem(random.scenario(ModelKind::TwoRegion)), ROUTE);
    }
}

/// Straight costs keep `mip` quick over horizons long enough to need cuts and branches.
#[test]
fn agrees_with_mip_over_longer_horizons() {
    for (model, horizon) in [
        (ModelKind::TwoRegion, 7),
        (ModelKind::MultiRetailer, 7),
        (ModelKind::Shipping, 9),
        (ModelKind::Perishable, 18),
    ] {
        for seed in seeds(40) {
            let mut random = Random::new(seed);
            (random.horizon, random.curved) = (horizon, 0.0);
            assert_agrees_with_mip(&problem(random.scenario(model)), Method::Auto);
        }
    }
}

#[test]
fn agrees_with_mip_on_every_kind_of_cost() {
    for model in [ModelKind::MultiRetailer, ModelKind::Shipping, ModelKind::Perishable] {
        for seed in seeds(100) {
            let mut random = Random::new(seed);
            (random.horizon, random.curved) = (random.horizon.min(4), 0.5);
            assert_agrees_with_mip(&problem(random.scenario(model)), Method::Auto);
        }
    }
}

fn two_regions(first: [Value; 2], second: [Value; 2]) -> Value {
    let regions = [first, second].map(|demands| {
        let products = demands.map(|demand| json!({ "demand": demand, "holding": { "unit": 1 } }));
        json!({ "production": { "fixed": 100 }, "shipping": { "fixed": 30 }, "products": products })
    });
    json!({ "model": "two-region", "regions": regions })
}

#[test]
fn one_unit_beside_a_billion_pays_its_set_up() {
    for large in [1e7, 1e9] {
        // The first region makes twice rather than hold the large demand, and ships its one unit.
        let regions = two_regions([json!([1, large]), json!([0, large])], [json!([0, 0]), json!([1, 0])]);
        assert_eq!(optimum(&problem(regions), Method::Auto), 230.0);

        // The last unit does not fit in one lot, so it needs a second.
        let perishable = json!({ "model": "perishable", "demand": [0, large + 1.0], "capacity": large,
            "production": { "fixed": 100 }, "ages": [{ "holding": { "unit": 1 } }] });
        assert_eq!(optimum(&problem(perishable), Method::Auto), 201.0);
    }
}

#[test]
fn lots_that_fit_but_for_rounding_need_no_other() {
    // In binary, 0.1 + 0.2 is just over 0.3.
    let perishable = json!({ "model": "perishable", "demand": [0.1, 0.2, 0.1, 0.2], "capacity": 0.3,
        "production": { "fixed": 100 }, "ages": [{ "holding": { "unit": 1 } }] });
    assert_close(optimum(&problem(perishable), Method::Auto), 200.4, "two full lots");
}

#[test]
fn a_shortage_is_found_without_mip() {
    // Half of the first 10 survives, so period 2 has 15 of the 20 that it needs.
    let perishable =
        json!({ "model": "perishable", "demand": [0, 20, 1], "capacity": 10, "ages": [{ "loss": 0.5 }] });
    let problem = problem(perishable);
    let answer = solve(&problem, Method::Auto);
    assert_eq!((answer.status, answer.method.as_str()), (Status::Infeasible, ROUTE));
    assert_eq!(answer.reason, solve(&problem, Method::Mip).reason);
}

#[test]
fn with_no_time_at_all_there_is_still_a_plan_and_a_bound() {
    // The first pivots come before the first look at the clock, and are enough for twelve periods.
    let case = case("bench", "two-region-12");
    let mut options = Options::default();
    options.time_limit = 0.0;
    let answer = lotplan_core::solve(&case.problem, &options).unwrap();
    assert_eq!(answer.status, Status::Feasible);
    let optimum = case.optimum.unwrap();
    assert!(0.0 < answer.bound.unwrap() && answer.bound.unwrap() < optimum && optimum < answer.cost.unwrap());
    assert!(answer.reason.unwrap().contains("time limit"));
}
