//! Restates a problem with firm orders or stock on hand as a plainer one, which the fastest routes take.
//!
//! Each reduction settles a part of the plan that some optimal plan has, at a known cost. The rest
//! is solved as a scenario of its own, and every plan for it is checked again on the whole problem.

mod customer_stock;
mod first_periods;
mod oldest_first;
mod plant_stock;

use serde_json::Value;

use super::{Answer, Search, Solver, Support};
use crate::models::Problem;
use crate::network::{Lots, Plan};
use crate::quantities::Path;
use crate::scenario::{RowKind, Scenario};

/// Gives what is to be added to a plan for the rest.
type Settled = Box<dyn Fn(&Plan) -> Plan>;

type Reduce = fn(&Problem) -> Option<Reduction>;

pub(crate) struct Reduction {
    /// What is left to plan, from period `skipped` on.
    rest: Scenario,
    skipped: usize,
    settled: Settled,
    /// What the whole costs more than the rest.
    cost: f64,
}

impl Reduction {
    pub fn of(problem: &Problem) -> Option<Self> {
        if !Support::FIRM.iter().any(|key| problem.uses(key)) {
            return None;
        }
        let reductions: [(Support, Reduce); 4] = [
            (first_periods::SUPPORT, first_periods::skip),
            (customer_stock::SUPPORT, customer_stock::net_off_demand),
            (plant_stock::SUPPORT, plant_stock::send_first),
            (oldest_first::SUPPORT, oldest_first::use_up),
        ];
        reductions
            .iter()
            .filter(|(support, _)| support.covers(problem))
            .find_map(|(_, reduce)| reduce(problem))
    }

    /// The same problem without its rule of whole units. That is only a relaxation, but where the inputs
    /// are whole its optimum often is too.
    pub fn in_any_units(problem: &Problem) -> Self {
        let mut rest = problem.scenario().clone();
        rest.remove(&Path::of("whole_units"));
        Self { rest, skipped: 0, settled: always(problem.network().plan_of(&[])), cost: 0.0 }
    }

    /// Solves the rest for at most `seconds`, passing on its plans and bounds. Returns its answer.
    pub fn run(
        &self,
        problem: &Problem,
        solver: Solver,
        seconds: f64,
        search: &mut Search,
    ) -> Option<Answer> {
        let (brief, mut offered) = (search.brief(seconds), None);
        let mut pass_on = |answer: &Answer| {
            if let Some(plan) = answer.plan.as_ref().filter(|_| answer.cost != offered) {
                search.offer(self.completed(plan));
                offered = answer.cost;
            }
            if let Some(bound) = answer.bound {
                search.raise_bound(self.cost + problem.weights[self.skipped] * bound);
            }
            search.out_of_time();
        };
        let answer = solver(&Problem::new(&self.rest).ok()?, brief, &mut pass_on);
        pass_on(&answer);
        Some(answer)
    }

    fn completed(&self, rest: &Plan) -> Plan {
        let (mut plan, skipped) = ((self.settled)(rest), self.skipped);
        let whole = std::iter::once(&mut plan.production).chain(&mut plan.shipping).flat_map(Lots::rows_mut);
        for (row, later) in
            whole.zip(std::iter::once(&rest.production).chain(&rest.shipping).flat_map(Lots::rows))
        {
            row[skipped..].iter_mut().zip(later).for_each(|(quantity, more)| *quantity += more);
        }
        plan.lost.clone_from(&rest.lost);
        if let Some(serves) = &mut plan.serves {
            let later = rest.serves.iter().flatten();
            serves.extend(later.map(|(made, t, quantity)| (made + skipped as i64, t + skipped, *quantity)));
        }
        plan
    }
}

fn always(plan: Plan) -> Settled {
    Box::new(move |_| plan.clone())
}

/// The scenario without its first periods.
fn from_period(scenario: &Scenario, first: usize) -> Scenario {
    let (layout, mut rest) = (scenario.layout(), scenario.clone());
    let inputs = layout.rows.iter().filter(|row| matches!(row.kind, RowKind::Demand | RowKind::Series(_)));
    for path in inputs.map(|row| &row.path).chain(layout.pin_rows.iter().map(|row| &row.path)) {
        if let Some(Value::Array(values)) = scenario.get(path) {
            rest.set(path, values[first..].into());
        }
    }
    rest.remove(&Path::of("periods"));
    rest
}

/// What is left of a demand, where no more than rounding error is none: it must not call for a set-up.
fn uncovered(demand: &[f64], problem: &Problem) -> Value {
    let rounding = problem.network().dust() / 2.0;
    demand.iter().map(|&wanted| if wanted > rounding { wanted } else { 0.0 }).collect()
}
