//! The theorems, held against plans whose shape is known.

use lotplan_classroom::{Attempt, Structure, exercise, structure, taught_models, teaching_method};
use lotplan_core::{Method, Problem};
use serde_json::json;

use crate::support::{cases, paper, problem, seeds, solve};

const HOLDS: &str = "This plan has that shape. The theorem's assumptions hold here.";

fn of_answer(problem: &Problem, method: Method) -> Structure {
    let answer = solve(problem, method);
    structure(problem, &answer, &problem.network().check(answer.plan.as_ref().unwrap()).unwrap())
}

/// Of a plan given as the rows of an attempt.
fn of_rows(problem: &Problem, rows: &[&[f64]]) -> Structure {
    let mut attempt = Attempt::new(problem);
    attempt.rows.iter_mut().zip(rows).for_each(|(row, quantities)| row.quantities = quantities.to_vec());
    structure(
        problem,
        &solve(problem, Method::Mip),
        &problem.network().check(&attempt.plan(problem)).unwrap(),
    )
}

#[track_caller]
fn assert_band(structure: &Structure, name: &str, expected: &str) {
    let spans = &structure.bands.iter().find(|band| band.name == name).unwrap().spans;
    let shown: Vec<String> = spans.iter().map(|span| format!("{} {:?}", span.label, span.periods)).collect();
    assert_eq!(shown.join(", "), expected);
}

#[track_caller]
fn assert_says(structure: &Structure, words: &str) {
    assert!(structure.claim.contains(words), "{}", structure.claim);
}

#[test]
fn a_single_item_runs_from_zero_stock_to_zero_stock() {
    // The lots are 10, 22, 0, 20, 38, 0.
    let shape = of_answer(&paper("taha-silver-meal"), Method::WagnerWhitin);
    assert_band(&shape, "Runs", "Run 1 0..1, Run 2 1..3, Run 3 3..4, Run 4 4..6");
    assert_band(&shape, "Zero stock", "Zero 0..1, Zero 2..3, Zero 3..4, Zero 5..6");
    assert_says(&shape, HOLDS);
}

#[test]
fn a_capacity_voids_the_zero_stock_theorem_and_opening_stock_does_not() {
    let capped = problem(json!({ "model": "single-item", "demand": [20, 10, 40], "capacity": 36 }));
    let shape = of_rows(&capped, &[&[34.0, 0.0, 36.0]]);
    assert_says(
        &shape,
        "departs from that in period 3. The theorem promises nothing here: it assumes no capacity",
    );
    assert_band(&shape, "Lots", "Partial 0..1, Full 2..3");
    let stocked = problem(json!({ "model": "single-item", "demand": [10, 10], "opening_stock": 15 }));
    assert_says(&of_rows(&stocked, &[&[0.0, 5.0]]), HOLDS);
}

#[test]
fn a_group_has_one_partial_lot() {
    let chain = problem(json!({ "model": "two-stage", "demand": [5, 5, 10, 40], "capacity": 25 }));
    let shipments = [5.0, 5.0, 10.0, 40.0];
    let shape = of_rows(&chain, &[&[10.0, 0.0, 25.0, 25.0], &shipments]);
    assert_band(&shape, "Groups", "Group 1 0..2, Group 2 2..4");
    assert_says(&shape, HOLDS);
    assert_says(&of_rows(&chain, &[&[15.0, 0.0, 20.0, 25.0], &shipments]), "departs from that in period 3");
}

#[test]
fn the_cheapest_shipping_plan_breaks_the_papers_rule() {
    assert_says(&of_answer(&paper("wakinaga-1"), Method::WakinagaSawaki), "has that shape. Under a capacity");
    // One of the plans that cost 2662. The first period needs 22.
    let lots = [24.0, 40.0, 0.0, 40.0, 0.0];
    let shape = of_rows(&paper("wakinaga-1"), &[&lots, &lots]);
    assert_says(&shape, "departs from that in period 2");
    assert_band(&shape, "Shipments", "Partial 0..1, Full 1..2, Full 3..4");
}

#[test]
fn lees_example_is_nested_and_has_the_papers_horizons() {
    let shape = of_answer(&paper("lee"), Method::Lee);
    assert_band(&shape, "Runs", "Run 1 0..1, Run 2 1..3, Run 3 3..4");
    assert_band(&shape, "Horizons", "Settled 0..1, Forecast 1..4");
    assert_says(&shape, HOLDS);
    let apart =
        of_rows(&paper("lee"), &[&[26.0, 0.0, 0.0, 0.0], &[12.0, 0.0, 0.0, 0.0], &[7.0, 0.0, 7.0, 0.0]]);
    assert_says(&apart, "departs from that in period 3");
}

#[test]
fn a_stretch_between_inventory_points_has_one_shipment() {
    let (example, lots) = (paper("lee-hong"), [[5.0, 0.0, 0.0], [3.0, 0.0, 0.0]]);
    // With everything made at once and 1 shipped in each of two periods, no stock runs out until the end.
    let shape = of_rows(&example, &[&lots[0], &[1.0, 1.0, 0.0], &lots[1]]);
    assert_band(&shape, "Inventory points", "Point 2..3");
    assert_says(&shape, "departs from that in period 2");
    assert_says(&of_rows(&example, &[&lots[0], &[2.0, 0.0, 0.0], &lots[1]]), HOLDS);
}

#[test]
fn perishable_lots_may_skip_a_period_or_share_one() {
    let trap = of_answer(&paper("interval-trap"), Method::Mip);
    assert_band(&trap, "Served from", "Period 3 0..1, Period 2 1..2, Period 3 2..3");
    assert_says(&trap, "the lot that serves period 3 skips a period");
    // The thesis's lots are 15, 15 and 7.64.
    let shared = of_answer(&paper("isik-f"), Method::Isik);
    assert_band(&shared, "Components", "Component 1 0..3");
    assert_band(&shared, "Lots", "Full 0..1, Full 1..2, Partial 2..3");
    assert_says(&shared, HOLDS);
}

#[test]
fn each_papers_method_gives_plans_of_its_own_shape() {
    for model in taught_models() {
        for seed in seeds(10) {
            let problem = Problem::new(&exercise(model, 4, seed)).unwrap();
            assert_says(&of_answer(&problem, teaching_method(model)), "This plan has that shape.");
        }
    }
}

#[test]
fn bands_can_be_drawn_for_any_plan() {
    for problem in cases("awkward").iter().filter(|problem| problem.network().periods().count() <= 6) {
        let (network, answer) = (problem.network(), solve(problem, Method::Auto));
        for plan in answer.plan.iter().chain([&Attempt::new(problem).plan(problem)]) {
            let bands = structure(problem, &answer, &network.replay(plan).0).bands;
            assert!(bands.len() <= 3);
            for band in bands {
                let mut end = 0;
                for span in &band.spans {
                    assert!(end <= span.periods.start && !span.periods.is_empty(), "{band:?}");
                    assert!(span.label.split(' ').count() <= 2);
                    end = span.periods.end;
                }
                assert!(0 < end && end <= network.periods().count());
            }
        }
    }
}
