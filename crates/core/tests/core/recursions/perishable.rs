use lotplan_core::{Method, ModelKind};
use serde_json::{Value, json};

use super::{assert_routes_agree_with_mip, routes_agreeing_with_mip};
use crate::support::{assert_close, case, solve};

#[test]
fn agrees_with_mip_when_losses_and_costs_rise_with_age() {
    assert_routes_agree_with_mip(&["service-runs"], 400, |random| {
        (random.curved, random.overtime) = (0.4, 0.0);
        let ages: Value = (0..random.whole(0, 4) as u32)
            .map(|age| json!({ "loss": 0.05 * f64::from(age), "holding": { "unit": 1 + age } }))
            .collect();
        let delays: Value =
            (0..random.whole(0, 3) as u32).map(|k| json!({ "unit": (k + 2).pow(2) })).collect();
        json!({ "model": "perishable", "demand": random.demand(), "production": random.cost(200, 8),
            "ages": ages, "delays": delays })
    });
}

#[test]
fn claims_nothing_false_on_any_costs() {
    let routes = routes_agreeing_with_mip(500, |random| random.scenario(ModelKind::Perishable));
    let taken = routes.iter().filter(|(route, _)| route == "service-runs").count();
    assert!(0 < taken && taken < routes.len(), "{taken} of {}", routes.len());
}

#[test]
fn hands_on_when_a_lot_should_skip_a_period() {
    let answer = solve(&case("papers", "interval-trap").problem, Method::Auto);
    assert_ne!(answer.method, "service-runs");
    assert_close(answer.cost.unwrap(), 190.0, "the optimum");
}
