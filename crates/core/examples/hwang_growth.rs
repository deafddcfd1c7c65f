//! How the time that `hwang` takes grows with the horizon.
//!
//! `cargo run --release -p lotplan-core --example hwang_growth`

use std::error::Error;

use lotplan_core::{Method, Options, Problem, Scenario, Status, solve};
use serde_json::json;

/// Demand averages 100, so about two periods in five need a lot.
fn chain(horizon: usize) -> Result<Problem, Box<dyn Error>> {
    let mut random = fastrand::Rng::with_seed(1);
    let demand: Vec<u32> = (0..horizon).map(|_| random.u32(40..=160)).collect();
    let scenario = Scenario::from_value(json!({
        "format": 1, "model": "two-stage", "demand": demand, "capacity": 237,
        "production": { "fixed": 600, "unit": 8 }, "shipping": { "fixed": 200, "unit": 2 },
        "holding": { "unit": 0.6 }, "customer_holding": { "unit": 1 },
    }))?;
    Ok(Problem::new(&scenario)?)
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("| Periods | Seconds | Grows as T to the power |\n| --- | --- | --- |");
    let mut previous: Option<(f64, f64)> = None;
    for horizon in [10, 20, 40, 80] {
        let (problem, mut seconds) = (chain(horizon)?, f64::INFINITY);
        // The best of three leaves out what else the machine was doing.
        for _ in 0..3 {
            let answer = solve(&problem, &Options::new(Method::Hwang))?;
            if answer.status != Status::Optimal {
                return Err(format!("{horizon} periods were not proved within the time limit").into());
            }
            seconds = seconds.min(answer.seconds);
        }
        let power = previous.map(|(periods, before)| (seconds / before).log(horizon as f64 / periods));
        println!(
            "| {horizon} | {seconds:.4} | {} |",
            power.map_or(String::new(), |power| format!("{power:.1}"))
        );
        previous = Some((horizon as f64, seconds));
    }
    Ok(())
}
