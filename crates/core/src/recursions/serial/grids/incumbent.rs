//! The best plan so far, as priced on the chain. Its cost is what rules states out.

use super::chain::Chain;
use super::region::Region;
use super::sweep::Sweep;
use super::{bounds, polish};
use crate::search::Search;
use crate::{Lots, Plan};

pub(super) struct Incumbent<'a> {
    chain: &'a Chain,
    totals: Option<Vec<f64>>,
    /// Infinite until there is a plan.
    pub cost: f64,
}

impl<'a> Incumbent<'a> {
    pub fn new(chain: &'a Chain) -> Self {
        Self { chain, totals: None, cost: f64::INFINITY }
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

    /// Offers the plan that does everything as late as it can.
    pub fn just_in_time(&mut self, search: &mut Search) {
        if let Some(totals) = bounds::least(&self.chain.ranges(), self.chain.tolerance) {
            self.offer(totals, search);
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
