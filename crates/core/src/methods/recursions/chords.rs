//! The network's costs and rules as straight pieces, which is all that the recursions see of them.
//!
//! A power cost is replaced by its chords, which lie below it, so an optimum over the pieces is a
//! lower bound. A knot is then added wherever the plan was underpriced, until bound and price meet.

use crate::methods::Search;
use crate::methods::program::Knots;
use crate::network::{Arc, Network, Plan, Role};
use crate::quantities::piece::Piece;
use crate::quantities::tolerance::SAME_SUM;

/// With more batches than this in all the arcs together, a general solver's one count for each arc is quicker.
const MOST_BATCHES: f64 = 100_000.0;
/// The first knots of a power cost, as shares of the most that its arc carries.
const FIRST_KNOTS: [f64; 3] = [0.02, 0.1, 0.4];

pub(super) struct Chords<'a> {
    pub network: &'a Network,
    knots: Knots,
}

impl<'a> Chords<'a> {
    /// Runs `route` on ever closer chords. It returns the best plan for those it is given, if it finds that.
    pub fn close_gap(
        network: &'a Network,
        search: &mut Search,
        mut route: impl FnMut(&Self, &mut Search) -> Option<Plan>,
    ) {
        let batches = |arc: &Arc| arc.cost.batch().map_or(0.0, |(size, _)| arc.most() / size);
        if network.arcs().iter().map(batches).sum::<f64>() > MOST_BATCHES {
            return;
        }
        let mut chords = Self { network, knots: Knots::at_shares(network, &FIRST_KNOTS) };
        while let Some(plan) = route(&chords, search) {
            let mut refine =
                || network.check(&plan).is_ok_and(|flow| chords.knots.refine(network, flow.quantities()));
            if search.is_settled() || !refine() || search.out_of_time() {
                return;
            }
        }
    }

    /// The cost of the flow on an arc, in rising order of flow.
    pub fn of_arc(&self, index: usize) -> Vec<Piece> {
        let arc = &self.network.arcs()[index];
        arc.pieces(self.knots.of(index))
    }

    /// The cost of holding or owing at a node, by the total that has arrived, when `needed` leaves no stock.
    pub fn of_stock(&self, node: usize, needed: f64) -> Vec<Piece> {
        let node = &self.network.nodes()[node];
        let mut pieces = node.keep.map_or_else(|| vec![Piece::free(0.0, 0.0)], |arc| self.of_arc(arc));
        if let Some(arc) = node.owe {
            pieces.splice(..0, self.of_arc(arc).iter().rev().map(Piece::mirrored));
        }
        pieces.iter_mut().for_each(|piece| *piece = piece.shifted(needed, 0.0));
        pieces
    }

    /// A concave cost as the lines that it is the minimum of, for any flow above zero.
    pub fn lines(&self, index: usize) -> impl Iterator<Item = Line> + use<> {
        let pieces = self.of_arc(index).into_iter().filter(|piece| piece.high > 0.0);
        pieces.map(|piece| Line { fixed: piece.at(0.0), unit: piece.slope })
    }
}

/// A fixed cost and a unit cost.
#[derive(Clone, Copy)]
pub(super) struct Line {
    pub fixed: f64,
    pub unit: f64,
}

/// The arcs that have a role, with their indices.
pub(super) fn arcs_of(network: &Network, role: Role) -> impl Iterator<Item = (usize, &Arc)> {
    network.arcs().iter().enumerate().filter(move |(_, arc)| network.role(arc) == role)
}

/// For each period, the demand so far at a place, less its opening stock.
pub(super) fn needed_at(network: &Network, place: usize) -> Vec<f64> {
    let nodes = network.nodes().iter().filter(|node| node.place == place);
    let totals = nodes.scan(0.0, |total, node| {
        *total += node.demand - node.supply;
        Some(*total)
    });
    totals.collect()
}

/// Totals of up to `scale` that are this close differ only by rounding.
pub(super) fn tolerance(dust: f64, scale: f64) -> f64 {
    (SAME_SUM / 10.0 * scale).clamp(SAME_SUM, dust / 10.0)
}
