//! Two regions each make two products together. The second product may go to the other region.
//!
//! From Lee and Hong, "Two Product, Two Region Production, Inventory, and Transportation Problems".

pub(crate) mod lee_hong;
mod obstacle;

use serde::Deserialize;

use super::{Description, name_or};
use crate::cost::Cost;
use crate::network::Source;
use crate::numbers::remaining_total;
use crate::pins::Pins;
use crate::scenario::field::{
    DEMAND, Field, HOLDING, List, NAME, OPENING_STOCK, PRODUCTION, SHIPPING, Shape,
};
use crate::{Arc, Lots, Network, Periods, Plan, Role};

pub(super) const DESCRIPTION: Description = Description {
    name: "two-region",
    title: "Two regions, two products",
    outline: "region ⇄ region",
    fields: &[
        Field::new(
            "leftover",
            "Allow leftover",
            Shape::Flag,
            "Whether stock may remain at the end of the last period.",
        )
        .shown(),
        Field::new("regions", "Regions", Shape::List(&REGIONS), "").required(),
    ],
};

const REGIONS: List = List { entry: Field::new("", "Region", Shape::Object(REGION), ""), least: 2, most: 2 };

const REGION: &[Field] = &[
    NAME,
    PRODUCTION.with_help("What a lot costs; one of size x yields x of each product (P)."),
    SHIPPING.with_help("Allows this region to send the second product to the other (Q)."),
    Field::new("products", "Products", Shape::List(&PRODUCTS), "").required(),
];

const PRODUCTS: List =
    List { entry: Field::new("", "Product", Shape::Object(PRODUCT), ""), least: 2, most: 2 };

const PRODUCT: &[Field] =
    &[NAME, DEMAND.with_help("What this region needs of this product (r)."), HOLDING, OPENING_STOCK];

/// The region and product of each place. The two stocks of the product that travels are neighbours,
/// as in the paper's figure.
pub(super) const PLACES: [(usize, usize); 4] = [(0, 0), (0, 1), (1, 1), (1, 0)];

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub(crate) struct TwoRegion {
    pub leftover: bool,
    pub regions: [Region; 2],
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub(crate) struct Region {
    pub name: String,
    pub production: Cost,
    pub shipping: Option<Cost>,
    pub products: [Product; 2],
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub(crate) struct Product {
    pub name: String,
    pub demand: Vec<f64>,
    pub holding: Cost,
    pub opening_stock: f64,
}

impl TwoRegion {
    fn region_name(&self, region: usize) -> String {
        name_or(&self.regions[region].name, "Region", region)
    }

    fn product_name(&self, region: usize, product: usize) -> String {
        name_or(&self.regions[region].products[product].name, "Product", product)
    }

    pub(super) fn lower(&self, periods: Periods, weights: &[f64], pins: &Pins) -> Network {
        let horizon = periods.count();
        let zeros = Lots::Rows(vec![vec![0.0; horizon]; 2]);
        let mut network = Network::new(periods, Plan::shipping(zeros.clone(), zeros));
        let name = |k: usize, i: usize| format!("{} · {}", self.region_name(k), self.product_name(k, i));
        let [stays_0, goes_0, goes_1, stays_1] = PLACES.map(|(k, i)| {
            let product = &self.regions[k].products[i];
            let stock = network.add_place(name(k, i), &product.demand);
            network.open_with(stock, product.opening_stock);
            stock
        });
        let stocks = [[stays_0, goes_0], [stays_1, goes_1]];

        let to_come = self
            .regions
            .each_ref()
            .map(|region| region.products.each_ref().map(|p| remaining_total(&p.demand)));
        let second_to_come = |t: usize| to_come[0][1][t] + to_come[1][1][t];
        // Every free unit worth making has one of its two products used, or in a pinned shipment.
        let all_demand = to_come[0][0][0] + to_come[1][0][0] + second_to_come(0);
        let opening = PLACES.iter().map(|&(k, i)| self.regions[k].products[i].opening_stock);
        let forced: f64 = opening.chain(pins.rows().flat_map(|row| row.firm())).sum();
        let on_hand = |needed: f64| if self.leftover { all_demand + forced } else { needed };
        let firm_to_come = [0, 1].map(|k| remaining_total(&pins.shipping[k].firm()));
        for (k, region) in self.regions.iter().enumerate() {
            let make = network.add_lane(Role::Make, format!("Make in {}", self.region_name(k)));
            for (t, &weight) in weights.iter().enumerate() {
                let (first, second) = (to_come[k][0][t], second_to_come(t));
                let firm = firm_to_come[0][t] + firm_to_come[1][t];
                let useful = if self.leftover { first.max(second + firm) } else { first.min(second) };
                let lot =
                    Arc::new(make, t, Source::Production(k), region.production.curve(t, weight), useful);
                network.add_arc(Arc { to: stocks[k][0].at(t), also_to: stocks[k][1].at(t), ..lot });
            }
            if let Some(cost) = &region.shipping {
                let ship = network.add_lane(Role::Ship, format!("To {}", self.region_name(1 - k)));
                for (t, &weight) in weights.iter().enumerate() {
                    // A pinned shipment the other way may have to be sent straight back.
                    let returned = pins.shipping[1 - k].quantities[t].unwrap_or(0.0);
                    let shipment = Arc::new(
                        ship,
                        t,
                        Source::Shipping(k),
                        cost.curve(t, weight),
                        on_hand(second_to_come(t)) + returned,
                    );
                    network.add_arc(Arc { from: stocks[k][1].at(t), to: stocks[1 - k][1].at(t), ..shipment });
                }
            }
            for (i, product) in region.products.iter().enumerate() {
                let hold = network.add_lane(Role::Hold, format!("{} stock", name(k, i)));
                for (t, &weight) in
                    weights.iter().enumerate().filter(|(t, _)| self.leftover || t + 1 < horizon)
                {
                    let needed = if i == 0 { to_come[k][0][t + 1] } else { second_to_come(t + 1) };
                    network.add_arc(Arc::hold(
                        hold,
                        stocks[k][i],
                        t,
                        product.holding.curve(t, weight),
                        on_hand(needed),
                    ));
                }
            }
        }
        network
    }
}
