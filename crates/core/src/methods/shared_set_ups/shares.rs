//! Divides each set-up's fixed cost among the retailers, so as to raise the sum of their costs.

use super::paths::{Margin, Paths};
use super::system::System;
use crate::methods::Search;
use crate::network::{Lots, Plan};

/// For each set-up, whether it is paid for; none while that is undecided.
pub(super) type Decisions = Vec<Option<bool>>;

pub(super) struct Shares<'a> {
    system: &'a System,
    paths: Vec<Paths<'a>>,
    /// For each retailer and set-up. No share is negative, and a set-up's add up to its fixed cost.
    shares: Vec<Vec<f64>>,
}

/// A retailer's price for each set-up.
fn prices<'a>(shares: &'a [f64], decisions: &'a Decisions) -> impl Fn(usize) -> f64 + 'a {
    |set_up| decisions[set_up].map_or(shares[set_up], |is_open| if is_open { 0.0 } else { f64::INFINITY })
}

impl<'a> Shares<'a> {
    pub fn new(system: &'a System) -> Self {
        let count = system.retailers.len();
        Self {
            system,
            paths: system.retailers.iter().map(|retailer| Paths::new(system, retailer)).collect(),
            shares: vec![system.fixed.iter().map(|fixed| fixed / count as f64).collect(); count],
        }
    }

    /// Goes through the periods once, dividing each undecided set-up afresh. `decide` is given the
    /// set-up, and bounds on the plans without it and with it. Returns a bound on all plans that
    /// keep the decisions, or none if time runs out.
    pub fn sweep(
        &mut self,
        decisions: &mut Decisions,
        search: &mut Search,
        mut decide: impl FnMut(usize, [f64; 2]) -> Option<bool>,
    ) -> Option<f64> {
        let mut bound = self.look_ahead(decisions, search)?;
        let mut paid = self.paid(decisions);
        for (set_up, &fixed) in self.system.fixed.iter().enumerate() {
            if bound == f64::INFINITY {
                break;
            } else if decisions[set_up].is_none() {
                let margin =
                    |(paths, shares): (&Paths, &Vec<f64>)| paths.margin(set_up, prices(shares, decisions));
                let margins: Vec<Margin> = self.paths.iter().zip(&self.shares).map(margin).collect();
                let without = paid + margins.iter().map(|margin| margin.without).sum::<f64>();
                let with =
                    paid + fixed + margins.iter().map(|margin| margin.with.min(margin.without)).sum::<f64>();
                decisions[set_up] = decide(set_up, [without, with]);
                if decisions[set_up].is_none() {
                    self.divide(set_up, &margins);
                }
                bound = decisions[set_up]
                    .map_or(with.min(without), |is_open| if is_open { with } else { without });
                paid += if decisions[set_up] == Some(true) { fixed } else { 0.0 };
            }
            for (paths, shares) in self.paths.iter_mut().zip(&self.shares) {
                paths.pass(set_up, prices(shares, decisions)(set_up));
            }
            if set_up % 8 == 0 && search.out_of_time() {
                return None;
            }
        }
        Some(bound)
    }

    /// Each retailer's cheapest path, as one plan.
    pub fn plan(&mut self, decisions: &Decisions) -> Plan {
        let mut production = vec![0.0; self.system.horizon()];
        let mut shipping = vec![production.clone(); self.paths.len()];
        for ((paths, shares), row) in self.paths.iter_mut().zip(&self.shares).zip(&mut shipping) {
            paths.look_ahead(prices(shares, decisions));
            for (lot, t, quantity) in paths.trace(prices(shares, decisions)) {
                production[lot] += quantity;
                row[t] = quantity;
            }
        }
        Plan::shipping(Lots::Row(production), Lots::Rows(shipping))
    }

    fn look_ahead(&mut self, decisions: &Decisions, search: &mut Search) -> Option<f64> {
        let mut bound = self.paid(decisions);
        for (paths, shares) in self.paths.iter_mut().zip(&self.shares) {
            bound += paths.look_ahead(prices(shares, decisions));
            if search.out_of_time() {
                return None;
            }
        }
        Some(bound)
    }

    fn paid(&self, decisions: &Decisions) -> f64 {
        self.system
            .fixed
            .iter()
            .zip(decisions)
            .filter(|(_, open)| **open == Some(true))
            .map(|(fixed, _)| fixed)
            .sum()
    }

    /// Charges each retailer what the set-up is worth to it, with the surplus or the shortfall spread.
    fn divide(&mut self, set_up: usize, margins: &[Margin]) {
        let fixed = self.system.fixed[set_up];
        // A set-up that a retailer cannot do without is worth infinitely much.
        let worth = |margin: &Margin| (margin.without - margin.with).max(0.0).min(2.0 * fixed);
        let total: f64 = margins.iter().map(worth).sum();
        for (shares, margin) in self.shares.iter_mut().zip(margins) {
            shares[set_up] = if total > fixed {
                worth(margin) * fixed / total
            } else {
                worth(margin) + (fixed - total) / margins.len() as f64
            };
        }
    }
}
