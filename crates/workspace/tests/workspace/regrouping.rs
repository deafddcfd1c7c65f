use lotplan_core::{Path, RowKind, Scenario, Span};
use lotplan_workspace::{longer_spans, regroup, resize_horizon};
use serde_json::json;

use crate::support::*;

fn daily(start: &str, mut fields: serde_json::Value) -> Scenario {
    fields["calendar"] = json!({ "start": start, "step": "day" });
    scenario(fields)
}

#[test]
fn days_are_summed_into_weeks_and_rates_converted() {
    let demand = [2659, 2400, 2400, 2400, 2400, 2400, 2341, 1, 1, 1, 1, 1, 1, 1];
    let mut pins = vec![json!(10); 7];
    pins.resize(14, json!(null));
    let days = daily(
        "2027-03-01",
        json!({ "model": "single-item", "demand": demand, "production": { "fixed": 100, "unit": 3 }, "holding": { "unit": 0.1 },
        "capacity": 3000, "safety_stock": 50, "lead_time": 7, "discount": 0.5, "pins": { "production": pins } }),
    );
    let weeks = regroup(&days, Span::Week).unwrap();
    let expected = json!({ "calendar": { "start": "2027-03-01", "step": "week" }, "demand": [17000, 7], "production": { "fixed": 100, "unit": 3 },
        "holding/unit": 0.7, "capacity": 21000, "safety_stock": 50, "lead_time": 1, "discount": 0.0078125, "pins/production": [70, null] });
    assert_has(&weeks.scenario, expected);
    assert_eq!(weeks.inexact.len(), 1);
    assert_eq!(longer_spans(&weeks.scenario), [Span::Month, Span::Quarter]);
}

#[test]
fn what_is_not_exact_is_listed() {
    // Thursday to Tuesday, with no weekend.
    let days = scenario(
        json!({ "model": "single-item", "periods": ["2026-12-31", "2027-01-01", "2027-01-04", "2027-01-05"], "demand": [1, 2, 3, 4],
        "production": { "unit": [2, 4, 5, 5], "breaks": [{ "above": 10, "unit": 9 }] }, "storage_limit": [9, 8, 7, 7], "lead_time": 6,
        "pins": { "production": [0, null, 4, null] } }),
    );
    let weeks = regroup(&days, Span::Week).unwrap();
    let expected = json!({ "calendar/start": "2026-12-28", "periods": null, "demand": [3, 7], "production/unit": [3, 5], "production/breaks/0/above": 20,
        "storage_limit": [8, 7], "lead_time": 2, "pins/production": [null, 4] });
    assert_has(&weeks.scenario, expected);
    for words in [
        "Lead time from 1.2 to 2",
        "Averaged",
        "Storage limit",
        "overtime",
        "fixes all of it",
        "now free",
        "of 2026-12-28 and of 2027-01-04",
    ] {
        assert_says(&weeks.inexact, words);
    }
}

#[test]
fn a_leap_february_has_its_29_days_and_a_week_goes_to_the_month_that_it_starts_in() {
    let days = daily("2028-02-01", json!({ "model": "single-item", "demand": vec![1; 60], "capacity": 2 }));
    assert_has(
        &regroup(&days, Span::Month).unwrap().scenario,
        json!({ "demand": [29, 31], "capacity": [58, 62] }),
    );
    let months = regroup(&winter(), Span::Month).unwrap();
    assert_has(&months.scenario, json!({ "demand": [30, 70], "capacity": [180, 90] }));
    assert_says(&months.inexact, "runs into the next month");
}

#[test]
fn a_shelf_life_in_days_becomes_whole_weeks() {
    let ages = vec![json!({ "loss": 0.5, "holding": { "unit": 64 } }); 10];
    let milk = daily(
        "2027-03-01",
        json!({ "model": "perishable", "demand": vec![1; 14], "ages": ages, "opening_stock": [1, 2] }),
    );
    // Half is left after each day, to pay 64, 32 and so on down to 1.
    let expected =
        json!({ "ages": [{ "loss": 0.9921875, "holding": { "unit": 127 } }], "opening_stock": [3] });
    assert_has(&regroup(&milk, Span::Week).unwrap().scenario, expected);
}

#[test]
fn every_model_keeps_each_total_demand_and_stays_valid() {
    let totals = |scenario: &Scenario| {
        let rows = scenario.layout().rows.into_iter().filter(|row| row.kind == RowKind::Demand);
        let total = |row: &Path| {
            scenario
                .get(row)
                .unwrap()
                .as_array()
                .unwrap()
                .iter()
                .map(|own| own.as_f64().unwrap())
                .sum::<f64>()
        };
        Vec::from_iter(rows.map(|row| (total(&row.path) * 1e6).round()))
    };
    let mut random = fastrand::Rng::with_seed(7);
    for (mut scenario, _) in ["awkward", "firm", "priced", "chain"].into_iter().flat_map(recorded) {
        let (own, step) =
            [("day", Span::Week), ("day", Span::Month), ("week", Span::Month), ("month", Span::Quarter)]
                [random.usize(..4)];
        scenario.set(
            &Path::of("calendar"),
            json!({ "start": format!("2027-12-{}", random.u32(20..=31)), "step": own }),
        );
        resize_horizon(&mut scenario, random.usize(1..20));
        let (regrouped, name) = (regroup(&scenario, step), &scenario.as_value()["name"]);
        let regrouped = regrouped.unwrap_or_else(|| panic!("{name}: {:?}", scenario.check())).scenario;
        regrouped.check().unwrap_or_else(|invalid| panic!("{name}: {invalid}"));
        assert_eq!(totals(&regrouped), totals(&scenario), "{name}");
    }
}
