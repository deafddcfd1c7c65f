//! Wagner and Whitin's forward recursion for one item without a capacity.
//!
//! Exact when every cost is concave: some optimal plan then produces only when stock is zero,
//! so a plan is a split of the horizon into runs. O(T²) time, O(T) memory.
//! Unlike the 1958 paper, a run with no demand pays no set-up, and opening stock is used up first.

mod story;

use crate::methods::Support;
use crate::methods::papers::assumptions::concave;
use crate::methods::{Search, Unmet};
use crate::models::ModelKind;
use crate::models::opening::net_of;
use crate::models::single_item::SingleItem;
use crate::network::Plan;
use crate::quantities::Path;

pub(crate) const SUPPORT: Support =
    Support { models: &[ModelKind::SingleItem], fields: &[Support::BENDS, &["opening_stock"]] };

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

pub(crate) fn run(item: &SingleItem, weights: &[f64], search: &mut Search) {
    let horizon = item.demand.len();
    let (production, holding) = (item.production.curves(weights), item.holding.curves(weights));
    let (demand, opening_left) = net_of(&item.demand, item.opening_stock);
    search.record(|trace| story::table(trace, horizon));

    // best[t] ends the cheapest plan for the first t periods.
    let mut best = vec![Run::default()];
    let mut compared = Vec::new();
    for end in 1..=horizon {
        if search.out_of_time() {
            search.offer(Plan::making(demand));
            return;
        }
        compared.clear();
        let (mut winner, mut least) = (Run::default(), f64::INFINITY);
        let (mut lot, mut held) = (0.0, 0.0);
        for start in (0..end).rev() {
            held += holding[start].price(lot + opening_left[start]);
            if held >= least {
                break;
            }
            lot += demand[start];
            let run = Run { start, lot, terms: [best[start].cost(), production[start].price(lot), held] };
            if run.cost() < least {
                (winner, least) = (run, run.cost());
            }
            search.record(|_| compared.push(run));
        }
        best.push(winner);
        search.record(|trace| story::last_run(trace, &best, &compared, horizon));
    }
    search.record(|trace| story::trace_back(trace, &best));
    search.offer(plan(&best, 0, horizon));
    search.raise_bound(best[horizon].cost());
}

/// The plan that ends with the last of `best`, back to the run that starts in `from`.
fn plan(best: &[Run], from: usize, horizon: usize) -> Plan {
    let mut lots = vec![0.0; horizon];
    let mut end = best.len() - 1;
    while end > from {
        let Run { start, lot, .. } = best[end];
        (lots[start], end) = (lot, start);
    }
    Plan::making(lots)
}
