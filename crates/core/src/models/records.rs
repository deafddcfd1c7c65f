//! A plan by item and by resource: what comes and goes at each place, and who takes each resource's time.

use std::collections::BTreeMap;

use super::Problem;
use crate::network::{Flow, Role};
use crate::quantities::Path;

/// What comes to and leaves one place, by period. A row is empty where the scenario rules it out.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Record {
    /// The place's.
    pub name: String,
    /// Its entry of the scenario, such as `items[3]`.
    pub owner: Path,
    /// Its customers'.
    pub demand: Vec<f64>,
    /// As a component, by its parents' lots.
    pub taken: Vec<f64>,
    /// On lanes.
    pub sent: Vec<f64>,
    /// Orders that were placed before the plan.
    pub receipts: Vec<f64>,
    /// The plan's lots, shipments and by-products, when they arrive.
    pub arrivals: Vec<f64>,
    /// At the end of the period.
    pub stock: Vec<f64>,
    /// At the end of the period.
    pub owed: Vec<f64>,
    /// Demand that is given up.
    pub lost: Vec<f64>,
    /// Its own lots, when they start.
    pub lots: Vec<f64>,
}

/// A resource's time or a lane's cargo, by period.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Usage {
    /// An index into [`Network::lanes`](crate::Network::lanes).
    pub lane: usize,
    /// All of it, set-ups and overtime included.
    pub used: Vec<f64>,
    /// Without overtime. Infinite where there is none.
    pub capacity: Vec<f64>,
    /// What goes on set-ups.
    pub set_ups: Vec<f64>,
    /// Each place whose lots or shipments may use it, with what they do use apart from set-ups.
    pub users: Vec<(usize, Vec<f64>)>,
}

impl Record {
    /// The rows that it has, each with what a planner calls it.
    pub fn rows(&self) -> impl Iterator<Item = (&'static str, &[f64])> {
        let rows = [
            ("Demand", &self.demand),
            ("Taken by parents", &self.taken),
            ("Sent on", &self.sent),
            ("Open orders due", &self.receipts),
            ("Arrivals", &self.arrivals),
            ("Stock", &self.stock),
            ("Owed", &self.owed),
            ("Lost", &self.lost),
            ("Lots started", &self.lots),
        ];
        rows.into_iter().filter(|(_, row)| !row.is_empty()).map(|(name, row)| (name, row.as_slice()))
    }
}

impl Usage {
    /// The periods in which it is in use, and has no capacity to spare.
    pub fn full(&self, dust: f64) -> Vec<usize> {
        (0..self.used.len())
            .filter(|&t| self.used[t] > 0.0 && self.used[t] >= self.capacity[t] - dust)
            .collect()
    }

    /// What is used beyond the capacity.
    pub fn overtime(&self, dust: f64) -> Vec<f64> {
        let beyond = |(used, most): (&f64, &f64)| if used - most > dust { used - most } else { 0.0 };
        self.used.iter().zip(&self.capacity).map(beyond).collect()
    }
}

impl Problem {
    /// A record for each of [`Network::places`](crate::Network::places).
    pub fn records(&self, flow: &Flow) -> Vec<Record> {
        let (network, horizon) = (self.network(), self.network().periods().count());
        let add = |row: &mut Vec<f64>, t: usize, quantity: f64| {
            row.resize(horizon, 0.0);
            row[t] += quantity;
        };
        let mut records = Vec::new();
        for (index, place) in network.places().iter().enumerate() {
            let input = |field: &str| self.scenario().get(&place.owner.key(field));
            let due =
                |series: &serde_json::Value, t: usize| series.as_f64().or(series[t].as_f64()).unwrap_or(0.0);
            let demand = Vec::from_iter(network.nodes_of(index).iter().map(|node| node.demand));
            records.push(Record {
                name: place.name.clone(),
                owner: place.owner.clone(),
                demand: if demand.iter().any(|wanted| *wanted > 0.0) || input("demand").is_some() {
                    demand
                } else {
                    Vec::new()
                },
                receipts: input("receipts")
                    .map_or(Vec::new(), |series| (0..horizon).map(|t| due(series, t)).collect()),
                ..Record::default()
            });
        }
        for (arc, &quantity) in network.arcs().iter().zip(flow.quantities()) {
            let role = network.role(arc);
            for (node, change) in arc.ends() {
                let (node, moved) = (&network.nodes()[node], change.abs() * quantity);
                let record = &mut records[node.place];
                match (role, change < 0.0) {
                    (Role::Make, true) => add(&mut record.taken, node.period, moved),
                    (Role::Ship, true) => add(&mut record.sent, node.period, moved),
                    (Role::Make | Role::Ship, false) => add(&mut record.arrivals, node.period, moved),
                    (Role::Hold, true) => add(&mut record.stock, node.period, moved),
                    (Role::Owe, false) => add(&mut record.owed, node.period, moved),
                    (Role::Forgo, false) => add(&mut record.lost, node.period, moved),
                    _ => {}
                }
            }
            if let Some(node) = arc.to.filter(|_| role == Role::Make) {
                add(&mut records[network.nodes()[node].place].lots, arc.period, quantity);
            }
        }
        records
    }

    /// One for each resource, lane and joint dispatch.
    pub fn usages(&self, flow: &Flow) -> Vec<Usage> {
        let (network, flows, mut capacities) =
            (self.network(), flow.quantities(), self.network().capacities());
        let zeros = vec![0.0; network.periods().count()];
        let mut usages = BTreeMap::new();
        for (load, &used) in network.arcs().iter().zip(flows) {
            if !matches!(network.role(load), Role::Work | Role::Dispatch) {
                continue;
            }
            let (usage, users) = usages.entry(load.lane).or_insert_with(|| {
                let capacity = std::mem::take(&mut capacities[load.lane]);
                let usage = Usage {
                    lane: load.lane,
                    used: zeros.clone(),
                    capacity,
                    set_ups: zeros.clone(),
                    users: Vec::new(),
                };
                (usage, BTreeMap::new())
            });
            usage.used[load.period] = used;
            for (part, unit, setup) in load.uses() {
                let Some(node) = network.arcs()[part].to else { continue };
                users.entry(network.nodes()[node].place).or_insert_with(|| zeros.clone())[load.period] +=
                    unit * flows[part];
                usage.set_ups[load.period] += if flows[part] > 0.0 { setup } else { 0.0 };
            }
        }
        usages
            .into_values()
            .map(|(usage, users)| Usage { users: users.into_iter().collect(), ..usage })
            .collect()
    }
}
