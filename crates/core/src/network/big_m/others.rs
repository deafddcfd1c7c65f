//! The big-M of the arcs that are no links: stock, backlog, the life of perishable goods, and loads.

use super::Derivation;
use crate::network::Source;

/// Heavy losses over a long life would otherwise overflow. No quantity of this size can be checked.
const MOST_BEFORE_LOSSES: f64 = 1e30;

impl Derivation<'_> {
    /// Perishable goods leave their place in every period and no two paths meet again but at a demand,
    /// so `need` is a plain sum over the arcs that leave a node.
    pub(super) fn lower_need_by_age(&mut self, places: &[usize]) {
        let (network, horizon) = (self.network, self.horizon());
        let mut leaving = vec![Vec::new(); network.places.len()];
        for (index, arc) in network.arcs.iter().enumerate() {
            arc.from.into_iter().for_each(|node| leaving[network.nodes[node].place].push((index, node)));
        }
        for &place in places {
            let nodes = place * horizon..(place + 1) * horizon;
            self.need[nodes.clone()].copy_from_slice(&self.forced.demand[nodes]);
            for &(arc, node) in &leaving[place] {
                self.need[node] += self.need_through(arc) + self.thresholds.of_arc[arc];
            }
        }
    }

    /// The flow on an arc that the `need` after it explains.
    fn need_through(&self, arc: usize) -> f64 {
        let arc = &self.network.arcs[arc];
        arc.to.filter(|_| arc.gain > 0.0).map_or(0.0, |to| (self.need[to] / arc.gain).min(MOST_BEFORE_LOSSES))
    }

    pub(super) fn bound_stock(&self, bounds: &mut [f64]) {
        let (network, topology) = (self.network, self.topology);
        // No node keeps more than can have reached it.
        let mut reached: Vec<f64> = network.nodes.iter().map(|node| node.supply - node.demand).collect();
        for (arc, bound) in network.arcs.iter().zip(bounds.iter_mut()) {
            if let (Source::Serves(_), Some(to)) = (&arc.source, arc.to) {
                *bound = network.nodes[to].demand;
            } else if arc.source == Source::Plan {
                let most = bound.min(arc.limit);
                arc.ends()
                    .filter(|(_, change)| *change > 0.0)
                    .for_each(|(node, change)| reached[node] += change * most);
            }
        }
        for (place, &goods) in topology.goods_at.iter().enumerate() {
            let nodes = network.nodes_of(place);
            let own = nodes.iter().any(|node| node.owe.is_some()).then(|| self.need_of_stock(place));
            let tightest = self.thresholds.of_stock(network, place).fold(0.0, f64::max);
            let surplus = if self.drains[goods] {
                self.stuck[goods] + self.forced.spare[place] + tightest
            } else {
                0.0
            };
            for (index, node) in (place * self.horizon()..).zip(nodes) {
                node.owe.into_iter().for_each(|owe| bounds[owe] = (-self.forced.level[index]).max(0.0));
                let Some(keep) = node.keep else { continue };
                let arc = &network.arcs[keep];
                // Stock never goes to an earlier demand: it and backlog are not both positive.
                let later = own.as_ref().map(|own| own.get(node.period + 1).copied().unwrap_or(0.0));
                let explained =
                    self.forced.level[index].max(0.0) + later.unwrap_or(self.need_through(keep)) + surplus;
                bounds[keep] = explained.min(reached[index]).max(arc.floor);
                if let Some(next) = arc.to.filter(|_| arc.gain > 0.0) {
                    reached[next] += arc.gain * bounds[keep].min(arc.limit);
                }
            }
        }
    }

    pub(super) fn bound_loads(&self, bounds: &mut [f64]) {
        let arcs = &self.network.arcs;
        for (index, arc) in arcs.iter().enumerate() {
            if let Some(load) = arc.load() {
                bounds[index] = load.most(|part| bounds[part].min(arcs[part].limit).max(arcs[part].floor));
            } else if arc.source == Source::Plan && arc.to.is_none() {
                // A pin that cannot be kept.
                bounds[index] = arc.floor;
            }
        }
    }
}
