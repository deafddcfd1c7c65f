//! The dates that labels give the periods, and that orders then have.

use lotplan_core::{Options, Problem, solve};
use lotplan_sheets::{
    DecimalMark, calendar_of, dates_of, read_scenario, write_csv, write_orders_csv, write_xlsx,
};
use serde_json::json;

use crate::support::scenario;

fn periods(labels: &[&str]) -> lotplan_core::Periods {
    scenario(json!({ "model": "single-item", "demand": vec![1; labels.len()], "periods": labels })).periods()
}

#[test]
fn labels_that_are_evenly_spaced_are_a_calendar() {
    let cases: [(&[&str], &str); 11] = [
        (&["2027-03-01", "2027-03-08"], "2027-03-01 week"),
        (&["28.12.2026", "04.01.2027", "11.01.2027"], "2026-12-28 week"),
        (&["3/1/2027", "3/8/2027", "3/15/2027"], "2027-03-01 week"),
        (&["2026-W53", "2027-W01"], "2026-12-28 week"),
        (&["Dec 2026", "Jan 2027"], "2026-12-01 month"),
        (&["Q4 2027"], "2027-10-01 quarter"),
        (&["2028-02-28", "2028-02-29"], "2028-02-28 day"),
        // Days in January, or the first of three months.
        (&["01/01/2027", "01/02/2027", "01/03/2027"], ""),
        (&["Jan", "Feb"], ""),
        (&["2027 P1", "2027 P2"], ""),
        (&["2027-03-04", "2027-03-05", "2027-03-08"], ""),
    ];
    for (labels, expected) in cases {
        let found =
            calendar_of(&periods(labels)).map(|found| format!("{} {}", found.start, found.step.name()));
        assert_eq!(found.unwrap_or_default(), expected, "{labels:?}");
    }
    assert_eq!(
        dates_of(&periods(&["4 Mar 2027", "5 Mar 2027", "8 Mar 2027"])).unwrap()[2].to_string(),
        "2027-03-08"
    );
}

#[test]
fn an_order_has_the_first_days_of_its_periods_whatever_they_are_called() {
    let problem = Problem::new(&scenario(
        json!({ "format": 1, "name": "Bolt", "model": "single-item", "demand": [0, 5], "lead_time": 1,
        "periods": ["Now", "Next"], "calendar": { "start": "2026-12-28", "step": "week" } }),
    ))
    .unwrap();
    let flow = problem.network().check(&solve(&problem, &Options::default()).unwrap().plan.unwrap()).unwrap();
    let csv =
        write_orders_csv(&problem.orders(&flow), problem.network().periods(), DecimalMark::Point).unwrap();
    assert_eq!(csv.lines().nth(1), Some("Make,Bolt,,5,2026-12-28,2027-01-04,0,no"));
}

#[test]
fn a_calendar_comes_back_from_a_table_with_no_labels_added() {
    for (step, labels) in [
        ("week", json!(null)),
        ("month", json!(null)),
        ("month", json!(["Mar 2027", "Apr 2027"])),
        ("day", json!(["1", "2"])),
    ] {
        let dated =
            scenario(json!({ "format": 1, "model": "single-item", "demand": [1, 2], "periods": labels,
            "calendar": { "start": "2027-03-01", "step": step } }));
        assert_eq!(read_scenario(write_csv(&dated).unwrap().as_bytes()).unwrap(), dated);
        assert_eq!(read_scenario(&write_xlsx(&dated, None).unwrap()).unwrap(), dated);
    }
}
