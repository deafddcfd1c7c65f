//! A factory and a shipping lane, each with a capacity. Early goods cost nothing at the customer.
//!
//! From Wakinaga and Sawaki, "A Dynamic Lot Size Model for Seasonal Products with Shipment Scheduling".

pub(crate) mod wakinaga_sawaki;

use serde::Deserialize;

use super::{Description, shortage};
use crate::answer::NoPlan;
use crate::cost::{Cost, Curve, Limit};
use crate::network::Source;
use crate::numbers::{remaining_total, running_total};
use crate::scenario::field::{CAPACITY, DEMAND, Field, HOLDING, PRODUCTION, SHIPPING, Shape};
use crate::{Arc, Lots, Network, Periods, Plan, Role};

pub(super) const DESCRIPTION: Description = Description {
    name: "shipping",
    title: "Shipping schedule",
    outline: "factory → ship → customer",
    fields: &[
        DEMAND,
        PRODUCTION,
        SHIPPING,
        HOLDING.with_help("Paid on the factory's stock at the end of each period (h)."),
        Field::holding("waiting", "Waiting", "Allows late shipment. Paid on the demand not yet shipped (w)."),
        CAPACITY.with_help("The most that can be made in a period (R)."),
        Field::limit(
            "shipping_capacity",
            "Shipping capacity",
            "The most that can be shipped in a period (C).",
        ),
        Field::new(
            "made_on_time",
            "Made on time",
            Shape::Flag,
            "Goods may be shipped late, but not made late.",
        ),
    ],
};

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
    pub made_on_time: bool,
}

impl Shipping {
    pub fn may_make_late(&self) -> bool {
        self.waiting.is_some() && !self.made_on_time
    }

    pub(super) fn lower(&self, periods: Periods, weights: &[f64]) -> Network {
        let horizon = periods.count();
        let zeros = Lots::Row(vec![0.0; horizon]);
        let mut network = Network::new(periods, Plan::shipping(zeros.clone(), zeros));
        let (factory, customer) =
            (network.add_place("Factory", &[]), network.add_place("Customer", &self.demand));
        let (make, ship) = (network.add_lane(Role::Make, "Make"), network.add_lane(Role::Ship, "Ship"));
        let hold = network.add_lane(Role::Hold, "Factory stock");
        let early = network.add_lane(Role::Hold, "Shipped early");
        let waiting = self.waiting.as_ref().map(|cost| (network.add_lane(Role::Owe, "Waiting"), cost));
        // Each lot is also counted against demand at a tally, which may never be short.
        let on_time = (waiting.is_some() && self.made_on_time).then(|| {
            (network.add_lane(Role::Tally, "Made ahead"), network.add_tally("Production", &self.demand))
        });

        let (so_far, to_come) = (running_total(&self.demand), remaining_total(&self.demand));
        let unshipped = |t: usize| to_come[if waiting.is_some() && t < horizon { 0 } else { t }];
        for (t, &weight) in weights.iter().enumerate() {
            let unmade = to_come[if self.may_make_late() { 0 } else { t }];
            network.add_arc(Arc {
                to: factory.at(t),
                also_to: on_time.and_then(|(_, tally)| tally.at(t)),
                limit: self.capacity.at(t),
                ..Arc::new(make, t, Source::Production(0), self.production.curve(t, weight), unmade)
            });
            network.add_arc(Arc {
                from: factory.at(t),
                to: customer.at(t),
                limit: self.shipping_capacity.at(t),
                ..Arc::new(ship, t, Source::Shipping(0), self.shipping.curve(t, weight), unshipped(t))
            });
            network.add_arc(Arc::hold(hold, factory, t, self.holding.curve(t, weight), unshipped(t + 1)));
            network.add_arc(Arc::hold(early, customer, t, Curve::default(), to_come[t + 1]));
            if let Some((lane, cost)) = waiting.filter(|_| t + 1 < horizon) {
                network.add_arc(Arc::owe(lane, customer, t, cost.curve(t, weight), so_far[t + 1]));
            }
            if let Some((lane, tally)) = on_time {
                network.add_arc(Arc::hold(lane, tally, t, Curve::default(), to_come[t + 1]));
            }
        }
        network
    }

    /// Makes and ships as early as can be, which meets demand if any plan does.
    pub(super) fn obstacle(&self, network: &Network) -> Option<NoPlan> {
        let unmade =
            shortage::of_capacity(&self.demand, &self.capacity, network).filter(|_| !self.may_make_late());
        unmade.or_else(|| {
            let (mut made, mut shipped, mut wanted) = (0.0, 0.0, 0.0);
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
