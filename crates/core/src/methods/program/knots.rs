//! Where a power cost is priced exactly. Between its knots a chord stands for it, which lies below it.

use std::collections::BTreeMap;

use crate::network::Network;
use crate::quantities::tolerance::TIE;

/// The knots of each arc with a power cost, besides 0 and its big-M.
#[derive(Clone, Debug, Default)]
pub(crate) struct Knots(BTreeMap<usize, Vec<f64>>);

impl Knots {
    /// At these shares of each arc's big-M.
    pub fn at_shares(network: &Network, shares: &[f64]) -> Self {
        let curved = network.arcs().iter().enumerate().filter(|(_, arc)| arc.cost.is_curved());
        Self(
            curved
                .map(|(index, arc)| (index, shares.iter().map(|share| share * arc.most()).collect()))
                .collect(),
        )
    }

    /// Adds a knot at each flow that lies between knots. False if there is none.
    pub fn refine(&mut self, network: &Network, flows: &[f64]) -> bool {
        let mut refined = false;
        for (index, (arc, &flow)) in network.arcs().iter().zip(flows).enumerate() {
            if arc.cost.is_curved() && flow > network.dust_on(arc) {
                let pieces =
                    arc.cost.pieces(arc.min_lot.min(flow), arc.most().max(arc.floor), self.of(index));
                if pieces
                    .flat_map(|piece| [piece.low, piece.high])
                    .all(|knot| (knot - flow).abs() > TIE * flow)
                {
                    self.0.entry(index).or_default().push(flow);
                    refined = true;
                }
            }
        }
        refined
    }

    pub fn of(&self, arc: usize) -> &[f64] {
        self.0.get(&arc).map_or(&[], Vec::as_slice)
    }
}
