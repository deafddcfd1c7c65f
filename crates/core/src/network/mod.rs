//! The second layer: the network that every model lowers to, and the checker.
//!
//! A node is the balance of a place in a period. An arc is an activity: it takes and gives goods at any
//! nodes. A load is an arc that measures other arcs, such as a machine's time or a truck's cargo.
//! A plan fixes the flow on the arcs that are decisions; stock, backlog and loads follow from them.

mod arc;
mod big_m;
mod build;
mod check;
mod flow;
mod plan;
mod remainders;
mod scale;
mod topology;
mod window;

pub use arc::Arc;
pub(crate) use arc::{Load, Rule, Source, Use};
pub(crate) use build::Stock;
pub use check::Violation;
pub use flow::{Charge, Flow};
pub(crate) use plan::PlanRow;
pub use plan::{Lots, Plan};
pub(crate) use topology::{Link, Topology, components, successors_first};
pub(crate) use window::Window;

use crate::quantities::{DUST, Path, Periods};

/// What an arc does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Role {
    /// Brings new goods into a node.
    Make,
    /// Moves goods between places.
    Ship,
    /// Carries no goods of its own: a joint cost and limit on the total of several shipments.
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
    /// Gives demand up as lost sales.
    Forgo,
    /// Counts how far stock is under its target.
    Shortfall,
    /// Counts the time that lots take of a resource.
    Work,
    /// Counts a resource's time beyond its capacity.
    Overtime,
}

/// Where goods can be: a row of nodes, one a period.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Place {
    /// What it is called.
    pub name: String,
    /// Whether it only keeps count for a rule, and holds no real goods.
    pub is_tally: bool,
    /// How far its balances may be missed.
    pub(crate) dust: f64,
    /// The size of a period's quantities here.
    pub(crate) magnitude: f64,
    /// The entry of the scenario that holds its inputs; empty for the scenario itself.
    pub owner: Path,
}

/// The arcs that do the same thing in different periods: one row of a plan.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Lane {
    /// What it is called.
    pub name: String,
    /// What its arcs do.
    pub role: Role,
    /// How far its flows may miss a rule, and the largest that counts as none.
    pub dust: f64,
    /// The entry of the scenario that holds its inputs, such as `items[3]`; empty for the scenario itself.
    pub owner: Path,
    /// The field of `owner` that limits its flow.
    pub(crate) limited_by: &'static str,
    /// Whether `owner` gives it a lot multiple.
    pub(crate) has_multiple: bool,
    /// The row of the plan, and of the pins, that it stands for.
    pub(crate) row: Option<PlanRow>,
    /// The size of a period's flow.
    pub(crate) magnitude: f64,
}

impl Lane {
    /// The cell that sets a rule for one of its arcs.
    pub(crate) fn cell_of(&self, rule: Rule, arc: &Arc) -> Path {
        match rule {
            Rule::Limit | Rule::Pin => self.owner.key(self.limited_by).index(arc.period),
            Rule::Floor => self.owner.key("safety_stock").index(arc.period),
            Rule::MinimumLot => self.owner.key("min_lot"),
            Rule::Multiple if self.has_multiple => self.owner.key("lot_multiple"),
            Rule::Multiple => Path::of("whole_units"),
        }
    }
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
    /// Opening stock, and orders that were placed before the plan.
    pub supply: f64,
    /// The arc that takes what is left over. It leads to a later node, or out of the network.
    pub(crate) keep: Option<usize>,
    /// The arc that covers what is short. It comes from a later node.
    pub(crate) owe: Option<usize>,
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
    dust: f64,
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

    /// How far a plan may miss a rule on the most plentiful goods, and the largest quantity of them that
    /// counts as none. Each lane is judged by its own [`Lane::dust`].
    pub fn dust(&self) -> f64 {
        self.dust.max(DUST)
    }

    /// For each lane that is a resource's time or a joint load, its capacity in each period, overtime aside.
    /// Infinite where there is none, and empty for any other lane.
    pub fn capacities(&self) -> Vec<Vec<f64>> {
        let mut rows = vec![Vec::new(); self.lanes.len()];
        for (arc, load) in self.arcs.iter().filter_map(|arc| Some((arc, arc.load()?))) {
            let (lane, capacity) = match self.role(arc) {
                Role::Work | Role::Dispatch => (arc.lane, arc.limit),
                Role::Overtime => (self.arcs[load.uses[0].arc].lane, load.allowance),
                _ => continue,
            };
            rows[lane].resize(self.periods.count(), f64::INFINITY);
            rows[lane][arc.period] = capacity;
        }
        rows
    }

    /// A plan of this model's shape that has these quantities on these lanes, and nothing on any other.
    /// A lane that is no row of the plan is left out.
    pub fn plan_on<'a>(&self, rows: impl IntoIterator<Item = (usize, &'a [f64])>) -> Plan {
        let mut plan = self.blank.clone();
        for (lane, quantities) in rows {
            let row = self.lanes.get(lane).and_then(|lane| plan.row_mut(lane.row?));
            row.into_iter().for_each(|row| *row = quantities.to_vec());
        }
        plan
    }

    pub(crate) fn dust_on(&self, arc: &Arc) -> f64 {
        self.lanes[arc.lane].dust
    }

    /// A place's nodes, in order of time.
    pub(crate) fn nodes_of(&self, place: usize) -> &[Node] {
        &self.nodes[place * self.periods.count()..][..self.periods.count()]
    }

    /// The plan whose decisions are these flows, one for each arc.
    pub(crate) fn plan_of(&self, flows: &[f64]) -> Plan {
        let mut plan = self.blank.clone();
        for (arc, &flow) in self.arcs.iter().zip(flows).filter(|(_, flow)| **flow > 0.0) {
            match (&arc.source, self.lanes[arc.lane].row) {
                (Source::Plan, Some(row)) => {
                    plan.row_mut(row).into_iter().for_each(|row| row[arc.period] = flow)
                }
                (Source::Serves(lot), _) => {
                    plan.serves.iter_mut().for_each(|all| all.push((*lot, arc.period, flow)))
                }
                _ => {}
            }
        }
        plan
    }
}
