//! One item at one place, with the rules that real plants add to it. A supply chain is made of these.

pub(super) mod fields;
mod lower;
mod obstacle;

use serde::Deserialize;
use serde_json::Value;

pub(super) use lower::Entry;

use super::pins::Pins;
use super::{Description, Model, NoPlan};
use crate::network::{Lots, Network, Plan, Role};
use crate::quantities::tolerance::{SAME_SUM, TIE};
use crate::quantities::{Cost, Limit, Path, Periods, Series};
use crate::scenario::{Form, Part};

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub(crate) struct SingleItem {
    /// In a supply chain, empty where there is none.
    pub demand: Vec<f64>,
    pub production: Cost,
    pub holding: Cost,
    pub backlog: Option<Cost>,
    pub lost_sales: Option<Cost>,
    pub capacity: Limit,
    pub safety_stock: Series,
    pub shortfall: Option<Cost>,
    pub storage_limit: Limit,
    pub opening_stock: f64,
    pub receipts: Series,
    /// 0 where there is none.
    pub min_lot: f64,
    /// 0 where there is none.
    pub lot_multiple: f64,
    pub lead_time: f64,
}

impl SingleItem {
    /// The least stock allowed at the end of period `t`. With a cost of shortfall, safety stock is no floor.
    pub fn floor(&self, t: usize) -> f64 {
        if self.shortfall.is_some() { 0.0 } else { self.safety_stock.at(t) }
    }

    /// The cost of owing at the end of period `t`, if that is allowed.
    pub fn backlog_at(&self, t: usize) -> Option<&Cost> {
        self.backlog.as_ref().filter(|_| t + 1 < self.demand.len() && self.floor(t) == 0.0)
    }

    /// The smallest allowed lot of at least `quantity`, capacity aside.
    pub fn lot_covering(&self, quantity: f64) -> f64 {
        let least = quantity.max(self.min_lot);
        if self.lot_multiple > 0.0 {
            (least / self.lot_multiple - TIE).ceil() * self.lot_multiple
        } else {
            least
        }
    }

    /// The largest allowed lot in period `t`; 0 if the capacity is under the minimum lot.
    pub fn largest_lot(&self, t: usize) -> f64 {
        let (capacity, step) = (self.capacity.at(t), self.lot_multiple);
        let largest = if step > 0.0 { (capacity / step + TIE).floor() * step } else { capacity };
        if largest < self.min_lot * (1.0 - SAME_SUM) { 0.0 } else { largest }
    }
}

impl Model for SingleItem {
    const DESCRIPTION: Description = Description {
        name: "single-item",
        title: "Single item",
        outline: "make → stock → demand",
        form: Form::new(&fields::FIELDS, |_| vec![Part::single(Role::Make)]),
    };

    fn read(scenario: &Value) -> serde_json::Result<Self> {
        Self::deserialize(scenario)
    }

    fn lower(&self, periods: Periods, weights: &[f64]) -> Network {
        let zeros = vec![0.0; periods.count()];
        let lost = self.lost_sales.as_ref().map(|_| Lots::Row(zeros.clone()));
        let mut network = Network::new(periods, Plan { lost, ..Plan::making(zeros) });
        let stock = network.add_place("Stock", &self.demand);
        let entry = Entry { stock, row: 0, owner: Path::default(), name: None, materials: Some(Vec::new()) };
        self.add_to(&mut network, &entry, weights);
        network
    }

    fn obstacle(&self, network: &Network) -> Option<NoPlan> {
        self.unkept_rule(network)
    }

    fn pinned_obstacle(&self, pins: &Pins, network: &Network) -> Option<NoPlan> {
        self.unkept_pins(&pins.production[0], network)
    }

    fn opening_stocks(&self) -> Vec<(Path, f64)> {
        vec![(Path::of("opening_stock"), self.opening_stock)]
    }
}
