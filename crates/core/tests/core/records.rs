use lotplan_core::Method;
use serde_json::json;

use crate::support::{problem, solve};

#[test]
fn a_record_and_a_usage_account_for_every_unit_and_hour() {
    // Every lot is firm: 4 stools in period 2, from 2 legs in stock, 4 on order and 6 bought a period ahead.
    let problem = problem(json!({ "model": "supply-chain",
        "resources": [{ "name": "Saw", "capacity": 9, "overtime": { "unit": 1 } }],
        "items": [
            { "name": "Leg", "site": "Works", "production": {}, "lead_time": 1, "opening_stock": 2, "receipts": [4, 0] },
            { "name": "Stool", "site": "Works", "production": {}, "holding": { "unit": 1 },
              "components": [{ "item": "Leg", "quantity": 3 }], "uses": [{ "resource": "Saw", "unit": 2, "setup": 3 }] },
            { "name": "Stool", "site": "Shop", "demand": [1, 3], "backlog": { "unit": 1 } }],
        "lanes": [{ "from": "Works", "to": "Shop" }],
        "pins": { "production": [[6, null], [0, 4], null] } }));
    let flow = problem.network().check(&solve(&problem, Method::Auto).plan.unwrap()).unwrap();
    let rows = |place: usize| format!("{:?}", Vec::from_iter(problem.records(&flow)[place].rows()));
    assert_eq!(
        rows(0),
        r#"[("Taken by parents", [0.0, 12.0]), ("Open orders due", [4.0, 0.0]), ("Arrivals", [0.0, 6.0]), ("Stock", [6.0, 0.0]), ("Lots started", [6.0, 0.0])]"#
    );
    assert_eq!(
        rows(1),
        r#"[("Sent on", [0.0, 4.0]), ("Arrivals", [0.0, 4.0]), ("Stock", [0.0, 0.0]), ("Lots started", [0.0, 4.0])]"#
    );
    assert_eq!(
        rows(2),
        r#"[("Demand", [1.0, 3.0]), ("Arrivals", [0.0, 4.0]), ("Stock", [0.0, 0.0]), ("Owed", [1.0, 0.0])]"#
    );

    let saw = problem.usages(&flow).pop().unwrap();
    assert_eq!((saw.full(1e-6), saw.overtime(1e-6)), (vec![1], vec![0.0, 2.0]));
    assert_eq!(
        (saw.used, saw.set_ups, saw.users),
        (vec![0.0, 11.0], vec![0.0, 3.0], vec![(1, vec![0.0, 8.0])])
    );
}
