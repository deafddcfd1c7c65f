//! Stopping at a gap, starting from a plan and notes, and helping.

use lotplan_core::{
    Answer, BadOption, Method, Notes, Options, Plan, Problem, Status, solve, solve_with_progress,
};
use serde_json::{Value, json};

use crate::support::{assert_close, case, cases, problem};

fn starting(method: Method, start: Option<Plan>, time_limit: f64) -> Options {
    let mut options = Options::new(method);
    (options.start, options.time_limit) = (start, time_limit);
    options
}

#[test]
fn a_search_stopped_at_a_gap_is_feasible_and_its_bound_is_true() {
    let recorded = case("bench-chain", "line-6x12");
    let (optimum, options) = (recorded.optimum.unwrap(), Options::default().with_gap(Some(0.2)).unwrap());
    let answer = solve(&recorded.problem, &options).unwrap();
    let (cost, bound) = (answer.cost.unwrap(), answer.bound.unwrap());
    assert_eq!(answer.status, Status::Feasible);
    assert!(0.8 * cost <= bound && bound < optimum && optimum <= cost + 1e-6, "{bound} and {cost}");
    assert!(answer.reason.unwrap().contains("within the gap"));
}

#[test]
fn a_gap_must_be_a_share() {
    for gap in [-0.01, 1.0, 5.0, f64::NAN] {
        assert_eq!(Options::default().with_gap(Some(gap)), Err(BadOption::Gap));
    }
}

#[test]
fn with_no_time_the_answer_is_no_dearer_than_a_start_that_holds() {
    let recorded = case("bench-chain", "line-6x12");
    let best = solve(&recorded.problem, &Options::default()).unwrap().plan;
    for method in [Method::Auto, Method::Mip] {
        let answer = solve(&recorded.problem, &starting(method, best.clone(), 0.0)).unwrap();
        assert_close(answer.cost.unwrap(), recorded.optimum.unwrap(), method.name());
    }
}

#[test]
fn a_start_from_another_scenario_changes_no_optimum() {
    let mut start = None;
    for recorded in cases("chain").into_iter().filter(|case| case.optimum.is_some()).take(150) {
        let answer = solve(&recorded.problem, &starting(Method::Auto, start, 30.0)).unwrap();
        assert_eq!(answer.status, Status::Optimal, "{}", recorded.name);
        assert_close(answer.cost.unwrap(), recorded.optimum.unwrap(), recorded.name);
        start = answer.plan;
    }
}

#[test]
fn a_rule_of_thumb_gives_its_own_plan_whatever_the_start() {
    let item = problem(json!({ "model": "single-item", "demand": [10, 10], "production": { "fixed": 100 } }));
    let one_lot = solve(&item, &Options::default()).unwrap().plan;
    assert_eq!(solve(&item, &starting(Method::LotForLot, one_lot, 30.0)).unwrap().cost, Some(200.0));
}

#[test]
fn with_no_time_each_of_many_lines_still_gets_a_plan() {
    // Making each period's demand as it comes takes at most 10 × (179 + 20) hours.
    let item = |index: usize| {
        let demand = Vec::from_iter((0..104).map(|t| 20 + (t + index) * 7_919 % 160));
        json!({ "name": format!("Item {index}"), "demand": demand, "production": { "fixed": 600 },
            "holding": { "unit": 1 }, "uses": [{ "resource": format!("Line {}", index % 40), "unit": 1, "setup": 20 }] })
    };
    let lines =
        Vec::from_iter((0..40).map(|line| json!({ "name": format!("Line {line}"), "capacity": 2_000 })));
    let plant =
        json!({ "model": "supply-chain", "items": Vec::from_iter((0..400).map(item)), "resources": lines });
    assert_eq!(solve(&problem(plant), &starting(Method::Auto, None, 0.0)).unwrap().status, Status::Feasible);
}

/// The bottling line of `line-6x12` twice over, and an item on its own that is made in one lot of `demand`.
fn two_lines_and_an_item(demand: u32) -> Problem {
    let mut plant = case("bench-chain", "line-6x12").problem.scenario().as_value().clone();
    let twin = plant.to_string().replace("Item", "Twin").replace("Line", "Other line");
    let twin: Value = serde_json::from_str(&twin).unwrap();
    for list in ["items", "resources"] {
        plant[list].as_array_mut().unwrap().extend(twin[list].as_array().unwrap().clone());
    }
    let lone =
        json!({ "name": "Lone", "demand": vec![demand; 12], "production": { "fixed": 100, "unit": 1 } });
    plant["items"].as_array_mut().unwrap().push(lone);
    problem(plant)
}

