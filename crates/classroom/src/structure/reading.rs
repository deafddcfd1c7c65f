//! The facts about a plan that several theorems use.

use std::ops::Range;

use lotplan_core::{Arc, Flow, Method, Network, Problem, Role};

use super::{Band, Span};

pub(crate) struct Reading<'a> {
    problem: &'a Problem,
    flow: &'a Flow,
    pub network: &'a Network,
    pub horizon: usize,
}

impl<'a> Reading<'a> {
    pub fn new(problem: &'a Problem, flow: &'a Flow) -> Self {
        Self { problem, flow, network: problem.network(), horizon: problem.network().periods().count() }
    }

    /// Whether the scenario has this field.
    pub fn has(&self, key: &str) -> bool {
        self.problem.scenario().as_value().get(key).is_some()
    }

    /// The arcs that carry something, with how much.
    pub fn used(&self) -> impl Iterator<Item = (&'a Arc, f64)> {
        let quantities = self.flow.quantities().iter().copied();
        self.network.arcs().iter().zip(quantities).filter(|(_, quantity)| *quantity > 0.0)
    }

    pub fn used_to(&self, role: Role) -> impl Iterator<Item = (&'a Arc, f64)> {
        self.used().filter(move |(arc, _)| self.network.role(arc) == role)
    }

    /// The flow by period on each lane of a role, in the network's order.
    pub fn lanes(&self, role: Role) -> Vec<Vec<f64>> {
        let rows = self.flow.by_lane(self.network).into_iter().zip(self.network.lanes());
        rows.filter(|(_, lane)| lane.role == role).map(|(row, _)| row).collect()
    }

    /// The flow by period on all lanes of a role together.
    pub fn total(&self, role: Role) -> Vec<f64> {
        let rows = self.lanes(role);
        (0..self.horizon).map(|t| rows.iter().map(|row| row[t]).sum()).collect()
    }

    /// For each period, whether what has been made by its end is exactly what has been demanded.
    pub fn is_even(&self) -> Vec<bool> {
        let balances = self.total(Role::Hold).into_iter().zip(self.total(Role::Owe));
        balances.map(|(held, owed)| (held - owed).abs() <= self.network.dust()).collect()
    }

    /// The stretches up to each period that `ends` one, and up to the last.
    pub fn stretches(&self, ends: &[bool]) -> Vec<Range<usize>> {
        let mut start = 0;
        let closing = (0..self.horizon).filter(|&t| ends[t] || t + 1 == self.horizon);
        closing.map(|t| std::mem::replace(&mut start, t + 1)..t + 1).collect()
    }

    /// The stretches between periods that end even, but for those with nothing to supply.
    pub fn runs(&self) -> Band {
        let (demand, mut runs) = (self.network.demand(), self.stretches(&self.is_even()));
        runs.retain(|run| run.clone().any(|t| demand[t] > 0.0));
        Band::numbered("Runs", "Run", &runs)
    }

    /// Whether an arc could carry more.
    pub fn is_partial(&self, arc: &Arc, quantity: f64) -> bool {
        quantity < arc.limit - self.network.dust()
    }

    /// The lots or the shipments, as full or partial; none where they have no capacity.
    pub fn loads(&self, name: &str, role: Role) -> Band {
        let span = |(arc, quantity): (&Arc, f64)| {
            let is_partial = self.is_partial(arc, quantity);
            // A pin is its arc's floor and limit alike.
            let label = match (arc.floor > 0.0, is_partial) {
                (true, _) => "Pinned",
                (_, true) => "Partial",
                _ => "Full",
            };
            Span::new(arc.period..arc.period + 1, label).emphasised(is_partial)
        };
        Band::new(name, self.used_to(role).filter(|(arc, _)| arc.limit.is_finite()).map(span).collect())
    }

    /// Whether the plan has the shape just described, given the first period in which it has not.
    pub fn verdict(&self, breach: Option<usize>) -> String {
        match breach {
            Some(t) => format!("This plan departs from that in {}.", self.network.periods().name(t)),
            None => "This plan has that shape.".to_owned(),
        }
    }

    /// A theorem, the verdict, and whether the assumptions of the method that rests on it hold.
    pub fn claim(&self, theorem: &str, verdict: &str, method: Method) -> String {
        let scope = match method.accepts(self.problem) {
            Err(declined) if declined.cell.is_some() => {
                format!(" The theorem promises nothing here: {}.", declined.reason)
            }
            // A refusal that blames no cell is about running time, which only Lee's method does not test last.
            Err(_) if method == Method::Lee => String::new(),
            _ => " The theorem's assumptions hold here.".to_owned(),
        };
        format!("{theorem} {verdict}{scope}")
    }
}
