//! The best plan so far, as priced on the chain. Its cost is what rules states out.

use super::chain::Chain;
use super::region::Region;
use super::survivors::Survivors;
use super::sweep::Sweep;
use super::{MOST_STATES, bounds, levels, polish};
use crate::methods::Search;
use crate::network::{Lots, Network, Plan};
use crate::quantities::running_total;

/// The most stock in a first plan, in periods of average demand.
const PERIODS_AHEAD: f64 = 8.0;

pub(super) struct Incumbent<'a> {
    chain: &'a Chain,
    totals: Option<Vec<f64>>,
    /// Infinite until there is a plan.
    pub cost: f64,
}

impl<'a> Incumbent<'a> {
    /// Starts with the plan that keeps closest to demand, and then with the best one near that.
    ///
    /// Over a long horizon the first grids are too coarse to suggest a good plan, and this one is not.
    /// It has at most `count` levels.
    pub fn new(chain: &'a Chain, network: &Network, count: f64, search: &mut Search) -> Self {
        let mut best = Self { chain, totals: None, cost: f64::INFINITY };
        let demand: Vec<f64> =
            running_total(&network.demand()).into_iter().flat_map(|total| [total; 2]).collect();
        let Some(just_in_time) = bounds::near(&chain.ranges(), &demand, chain.tolerance) else { return best };
        let width = PERIODS_AHEAD * chain.scale / network.periods().count() as f64;
        let band: Vec<_> =
            just_in_time.iter().map(|total| Survivors::between(total - width / 4.0, total + width)).collect();
        best.offer(just_in_time, search);
        if 2.0 * width < chain.scale {
            let step = levels::first_step(network, width, count);
            let narrowed = chain.narrowed(step);
            if let Some(region) =
                Region::new(&narrowed, levels::grid(&narrowed, &band, step), &band, MOST_STATES)
            {
                best.improve_on(&narrowed, &region, search);
            }
        }
        best
    }

    pub fn plan(&self) -> Option<Plan> {
        self.totals.as_deref().map(plan_of)
    }

    pub fn offer(&mut self, totals: Vec<f64>, search: &mut Search) {
        let cost = self.chain.price(&totals);
        if cost < self.cost && search.offer(plan_of(&totals)).is_some() {
            (self.totals, self.cost) = (Some(totals), cost);
        }
    }

    /// Offers a plan like the best that the `rounded` chain has in a region.
    pub fn improve_on(&mut self, rounded: &Chain, region: &Region, search: &mut Search) {
        if let Some((totals, _)) = Sweep::forward(rounded, region, search).and_then(|sweep| sweep.best()) {
            self.repair(rounded, &totals, search);
        }
    }

    /// Offers a plan like the `rounded` chain's `totals`. False if it needs more set-ups than they do.
    pub fn repair(&mut self, rounded: &Chain, totals: &[f64], search: &mut Search) -> bool {
        let chain = self.chain;
        let same = polish::with_same_setups(chain, rounded, totals);
        let is_same = same.is_some();
        if let Some(mut totals) = same.or_else(|| bounds::near(&chain.ranges(), totals, chain.tolerance)) {
            polish::descend(chain, &mut totals, search);
            self.offer(totals, search);
        }
        is_same
    }
}

fn plan_of(totals: &[f64]) -> Plan {
    let flow = |three: &[f64]| (three[2] - three[0]).max(0.0);
    let row = |first: usize| Lots::Row(totals[first..].windows(3).step_by(2).map(flow).collect());
    Plan::shipping(row(0), row(1))
}
