use lotplan_core::{Path, Scenario};
use lotplan_sheets::read_news;
use lotplan_workspace::{Roll, Update, UpdateChoices, UpdateError, update};
use serde_json::json;

use crate::support::*;

fn updated(
    scenario: &Scenario,
    files: &[(&str, &str)],
    choose: impl Fn(&mut UpdateChoices),
) -> Result<Update, UpdateError> {
    let (files, mut choices) =
        (Vec::from_iter(files.iter().map(|(name, text)| (*name, text.as_bytes()))), UpdateChoices::default());
    choose(&mut choices);
    update(scenario, &read_news(&files, false).unwrap(), &choices)
}

fn with(scenario: &Scenario, text: &str) -> Result<Update, UpdateError> {
    updated(scenario, &[("file.csv", text)], |_| {})
}

fn shops() -> Scenario {
    let mut chain = works();
    chain.set(&Path::of("periods"), json!(["2027-03-01", "2027-03-08"]));
    chain
}

const NEXT_WEEK: &str = "Week,Units\n2026-12-28,22\n2027-01-04,30\n2027-01-11,35\n2027-01-18,50";

#[test]
fn next_weeks_forecast_moves_neither_the_shutdown_nor_the_firm_order() {
    let update = with(&winter(), NEXT_WEEK).unwrap();
    let expected = json!({ "demand": [10, 22, 30, 35, 50], "capacity": [90, 90, 0, 90, 90], "pins/production": [null, null, null, 45, null], "periods/4": "18.01.2027" });
    assert_has(&update.scenario, expected);
    assert_eq!((update.starts_later, update.changes, update.is_for_this_plan), (1, 2, true));
    assert_eq!(
        (update.largest[0].label.as_str(), update.largest[0].old, update.largest[0].new),
        ("Demand, 11.01.2027", 40.0, 35.0)
    );
    assert_says(&update.account, "Added: 18.01.2027");
}

#[test]
fn rolled_in_the_same_step_what_is_owed_joins_the_new_forecast() {
    let mut late = winter();
    late.set(&Path::of("capacity").index(0), 4.into());
    late.set(&Path::of("backlog"), json!({ "unit": 1000 }));
    let roll = |choices: &mut UpdateChoices| choices.roll = Roll::following(&outcome(&late), 1).ok();
    let update = updated(&late, &[("next.csv", NEXT_WEEK)], roll).unwrap();
    assert_has(
        &update.scenario,
        json!({ "demand": [28, 30, 35, 50], "capacity": [90, 0, 90, 90], "forecast_periods": null }),
    );
    assert_says(&update.account, "Dropped: 21.12.2026");
    assert_says(&with(&update.scenario, NEXT_WEEK).unwrap().account, "what was owed");
}

#[test]
fn items_are_matched_by_name_and_site_and_those_new_or_missing_are_named() {
    let file = "Location,SKU,08/03/2027,15/03/2027\nsouth,STOOL,7,8\nNorth,Leg,1,2\nMoon,Stool,5,5";
    let update = with(&shops(), file).unwrap();
    let expected = json!({ "items/2/demand": [1, 3, 0], "items/3/demand": [2, 7, 8], "items/4": { "name": "Leg", "site": "North", "demand": [0, 1, 2] },
        "pins/shipping": [[null, null, null], [1, null, null], [2, null, null]] });
    assert_has(&update.scenario, expected);
    update.scenario.check().unwrap();
    for words in ["in the new periods: Stool at North.", "some: Leg at North.", "not used: Stool · Moon."] {
        assert_says(&update.account, &words.replace("Stool ·", "STOOL ·"));
    }
    assert_eq!(
        with(&shops(), "SKU,2027-03-01,2027-03-08\nStool,1,2"),
        Err(UpdateError::SeveralSites("Stool".to_owned()))
    );
}

