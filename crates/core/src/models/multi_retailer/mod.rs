//! One plant supplies many retailers, and a dispatch pays for all of a period's deliveries together.
//!
//! From Lee, "Algorithms and Planning Horizons for a One-Plant Multi-Retailer System".

pub(crate) mod lee;

use serde::Deserialize;

use super::{Description, name_or, shortage};
use crate::answer::NoPlan;
use crate::cost::{Cost, Limit};
use crate::network::Source;
use crate::numbers::remaining_total;
use crate::scenario::field::{CAPACITY, DEMAND, Field, HOLDING, List, NAME, PRODUCTION, Shape};
use crate::{Arc, Lots, Network, Path, Periods, Plan, Role};

pub(super) const DESCRIPTION: Description = Description {
    name: "multi-retailer",
    title: "One plant, many retailers",
    outline: "plant → retailers",
    fields: &[
        PRODUCTION,
        Field::holding(
            "holding",
            "Plant holding",
            "Paid on the plant's stock at the end of each period (h).",
        ),
        Field::cost(
            "dispatch",
            "Dispatch",
            "Cost per dispatch",
            "Paid on the total leaving the plant in a period.",
        ),
        CAPACITY,
        Field::new(
            "retailers",
            "Retailers",
            Shape::List(&RETAILERS),
            "A retailer with its own demand and costs.",
        )
        .required(),
    ],
};

const RETAILERS: List =
    List { entry: Field::new("", "Retailer", Shape::Object(RETAILER), ""), least: 1, most: 2_000 };

const RETAILER: &[Field] = &[
    NAME,
    DEMAND,
    Field::cost("shipping", "Delivery", "Cost per delivery", "Paid on this retailer's own deliveries."),
    HOLDING,
];

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub(crate) struct MultiRetailer {
    pub production: Cost,
    pub holding: Cost,
    pub dispatch: Cost,
    pub capacity: Limit,
    pub retailers: Vec<Retailer>,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub(crate) struct Retailer {
    pub name: String,
    pub demand: Vec<f64>,
    pub shipping: Cost,
    pub holding: Cost,
}

impl MultiRetailer {
    pub fn horizon(&self) -> usize {
        self.retailers[0].demand.len()
    }

    /// The demand of all retailers together, by period.
    pub fn total_demand(&self) -> Vec<f64> {
        (0..self.horizon()).map(|t| self.retailers.iter().map(|retailer| retailer.demand[t]).sum()).collect()
    }

    pub(super) fn lower(&self, periods: Periods, weights: &[f64]) -> Network {
        let zeros = vec![0.0; periods.count()];
        let blank = Plan::shipping(Lots::Row(zeros.clone()), Lots::Rows(vec![zeros; self.retailers.len()]));
        let mut network = Network::new(periods, blank);
        let plant = network.add_place("Plant", &[]);
        let (make, hold) =
            (network.add_lane(Role::Make, "Make"), network.add_lane(Role::Hold, "Plant stock"));
        let dispatch = network.add_lane(Role::Dispatch, "Dispatch");

        let mut deliveries = vec![Vec::new(); weights.len()];
        for (row, retailer) in self.retailers.iter().enumerate() {
            let name = name_or(&retailer.name, "Retailer", row);
            let shop = network.add_place(&name, &retailer.demand);
            let ship = network.add_lane(Role::Ship, format!("To {name}"));
            let shelf = network.add_lane(Role::Hold, format!("{name} stock"));
            let to_come = remaining_total(&retailer.demand);
            for (t, &weight) in weights.iter().enumerate() {
                let delivery =
                    Arc::new(ship, t, Source::Shipping(row), retailer.shipping.curve(t, weight), to_come[t]);
                deliveries[t].push(network.add_arc(Arc { from: plant.at(t), to: shop.at(t), ..delivery }));
                network.add_arc(Arc::hold(shelf, shop, t, retailer.holding.curve(t, weight), to_come[t + 1]));
            }
        }
        let to_come = remaining_total(&self.total_demand());
        for (t, (&weight, deliveries)) in weights.iter().zip(deliveries).enumerate() {
            let lot = Arc::new(make, t, Source::Production(0), self.production.curve(t, weight), to_come[t]);
            network.add_arc(Arc { to: plant.at(t), limit: self.capacity.at(t), ..lot });
            network.add_arc(Arc::hold(hold, plant, t, self.holding.curve(t, weight), to_come[t + 1]));
            network.add_arc(Arc::new(
                dispatch,
                t,
                Source::Sum(deliveries),
                self.dispatch.curve(t, weight),
                to_come[t],
            ));
        }
        network
    }

    pub(super) fn obstacle(&self, network: &Network) -> Option<NoPlan> {
        let mut why = shortage::of_capacity(&self.total_demand(), &self.capacity, network)?;
        // Demand is the retailers' here, and no one of them is to blame.
        why.cells.retain(|cell| !cell.starts_with(&Path::of("demand")));
        Some(why)
    }
}
