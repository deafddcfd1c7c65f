//! A supplier with a capacity ships to one customer, and both hold stock.
//!
//! From Hwang, "An Improved Algorithm for a Capacitated Dynamic Lot-Sizing Problem with Two-Stage
//! Supply Chain".

pub(crate) mod hwang;

use serde::Deserialize;

use super::Description;
use crate::cost::{Cost, Limit};
use crate::network::Source;
use crate::numbers::remaining_total;
use crate::scenario::field::{CAPACITY, DEMAND, Field, PRODUCTION, SHIPPING};
use crate::{Arc, Lots, Network, Periods, Plan, Role};

pub(super) const DESCRIPTION: Description = Description {
    name: "two-stage",
    title: "Two-stage supply chain",
    outline: "supplier → customer",
    fields: &[
        DEMAND,
        PRODUCTION,
        SHIPPING,
        Field::holding(
            "holding",
            "Supplier holding",
            "Paid on the supplier's stock at the end of each period (h¹).",
        ),
        Field::holding(
            "customer_holding",
            "Customer holding",
            "Paid on the customer's stock at the end of each period (h²).",
        ),
        CAPACITY,
    ],
};

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub(crate) struct TwoStage {
    pub demand: Vec<f64>,
    pub production: Cost,
    pub shipping: Cost,
    pub holding: Cost,
    pub customer_holding: Cost,
    pub capacity: Limit,
}

impl TwoStage {
    pub(super) fn lower(&self, periods: Periods, weights: &[f64]) -> Network {
        let zeros = Lots::Row(vec![0.0; periods.count()]);
        let mut network = Network::new(periods, Plan::shipping(zeros.clone(), zeros));
        let (supplier, customer) =
            (network.add_place("Supplier", &[]), network.add_place("Customer", &self.demand));
        let (make, ship) = (network.add_lane(Role::Make, "Make"), network.add_lane(Role::Ship, "Ship"));
        let stocks = [
            (network.add_lane(Role::Hold, "Supplier stock"), supplier, &self.holding),
            (network.add_lane(Role::Hold, "Customer stock"), customer, &self.customer_holding),
        ];
        let to_come = remaining_total(&self.demand);
        for (t, &weight) in weights.iter().enumerate() {
            let lot = Arc::new(make, t, Source::Production(0), self.production.curve(t, weight), to_come[t]);
            network.add_arc(Arc { to: supplier.at(t), limit: self.capacity.at(t), ..lot });
            let shipment = Arc::new(ship, t, Source::Shipping(0), self.shipping.curve(t, weight), to_come[t]);
            network.add_arc(Arc { from: supplier.at(t), to: customer.at(t), ..shipment });
            for (lane, stock, holding) in stocks {
                network.add_arc(Arc::hold(lane, stock, t, holding.curve(t, weight), to_come[t + 1]));
            }
        }
        network
    }
}
