//! Hsu's recursion for perishable goods without a capacity, as chapter 3 of Işık's thesis gives it.
//!
//! It splits the horizon into intervals and serves each from one lot, made before, within or after
//! it. O(n⁴) time at worst, O(nw³) when a lot can reach only w periods; O(nw) memory.
//!
//! The thesis claims that to be optimal where costs rise with age and delay (its condition 3.5). Even then the
//! newest goods sometimes serve the oldest demand, so the plan is called optimal only under the conditions in
//! `proof`. Periods with no demand need no lot, and the thesis's missing cases k = r and k = i are filled in.

mod proof;
mod story;

use super::assumptions::concave_costs;
use super::lots::{Lot, Prices};
use crate::methods::Support;
use crate::methods::papers::assumptions::within_reach;
use crate::methods::{Search, Unmet};
use crate::models::ModelKind;
use crate::models::perishable::Perishable;
use crate::network::Plan;

pub(crate) const SUPPORT: Support =
    Support { models: &[ModelKind::Perishable], fields: &[Support::BENDS, Support::AGEING] };

pub(crate) fn accepts(model: &Perishable) -> Result<(), Unmet> {
    concave_costs(model)?;
    let reach = (model.ages.len() + model.delays.len() + 1).min(model.demand.len()) as f64;
    within_reach(model.demand.len() as f64 * reach.powi(3) / 3.0, "periods, ages and delays")
}

/// The last interval of a plan, with the lot that serves it.
#[derive(Clone, Copy)]
struct Interval {
    first: usize,
    made: usize,
    lot: Lot,
    /// The cost of this interval and all before it.
    total: f64,
}

struct Recursion<'a> {
    prices: Prices<'a>,
    /// Entry i ends the best plan for i + 1 periods; its total is the thesis's V.
    best: Vec<Interval>,
}

pub(crate) fn run(model: &Perishable, weights: &[f64], search: &mut Search) {
    let horizon = model.demand.len();
    let mut recursion = Recursion { prices: Prices::new(model, weights), best: Vec::new() };
    search.record(|trace| story::tables(trace, horizon));
    for last in 0..horizon {
        if search.out_of_time() {
            let serves = model.demand.iter().enumerate().map(|(t, &demand)| (t as i64, t, demand));
            search.offer(Plan::serving(model.demand.clone(), serves.collect()));
            return;
        }
        // An interval that ends on no demand gains nothing over one that stops short of it.
        let reach = if model.demand[last] > 0.0 { model.ages.len() + model.delays.len() } else { 0 };
        let mut intervals = Vec::new();
        for first in (last.saturating_sub(reach)..=last).rev() {
            let lots = recursion.lots(first, last);
            let best = cheapest(&lots);
            search.record(|trace| story::interval(trace, &lots, best, last));
            intervals.extend(best);
        }
        recursion.best.extend(cheapest(&intervals));
        search.record(|trace| story::last_interval(trace, &recursion, &intervals));
    }
    search.record(|trace| story::trace_back(trace, &recursion));
    search.offer(recursion.plan(0, horizon));
    match proof::doubt(&recursion.prices) {
        None => search.raise_bound(recursion.least(horizon)),
        Some(cause) => search.caveat(format!(
            "Hsu's method serves only consecutive periods from each lot, which may not be best when {cause}."
        )),
    }
}

fn cheapest(intervals: &[Interval]) -> Option<Interval> {
    intervals.iter().copied().min_by(|a, b| a.total.total_cmp(&b.total))
}

impl Recursion<'_> {
    fn least(&self, periods: usize) -> f64 {
        periods.checked_sub(1).map_or(0.0, |last| self.best[last].total)
    }

    /// The thesis's P^k(r, i), for every period k whose lot can reach the whole interval.
    fn lots(&self, first: usize, last: usize) -> Vec<Interval> {
        let model = self.prices.model;
        let periods =
            last.saturating_sub(model.ages.len())..model.demand.len().min(first + model.delays.len() + 1);
        let priced = periods.filter_map(|made| {
            let lot = self.prices.lot(made, first, &model.demand[first..=last])?;
            Some(Interval { first, made, lot, total: self.least(first) + lot.cost() })
        });
        priced.collect()
    }

    /// The best plan for the first `end` periods, back to the interval that starts in `from`.
    fn plan(&self, from: usize, mut end: usize) -> Plan {
        let demand = &self.prices.model.demand;
        let (mut production, mut serves) = (vec![0.0; demand.len()], Vec::new());
        while end > from {
            let Interval { first, made, lot, .. } = self.best[end - 1];
            production[made] += lot.size;
            serves
                .extend((first..end).rev().filter(|&t| demand[t] > 0.0).map(|t| (made as i64, t, demand[t])));
            end = first;
        }
        serves.reverse();
        Plan::serving(production, serves)
    }
}
