//! Periods that come and go continue their dates, in the labels' own spelling.

use lotplan_core::{Path, Scenario};
use lotplan_workspace::{
    Destination, Imported, import_forecast, insert_period, remove_period, resize_horizon,
};
use serde_json::json;

use crate::support::*;

fn labelled(labels: &[&str]) -> Scenario {
    scenario(json!({ "model": "single-item", "demand": Vec::from_iter(1..=labels.len()), "periods": labels }))
}

fn labels(scenario: &Scenario) -> Vec<String> {
    (0..scenario.periods().count()).map(|t| scenario.periods().label(t)).collect()
}

#[test]
fn a_row_of_labels_goes_on_at_either_end() {
    let rows = [
        "2027-06-14|2027-06-21|2027-06-28|2027-07-05",
        "14 June|21 June|28 June|5 July",
        "Dec 14|Dec 21|Dec 28|Jan 4",
        "08.03.2027|15.03.2027|22.03.2027|29.03.2027",
        "14.12.2026|21.12.2026|28.12.2026|04.01.2027",
        "2/22/2027|3/1/2027|3/8/2027|3/15/2027",
        "w/c 14th Dec 2026|w/c 21st Dec 2026|w/c 28th Dec 2026|w/c 4th Jan 2027",
        "20261214|20261221|20261228|20270104",
        // 2026 has a week 53, and 2027 has none.
        "2026-W50|2026-W51|2026-W52|2026-W53",
        "2026-W51|2026-W52|2026-W53|2027-W01",
        "KW 50/2027|KW 51/2027|KW 52/2027|KW 1/2028",
        "2028-02-26|2028-02-27|2028-02-28|2028-02-29",
        "2027-02-26|2027-02-27|2027-02-28|2027-03-01",
        "2027-12-31|2028-01-31|2028-02-29|2028-03-31",
        "2027-01-31|2027-02-28|2027-03-31|2027-04-30",
        "2026-12-30|2027-01-30|2027-02-28|2027-03-30",
        "2027-01-04|2027-01-18|2027-02-01|2027-02-15",
        "OCT-26|NOV-26|DEC-26|JAN-27",
        "Sep 2026|Okt 2026|Nov 2026|Dez 2026",
        "Q2 2027|Q3 2027|Q4 2027|Q1 2028",
        "Wed 24 Feb 2027|Thu 25 Feb 2027|Fri 26 Feb 2027|Mon 1 Mar 2027|Tue 2 Mar 2027",
        "2027-02-26|2027-03-01|2027-03-02|2027-03-03|2027-03-04|2027-03-05|2027-03-08|2027-03-09|2027-03-10|2027-03-11|2027-03-12|2027-03-15",
    ];
    for row in rows {
        let all = Vec::from_iter(row.split('|'));
        let mut scenario = labelled(&all[1..all.len() - 1]);
        insert_period(&mut scenario, all.len());
        insert_period(&mut scenario, 0);
        assert_eq!(labels(&scenario), all);
    }
}

#[test]
fn in_the_middle_the_dates_stay_unbroken_and_the_values_move() {
    let mut scenario = labelled(&["22.03.2027", "29.03.2027", "05.04.2027"]);
    insert_period(&mut scenario, 1);
    assert_has(
        &scenario,
        json!({ "demand": [1, 0, 2, 3], "periods": ["22.03.2027", "29.03.2027", "05.04.2027", "12.04.2027"] }),
    );
    remove_period(&mut scenario, 2);
    assert_has(
        &scenario,
        json!({ "demand": [1, 0, 3], "periods": ["22.03.2027", "29.03.2027", "05.04.2027"] }),
    );
}

#[test]
fn a_last_week_is_still_a_week_and_month_ends_survive_february() {
    let mut weeks = labelled(&["2027-06-21", "2027-06-28"]);
    remove_period(&mut weeks, 0);
    resize_horizon(&mut weeks, 2);
    assert_eq!(labels(&weeks), ["2027-06-28", "2027-07-05"]);

    let mut months = scenario(
        json!({ "model": "single-item", "demand": [1, 2, 3], "calendar": { "start": "2027-01-31", "step": "month" } }),
    );
    remove_period(&mut months, 0);
    resize_horizon(&mut months, 3);
    assert_eq!(labels(&months), ["2027-02-28", "2027-03-31", "2027-04-30"]);
}

#[test]
fn a_new_period_repeats_neither_a_shutdown_nor_an_order_and_every_row_of_pins_grows() {
    let mut chain = works();
    chain.set(&Path::of("items").index(0).key("receipts"), json!([5, 5]));
    resize_horizon(&mut chain, 3);
    assert_has(
        &chain,
        json!({ "resources/0/capacity": [40, 0, 40], "items/0/receipts": [5, 5, 0], "pins/production/3": [null, null, null] }),
    );
}

#[test]
fn an_imported_forecast_leaves_the_shutdown_and_the_firm_order_at_their_dates() {
    let (mut scenario, weeks) =
        (winter(), ["2026-12-28", "2027-01-04", "2027-01-11", "2027-01-18"].map(String::from));
    let series = Imported {
        name: "Units",
        values: &[1.0, 2.0, 3.0, 4.0],
        destination: &Destination::Row(Path::of("demand")),
    };
    import_forecast(&mut scenario, &weeks, &[series]);
    assert_has(&scenario, json!({ "capacity": [90, 0, 90, 90], "pins/production": [null, null, 45, null] }));
}
