//! A factory and a shipping lane, each with a capacity. Early goods cost nothing at the customer.
//!
//! From Wakinaga and Sawaki, "A Dynamic Lot Size Model for Seasonal Products with Shipment Scheduling".

use serde::Deserialize;
use serde_json::Value;

use super::pins::Pins;
use super::plant::{self, Customer};
use super::{Description, Model, NoPlan, no_plan};
use crate::network::{Arc, Lane, Lots, Network, Plan, PlanRow, Role};
use crate::quantities::{Cost, Curve, Limit, Path, Periods};
use crate::scenario::field::{CAPACITY, DEMAND, Field, HOLDING, OPENING_STOCK, PRODUCTION, SHIPPING, Shape};
use crate::scenario::{Form, Leeway, Part};

const FIELDS: &[Field] = &[
    DEMAND,
    PRODUCTION,
    SHIPPING,
    HOLDING.with_help("Paid on the factory's stock at the end of each period (h)."),
    Field::holding("waiting", "Waiting", "Allows late shipment. Paid on the demand not yet shipped (w).")
        .with_leeway(Leeway::Allow("Allow lateness", "for")),
    CAPACITY.with_help("The most that can be made in a period (R)."),
    Field::limit("shipping_capacity", "Shipping capacity", "The most that can be shipped in a period (C)."),
    OPENING_STOCK.with_help("The factory's stock at the start, which counts as made."),
    Field::new("made_on_time", "Made on time", Shape::Flag, "Goods may be shipped late, but not made late."),
];

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub(crate) struct Shipping {
    pub demand: Vec<f64>,
    pub production: Cost,
    pub shipping: Cost,
    pub holding: Cost,
    pub waiting: Option<Cost>,
    pub capacity: Limit,
    pub shipping_capacity: Limit,
    pub opening_stock: f64,
    pub made_on_time: bool,
}

impl Shipping {
    pub fn may_make_late(&self) -> bool {
        self.waiting.is_some() && !self.made_on_time
    }
}

impl Model for Shipping {
    const DESCRIPTION: Description = Description {
        name: "shipping",
        title: "Shipping schedule",
        outline: "factory → ship → customer",
        form: Form::new(FIELDS, |_| vec![Part::single(Role::Make), Part::single(Role::Ship)]),
    };

    fn read(scenario: &Value) -> serde_json::Result<Self> {
        Self::deserialize(scenario)
    }

    fn lower(&self, periods: Periods, weights: &[f64]) -> Network {
        let horizon = periods.count();
        let zeros = Lots::Row(vec![0.0; horizon]);
        let mut network = Network::new(periods, Plan::shipping(zeros.clone(), zeros));
        let (factory, customer) =
            (network.add_place("Factory", &[]), network.add_place("Customer", &self.demand));
        let make = network.add_lane(Lane::planned(PlanRow::Production(0), "Make"));
        let ship = network.add_lane(Lane {
            limited_by: "shipping_capacity",
            ..Lane::planned(PlanRow::Shipping(0), "Ship")
        });
        let hold = network.add_lane(Lane::new(Role::Hold, "Factory stock"));
        let early = network.add_lane(Lane::new(Role::Hold, "Shipped early"));
        let waiting =
            self.waiting.as_ref().map(|cost| (network.add_lane(Lane::new(Role::Owe, "Waiting")), cost));
        // Each lot is also counted against demand at a tally, which may never be short.
        let on_time = (waiting.is_some() && self.made_on_time).then(|| {
            (
                network.add_lane(Lane::new(Role::Tally, "Made ahead")),
                network.add_tally("Production", &self.demand),
            )
        });

        for stock in std::iter::once(factory).chain(on_time.map(|(_, tally)| tally)) {
            network.open_with(stock, self.opening_stock);
        }

        for (t, &weight) in weights.iter().enumerate() {
            network.add_arc(Arc {
                to: factory.at(t),
                also_to: on_time.and_then(|(_, tally)| tally.at(t)),
                limit: self.capacity.at(t),
                ..Arc::decided(make, t, self.production.curve(t, weight))
            });
            network.add_arc(Arc {
                from: factory.at(t),
                to: customer.at(t),
                limit: self.shipping_capacity.at(t),
                ..Arc::decided(ship, t, self.shipping.curve(t, weight))
            });
            network.add_arc(Arc::hold(hold, factory, t, self.holding.curve(t, weight)));
            network.add_arc(Arc::hold(early, customer, t, Curve::default()));
            if let Some((lane, cost)) = waiting.filter(|_| t + 1 < horizon) {
                network.add_arc(Arc::owe(lane, customer, t, cost.curve(t, weight)));
            }
            if let Some((lane, tally)) = on_time {
                network.add_arc(Arc::hold(lane, tally, t, Curve::default()));
            }
        }
        network
    }

    fn opening_stocks(&self) -> Vec<(Path, f64)> {
        vec![(Path::of("opening_stock"), self.opening_stock)]
    }

    fn pinned_obstacle(&self, pins: &Pins, network: &Network) -> Option<NoPlan> {
        let mut spare = self.opening_stock;
        for (t, wanted) in self.demand.iter().enumerate().filter(|_| !self.may_make_late()) {
            spare += pins.production[0].quantities[t].unwrap_or(self.capacity.at(t)) - wanted;
            if spare < -network.dust() {
                return Some(NoPlan::short_of_pins(network, &pins.production, t, "demand", -spare));
            }
        }
        // Demand that can wait is all due in the last period.
        let mut due = self.demand.clone();
        if self.waiting.is_some() {
            due = vec![0.0; due.len() - 1];
            due.push(self.demand.iter().sum());
        }
        let customer = Customer {
            demand_name: "demand".to_owned(),
            demand: &due,
            opening_stock: 0.0,
            pins: &pins.shipping[0],
        };
        let limits = [&self.capacity, &self.shipping_capacity];
        plant::pinned_obstacle(self.opening_stock, limits, &[customer], pins, network)
    }

    /// Makes and ships as early as can be, which meets demand if any plan does.
    fn obstacle(&self, network: &Network) -> Option<NoPlan> {
        let unmade = no_plan::of_capacity(&self.demand, self.opening_stock, &self.capacity, network)
            .filter(|_| !self.may_make_late());
        unmade.or_else(|| {
            let (mut made, mut shipped, mut wanted) = (self.opening_stock, 0.0, 0.0);
            self.demand.iter().enumerate().find_map(|(t, demand)| {
                made += self.capacity.at(t);
                shipped = f64::min(made, shipped + self.shipping_capacity.at(t));
                wanted += demand;
                let is_due = self.waiting.is_none() || t + 1 == self.demand.len();
                let (could_be, limit) =
                    if shipped < made { ("shipped", "shipping_capacity") } else { ("made", "capacity") };
                (is_due && wanted > shipped + network.dust())
                    .then(|| NoPlan::shortage(network, t, wanted - shipped, could_be, &[limit]))
            })
        })
    }
}