fn after(answer: &Answer, time_limit: f64) -> Options {
    let mut options = starting(Method::Auto, answer.plan.clone(), time_limit);
    options.notes.clone_from(&answer.notes);
    options
}

fn with_notes(time_limit: f64) -> Options {
    let mut options = starting(Method::Auto, None, time_limit);
    options.notes = Some(Notes::default());
    options
}

#[test]
fn an_edit_to_an_independent_item_solves_only_that_item() {
    let lines = 2.0 * case("bench-chain", "line-6x12").optimum.unwrap();
    let before = solve(&two_lines_and_an_item(10), &with_notes(300.0)).unwrap();
    // With no time, the lines could not be proved again.
    let answer = solve(&two_lines_and_an_item(20), &after(&before, 0.0)).unwrap();
    assert_eq!(answer.status, Status::Optimal);
    assert_close(answer.cost.unwrap(), lines + 100.0 + 240.0, "after the edit");

    let mut changed = two_lines_and_an_item(10).scenario().as_value().clone();
    changed["items"][0]["production"]["fixed"] = 0.into();
    let answer = solve(&problem(changed), &after(&before, 0.0)).unwrap();
    assert_eq!(answer.status, Status::Feasible, "a line that is edited has lost its proof");
}

#[test]
fn the_same_question_again_goes_on_with_the_groups_that_were_not_proved() {
    let plant = two_lines_and_an_item(10);
    let hurried = solve(&plant, &with_notes(300.0).with_gap(Some(0.2)).unwrap()).unwrap();
    assert_eq!(hurried.status, Status::Feasible);
    assert_eq!(solve(&plant, &after(&hurried, 300.0)).unwrap().status, Status::Optimal);
}

#[test]
fn independent_groups_have_a_plan_together_before_any_is_proved() {
    let (plant, mut first) = (two_lines_and_an_item(10), None);
    let mut keep_first = |best: &Answer| first = first.or(best.cost.map(|_| best.status));
    solve_with_progress(&plant, &Options::default(), &mut keep_first).unwrap();
    assert_eq!(first, Some(Status::Feasible));
}

#[test]
fn the_last_prices_give_their_bound_with_no_time_to_move_them() {
    let line = case("bench-chain", "line-30x24").problem;
    let before = solve(&line, &with_notes(300.0).with_gap(Some(0.02)).unwrap()).unwrap();
    let mut options = after(&before, 0.0);
    options.start = None;
    assert!(solve(&line, &options).unwrap().bound >= before.bound.map(|bound| bound - 1e-3));
    assert_eq!(solve(&line, &starting(Method::Auto, None, 0.0)).unwrap().notes, None);
}

#[test]
fn a_helper_adds_its_plan_and_bound_but_changes_no_proof() {
    let recorded = case("bench-chain", "line-6x12");
    let mut options = Options::default().with_gap(Some(0.2)).unwrap();
    options.helper = 1;
    let (helper, proved) =
        (solve(&recorded.problem, &options).unwrap(), solve(&recorded.problem, &Options::default()).unwrap());
    let mut merged = proved.clone();
    merged.merge(&helper);
    assert_eq!(merged, proved);

    let mut merged = helper.clone();
    merged.merge(&proved);
    assert_eq!((merged.status, &merged.plan), (Status::Feasible, &proved.plan));
    assert_close(merged.bound.unwrap(), recorded.optimum.unwrap(), "the bound");
}

#[test]
fn with_no_time_two_regions_have_a_plan_over_any_horizon() {
    // Each product's demand totals the same, so no leftover is needed; but only the first region can send.
    let demand = |shift: usize| Vec::from_iter((0..20_000).map(|t| 10 + (t + shift) % 5));
    let region = |shifts: [usize; 2]| {
        let products = shifts.map(|shift| json!({ "demand": demand(shift), "holding": { "unit": 1 } }));
        json!({ "production": { "fixed": 100 }, "products": products })
    };
    for leftover in [false, true] {
        let mut regions = [region([0, 1]), region([2, 4])];
        regions[0]["shipping"] = json!({ "fixed": 5 });
        let problem = problem(json!({ "model": "two-region", "leftover": leftover, "regions": regions }));
        assert_eq!(solve(&problem, &starting(Method::Auto, None, 0.0)).unwrap().status, Status::Feasible);
    }
}
