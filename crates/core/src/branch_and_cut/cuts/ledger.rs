//! Sums and differences of places' balances, each of which reads as one stock over time.
//!
//! Adding places that ship to each other cancels the shipments, and leaves production to cover
//! their joint demand. Subtracting places that are filled together cancels production, and leaves
//! shipments to cover the difference in their demands, which is far less than either.

use std::collections::BTreeSet;

use crate::network::Source;
use crate::program::Formulation;
use crate::{Network, Role};

/// An arc that adds to a ledger in some period.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub arc: usize,
    /// The period from which it takes as much, if any.
    pub from: Option<usize>,
    /// The switch that it needs, and the most that all arcs with that switch carry.
    pub gate: Option<(usize, f64)>,
    /// Its flow is counted from here.
    pub floor: f64,
}

impl Entry {
    pub fn flow(&self, values: &[f64]) -> f64 {
        values[self.arc] - self.floor
    }
}

pub(super) struct Ledger {
    /// By period.
    pub entries: Vec<Vec<Entry>>,
    /// Each period's demand less its supply, once every arc carries its floor.
    pub needs: Vec<f64>,
    /// Whether any arc joins two of its periods.
    pub is_chained: bool,
}

impl Ledger {
    /// The ledgers that have both a demand and a switch.
    pub fn all(formulation: &Formulation) -> Vec<Self> {
        let network = formulation.network;
        if formulation.switches.iter().all(Option::is_none) {
            return Vec::new();
        }
        let mut touching = vec![Vec::new(); network.places().len()];
        for (index, arc) in network.arcs().iter().enumerate() {
            arc.ends().for_each(|(node, _)| touching[network.nodes()[node].place].push(index));
        }
        let lots = formulation.lots();
        let ledgers =
            combinations(network).into_iter().map(|signs| Self::new(formulation, &signs, &touching, &lots));
        ledgers.filter(Self::can_be_cut).collect()
    }

    fn new(
        formulation: &Formulation,
        places: &[(usize, f64)],
        touching: &[Vec<usize>],
        lots: &[Option<usize>],
    ) -> Self {
        let Formulation { network, switches, scale, .. } = formulation;
        let (nodes, arcs, horizon) = (network.nodes(), network.arcs(), network.periods().count());
        let mut this =
            Self { entries: vec![Vec::new(); horizon], needs: vec![0.0; horizon], is_chained: false };
        let (mut signs, mut members) = (vec![0.0; touching.len()], BTreeSet::<usize>::new());
        for &(place, sign) in places {
            signs[place] = sign;
            members.extend(&touching[place]);
            for node in &nodes[place * horizon..][..horizon] {
                this.needs[node.period] += sign * (node.demand - node.supply) / scale;
            }
        }
        for index in members {
            let (arc, floor) = (&arcs[index], arcs[index].floor / scale);
            let mut changes: Vec<(usize, f64)> = Vec::new();
            for (node, change) in arc.ends().map(|(node, change)| (&nodes[node], change)) {
                match changes.iter_mut().find(|(period, _)| *period == node.period) {
                    Some((_, total)) => *total += signs[node.place] * change,
                    None => changes.push((node.period, signs[node.place] * change)),
                }
            }
            changes.iter().for_each(|&(period, change)| this.needs[period] -= change * floor);
            let from = changes.iter().find(|(_, change)| *change == -1.0).map(|&(period, _)| period);
            let gated = if let Source::Serves(made) = arc.source { lots[made] } else { Some(index) };
            let gate = gated.and_then(|gated| {
                Some((switches[gated]?, arcs[gated].most().max(arcs[gated].floor) / scale))
            });
            if let Some(&(period, _)) =
                changes.iter().find(|(_, change)| *change > 0.0 && arc.most() > arc.floor)
            {
                this.is_chained |= from.is_some();
                this.entries[period].push(Entry { arc: index, from, gate, floor });
            }
        }
        this
    }

    fn can_be_cut(&self) -> bool {
        self.needs.iter().any(|&need| need > 0.0)
            && self.entries.iter().flatten().any(|entry| entry.gate.is_some())
    }
}

/// Lists of places, each with its sign. No arc adds more than its flow to any of them.
fn combinations(network: &Network) -> Vec<Vec<(usize, f64)>> {
    let place = |node: Option<usize>| node.map(|node| network.nodes()[node].place);
    let (mut linked, mut twins) = (BTreeSet::new(), BTreeSet::new());
    for arc in network.arcs() {
        if network.role(arc) == Role::Ship {
            linked.extend([arc.from, arc.to].into_iter().filter_map(place));
        }
        twins.extend(place(arc.to).zip(place(arc.also_to)));
    }
    let mut lists: Vec<_> = (0..network.places().len()).map(|place| vec![(place, 1.0)]).collect();
    let together: Vec<_> = linked.iter().map(|&place| (place, 1.0)).collect();
    for (first, second) in twins {
        lists.extend([1.0, -1.0].map(|sign| vec![(first, sign), (second, -sign)]));
        for apart in [first, second].into_iter().filter(|place| !linked.contains(place)) {
            lists.push(together.iter().copied().chain([(apart, -1.0)]).collect());
        }
    }
    lists.push(together);
    lists
}
