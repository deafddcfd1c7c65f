//! Lee's forward recursion for one plant and many retailers, with its planning horizons.
//!
//! Exact under the paper's costs, where nothing is gained by making or shipping early: some optimal
//! plan is then nested. It splits the horizon into runs, and each run into dispatches that cover
//! the same periods for every retailer. O(T³ + NT²) time and O(T²) memory at worst; Propositions 3
//! and 5 usually leave far less.
//!
//! The paper assumes positive demand. Here the periods before the first demand cost nothing, and
//! every run and dispatch pays its fixed cost even when it is empty. That loses no optimum, since an
//! empty one can join the one before it, and it keeps both propositions true.

mod assumptions;
mod horizons;
mod rates;
mod story;

pub(crate) use assumptions::accepts;
use rates::Rates;

use crate::methods::Support;
use crate::methods::{Horizon, Search};
use crate::models::ModelKind;
use crate::models::multi_retailer::MultiRetailer;
use crate::network::{Lots, Plan};
use crate::quantities::DUST;

pub(crate) const SUPPORT: Support =
    Support { models: &[ModelKind::MultiRetailer], fields: &[Support::BENDS, Support::RETAILERS] };

/// A period that may still be the last production point: a member of the paper's E(t).
struct Run {
    start: usize,
    /// Entry k is for the run's first k periods.
    prefixes: Vec<Prefix>,
}

/// The best way to ship the first periods of a run.
#[derive(Clone, Copy)]
struct Prefix {
    /// The paper's C(j, t).
    cost: f64,
    /// The paper's ℓ*(j, t).
    last_dispatch: usize,
    /// The cost of keeping a unit at the plant through these periods.
    plant_holding: f64,
}

/// The best plan for the first periods of the horizon.
#[derive(Clone, Default)]
struct Best {
    /// The paper's F(t).
    cost: f64,
    /// The regeneration point before the last run: j*(t) − 1.
    previous: usize,
    /// The periods of the last run's dispatches, latest first; none before the first demand.
    dispatches: Vec<usize>,
}

struct Recursion<'a> {
    model: &'a MultiRetailer,
    rates: Rates,
    runs: Vec<Run>,
    /// Entry t is for the first t periods.
    best: Vec<Best>,
    /// All demand from each period to the current one.
    demand_from: Vec<f64>,
    /// The cost of delivering that demand in one dispatch and holding it at the retailers.
    delivery_from: Vec<f64>,
}

pub(crate) fn run(model: &MultiRetailer, weights: &[f64], search: &mut Search) {
    let horizon = model.horizon();
    let mut recursion = Recursion {
        model,
        rates: Rates::new(model, weights),
        runs: Vec::new(),
        best: vec![Best::default()],
        demand_from: Vec::new(),
        delivery_from: Vec::new(),
    };
    search.record(|trace| story::tables(trace, horizon));
    let mut horizons: Vec<Horizon> = Vec::new();
    for t in 0..horizon {
        if search.out_of_time() {
            let deliveries = model.retailers.iter().map(|retailer| retailer.demand.clone()).collect();
            search.offer(Plan::shipping(Lots::Row(model.total_demand()), Lots::Rows(deliveries)));
            return;
        }
        recursion.add_period(t);
        recursion.extend_runs(t, search);
        recursion.choose_last_run(t);
        search.record(|trace| story::last_run(trace, &recursion, t));
        let dropped = recursion.drop_dominated_runs(t);
        let found = recursion.next_horizon(horizons.last().map_or(0, |known| known.planning));
        search.record(|trace| story::regeneration_set(trace, &recursion, t, &dropped, found));
        horizons.extend(found);
    }
    search.record(|trace| story::trace_back(trace, &recursion));
    search.offer(recursion.plan(0, horizon));
    search.raise_bound(recursion.best[horizon].cost);
    search.set_horizons(horizons);
}

impl Run {
    /// The prefix that ends just before period `end`.
    fn until(&self, end: usize) -> Prefix {
        self.prefixes[end - self.start]
    }
}

