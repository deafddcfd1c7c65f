use std::sync::Arc;

use lotplan_core::Problem;
use lotplan_workspace::{Locale, Table, openable};
use serde_json::json;

use crate::support::*;

#[test]
fn a_period_with_its_own_value_keeps_it_when_the_value_for_all_changes() {
    let mut scenario = small();
    type_in(&mut scenario, 2, 2, "450");
    assert_eq!(scenario.as_value()["production"]["fixed"], json!([500, 450, 500, 500]));
    let inherited = |column| table(&scenario).content(cell(2, column)).unwrap().is_inherited;
    assert_eq!([1, 2].map(inherited), [true, false]);

    type_in(&mut scenario, 2, 0, "600");
    assert_eq!(scenario.as_value()["production"]["fixed"], json!([600, 450, 600, 600]));
    type_in(&mut scenario, 2, 2, "");
    assert_eq!(scenario.as_value()["production"]["fixed"], json!(600));
}

#[test]
fn text_that_is_no_number_is_kept_and_found_by_its_error() {
    let mut scenario = small();
    type_in(&mut scenario, 1, 3, "12o");
    let errors = Problem::new(&scenario).unwrap_err().errors;
    assert_eq!(table(&scenario).locate(&errors[0].path), Some(cell(1, 3)));
    assert_eq!(table(&scenario).content(cell(1, 3)).unwrap().shown, "12o");
}

#[test]
fn a_file_opens_only_if_its_faults_can_be_mended_in_cells() {
    assert!(openable(scenario(json!({ "model": "single-item", "demand": [1, "x"] }))).is_ok());
    let typo = openable(scenario(json!({ "model": "single-item", "demand": [1, "x"], "capcity": 1 })));
    assert_eq!(typo.unwrap_err().errors.len(), 1);
    assert!(openable(scenario(json!({ "model": "single-item" }))).is_err());
}

#[test]
fn every_editable_cell_of_every_example_takes_what_is_typed() {
    for example in examples() {
        let before = table(&example);
        let cells = (0..before.lines.len()).flat_map(|line| [0, 1, 3].map(|column| cell(line, column)));
        for at in cells.filter(|at| before.content(*at).is_some_and(|content| content.is_editable)) {
            let is_flag = ["yes", "no"].contains(&before.content(at).unwrap().exact.as_str());
            let text = if is_flag { "yes" } else { "1" };
            let mut edited = example.clone();
            before.type_into(&mut edited, at, text);
            assert_eq!(table(&edited).content(at).unwrap().exact, text, "{}", before.describe(at));
            Problem::new(&edited).unwrap();
        }
    }
}

#[test]
fn the_cursor_stops_at_the_edges_and_skips_the_line_without_cells() {
    let table = Table::new(Arc::new(small()), Some(Arc::new(outcome(&small()))), Locale::default());
    assert_eq!(table.step(cell(3, 4), 0, 1), cell(3, 4));
    assert_eq!(table.step(cell(1, 0), -1, 0), cell(0, 1));
    assert_eq!(table.step(cell(3, 1), 1, 0), cell(5, 1));
    assert_eq!(table.step(cell(5, 1), -1, 0), cell(3, 1));
    assert_eq!(table.describe(cell(5, 1)), "Make, Jan");
    assert_eq!(table.content(cell(5, 1)).unwrap().shown, "210");
}

#[test]
fn an_edit_changes_only_its_own_line_and_the_plans() {
    let planned = |scenario: &_| {
        Table::new(Arc::new(Clone::clone(scenario)), Some(Arc::new(outcome(scenario))), Locale::default())
    };
    let mut edited = small();
    type_in(&mut edited, 1, 2, "100");
    let (before, after) = (planned(&small()), planned(&edited));
    let changed: Vec<_> = (0..7).filter(|line| !before.has_same_line(&after, *line)).collect();
    // Demand, Make and Stock.
    assert_eq!(changed, [1, 5, 6]);
}

#[test]
fn filling_right_from_one_cell_reaches_the_last_period() {
    let mut scenario = small();
    table(&scenario).fill_right(&mut scenario, range((1, 2), (1, 2)));
    assert_eq!(scenario.as_value()["demand"], json!([90, 120, 120, 120]));
}

#[test]
fn scaling_leaves_no_dust_and_takes_in_a_whole_line_from_its_first_column() {
    let mut scenario = small();
    table(&scenario).scale(&mut scenario, range((1, 0), (2, 0)), 10.0);
    assert_eq!(scenario.as_value()["demand"], json!([99, 132, 88, 77]));
    assert_eq!(scenario.as_value()["production"]["fixed"], json!(550));
    table(&scenario).scale(&mut scenario, range((3, 4), (3, 4)), -25.0);
    assert_eq!(scenario.as_value()["holding"]["unit"], json!([2, 2, 2, 1.5]));
}

#[test]
fn the_costs_by_kind_and_by_period_add_up() {
    let outcome = outcome(&small());
    let paid: Vec<_> = outcome
        .costs()
        .iter()
        .filter(|kind| kind.amount > 0.0)
        .map(|kind| (kind.label, kind.amount))
        .collect();
    assert_eq!(paid, [("Set-ups", 1000.0), ("Holding", 2.0 * (120.0 + 70.0))]);
    assert_eq!([0, 1, 2, 3].map(|period| outcome.cost_in(period)), [740.0, 0.0, 640.0, 0.0]);
}
