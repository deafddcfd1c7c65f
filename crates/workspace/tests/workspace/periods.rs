use lotplan_core::Problem;
use lotplan_workspace::{Interval, calendar_labels, insert_period, remove_period, resize_horizon};
use serde_json::json;

use crate::support::*;

#[test]
fn a_new_period_has_no_demand_and_the_usual_costs() {
    let mut scenario = scenario(json!({ "model": "single-item", "demand": [1, 2, 3],
        "capacity": [9, 0, 9], "production": { "unit": [4, 5, 6] } }));
    insert_period(&mut scenario, 2);
    assert_eq!(scenario.as_value()["demand"], json!([1, 2, 0, 3]));
    assert_eq!(scenario.as_value()["capacity"], json!([9, 0, 9, 9]));
    assert_eq!(scenario.as_value()["production"]["unit"], json!([4, 5, 5, 6]));
}

#[test]
fn every_example_stays_valid_at_any_length_and_an_insertion_can_be_removed() {
    for example in examples() {
        let mut changed = example.clone();
        insert_period(&mut changed, 1);
        remove_period(&mut changed, 1);
        assert_eq!(changed, example);
        for length in [30, 1] {
            resize_horizon(&mut changed, length);
            assert_eq!(Problem::new(&changed).unwrap().network().periods().count(), length);
        }
        remove_period(&mut changed, 0);
        assert_eq!(changed.periods().count(), 1);
    }
}

#[test]
fn labels_carry_on() {
    let pairs = [
        ("Dec", "Jan"),
        ("June", "July"),
        ("Dec 2026", "Jan 2027"),
        ("2026-12", "2027-01"),
        ("2026-W53", "2027-W01"),
        ("2028-02-28", "2028-02-29"),
        ("Wk 09", "Wk 10"),
        ("2030", "2031"),
        ("Spring", ""),
    ];
    for (last, next) in pairs {
        let mut scenario = scenario(json!({ "model": "single-item", "demand": [1], "periods": [last] }));
        insert_period(&mut scenario, 1);
        assert_eq!(scenario.as_value()["periods"], json!([last, next]));
    }
}

#[test]
fn months_from_the_end_of_one_skip_none() {
    assert_eq!(
        calendar_labels("2027-01-31", Interval::Month, 3).unwrap(),
        ["Jan 2027", "Feb 2027", "Mar 2027"]
    );
    assert_eq!(calendar_labels("2027-02-30", Interval::Day, 3), None);
}