impl Recursion<'_> {
    fn add_period(&mut self, t: usize) {
        let empty = Prefix { cost: 0.0, last_dispatch: t, plant_holding: 0.0 };
        self.runs.push(Run { start: t, prefixes: vec![empty] });
        self.demand_from.push(0.0);
        self.delivery_from.push(0.0);
        let earliest = self.runs.iter().map(|run| run.until(t).last_dispatch).fold(t, usize::min);
        let mut total = 0.0;
        for (retailer, rates) in self.model.retailers.iter().zip(&self.rates.retailers) {
            let mut holding = 0.0;
            for dispatch in (earliest..=t).rev() {
                holding += if dispatch < t { rates.holding[dispatch] } else { 0.0 };
                self.delivery_from[dispatch] += retailer.demand[t] * (rates.delivery[dispatch] + holding);
            }
            total += retailer.demand[t];
        }
        self.demand_from.iter_mut().for_each(|demand| *demand += total);
    }

    /// The terms of equation 11: a run up to the current period, with its last dispatch given.
    fn dispatch_terms(&self, run: &Run, dispatch: usize) -> [f64; 4] {
        let before = run.until(dispatch);
        let waiting = before.plant_holding * self.demand_from[dispatch];
        [before.cost, waiting, self.rates.dispatch[dispatch], self.delivery_from[dispatch]]
    }

    /// Recursion 10′. By Proposition 3 the last dispatch never moves back.
    fn extend_runs(&mut self, t: usize, search: &mut Search) {
        for index in 0..self.runs.len() {
            let run = &self.runs[index];
            let so_far = run.until(t);
            let plant_holding = so_far.plant_holding + self.rates.plant_holding[t];
            let mut best = Prefix { cost: f64::INFINITY, last_dispatch: t, plant_holding };
            for last_dispatch in so_far.last_dispatch..=t {
                let cost = self.dispatch_terms(run, last_dispatch).iter().sum();
                if cost <= best.cost {
                    best = Prefix { cost, last_dispatch, plant_holding };
                }
            }
            self.runs[index].prefixes.push(best);
            search.record(|trace| story::last_dispatch(trace, self, &self.runs[index], t));
        }
    }

    /// The terms of the paper's F_j(t).
    fn run_terms(&self, run: &Run, t: usize) -> [f64; 4] {
        let making = self.rates.making[run.start] * self.demand_from[run.start];
        [self.best[run.start].cost, self.rates.set_up[run.start], making, run.until(t + 1).cost]
    }

    fn run_cost(&self, run: &Run, t: usize) -> f64 {
        self.run_terms(run, t).iter().sum()
    }

    fn has_demand(&self) -> bool {
        self.demand_from[0] > DUST
    }

    /// Recursion 9′. A tie goes to the latest run, which is never dropped in favour of its equal.
    fn choose_last_run(&mut self, t: usize) {
        let costs = self.runs.iter().rev().map(|run| (self.run_cost(run, t), run));
        let cheapest = costs.min_by(|a, b| a.0.total_cmp(&b.0)).filter(|_| self.has_demand());
        let best = cheapest.map_or_else(Best::default, |(cost, run)| {
            let before = |end: usize| (end > run.start).then(|| run.until(end).last_dispatch);
            let dispatches = std::iter::successors(before(t + 1), |&later| before(later)).collect();
            Best { cost, previous: run.start, dispatches }
        });
        self.best.push(best);
    }

    /// Proposition 5: a run no cheaper than a new one now never will be. Returns the paper's L(t).
    fn drop_dominated_runs(&mut self, t: usize) -> Vec<usize> {
        let runs = std::mem::take(&mut self.runs);
        let newest = runs.last().map_or(0.0, |run| self.run_cost(run, t));
        let (kept, dropped) =
            runs.into_iter().partition(|run| run.start == t || self.run_cost(run, t) < newest);
        self.runs = kept;
        dropped.iter().map(|run| run.start).collect()
    }

    /// The best plan for the first `end` periods, back to its regeneration point `from`.
    fn plan(&self, from: usize, mut end: usize) -> Plan {
        let mut production = vec![0.0; self.model.horizon()];
        let mut deliveries = vec![production.clone(); self.model.retailers.len()];
        while end > from {
            let best = &self.best[end];
            for &dispatch in &best.dispatches {
                for (row, retailer) in deliveries.iter_mut().zip(&self.model.retailers) {
                    row[dispatch] = retailer.demand[dispatch..end].iter().sum();
                    production[best.previous] += row[dispatch];
                }
                end = dispatch;
            }
            end = best.previous;
        }
        Plan::shipping(Lots::Row(production), Lots::Rows(deliveries))
    }
}
