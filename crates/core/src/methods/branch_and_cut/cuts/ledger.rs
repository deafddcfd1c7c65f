//! A weighted sum of places' balances, which reads as one stock over time.

use std::collections::{BTreeMap, BTreeSet};

use super::combinations::combinations;
use crate::methods::program::{Formulation, Gate};
use crate::network::Arc;
use crate::quantities::tolerance::SAME_SUM;

/// The places in all ledgers together, as a multiple of the network's. Deep bills of materials reach it.
const MOST_MEMBERS_PER_PLACE: usize = 20;

/// An arc that adds to a ledger in some period.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub arc: usize,
    /// What it adds for each 1 in its column.
    pub weight: f64,
    /// The period from which it takes at least as much, if any.
    pub from: Option<usize>,
    /// The whole column that it needs, and the most that all arcs with that gate add for each 1 in it.
    pub gate: Option<(usize, f64)>,
    /// Its flow is counted from here.
    pub floor: f64,
}

impl Entry {
    pub fn flow(&self, values: &[f64]) -> f64 {
        self.weight * (values[self.arc] - self.floor)
    }
}

pub(super) struct Ledger {
    /// By period.
    pub entries: Vec<Vec<Entry>>,
    /// Each period's demand less its supply, once every arc carries its floor.
    pub needs: Vec<f64>,
    /// Whether any arc joins two of its periods.
    pub is_chained: bool,
    /// How far its balances may be missed.
    pub dust: f64,
}

impl Ledger {
    /// The ledgers that have both a demand and a gate: once with switches as gates, and once with batches.
    pub fn all(formulation: &Formulation) -> Vec<Self> {
        let (network, mut ledgers) = (formulation.network, Vec::new());
        let per_switch: fn(&Arc) -> f64 = |arc| arc.most().max(arc.floor);
        let per_batch: fn(&Arc) -> f64 = |arc| arc.cost.batch().map_or(0.0, |(size, _)| size);
        let kinds = [(&formulation.switches, per_switch), (&formulation.counts, per_batch)];
        for (columns, size) in kinds.into_iter().filter(|(columns, _)| columns.iter().any(Option::is_some)) {
            let mut touching = vec![Vec::new(); network.places().len()];
            let mut gates = formulation.shared_gates(columns, size);
            for (index, arc) in network.arcs().iter().enumerate() {
                arc.ends().for_each(|(node, _)| touching[network.nodes()[node].place].push(index));
                let own = columns[index]
                    .map(|column| Gate { column, capacity: size(arc) / formulation.unit(index) });
                gates[index] = own.or(gates[index]);
            }
            let all = combinations(network, MOST_MEMBERS_PER_PLACE * network.places().len());
            ledgers.extend(
                all.iter()
                    .map(|places| Self::new(formulation, places, &touching, &gates))
                    .filter(Self::can_be_cut),
            );
        }
        ledgers
    }

    fn new(
        formulation: &Formulation,
        places: &BTreeMap<usize, f64>,
        touching: &[Vec<usize>],
        gates: &[Option<Gate>],
    ) -> Self {
        let network = formulation.network;
        let (nodes, arcs, horizon) = (network.nodes(), network.arcs(), network.periods().count());
        let weighted = || places.iter().map(|(&place, weight)| (&network.places()[place], weight.abs()));
        let scale = formulation
            .scale
            .of(weighted().map(|(place, weight)| weight * place.magnitude).fold(0.0, f64::max));
        let dust = weighted().map(|(place, weight)| weight * place.dust).fold(0.0, f64::max) / scale;
        let mut this =
            Self { entries: vec![Vec::new(); horizon], needs: vec![0.0; horizon], is_chained: false, dust };
        let mut members = BTreeSet::<usize>::new();
        for (&place, weight) in places {
            members.extend(&touching[place]);
            for node in network.nodes_of(place) {
                this.needs[node.period] += weight * (node.demand - node.supply) / scale;
            }
        }
        // For each period that an arc touches: what it adds, and the size of the terms that this is the sum of.
        let mut changes: Vec<(usize, f64, f64)> = Vec::new();
        for index in members {
            let (arc, unit) = (&arcs[index], formulation.unit(index));
            changes.clear();
            for (node, change) in arc.ends().map(|(node, change)| (&nodes[node], change)) {
                let change = places.get(&node.place).map_or(0.0, |weight| weight * change * unit / scale);
                match changes.iter_mut().find(|(period, ..)| *period == node.period) {
                    Some((_, total, size)) => (*total, *size) = (*total + change, *size + change.abs()),
                    None => changes.push((node.period, change, change.abs())),
                }
            }
            let floor = formulation.program.columns[index].lower;
            changes.retain(|(_, change, size)| change.abs() > SAME_SUM * size);
            changes.iter().for_each(|&(period, change, _)| this.needs[period] -= change * floor);
            if let Some(&(period, weight, _)) =
                changes.iter().find(|(_, change, _)| *change > 0.0 && arc.most() > arc.floor)
            {
                let from = changes
                    .iter()
                    .find(|(_, change, _)| -change >= weight * (1.0 - SAME_SUM))
                    .map(|&(period, ..)| period);
                let gate = gates[index].map(|gate| (gate.column, weight * gate.capacity));
                this.is_chained |= from.is_some();
                this.entries[period].push(Entry { arc: index, weight, from, gate, floor });
            }
        }
        this
    }

    fn can_be_cut(&self) -> bool {
        self.needs.iter().any(|&need| need > 0.0)
            && self.entries.iter().flatten().any(|entry| entry.gate.is_some())
    }
}
