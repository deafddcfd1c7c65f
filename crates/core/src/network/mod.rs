//! The flow network that every model lowers to.
//!
//! A node is a place in a period. A plan fixes the flow on the arcs that are decisions; stock and
//! backlog are whatever then balances each node.

mod build;
mod check;
mod flow;
mod window;

pub(crate) use build::Stock;
pub use check::Violation;
pub use flow::{Charge, Flow};
pub(crate) use window::Window;

use crate::cost::Curve;
use crate::{Periods, Plan};

/// What an arc does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Role {
    /// Brings new goods into a node.
    Make,
    /// Moves goods between places.
    Ship,
    /// Carries no goods of its own: a joint cost on the total of several shipments.
    Dispatch,
    /// Keeps goods until the next period.
    Hold,
    /// Meets an earlier period's demand late, so it runs back in time.
    Owe,
    /// Hands perishable goods of some age to this period's demand.
    Serve,
    /// Throws away goods that are past their last age.
    Lose,
    /// Counts goods for a rule, and moves none.
    Tally,
}

/// Where goods can be: a row of nodes, one a period.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Place {
    /// What it is called.
    pub name: String,
    /// Whether it only keeps count for a rule, and holds no real goods.
    pub is_tally: bool,
}

/// The arcs that do the same thing in different periods: one row of a plan.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Lane {
    /// What it is called.
    pub name: String,
    /// What its arcs do.
    pub role: Role,
}

/// A place in a period.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Node {
    /// An index into [`Network::places`].
    pub place: usize,
    /// Counted from 0.
    pub period: usize,
    /// What is used up here.
    pub demand: f64,
    /// Opening stock.
    pub supply: f64,
    /// The arc that takes what is left over. It leads to a later node, or out of the network.
    pub(crate) keep: Option<usize>,
    /// The arc that covers what is short. It comes from a later node.
    pub(crate) owe: Option<usize>,
}

/// A way for goods to go.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Arc {
    /// An index into [`Network::lanes`].
    pub lane: usize,
    /// The period in which it is paid for.
    pub period: usize,
    /// The node that it leaves; none for production.
    pub from: Option<usize>,
    /// The node that it reaches; none for stock at the end of the horizon.
    pub to: Option<usize>,
    /// A second node that receives as much, where products are made together.
    pub also_to: Option<usize>,
    /// The share of the flow that arrives.
    pub gain: f64,
    /// The least flow allowed.
    pub floor: f64,
    /// The most flow allowed; infinite where there is no limit.
    pub limit: f64,
    /// Some optimal plan keeps every arc within this. Always finite.
    pub(crate) useful: f64,
    /// A positive flow is at least this.
    pub(crate) min_lot: f64,
    /// If positive, the flow is a multiple of this.
    pub(crate) multiple: f64,
    pub(crate) cost: Curve,
    pub(crate) source: Source,
}

/// Where an arc's flow is read from.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Source {
    /// This row of the plan's production, at the arc's period.
    Production(usize),
    /// This row of the plan's shipping, at the arc's period.
    Shipping(usize),
    /// The plan's `serves` from the lot made in this period to the arc's period.
    Serves(usize),
    /// The total of these arcs, which come before it.
    Sum(Vec<usize>),
    /// Whatever balances its node.
    Balance,
}

/// A problem as nodes and arcs.
#[derive(Clone, Debug, PartialEq)]
pub struct Network {
    periods: Periods,
    places: Vec<Place>,
    lanes: Vec<Lane>,
    nodes: Vec<Node>,
    arcs: Vec<Arc>,
    /// A plan of this model's shape, all zeros.
    blank: Plan,
    total_demand: f64,
}

impl Network {
    /// The horizon.
    pub fn periods(&self) -> &Periods {
        &self.periods
    }

    /// The places, from the source of goods to their use.
    pub fn places(&self) -> &[Place] {
        &self.places
    }

    /// The lanes.
    pub fn lanes(&self) -> &[Lane] {
        &self.lanes
    }

    /// The nodes, each place's in order of time.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The arcs.
    pub fn arcs(&self) -> &[Arc] {
        &self.arcs
    }

    /// What an arc does.
    pub fn role(&self, arc: &Arc) -> Role {
        self.lanes[arc.lane].role
    }

    /// The demand at all places together, by period.
    pub fn demand(&self) -> Vec<f64> {
        let mut demand = vec![0.0; self.periods.count()];
        for node in self.nodes.iter().filter(|node| !self.places[node.place].is_tally) {
            demand[node.period] += node.demand;
        }
        demand
    }

    /// How far a plan may miss a rule, and the largest quantity that counts as none.
    pub fn dust(&self) -> f64 {
        crate::cost::DUST + 1e-12 * self.total_demand
    }

    /// The plan whose decisions are these flows, one for each arc.
    pub(crate) fn plan_of(&self, flows: &[f64]) -> Plan {
        let mut plan = self.blank.clone();
        for (arc, &flow) in self.arcs.iter().zip(flows).filter(|(_, flow)| **flow > 0.0) {
            match (&arc.source, &mut plan.shipping, &mut plan.serves) {
                (Source::Production(row), ..) => plan.production.rows_mut()[*row][arc.period] = flow,
                (Source::Shipping(row), Some(lots), _) => lots.rows_mut()[*row][arc.period] = flow,
                (Source::Serves(made), _, Some(serves)) => serves.push((*made as i64, arc.period, flow)),
                _ => {}
            }
        }
        plan
    }
}

impl Arc {
    /// The most flow that a solver need consider.
    pub(crate) fn most(&self) -> f64 {
        self.limit.min(self.useful)
    }

    /// The nodes that it touches, each with what one unit of flow adds to it.
    pub(crate) fn ends(&self) -> impl Iterator<Item = (usize, f64)> {
        let ends = [(self.from, -1.0), (self.to, self.gain), (self.also_to, self.gain)];
        ends.into_iter().filter_map(|(node, change)| Some((node?, change)))
    }
}
