use serde_json::{Value, json};

use crate::support::scenario;

fn dated(start: &str, step: &str) -> Value {
    json!({ "model": "single-item", "demand": [1, 1, 1], "calendar": { "start": start, "step": step } })
}

fn labels(json: Value) -> String {
    let scenario = scenario(json);
    scenario.check().unwrap();
    Vec::from_iter((0..3).map(|t| scenario.periods().name(t))).join(" | ")
}

#[test]
fn a_calendar_names_the_periods_across_the_ends_of_months_and_years() {
    assert_eq!(labels(dated("2028-02-28", "day")), "2028-02-28 | 2028-02-29 | 2028-03-01");
    assert_eq!(labels(dated("2026-12-21", "week")), "2026-12-21 | 2026-12-28 | 2027-01-04");
    assert_eq!(labels(dated("2026-12-01", "month")), "Dec 2026 | Jan 2027 | Feb 2027");
    assert_eq!(labels(dated("2027-01-31", "month")), "2027-01-31 | 2027-02-28 | 2027-03-31");
    assert_eq!(labels(dated("2027-07-01", "quarter")), "2027-Q3 | 2027-Q4 | 2028-Q1");
    assert_eq!(labels(dated("2027-02-01", "quarter")), "2027-02-01 | 2027-05-01 | 2027-08-01");
}

#[test]
fn a_label_wins_over_its_date() {
    let mut json = dated("2027-01-04", "week");
    json["periods"] = json!(["Launch", "", "W3"]);
    assert_eq!(labels(json), "Launch | 2027-01-11 | W3");
}

#[test]
fn a_calendar_that_is_none_is_refused_by_its_field() {
    let fault = |json| scenario(json).check().unwrap_err().to_string();
    for start in ["2027-02-30", "4 Jan 2027", "2027-1-4", "2027-01-04T00:00", "", "２０２７-01-04"] {
        assert!(fault(dated(start, "week")).starts_with("calendar.start: "), "{start}");
    }
    assert!(fault(dated("2027-01-04", "fortnight")).starts_with("calendar.step: This must be \"day\""));
    let bare = json!({ "model": "single-item", "demand": [1], "calendar": { "step": "day" } });
    assert_eq!(fault(bare), "calendar.start: This is missing.");
}
