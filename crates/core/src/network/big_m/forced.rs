//! What every plan carries, and the demand and supply that are left once it is taken away.
//!
//! That is each pin, each floor on stock, and stock on hand that nothing but its place's demand can use up.

use crate::network::{Network, Source, Topology};

pub(super) struct Forced {
    /// For each node, the least stock at its end or, if negative, the most that is owed.
    pub level: Vec<f64>,
    /// For each node, the demand that is left.
    pub demand: Vec<f64>,
    /// For each place, the supply that is left.
    pub spare: Vec<f64>,
}

impl Forced {
    pub fn of(network: &Network, topology: &Topology) -> Self {
        let mut demand: Vec<f64> = network.nodes.iter().map(|node| node.demand - node.supply).collect();
        for arc in network.arcs.iter().filter(|arc| arc.floor > 0.0 && arc.source == Source::Plan) {
            arc.ends().for_each(|(node, change)| demand[node] -= change * arc.floor);
        }
        let (mut levels, mut spare) = (Vec::with_capacity(demand.len()), vec![0.0; network.places.len()]);
        for (place, demand) in demand.chunks_mut(network.periods.count()).enumerate() {
            let is_closed = !topology.sends(place) && topology.takers[place].is_empty();
            let mut level = 0.0_f64;
            for (node, demand) in network.nodes_of(place).iter().zip(demand) {
                let (before, floor) = (level.max(0.0), node.keep.map_or(0.0, |arc| network.arcs[arc].floor));
                level = match (is_closed, node.owe, node.keep) {
                    (true, Some(_), _) => level - *demand,
                    (true, None, Some(_)) => floor.max(level - *demand),
                    _ => floor,
                };
                levels.push(level);
                let left = level.max(0.0) - (before - *demand);
                spare[place] += (-left).max(0.0);
                *demand = left.max(0.0);
            }
        }
        Self { level: levels, demand, spare }
    }
}