#[test]
fn a_count_and_open_orders_go_to_their_items_and_dates() {
    let mut chain = shops();
    chain.set(&Path::of("items").index(1).key("receipts"), json!([0, 9]));
    let files = [
        ("count.csv", "Item,Site,Counted\nLeg,Works,3\nLeg,Works,4\nStool,South,0"),
        (
            "po.csv",
            "Item,Due date,Quantity,Received,Status\nLeg,26.02.2027,5,0,Open\nLeg,10.03.2027,10,4,Open\nLeg,11.03.2027,99,0,Cancelled\nLeg,15.03.2027,7,0,Open",
        ),
    ];
    let update = updated(&chain, &files, |_| {}).unwrap();
    assert_has(
        &update.scenario,
        json!({ "items/0/opening_stock": 7, "items/0/receipts": [5, 6], "items/1/receipts": [0, 0], "items/2/demand": [1, 3] }),
    );
    for words in [
        "no longer have open orders: Stool at Works",
        "Overdue",
        "after the last period",
        "stock stays: Stool at Works and Stool at North",
    ] {
        assert_says(&update.account, words);
    }
    assert_has(
        &updated(&chain, &files, |choices| choices.keeps_unlisted = true).unwrap().scenario,
        json!({ "items/1/receipts": [0, 9] }),
    );
    let refusal = with(&chain, "Item,Due,Quantity\nLeg,soon,5").unwrap_err().to_string();
    assert!(refusal.starts_with("Cell B2") && refusal.contains("\"soon\""), "{refusal}");
}

#[test]
fn a_count_of_a_later_monday_is_not_taken_for_this_ones() {
    let files = [("next.csv", NEXT_WEEK), ("count.csv", "Item,On hand\nWinter,47")];
    assert_says(&updated(&winter(), &files, |_| {}).unwrap().account, "The stock count is not used");
    let roll = |choices: &mut UpdateChoices| choices.roll = Roll::following(&outcome(&winter()), 1).ok();
    assert_has(&updated(&winter(), &files, roll).unwrap().scenario, json!({ "opening_stock": 47 }));
}

#[test]
fn days_are_summed_into_the_plans_weeks_and_months_are_refused() {
    let days = with(&winter(), "Date,Qty\n2026-12-22,1\n2026-12-27,2\n2026-12-28,4\n2027-01-12,8").unwrap();
    assert_has(&days.scenario, json!({ "demand": [3, 4, 0, 8] }));
    assert_eq!(with(&winter(), "Month,Qty\nDec 2026,1\nJan 2027,2"), Err(UpdateError::Longer));
    assert!(matches!(with(&winter(), "Week,Qty\n2028-01-03,1\n2028-01-10,2"), Err(UpdateError::Outside(..))));
}

#[test]
fn labels_stand_for_dates_where_they_can_and_otherwise_it_asks() {
    assert_has(
        &with(&winter(), "Week,Qty\nW53,1\nW01,2").unwrap().scenario,
        json!({ "demand": [10, 1, 2, 40] }),
    );
    assert_has(
        &with(&small(), "Month,Qty\nMarch,1\nApril,2\nMay,3").unwrap().scenario,
        json!({ "demand": [90, 120, 1, 2, 3], "periods/4": "May" }),
    );
    for text in ["Qty\n7\n9", "Period,Qty\n1,7\n2,9"] {
        assert!(matches!(with(&small(), text), Err(UpdateError::NoDates(..))));
        let update =
            updated(&small(), &[("file.csv", text)], |choices| choices.first_period = Some(1)).unwrap();
        assert_has(&update.scenario, json!({ "demand": [90, 7, 9, 70] }));
    }
}

#[test]
fn series_go_to_rows_by_name_and_never_by_their_order() {
    let two = "Month,North,South\nJan,1,2\nFeb,3,4";
    assert!(matches!(with(&small(), two), Err(UpdateError::WhichSeries(_))));
    let update =
        updated(&small(), &[("file.csv", two)], |choices| choices.series = Some("South".to_owned())).unwrap();
    assert_has(&update.scenario, json!({ "demand": [2, 4, 80, 70] }));

    let retailers = scenario(
        json!({ "model": "multi-retailer", "periods": ["Jan", "Feb"], "retailers": [{ "name": "South", "demand": [0, 0], "holding": { "unit": 3 } }] }),
    );
    let expected = json!({ "retailers/0/demand": [2, 4], "retailers/1": { "name": "North", "demand": [1, 3], "holding": { "unit": 3 } } });
    assert_has(&with(&retailers, two).unwrap().scenario, expected);
    let limits = with(&winter(), "Week,Demand,Capacity\n2027-01-04,5,60\n2027-01-11,6,70").unwrap();
    assert_has(&limits.scenario, json!({ "demand": [10, 20, 5, 6], "capacity": [90, 90, 60, 70] }));
}
