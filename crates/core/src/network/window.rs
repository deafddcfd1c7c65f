//! Some places and periods of a network as a network of their own, with the flows outside them held still.

use std::ops::Range;

use super::{Arc, Network, Node, Plan, Source, Use};
use crate::quantities::Periods;

/// A network for solvers only: it has no plans, and cannot check one.
pub(crate) struct Window {
    pub network: Network,
    /// For each of its arcs, the arc of the whole network.
    pub originals: Vec<usize>,
}

impl Window {
    /// Its own part of flows on the whole network.
    pub fn flows_within(&self, whole: &[f64]) -> Vec<f64> {
        self.originals.iter().map(|&arc| whole[arc]).collect()
    }

    /// Flows on the whole network, with its own part replaced.
    pub fn flows_with(&self, own: Vec<f64>, whole: &[f64]) -> Vec<f64> {
        let mut flows = whole.to_vec();
        self.originals.iter().zip(own).for_each(|(&arc, flow)| flows[arc] = flow);
        flows
    }
}

impl Network {
    /// The arcs that lie wholly within `span` and `places`, which rise, and the loads on them.
    /// What `flows` has on the others becomes demand and supply.
    pub(crate) fn window(&self, span: Range<usize>, places: &[usize], flows: &[f64]) -> Window {
        self.cut_out(span.clone(), span, places, flows)
    }

    /// As [`Self::window`] on every place, but goods may leave for later periods.
    pub(crate) fn window_ahead(&self, span: Range<usize>, flows: &[f64]) -> Window {
        self.cut_out(
            span.clone(),
            span.start..self.periods.count(),
            &Vec::from_iter(0..self.places.len()),
            flows,
        )
    }

    /// Keeps the arcs that start within `span` and end within `reach`.
    fn cut_out(&self, span: Range<usize>, reach: Range<usize>, places: &[usize], flows: &[f64]) -> Window {
        let mut positions = vec![None; self.places.len()];
        places.iter().enumerate().for_each(|(position, &place)| positions[place] = Some(position));
        let inner = |node: usize| {
            let Node { place, period, .. } = self.nodes[node];
            Some(positions[place].filter(|_| span.contains(&period))? * span.len() + period - span.start)
        };
        let is_reached = |node: &Node| positions[node.place].is_some() && reach.contains(&node.period);
        let mut network =
            Self::new(Periods::new(span.len(), &serde_json::Value::Null), Plan::making(Vec::new()));
        network.dust = self.dust;
        for (position, &place) in places.iter().enumerate() {
            network.places.push(self.places[place].clone());
            let moved =
                |(period, node): (_, &Node)| Node { place: position, period, keep: None, owe: None, ..*node };
            network.nodes.extend(self.nodes_of(place)[span.clone()].iter().enumerate().map(moved));
        }
        let (mut originals, mut lanes) = (Vec::new(), vec![None; self.lanes.len()]);
        for (index, (arc, &flow)) in self.arcs.iter().zip(flows).enumerate() {
            let is_inside = span.contains(&arc.period)
                && arc.from.is_none_or(|node| inner(node).is_some())
                && arc.ends().all(|(node, _)| is_reached(&self.nodes[node]));
            if let Some(source) =
                is_inside.then(|| source_within(arc, span.start, &originals, flows)).flatten()
            {
                let lane =
                    *lanes[arc.lane].get_or_insert_with(|| network.add_lane(self.lanes[arc.lane].clone()));
                let [from, to, also_to] = [arc.from, arc.to, arc.also_to].map(|node| node.and_then(inner));
                let materials =
                    arc.materials.iter().filter_map(|&(node, change)| Some((inner(node)?, change))).collect();
                let (period, cost) = (arc.period - span.start, arc.cost.clone());
                network.arcs.push(Arc { lane, period, from, to, also_to, materials, source, cost, ..*arc });
                originals.push(index);
            } else if flow > 0.0 {
                for (node, change) in arc.ends().filter_map(|(node, change)| Some((inner(node)?, change))) {
                    let Node { demand, supply, .. } = &mut network.nodes[node];
                    *if change > 0.0 { supply } else { demand } += change.abs() * flow;
                }
            }
        }
        Window { network, originals }
    }
}

/// An arc's source in a window that opens in period `first` and has the arcs `inside`.
/// None for a load that measures none of them.
fn source_within(arc: &Arc, first: usize, inside: &[usize], flows: &[f64]) -> Option<Source> {
    Some(match &arc.source {
        Source::Serves(lot) => Source::Serves(lot - first as i64),
        Source::Load(load) => {
            let mut load = load.clone();
            load.uses.retain_mut(|part| {
                let position = inside.binary_search(&part.arc);
                match position {
                    Ok(arc) => *part = Use { arc, ..*part },
                    Err(_) => load.allowance -= part.at(flows[part.arc]),
                }
                position.is_ok()
            });
            (!load.uses.is_empty()).then_some(Source::Load(load))?
        }
        source => source.clone(),
    })
}
