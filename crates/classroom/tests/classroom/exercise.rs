//! Exercises are solvable, not trivial, and the same in every release.

use lotplan_classroom::{EXERCISE_PERIODS, Topic, exercise, taught_models, teaching_method};
use lotplan_core::{Method, ModelKind, Problem, Status};

use crate::support::{seeds, solve};

#[test]
fn the_teaching_method_accepts_every_exercise() {
    for model in taught_models() {
        for periods in EXERCISE_PERIODS {
            for seed in seeds(100).chain([u32::MAX.into(), lotplan_classroom::LARGEST_SEED]) {
                let problem = Problem::new(&exercise(model, periods, seed)).unwrap();
                assert_eq!(problem.network().periods().count(), periods);
                assert_eq!(
                    teaching_method(model).accepts(&problem),
                    Ok(()),
                    "{periods} periods, seed {seed}"
                );
            }
        }
    }
}

#[test]
fn the_cheapest_plan_is_neither_one_lot_nor_a_lot_every_period() {
    // Short horizons leave the least room between the two, and are quick to solve.
    for (periods, count) in [(3, 60), (4, 20), (6, 3)] {
        for (model, seed) in taught_models().flat_map(|model| seeds(count).map(move |seed| (model, seed))) {
            let problem = Problem::new(&exercise(model, periods, seed)).unwrap();
            let (optimum, taught) = (solve(&problem, Method::Mip), solve(&problem, teaching_method(model)));
            assert_eq!(optimum.status, Status::Optimal);
            assert!(taught.status == Status::Optimal || model == ModelKind::Shipping);
            for plan in [optimum.plan.unwrap(), taught.plan.unwrap()] {
                for row in plan.production.rows() {
                    let lots = row.iter().filter(|lot| **lot > 0.0).count();
                    assert!(1 < lots && lots < periods, "{}", problem.scenario().as_value());
                }
            }
        }
    }
}

#[test]
fn the_horizon_is_clamped_and_named() {
    let model = ModelKind::SingleItem;
    assert_eq!(exercise(model, 0, 7), exercise(model, 3, 7));
    assert_eq!(exercise(model, usize::MAX, 7).as_value()["name"], "Single item: 12 periods, seed 7");
    assert_ne!(exercise(model, 6, 7).as_value()["demand"], exercise(model, 6, 8).as_value()["demand"]);
}

#[test]
fn each_ideas_exercise_shows_its_idea() {
    for (periods, seed) in
        [3, 4, 6].into_iter().flat_map(|periods| seeds(25).map(move |seed| (periods, seed)))
    {
        let drawn = |name| Problem::new(&Topic::named(name).exercise(periods, seed)).unwrap();
        let [levels, bottleneck, discounts] = ["levels", "bottleneck", "discounts"].map(drawn);
        let cost = |problem, method| solve(problem, method).cost;
        assert!(cost(&levels, Method::Mrp).unwrap() > cost(&levels, Method::Mip).unwrap(), "{seed}");
        assert!(
            cost(&bottleneck, Method::Mrp).is_none() && cost(&bottleneck, Method::Mip).is_some(),
            "{seed}"
        );
        let from = discounts.scenario().as_value()["production"]["tiers"][0]["from"].as_f64().unwrap();
        let lots = solve(&discounts, Method::Mip).plan.unwrap().production.rows()[0].clone();
        assert!(lots.iter().any(|lot| *lot >= from), "{seed}");
    }
}

/// Seeds that have been handed out depend on these files: never write them again.
#[test]
fn a_seed_gives_the_problem_that_it_always_has() {
    let pinned = [(3, 0), (5, 1), (6, 2026), (12, u32::MAX.into())];
    let drawn = Topic::all().flat_map(|topic| pinned.map(|(periods, seed)| topic.exercise(periods, seed)));
    let lines: Vec<String> = drawn.map(|scenario| scenario.as_value().to_string()).collect();
    let files = [include_str!("../exercises.jsonl"), include_str!("../topic-exercises.jsonl")];
    assert_eq!(lines, Vec::from_iter(files.into_iter().flat_map(str::lines)));
}
