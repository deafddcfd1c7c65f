//! An item's lots, stock, backlog, lost sales and shortfall as arcs.

use super::SingleItem;
use crate::network::{Arc, Lane, Network, PlanRow, Role, Stock, Use};
use crate::quantities::Path;

/// Where an item stands in its scenario and its network.
pub(in crate::models) struct Entry<'a> {
    pub stock: Stock,
    /// Its row of the plan's `production` and `lost`.
    pub row: usize,
    pub owner: Path,
    /// None if it is the only item.
    pub name: Option<&'a str>,
    /// What a unit adds to other stocks: less than 0 for a component. None if the item cannot be made.
    pub materials: Option<Vec<(Stock, f64)>>,
}

impl SingleItem {
    pub fn lead_time(&self) -> usize {
        self.lead_time as usize
    }

    /// Returns the arc of each period's lot, for as long as one can still arrive.
    pub(in crate::models) fn add_to(
        &self,
        network: &mut Network,
        entry: &Entry,
        weights: &[f64],
    ) -> Vec<usize> {
        let Entry { stock, row, ref owner, name, ref materials } = *entry;
        let called = |what: &str| {
            name.map_or_else(|| what.to_owned(), |name| format!("{name} {}", what.to_lowercase()))
        };
        let mut add = |is_used: bool, lane: Lane| is_used.then(|| network.add_lane(lane.of(owner)));
        let making = Lane::planned(
            PlanRow::Production(row),
            name.map_or_else(|| "Make".to_owned(), |name| format!("Make {name}")),
        );
        let make = add(materials.is_some(), Lane { has_multiple: self.lot_multiple > 0.0, ..making });
        let hold = add(true, Lane::new(Role::Hold, called("Stock"))).unwrap_or_default();
        let owe = add(self.backlog.is_some(), Lane::new(Role::Owe, called("Backlog")));
        let forgo = add(
            self.lost_sales.is_some(),
            Lane { limited_by: "demand", ..Lane::planned(PlanRow::Lost(row), called("Lost sales")) },
        );
        let miss = add(self.shortfall.is_some(), Lane::new(Role::Shortfall, called("Shortfall")));

        network.open_with(stock, self.opening_stock);
        let mut lots = Vec::new();
        for (t, &weight) in weights.iter().enumerate() {
            network.receive(stock, t, self.receipts.at(t));
            let arrival = t.saturating_add(self.lead_time());
            if let Some((make, materials)) = make.zip(materials.as_ref()).filter(|_| arrival < weights.len())
            {
                // Components are taken when the lot starts, and by-products come when it arrives.
                let end = |&(other, change): &(Stock, f64)| {
                    Some((other.at(if change < 0.0 { t } else { arrival })?, change))
                };
                lots.push(network.add_arc(Arc {
                    to: stock.at(arrival),
                    materials: materials.iter().filter_map(end).collect(),
                    limit: self.capacity.at(t),
                    min_lot: self.min_lot,
                    multiple: self.lot_multiple,
                    ..Arc::decided(make, t, self.production.curve(t, weight))
                }));
            }
            let held = Arc::hold(hold, stock, t, self.holding.curve(t, weight));
            let held = network.add_arc(Arc { floor: self.floor(t), limit: self.storage_limit.at(t), ..held });
            let owed = owe
                .zip(self.backlog_at(t))
                .map(|(owe, cost)| network.add_arc(Arc::owe(owe, stock, t, cost.curve(t, weight))));
            let wanted = self.demand.get(t).copied().unwrap_or(0.0);
            if let Some((forgo, cost)) = forgo.zip(self.lost_sales.as_ref()).filter(|_| wanted > 0.0) {
                network.add_arc(Arc {
                    to: stock.at(t),
                    limit: wanted,
                    ..Arc::decided(forgo, t, cost.curve(t, weight))
                });
            }
            let target = self.safety_stock.at(t);
            if let Some((miss, cost)) = miss.zip(self.shortfall.as_ref()).filter(|_| target > 0.0) {
                let uses =
                    [Use::of(held, -1.0)].into_iter().chain(owed.map(|owed| Use::of(owed, 1.0))).collect();
                network.add_arc(Arc::measuring(miss, t, uses, -target, cost.curve(t, weight)));
            }
        }
        lots
    }
}
