//! One plant supplies many retailers, and a dispatch pays for all of a period's deliveries together.
//!
//! From Lee, "Algorithms and Planning Horizons for a One-Plant Multi-Retailer System".

pub(crate) mod lee;

use serde::Deserialize;

use super::opening::net_of;
use super::plant::{self, Customer, Forced};
use super::{Description, name_or, shortage};
use crate::answer::NoPlan;
use crate::cost::{Cost, Limit};
use crate::network::Source;
use crate::numbers::remaining_total;
use crate::pins::Pins;
use crate::scenario::field::{
    CAPACITY, DEMAND, Field, HOLDING, List, NAME, OPENING_STOCK, PRODUCTION, Shape,
};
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
        OPENING_STOCK.called("opening_stock", "Plant opening stock"),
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
    OPENING_STOCK,
];

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub(crate) struct MultiRetailer {
    pub production: Cost,
    pub holding: Cost,
    pub dispatch: Cost,
    pub capacity: Limit,
    pub opening_stock: f64,
    pub retailers: Vec<Retailer>,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub(crate) struct Retailer {
    pub name: String,
    pub demand: Vec<f64>,
    pub shipping: Cost,
    pub holding: Cost,
    pub opening_stock: f64,
}

impl MultiRetailer {
    pub fn horizon(&self) -> usize {
        self.retailers[0].demand.len()
    }

    /// The demand of all retailers together, by period.
    pub fn total_demand(&self) -> Vec<f64> {
        (0..self.horizon()).map(|t| self.retailers.iter().map(|retailer| retailer.demand[t]).sum()).collect()
    }

    /// As [`Self::total_demand`], less what each retailer's own opening stock covers.
    fn net_demand(&self) -> Vec<f64> {
        let mut total = vec![0.0; self.horizon()];
        for retailer in &self.retailers {
            let (demand, _) = net_of(&retailer.demand, retailer.opening_stock);
            total.iter_mut().zip(demand).for_each(|(total, wanted)| *total += wanted);
        }
        total
    }

    fn customer<'a>(&'a self, row: usize, pins: &'a Pins) -> Customer<'a> {
        let Retailer { name, demand, opening_stock, .. } = &self.retailers[row];
        let demand_name = format!("demand at {}", name_or(name, "Retailer", row));
        Customer { demand_name, demand, opening_stock: *opening_stock, pins: &pins.shipping[row] }
    }

    pub(super) fn lower(&self, periods: Periods, weights: &[f64], pins: &Pins) -> Network {
        let zeros = vec![0.0; periods.count()];
        let blank = Plan::shipping(Lots::Row(zeros.clone()), Lots::Rows(vec![zeros; self.retailers.len()]));
        let mut network = Network::new(periods, blank);
        let plant = network.add_place("Plant", &[]);
        let (make, hold) =
            (network.add_lane(Role::Make, "Make"), network.add_lane(Role::Hold, "Plant stock"));
        let dispatch = network.add_lane(Role::Dispatch, "Dispatch");
        network.open_with(plant, self.opening_stock);

        let forced = Forced::new(self.opening_stock, pins);
        let mut deliveries = vec![Vec::new(); weights.len()];
        for (row, retailer) in self.retailers.iter().enumerate() {
            let name = name_or(&retailer.name, "Retailer", row);
            let shop = network.add_place(&name, &retailer.demand);
            let ship = network.add_lane(Role::Ship, format!("To {name}"));
            let shelf = network.add_lane(Role::Hold, format!("{name} stock"));
            network.open_with(shop, retailer.opening_stock);
            let useful = forced.useful_to(&self.customer(row, pins), &self.holding, &retailer.holding);
            for (t, &weight) in weights.iter().enumerate() {
                let delivery = Arc::new(
                    ship,
                    t,
                    Source::Shipping(row),
                    retailer.shipping.curve(t, weight),
                    useful.shipment[t],
                );
                deliveries[t].push(network.add_arc(Arc { from: plant.at(t), to: shop.at(t), ..delivery }));
                network.add_arc(Arc::hold(
                    shelf,
                    shop,
                    t,
                    retailer.holding.curve(t, weight),
                    useful.stock[t],
                ));
            }
        }
        let to_come = remaining_total(&self.net_demand());
        let to_leave = |t: usize| to_come[t] + forced.to_leave[t];
        for (t, (&weight, deliveries)) in weights.iter().zip(deliveries).enumerate() {
            let lot = Arc::new(make, t, Source::Production(0), self.production.curve(t, weight), to_leave(t));
            network.add_arc(Arc { to: plant.at(t), limit: self.capacity.at(t), ..lot });
            network.add_arc(Arc::hold(
                hold,
                plant,
                t,
                self.holding.curve(t, weight),
                to_leave(t + 1) + forced.arrived[t],
            ));
            network.add_arc(Arc::new(
                dispatch,
                t,
                Source::Sum(deliveries),
                self.dispatch.curve(t, weight),
                to_leave(t) + forced.arrived[t],
            ));
        }
        network
    }

    pub(super) fn obstacle(&self, network: &Network) -> Option<NoPlan> {
        let mut why = shortage::of_capacity(&self.net_demand(), self.opening_stock, &self.capacity, network)?;
        // Demand is the retailers' here, and no one of them is to blame.
        why.cells.retain(|cell| !cell.starts_with(&Path::of("demand")));
        Some(why)
    }

    pub(super) fn pinned_obstacle(&self, pins: &Pins, network: &Network) -> Option<NoPlan> {
        let customers: Vec<_> = (0..self.retailers.len()).map(|row| self.customer(row, pins)).collect();
        plant::pinned_obstacle(
            self.opening_stock,
            [&self.capacity, &Limit::default()],
            &customers,
            pins,
            network,
        )
    }
}
