//! Wagner and Whitin's forward recursion for one item without a capacity.
//!
//! Exact when every cost is concave: some optimal plan then produces only when stock is zero,
//! so a plan is a split of the horizon into runs. O(T²) time, O(T) memory.
//! Unlike the 1958 paper, a run with no demand pays no set-up, and demand is netted first.

mod story;

use crate::methods::Support;
use crate::methods::netting::{NETTED, Netting};
use crate::methods::papers::assumptions::concave;
use crate::methods::{Search, Unmet};
use crate::models::ModelKind;
use crate::models::single_item::SingleItem;
use crate::quantities::{Curve, Path};

pub(crate) const SUPPORT: Support =
    Support { models: &[ModelKind::SingleItem], fields: &[Support::BENDS, NETTED] };

pub(crate) fn accepts(item: &SingleItem) -> Result<(), Unmet> {
    concave(&item.production, &Path::of("production"), item.demand.len())?;
    concave(&item.holding, &Path::of("holding"), item.demand.len())
}

/// The last run of a plan for the first periods.
#[derive(Clone, Copy, Default)]
struct Run {
    start: usize,
    lot: f64,
    /// The periods before the run, making its lot, and holding it.
    terms: [f64; 3],
}

impl Run {
    fn cost(&self) -> f64 {
        self.terms.iter().sum()
    }
}

struct Recursion<'a> {
    netting: &'a Netting,
    /// By the period in which a lot starts.
    production: &'a [Curve],
    holding: &'a [Curve],
    /// best[t] ends the cheapest plan for the first t periods.
    best: Vec<Run>,
}

pub(crate) fn run(item: &SingleItem, weights: &[f64], search: &mut Search) {
    let (horizon, netting) = (item.demand.len(), Netting::of(item));
    let (production, holding) = (item.production.curves(weights), item.holding.curves(weights));
    let mut recursion = Recursion {
        netting: &netting,
        production: &production,
        holding: &holding,
        best: vec![Run::default()],
    };
    search.record(|trace| netting.tell_requirements(trace));
    search.record(|trace| story::table(trace, horizon));
    for _ in 0..horizon {
        if search.out_of_time() {
            search.offer(netting.plan(&netting.net));
            return;
        }
        let mut compared = Vec::new();
        recursion.add_period(|run| search.record(|_| compared.push(run)));
        search.record(|trace| story::last_run(trace, &recursion, &compared));
    }
    search.record(|trace| story::trace_back(trace, &recursion));
    search.record(|trace| netting.tell_orders(trace, &recursion.arrivals(0)));
    search.offer(netting.plan(&recursion.arrivals(0)));
    search.raise_bound(recursion.best[horizon].cost());
}

/// As [`run`], for a few periods: with no time limit, and none of the code that tells the working.
pub(crate) fn run_untold(item: &SingleItem, weights: &[f64], search: &mut Search) {
    let (netting, costs) =
        (Netting::of(item), [&item.production, &item.holding].map(|cost| cost.curves(weights)));
    let recursion = Recursion::solved(&netting, &costs[0], &costs[1]);
    search.offer(netting.plan(&recursion.arrivals(0)));
    search.raise_bound(recursion.best[item.demand.len()].cost());
}

/// The cheapest lots for one item's net requirements, by the period in which they arrive.
pub(crate) fn lots(netting: &Netting, production: &[Curve], holding: &[Curve]) -> Vec<f64> {
    Recursion::solved(netting, production, holding).arrivals(0)
}

impl<'a> Recursion<'a> {
    fn solved(netting: &'a Netting, production: &'a [Curve], holding: &'a [Curve]) -> Self {
        let mut recursion = Self { netting, production, holding, best: vec![Run::default()] };
        netting.net.iter().for_each(|_| recursion.add_period(drop));
        recursion
    }

    /// Passes `show` each run that it compares, the latest first.
    fn add_period(&mut self, mut show: impl FnMut(Run)) {
        let Netting { net, left, lead_time, .. } = self.netting;
        let (mut winner, mut least) = (Run::default(), f64::INFINITY);
        let (mut lot, mut held, end) = (0.0, 0.0, self.best.len());
        for start in (0..end).rev() {
            held += self.holding[start].price(lot + left[start]);
            // No lot can arrive within the lead time. What is needed then gets one of its own, which the checker refuses.
            if held >= least || start < *lead_time && start + 1 < end {
                break;
            }
            lot += net[start];
            let making = self.production[self.netting.start_of(start)].price(lot);
            let run = Run { start, lot, terms: [self.best[start].cost(), making, held] };
            if run.cost() < least {
                (winner, least) = (run, run.cost());
            }
            show(run);
        }
        self.best.push(winner);
    }

    /// Of the plan that ends with the last of `best`, back to the run that starts in `from`.
    fn arrivals(&self, from: usize) -> Vec<f64> {
        let (mut lots, mut end) = (vec![0.0; self.netting.net.len()], self.best.len() - 1);
        while end > from {
            let Run { start, lot, .. } = self.best[end];
            (lots[start], end) = (lot, start);
        }
        lots
    }
}
