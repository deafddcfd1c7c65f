//! The Lagrangian bound alone, against optima that other solvers recorded. A false one could go unseen elsewhere.

use serde_json::Value;

use super::{Decomposition, Plant};
use crate::methods::Search;
use crate::models::Problem;
use crate::quantities::tolerance::WHOLE;
use crate::scenario::Scenario;

#[test]
fn no_prices_give_a_bound_above_the_optimum() {
    let files = ["awkward", "firm", "priced", "chain"]
        .map(|name| format!("{}/../../tests/cases/{name}.jsonl", env!("CARGO_MANIFEST_DIR")));
    let text = files.map(|file| std::fs::read_to_string(file).unwrap()).concat();
    let mut shares = Vec::new();
    for case in text.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        let problem = Problem::new(&Scenario::from_value(case["scenario"].clone()).unwrap()).unwrap();
        let (network, _) = problem.network().assuming(8.0);
        let (Some(optimum), Some(plant)) = (case["expect"]["cost"].as_f64(), Plant::new(&network)) else {
            continue;
        };
        let mut ignore = |_: &_| {};
        let mut search = Search::new(&network, "", f64::INFINITY, &mut ignore);
        let mut decomposition = Decomposition::new(&plant);
        (0..30).take_while(|_| decomposition.raise_bound(&mut search)).for_each(drop);
        let bound = search.finish().bound.unwrap_or(0.0);
        assert!(
            bound <= optimum * (1.0 + WHOLE) + WHOLE,
            "{}: {bound}, over {optimum}",
            case["scenario"]["name"]
        );
        shares.extend((optimum > 0.0).then_some(bound / optimum));
    }
    shares.sort_by(f64::total_cmp);
    assert!(
        shares.len() > 700 && shares[shares.len() / 2] > 0.9,
        "{} bounds, the middle one {}",
        shares.len(),
        shares[shares.len() / 2]
    );
}
