//! The sums and differences of places that make good ledgers. Any weights would give true cuts.
//!
//! Adding to a place all that lies downstream of it cancels what passes between them, and leaves its own
//! supply to cover their joint demand: that is echelon stock. Subtracting places that are filled together
//! cancels production, and leaves shipments to cover the difference in their demands, which is far less
//! than either.

use std::collections::{BTreeMap, BTreeSet};

use crate::network::{Network, Role, Topology};

type Weights = BTreeMap<usize, f64>;

/// Each place alone, and then further combinations while they have at most `room` members in all.
pub(super) fn combinations(network: &Network, mut room: usize) -> Vec<Weights> {
    let topology = Topology::of(network);
    let count = network.places().len();
    let mut lists: Vec<Weights> = (0..count).map(|place| Weights::from([(place, 1.0)])).collect();
    let mut add = |weights: Weights| {
        if weights.len() <= room && !lists.contains(&weights) {
            room -= weights.len();
            lists.push(weights);
        }
    };
    let moved = |goods: usize| {
        let places = &topology.goods[goods].places;
        if places.iter().all(|&place| topology.is_store[place]) { &places[..] } else { &[] }
    };
    let place = |node: Option<usize>| node.map(|node| network.nodes()[node].place);
    let twins: BTreeSet<_> =
        network.arcs().iter().filter_map(|arc| place(arc.to).zip(place(arc.also_to))).collect();
    let linked = (0..topology.goods.len()).map(moved).find(|places| places.len() > 1).unwrap_or_default();
    for (first, second) in twins {
        [1.0, -1.0].into_iter().for_each(|sign| add(Weights::from([(first, sign), (second, -sign)])));
        for apart in [first, second].into_iter().filter(|place| !linked.contains(place)) {
            add(linked.iter().map(|&place| (place, 1.0)).chain([(apart, -1.0)]).collect());
        }
    }
    let whole =
        (0..topology.goods.len()).map(|goods| moved(goods).iter().map(|&place| (place, 1.0)).collect());
    let alone = (0..count)
        .filter(|&place| !topology.takers[place].is_empty())
        .map(|place| Weights::from([(place, 1.0)]));
    for weights in whole.chain(alone).chain(cargoes(network)).filter(|weights| !weights.is_empty()) {
        add(with_downstream(&topology, weights));
    }
    lists
}

/// For each load that has a fixed or a batch cost, the places that it fills, weighted as it counts them.
fn cargoes(network: &Network) -> Vec<Weights> {
    let mut cargoes: BTreeMap<usize, Weights> = BTreeMap::new();
    let is_shared = |role| matches!(role, Role::Dispatch | Role::Work);
    for load in network
        .arcs()
        .iter()
        .filter(|arc| is_shared(network.role(arc)) && (arc.cost.fixed > 0.0 || arc.cost.batch().is_some()))
    {
        let filled = load
            .uses()
            .filter(|(_, unit, _)| *unit > 0.0)
            .filter_map(|(part, unit, _)| Some((network.nodes()[network.arcs()[part].to?].place, unit)));
        cargoes.entry(load.lane).or_insert_with(|| filled.collect());
    }
    cargoes.into_values().collect()
}

/// Adds every place that the weighted goods can reach, weighted by how much of them a unit there holds.
fn with_downstream(topology: &Topology, mut weights: Weights) -> Weights {
    // Components come last among the goods, so a product is reached once all that it takes has been.
    let mut waiting: BTreeSet<(usize, usize)> =
        weights.keys().map(|&place| (topology.goods_at[place], place)).collect();
    let mut seen: BTreeSet<usize> = BTreeSet::new();
    while let Some((_, place)) = waiting.pop_last() {
        for &(link, taken) in seen.insert(place).then(|| &topology.takers[place]).into_iter().flatten() {
            let (link, held) = (&topology.links[link], taken * weights[&place]);
            let next = link.gives[0].0;
            if !seen.contains(&next) {
                let weight = weights.entry(next).or_default();
                *weight = if link.is_transfer { weight.max(held) } else { *weight + held };
                waiting.insert((topology.goods_at[next], next));
            }
        }
    }
    weights
}
