use std::sync::Arc;

use lotplan_core::{Path, Problem};
use lotplan_workspace::{Locale, add_input, differences, insert_period, pins_of, remove_input};
use serde_json::json;

use crate::support::*;

#[test]
fn typing_over_the_plan_pins_it_and_a_blank_frees_it() {
    let mut scenario = small();
    type_in(&mut scenario, 5, 2, "0");
    assert_eq!(scenario.as_value()["pins"], json!({ "production": [null, 0, null, null] }));
    assert!(table(&scenario).content(cell(5, 2)).unwrap().is_pinned);
    let found = differences(&[Arc::new(small()), Arc::new(scenario.clone())], Locale::default());
    assert_eq!((found.len(), found[0].label.as_str()), (1, "Make, Feb, pinned"));
    type_in(&mut scenario, 5, 2, "");
    assert_eq!(scenario, small());
}

#[test]
fn a_bad_pin_is_found_by_its_error() {
    let mut scenario = small();
    type_in(&mut scenario, 5, 3, "soon");
    let errors = Problem::new(&scenario).unwrap_err().errors;
    assert_eq!(table(&scenario).locate(&errors[0].path), Some(cell(5, 3)));
}

#[test]
fn a_new_retailer_gets_a_row_of_pins_where_the_first_row_is_null() {
    let retailer = json!({ "demand": [1] });
    let mut plant = scenario(json!({ "model": "multi-retailer", "retailers": [retailer, retailer],
        "pins": { "shipping": [null, [1]] } }));
    add_input(&mut plant, &Path::of("retailers").index(2), retailer);
    assert_eq!(plant.as_value()["pins"]["shipping"], json!([null, [1], [null]]));
}

#[test]
fn a_pin_stays_with_its_period_and_its_retailer() {
    let retailer = |name: &str| json!({ "name": name, "demand": [1, 1] });
    let mut plant = scenario(json!({ "model": "multi-retailer", "retailers": [retailer("A"), retailer("B")],
        "periods": ["Jan", "Feb"] }));
    let last_line = table(&plant).lines.len() - 1;
    type_in(&mut plant, last_line, 2, "1");
    add_input(&mut plant, &Path::of("retailers").index(2), retailer("C"));
    remove_input(&mut plant, &Path::of("retailers").index(0));
    insert_period(&mut plant, 0);
    assert_eq!(plant.as_value()["pins"], json!({ "shipping": [[null, null, 1], [null, null, null]] }));
    assert_eq!(pins_of(&plant)[0].label, "To B, Feb");
    Problem::new(&plant).unwrap();
}
