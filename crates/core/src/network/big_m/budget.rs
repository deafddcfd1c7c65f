//! Big-Ms that rest on more than the network: on a known plan's cost, or on an assumption.

use crate::network::{Arc, Network};
use crate::quantities::tolerance::TIE;

/// Each pass carries a bound one arc further upstream.
const PASSES: usize = 8;
/// A big-M this many times the whole volume of its goods defeats a solver as surely as none.
const UNUSABLE: f64 = 1e5;

impl Network {
    /// The network with big-Ms that also hold every plan that costs at most `budget`.
    ///
    /// No cost is negative, so no arc costs more than the budget; and no arc brings a node more than
    /// can leave it.
    pub(crate) fn within_budget(&self, budget: f64) -> Self {
        let mut network = self.clone();
        for arc in network.arcs.iter_mut().filter(|arc| arc.cost.least_rate() > 0.0) {
            arc.useful = arc.useful.min(budget * (1.0 + TIE) / arc.cost.least_rate());
        }
        for _ in 0..PASSES {
            let mut room: Vec<f64> = network.nodes.iter().map(|node| node.demand).collect();
            for arc in &network.arcs {
                arc.ends()
                    .filter(|(_, change)| *change < 0.0)
                    .for_each(|(node, change)| room[node] -= change * arc.most());
            }
            for arc in &mut network.arcs {
                let rooms =
                    arc.ends().filter(|(_, change)| *change > 0.0).map(|(node, change)| room[node] / change);
                arc.useful = rooms.fold(arc.useful, f64::min);
            }
        }
        network
    }

    /// The arcs whose big-M is infinite, or too large for a solver because of what their components force.
    pub(crate) fn unbounded_arcs(&self) -> Vec<usize> {
        let ceiling = if self.arcs.iter().any(|arc| !arc.materials.is_empty()) { UNUSABLE } else { f64::MAX };
        let volume = |lane: usize| self.lanes[lane].magnitude * self.periods.count() as f64;
        (0..self.arcs.len())
            .filter(|&arc| self.arcs[arc].most() / ceiling > volume(self.arcs[arc].lane).max(1.0))
            .collect()
    }

    /// The network with a finite big-M on every arc, and the arcs whose big-M is only assumed: it is `times`
    /// the volume of their goods. Those are lots with by-products where that is enough to derive the rest.
    pub(crate) fn assuming(&self, times: f64) -> (Self, Vec<usize>) {
        let assumed = |arc: &Arc| {
            let volume = self.lanes[arc.lane].magnitude * self.periods.count() as f64;
            times * volume.max(arc.multiple).max(arc.cost.rises_from())
        };
        let (mut network, mut is_capped) = (self.clone(), vec![false; self.lanes.len()]);
        for arc in self.unbounded_arcs().into_iter().map(|arc| &self.arcs[arc]) {
            is_capped[arc.lane] |= arc.materials.iter().any(|(_, change)| *change > 0.0);
        }
        let mut arcs = Vec::new();
        for (index, arc) in network.arcs.iter_mut().enumerate().filter(|(_, arc)| is_capped[arc.lane]) {
            arcs.extend((assumed(arc) < arc.limit).then_some(index));
            (arc.limit, arc.is_capped) = (arc.limit.min(assumed(arc)), true);
        }
        network.complete();
        for index in network.unbounded_arcs() {
            let arc = &self.arcs[index];
            network.arcs[index].useful =
                arc.load().map_or(assumed(arc), |load| load.most(|part| network.arcs[part].most()));
            arcs.extend(arc.load().is_none().then_some(index));
        }
        arcs.sort_unstable();
        arcs.dedup();
        (network, arcs)
    }
}
