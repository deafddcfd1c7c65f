//! One item at one place, with the rules that real plants add to it.

mod obstacle;
mod plain;
pub(crate) mod rules;
pub(crate) mod wagner_whitin;

use serde::Deserialize;

use super::Description;
use crate::cost::{Cost, Limit, Series};
use crate::network::Source;
use crate::numbers::{remaining_total, running_total};
use crate::pins::Pins;
use crate::scenario::field::{CAPACITY, DEMAND, Field, HOLDING, OPENING_STOCK, PRODUCTION, Shape};
use crate::{Arc, Network, Periods, Plan, Role, Unit};

const QUANTITY: Shape = Shape::Number(Unit::Quantity);

pub(super) const DESCRIPTION: Description = Description {
    name: "single-item",
    title: "Single item",
    outline: "make → stock → demand",
    fields: &[
        DEMAND,
        PRODUCTION,
        HOLDING,
        Field::holding(
            "backlog",
            "Backlog",
            "Allows late delivery. Paid on what is owed at the end of each period (b).",
        ),
        CAPACITY,
        Field::limit("safety_stock", "Safety stock", "The least stock at the end of a period.")
            .starting_at(0.1),
        Field::limit("storage_limit", "Storage limit", "The most stock at the end of a period."),
        OPENING_STOCK,
        Field::new("min_lot", "Minimum lot", QUANTITY, "A lot is either nothing, or at least this.")
            .starting_at(0.5),
        Field::new("lot_multiple", "Lot multiple", QUANTITY, "Every lot is a whole number of these.")
            .starting_at(0.1),
        Field::new(
            "lead_time",
            "Lead time",
            Shape::Number(Unit::Periods),
            "Periods from starting a lot to having it.",
        )
        .starting_at(0.0),
    ],
};

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub(crate) struct SingleItem {
    pub demand: Vec<f64>,
    pub production: Cost,
    pub holding: Cost,
    pub backlog: Option<Cost>,
    pub capacity: Limit,
    pub safety_stock: Series,
    pub storage_limit: Limit,
    pub opening_stock: f64,
    /// 0 where there is none.
    pub min_lot: f64,
    /// 0 where there is none.
    pub lot_multiple: f64,
    lead_time: f64,
}

impl SingleItem {
    pub fn lead_time(&self) -> usize {
        (self.lead_time as usize).min(self.demand.len())
    }

    /// The cost of owing at the end of period `t`, if that is allowed.
    pub fn backlog_at(&self, t: usize) -> Option<&Cost> {
        self.backlog.as_ref().filter(|_| t + 1 < self.demand.len() && self.safety_stock.at(t) == 0.0)
    }

    /// The smallest allowed lot of at least `quantity`, capacity aside.
    pub fn lot_covering(&self, quantity: f64) -> f64 {
        let least = quantity.max(self.min_lot);
        if self.lot_multiple > 0.0 {
            (least / self.lot_multiple - 1e-9).ceil() * self.lot_multiple
        } else {
            least
        }
    }

    /// The largest allowed lot in period `t`; 0 if the capacity is under the minimum lot.
    pub fn largest_lot(&self, t: usize) -> f64 {
        let (capacity, step) = (self.capacity.at(t), self.lot_multiple);
        let largest = if step > 0.0 { (capacity / step + 1e-9).floor() * step } else { capacity };
        if largest < self.min_lot * (1.0 - 1e-12) { 0.0 } else { largest }
    }

    pub(super) fn lower(&self, periods: Periods, weights: &[f64], pins: &Pins) -> Network {
        let horizon = periods.count();
        let mut network = Network::new(periods, Plan::making(vec![0.0; horizon]));
        let stock = network.add_place("Stock", &self.demand);
        network.open_with(stock, self.opening_stock);
        let (make, hold) = (network.add_lane(Role::Make, "Make"), network.add_lane(Role::Hold, "Stock"));
        let owe = self.backlog.as_ref().map(|_| network.add_lane(Role::Owe, "Backlog"));

        let (so_far, to_come) = (running_total(&self.demand), remaining_total(&self.demand));
        let safety = self.safety_stock.max();
        let to_make = to_come[0] + safety - self.opening_stock;
        // Stock falls to this at some time after the last free lot, which could otherwise shrink or go.
        let low_point = safety + self.min_lot + self.lot_multiple;
        let firm = running_total(&pins.production[0].firm());
        for (t, &weight) in weights.iter().enumerate() {
            let arrival = t + self.lead_time();
            if arrival < horizon {
                let needed = if owe.is_some() { to_make } else { to_make.min(to_come[arrival] + safety) };
                let useful =
                    if needed > 0.0 { self.lot_covering(needed).min(self.largest_lot(t)) } else { 0.0 };
                network.add_arc(Arc {
                    to: stock.at(arrival),
                    limit: self.capacity.at(t),
                    min_lot: self.min_lot,
                    multiple: self.lot_multiple,
                    ..Arc::new(make, t, Source::Production(0), self.production.curve(t, weight), useful)
                });
            }
            let arrived = firm[(t + 1).saturating_sub(self.lead_time())];
            let forced = self.opening_stock + arrived - so_far[t + 1];
            let useful = forced.max(low_point + to_come[t + 1].max(arrived));
            network.add_arc(Arc {
                floor: self.safety_stock.at(t),
                limit: self.storage_limit.at(t),
                ..Arc::hold(hold, stock, t, self.holding.curve(t, weight), useful)
            });
            if let (Some(owe), Some(backlog)) = (owe, self.backlog_at(t)) {
                network.add_arc(Arc::owe(owe, stock, t, backlog.curve(t, weight), so_far[t + 1]));
            }
        }
        network
    }
}
