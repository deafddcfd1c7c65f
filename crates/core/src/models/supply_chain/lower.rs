//! A chain as a network: a place for each entry of `items`, and a load for each resource and lane.

use std::collections::BTreeMap;

use super::{Item, SupplyChain, haul_title, item_cell};
use crate::models::single_item::Entry;
use crate::network::{Arc, Lane, Lots, Network, Plan, PlanRow, Role, Stock, Use};
use crate::quantities::{Curve, Path, Periods};

/// For each period, what uses a resource.
type Uses = Vec<Vec<Use>>;

impl SupplyChain {
    pub(super) fn network(&self, periods: Periods, weights: &[f64]) -> Network {
        let zeros = |rows: usize| Lots::Rows(vec![vec![0.0; weights.len()]; rows]);
        let blank = Plan {
            production: zeros(self.items.len()),
            shipping: (!self.hauls.is_empty()).then(|| zeros(self.hauls.len())),
            serves: None,
            lost: self
                .items
                .iter()
                .any(|item| item.rules.lost_sales.is_some())
                .then(|| zeros(self.items.len())),
        };
        let mut network = Network::new(periods, blank);
        let place = |(index, item): (usize, &Item)| {
            network.add_owned_place(&item.title, &item_cell(index), &item.rules.demand)
        };
        let stocks: Vec<Stock> = self.items.iter().enumerate().map(place).collect();

        let mut work: Vec<Uses> = vec![vec![Vec::new(); weights.len()]; self.resources.len()];
        for (row, item) in self.items.iter().enumerate() {
            let materials = item
                .can_be_made
                .then(|| item.materials().map(|(other, change)| (stocks[other], change)).collect());
            let entry =
                Entry { stock: stocks[row], row, owner: item_cell(row), name: Some(&item.title), materials };
            let lots = item.rules.add_to(&mut network, &entry, weights);
            for (&resource, &(unit, setup)) in
                item.uses.iter().filter(|(_, (unit, setup))| unit + setup > 0.0)
            {
                work[resource]
                    .iter_mut()
                    .zip(&lots)
                    .for_each(|(uses, &arc)| uses.push(Use { arc, unit, setup }));
            }
        }
        self.add_lanes(&mut network, &stocks, weights);
        work.into_iter()
            .enumerate()
            .for_each(|(index, uses)| self.add_resource(&mut network, index, uses, weights));
        network
    }

    fn add_lanes(&self, network: &mut Network, stocks: &[Stock], weights: &[f64]) {
        let mut row = 0;
        for hauls in self.hauls.chunk_by(|one, other| one.lane == other.lane) {
            let (route, owner) = (&self.lanes[hauls[0].lane], Path::of("lanes").index(hauls[0].lane));
            let lead = (route.lead_time as usize).min(weights.len());
            let mut cargo: Uses = vec![Vec::new(); weights.len() - lead];
            for haul in hauls {
                let item = &self.items[haul.sender];
                let lane = network.add_lane(
                    Lane::planned(PlanRow::Shipping(row), haul_title(&item.name, &route.title)).of(&owner),
                );
                for (t, cargo) in cargo.iter_mut().enumerate() {
                    let (from, to) = (stocks[haul.sender].at(t), stocks[haul.receiver].at(t + lead));
                    let arc = network.add_arc(Arc { from, to, ..Arc::decided(lane, t, Curve::default()) });
                    cargo.extend((item.size > 0.0).then(|| Use::of(arc, item.size)));
                }
                row += 1;
            }
            let lane =
                network.add_lane(Lane::new(Role::Dispatch, format!("{} load", route.title)).of(&owner));
            for (t, cargo) in cargo.into_iter().enumerate() {
                let load = Arc::measuring(lane, t, cargo, 0.0, route.shipping.curve(t, weights[t]));
                network.add_arc(Arc { limit: route.capacity.at(t), ..load });
            }
        }
    }

    fn add_resource(&self, network: &mut Network, index: usize, uses: Uses, weights: &[f64]) {
        let (resource, owner) = (&self.resources[index], Path::of("resources").index(index));
        let work = network.add_lane(Lane::new(Role::Work, &resource.name).of(&owner));
        let overtime = resource.overtime.as_ref().filter(|_| resource.capacity.is_set());
        let overtime = overtime.map(|cost| {
            (
                network.add_lane(Lane::new(Role::Overtime, format!("{} overtime", resource.name)).of(&owner)),
                cost,
            )
        });
        for (t, uses) in uses.into_iter().enumerate() {
            let time = Arc::measuring(work, t, uses, 0.0, resource.cost.curve(t, weights[t]));
            let time = network.add_arc(Arc { limit: resource.most(t), ..time });
            if let Some((lane, cost)) = overtime {
                let (uses, capacity) = (vec![Use::of(time, 1.0)], resource.capacity.at(t));
                network.add_arc(Arc::measuring(lane, t, uses, capacity, cost.curve(t, weights[t])));
            }
        }
    }
}

impl Item {
    /// What a unit adds to other entries' stocks. With no lead time, what it both takes and gives is netted.
    pub(super) fn materials(&self) -> impl Iterator<Item = (usize, f64)> {
        let is_instant = self.rules.lead_time() == 0;
        let net = move |others: &BTreeMap<usize, f64>, entry: usize, quantity: f64| {
            (quantity - others.get(&entry).filter(|_| is_instant).unwrap_or(&0.0)).max(0.0)
        };
        let taken = self
            .components
            .iter()
            .map(move |(&entry, &quantity)| (entry, -net(&self.by_products, entry, quantity)));
        let given = self
            .by_products
            .iter()
            .map(move |(&entry, &quantity)| (entry, net(&self.components, entry, quantity)));
        taken.chain(given).filter(|(_, change)| *change != 0.0)
    }
}
