//! What a solve returns.

use serde::{Deserialize, Serialize};

use crate::methods::Notes;
use crate::methods::trace::Trace;
use crate::network::Plan;
use crate::quantities::Path;

/// How much is known about a scenario.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    /// The plan is proved the cheapest, to a relative 1e-7.
    Optimal,
    /// The plan holds, but a cheaper one may exist.
    Feasible,
    /// It is proved that no plan exists.
    Infeasible,
    /// No plan was found, but one may exist.
    Unknown,
}

/// The outcome of a solve, or the state of one that is still running.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Answer {
    /// What is proved.
    pub status: Status,
    /// The checker's price for `plan`.
    pub cost: Option<f64>,
    /// No plan costs less than this.
    pub bound: Option<f64>,
    /// The name of the method, or of the route that `auto` took.
    pub method: String,
    /// The time taken.
    pub seconds: f64,
    /// The best plan found.
    pub plan: Option<Plan>,
    /// The lots of `mrp`, where they break a rule and so are no plan.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub attempt: Option<Plan>,
    /// Why there is no plan, or why the plan is not proved the cheapest.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// The inputs that `reason` blames.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cells: Vec<Path>,
    /// The parts of the plan that later demand cannot change, both periods rising. Only `lee` finds them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub horizons: Vec<Horizon>,
    /// The method's working, if it was asked for and the method keeps one. Never in a progress report.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub trace: Option<Trace>,
    /// For the next solve, if [`Options::notes`](crate::Options::notes) asked for them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub notes: Option<Notes>,
}

/// The plan up to one period stays optimal, whatever demand comes after another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Horizon {
    /// The last period whose decisions stand, counted from 1.
    pub planning: usize,
    /// The last period whose demand must be known for that, counted from 1.
    pub forecast: usize,
}

/// A search that has run this long is likely to go on. A larger plan's would take too much memory twice over.
const SECONDS_BEFORE_HELP: f64 = 0.1;
const MOST_QUANTITIES_HELPED: usize = 30_000;

impl Answer {
    /// Whether the search that reports this would gain by a [helper](crate::Options::helper) on another core.
    ///
    /// Not if it has notes on independent groups, since those hold only for its own plan.
    pub fn wants_helper(&self) -> bool {
        let Some(plan) = self.plan.as_ref().filter(|_| self.status == Status::Feasible) else { return false };
        self.seconds >= SECONDS_BEFORE_HELP
            && plan.size() <= MOST_QUANTITIES_HELPED
            && self.notes.as_ref().is_none_or(|notes| notes.groups.is_empty())
    }

    /// Takes in what a [helper](crate::Options::helper) has found for the same problem.
    /// A proved answer stays as it is, so that it does not depend on the helper's pace.
    pub fn merge(&mut self, helper: &Self) {
        if !matches!(self.status, Status::Feasible | Status::Unknown) {
            return;
        }
        if helper.cost.is_some_and(|cost| self.cost.is_none_or(|own| cost < own)) {
            (self.status, self.cost, self.plan) = (Status::Feasible, helper.cost, helper.plan.clone());
        }
        let bound = self.bound.into_iter().chain(helper.bound).reduce(f64::max);
        self.bound = bound.map(|bound| bound.min(self.cost.unwrap_or(bound)));
    }

    /// The share of the cost that a better plan could still save.
    pub fn gap(&self) -> Option<f64> {
        let (cost, bound) = (self.cost?, self.bound?);
        Some(if cost > 0.0 { (cost - bound) / cost } else { 0.0 })
    }
}
