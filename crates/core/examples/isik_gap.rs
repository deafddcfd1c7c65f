//! How far `isik` falls short of the optimum, over seeded cases.
//!
//! `cargo run --release -p lotplan-core --example isik_gap`

use std::error::Error;

use lotplan_core::{Method, Options, Problem, Scenario, Status, solve};
use serde_json::json;

const SEEDS: u64 = 500;

/// The thesis's capacity, losses, holding and lateness, with demand and unit costs drawn in its ranges.
fn goods(seed: u64, horizon: usize, set_up: u32) -> Result<Problem, Box<dyn Error>> {
    let mut random = fastrand::Rng::with_seed(seed);
    let demand: Vec<u32> = (0..horizon).map(|_| random.u32(1..=30)).collect();
    let unit: Vec<u32> = (0..horizon).map(|_| random.u32(10..=80)).collect();
    let delays = [5, 7, 10, 14, 20].map(|unit| json!({ "unit": unit }));
    let scenario = Scenario::from_value(json!({
        "format": 1, "model": "perishable", "demand": demand, "capacity": 20,
        "production": { "fixed": set_up, "unit": unit }, "delays": delays,
        "ages": [{ "loss": 0.05, "holding": { "unit": 1 } }, { "loss": 0.2, "holding": { "unit": 5 } }],
    }))?;
    Ok(Problem::new(&scenario)?)
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("| Periods | Set-up cost | Cases with a plan | Optimal | Mean gap | Worst gap |");
    println!("| --- | --- | --- | --- | --- | --- |");
    for (horizon, set_up) in [(6, 0), (6, 200), (12, 0), (12, 200)] {
        let mut gaps = Vec::new();
        for seed in 0..SEEDS {
            let problem = goods(seed, horizon, set_up)?;
            let best = solve(&problem, &Options::new(Method::Mip))?;
            let found = solve(&problem, &Options::new(Method::Isik))?;
            match (best.status, best.cost, found.cost) {
                (Status::Optimal, Some(best), Some(found)) => gaps.push(100.0 * (found / best - 1.0)),
                (Status::Infeasible, _, None) => {}
                _ => return Err(format!("seed {seed} has no gap to measure").into()),
            }
        }
        let count = gaps.len();
        let optimal = gaps.iter().filter(|&&gap| gap < 1e-5).count();
        let (mean, worst) =
            (gaps.iter().sum::<f64>() / count as f64, gaps.iter().copied().fold(0.0, f64::max));
        println!("| {horizon} | {set_up} | {count} | {optimal} | {mean:.2}% | {worst:.1}% |");
    }
    Ok(())
}
