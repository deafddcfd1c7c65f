//! What models call to lower themselves to a network.

use super::{Arc, Lane, Network, Node, Place, Role, Source};
use crate::cost::Curve;
use crate::{Periods, Plan};

/// A place's nodes, which are consecutive.
#[derive(Clone, Copy)]
pub(crate) struct Stock {
    first: usize,
    horizon: usize,
}

impl Stock {
    /// The node of period `t`; none past the horizon.
    pub fn at(self, t: usize) -> Option<usize> {
        (t < self.horizon).then_some(self.first + t)
    }
}

impl Arc {
    /// An arc with no ends and no rules, for struct update syntax to fill in.
    pub(crate) fn new(lane: usize, period: usize, source: Source, cost: Curve, useful: f64) -> Self {
        Self {
            lane,
            period,
            from: None,
            to: None,
            also_to: None,
            gain: 1.0,
            floor: 0.0,
            limit: f64::INFINITY,
            useful,
            min_lot: 0.0,
            multiple: 0.0,
            cost,
            source,
        }
    }

    /// Keeps what is left at `stock` from period `t` to the next.
    pub(crate) fn hold(lane: usize, stock: Stock, t: usize, cost: Curve, useful: f64) -> Self {
        Self { from: stock.at(t), to: stock.at(t + 1), ..Self::new(lane, t, Source::Balance, cost, useful) }
    }

    /// Carries what is short at `stock` from period `t` to the next.
    pub(crate) fn owe(lane: usize, stock: Stock, t: usize, cost: Curve, useful: f64) -> Self {
        Self { from: stock.at(t + 1), to: stock.at(t), ..Self::new(lane, t, Source::Balance, cost, useful) }
    }
}

impl Network {
    pub(crate) fn new(periods: Periods, blank: Plan) -> Self {
        let (places, lanes, nodes, arcs) = Default::default();
        Self { periods, places, lanes, nodes, arcs, blank, total_demand: 0.0 }
    }

    /// Adds a place. Its demand is 0 wherever `demand` has no entry.
    pub(crate) fn add_place(&mut self, name: impl Into<String>, demand: &[f64]) -> Stock {
        self.total_demand += demand.iter().sum::<f64>();
        self.add_nodes(Place { name: name.into(), is_tally: false }, demand)
    }

    pub(crate) fn add_tally(&mut self, name: impl Into<String>, demand: &[f64]) -> Stock {
        self.add_nodes(Place { name: name.into(), is_tally: true }, demand)
    }

    fn add_nodes(&mut self, place: Place, demand: &[f64]) -> Stock {
        let stock = Stock { first: self.nodes.len(), horizon: self.periods.count() };
        self.nodes.extend((0..stock.horizon).map(|period| Node {
            place: self.places.len(),
            period,
            demand: demand.get(period).copied().unwrap_or(0.0),
            supply: 0.0,
            keep: None,
            owe: None,
        }));
        self.places.push(place);
        stock
    }

    pub(crate) fn open_with(&mut self, stock: Stock, opening_stock: f64) {
        self.nodes[stock.first].supply = opening_stock;
    }

    pub(crate) fn arc_mut(&mut self, index: usize) -> &mut Arc {
        &mut self.arcs[index]
    }

    pub(crate) fn add_lane(&mut self, role: Role, name: impl Into<String>) -> usize {
        self.lanes.push(Lane { name: name.into(), role });
        self.lanes.len() - 1
    }

    pub(crate) fn add_arc(&mut self, arc: Arc) -> usize {
        let index = self.arcs.len();
        match (&arc.source, self.role(&arc), arc.from, arc.to) {
            (Source::Balance, Role::Owe, _, Some(short)) => self.nodes[short].owe = Some(index),
            (Source::Balance, _, Some(left_over), _) => self.nodes[left_over].keep = Some(index),
            _ => {}
        }
        self.arcs.push(arc);
        index
    }
}
