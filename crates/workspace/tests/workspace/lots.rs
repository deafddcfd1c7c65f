use lotplan_core::Role;
use lotplan_workspace::Lot;
use serde_json::json;

use crate::support::*;

fn served(lot: &Lot) -> Vec<(usize, f64)> {
    lot.serves.iter().map(|delivery| (delivery.period, delivery.quantity)).collect()
}

#[test]
fn a_lot_serves_the_demand_that_older_stock_leaves() {
    let outcome =
        outcome(&scenario(json!({ "model": "single-item", "demand": [4, 10, 10], "opening_stock": 7,
        "capacity": [0, 12, 9], "production": { "unit": [0, 1, 2] } })));
    let lot = Lot::at(&outcome, 0, 1).unwrap();
    assert_eq!(served(&lot), [(1, 7.0), (2, 5.0)]);
    assert_eq!(lot.limits, ["It is at capacity."]);
    assert_eq!(Lot::at(&outcome, 0, 0), None);
}

#[test]
fn a_perishable_lot_delivers_what_does_not_spoil() {
    let outcome = outcome(&scenario(json!({ "model": "perishable", "demand": [3, 8], "capacity": [30, 0],
        "production": { "unit": 1 }, "ages": [{ "loss": 0.5 }] })));
    let lot = Lot::at(&outcome, 0, 0).unwrap();
    assert_eq!((lot.quantity, served(&lot)), (19.0, vec![(0, 3.0), (1, 8.0)]));
}

#[test]
fn the_lots_of_every_example_serve_each_demand_exactly_once() {
    for example in examples() {
        let outcome = outcome(&example);
        let mut unserved = outcome.network().demand();
        for (place, about) in outcome.network().places().iter().enumerate() {
            let mut stock = example
                .get(&about.owner.key("opening_stock"))
                .and_then(|stock| stock.as_f64())
                .unwrap_or(0.0);
            for node in outcome.network().nodes().iter().filter(|node| node.place == place) {
                unserved[node.period] -= stock.min(node.demand);
                stock -= stock.min(node.demand);
            }
        }
        // A component's lots serve the same demand again, within their products.
        for (lane, _) in outcome.lanes_of(Role::Make).filter(|(_, lane)| lane.name != "Make Leg at Works") {
            let lots = (0..example.periods().count()).filter_map(|period| Lot::at(&outcome, lane, period));
            lots.flat_map(|lot| lot.serves)
                .for_each(|delivery| unserved[delivery.period] -= delivery.quantity);
        }
        assert!(
            unserved.iter().all(|rest| rest.abs() < 1e-5),
            "{}: {unserved:?}",
            example.as_value()["name"]
        );
    }
}

#[test]
fn a_components_lot_serves_the_demand_for_its_product() {
    // One lot of 15 legs makes the 2 and the 3 stools.
    let outcome = outcome(&scenario(json!({ "model": "supply-chain", "items": [
        { "name": "Leg", "production": { "fixed": 50, "unit": 1 } },
        { "name": "Stool", "demand": [2, 3], "production": {}, "holding": { "unit": 1 }, "components": [{ "item": "Leg", "quantity": 3 }] }] })));
    let lot = Lot::at(&outcome, 0, 0).unwrap();
    assert_eq!((lot.quantity, served(&lot)), (15.0, vec![(0, 2.0), (1, 3.0)]));
}

#[test]
fn deliveries_that_share_a_dispatch_are_one_shipment() {
    let shop = json!({ "demand": [10, 10], "holding": { "unit": 100 } });
    let shops =
        json!({ "model": "multi-retailer", "dispatch": { "fixed": 5 }, "retailers": [shop, shop, shop] });
    let outcome = outcome(&scenario(shops));
    assert_eq!((outcome.shipments(), outcome.count(Role::Ship)), (2, 6));
}
