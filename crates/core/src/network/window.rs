//! Some periods of a network as a network of their own, with the flows outside them held still.

use std::ops::Range;

use super::{Arc, Network, Node, Source};
use crate::Periods;

/// A network for solvers only: it has no plans, and cannot check one.
pub(crate) struct Window {
    pub network: Network,
    /// For each of its arcs, the arc of the whole network.
    pub originals: Vec<usize>,
}

impl Network {
    /// The arcs that lie wholly within `span`. What `flows` has on the others becomes demand and supply.
    /// `adapt` may change each arc, given the original's flow.
    pub(crate) fn window(&self, span: Range<usize>, flows: &[f64], adapt: impl Fn(&mut Arc, f64)) -> Window {
        self.cut_out(span.clone(), span, flows, adapt)
    }

    /// As [`Self::window`], but goods may leave for later periods.
    pub(crate) fn window_ahead(&self, span: Range<usize>, flows: &[f64]) -> Window {
        self.cut_out(span.clone(), span.start..self.periods.count(), flows, |_, _| {})
    }

    /// Keeps the arcs that start within `span` and end within `reach`.
    fn cut_out(
        &self,
        span: Range<usize>,
        reach: Range<usize>,
        flows: &[f64],
        adapt: impl Fn(&mut Arc, f64),
    ) -> Window {
        let inner = |node: usize| {
            let Node { place, period, .. } = self.nodes[node];
            span.contains(&period).then(|| place * span.len() + period - span.start)
        };
        let spans = self.nodes.chunks(self.periods.count()).flat_map(|place| &place[span.clone()]);
        let mut nodes: Vec<Node> = spans
            .map(|node| Node { period: node.period - span.start, keep: None, owe: None, ..*node })
            .collect();
        let (mut arcs, mut originals) = (Vec::new(), Vec::new());
        for (index, (arc, &flow)) in self.arcs.iter().zip(flows).enumerate() {
            if span.contains(&arc.period)
                && arc.from.is_none_or(|node| inner(node).is_some())
                && arc.ends().all(|(node, _)| reach.contains(&self.nodes[node].period))
            {
                let source = match &arc.source {
                    Source::Serves(made) => {
                        made.checked_sub(span.start).map_or(Source::Balance, Source::Serves)
                    }
                    Source::Sum(parts) => Source::Sum(
                        parts.iter().filter_map(|part| originals.binary_search(part).ok()).collect(),
                    ),
                    source => source.clone(),
                };
                let [from, to, also_to] = [arc.from, arc.to, arc.also_to].map(|node| node.and_then(inner));
                let mut arc =
                    Arc { period: arc.period - span.start, from, to, also_to, source, ..arc.clone() };
                adapt(&mut arc, flow);
                arcs.push(arc);
                originals.push(index);
            } else if flow > 0.0 {
                for (node, change) in arc.ends().filter_map(|(node, change)| Some((inner(node)?, change))) {
                    let Node { demand, supply, .. } = &mut nodes[node];
                    *if change > 0.0 { supply } else { demand } += change.abs() * flow;
                }
            }
        }
        let network = Self {
            places: self.places.clone(),
            lanes: self.lanes.clone(),
            nodes,
            arcs,
            total_demand: self.total_demand,
            ..Self::new(Periods::new(span.len(), None), crate::Plan::making(Vec::new()))
        };
        Window { network, originals }
    }
}
