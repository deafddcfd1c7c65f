//! What changed since the last plan, freezing, shutdowns, and the horizon's end.

use lotplan_core::{Path, Scenario};
use lotplan_workspace::{
    Closable, Ending, Locale, ShutdownError, as_it_was, differences, freeze, has_same_horizon,
    keep_closing_stock, revisions,
};
use serde_json::{Value, json};

use crate::support::*;

/// A plan that makes just these lots, in weeks from a day.
fn making(start: &str, lots: &[u32]) -> Scenario {
    scenario(
        json!({ "model": "single-item", "calendar": { "start": start, "step": "week" }, "demand": lots, "holding": { "unit": 1 } }),
    )
}

#[test]
fn orders_are_new_cancelled_moved_or_resized_by_date_and_the_nearest_come_first() {
    let last = outcome(&making("2026-12-21", &[9, 5, 0, 7, 3, 4, 0, 2, 6, 0]));
    let plan = outcome(&making("2026-12-28", &[8, 7, 0, 3, 0, 1, 2, 0, 0, 0, 0, 0]));
    let lines = revisions(&last, &plan)
        .unwrap()
        .into_iter()
        .map(|own| format!("{} {:?} {:?}", own.change.name(), own.was, own.now));
    let expected = [
        r#"Resized Some(("2026-12-28", 5.0)) Some(("2026-12-28", 8.0))"#,
        r#"Earlier Some(("2027-01-11", 7.0)) Some(("2027-01-04", 7.0))"#,
        r#"Later Some(("2027-01-25", 4.0)) Some(("2027-02-01", 1.0))"#,
        r#"Cancelled Some(("2027-02-15", 6.0)) None"#,
    ];
    assert_eq!(Vec::from_iter(lines), expected);
    let longer = outcome(&making("2027-02-22", &[0, 4]));
    assert_eq!(revisions(&last, &longer).unwrap()[0].change.name(), "New");
    assert_eq!(revisions(&last, &outcome(&making("2027-06-07", &[1]))), None);
}

#[test]
fn compare_matches_inputs_by_date_and_passes_over_a_kept_plans_pins() {
    let (last, next) = (making("2026-12-21", &[9, 5, 7]), making("2026-12-28", &[5, 8, 1]));
    let found = differences(
        &[as_it_was(&last, Some(&outcome(&last))).into(), next.clone().into()],
        Locale::default(),
    );
    assert_eq!(
        Vec::from_iter(found.iter().map(|own| own.label.as_str())),
        ["Every order is firm", "First period", "Demand, 2027-01-04"]
    );
    assert_eq!(found[2].values, [Some("7".to_owned()), Some("8".to_owned())]);
    assert!(!has_same_horizon(&outcome(&last), &outcome(&next)));
}

#[test]
fn freezing_pins_the_last_plans_quantities_at_their_dates_and_keeps_the_users_own() {
    let (last, mut next) =
        (outcome(&making("2026-12-21", &[9, 5, 0, 7])), making("2026-12-28", &[3, 1, 7, 2]));
    next.set(&Path::of("pins").key("production"), json!([null, null, 8, null]));
    assert_eq!(freeze(&mut next, &last, 4), 3);
    assert_has(&next, json!({ "pins/production": [5, 0, 8, null] }));
    // Stock is then 2, 1, 2 and 0.
    assert_eq!(outcome(&next).flow.cost(), 5.0);
}

fn closed(
    mut scenario: Scenario,
    name: &str,
    days: [&str; 2],
) -> (Scenario, Result<Vec<String>, ShutdownError>) {
    let target = Closable::all(&scenario).into_iter().find(|own| own.name == name).unwrap();
    let account = target.close(&mut scenario, days, false);
    (scenario, account)
}

#[test]
fn a_holiday_takes_its_working_days_off_a_capacity() {
    // Thursday and Friday of the first week, and all of the second.
    let (scenario, account) = closed(winter(), "Production", ["2026-12-24", "2027-01-01"]);
    assert_has(&scenario, json!({ "capacity": [54, 0, 0, 90] }));
    assert_says(&account.unwrap(), "21.12.2026 keeps 3 of its 5 working days");
    assert!(matches!(
        closed(winter(), "Production", ["2026-12-26", "2026-12-27"]).1,
        Err(ShutdownError::Outside(..))
    ));
    assert_eq!(closed(small(), "Production", ["2027-01-01", "2027-01-02"]).1, Err(ShutdownError::NoDates));
}

#[test]
fn a_site_a_resource_and_a_lane_are_each_closed_and_a_supplier_is_not() {
    let mut chain = works();
    chain.remove(&Path::of("pins"));
    chain.set(&Path::of("calendar"), json!({ "start": "2027-03-01", "step": "week" }));
    chain.set(
        &Path::of("resources").index(0),
        json!({ "name": "Saw", "capacity": 40, "overtime": { "unit": 5 }, "overtime_limit": 8 }),
    );
    let second = ["2027-03-08", "2027-03-14"];
    for name in ["Works", "Saw"] {
        assert_has(
            &closed(chain.clone(), name, second).0,
            json!({ "resources/0/capacity": [40, 0], "resources/0/overtime_limit": [8, 0], "pins": null }),
        );
    }
    assert_has(
        &closed(chain.clone(), "Works → North", second).0,
        json!({ "pins/shipping": [[null, 0], [null, null]] }),
    );
    // Overtime with no limit would keep it open.
    chain.remove(&Path::of("resources").index(0).key("overtime_limit"));
    assert_has(
        &closed(chain, "Works", second).0,
        json!({ "pins/production/0": [null, null], "pins/production/1": [Value::Null, 0] }),
    );
}

#[test]
fn the_end_of_the_horizon_is_named_until_there_is_a_closing_stock() {
    // The last lot is March's, and demand averages 90.
    let mut scenario = small();
    assert_eq!(Ending::of(&outcome(&scenario)).unwrap().from, 2);
    keep_closing_stock(&mut scenario);
    assert_has(&scenario, json!({ "safety_stock": [0, 0, 0, 90] }));
    assert_eq!(Ending::of(&outcome(&scenario)), None);
}
