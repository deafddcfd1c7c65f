//! Differences between scenarios, and sweeps.

use std::sync::Arc;

use lotplan_core::{Method, Options, Path, Problem, Status, solve};
use lotplan_workspace::{Locale, Outcome, Sample, Sweep, differences, is_within_gaps, with_plan_of};
use serde_json::json;

use crate::support::*;

#[test]
fn only_the_cells_that_differ_are_listed_and_a_value_for_all_periods_once() {
    let mut other = small();
    type_in(&mut other, 1, 2, "125");
    type_in(&mut other, 2, 0, "600");
    type_in(&mut other, 3, 4, "3");
    other.set(&Path::of("capacity"), 250.into());
    let found = differences(&[Arc::new(small()), Arc::new(other)], Locale::default());
    let found: Vec<_> = found
        .iter()
        .map(|row| (row.label.as_str(), row.values[0].as_deref(), row.values[1].as_deref()))
        .collect();
    let expected = [
        ("Demand, Feb", Some("120"), Some("125")),
        ("Set-up cost, all periods", Some("500"), Some("600")),
        ("Holding cost, Apr", Some("2"), Some("3")),
        ("Capacity, all periods", None, Some("250")),
    ];
    assert_eq!(found, expected);
}

#[test]
fn a_row_of_demand_is_swept_as_a_percentage_and_a_cell_by_its_value() {
    let table = Arc::new(table(&small()));
    let row = Sweep::new(table.clone(), cell(1, 0)).unwrap();
    assert_eq!(row.scenario_at(150.0).as_value()["demand"], json!([135, 180, 120, 105]));
    let one = Sweep::new(table.clone(), cell(1, 2)).unwrap();
    assert_eq!((one.usual_range(), one.is_percentage), ((60.0, 180.0), false));
    assert_eq!(one.scenario_at(60.0).as_value()["demand"], json!([90, 60, 80, 70]));
    assert!(Sweep::new(table, cell(0, 1)).is_none());
}

#[test]
fn a_sweep_marks_where_the_plan_changes() {
    // One run costs K + 980, and two cost 2K + 380: they cross at K = 600.
    let sweep = Sweep::new(Arc::new(table(&small())), cell(2, 0)).unwrap();
    let [low, middle, high] =
        [500.0, 590.0, 610.0].map(|value| Sample::new(value, &outcome(&sweep.scenario_at(value))));
    assert_eq!((middle.plan, high.plan), (Some((1560.0, 2)), Some((1590.0, 1))));
    assert!(!middle.plan_differs_from(&low) && high.plan_differs_from(&middle));
}

#[test]
fn a_lead_time_is_swept_in_whole_periods() {
    let late = scenario(json!({ "model": "single-item", "demand": [0, 1], "lead_time": 1 }));
    let sweep = Sweep::new(Arc::new(table(&late)), cell(2, 0)).unwrap();
    assert_eq!(sweep.values(3.0, 0.0), [0.0, 1.0, 2.0, 3.0]);
}

#[test]
fn a_difference_is_in_doubt_while_the_dearer_bound_is_under_the_cheaper_cost() {
    let answer = |cost: f64, bound: f64| {
        let json =
            json!({ "status": "feasible", "cost": cost, "bound": bound, "method": "mip", "seconds": 1 });
        serde_json::from_value(json).unwrap()
    };
    assert!(is_within_gaps(&answer(100.0, 100.0), &answer(104.0, 99.0)));
    assert!(is_within_gaps(&answer(104.0, 99.0), &answer(100.0, 100.0)));
    assert!(!is_within_gaps(&answer(100.0, 80.0), &answer(104.0, 101.0)));
}

#[test]
fn an_unproved_side_takes_the_other_sides_plan_where_that_holds_and_is_cheaper() {
    let with = |field: &str, value: u32| {
        let mut changed = small();
        changed.set(&Path::of(field), value.into());
        let problem = Arc::new(Problem::new(&changed).unwrap());
        let mut lot_for_lot =
            solve(&Problem::new(&small()).unwrap(), &Options::new(Method::LotForLot)).unwrap();
        lot_for_lot.bound = Some(1_000.0);
        (problem, lot_for_lot)
    };
    // Four set-ups cost 2,000. The optimum makes 210 and 150, for 1,380.
    let ((roomy, poor), best) = (with("capacity", 210), outcome(&small()));
    let better = with_plan_of(&roomy, &poor, &best).unwrap();
    let Outcome { answer, .. } = &better;
    assert_eq!((answer.status, answer.cost, answer.bound), (Status::Feasible, Some(1_380.0), Some(1_000.0)));
    assert!(with_plan_of(&roomy, answer, &best).is_none(), "it is no cheaper the second time");
    assert!(with_plan_of(&with("capacity", 200).0, &poor, &best).is_none(), "the first lot does not fit");

    let [poor, better, best] =
        [&Outcome::new(roomy, poor).unwrap(), &better, &best].map(|each| Sample::new(0.0, each));
    assert!(
        poor.is_within_gaps_of(&best) && best.is_within_gaps_of(&poor) && !better.is_within_gaps_of(&best)
    );
}
