//! Two regions each make two products together. The second product may go to the other region.
//!
//! From Lee and Hong, "Two Product, Two Region Production, Inventory, and Transportation Problems".

mod obstacle;

use serde::Deserialize;
use serde_json::Value;

use super::pins::Pins;
use super::{Description, Model, NoPlan, name_or};
use crate::network::{Arc, Lane, Lots, Network, Plan, PlanRow, Role};
use crate::quantities::{Cost, Path, Periods};
use crate::scenario::field::{
    DEMAND, Field, HOLDING, List, NAME, OPENING_STOCK, PRODUCTION, SHIPPING, Shape,
};
use crate::scenario::{Form, Leeway, Part, PartRow};

const FIELDS: &[Field] = &[
    Field::new(
        "leftover",
        "Allow leftover",
        Shape::Flag,
        "Whether stock may remain at the end of the last period.",
    )
    .shown()
    .with_noun("stock left at the end"),
    Field::new("regions", "Regions", Shape::List(&REGIONS), "").required(),
];

const REGIONS: List = List::new(Field::new("", "Region", Shape::Object(REGION), ""), 2, 2);

const REGION: &[Field] = &[
    NAME,
    PRODUCTION.with_help("What a lot costs; one of size x yields x of each product (P)."),
    SHIPPING
        .with_help("Allows this region to send the second product to the other (Q).")
        .with_leeway(Leeway::Allow("Allow shipping", "from")),
    Field::new("products", "Products", Shape::List(&PRODUCTS), "").required(),
];

const PRODUCTS: List = List::new(Field::new("", "Product", Shape::Object(PRODUCT), ""), 2, 2);

const PRODUCT: &[Field] =
    &[NAME, DEMAND.with_help("What this region needs of this product (r)."), HOLDING, OPENING_STOCK];

/// The region and product of each place. The two stocks of the product that travels are neighbours,
/// as in the paper's figure.
const PLACES: [(usize, usize); 4] = [(0, 0), (0, 1), (1, 1), (1, 0)];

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
    pub fn region_name(&self, region: usize) -> String {
        name_or(&self.regions[region].name, "Region", region)
    }

    pub fn product_name(&self, region: usize, product: usize) -> String {
        name_or(&self.regions[region].products[product].name, "Product", product)
    }
}

fn plan_rows(scenario: &Value) -> Vec<Part> {
    let name = |k: usize| name_or(scenario["regions"][k]["name"].as_str().unwrap_or(""), "Region", k);
    let shipping = |k: usize| {
        let why = (
            "cannot be shipped, because the sending region has no shipping cost",
            Path::of("regions").index(k).key("shipping"),
        );
        PartRow {
            owners: Vec::new(),
            label: format!("To {}", name(1 - k)),
            missing: scenario["regions"][k]["shipping"].is_null().then_some(why),
        }
    };
    let lots = [0, 1].map(|k| PartRow::new(format!("Make in {}", name(k))));
    let part = |role, rows: [PartRow; 2]| Part { role, each: Some("region"), rows: rows.into() };
    vec![part(Role::Make, lots), part(Role::Ship, [0, 1].map(shipping))]
}

pub(crate) fn product_cell(region: usize, product: usize) -> Path {
    Path::of("regions").index(region).key("products").index(product)
}

impl Model for TwoRegion {
    const DESCRIPTION: Description = Description {
        name: "two-region",
        title: "Two regions, two products",
        outline: "region ⇄ region",
        form: Form::new(FIELDS, plan_rows),
    };

    fn read(scenario: &Value) -> serde_json::Result<Self> {
        Self::deserialize(scenario)
    }

    fn lower(&self, periods: Periods, weights: &[f64]) -> Network {
        let horizon = periods.count();
        let zeros = Lots::Rows(vec![vec![0.0; horizon]; 2]);
        let mut network = Network::new(periods, Plan::shipping(zeros.clone(), zeros));
        let name = |k: usize, i: usize| format!("{} · {}", self.region_name(k), self.product_name(k, i));
        let [stays_0, goes_0, goes_1, stays_1] = PLACES.map(|(k, i)| {
            let product = &self.regions[k].products[i];
            let stock = network.add_owned_place(name(k, i), &product_cell(k, i), &product.demand);
            network.open_with(stock, product.opening_stock);
            stock
        });
        let stocks = [[stays_0, goes_0], [stays_1, goes_1]];

        for (k, region) in self.regions.iter().enumerate() {
            let owner = Path::of("regions").index(k);
            let make = network.add_lane(
                Lane::planned(PlanRow::Production(k), format!("Make in {}", self.region_name(k))).of(&owner),
            );
            for (t, &weight) in weights.iter().enumerate() {
                let lot = Arc::decided(make, t, region.production.curve(t, weight));
                network.add_arc(Arc { to: stocks[k][0].at(t), also_to: stocks[k][1].at(t), ..lot });
            }
            if let Some(cost) = &region.shipping {
                let ship = network.add_lane(
                    Lane::planned(PlanRow::Shipping(k), format!("To {}", self.region_name(1 - k))).of(&owner),
                );
                for (t, &weight) in weights.iter().enumerate() {
                    let shipment = Arc::decided(ship, t, cost.curve(t, weight));
                    network.add_arc(Arc { from: stocks[k][1].at(t), to: stocks[1 - k][1].at(t), ..shipment });
                }
            }
            for (i, product) in region.products.iter().enumerate() {
                let hold = network
                    .add_lane(Lane::new(Role::Hold, format!("{} stock", name(k, i))).of(&product_cell(k, i)));
                for (t, &weight) in
                    weights.iter().enumerate().filter(|(t, _)| self.leftover || t + 1 < horizon)
                {
                    network.add_arc(Arc::hold(hold, stocks[k][i], t, product.holding.curve(t, weight)));
                }
            }
        }
        network
    }

    fn obstacle(&self, network: &Network) -> Option<NoPlan> {
        self.unequal_totals(network)
    }

    fn pinned_obstacle(&self, pins: &Pins, network: &Network) -> Option<NoPlan> {
        self.unkept_pins(pins, network)
    }

    fn opening_stocks(&self) -> Vec<(Path, f64)> {
        PLACES
            .map(|(k, i)| {
                (product_cell(k, i).key("opening_stock"), self.regions[k].products[i].opening_stock)
            })
            .to_vec()
    }
}
