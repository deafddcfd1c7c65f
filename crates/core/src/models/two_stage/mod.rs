//! A supplier with a capacity ships to one customer, and both hold stock.
//!
//! From Hwang, "An Improved Algorithm for a Capacitated Dynamic Lot-Sizing Problem with Two-Stage
//! Supply Chain".

pub(crate) mod hwang;

use serde::Deserialize;

use super::Description;
use super::plant::{self, Customer, Forced};
use crate::answer::NoPlan;
use crate::cost::{Cost, Limit};
use crate::network::Source;
use crate::numbers::remaining_total;
use crate::pins::Pins;
use crate::scenario::field::{CAPACITY, DEMAND, Field, OPENING_STOCK, PRODUCTION, SHIPPING};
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
        OPENING_STOCK.called("opening_stock", "Supplier opening stock"),
        OPENING_STOCK.called("customer_opening_stock", "Customer opening stock"),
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
    pub opening_stock: f64,
    pub customer_opening_stock: f64,
}

impl TwoStage {
    pub(super) fn lower(&self, periods: Periods, weights: &[f64], pins: &Pins) -> Network {
        let zeros = Lots::Row(vec![0.0; periods.count()]);
        let mut network = Network::new(periods, Plan::shipping(zeros.clone(), zeros));
        let (supplier, customer) =
            (network.add_place("Supplier", &[]), network.add_place("Customer", &self.demand));
        let (make, ship) = (network.add_lane(Role::Make, "Make"), network.add_lane(Role::Ship, "Ship"));
        let (store, shelf) =
            (network.add_lane(Role::Hold, "Supplier stock"), network.add_lane(Role::Hold, "Customer stock"));
        network.open_with(supplier, self.opening_stock);
        network.open_with(customer, self.customer_opening_stock);

        let forced = Forced::new(self.opening_stock, pins);
        let useful = forced.useful_to(&self.customer(pins), &self.holding, &self.customer_holding);
        let to_come = remaining_total(&self.demand);
        let to_leave = |t: usize| to_come[t] + forced.to_leave[t];
        for (t, &weight) in weights.iter().enumerate() {
            let lot = Arc::new(make, t, Source::Production(0), self.production.curve(t, weight), to_leave(t));
            network.add_arc(Arc { to: supplier.at(t), limit: self.capacity.at(t), ..lot });
            let shipment =
                Arc::new(ship, t, Source::Shipping(0), self.shipping.curve(t, weight), useful.shipment[t]);
            network.add_arc(Arc { from: supplier.at(t), to: customer.at(t), ..shipment });
            let stored = to_leave(t + 1) + forced.arrived[t];
            network.add_arc(Arc::hold(store, supplier, t, self.holding.curve(t, weight), stored));
            network.add_arc(Arc::hold(
                shelf,
                customer,
                t,
                self.customer_holding.curve(t, weight),
                useful.stock[t],
            ));
        }
        network
    }

    pub(super) fn pinned_obstacle(&self, pins: &Pins, network: &Network) -> Option<NoPlan> {
        let limits = [&self.capacity, &Limit::default()];
        plant::pinned_obstacle(self.opening_stock, limits, &[self.customer(pins)], pins, network)
    }

    fn customer<'a>(&'a self, pins: &'a Pins) -> Customer<'a> {
        let (demand, opening_stock) = (&self.demand, self.customer_opening_stock);
        Customer { demand_name: "demand".to_owned(), demand, opening_stock, pins: &pins.shipping[0] }
    }
}
