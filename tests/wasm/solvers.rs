use lotplan_app::gallery::examples_of;
use lotplan_core::{Answer, ModelKind, Status};
use lotplan_worker::solver::Request;
use serde_json::Value;
use wasm_bindgen_test::wasm_bindgen_test;

fn assert_optimum(scenario: &Value, cost: f64) {
    let request = Request { scenario: scenario.to_string(), time_limit: Some(200.0), ..Request::default() };
    let Answer { status, cost: found, .. } = request.answer(&mut |_| {}).unwrap();
    assert_eq!(status, Status::Optimal, "{}", scenario["name"]);
    assert!((found.unwrap() - cost).abs() < 1e-6 * cost, "{}: {found:?} is not {cost}", scenario["name"]);
}

#[wasm_bindgen_test]
fn the_papers_cases_have_their_optima() {
    for line in include_str!("../cases/papers.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        assert_optimum(&case["scenario"], case["expect"]["cost"].as_f64().unwrap());
    }
}

#[wasm_bindgen_test]
fn every_example_has_a_note_and_the_optimum_that_highs_finds() {
    let optima = [
        40_320.0,
        864.0,
        38_637.5,
        35_930.0,
        2_662.0,
        12_189.7,
        56.0,
        32_680.0,
        195.95,
        17_284.705882,
        1_221.0,
        9_828.666667,
        7_610.0,
        4_545.0,
    ];
    let examples: Vec<_> = ModelKind::ALL.iter().flat_map(|model| examples_of(*model)).collect();
    assert_eq!(examples.len(), optima.len());
    for (example, optimum) in examples.iter().zip(optima) {
        assert!(example.as_value()["notes"].is_string());
        assert_optimum(example.as_value(), optimum);
    }
}

#[wasm_bindgen_test]
fn every_model_has_a_story_of_twelve_periods() {
    for model in ModelKind::ALL {
        assert_eq!(examples_of(*model).next().unwrap().periods().count(), 12);
    }
}
