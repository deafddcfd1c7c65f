//! A student's own plan: a row of quantities for each thing that there is to decide.

use lotplan_core::{Arc, Network, Plan, Problem, Role};

/// What a student would make and ship.
#[derive(Clone, Debug, PartialEq)]
pub struct Attempt {
    /// One for each lane that makes, ships or gives demand up, in the network's order.
    pub rows: Vec<AttemptRow>,
}

/// The decisions on one lane.
#[derive(Clone, Debug, PartialEq)]
pub struct AttemptRow {
    /// An index into [`Network::lanes`].
    pub lane: usize,
    /// One for each period.
    pub quantities: Vec<f64>,
}

impl Attempt {
    /// Nothing made and nothing shipped.
    pub fn new(problem: &Problem) -> Self {
        let network = problem.network();
        let blank = |lane| AttemptRow { lane, quantities: vec![0.0; network.periods().count()] };
        Self { rows: decided_lanes(network).map(blank).collect() }
    }

    /// Whether it has the rows and periods of this problem.
    pub fn fits(&self, problem: &Problem) -> bool {
        let network = problem.network();
        self.rows.iter().map(|row| row.lane).eq(decided_lanes(network))
            && self.rows.iter().all(|row| row.quantities.len() == network.periods().count())
    }

    /// The plan to replay; if the attempt does not fit, one that the checker refuses.
    ///
    /// Perishable demand is served from the oldest goods first, and then late where that is allowed.
    pub fn plan(&self, problem: &Problem) -> Plan {
        if !self.fits(problem) {
            return Plan::making(Vec::new());
        }
        let mut plan = problem.network().plan_on(self.rows.iter().map(|row| (row.lane, &row.quantities[..])));
        plan.serves = plan.serves.map(|_| share_out(problem, &plan.production.rows()[0]));
        plan
    }
}

fn decided_lanes(network: &Network) -> impl Iterator<Item = usize> {
    (0..network.lanes().len())
        .filter(|&lane| matches!(network.lanes()[lane].role, Role::Make | Role::Ship | Role::Forgo))
}

/// Which lot serves which demand, settled one period at a time. A node's place is its goods' age.
fn share_out(problem: &Problem, lots: &[f64]) -> Vec<(i64, usize, f64)> {
    let (network, nodes) = (problem.network(), problem.network().nodes());
    let longest_delay = problem.scenario().as_value()["delays"].as_array().map_or(0, Vec::len);
    let turn = |arc: &&Arc| {
        let (now, age) = arc.from.map_or((arc.period, 0), |from| (nodes[from].period, nodes[from].place));
        match network.role(arc) {
            Role::Make => (now, 0, 0),
            // Demand that can wait no longer goes before demand that can.
            Role::Owe if now == arc.period + longest_delay => (now, 1, 0),
            Role::Serve => (now, 2, usize::MAX - age),
            Role::Owe => (now, 3, arc.period),
            _ => (now, 4, 0),
        }
    };
    let mut arcs: Vec<&Arc> = network.arcs().iter().collect();
    arcs.sort_unstable_by_key(turn);

    let mut levels: Vec<f64> = nodes.iter().map(|node| node.supply - node.demand).collect();
    let mut serves = Vec::new();
    for arc in arcs {
        let Some(to) = arc.to else { continue };
        match (network.role(arc), arc.from) {
            (_, None) => levels[to] += lots[arc.period].max(0.0),
            (Role::Serve | Role::Owe, Some(from)) => {
                let quantity = levels[from].min(-levels[to]);
                if quantity > 0.0 {
                    levels[from] -= quantity;
                    levels[to] += quantity;
                    serves.push((nodes[from].period as i64 - nodes[from].place as i64, arc.period, quantity));
                }
            }
            (_, Some(from)) => levels[to] += arc.gain * levels[from],
        }
    }
    serves
}
