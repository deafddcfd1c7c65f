//! A supplier with a capacity ships to one customer, and both hold stock.
//!
//! From Hwang, "An Improved Algorithm for a Capacitated Dynamic Lot-Sizing Problem with Two-Stage
//! Supply Chain".

use serde::Deserialize;
use serde_json::Value;

use super::pins::Pins;
use super::plant::{self, Customer};
use super::{Description, Model, NoPlan, no_plan};
use crate::network::{Arc, Lane, Lots, Network, Plan, PlanRow, Role};
use crate::quantities::{Cost, Limit, Path, Periods};
use crate::scenario::field::{CAPACITY, DEMAND, Field, OPENING_STOCK, PRODUCTION, SHIPPING};
use crate::scenario::{Form, Part};

const FIELDS: &[Field] = &[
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
];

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

impl Model for TwoStage {
    const DESCRIPTION: Description = Description {
        name: "two-stage",
        title: "Two-stage supply chain",
        outline: "supplier → customer",
        form: Form::new(FIELDS, |_| vec![Part::single(Role::Make), Part::single(Role::Ship)]),
    };

    fn read(scenario: &Value) -> serde_json::Result<Self> {
        Self::deserialize(scenario)
    }

    fn lower(&self, periods: Periods, weights: &[f64]) -> Network {
        let zeros = Lots::Row(vec![0.0; periods.count()]);
        let mut network = Network::new(periods, Plan::shipping(zeros.clone(), zeros));
        let (supplier, customer) =
            (network.add_place("Supplier", &[]), network.add_place("Customer", &self.demand));
        let make = network.add_lane(Lane::planned(PlanRow::Production(0), "Make"));
        let ship = network.add_lane(Lane::planned(PlanRow::Shipping(0), "Ship"));
        let store = network.add_lane(Lane::new(Role::Hold, "Supplier stock"));
        let shelf = network.add_lane(Lane::new(Role::Hold, "Customer stock"));
        network.open_with(supplier, self.opening_stock);
        network.open_with(customer, self.customer_opening_stock);
        for (t, &weight) in weights.iter().enumerate() {
            let lot = Arc::decided(make, t, self.production.curve(t, weight));
            network.add_arc(Arc { to: supplier.at(t), limit: self.capacity.at(t), ..lot });
            let shipment = Arc::decided(ship, t, self.shipping.curve(t, weight));
            network.add_arc(Arc { from: supplier.at(t), to: customer.at(t), ..shipment });
            network.add_arc(Arc::hold(store, supplier, t, self.holding.curve(t, weight)));
            network.add_arc(Arc::hold(shelf, customer, t, self.customer_holding.curve(t, weight)));
        }
        network
    }

    fn obstacle(&self, network: &Network) -> Option<NoPlan> {
        no_plan::of_capacity(
            &self.demand,
            self.opening_stock + self.customer_opening_stock,
            &self.capacity,
            network,
        )
    }

    fn pinned_obstacle(&self, pins: &Pins, network: &Network) -> Option<NoPlan> {
        let (demand, opening_stock) = (&self.demand, self.customer_opening_stock);
        let customer =
            Customer { demand_name: "demand".to_owned(), demand, opening_stock, pins: &pins.shipping[0] };
        plant::pinned_obstacle(
            self.opening_stock,
            [&self.capacity, &Limit::default()],
            &[customer],
            pins,
            network,
        )
    }

    fn opening_stocks(&self) -> Vec<(Path, f64)> {
        vec![
            (Path::of("opening_stock"), self.opening_stock),
            (Path::of("customer_opening_stock"), self.customer_opening_stock),
        ]
    }
}
