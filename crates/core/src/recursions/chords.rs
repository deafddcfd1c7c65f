//! The network's costs and rules as straight pieces, which is all that the recursions see of them.
//!
//! A power cost is replaced by its chords, which lie below it, so an optimum over the pieces is a
//! lower bound. A knot is then added wherever the plan was underpriced, until bound and price meet.

use std::collections::BTreeMap;

use super::piece::Piece;
use crate::cost::Curve;
use crate::search::Search;
use crate::{Arc, Network, Plan, Role};

/// The first knots of a power cost, as shares of the most that its arc carries.
const FIRST_KNOTS: [f64; 3] = [0.02, 0.1, 0.4];

pub(super) struct Chords<'a> {
    pub network: &'a Network,
    knots: BTreeMap<usize, Vec<f64>>,
}

impl<'a> Chords<'a> {
    /// Runs `route` on ever closer chords. It returns the best plan for those it is given, if it finds that.
    pub fn close_gap(
        network: &'a Network,
        search: &mut Search,
        mut route: impl FnMut(&Self, &mut Search) -> Option<Plan>,
    ) {
        let curved = network.arcs().iter().enumerate().filter(|(_, arc)| arc.cost.is_curved());
        let knots = curved.map(|(index, arc)| (index, FIRST_KNOTS.map(|share| share * arc.most()).to_vec()));
        let mut chords = Self { network, knots: knots.collect() };
        while let Some(plan) = route(&chords, search) {
            if search.is_settled() || !chords.refine(&plan) || search.out_of_time() {
                return;
            }
        }
    }

    /// Adds a knot at each of the plan's flows that lies between knots. False if there is none.
    fn refine(&mut self, plan: &Plan) -> bool {
        let Ok(flow) = self.network.check(plan) else { return false };
        let mut refined = false;
        for (&index, knots) in &mut self.knots {
            let quantity = flow.quantities()[index];
            let ends = [0.0, self.network.arcs()[index].most()];
            if knots.iter().chain(&ends).all(|knot| (knot - quantity).abs() > 1e-9 * quantity) {
                knots.push(quantity);
                refined = true;
            }
        }
        refined
    }

    /// The cost of the flow on an arc, in rising order of flow.
    pub fn of_arc(&self, index: usize) -> Vec<Piece> {
        let arc = &self.network.arcs()[index];
        let largest = arc.most().max(arc.floor);
        let smallest = arc.min_lot.max(arc.floor).min(largest);
        let mut pieces = Vec::with_capacity(2);
        if arc.floor == 0.0 && (arc.cost.fixed > 0.0 || smallest > 0.0 || largest <= 0.0) {
            pieces.push(Piece::free(0.0, 0.0));
        }
        if largest > 0.0 {
            let breaks = arc.cost.breaks.iter().map(|(above, _)| above);
            let inner = breaks.chain(self.knots.get(&index).into_iter().flatten()).copied();
            let mut corners: Vec<f64> =
                inner.filter(|&corner| smallest < corner && corner < largest).collect();
            corners.sort_by(f64::total_cmp);
            corners.dedup();
            let point = |quantity: f64| (quantity, arc.cost.fixed + arc.cost.variable(quantity));
            let mut from = point(smallest);
            for to in corners.into_iter().chain([largest]).map(point) {
                pieces.push(Piece::joining(from, to));
                from = to;
            }
        }
        pieces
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
pub(super) fn tolerance(network: &Network, scale: f64) -> f64 {
    (1e-13 * scale).clamp(1e-12, network.dust() / 10.0)
}

/// Whether the unit cost never rises with quantity.
pub(super) fn is_concave(cost: &Curve) -> bool {
    let units = cost.breaks.iter().map(|(_, unit)| *unit);
    std::iter::once(cost.unit).chain(units).is_sorted_by(|before, after| before >= after)
}

/// Whether every unit costs the same, apart from the fixed cost.
pub(super) fn is_straight(cost: &Curve) -> bool {
    !cost.is_curved() && cost.breaks.iter().all(|(_, unit)| *unit == cost.unit)
}
