use lotplan_core::{ModelKind, Scenario};
use lotplan_workspace::{convert, empty_plan};
use serde_json::{Value, json};

use crate::support::*;

#[test]
fn a_scenario_keeps_its_recorded_optimum_as_a_chain() {
    let (models, mut tried) = (["single-item", "two-stage", "multi-retailer", "two-region"], [0; 4]);
    for file in ["papers", "textbook", "awkward", "firm", "priced"] {
        let lines =
            std::fs::read_to_string(format!("{}/../../tests/cases/{file}.jsonl", env!("CARGO_MANIFEST_DIR")))
                .unwrap();
        for mut case in lines.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()).step_by(3) {
            let model = models.iter().position(|model| case["scenario"]["model"] == *model);
            let (optimum, scenario) =
                (case["expect"]["cost"].as_f64(), Scenario::from_value(case["scenario"].take()).unwrap());
            let Some((model, optimum)) = model.zip(optimum).filter(|_| scenario.periods().count() <= 6)
            else {
                continue;
            };
            let converted = convert(&scenario, ModelKind::SupplyChain).unwrap();
            let cost = outcome(&converted.scenario).flow.cost();
            assert!(
                (cost - optimum).abs() <= 1e-6 * optimum.max(1.0),
                "{cost}, not {optimum}: {}",
                scenario.as_value()
            );
            assert_eq!(converted.lost, [""; 0], "{}", scenario.as_value());
            tried[model] += 1;
        }
    }
    assert!(tried.iter().all(|count| *count >= 10), "{tried:?}");
}

#[test]
fn any_example_or_empty_plan_becomes_any_model_with_its_periods() {
    for scenario in examples().into_iter().chain(ModelKind::ALL.iter().map(|model| empty_plan(*model))) {
        for &model in ModelKind::ALL {
            let converted = convert(&scenario, model).unwrap().scenario;
            assert_eq!((converted.check(), converted.periods()), (Ok(model), scenario.periods()));
        }
    }
}

#[test]
fn what_does_not_carry_over_is_listed() {
    let item = scenario(
        json!({ "model": "single-item", "demand": [5, 5], "production": { "fixed": 9 }, "holding": { "unit": 1 },
        "min_lot": 6, "pins": { "production": [10, null] } }),
    );
    let converted = convert(&item, ModelKind::TwoStage).unwrap();
    assert_eq!(converted.lost, ["Item · Minimum lot", "Firm orders"]);
    // One lot, and 5 held at either stage.
    assert_eq!(outcome(&converted.scenario).flow.cost(), 14.0);

    let single = convert(&works(), ModelKind::SingleItem).unwrap();
    assert_eq!(single.scenario.as_value()["demand"], json!([3, 3]));
    assert_eq!(single.notes, ["Only \"Stool\" is planned.", "The demand of 2 sites is added up."]);
    assert!(single.lost.contains(&"Stool at Works · Leg used per unit".to_owned()), "{:?}", single.lost);
}
