//! One plant supplies many retailers, and a dispatch pays for all of a period's deliveries together.
//!
//! From Lee, "Algorithms and Planning Horizons for a One-Plant Multi-Retailer System".

use serde::Deserialize;
use serde_json::Value;

use super::opening::net_of;
use super::pins::Pins;
use super::plant::{self, Customer};
use super::{Description, Model, NoPlan, entries, name_or, no_plan, too_many_places};
use crate::network::{Arc, Lane, Lots, Network, Plan, PlanRow, Role, Use};
use crate::quantities::{Cost, Limit, Path, Periods};
use crate::scenario::field::{
    CAPACITY, DEMAND, Field, HOLDING, List, NAME, OPENING_STOCK, PRODUCTION, Shape,
};
use crate::scenario::{Form, Part, PartRow};

const FIELDS: &[Field] = &[
    PRODUCTION,
    Field::holding("holding", "Plant holding", "Paid on the plant's stock at the end of each period (h)."),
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
];

const RETAILERS: List = List::new(Field::new("", "Retailer", Shape::Object(RETAILER), ""), 1, 2_000);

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
}

fn plan_rows(scenario: &Value) -> Vec<Part> {
    let delivery = |(row, retailer): (usize, &Value)| {
        PartRow::new(format!("To {}", name_or(retailer["name"].as_str().unwrap_or(""), "Retailer", row)))
    };
    let rows = entries(&scenario["retailers"]).iter().enumerate().map(delivery).collect();
    vec![Part::single(Role::Make), Part { role: Role::Ship, each: Some("retailer"), rows }]
}

impl Model for MultiRetailer {
    const DESCRIPTION: Description = Description {
        name: "multi-retailer",
        title: "One plant, many retailers",
        outline: "plant → retailers",
        form: Form { oversize: too_many_places, ..Form::new(FIELDS, plan_rows) },
    };

    fn read(scenario: &Value) -> serde_json::Result<Self> {
        Self::deserialize(scenario)
    }

    fn lower(&self, periods: Periods, weights: &[f64]) -> Network {
        let zeros = vec![0.0; periods.count()];
        let blank = Plan::shipping(Lots::Row(zeros.clone()), Lots::Rows(vec![zeros; self.retailers.len()]));
        let mut network = Network::new(periods, blank);
        let plant = network.add_place("Plant", &[]);
        let make = network.add_lane(Lane::planned(PlanRow::Production(0), "Make"));
        let hold = network.add_lane(Lane::new(Role::Hold, "Plant stock"));
        let dispatch = network.add_lane(Lane::new(Role::Dispatch, "Dispatch"));
        network.open_with(plant, self.opening_stock);

        let mut deliveries = vec![Vec::with_capacity(self.retailers.len()); weights.len()];
        for (row, retailer) in self.retailers.iter().enumerate() {
            let (name, owner) = (name_or(&retailer.name, "Retailer", row), Path::of("retailers").index(row));
            let shop = network.add_owned_place(&name, &owner, &retailer.demand);
            let ship =
                network.add_lane(Lane::planned(PlanRow::Shipping(row), format!("To {name}")).of(&owner));
            let shelf = network.add_lane(Lane::new(Role::Hold, format!("{name} stock")).of(&owner));
            network.open_with(shop, retailer.opening_stock);
            for (t, &weight) in weights.iter().enumerate() {
                let delivery = Arc::decided(ship, t, retailer.shipping.curve(t, weight));
                let delivery = network.add_arc(Arc { from: plant.at(t), to: shop.at(t), ..delivery });
                deliveries[t].push(Use::of(delivery, 1.0));
                network.add_arc(Arc::hold(shelf, shop, t, retailer.holding.curve(t, weight)));
            }
        }
        for (t, (&weight, deliveries)) in weights.iter().zip(deliveries).enumerate() {
            let lot = Arc::decided(make, t, self.production.curve(t, weight));
            network.add_arc(Arc { to: plant.at(t), limit: self.capacity.at(t), ..lot });
            network.add_arc(Arc::hold(hold, plant, t, self.holding.curve(t, weight)));
            network.add_arc(Arc::measuring(dispatch, t, deliveries, 0.0, self.dispatch.curve(t, weight)));
        }
        network
    }

    fn opening_stocks(&self) -> Vec<(Path, f64)> {
        let shops = self.retailers.iter().enumerate();
        let shops = shops
            .map(|(row, shop)| (Path::of("retailers").index(row).key("opening_stock"), shop.opening_stock));
        std::iter::once((Path::of("opening_stock"), self.opening_stock)).chain(shops).collect()
    }

    fn obstacle(&self, network: &Network) -> Option<NoPlan> {
        let mut why = no_plan::of_capacity(&self.net_demand(), self.opening_stock, &self.capacity, network)?;
        // Demand is the retailers' here, and no one of them is to blame.
        why.cells.retain(|cell| !cell.starts_with(&Path::of("demand")));
        Some(why)
    }

    fn pinned_obstacle(&self, pins: &Pins, network: &Network) -> Option<NoPlan> {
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
