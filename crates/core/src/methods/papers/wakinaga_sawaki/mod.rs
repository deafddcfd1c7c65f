//! Wakinaga and Sawaki's backward recursion for making and shipping under two capacities.
//!
//! It finds the best plan of a restricted policy, which need not be the best plan. Each run makes
//! exactly the demand up to the next run: that is the paper's Lemma 2, which a capacity makes false.
//! Shipments split a run's periods in the same way. A shipment for a single period that is over the
//! capacity is cut, and the rest waits for the next (equation 5).
//!
//! The paper lists all 2ⁿ schedules. Only the amount waiting links a schedule's past to its future,
//! so here that is the state: O(n³) time without waiting and O(n⁴) with it, O(n³) memory at worst.
//! Costs may have any shape, capacities may vary, and the paper's extra period n + 1 is not added.

mod assumptions;
mod shipments;
mod story;

pub(crate) use assumptions::accepts;
use shipments::Shipments;

use crate::methods::Search;
use crate::methods::Support;
use crate::models::ModelKind;
use crate::models::shipping::Shipping;
use crate::network::{Lots, Plan};
use crate::quantities::{Cost, Curve};

pub(crate) const SUPPORT: Support =
    Support { models: &[ModelKind::Shipping], fields: &[Support::BENDS, Support::SHIPPING, &["capacity"]] };

/// The start of a period, with some amount made and due but not yet shipped.
#[derive(Clone)]
struct State {
    waiting: f64,
    /// The next period's state if this period ships all it can for itself alone.
    after_own_shipment: usize,
    /// The runs that could start here, longest first.
    runs: Vec<Run>,
    /// The paper's V, which includes what the amount waiting cost in the period before.
    cost: f64,
    /// The period after the best run.
    run_end: usize,
}

/// The paper's V_ij.
#[derive(Clone)]
struct Run {
    end: usize,
    /// Waiting in the period before, making, and everything after.
    terms: [f64; 3],
}

struct Recursion<'a> {
    model: &'a Shipping,
    dust: f64,
    largest_lot: f64,
    production: Vec<Curve>,
    shipping: Vec<Curve>,
    holding: Vec<Curve>,
    waiting: Vec<Curve>,
    /// By period. The first of each has nothing waiting.
    states: Vec<Vec<State>>,
}

pub(crate) fn run(model: &Shipping, weights: &[f64], search: &mut Search) {
    let horizon = model.demand.len();
    let mut recursion = Recursion {
        model,
        dust: search.dust(),
        largest_lot: model.capacity.max(),
        production: model.production.curves(weights),
        shipping: model.shipping.curves(weights),
        holding: model.holding.curves(weights),
        waiting: model.waiting.as_ref().unwrap_or(&Cost::default()).curves(weights),
        states: states(model, search.dust()),
    };
    let cheaper = match model.capacity.is_set() || model.shipping_capacity.is_set() {
        true => "under a capacity a plan that splits a period's demand",
        false => "each time in the first of them, where a plan that makes or ships at other times",
    };
    search.caveat(format!("Wakinaga and Sawaki's method makes and ships only whole periods' demand, and {cheaper} can cost less."));
    search.record(|trace| story::table(trace, &recursion));
    for end in (1..=horizon).rev() {
        if search.out_of_time() {
            search.offer(period_by_period(model));
            return;
        }
        let shipments = Shipments::solve(&recursion, end, |t, state, options, best| {
            search.record(|trace| story::shipment(trace, &recursion, (t, state), end, options, best));
        });
        recursion.add_runs(&shipments);
        // Every run that starts in the period before `end` has now been priced.
        search.record(|trace| story::runs(trace, &recursion, end - 1));
    }
    search.record(|trace| story::trace_back(trace, &recursion));
    search.offer(recursion.plan(0, 0, horizon));
}

/// The plan that [`accepts`] makes sure of.
fn period_by_period(model: &Shipping) -> Plan {
    let mut waiting = 0.0;
    let shipment = |(t, demand): (usize, &f64)| {
        let quantity = model.shipping_capacity.at(t).min(waiting + demand);
        waiting += demand - quantity;
        quantity
    };
    Plan::shipping(
        Lots::Row(model.demand.clone()),
        Lots::Row(model.demand.iter().enumerate().map(shipment).collect()),
    )
}

/// Every amount that can be waiting at the start of each period, and at the end of the last.
fn states(model: &Shipping, dust: f64) -> Vec<Vec<State>> {
    let state =
        |waiting| State { waiting, after_own_shipment: 0, runs: Vec::new(), cost: f64::INFINITY, run_end: 0 };
    let (mut periods, mut current) = (Vec::new(), vec![state(0.0)]);
    for (t, demand) in model.demand.iter().enumerate() {
        let mut next = vec![state(0.0)];
        for before in &mut current {
            let cut = before.waiting + demand - model.shipping_capacity.at(t);
            if cut > dust {
                before.after_own_shipment = next.len();
                next.push(state(cut));
            }
        }
        periods.push(std::mem::replace(&mut current, next));
    }
    current[0].cost = 0.0;
    periods.push(current);
    periods
}

impl Recursion<'_> {
    /// Equations 2 and 7, for the runs that end where `shipments` do.
    fn add_runs(&mut self, shipments: &Shipments) {
        for (start, lot) in shipments.lots() {
            if lot > self.model.capacity.at(start) + self.dust {
                continue;
            }
            let making = self.production[start].price(lot);
            for (index, state) in self.states[start].iter_mut().enumerate() {
                let waited = start.checked_sub(1).map_or(0.0, |t| {
                    self.holding[t].price(state.waiting) + self.waiting[t].price(state.waiting)
                });
                let terms = [waited, making, shipments.best(start, index).cost()];
                let cost = terms.iter().sum();
                if cost <= state.cost {
                    (state.cost, state.run_end) = (cost, shipments.end);
                }
                state.runs.push(Run { end: shipments.end, terms });
            }
        }
    }

    /// Passes `ship` each shipment of the best run from a state. Returns the state that it ends in.
    fn follow_run(&self, mut period: usize, mut state: usize, mut ship: impl FnMut(usize, f64)) -> usize {
        let shipments = Shipments::solve(self, self.states[period][state].run_end, |_, _, _, _| {});
        while period < shipments.end {
            let shipment = shipments.best(period, state);
            ship(period, shipment.quantity);
            (period, state) = (shipment.until, shipment.next_state);
        }
        state
    }

    /// The best plan from a state of finite cost, for the runs that start before `until`.
    fn plan(&self, mut period: usize, mut state: usize, until: usize) -> Plan {
        let mut production = vec![0.0; self.model.demand.len()];
        let mut shipping = production.clone();
        while period < until {
            let end = self.states[period][state].run_end;
            production[period] = self.model.demand[period..end].iter().sum();
            (period, state) = (end, self.follow_run(period, state, |t, quantity| shipping[t] = quantity));
        }
        Plan::shipping(Lots::Row(production), Lots::Row(shipping))
    }
}
