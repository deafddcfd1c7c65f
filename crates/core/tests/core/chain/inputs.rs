use lotplan_core::{Method, Problem};
use serde_json::{Value, json};

use super::{works, works_with};
use crate::support::{assert_declines, cases, optimum, problem, scenario};

#[track_caller]
fn assert_refused(changes: &[(&str, Value)], cell: &str, reason: &str) {
    let errors = Problem::new(&scenario(works_with(changes))).unwrap_err().errors;
    assert_eq!((errors[0].path.to_string().as_str(), errors[0].reason.as_str()), (cell, reason));
}

#[test]
fn a_name_that_matches_nothing_is_refused_with_the_nearest() {
    let reason = r#"There is no item "Legs" at Works. Did you mean "Leg"?"#;
    assert_refused(&[("/items/1/components/0/item", json!("Legs"))], "items[1].components[0].item", reason);
    let reason = r#"There is no resource "assembly". Did you mean "Assembly"?"#;
    assert_refused(&[("/items/2/uses/0/resource", json!("assembly"))], "items[2].uses[0].resource", reason);
    let reason = r#"There is no site "Shops" among the items. Did you mean "Shop"?"#;
    assert_refused(&[("/lanes/0/to", json!("Shops"))], "lanes[0].to", reason);
}

#[test]
fn a_loop_of_components_is_refused_by_its_names() {
    let reason = "The components go round in a loop: Leg → Bench → Leg.";
    assert_refused(
        &[("/items/0/components", json!([{ "item": "Bench", "quantity": 1 }]))],
        "items[2].components[0].item",
        reason,
    );
    let reason = "The components go round in a loop: Stool → Stool.";
    assert_refused(&[("/items/1/components/0/item", json!("Stool"))], "items[1].components[0].item", reason);
}

#[test]
fn repeats_and_waiting_components_are_refused() {
    assert_refused(
        &[("/items/4/name", json!("Stool"))],
        "items[4].name",
        r#""Stool at Shop" is listed twice: items[3] is the same."#,
    );
    assert_refused(
        &[("/items/0/backlog", json!({}))],
        "items[0].backlog",
        "Only customers can wait, but this item is a component.",
    );
    let reason = "Only customers can wait, but a lane carries this item away from its site.";
    assert_refused(&[("/items/1/backlog", json!({}))], "items[1].backlog", reason);
    assert_refused(
        &[("/items/3/demand", Value::Null), ("/items/4/demand", Value::Null)],
        "items[0].demand",
        "At least one item must have a demand.",
    );
}

#[test]
fn tiers_rise_while_their_prices_do_not() {
    let tiered = |tiers: Value| [("/items/0/production", json!({ "unit": 5, "tiers": tiers }))];
    let reason = "A tier's price must not rise, but 6 is above the 5 before it.";
    assert_refused(
        &tiered(json!([{ "from": 9, "unit": [4, 6, 4] }])),
        "items[0].production.tiers[0].unit[1]",
        reason,
    );
    let reason = "Tiers must rise, but 9 is not above the 9 before it.";
    assert_refused(
        &tiered(json!([{ "from": 9, "unit": 4 }, { "from": 9, "unit": 3 }])),
        "items[0].production.tiers[1].from",
        reason,
    );
    let both =
        json!({ "unit": 5, "tiers": [{ "from": 9, "unit": 4 }], "breaks": [{ "above": 3, "unit": 2 }] });
    assert_refused(
        &[("/lanes/0/shipping", both)],
        "lanes[0].shipping.tiers",
        "A cost may have price breaks or tiers, but not both.",
    );
}

#[test]
fn a_papers_method_declines_what_its_paper_does_not_cover_by_name() {
    let item = |key: &str, value: Value| json!({ "model": "single-item", "demand": [3, 4], key: value });
    assert_declines(
        item("production", json!({ "batch": { "size": 2, "each": 1 } })),
        Method::WagnerWhitin,
        "production.batch",
        "no charge for each batch",
    );
    assert_declines(item("whole_units", json!(true)), Method::SilverMeal, "whole_units", "whole units");
    assert_declines(
        item("lost_sales", json!({ "unit": 2 })),
        Method::WagnerWhitin,
        "lost_sales",
        "lost sales",
    );
    assert_declines(works(), Method::Hwang, "", "for the two-stage model");
}

#[test]
fn a_component_listed_twice_is_added_up() {
    // 30 stools take 3 + 1 legs each and 15 benches 4, at 1 a leg; all else is free.
    let lines = json!([{ "item": "Leg", "quantity": 3 }, { "item": "Leg", "quantity": 1 }]);
    let free = ["/items/1/production", "/items/2/production"].map(|cost| (cost, json!({})));
    let changes =
        [&free[..], &[("/items/1/components", lines), ("/items/0/production", json!({ "unit": 1 }))]]
            .concat();
    assert_eq!(optimum(&problem(works_with(&changes)), Method::Auto), 180.0);
}

#[test]
fn whatever_the_table_offers_to_add_is_valid_but_for_waiting_components() {
    for case in ["priced", "chain"].into_iter().flat_map(cases).step_by(11) {
        for addition in case.problem.scenario().layout().additions {
            let mut grown = case.problem.scenario().clone();
            grown.set(&addition.path, addition.value);
            let fault = Problem::new(&grown).err().map(|invalid| invalid.to_string());
            assert!(
                fault.as_ref().is_none_or(|fault| fault.contains("Only customers can wait")),
                "{}: {fault:?}",
                case.name
            );
        }
    }
}

#[test]
fn the_size_is_limited_by_items_and_rows_of_shipping_times_periods() {
    // Every item is at both ends of the lane, so there are three rows for each.
    let chain = |count: usize| {
        let item = |(index, site)| json!({ "name": format!("Item {index}"), "site": site });
        let mut items: Vec<Value> =
            (0..count).flat_map(|index| [(index, "A"), (index, "B")]).map(item).collect();
        items[0]["demand"] = vec![0; 1_000].into();
        Problem::new(&scenario(
            json!({ "model": "supply-chain", "items": items, "lanes": [{ "from": "A", "to": "B" }] }),
        ))
    };
    assert_eq!(chain(366).unwrap().network().nodes().len(), 732_000);
    assert!(
        chain(367)
            .unwrap_err()
            .to_string()
            .contains("periods × (items + items on lanes) may be at most 1,100,000")
    );
}
