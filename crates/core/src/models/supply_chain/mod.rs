//! Many items at many sites: they share resources, are built from each other, and travel on lanes.

mod directory;
mod fields;
mod lower;
mod references;
mod requirements;

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::Value;

use directory::{Directory, Haul};
use fields::{item_title, lane_title};

use super::single_item::SingleItem;
use super::{Description, Model, NoPlan, entries};
use crate::network::{Network, Role};
use crate::quantities::{Cost, Limit, Path, Periods};
use crate::scenario::{Form, Part, PartRow, Scenario};

/// A chain with every name resolved to an index.
#[derive(Clone, Debug)]
pub(crate) struct SupplyChain {
    pub items: Vec<Item>,
    pub resources: Vec<Resource>,
    pub lanes: Vec<Route>,
    /// The rows of the plan's shipping.
    pub hauls: Vec<Haul>,
}

#[derive(Clone, Debug)]
pub(crate) struct Item {
    name: String,
    /// With its site.
    pub title: String,
    pub rules: SingleItem,
    pub can_be_made: bool,
    /// Each resource once, with the time for a unit and for a lot.
    pub uses: BTreeMap<usize, (f64, f64)>,
    /// Each entry once, with its quantity for a unit, which is above 0.
    pub components: BTreeMap<usize, f64>,
    pub by_products: BTreeMap<usize, f64>,
    /// Every entry that those name, whatever the quantity.
    pub references: Vec<usize>,
    pub size: f64,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub(crate) struct Resource {
    name: String,
    capacity: Limit,
    overtime: Option<Cost>,
    overtime_limit: Limit,
    cost: Cost,
}

/// An entry of `lanes`. In the network, a lane is any row of arcs.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub(crate) struct Route {
    #[serde(skip)]
    title: String,
    pub shipping: Cost,
    capacity: Limit,
    pub lead_time: f64,
}

impl Resource {
    /// The most time in period `t`, overtime included.
    fn most(&self, t: usize) -> f64 {
        self.capacity.at(t) + if self.overtime.is_some() { self.overtime_limit.at(t) } else { 0.0 }
    }
}

impl Item {
    /// Lines that name the same resource or item are added up.
    fn read(directory: &Directory, index: usize) -> serde_json::Result<Self> {
        let (entry, number) = (&directory.items[index], |value: &Value| value.as_f64().unwrap_or(0.0));
        let mut uses: BTreeMap<usize, (f64, f64)> = BTreeMap::new();
        for line in entries(&entry["uses"]) {
            if let Some(&resource) = line["resource"].as_str().and_then(|name| directory.resources.get(name))
            {
                let (unit, setup) = uses.entry(resource).or_default();
                (*unit, *setup) = (*unit + number(&line["unit"]), *setup + number(&line["setup"]));
            }
        }
        let [components, by_products] = ["components", "by_products"].map(|list| {
            let mut quantities = BTreeMap::new();
            for line in entries(&entry[list]).iter().filter(|line| number(&line["quantity"]) > 0.0) {
                if let Some(other) = directory.beside(index, &line["item"]) {
                    *quantities.entry(other).or_default() += number(&line["quantity"]);
                }
            }
            quantities
        });
        let lines = entries(&entry["components"]).iter().chain(entries(&entry["by_products"]));
        Ok(Self {
            name: entry["name"].as_str().unwrap_or_default().to_owned(),
            title: item_title(entry).unwrap_or_default(),
            rules: SingleItem::deserialize(entry)?,
            can_be_made: !entry["production"].is_null(),
            uses,
            components,
            by_products,
            references: lines.filter_map(|line| directory.beside(index, &line["item"])).collect(),
            size: entry["size"].as_f64().unwrap_or(1.0),
        })
    }
}

fn title(name: &str, site: Option<&str>) -> String {
    site.filter(|site| !site.trim().is_empty())
        .map_or_else(|| name.to_owned(), |site| format!("{name} at {site}"))
}

fn item_cell(index: usize) -> Path {
    Path::of("items").index(index)
}

/// The name of a row of shipping.
fn haul_title(item: &str, lane: &str) -> String {
    format!("Ship {item}, {lane}")
}

fn plan_rows(scenario: &Value) -> Vec<Part> {
    let directory = Directory::of(scenario);
    let lot = |(index, item): (usize, &Value)| PartRow {
        label: format!("Make {}", item_title(item).unwrap_or_else(|| format!("Item {}", index + 1))),
        missing: item["production"].is_null().then(|| {
            ("cannot be made, because the item has no production cost", item_cell(index).key("production"))
        }),
        owners: vec![item_cell(index)],
    };
    let shipment = |haul: Haul| {
        let (item, lane) = (&directory.items[haul.sender], &directory.lanes[haul.lane]);
        let label = haul_title(item["name"].as_str().unwrap_or(""), &lane_title(lane).unwrap_or_default());
        let owners =
            vec![Path::of("lanes").index(haul.lane), item_cell(haul.sender), item_cell(haul.receiver)];
        PartRow { owners, ..PartRow::new(label) }
    };
    let shipments = directory.hauls().take(references::MAX_CELLS).map(shipment);
    vec![
        Part {
            role: Role::Make,
            each: Some("item"),
            rows: directory.items.iter().enumerate().map(lot).collect(),
        },
        Part { role: Role::Ship, each: Some("item on each lane"), rows: shipments.collect() },
    ]
}

impl Model for SupplyChain {
    const DESCRIPTION: Description = Description {
        name: "supply-chain",
        title: "Supply chain",
        outline: "components → products → sites",
        form: Form {
            fields: fields::FIELDS,
            plan: plan_rows,
            oversize: references::oversize,
            faults: references::faults,
        },
    };

    fn read(scenario: &Value) -> serde_json::Result<Self> {
        let directory = Directory::of(scenario);
        let items = (0..directory.items.len()).map(|index| Item::read(&directory, index));
        let lane = |entry: &Value| {
            Ok(Route { title: lane_title(entry).unwrap_or_default(), ..Route::deserialize(entry)? })
        };
        Ok(Self {
            items: items.collect::<Result<_, _>>()?,
            resources: entries(&scenario["resources"])
                .iter()
                .map(Resource::deserialize)
                .collect::<Result<_, _>>()?,
            lanes: directory.lanes.iter().map(lane).collect::<serde_json::Result<_>>()?,
            hauls: directory.hauls().collect(),
        })
    }

    fn lower(&self, periods: Periods, weights: &[f64]) -> Network {
        self.network(periods, weights)
    }

    fn obstacle(&self, network: &Network) -> Option<NoPlan> {
        requirements::obstacle(self, network)
    }

    fn opening_stocks(&self) -> Vec<(Path, f64)> {
        self.items
            .iter()
            .enumerate()
            .map(|(index, item)| (item_cell(index).key("opening_stock"), item.rules.opening_stock))
            .collect()
    }
}

impl Scenario {
    /// What a chain calls an entry of `items`, `resources` or `lanes`: "Stool at Shop", or "Works → Shop".
    pub fn title_of(&self, entry: &Path) -> Option<String> {
        if entry.starts_with(&Path::of("lanes")) {
            lane_title(self.get(entry)?)
        } else {
            item_title(self.get(entry)?)
        }
    }
}
