//! Two regions each make two products together. The second product may go to the other region.
//!
//! From Lee and Hong, "Two Product, Two Region Production, Inventory, and Transportation Problems".

pub(crate) mod lee_hong;

use serde::Deserialize;

use super::{Description, name_or};
use crate::answer::NoPlan;
use crate::cost::Cost;
use crate::network::Source;
use crate::numbers::{amount, remaining_total};
use crate::scenario::field::{DEMAND, Field, HOLDING, List, NAME, PRODUCTION, SHIPPING, Shape};
use crate::{Arc, Lots, Network, Path, Periods, Plan, Role};

pub(super) const DESCRIPTION: Description = Description {
    name: "two-region",
    title: "Two regions, two products",
    outline: "region ⇄ region",
    fields: &[
        Field::new(
            "leftover",
            "Allow leftover",
            Shape::Flag,
            "Stock may remain at the end of the last period.",
        )
        .shown(),
        Field::new("regions", "Regions", Shape::List(&REGIONS), "").required(),
    ],
};

const REGIONS: List = List { entry: Field::new("", "Region", Shape::Object(REGION), ""), least: 2, most: 2 };

const REGION: &[Field] = &[
    NAME,
    PRODUCTION.with_help("Making x here yields x of each product (P)."),
    SHIPPING.with_help("Allows this region to send the second product to the other (Q)."),
    Field::new("products", "Products", Shape::List(&PRODUCTS), "").required(),
];

const PRODUCTS: List =
    List { entry: Field::new("", "Product", Shape::Object(PRODUCT), ""), least: 2, most: 2 };

const PRODUCT: &[Field] = &[NAME, DEMAND.with_help("What this region needs of this product (r)."), HOLDING];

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
}

impl TwoRegion {
    fn region_name(&self, region: usize) -> String {
        name_or(&self.regions[region].name, "Region", region)
    }

    fn product_name(&self, region: usize, product: usize) -> String {
        name_or(&self.regions[region].products[product].name, "Product", product)
    }

    pub(super) fn lower(&self, periods: Periods, weights: &[f64]) -> Network {
        let horizon = periods.count();
        let zeros = Lots::Rows(vec![vec![0.0; horizon]; 2]);
        let mut network = Network::new(periods, Plan::shipping(zeros.clone(), zeros));
        let name = |k: usize, i: usize| format!("{} · {}", self.region_name(k), self.product_name(k, i));
        // The two stocks of the product that travels are neighbours, as in the paper's figure.
        let [stays_0, goes_0, goes_1, stays_1] = [(0, 0), (0, 1), (1, 1), (1, 0)]
            .map(|(k, i)| network.add_place(name(k, i), &self.regions[k].products[i].demand));
        let stocks = [[stays_0, goes_0], [stays_1, goes_1]];

        let to_come = self
            .regions
            .each_ref()
            .map(|region| region.products.each_ref().map(|p| remaining_total(&p.demand)));
        let second_to_come = |t: usize| to_come[0][1][t] + to_come[1][1][t];
        // Every unit worth making has at least one of its two products used.
        let all_demand = to_come[0][0][0] + to_come[1][0][0] + second_to_come(0);
        let on_hand = |needed: f64| if self.leftover { all_demand } else { needed };
        for (k, region) in self.regions.iter().enumerate() {
            let make = network.add_lane(Role::Make, format!("Make in {}", self.region_name(k)));
            for (t, &weight) in weights.iter().enumerate() {
                let (first, second) = (to_come[k][0][t], second_to_come(t));
                let useful = if self.leftover { first.max(second) } else { first.min(second) };
                let lot =
                    Arc::new(make, t, Source::Production(k), region.production.curve(t, weight), useful);
                network.add_arc(Arc { to: stocks[k][0].at(t), also_to: stocks[k][1].at(t), ..lot });
            }
            if let Some(cost) = &region.shipping {
                let ship = network.add_lane(Role::Ship, format!("To {}", self.region_name(1 - k)));
                for (t, &weight) in weights.iter().enumerate() {
                    let shipment = Arc::new(
                        ship,
                        t,
                        Source::Shipping(k),
                        cost.curve(t, weight),
                        on_hand(second_to_come(t)),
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

    /// With no capacity, everything can be made and sent in the first period, so only totals matter.
    pub(super) fn obstacle(&self, network: &Network) -> Option<NoPlan> {
        let total = |k: usize, i: usize| self.regions[k].products[i].demand.iter().sum::<f64>();
        let (first, second) = (total(0, 0) + total(1, 0), total(0, 1) + total(1, 1));
        let reason = if self.leftover {
            return None;
        } else if (first - second).abs() > network.dust() {
            format!(
                "The two products are made in equal amounts, but total demand is {} for {} and {} for {}. \
                 Make the totals equal, or allow leftover.",
                amount(first),
                self.product_name(0, 0),
                amount(second),
                self.product_name(0, 1),
            )
        } else {
            let surplus = |k: usize| total(k, 0) - total(k, 1);
            let k = (0..2).find(|&k| surplus(k) > network.dust() && self.regions[k].shipping.is_none())?;
            format!(
                "{} must make {} more of {} than it needs, and cannot ship. Give it a shipping cost, or allow leftover.",
                self.region_name(k),
                amount(surplus(k)),
                self.product_name(k, 1),
            )
        };
        Some(NoPlan { reason, cells: vec![Path::of("leftover")] })
    }
}
