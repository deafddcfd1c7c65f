//! The multi-commodity tightening: each demand is traced back through the network on its own.
//!
//! Where no arc gains, loses or doubles its goods, any plan splits into one flow for each demand.
//! That flow is at most the demand, so it can be tied to a switch far more tightly than the arc's
//! total can. No plan is cut off. The program grows by O(retailers × T²).

use std::collections::BTreeMap;

use crate::methods::program::{Formulation, Sense};
use crate::network::{Arc, Network, Role};

/// Beyond this many demands × periods, reading the file would cost a solver more than the rows save.
const MAX_SIZE: usize = 60_000;

/// Whether the network only moves goods, some by shared loads, from makers with no limit and no overtime.
/// With either, the rows no longer close the gap, and HiGHS finds better plans without them.
pub(super) fn pay(network: &Network) -> bool {
    let only_moves = |arc: &Arc| arc.gain == 1.0 && arc.also_to.is_none() && arc.materials.is_empty();
    let is_free =
        |arc: &Arc| network.role(arc) != Role::Make || (arc.limit >= arc.useful && arc.cost.is_straight());
    network.lanes().iter().any(|lane| lane.role == Role::Dispatch)
        && network.arcs().iter().all(|arc| only_moves(arc) && is_free(arc))
}

/// `scale` is the quantity that 1 stands for in every column.
pub(super) fn add(formulation: &mut Formulation, scale: f64) {
    let network = formulation.network;
    let (nodes, arcs) = (network.nodes(), network.arcs());
    let sinks: Vec<usize> = (0..nodes.len()).filter(|&node| nodes[node].demand > 0.0).collect();
    if sinks.len().saturating_mul(network.periods().count()) > MAX_SIZE {
        return;
    }
    let mut tracer = Tracer::new(formulation);
    sinks.into_iter().for_each(|sink| tracer.trace(formulation, sink, scale));

    let may_be_left =
        arcs.iter().any(|arc| arc.from.is_some() && arc.to.is_none() && arc.most().max(arc.floor) > 0.0);
    let sense = if may_be_left { Sense::AtMost } else { Sense::Equal };
    for (arc, mut parts) in tracer.parts.into_iter().enumerate().filter(|(_, parts)| !parts.is_empty()) {
        parts.push((arc, -1.0));
        formulation.program.add_row(parts, sense, 0.0);
    }
}

struct Tracer {
    /// For each node, the arcs that reach it.
    arriving: Vec<Vec<usize>>,
    /// For each arc, the switches that it needs: its own, and its dispatch's.
    switches: Vec<Vec<usize>>,
    /// For each arc, the terms that add up its flows to each demand.
    parts: Vec<Vec<(usize, f64)>>,
}

impl Tracer {
    fn new(formulation: &Formulation) -> Self {
        let arcs = formulation.network.arcs();
        let mut arriving = vec![Vec::new(); formulation.network.nodes().len()];
        let mut switches: Vec<_> = formulation.switches.iter().map(|own| Vec::from_iter(*own)).collect();
        for (index, arc) in arcs.iter().enumerate() {
            arc.to.into_iter().for_each(|node| arriving[node].push(index));
        }
        for (switches, gate) in
            switches.iter_mut().zip(formulation.shared_gates(&formulation.switches, Arc::most))
        {
            switches.extend(gate.map(|gate| gate.column));
        }
        Self { arriving, switches, parts: vec![Vec::new(); arcs.len()] }
    }

    /// Adds the flow that ends at `sink`, on every arc that can lead there.
    fn trace(&mut self, formulation: &mut Formulation, sink: usize, scale: f64) {
        let Formulation { network, program, .. } = formulation;
        let demand = network.nodes()[sink].demand / scale;
        let mut balances = BTreeMap::from([(sink, Vec::new())]);
        let mut waiting = vec![sink];
        while let Some(node) = waiting.pop() {
            for &arc in &self.arriving[node] {
                let part = program.add_real(0.0, 0.0, demand);
                self.parts[arc].push((part, 1.0));
                for &switch in &self.switches[arc] {
                    program.add_row([(part, 1.0), (switch, -demand)], Sense::AtMost, 0.0);
                }
                for (end, change) in network.arcs()[arc].ends() {
                    if !balances.contains_key(&end) {
                        waiting.push(end);
                    }
                    balances.entry(end).or_default().push((part, change));
                }
            }
        }
        for (node, mut terms) in balances {
            let on_hand = network.nodes()[node].supply / scale;
            if on_hand > 0.0 {
                terms.push((program.add_real(0.0, 0.0, on_hand), 1.0));
            }
            program.add_row(terms, Sense::Equal, if node == sink { demand } else { 0.0 });
        }
    }
}
