//! A checked plan with the problem that it answers: all that the charts and the table show.

use std::sync::{Arc, OnceLock};

use lotplan_core::{Answer, Flow, Lane, Network, Problem, Record, Role, Usage};

/// A plan that holds, replayed on its problem's network.
#[derive(Debug)]
pub struct Outcome {
    /// What was solved.
    pub problem: Arc<Problem>,
    /// What the solver said.
    pub answer: Answer,
    /// The flow and charge on every arc.
    pub flow: Flow,
    lanes: Vec<Vec<f64>>,
    spoilage: Option<Vec<f64>>,
    records: OnceLock<Vec<Record>>,
    usages: OnceLock<Vec<Usage>>,
}

/// A part of a plan's cost.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CostKind {
    /// What a planner calls it.
    pub label: &'static str,
    /// The activity that it pays for.
    pub role: Role,
    /// After discounting.
    pub amount: f64,
}

/// An outcome never changes, so it equals only itself, which is quick to test.
impl PartialEq for Outcome {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Outcome {
    /// Replays the answer's plan; none if it has no plan, or one that fails the check.
    pub fn new(problem: Arc<Problem>, answer: Answer) -> Option<Self> {
        let network = problem.network();
        let flow = network.check(answer.plan.as_ref()?).ok()?;
        let spoilage =
            Some(flow.spoilage(network)).filter(|lost| lost.iter().any(|lost| *lost > network.dust()));
        Some(Self {
            lanes: flow.by_lane(network),
            spoilage,
            problem,
            answer,
            flow,
            records: OnceLock::new(),
            usages: OnceLock::new(),
        })
    }

    /// The network that the plan flows on.
    pub fn network(&self) -> &Network {
        self.problem.network()
    }

    /// A lane's quantity in each period.
    pub fn lane(&self, lane: usize) -> &[f64] {
        self.lanes.get(lane).map_or(&[], Vec::as_slice)
    }

    /// What perishes at the end of each period; none if nothing ever does.
    pub fn spoilage(&self) -> Option<&[f64]> {
        self.spoilage.as_deref()
    }

    /// What comes and goes at each place.
    pub fn records(&self) -> &[Record] {
        self.records.get_or_init(|| self.problem.records(&self.flow))
    }

    /// The load on each resource and lane.
    pub fn usages(&self) -> &[Usage] {
        self.usages.get_or_init(|| self.problem.usages(&self.flow))
    }

    /// The lanes that have a role, with their indices.
    pub fn lanes_of(&self, role: Role) -> impl Iterator<Item = (usize, &Lane)> {
        self.network().lanes().iter().enumerate().filter(move |(_, lane)| lane.role == role)
    }

    /// The quantity in each period, over all lanes of a role.
    pub fn total(&self, role: Role) -> Vec<f64> {
        let in_period = |t| self.lanes_of(role).fold(0.0, |sum, (lane, _)| sum + self.lanes[lane][t]);
        (0..self.network().periods().count()).map(in_period).collect()
    }

    /// How many lots, or shipments, there are.
    pub fn count(&self, role: Role) -> usize {
        self.lanes_of(role)
            .flat_map(|(lane, _)| &self.lanes[lane])
            .filter(|quantity| **quantity > 0.0)
            .count()
    }

    /// How many times goods set out: those that share a dispatch or a lane's load count once.
    pub fn shipments(&self) -> usize {
        self.count(if self.lanes_of(Role::Dispatch).next().is_some() { Role::Dispatch } else { Role::Ship })
    }

    /// The stock at the end of a period, at all places together, on average.
    pub fn average_stock(&self) -> f64 {
        self.total(Role::Hold).iter().sum::<f64>() / self.network().periods().count() as f64
    }

    /// The cost by kind, always in the same order, kinds that cost nothing included.
    pub fn costs(&self) -> Vec<CostKind> {
        self.flow
            .cost_by_kind(self.network())
            .into_iter()
            .map(|(label, role, amount)| CostKind { label, role, amount })
            .collect()
    }

    /// What is paid in a period.
    pub fn cost_in(&self, period: usize) -> f64 {
        let charges = self.network().arcs().iter().zip(self.flow.charges());
        charges
            .filter(|(arc, _)| arc.period == period)
            .fold(0.0, |sum, (_, due)| sum + due.fixed + due.variable)
    }
}
